"""ripser: diagrams and cocycles."""

from itertools import combinations

import numpy as np
from scipy import sparse, spatial

from spec_tests.bench import workloads
from tripartition import check, decompose, diagram, from_simplices

from .adapters import ripser_cohomology
from .inputs import distance_matrices


def ripsers_ties(simplex):
    """Reverse colexicographic order."""
    return [-v for v in reversed(simplex)]


def verdict(distances, maxdim, thresh=np.inf, given=None, ties=ripsers_ties):
    """Check ripser on `distances`, or on the same in another form if that is `given`."""
    d = distances.astype(np.float32).tolist()
    simplices = (s for k in range(maxdim + 2) for s in combinations(range(len(d)), k + 1))
    value = {s: max(d[a][b] for a in s for b in s) for s in simplices}
    cells = sorted((x, len(s), ties(s), s) for s, x in value.items() if x <= thresh)
    K = from_simplices([s for *_, s in cells], [x for x, *_ in cells])
    matrix = distances if given is None else given
    answer = ripser_cohomology(K, matrix, maxdim=maxdim, thresh=thresh)
    assert len(answer["cochains"]) == sum(p > 0 for p, *_ in answer["diagram"])
    # ripser uses the top simplices only as deaths, so their own bars are not its to give.
    answer["diagram"] += [bar for bar in diagram(decompose(K, "sparse")) if bar[0] > maxdim]
    return check(K, answer)


def test_random():
    for distances in distance_matrices():
        assert verdict(distances, 3), distances


def test_random_with_a_threshold():
    for distances in distance_matrices():
        assert verdict(distances, 2, np.quantile(distances, 0.75)), distances


def test_random_sparse_with_births_on_the_diagonal():
    for distances in distance_matrices():
        distances += 1
        np.fill_diagonal(distances, np.arange(len(distances)) % 3 / 2)
        cut = np.quantile(distances, 0.75).clip(1)
        given = sparse.coo_matrix(np.triu(np.where(distances <= cut, distances, 0)))
        assert verdict(distances, 2, cut, given), distances


def test_large():
    points = workloads.points(100)
    assert verdict(spatial.distance_matrix(points, points), 1)


def test_trap_the_cocycles_belong_to_its_own_order_of_ties():
    """A square with sides 1 and diagonals 2: the cocycle is the last side, whichever that is."""
    square = np.array([[0, 1, 2, 1], [1, 0, 1, 2], [2, 1, 0, 1], [1, 2, 1, 0]], float)
    assert verdict(square, 1)
    assert [fault.key for fault in verdict(square, 1, ties=tuple).faults] == ["cochains"]

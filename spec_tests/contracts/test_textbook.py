"""CrossHair cannot see through galois arrays, so the paper's loops are compared exhaustively."""

from collections import Counter
from itertools import combinations

import numpy as np

from tripartition import OrderedComplex, certify_columns, certify_rows, sparse, textbook

TOP = 3  # the largest dimension
COUNTS = [1, 4, 18, 93, 558, 3929, 32875]  # by the number of cells after the empty one


def complexes(cells, dims=(-1,), boundaries=((),)):
    """All that add at most so many cells. Any cycle can be the boundary of the next cell."""
    yield OrderedComplex(dims, boundaries)
    for p in range(TOP + 1) if cells else ():
        below = [i for i, q in enumerate(dims) if q == p - 1]
        for size in range(p == 0, len(below) + 1):
            for facets in combinations(below, size):
                ridges = Counter(k for i in facets for k in boundaries[i])
                if all(times % 2 == 0 for times in ridges.values()):
                    yield from complexes(cells - 1, (*dims, p), (*boundaries, facets))


def test_loops_are_canonical_and_agree_with_the_sparse_engine(request):
    most = 6 if request.config.getoption("--soak") else 5
    seen = Counter()
    for K in complexes(most):
        D, cells = textbook.boundary_matrix(K), range(len(K))
        matrices = textbook.reduce(D)
        D, R, U, Q, V = map(np.asarray, (D, *matrices))
        assert np.array_equal(R, D @ U % 2) and np.array_equal(Q, V @ D % 2), K.columns()
        loops = textbook.Reduction(matrices)
        chains, cochains = [loops.chain(j) for j in cells], [loops.cochain(i) for i in cells]
        pairs = sorted(loops.left.items())
        assert certify_columns(K, chains, canonical=True) == pairs, K.columns()
        assert certify_rows(K, cochains, canonical=True) == pairs, K.columns()
        for by_rows in (False, True):
            engine = sparse.Reduction(K, by_rows)
            assert (engine.low, engine.left) == (loops.low, loops.left), K.columns()
            assert [engine.chain(j) for j in cells] == chains, K.columns()
            assert [engine.cochain(i) for i in cells] == cochains, K.columns()
        seen[len(K) - 1] += 1
    assert [seen[m] for m in range(most + 1)] == COUNTS[: most + 1]

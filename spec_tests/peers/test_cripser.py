"""cripser: diagrams, the pixels of births and deaths, and representatives."""

from bisect import bisect_right
from itertools import combinations

import cripser
import galois
import gudhi
import numpy as np
import pytest

from spec_tests.bench import workloads
from tripartition import check, decompose, from_image

from .adapters import cripser_diagram
from .inputs import images

CONSTRUCTIONS = {"vertices": "V", "cubes": "T"}


def sound_images(axes, values_on, count=100):
    """All but those with the defect that is pinned below."""
    spared = axes == 2 and values_on == "vertices"
    return (image for image in images(axes, count) if not (spared and 1 in image.shape))


@pytest.mark.parametrize("axes", [1, 2, 3, 4])
@pytest.mark.parametrize("values_on", CONSTRUCTIONS)
def test_random(axes, values_on):
    for image in sound_images(axes, values_on):
        K = from_image(image, values_on=values_on)
        assert check(K, cripser_diagram(image, values_on)), image
        for _, birth, death, *at in cripser.compute_ph(image, filtration=CONSTRUCTIONS[values_on]):
            creator, destroyer = np.reshape(at, (2, -1))[:, :axes].astype(int)
            assert image[tuple(creator)] == birth
            assert death == np.inf or image[tuple(destroyer)] == death


@pytest.mark.parametrize("axes", [1, 2, 3])
@pytest.mark.parametrize("values_on", CONSTRUCTIONS)
def test_representatives_are_a_basis_while_their_bars_last(axes, values_on):
    """cripser's order of ties is not documented, so this looks at each sublevel set instead."""
    for image in sound_images(axes, values_on, 60):
        K = from_image(image, values_on=values_on)
        table, cycles = cripser.compute_ph(
            image, filtration=CONSTRUCTIONS[values_on], representatives=True
        )
        assert check(K, {"diagram": table[:, :3]}), image
        bars = [
            (p, birth, death, {K.index(label(cube, int(p), axes)) for cube in cubes})
            for (p, birth, death, *_), cubes in zip(table, cycles, strict=True)
        ]
        assert all(K.values[max(z)] == birth for _, birth, _, z in bars)
        # A bar of dimension 0 gets one vertex. With the eldest it is a reduced cycle.
        [eldest] = (z for *_, death, z in bars if death == np.inf)
        finite = [(b, d, z if p else z ^ eldest) for p, b, d, z in bars if d < np.inf]
        for level in np.unique(image):
            parts = sublevel(K, level)
            alive = [parts.homology_class(z) for b, d, z in finite if b <= level < d]
            matrix = galois.GF2([[int(j in c) for j in sorted(parts.leftover())] for c in alive])
            assert not alive or np.linalg.matrix_rank(matrix) == len(alive)


def sublevel(K, level):
    return decompose(K.prefix(bisect_right(K.values, level) - 1), "sparse")


def label(cube, p, axes):
    """cripser gives a p-cube as its least corner and the number of its set of directions."""
    *corner, number = cube
    directions = list(combinations(range(3), p))[number]
    return [(x, x + (axis in directions)) for axis, x in enumerate(corner[:axes])]


def test_large(cube256):
    assert check(cube256, cripser_diagram(workloads.image(256, 256), "vertices"))


def test_trap_a_representative_need_not_bound_when_its_bar_ends():
    """The bar [1, 2) ends when the 2 is filled in, but its cycle runs around the 3."""
    image = np.pad([[3.0, 1.0, 2.0]], 1)
    K = from_image(image, values_on="vertices")
    table, cycles = cripser.compute_ph(image, representatives=True)
    cycle = [K.index(label(cube, 1, 2)) for cube in cycles[table[:, :3].tolist().index([1, 1, 2])]]
    assert not sublevel(K, 2).homologous(cycle)
    assert sublevel(K, 3).homologous(cycle)


@pytest.mark.parametrize("shape", [(1, 2), (2, 1)])
def test_defect_a_single_row_or_column_has_no_edges(shape):
    """Two pixels and the edge between them are connected, as gudhi and cripser in 1D agree."""
    image, connected = np.zeros(shape), [[0, 0, np.inf]]
    theirs = cripser_diagram(image, "vertices")
    assert theirs["diagram"].tolist() == 2 * connected
    assert not check(from_image(image, values_on="vertices"), theirs)
    assert cripser_diagram(image.ravel(), "vertices")["diagram"].tolist() == connected
    assert gudhi.CubicalComplex(vertices=image).persistence() == [(0, (0, np.inf))]

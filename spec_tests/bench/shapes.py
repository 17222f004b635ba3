"""Ordinary complexes of about n cells, in orders that files have, to look for steep growth."""

import random
from math import isqrt

import numpy as np

from tripartition import from_image, from_simplices

from . import workloads


def path(n):
    return [(k, k + 1) for k in range(n // 2)]


def cycle(n):
    return [*path(n), (0, n // 2)]


def mesh(n, wraps):
    """A square of halved squares, row by row. If it wraps, it is a torus."""
    side = isqrt(n // 6)
    width = side if wraps else side + 1
    return [
        [x % width * width + y % width for x, y in ((a, b), (a + c, b + 1 - c), (a + 1, b + 1))]
        for a in range(side)
        for b in range(side)
        for c in (0, 1)
    ]


def listed(simplices, shuffle=False):
    """As a mesh file is read: the vertices, then each simplex after its missing faces."""
    vertices = sorted({(v,) for simplex in simplices for v in simplex})
    if shuffle:
        random.Random(0).shuffle(vertices)
        random.Random(1).shuffle(simplices)
    return from_simplices(vertices + simplices)


def extents(n, axes):
    return [round(n ** (1 / axes) / 2)] * axes


SHAPES = {
    "path": lambda n: listed(path(n)),
    "path, shuffled": lambda n: listed(path(n), shuffle=True),
    "two paths, reversed": lambda n: listed([*reversed(path(n)), (n, n + 1)]),
    "cycle": lambda n: listed(cycle(n)),
    "cycle, shuffled": lambda n: listed(cycle(n), shuffle=True),
    "grid mesh": lambda n: listed(mesh(n, wraps=False)),
    "torus mesh": lambda n: listed(mesh(n, wraps=True)),
    "torus mesh, shuffled": lambda n: listed(mesh(n, wraps=True), shuffle=True),
    "constant image": lambda n: from_image(np.zeros(extents(n, 2))),
    "mask with holes": lambda n: from_image(workloads.image(*extents(n, 2)) < 0.7),
    "3D image": lambda n: workloads.cube(*extents(n, 3)),
    "Rips 3-skeleton": lambda n: workloads.rips(round((24 * n) ** (1 / 4)), 3),
    # The known steep cases: cells in the order opposite to that of their vertices.
    "grid mesh, reversed": lambda n: listed(mesh(n, wraps=False)[::-1]),
    "path with chords, reversed": lambda n: listed([*reversed(path(n)), (0, 2), (0, 3)]),
}
CELLS = dict.fromkeys(SHAPES, 240_000) | {
    "grid mesh, reversed": 60_000,
    "path with chords, reversed": 10_000,
}

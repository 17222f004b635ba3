"""The reduction alone, on a complex that is already in memory. Each function is a setup."""

from functools import partial

import gudhi
from homcloud import phat_ext

from tripartition import sparse
from tripartition.certificate import anti_transpose


def certified(K, by_rows):
    return partial(sparse.Reduction, K, by_rows)


def uncertified(K, by_rows):
    D, dims = _matrix(K, by_rows)
    order = sorted(range(len(D)), key=dims.__getitem__, reverse=True)
    return partial(sparse.Columns(D, dims).reduce, order)


def phat(K, by_rows):
    """The twist reduction, which is also the one with clearing."""
    matrix = phat_ext.Matrix(len(K))
    for j, (column, p) in enumerate(zip(*_matrix(K, by_rows), strict=True)):
        matrix.set_dim_col(j, p, list(column))
    return matrix.reduce_twist


def gudhi_simplices(K):
    tree = gudhi.SimplexTree()
    for j in range(1, len(K)):
        tree.insert(K.label(j), K.values[j])
    return partial(tree.compute_persistence, homology_coeff_field=2, persistence_dim_max=True)


def gudhi_image(image):
    return partial(gudhi.CubicalComplex(vertices=image).compute_persistence, homology_coeff_field=2)


def _matrix(K, by_rows):
    """∂ or its anti-transpose, with dimensions counted from 0."""
    if by_rows:
        top = K.dimensions[-1]
        return anti_transpose(K.boundaries), [top - p for p in reversed(K.dims)]
    return K.boundaries, [p + 1 for p in K.dims]

"""What the spec tests: the textbook reduction, or the one that `--impl` names."""

from functools import cache, lru_cache

import numpy as np
from galois import GF2

from tripartition import Decomposition, textbook

from .families import SHARD

implementation = textbook.reduce


@lru_cache(SHARD)
def matrices(K):
    """R, U, Q and V. An implementation that gives only R and U gets the anti-transpose too."""
    D = textbook.boundary_matrix(K)
    found = [np.asarray(M) for M in implementation(D.copy())]
    if len(found) == 2:
        found += [flip(np.asarray(M)) for M in implementation(flip(D).copy())]
    assert [M.shape for M in found] == [D.shape] * 4, "expected R, U or R, U, Q, V, shaped as D"
    assert all(((M == 0) | (M == 1)).all() for M in found), "expected entries 0 and 1"
    return textbook.Matrices(*(GF2(M.astype(np.uint8)) for M in found))


@lru_cache(SHARD)
def decompose(K):
    reduction = textbook.Reduction(matrices(K))
    reduction.chain, reduction.cochain = cache(reduction.chain), cache(reduction.cochain)
    return Decomposition(K, "textbook", reduction)


def split(K, p, order):
    """A_p, A^p and E_p under another order, as cells of K."""
    parts = decompose(K.reorder(order))
    return tuple({order[j] for j in part(p)} for part in (parts.tree, parts.cotree, parts.leftover))


def integers(K):
    """∂, R, U, Q and V as arrays of integers, in which 1 + 1 = 2."""
    D = np.zeros((len(K), len(K)), int)
    for j, facets in enumerate(K.boundaries):
        D[list(facets), j] = 1
    return D, *(np.asarray(M, int) for M in matrices(K))


def flip(M):
    return M[::-1, ::-1].T

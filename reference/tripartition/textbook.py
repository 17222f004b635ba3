"""The two exhaustive reductions of section 2, on dense galois arrays. They define the answer."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from galois import GF2, FieldArray

from .complex import Chain, OrderedComplex
from .errors import InputError

__all__ = ["Matrices", "boundary_matrix", "reduce", "reduce_columns", "reduce_rows"]

MAX_CELLS = 12_000  # five dense matrices of this size take 720 MB

Choice = Callable[[list[int]], int]


def reduce_columns(D: FieldArray, choose: Choice = max) -> tuple[FieldArray, FieldArray]:
    """The exhaustive column reduction: R = DU, over the field of D.

    `choose` picks one of the rows low(ℓ) to clear next. The result does not depend on it.
    """
    R, U = D.copy("F"), type(D).Identity(D.shape[1]).T  # stored by columns
    column_with_low: dict[int, int] = {}
    for j in range(D.shape[1]):
        while rows := [i for i in support(R[:, j]) if i in column_with_low]:
            i = choose(rows)
            l = column_with_low[i]
            factor = R[i, j] / R[i, l]
            R[:, j] -= factor * R[:, l]
            U[:, j] -= factor * U[:, l]
        if rows := support(R[:, j]):
            column_with_low[max(rows)] = j
    return R, U


def reduce_rows(D: FieldArray, choose: Choice = min) -> tuple[FieldArray, FieldArray]:
    """The exhaustive row reduction: Q = VD, over the field of D.

    `choose` picks one of the columns left(ℓ) to clear next. The result does not depend on it.
    """
    Q, V = D.copy("C"), type(D).Identity(D.shape[0])  # stored by rows
    row_with_left: dict[int, int] = {}
    for i in reversed(range(D.shape[0])):
        while columns := [j for j in support(Q[i]) if j in row_with_left]:
            j = choose(columns)
            l = row_with_left[j]
            factor = Q[i, j] / Q[l, j]
            Q[i] -= factor * Q[l]
            V[i] -= factor * V[l]
        if columns := support(Q[i]):
            row_with_left[min(columns)] = i
    return Q, V


def support(vector: FieldArray) -> list[int]:
    """The positions of the non-zero entries."""
    positions: list[int] = np.asarray(vector, bool).nonzero()[0].tolist()
    return positions


class Matrices(NamedTuple):
    """R = ∂U and Q = V∂."""

    R: FieldArray
    U: FieldArray
    Q: FieldArray
    V: FieldArray


def reduce(D: FieldArray) -> Matrices:
    """Both reductions."""
    return Matrices(*reduce_columns(D), *reduce_rows(D))


def boundary_matrix(K: OrderedComplex) -> FieldArray:
    """∂ over GF(2)."""
    return dense(len(K), K.boundaries.__getitem__)


def dense(n: int, column: Callable[[int], Chain | tuple[int, ...]]) -> FieldArray:
    """The n × n matrix over GF(2) whose column j has its ones in the rows `column(j)`."""
    if n - 1 > MAX_CELLS:
        raise InputError(
            f"{n - 1:,} cells are past the limit of {MAX_CELLS:,} for dense matrices and the "
            "textbook engine; the sparse engine has no such limit"
        )
    matrix = np.zeros((n, n), np.uint8)
    for j in range(n):
        matrix[list(column(j)), j] = 1
    return GF2(matrix, copy=False)


class Reduction:
    """What the four matrices say, read off as the paper does."""

    def __init__(self, matrices: Matrices) -> None:
        R, self._U, Q, self._V = matrices
        self.low = {j: max(rows) for j, r in enumerate(R.T) if (rows := support(r))}
        self.left = {i: min(columns) for i, q in enumerate(Q) if (columns := support(q))}

    def chain(self, j: int) -> Chain:
        return frozenset(support(self._U[:, j]))

    def cochain(self, i: int) -> Chain:
        return frozenset(support(self._V[i]))

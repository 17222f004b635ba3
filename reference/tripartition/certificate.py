"""Checks a decomposition R = ∂U over GF(2) without reducing anything.

It is *valid* if U is unit upper triangular, keeps dimensions apart, and the non-zero columns
of R have distinct lows. That fixes the pairs. It is *canonical* if also the off-diagonal
entries of U lie in rows of non-zero columns, and R[low(ℓ), j] = 0 for all ℓ < j. That fixes U.
Q = V∂ is checked as the same thing for the anti-transpose.

A matrix is a sequence of columns, and a column is the collection of the rows of its ones.
D is a boundary matrix: strictly upper triangular, lowering `dims` by one, with DD = 0.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set

Matrix = Sequence[Sequence[int]]


class CertificateError(Exception):
    """The first column of U (or row of V) that fails, and the condition that it fails."""

    def __init__(self, cell: int, condition: str, line: str = "column") -> None:
        super().__init__(f"{line} {cell} fails the condition: {condition}")
        self.cell, self.condition = cell, condition


def check_valid(
    D: Matrix, dims: Sequence[int], U: Mapping[int, Set[int]], cleared: Collection[int] = ()
) -> dict[int, int]:
    """Return j → low(j) for the non-zero columns of R, if U is valid.

    A column that U does not list is that of the identity. A `cleared` column is not given at
    all and must be a low: the column of R with that low is a cycle, and stands in for it.
    """
    low: dict[int, int] = {}
    lows: set[int] = set()
    for j in range(len(D)):
        if j not in cleared:
            if j in U:
                check_shape(dims, j, U[j])
            r = boundary(D, U[j]) if j in U else D[j]
            if r:
                low[j] = i = max(r)
                if i in lows:
                    raise CertificateError(j, "distinct pivots")
                lows.add(i)
    if not lows.issuperset(cleared):
        raise CertificateError(min(set(cleared) - lows), "cleared only if paired")
    return low


def check_shape(dims: Sequence[int], j: int, u: Set[int]) -> None:
    """Column j has its last one on the diagonal, and all its ones in one dimension."""
    if j not in u or max(u) > j or min(u) < 0:
        raise CertificateError(j, "unit upper triangular")
    if any(dims[i] != dims[j] for i in u):
        raise CertificateError(j, "one dimension")


def check_canonical(
    D: Matrix, low: Mapping[int, int], left: Mapping[int, int], j: int, u: Set[int]
) -> None:
    """u, of the right shape, is the canonical column j. `left` is the inverse of `low`."""
    if any(i != j and i not in low for i in u):
        raise CertificateError(j, "off-diagonal entries only at cells with a pivot")
    if any(i in left and left[i] < j for i in boundary(D, u)):
        raise CertificateError(j, "zero at earlier pivots")


def boundary(D: Matrix, chain: Iterable[int]) -> set[int]:
    """The product of D with a column."""
    total: set[int] = set()
    for j in chain:
        total.symmetric_difference_update(D[j])
    return total


def anti_transpose(D: Matrix) -> list[list[int]]:
    """Flip D over its minor diagonal: entry (i, j) goes to (m - j, m - i). Columns are sorted."""
    m = len(D) - 1
    rows: list[list[int]] = [[] for _ in D]
    for k in range(m + 1):
        for i in D[m - k]:
            rows[i].append(k)
    return rows[::-1]


def mirror(m: int, cells: Iterable[int]) -> frozenset[int]:
    """The same cells in the numbering of the anti-transpose, or back."""
    return frozenset(m - i for i in cells)

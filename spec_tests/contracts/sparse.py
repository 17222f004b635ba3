"""The sparse engine passes its own certificate, and its output meets the definitions."""

# ruff: noqa: F401 (some imports serve only the preconditions)

from crosshair import realize

from tripartition.complex import OrderedComplex
from tripartition.sparse import Columns, Reduction

from .definitions import implies, is_boundary_matrix, is_canonical, is_complex, lows
from .matrices import Dense, decided, flipped, to_dense, to_sparse, upper
from .symbolic import SIZE, Integers, first, use_real_sets

use_real_sets()


def columns_are_canonical(n: int, D: Dense, dims: Integers) -> bool:
    """D need not come from a complex. Its zero columns have dimension 0, which fixes the rest.

    pre: 0 <= n <= SIZE and is_boundary_matrix(upper(n, D), dims)
    pre: all(implies(dims[j] != 0, any(column)) for j, column in enumerate(upper(n, D)))
    post: __return__
    """
    D, dims = decided(upper(n, D)), [realize(p) for p in first(n, dims)]
    columns = Columns(to_sparse(D), dims)
    low = columns.certified_lows()
    left = {i: j for j, i in low.items()}
    U = to_dense([columns.canonical(j, low, left) for j in range(len(D))])
    return is_canonical(D, dims, U) and low == lows(D, U)


def both_directions_are_canonical(n: int, D: Dense, dims: Integers, by_rows: bool) -> bool:
    """Whichever direction finds the pairs, U and V are canonical and both have those pairs.

    pre: 1 <= n <= SIZE and is_complex(upper(n, D), dims)
    pre: all(p <= 2 for p in dims)
    post: __return__
    """
    D, dims = decided(upper(n, D)), [realize(p) for p in first(n, dims)]
    m = len(D) - 1
    reduction = Reduction(OrderedComplex(dims, to_sparse(D)), by_rows)
    U = to_dense([reduction.chain(j) for j in range(m + 1)])
    V = to_dense([reduction.cochain(i) for i in range(m + 1)])
    V = [row[::-1] for row in V[::-1]]  # as columns of the anti-transpose
    return (
        is_canonical(D, dims, U)
        and is_canonical(flipped(D), dims[::-1], V)
        and reduction.low == lows(D, U)
        and reduction.left == {m - i: m - j for i, j in lows(flipped(D), V).items()}
        and reduction.left == {i: j for j, i in reduction.low.items()}
    )

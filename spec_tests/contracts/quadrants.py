"""A quadrant count is a rank. Dimensions, births, deaths, p and ℓ are arbitrary integers."""

# ruff: noqa: F401 (some imports serve only the preconditions)

from tripartition.persistence import Bar, count_alive, count_relative

from .symbolic import SIZE, Bits, Integers


def rank(points, p, inside):
    """The rank of H_p of the cells inside: p-cells, less the ranks of ∂_p and ∂_{p+1} on them.

    For a prefix, or the cells after one, the rank of ∂_p is the number of its pairs inside.
    """
    cells = [(q, i) for q, i, _ in points] + [(q + 1, j) for q, _, j in points if j is not None]
    pairs = [(q + 1, inside(i) & inside(j)) for q, i, j in points if j is not None]
    p_cells = sum((q == p) & inside(i) for q, i in cells)
    return p_cells - sum(((q == p) | (q == p + 1)) & both for q, both in pairs)


def quadrants_count_ranks(
    n: int, dims: Integers, births: Integers, deaths: Integers, finite: Bits, p: int, l: int
) -> bool:
    """`count_alive` is the rank for K_ℓ, and `count_relative` that for the pair (K, K_ℓ).

    pre: 0 <= n <= SIZE and all(i < j for i, j in zip(births, deaths))
    post: __return__
    """
    points = [Bar(dims[k], births[k], deaths[k] if finite[k] else None) for k in range(n)]
    absolute, relative = rank(points, p, lambda i: i <= l), rank(points, p, lambda i: i > l)
    return count_alive(points, p, l) == absolute and count_relative(points, p, l) == relative

"""The persistence diagram, and the ranks that can be read from it (section 3 of the paper)."""

from collections.abc import Iterable
from typing import NamedTuple

from .complex import Chain
from .decomposition import Decomposition
from .errors import InputError


class Bar(NamedTuple):
    """A point of the diagram in cell indices. An essential class has no death."""

    dim: int
    birth: int
    death: int | None


def bars(parts: Decomposition) -> list[Bar]:
    """The paper's diagram: reduced, one point for each cell that gives birth, in order."""
    births = sorted(parts.cotree() | parts.leftover())
    return [Bar(parts.complex.dims[i], i, parts.partner(i)) for i in births]


def diagram(parts: Decomposition) -> list[tuple[int, float, float | None]]:
    """The diagram that other tools print: unreduced, in values, without bars of length zero."""
    value = parts.complex.values
    if value is None:
        raise InputError("the complex has no filtration values, so no diagram in values")
    points: list[tuple[int, float, float | None]] = []
    for p, i, j in bars(parts):
        if p == -1:  # without the empty cell, the vertex that it is paired with is essential
            points += [] if j is None else [(0, value[j], None)]
        elif j is None or value[i] < value[j]:
            points.append((p, value[i], None if j is None else value[j]))
    return sorted(points, key=lambda x: (x[0], x[1], x[2] is None, x[2]))


def representative(parts: Decomposition, birth: int) -> Chain:
    """A cycle that is born with this cell and becomes a boundary when its bar ends.

    For a finite bar (i, j) it is column j of R: the canonical cycle of i need not bound at j.
    """
    if parts.part(birth) == "tree":
        raise InputError(f"{parts.complex.name(birth)} gives death, so no bar begins there")
    death = parts.partner(birth)
    return parts.chain(birth) if death is None else parts.boundary(parts.chain(death))


def prefix_betti(parts: Decomposition, p: int, last: int) -> int:
    """The reduced Betti number β_p(K_ℓ) for ℓ = `last`."""
    return count_alive(bars(parts), p, parts.complex.check_index(last))


def relative_betti(parts: Decomposition, p: int, last: int) -> int:
    """The rank of the relative cohomology H^p(K, K_ℓ) for ℓ = `last`; -1 means no cell at all."""
    return count_relative(bars(parts), p, last if last == -1 else parts.complex.check_index(last))


def count_alive(points: Iterable[Bar], p: int, l: int) -> int:
    """The points of dimension p in the quadrant i ≤ ℓ < j."""
    return sum(1 for q, i, j in points if q == p and i <= l and (j is None or l < j))


def count_relative(points: Iterable[Bar], p: int, l: int) -> int:
    """The same count in the reflected diagram, where a finite point has the dimension of σ_j."""
    return sum(
        1
        for q, i, j in points
        if ((q == p and l < i) if j is None else (q + 1 == p and i <= l < j))
    )

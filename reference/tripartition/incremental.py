"""The incremental construction of the tri-partition (end of section 3 of the paper)."""

from collections.abc import Iterable
from typing import NamedTuple

from .complex import Chain, check_cells
from .decomposition import Part


class Step(NamedTuple):
    """The new cell, the part that it joined, and the cell that moved from leftover to cotree."""

    cell: int
    part: Part
    moved: int | None


class Incremental:
    """The tri-partition of a complex that starts as {∅} and grows one cell at a time.

    >>> growing = Incremental()
    >>> [growing.add(0, [0]).part for _ in "ab"]
    ['tree', 'leftover']
    >>> growing.add(1, [1, 2])
    Step(cell=3, part='tree', moved=2)
    """

    def __init__(self) -> None:
        self._dims = [-1]
        self._boundaries: list[list[int]] = [[]]
        self._parts: list[Part] = ["leftover"]
        self._column_with_low: dict[int, Chain] = {}  # the non-zero columns of R

    def __repr__(self) -> str:
        tree, cotree, leftover = (self._parts.count(x) for x in ("tree", "cotree", "leftover"))
        return f"<Incremental: tree {tree}, cotree {cotree}, leftover {leftover}>"

    def add(self, dim: int, facets: Iterable[int]) -> Step:
        """Append a cell. A vertex has the facet 0. A cell that is refused changes nothing."""
        j, column = len(self._dims), sorted(facets)
        self._dims.append(dim)
        self._boundaries.append(column)
        try:
            check_cells(self._dims, self._boundaries, [j], "cell {}".format)
        except Exception:
            del self._dims[j], self._boundaries[j]
            raise
        r = frozenset(column)
        while r and max(r) in self._column_with_low:
            r ^= self._column_with_low[max(r)]
        if not r:
            self._parts.append("leftover")
            return Step(j, "leftover", None)
        k = max(r)
        self._column_with_low[k] = r
        self._parts.append("tree")
        self._parts[k] = "cotree"
        return Step(j, "tree", k)

    def cells(self, part: Part, p: int | None = None) -> Chain:
        """The p-cells now in the tree, cotree or leftover; with no p, those of all dimensions."""
        return frozenset(
            j for j, x in enumerate(self._parts) if x == part and p in (None, self._dims[j])
        )

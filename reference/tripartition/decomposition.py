"""The result: the tri-partition (section 3 of the paper) and the canonical bases (section 4)."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Literal, Protocol

from . import sparse
from .certificate import anti_transpose, boundary, mirror
from .complex import Chain, OrderedComplex
from .errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

    from .textbook import Matrices

Part = Literal["tree", "cotree", "leftover"]
Engine = Literal["textbook", "sparse"]
Basis = dict[int, Chain]  # each vector under the cell that it belongs to

TEXTBOOK_UP_TO = 1_000  # cells, when no engine is asked for


class Reduction(Protocol):
    """What an engine knows after both exhaustive reductions."""

    @property
    def low(self) -> Mapping[int, int]:
        """j → low(j) for the non-zero columns of R."""

    @property
    def left(self) -> Mapping[int, int]:
        """i → left(i) for the non-zero rows of Q."""

    def chain(self, j: int) -> Chain:
        """Column j of U."""

    def cochain(self, i: int) -> Chain:
        """Row i of V."""


def decompose(
    K: OrderedComplex, engine: Engine | None = None, *, progress: sparse.Progress | None = None
) -> "Decomposition":
    """Reduce the boundary matrix of K. Both engines give the same answers.

    >>> from tripartition import example
    >>> parts = decompose(example("annulus"))
    >>> len(parts.tree(1)), len(parts.cotree(1)), len(parts.leftover(1))
    (15, 8, 1)
    """
    if engine is None:
        engine = "textbook" if len(K) - 1 <= TEXTBOOK_UP_TO else "sparse"
    if engine == "sparse":
        return Decomposition(K, engine, sparse.Reduction(K, sparse.prefers_rows(K), progress))
    if engine != "textbook":
        raise InputError(f"the engine is 'textbook' or 'sparse', not {engine!r}")
    from . import textbook  # imports galois, which takes a second

    matrices = textbook.reduce(textbook.boundary_matrix(K))
    return Decomposition(K, engine, textbook.Reduction(matrices))


class Decomposition:
    """The tri-partition and the canonical bases of `complex`, over GF(2). Homology is reduced."""

    def __init__(self, K: OrderedComplex, engine: str, reduction: Reduction) -> None:
        self.complex, self.engine, self._reduction = K, engine, reduction

    def __repr__(self) -> str:
        sizes = ("dim {}: {} + {} + {}".format(p, *self.sizes(p)) for p in self.complex.dimensions)
        return f"<Decomposition into tree + cotree + leftover; {'; '.join(sizes)}>"

    # The tri-partition. With no p, these give the cells of all dimensions.

    def tree(self, p: int | None = None) -> Chain:
        """A_p: the p-cells whose column of R is not zero."""
        return frozenset(self._reduction.low.keys() & self._cells(p))

    def cotree(self, p: int | None = None) -> Chain:
        """A^p: the p-cells whose row of Q is not zero."""
        return frozenset(self._reduction.left.keys() & self._cells(p))

    def leftover(self, p: int | None = None) -> Chain:
        """E_p: the other p-cells. They are the essential ones."""
        return frozenset(self._cells(p)).difference(self._reduction.low, self._reduction.left)

    def part(self, j: int) -> Part:
        """The part that holds cell j."""
        if self.complex.check_index(j) in self._reduction.low:
            return "tree"
        return "cotree" if j in self._reduction.left else "leftover"

    def partner(self, j: int) -> int | None:
        """low(j) for a cell of the tree, left(j) for one of the cotree, and otherwise None."""
        return self._reduction.low.get(self.complex.check_index(j), self._reduction.left.get(j))

    def pairs(self) -> list[tuple[int, int]]:
        """The birth-death pairs (low(j), j), sorted."""
        return sorted((i, j) for j, i in self._reduction.low.items())

    def sizes(self, p: int) -> tuple[int, int, int]:
        """How many p-cells the tree, the cotree and the leftover have."""
        tree, cotree = (count[p] for count in self._paired_in_dimension)
        return tree, cotree, len(self.complex.cells(p)) - tree - cotree

    def reduced_betti(self, p: int) -> int:
        return self.sizes(p)[2]

    def betti(self) -> list[int]:
        """The ordinary, unreduced Betti numbers, from dimension 0."""
        oldest = self.sizes(-1)[1]  # the first vertex, if there is one, is a class too
        return [self.reduced_betti(p) + oldest * (p == 0) for p in self.complex.dimensions[1:]]

    # The canonical vectors (Lemma "Columns and Rows").

    def chain(self, j: int) -> Chain:
        """Column j of U: the canonical chain of a tree cell, else the canonical cycle."""
        return self._reduction.chain(self.complex.check_index(j))

    def cochain(self, i: int) -> Chain:
        """Row i of V: the canonical cochain of a cotree cell, else the canonical cocycle."""
        return self._reduction.cochain(self.complex.check_index(i))

    def boundary(self, chain: Iterable[int]) -> Chain:
        """∂ of a set of cells."""
        return frozenset(boundary(self.complex.boundaries, self._checked(chain)))

    def coboundary(self, cochain: Iterable[int]) -> Chain:
        """δ of a set of cells."""
        m = len(self.complex) - 1
        return mirror(m, boundary(self._anti_transpose, mirror(m, self._checked(cochain))))

    # The six bases (Theorem "Canonical Bases"). Each consists of p-chains or p-cochains.

    def cycle_basis(self, p: int) -> Basis:
        return {j: self.chain(j) for j in sorted(self.cotree(p) | self.leftover(p))}

    def homology_basis(self, p: int) -> Basis:
        return {j: self.chain(j) for j in sorted(self.leftover(p))}

    def boundary_basis(self, p: int) -> Basis:
        return {j: self.boundary(self.chain(j)) for j in sorted(self.tree(p + 1))}

    def cocycle_basis(self, p: int) -> Basis:
        return {i: self.cochain(i) for i in sorted(self.tree(p) | self.leftover(p))}

    def cohomology_basis(self, p: int) -> Basis:
        return {i: self.cochain(i) for i in sorted(self.leftover(p))}

    def coboundary_basis(self, p: int) -> Basis:
        return {i: self.coboundary(self.cochain(i)) for i in sorted(self.cotree(p - 1))}

    # Classes. The bases of homology and cohomology are dual to each other, so a coefficient
    # in the one is the parity of an intersection with the other.

    def homology_class(self, cycle: Iterable[int]) -> Chain:
        """The leftover cells whose canonical cycles sum to a cycle homologous to this one.

        It is empty exactly when the cycle bounds. Homologous cycles have equal classes.
        """
        z = self._checked(cycle)
        if rim := self.boundary(z):
            raise InputError(f"not a cycle: its boundary is {self.complex.names(rim, 8)}")
        return frozenset(k for k in self._leftover_beside(z) if len(z & self.cochain(k)) % 2)

    def cohomology_class(self, cocycle: Iterable[int]) -> Chain:
        """The leftover cells whose canonical cocycles sum to one cohomologous to this one."""
        z = self._checked(cocycle)
        if rim := self.coboundary(z):
            raise InputError(f"not a cocycle: its coboundary is {self.complex.names(rim, 8)}")
        return frozenset(k for k in self._leftover_beside(z) if len(z & self.chain(k)) % 2)

    def homologous(self, cycle: Iterable[int], other: Iterable[int] = ()) -> bool:
        """Whether two cycles differ by a boundary; with one, whether it bounds."""
        return self.homology_class(cycle) == self.homology_class(other)

    def cohomologous(self, cocycle: Iterable[int], other: Iterable[int] = ()) -> bool:
        """Whether two cocycles differ by a coboundary; with one, whether it is a coboundary."""
        return self.cohomology_class(cocycle) == self.cohomology_class(other)

    # Dense matrices, within the size limit of the textbook engine.

    def matrices(self) -> "Matrices":
        """R, U, Q and V, as galois arrays."""
        from .textbook import Matrices, dense

        n = len(self.complex)
        return Matrices(
            R=dense(n, lambda j: self.boundary(self.chain(j))),
            U=dense(n, self.chain),
            Q=dense(n, lambda i: self.coboundary(self.cochain(i))).T,
            V=dense(n, self.cochain).T,
        )

    def intersections(self) -> "NDArray[np.int64]":
        """VU over the integers: entry (i, j) counts the cells in both cochain i and chain j.

        The paper's formula for it is wrong on A_p × A^p: see proofs_notes/ERRATA.md.
        """
        import numpy as np

        _, U, _, V = self.matrices()
        product: NDArray[np.float32] = np.asarray(V, np.float32) @ np.asarray(U, np.float32)
        return product.astype(np.int64)  # floats multiply fast, and are exact below 2^24

    def _cells(self, p: int | None) -> Iterable[int]:
        return range(len(self.complex)) if p is None else self.complex.cells(p)

    def _checked(self, cells: Iterable[int]) -> Chain:
        listed = [self.complex.check_index(j) for j in cells]
        if len(set(listed)) < len(listed):
            raise InputError("a chain lists each of its cells once")
        return frozenset(listed)

    def _leftover_beside(self, cells: Chain) -> list[int]:
        return [k for p in {self.complex.dims[j] for j in cells} for k in self.leftover(p)]

    @cached_property
    def _paired_in_dimension(self) -> list[Counter[int]]:
        dim = self.complex.dims.__getitem__
        return [Counter(map(dim, cells)) for cells in (self._reduction.low, self._reduction.left)]

    @cached_property
    def _anti_transpose(self) -> list[list[int]]:
        return anti_transpose(self.complex.boundaries)

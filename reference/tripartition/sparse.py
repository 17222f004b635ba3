"""The same answers as `textbook`, on large input. Nothing leaves here uncertified.

The pairs come from the standard reduction with clearing, in one direction only. Row reduction
is column reduction of the anti-transpose. A canonical vector is computed when it is asked for.
"""

import heapq
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property

from . import certificate
from .certificate import Matrix, anti_transpose, mirror
from .complex import Chain, OrderedComplex

Progress = Callable[[str], None]
Pairs = dict[int, int]
BATCH = 5_000  # columns between two reports of progress


class Sum:
    """A column that others are added to. A heap finds its low, for it may grow long."""

    def __init__(self, r: Collection[int]) -> None:
        self.rows = set(r)
        self._heap = sorted(-i for i in r)  # it may also hold rows that have cancelled

    def add(self, column: Iterable[int]) -> None:
        for i in column:
            if i in self.rows:
                self.rows.remove(i)
            else:
                self.rows.add(i)
                heapq.heappush(self._heap, -i)

    def low(self) -> int | None:
        while self._heap and -self._heap[0] not in self.rows:
            heapq.heappop(self._heap)
        return -self._heap[0] if self._heap else None


class Columns:
    """The standard reduction R = DU of a matrix with sorted columns.

    R lists only the columns that differ from those of D. U can be far larger, so `added` stands
    in for it: the columns of R that were added to each of them.
    """

    def __init__(self, D: Matrix, dims: Sequence[int]) -> None:
        self.D, self.dims = D, dims
        self.R: dict[int, tuple[int, ...]] = {}
        self.added: dict[int, list[int]] = {}
        self.column_with_low: dict[int, int] = {}
        self.reduced_dims: set[int] = set()

    def reduce(self, columns: Sequence[int]) -> None:
        """Reduce these columns, but clear those that are a low: they would become zero."""
        D, R, column_with_low = self.D, self.R, self.column_with_low
        for j in columns:
            if j in column_with_low or not D[j]:
                continue
            l = column_with_low.setdefault(D[j][-1], j)
            if l != j:
                r, added = Sum(D[j]), []
                while l != j:
                    r.add(R.get(l) or D[l])
                    added.append(l)
                    l = j if (i := r.low()) is None else column_with_low.setdefault(i, j)
                R[j], self.added[j] = tuple(r.rows), added

    def certified_lows(self, progress: Progress | None = None) -> Pairs:
        """Reduce everything, from the top dimension down, and return j → low(j)."""
        order = sorted(range(len(self.D)), key=self.dims.__getitem__, reverse=True)
        for start in range(0, len(order), BATCH):
            if progress:
                progress(f"reducing: {start / len(order):.0%}")
            self.reduce(order[start : start + BATCH])
        self.reduced_dims.update(self.dims)
        if progress:
            progress("checking the certificate")
        U: dict[int, set[int]] = {}
        for j, added in self.added.items():
            U[j] = u = {j}
            for l in added:
                u.symmetric_difference_update(U.get(l) or (l,))
        return certificate.check_valid(self.D, self.dims, U, self.column_with_low)

    def canonical(self, j: int, low: Pairs, left: Pairs) -> Chain:
        """Column j of the canonical U, given the certified pairs."""
        u = self.clearing_chain(self.D[j], self.dims[j], j, low, left) | {j}
        certificate.check_shape(self.dims, j, u)
        certificate.check_canonical(self.D, low, left, j, u)
        return frozenset(u)

    def clearing_chain(
        self, z: Collection[int], p: int, j: int, low: Pairs, left: Pairs
    ) -> set[int]:
        """The p-chain in the tree whose boundary agrees with z at low(ℓ) for all ℓ < j."""
        if p not in self.reduced_dims:  # the zero columns are known, and need no work
            self.reduce(sorted(l for l in low if self.dims[l] == p))
            self.reduced_dims.add(p)
        r, used = Sum(z), []
        while (i := r.low()) is not None:
            if (l := left.get(i, j)) < j:
                r.add(self.R.get(l) or self.D[l])
                used.append(l)
            else:
                r.rows.remove(i)
        # Column k of R is that of D, plus the columns of R that were added to it.
        rest, u = Sum(used), set[int]()
        while (k := rest.low()) is not None:
            u.add(k)
            rest.add((k, *self.added.get(k, ())))
        return u


def prefers_rows(K: OrderedComplex) -> bool:
    """Whether the facets of the top cells lie in more than two of them on average.

    Then, as in a Rips complex, most top columns become zero and clearing cannot spare them.
    In a mesh, an image or an alpha complex they do not, and columns are faster.
    """
    top = K.dimensions[-1]
    incidences = sum(map(len, map(K.boundaries.__getitem__, K.cells(top))))
    return incidences > 2 * len(K.cells(top - 1))


class Reduction:
    """The certified pairs of K, and its canonical chains and cochains on demand."""

    def __init__(self, K: OrderedComplex, by_rows: bool, progress: Progress | None = None) -> None:
        self._K, self._m = K, len(K) - 1
        self._columns = Columns(K.boundaries, K.dims)
        if by_rows:
            self.low = self._mirrored(self._rows.certified_lows(progress))
        else:
            self.low = self._columns.certified_lows(progress)
        self.left = dict(zip(self.low.values(), self.low, strict=True))

    def chain(self, j: int) -> Chain:
        return self._columns.canonical(j, self.low, self.left)

    def cochain(self, i: int) -> Chain:
        return mirror(self._m, self._rows.canonical(self._m - i, *self._mirrored_pairs))

    def bounds(self, cycle: Chain, last: int) -> bool:
        """Whether a non-empty cycle is a boundary in the prefix that ends with cell `last`."""
        p = self._K.dims[max(cycle)] + 1
        u = self._columns.clearing_chain(cycle, p, last + 1, self.low, self.left)
        rest = certificate.boundary(self._K.boundaries, u) ^ cycle
        # The witness: u lies in the prefix, and a boundary there would end in one of its lows.
        if max(u, default=0) > last or (rest and self.left.get(max(rest), last + 1) <= last):
            raise certificate.CertificateError(last, "zero at earlier pivots")
        return not rest

    @cached_property
    def _rows(self) -> Columns:
        return Columns(anti_transpose(self._K.boundaries), [-p for p in reversed(self._K.dims)])

    @cached_property
    def _mirrored_pairs(self) -> tuple[Pairs, Pairs]:
        return self._mirrored(self.low), self._mirrored(self.left)

    def _mirrored(self, pairs: Pairs) -> Pairs:
        return {self._m - i: self._m - j for j, i in pairs.items()}

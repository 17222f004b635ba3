"""The certificate for a whole U or V, as another program hands it over."""

from collections.abc import Iterable, Sequence

from ..certificate import (
    CertificateError,
    Matrix,
    anti_transpose,
    check_canonical,
    check_valid,
    mirror,
)
from ..complex import OrderedComplex
from ..errors import InputError


def certify_columns(
    K: OrderedComplex, U: Sequence[Iterable[int]], *, canonical: bool = False
) -> list[tuple[int, int]]:
    """Return the pairs of R = ∂U, or raise CertificateError. U lists each column's cells."""
    low = certify(K.boundaries, K.dims, [frozenset(u) for u in U], canonical)
    return sorted((i, j) for j, i in low.items())


def certify_rows(
    K: OrderedComplex, V: Sequence[Iterable[int]], *, canonical: bool = False
) -> list[tuple[int, int]]:
    """Return the pairs of Q = V∂, or raise CertificateError. Rows are checked from the bottom."""
    m = len(K) - 1
    U = [mirror(m, row) for row in V][::-1]
    try:
        low = certify(anti_transpose(K.boundaries), K.dims[::-1], U, canonical)
    except CertificateError as error:
        raise CertificateError(m - error.cell, error.condition, "row") from None
    return sorted((m - j, m - i) for j, i in low.items())


def certify(
    D: Matrix, dims: Sequence[int], U: Sequence[frozenset[int]], canonical: bool
) -> dict[int, int]:
    """Validity is checked for all columns first, for it fixes the pairs that the rest needs."""
    if len(U) != len(D):
        raise InputError(f"{len(U)} vectors for {len(D)} cells; the empty cell counts")
    low = check_valid(D, dims, dict(enumerate(U)))
    if canonical:
        left = {i: j for j, i in low.items()}
        for j, u in enumerate(U):
            check_canonical(D, low, left, j, u)
    return low

"""Compares two persistence diagrams within a relative tolerance."""

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable

from .answer import Point

TOLERANCE = 1e-6  # about eight times the spacing of float32


def first_difference(
    expected: Iterable[Point], got: Iterable[Point], tolerance: float
) -> tuple[Point | None, Point | None]:
    """A bar that is missing and a bar that is too many; None for each if there is none.

    Bars that are equal in float32 cancel first, and the rest are matched in sorted order.
    A bar no longer than the tolerance may be there or not.
    """

    def key(bar: Point) -> Point:
        return (bar[0], _float32(bar[1]), _float32(bar[2])) if tolerance >= 2**-23 else bar

    def close(x: float, y: float) -> bool:
        return math.isclose(x, y, rel_tol=tolerance)

    def unmatched(ours: list[Point], theirs: list[Point]) -> Point | None:
        for p, birth, death in ours:
            if close(birth, death):
                continue
            slack = 2 * tolerance * abs(birth)
            start, end = (
                bisect_left(theirs, (p, birth + s * slack, s * math.inf)) for s in (-1, 1)
            )
            for k in range(start, min(end + 1, len(theirs))):
                if theirs[k][0] == p and close(theirs[k][1], birth) and close(theirs[k][2], death):
                    del theirs[k]
                    break
            else:
                return p, birth, death
        return None

    def without(bars: list[Point], others: list[Point]) -> list[Point]:
        spare, rest = Counter(map(key, others)), []
        for bar in bars:
            spare[k := key(bar)] -= 1
            if spare[k] < 0:
                rest.append(bar)
        return rest

    right, given = sorted(expected), sorted(got)
    missing, extra = without(right, given), without(given, right)
    return unmatched(missing, list(extra)), unmatched(extra, list(missing))


def _float32(x: float) -> float:
    """Round to 24 bits, where float32 has the range for it."""
    if not abs(x) < 1e38:
        return x
    mantissa, exponent = math.frexp(x)
    return math.ldexp(round(mantissa * 2**24), exponent - 24)

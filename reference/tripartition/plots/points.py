"""The persistence diagram."""

from collections import Counter, defaultdict

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .. import persistence
from ..decomposition import Decomposition
from ..errors import InputError
from .limits import MAX_DIAGRAM_POINTS, MAX_NUMBER, check_limit
from .page import BLACK, BLUE, GREEN, GREY, ORANGE, PURPLE, RED, counted, legend, page, panel

MARKS = [("o", BLUE), ("^", RED), ("s", GREEN), ("D", PURPLE), ("v", ORANGE), ("p", BLACK)]
NUMBERED = 40  # multiple points

Point = tuple[float, float]


def diagram(parts: Decomposition) -> Figure:
    """In values, the diagram that other tools print; without values, the paper's, in indices.

    Essential classes lie on a line at the top. A multiple point is larger, and has its count.
    """
    values = parts.complex.values
    count = Counter(persistence.bars(parts) if values is None else persistence.diagram(parts))
    check_limit(len(count), MAX_DIAGRAM_POINTS, "distinct points", "a diagram")
    finite = [float(x) for _, *ends in count for x in ends if x is not None] or [0]
    low, high = min(finite), max(finite)
    if max(-low, high) > MAX_NUMBER:
        raise InputError(f"the values are past the limit of {MAX_NUMBER:g} for a diagram")
    span = max(high - low, 1e-9 * abs(high), 1 / MAX_NUMBER) if high > low else max(1, abs(high))
    infinity = low + 1.12 * span

    dims = sorted({p for p, _, _ in count})
    if values is None:
        unit, note = "cell index", "Reduced homology over GF(2). Cell 0 is the empty cell."
    else:
        unit, note = "value", "Homology over GF(2), without the bars of length zero."
    figure = page(6.4, 6.1 + 0.22 * ((len(dims) + 1) // 2), [note])
    ax = panel(figure, 0.95, 0.3, 5, 5)
    _frame(ax, low, span, infinity)
    ax.set(xlabel=f"birth ({unit})", ylabel=f"death ({unit})")
    whole = all(x == int(x) for x in finite)
    ticks = MaxNLocator(6, steps=[1, 2, 5, 10], integer=whole).tick_values(low, low + span)
    ticks = [t for t in ticks if low - 0.05 * span <= t <= low + 1.05 * span]
    ax.set(xticks=ticks, yticks=ticks)

    at: dict[Point, Counter[int]] = defaultdict(Counter)
    for (p, birth, death), n in count.items():
        at[float(birth), infinity if death is None else float(death)][p] += n
    handles = []
    for p in dims:
        marker, colour = MARKS[p % len(MARKS)]
        points = {point: here[p] for point, here in at.items() if p in here}
        essential = sum(n for (_, d), n in points.items() if d == infinity)
        label = f"dim {p}: {counted(sum(points.values()), 'bar')}, {essential:,} essential"
        dot = 45 if len(count) < 300 else 12
        sizes = [(45 if d == infinity else dot) * min(n, 25) ** 0.5 for (_, d), n in points.items()]
        x, y = zip(*points, strict=True)
        ax.scatter(x, y, sizes, marker=marker, fc=(colour, 0.25), ec=colour, zorder=3, label=label)
        handles += ax.plot([], [], marker, mfc=(colour, 0.25), mec=colour, label=label)
    _multiplicities(ax, at)
    legend(figure, 5.85, handles, 2)
    return figure


def _frame(ax: Axes, low: float, span: float, infinity: float) -> None:
    """The diagonal, the empty half below it, and the line at infinity."""
    start, end = low - 0.07 * span, low + 1.2 * span
    ax.set(xlim=(start, end), ylim=(start, end))
    ax.fill([start, end, end], [start, start, end], color="0.95", zorder=0)
    ax.plot([start, end], [start, end], color=GREY, lw=0.8)
    ax.axhline(infinity, color=GREY, lw=0.8, linestyle="dashed", label="infinity")
    ax.text(-0.02, infinity, "∞", transform=ax.get_yaxis_transform(), ha="right", va="center")


def _multiplicities(ax: Axes, at: dict[Point, Counter[int]]) -> None:
    """Where bars coincide, write their number in each dimension; the longest bars come first."""
    multiple = [point for point, count in at.items() if count.total() > 1]
    for point in sorted(multiple, key=lambda point: point[0] - point[1])[:NUMBERED]:
        for k, (p, n) in enumerate(sorted(at[point].items())):
            colour = MARKS[p % len(MARKS)][1]
            ax.annotate(
                f"×{n:,}",
                point,
                (8, -11 - 10 * k),
                textcoords="offset points",
                color=colour,
                size=9,
            )

"""Single cells, written as their labels, and their facets. The empty cell is ()."""

from collections.abc import Sequence
from typing import Any, Literal

from .errors import printable

Vertex = int | str
Simplex = tuple[Vertex, ...]  # its vertices, sorted
Polygon = tuple[Vertex, ...]  # its vertices, in order around it
Cube = tuple[tuple[int, int], ...]  # a product of intervals (a, a) and (a, a + 1)
Label = tuple[Any, ...]
Kind = Literal["simplicial", "polygonal", "cubical", "matrix"]


def simplex_facets(simplex: Simplex) -> list[Simplex]:
    """Drop one vertex in every way."""
    return [simplex[:k] + simplex[k + 1 :] for k in range(len(simplex))]


def cube_facets(cube: Cube, periods: Sequence[int] = ()) -> list[Cube]:
    """Shrink one interval to either end. An axis with a period n > 0 wraps at n.

    With period 1 the two ends coincide, and that facet is listed twice.
    """
    facets: list[Cube] = []
    for axis, (a, b) in enumerate(cube):
        if a != b:
            wraps = axis < len(periods) and b == periods[axis]
            for end in (a, 0 if wraps else b):
                facets.append((*cube[:axis], (end, end), *cube[axis + 1 :]))
    return facets if facets or not cube else [()]


def cube_dimension(cube: Cube) -> int:
    return sum(b - a for a, b in cube) if cube else -1


def polygon_facets(polygon: Polygon) -> list[Polygon]:
    """The sides of a polygon. Edges and vertices are simplices."""
    if len(polygon) < 3:
        return simplex_facets(polygon)
    return [normal_polygon((polygon[k - 1], polygon[k])) for k in range(len(polygon))]


def polygon_dimension(polygon: Polygon) -> int:
    return min(len(polygon) - 1, 2)


def normal_polygon(polygon: Polygon) -> Polygon:
    """Start at the least vertex and head for its lesser neighbour."""
    k = polygon.index(min(polygon, key=vertex_order))
    forward = polygon[k:] + polygon[:k]
    return min(forward, forward[:1] + forward[:0:-1], key=label_order)


def vertex_order(vertex: Vertex) -> tuple[bool, Vertex]:
    """Sort key: integers by size, then words."""
    return isinstance(vertex, str), vertex


def label_order(label: Label) -> list[tuple[bool, Vertex]]:
    return [vertex_order(item) for item in label]


def cell_name(kind: Kind, label: Label) -> str:
    """How a cell is shown to people: [a b], [0,1]x[2], or #3 for a column of a matrix."""
    if kind == "cubical" and label:
        return "x".join(f"[{a}]" if a == b else f"[{a},{b}]" for a, b in label)
    if kind == "matrix" and label:
        return "#" + printable(label[0])
    return "[" + " ".join(map(printable, label)) + "]"

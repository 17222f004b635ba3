"""Ordered complexes from simplices, polygons, cubes, or the columns of a boundary matrix."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from . import cells
from .cells import Cube, Simplex, Vertex
from .closure import QUIET, Points, Source, checked_values, close
from .complex import OrderedComplex
from .errors import MAX_CELLS, CellError, InputError, check_size, is_integer


def from_simplices(
    simplices: Iterable[Iterable[Vertex]],
    values: Sequence[float] | None = None,
    *,
    points: Points | None = None,
    source: Source = QUIET,
) -> OrderedComplex:
    """The simplices and all their faces. Vertices are integers or words.

    >>> K = from_simplices(["a", "b", "c", "bc"])
    >>> K.names(range(len(K)))
    '[] [a] [b] [c] [b c]'
    """
    listed = [
        tuple(sorted(_vertices(simplex, k, source), key=cells.vertex_order))
        for k, simplex in enumerate(simplices)
    ]
    _check_face_count(listed, source)
    return close(
        "simplicial", listed, cells.simplex_facets, lambda s: len(s) - 1, values, source, points
    )


def from_polygons(
    polygons: Iterable[Iterable[Vertex]],
    values: Sequence[float] | None = None,
    *,
    points: Points | None = None,
    source: Source = QUIET,
) -> OrderedComplex:
    """Polygons, each one 2-cell given by its vertices in order; also edges and vertices.

    >>> from_polygons([[1, 2, 3, 4]])
    <OrderedComplex: polygonal, cells per dimension [4, 4, 1]>
    """
    listed = [cells.normal_polygon(_vertices(p, k, source)) for k, p in enumerate(polygons)]
    facets, dimension = cells.polygon_facets, cells.polygon_dimension
    return close("polygonal", listed, facets, dimension, values, source, points)


def from_cubes(
    cubes: Iterable[Iterable[tuple[int, int]]],
    values: Sequence[float] | None = None,
    *,
    periods: Sequence[int] = (),
) -> OrderedComplex:
    """Products of intervals (a, a) and (a, a + 1). An axis with a period n > 0 wraps at n.

    >>> from_cubes([[(0, 1), (0, 1)], [(1, 2), (1, 1)]])
    <OrderedComplex: cubical, cells per dimension [5, 5, 1]>
    """
    listed: list[Cube] = []
    for k, cube in enumerate(map(tuple, cubes)):
        if not cube or len(cube) != len(listed[0] if listed else cube) or periods[len(cube) :]:
            raise InputError(f"item {k}: every cube needs one interval for each axis")
        for axis, (a, b) in enumerate(cube):
            if not (is_integer(a) and is_integer(b) and b - a in (0, 1)):
                raise InputError(f"item {k}: ({a}, {b}) is neither (a, a) nor (a, a + 1)")
            if axis < len(periods) and periods[axis] and not 0 <= a < periods[axis]:
                raise InputError(f"item {k}: ({a}, {b}) is outside the period {periods[axis]}")
        listed.append(tuple((int(a), int(b)) for a, b in cube))
    check_size(3 ** max(map(cells.cube_dimension, listed), default=0))
    facets = partial(cells.cube_facets, periods=periods)
    return close("cubical", listed, facets, cells.cube_dimension, values, QUIET)


def from_boundaries(
    boundaries: Iterable[Iterable[int]],
    dims: Sequence[int] | None = None,
    values: Sequence[float] | None = None,
    *,
    source: Source = QUIET,
) -> OrderedComplex:
    """Each cell's facets, counted from 0 with no empty cell, as other libraries give them.

    Without `dims`, a cell with no facets is a vertex. With values, cells are sorted by them.

    >>> from_boundaries([[], [], [0, 1], [0, 1]])
    <OrderedComplex: matrix, cells per dimension [2, 2]>
    """
    columns = [list(facets) for facets in boundaries]
    if dims is not None and len(dims) != len(columns):
        raise InputError(f"{len(dims)} dims for {len(columns)} cells")
    all_dims, all_columns = [-1], list[tuple[int, ...]]([()])
    for k, facets in enumerate(columns):
        if not all(is_integer(i) and i >= 0 for i in facets):
            raise InputError(f"{source.place(k)}: facets must be integers from 0")
        if dims is not None and not is_integer(dims[k]):
            raise InputError(f"{source.place(k)}: the dimension must be an integer")
        column = tuple(sorted(int(i) + 1 for i in facets))
        inferred = all_dims[column[0]] + 1 if column and column[0] <= k else 0
        all_dims.append(inferred if dims is None else int(dims[k]))
        all_columns.append(column or ((0,) if all_dims[-1] == 0 else ()))
    try:
        K = OrderedComplex(tuple(all_dims), tuple(all_columns))
    except CellError as error:
        raise InputError(f"{source.place(error.cell - 1)}: {error}") from None
    return K if values is None else _sort_by_value(K, values, source)


def _sort_by_value(K: OrderedComplex, values: Sequence[float], source: Source) -> OrderedComplex:
    value = [-math.inf, *checked_values(values, len(K) - 1, source)]
    for j, facets in enumerate(K.boundaries):
        for i in facets:
            if value[i] > value[j]:
                raise InputError(
                    f"{K.name(i)} ({source.place(i - 1)}) has the value {value[i]}, larger than "
                    f"the {value[j]} of its coface {K.name(j)} ({source.place(j - 1)})"
                )
    order = sorted(range(len(K)), key=value.__getitem__)
    return replace(K.reorder(order), values=tuple(value[j] for j in order))


def _vertices(cell: Iterable[Vertex], k: int, source: Source) -> tuple[Vertex, ...]:
    if not isinstance(cell, Iterable):
        raise InputError(f"{source.place(k)}: {cell!r:.40} is not a list of vertices")
    vertices = tuple(cell)
    for v in vertices:
        if not (is_integer(v) or isinstance(v, str)):
            raise InputError(f"{source.place(k)}: the vertex {v!r:.40} is no integer or word")
    if not vertices or len(set(vertices)) < len(vertices):
        fault = "a vertex is repeated" if vertices else "a cell needs at least one vertex"
        raise InputError(f"{source.place(k)}: {fault}")
    return tuple(str(v) if isinstance(v, str) else int(v) for v in vertices)


def _check_face_count(simplices: Sequence[Simplex], source: Source) -> None:
    """Refuse, before closing it, a short list of large simplices that stands for a huge complex.

    Each simplex of 5 or more vertices that is no facet of another counts with all its faces.
    """
    large = {s: k for k, s in enumerate(simplices) if len(s) > 4}
    total, counted = 0, set[Simplex]()
    for simplex in sorted(large, key=len, reverse=True):
        try:
            check_size(0, len(simplex) - 1)
        except InputError as error:
            raise InputError(f"{source.place(large[simplex])}: {error}") from None
        total += 0 if simplex in counted else 2 ** len(simplex)
        if total > MAX_CELLS:
            raise InputError(
                f"{source.place(large[simplex])}: counted simplex by simplex, "
                f"the faces are past the limit of {MAX_CELLS:,} cells"
            )
        counted.update(facet for facet in cells.simplex_facets(simplex) if facet in large)

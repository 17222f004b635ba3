"""OFF: counts, vertices, then faces as a size and vertices from 0. Colours may follow each."""

import re

from ...errors import InputError, check_size
from ..file import File, about
from ..text import MAX_TITLE_LINES, Row, rows, spaced
from .elements import Element, Mesh

KEYWORD = r"(?:ST)?C?N?4?n?OFF"
SIGNATURE = rf"^[ \t]*{KEYWORD}[\s,;]*\d+(?:[\s,;]+\d+){{2}}"


def read(file: File) -> Mesh:
    header, table, axes = _header(file)
    if not 2 <= len(header.words) <= 3:
        raise header.fault("expected the numbers of vertices, faces and edges")
    vertices, faces, *_ = map(header.natural, header.words)
    with about(header.place):
        check_size(vertices + faces)
    if len(table) != vertices + faces:
        raise header.fault(
            f"{vertices:,} vertices and {faces:,} faces need as many lines, not {len(table):,}"
        )
    points, elements = {}, []
    for v, row in enumerate(table[:vertices]):
        if len(row.words) < axes:
            raise row.fault(f"a vertex needs {axes} coordinates")
        points[v] = tuple(map(row.number, row.words))[:axes]
    for row in table[vertices:]:
        if (size := row.natural(row.words[0])) >= len(row.words):
            raise row.fault(f"a face of {size} vertices lists {len(row.words) - 1}")
        elements.append(Element(row.place, [row.natural(v) for v in row.words[1 : size + 1]]))
    return Mesh(points, elements)


def _header(file: File) -> tuple[Row, list[Row], int]:
    """The counts, the rows below them, and the number of coordinates. The keyword is optional."""
    table, has_axes = rows(spaced(file.plain)), False
    for k, row in enumerate(table[: MAX_TITLE_LINES + 1]):
        if keyword := re.fullmatch(KEYWORD + r"([\d ]*)", " ".join(row.words), re.I):
            if k:
                file.skip_title(table[k - 1].line)
            rest = keyword[1].split()
            table = [Row(row.line, rest)] * bool(rest) + table[k + 1 :]
            has_axes = keyword[0].startswith(("nOFF", "4nOFF"))
            break
    axes = 3
    if has_axes and table:
        line, (word, *rest) = table[0]
        axes, table = table[0].natural(word), [Row(line, rest)] * bool(rest) + table[1:]
    if not table:
        raise InputError("the file ends before the numbers of vertices and faces")
    return table[0], table[1:], axes

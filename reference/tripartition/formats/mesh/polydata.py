"""The POLYDATA of legacy VTK, which meshio lacks: vertices, lines, polygons and strips."""

import re
import struct
from itertools import pairwise
from typing import Any

from ...errors import InputError, check_size
from ..file import about
from ..text import Row
from .elements import Element, Mesh

CODES = {"float": "f", "double": "d", "int": "i", "vtktypeint32": "i", "vtktypeint64": "q"}
WIDTHS = {"vertices": 1, "lines": 2, "polygons": None, "triangle_strips": 3}
LINE = re.compile(r"\s*(?:(?i:metadata)\n(?:.+\n)*\s*)?(.*)\n?")  # metadata ends at a blank line


class Stream:
    """Lines of keywords, each followed by numbers: as words, or big-endian in Latin-1."""

    def __init__(self, text: str, binary: bool, line: int) -> None:
        self.text, self.binary, self.at = text, binary, 0
        self.row, self.line = Row(line, []), line

    def next_line(self) -> list[str]:
        found = LINE.match(self.text, self.at)
        assert found
        self.row = Row(
            self.line + self.text.count("\n", self.at, found.start(1)), found[1].lower().split()
        )
        self.at, self.line = found.end(), self.row.line + 1
        return self.row.words

    def numbers(self, count: int, type: str) -> list[Any]:
        header = self.row
        if type not in CODES:
            raise header.fault(f"numbers of the type {type[:40]!r} cannot be read")
        with about(header.place):
            check_size(count // 4)  # a point takes three numbers, a triangle four
        found: list[Any] = []
        if not self.binary:
            while len(found) < count and self.next_line():
                found += map(
                    self.row.number if CODES[type] in "fd" else self.row.integer, self.row.words
                )
        elif (end := self.at + count * struct.calcsize(">" + CODES[type])) <= len(self.text):
            found += struct.unpack(
                f">{count}{CODES[type]}", self.text[self.at : end].encode("latin-1")
            )
            self.at = end
        if len(found) != count:
            raise header.fault(f"{header.words[0].upper()} needs exactly {count:,} numbers")
        return found


def read_polydata(text: str, binary: bool, has_offsets: bool, line: int) -> Mesh:
    """`text` is what follows the line DATASET; it begins on this `line`."""
    stream, mesh = Stream(text, binary, line), Mesh({}, [])
    while words := stream.next_line():
        row, key = stream.row, words[0]
        if len(words) != 3 or key not in ("points", *WIDTHS):
            raise row.fault(f"{' '.join(words)[:40]!r} is no section of POLYDATA that can be read")
        if key == "points":
            x = list(map(float, stream.numbers(3 * row.natural(words[1]), words[2])))
            mesh.points.update(enumerate(zip(x[::3], x[1::3], x[2::3], strict=True)))
            continue
        cells = (_by_offsets if has_offsets else _by_sizes)(stream, *map(row.natural, words[1:]))
        for k, cell in enumerate(cells):
            width = min(WIDTHS[key] or len(cell), len(cell))
            pieces = (cell[i : i + width] for i in range(len(cell) - width + 1))
            mesh.elements.extend(Element(f"{key.upper()} {k}", piece) for piece in pieces)
    if not mesh.elements:
        raise InputError("POLYDATA: there are no VERTICES, LINES, POLYGONS or TRIANGLE_STRIPS")
    return mesh


def _by_sizes(stream: Stream, count: int, size: int) -> list[list[int]]:
    header, numbers = stream.row, stream.numbers(size, "int")
    cells, at = [], 0
    while at < size and numbers[at] > 0:
        cells.append(numbers[at + 1 : at + 1 + numbers[at]])
        at += 1 + numbers[at]
    if (len(cells), at) != (count, size):
        raise header.fault("the cells do not fit these counts")
    return cells


def _by_offsets(stream: Stream, count: int, size: int) -> list[list[int]]:
    header, arrays = stream.row, []
    for key, length in (("offsets", count), ("connectivity", size)):
        if len(words := stream.next_line()) != 2 or words[0] != key or "int" not in words[1]:
            raise stream.row.fault(f"expected {key.upper()} and a type of integers")
        arrays.append(stream.numbers(length, words[1]))
    offsets, numbers = arrays
    if offsets[:1] != [0] or offsets[-1] != size or offsets != sorted(offsets):
        raise header.fault("the offsets do not fit these counts")
    return [numbers[a:b] for a, b in pairwise(offsets)]

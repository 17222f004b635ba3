"""Gmsh 2 and 4.1, through meshio, which trusts every count and tag: they are checked first."""

import re
import struct
from collections.abc import Iterable

from ...errors import MAX_CELLS, InputError, check_size
from ..file import File, about
from ..text import Row, line_at, rows
from .elements import Element, Mesh
from .via_meshio import read_with_meshio

SIGNATURE = r"^[ \t]*\$MeshFormat"
SECTIONS = ("MeshFormat", "Nodes", "Elements")


def read(file: File) -> Mesh:
    text = file.data.decode("latin-1") if file.is_binary else file.plain
    found = [_section(text, name) for name in SECTIONS]
    version = found[0][1].split()[:3]
    if not re.fullmatch(rf"(2(\.\d)?|4\.1) {file.is_binary:d} [48]", " ".join(version)):
        raise InputError("$MeshFormat: only the versions 2 and 4.1 can be read")
    if re.search(r"(?im)^[ \t]*\$Periodic", text):
        file.tell("$Periodic is ignored: the matched sides stay apart")
    in_blocks = version[0] == "4.1"
    if not file.is_binary:
        tables = [rows("\n" * (line_at(text, s.start(1)) - 1) + s[1]) for s in found]
        return _read_ascii(tables, in_blocks)
    if in_blocks:
        _check_binary_tags(found[1][1].encode("latin-1"), "Q" if version[2] == "8" else "I")
    return _run(section[1] for section in found)


def _section(text: str, name: str) -> re.Match[str]:
    found = re.search(rf"(?is)\${name}[ \t]*\n(.*?)(\$End{name}|\Z)", text)
    if not found or not found[2]:
        raise InputError(f"the section ${name} is missing, or has no $End{name}")
    return found


def _run(contents: Iterable[str]) -> Mesh:
    parts = (f"${name}\n{part}$End{name}\n" for name, part in zip(SECTIONS, contents, strict=True))
    return read_with_meshio("".join(parts).encode("latin-1", "replace"), "Gmsh", 1)


def _read_ascii(tables: list[list[Row]], in_blocks: bool) -> Mesh:
    """The mesh, with the file's own node tags and lines."""
    nodes = _entries(tables[1], "Nodes", in_blocks)
    elements = _entries(tables[2], "Elements", in_blocks)
    tags = [row.natural(row.words[0]) for row in nodes]
    seen = set[int]()
    for row, tag in zip(nodes, tags, strict=True):
        if tag in seen or not 0 < tag <= MAX_CELLS:
            raise row.fault(f"the node tag {tag} is repeated, or outside 1 to {MAX_CELLS:,}")
        seen.add(tag)
    listed = []
    for row in elements:
        numbers = [row.integer(word) for word in row.words]
        listed.append(numbers[1:] if in_blocks else numbers[3 + sum(numbers[2:3]) :])
        if missing := set(listed[-1]) - seen:
            raise row.fault(f"there is no node {min(missing)}")
    found = _run("".join(" ".join(row.words) + "\n" for row in table) for table in tables)
    mesh = Mesh({tags[v - 1]: point for v, point in found.points.items()}, [])
    for row, given, (_, corners, solid) in zip(elements, listed, found.elements, strict=False):
        if (vertices := [tags[v - 1] for v in corners]) != given[: len(corners)]:
            raise row.fault("the number of nodes does not fit the element's type")
        mesh.elements.append(Element(row.place, vertices, solid))
    return mesh


def _entries(table: list[Row], name: str, in_blocks: bool) -> list[Row]:
    """The lines that begin with a tag. In a block of nodes, the coordinates follow all tags."""
    if not table:
        raise InputError(f"the section ${name} is empty")
    header, entries = table[0], table[1:]
    if len(header.words) != (4 if in_blocks else 1):
        raise header.fault(f"expected the counts of ${name}")
    count = header.natural(header.words[in_blocks])
    with about(header.place):
        check_size(count)
    if in_blocks:
        entries, at, blocks = [], 1, 0
        while at < len(table):
            size = table[at].natural(table[at].words[-1])
            entries += table[at + 1 : at + 1 + size]
            at, blocks = at + 1 + size * (2 if name == "Nodes" else 1), blocks + 1
        if at > len(table) or blocks != header.natural(header.words[0]):
            raise header.fault(f"the blocks of ${name} do not fit their counts")
    if len(entries) != count:
        raise header.fault(f"{count:,} {name.lower()} are counted, but {len(entries):,} follow")
    return entries


def _check_binary_tags(nodes: bytes, size_t: str) -> None:
    """meshio takes memory in proportion to the largest node tag."""
    try:
        blocks, count, _, _ = struct.unpack_from(f"=4{size_t}", nodes)
        at, tags = struct.calcsize(f"=4{size_t}"), list[int]()
        for _ in range(blocks):
            (size,) = struct.unpack_from(f"=12x{size_t}", nodes, at)
            layout = f"=12x{size_t}{size}{size_t}{24 * size}x"
            tags += struct.unpack_from(layout, nodes, at)[1:]
            at += struct.calcsize(layout)
    except struct.error:
        raise InputError("$Nodes: the blocks do not fit their counts") from None
    if not count == len(tags) == len(set(tags)) or not all(0 < tag <= MAX_CELLS for tag in tags):
        raise InputError(f"$Nodes: expected {count:,} distinct tags from 1 to {MAX_CELLS:,}")

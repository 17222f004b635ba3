"""Legacy VTK. Grids go through meshio, which trusts every count: they are checked here."""

import math
import re

from ...errors import InputError, check_size
from ..file import File
from ..text import line_at, without_comments
from .elements import Mesh
from .polydata import read_polydata
from .via_meshio import read_with_meshio

SIGNATURE = r"^[ \t]*# vtk DataFile Version"
HEADER = (
    SIGNATURE + r" *(\S*).*\n(?:.*\n){0,9}?[ \t]*(ascii|binary)\b(?:\s|#.*)*+dataset[ \t]+(\w+).*\n"
)
ATTRIBUTES = r"(?im)^[ \t]*(point|cell)_data[ \t]+\d+"
COUNTS = r"(?im)^[ \t]*(points|cells|cell_types|dimensions)((?:[ \t]+\d{1,30}\b)+)"


def read(file: File) -> Mesh:
    binary = bool(re.search(rb"(?im)^binary\s+dataset", file.data[:1024]))
    text = file.data.decode("latin-1") if binary else file.text
    if not (header := re.search(HEADER, text, re.I | re.M)):
        raise InputError("header: expected the version, a title, ASCII or BINARY, and DATASET")
    version, mode, dataset = header[1], header[2].upper(), header[3].upper()
    body = re.split(ATTRIBUTES, text[header.end() :], maxsplit=1)[0]
    body = body if binary else without_comments(body).lower()
    if dataset == "POLYDATA":
        return read_polydata(body, binary, version >= "5", line_at(text, header.end()))

    counts = {key.lower(): list(map(int, n.split())) for key, n in re.findall(COUNTS, body)}
    for key, numbers in counts.items():
        check_size(math.prod(2 * n - 1 for n in numbers) if key == "dimensions" else numbers[0])
        if key == "dimensions" and 0 in numbers:
            raise InputError("DIMENSIONS: none can be 0")
    if not binary:
        body = re.sub(r"(?<=\S)\s+(offsets|connectivity)", lambda k: "\n" + k[1].upper(), body)
    start = f"# vtk DataFile Version {version}\n\n{mode}\nDATASET {dataset}\n"
    total = counts["cells"][-1] if version == "5.1" and "cells" in counts else None
    mesh = read_with_meshio((start + body).encode("latin-1", "replace"), "VTK", 0, total)
    for key, more in (("cells", version == "5.1"), ("cell_types", 0)):
        if key in counts and (count := counts[key][0] - more) != len(mesh.elements):
            raise InputError(f"{key.upper()}: {count:,} are counted, not {len(mesh.elements):,}")
    return mesh

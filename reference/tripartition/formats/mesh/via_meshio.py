"""Running one of meshio's readers, which print, and raise whatever their parsing runs into."""

import io
import re
import tempfile
import warnings
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from ...errors import InputError
from .elements import SOLIDS, Element, Mesh

CORNERS = {"vertex": 1, "line": 2, "triangle": 3, "quad": 4, "polygon": None}
CORNERS |= {"tetra": 4, "pyramid": 5, "wedge": 6, "hexahedron": 8}


def read_with_meshio(data: bytes, format: str, first: int, total: int | None = None) -> Mesh:
    """Vertices count from `first`. Of an element of higher order, only the corners are kept.

    `total` is the number of nodes in all elements together, if the file states it.
    """
    try:
        import meshio
    except ImportError:
        raise InputError(f"{format} files need meshio: pip install meshio") from None
    printed = io.StringIO()
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "mesh")).write_bytes(data)
        try:
            with redirect_stdout(printed), redirect_stderr(printed):
                with warnings.catch_warnings(action="ignore"):
                    found = getattr(meshio, format.lower()).read(path)
                points = [tuple(map(float, point)) for point in found.points.tolist()]
                blocks = [(block.type, block.data.tolist()) for block in found.cells]
        except (Exception, SystemExit) as error:
            cause = f": {error!s:.200}" if str(error) else ""
            raise InputError(f"meshio cannot read this {format} file{cause}") from None
    if re.search("not closed|cannot handle", warning := " ".join(printed.getvalue().split())):
        raise InputError(f"meshio cannot read all of this {format} file: {warning:.200}")
    if total is not None and total != sum(len(cell) for _, cells in blocks for cell in cells):
        raise InputError("the numbers of nodes do not fit the types of the elements")

    mesh, inner = Mesh(dict(enumerate(points, first)), []), set[int]()
    for type, cells in blocks:
        if (shape := type.rstrip("0123456789")) not in CORNERS:
            raise InputError(f"elements of the type {type} cannot be read")
        for cell in cells:
            place, nodes = f"element {len(mesh.elements) + first}", [v + first for v in cell]
            if len(nodes) < (size := CORNERS[shape] or len(nodes)):
                raise InputError(f"{place}: a {shape} needs {size} vertices")
            mesh.elements.append(Element(place, nodes[:size], shape if shape in SOLIDS else None))
            inner.update(nodes[size:])
    for v in inner.difference(*(element.vertices for element in mesh.elements)):
        mesh.points.pop(v, None)
    return mesh

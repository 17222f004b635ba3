"""Meshes: OFF, OBJ, PLY and STL by the readers here, VTK and Gmsh through meshio."""

import re
from collections.abc import Callable

from ...complex import OrderedComplex
from ...errors import InputError
from ..file import File
from . import gmsh, obj, off, ply, stl, vtk
from .elements import Mesh, build

READERS = {".off": off, ".obj": obj, ".ply": ply, ".stl": stl, ".vtk": vtk, ".msh": gmsh}


def reader(file: File) -> Callable[[File], Mesh] | None:
    """The reader that the file's first lines call for, or else its suffix."""
    if stl.is_binary(file.data):
        return stl.read
    top = file.data[:4096].decode("latin-1") if file.is_binary else file.text[:4096]
    for module in READERS.values():
        if re.search(module.SIGNATURE, top, re.I | re.M):
            return module.read  # type: ignore[no-any-return]
    return READERS[file.suffix].read if file.suffix in READERS else None


def read(file: File, weld: bool = False) -> OrderedComplex:
    if not (parse := reader(file)):
        raise InputError("this is none of OFF, OBJ, PLY, STL, legacy VTK and Gmsh")
    return build(parse(file), file, weld)

"""Legacy VTK, through meshio."""

from ..file import File
from .elements import Mesh
from .via_meshio import read_with_meshio

SIGNATURE = r"^[ \t]*# vtk DataFile Version"


def read(file: File) -> Mesh:
    return read_with_meshio(file.data, "VTK", 0)

"""Meshes."""

import sys

import pytest

from .samples import ALL, GMSH, POINTS, TEXT, VTK, XYZ, binary_stl, by_meshio

SQUARE = "0 0 0 | 1 0 0 | 1 1 0 | 0 1 0"
CUBE = [(x, y, z) for z in (0, 1) for x, y in [(0, 0), (1, 0), (1, 1), (0, 1)]]
MESHES = [name for name, (format, _, _) in ALL.items() if format == "mesh"]


@pytest.mark.parametrize("name", MESHES)
def test_a_clean_mesh_keeps_its_coordinates_and_passes_strict(load, name):
    found = load(ALL[name][1], strict=True)
    assert (found.sizes, found.notices) == ([4, 6, 4], [])
    assert {found.K.points[j] for j in found.K.cells(0)} == set(POINTS)


@pytest.mark.parametrize(
    "header", ["OFF | 4 1 0", "COFF # c | # d | 4 1 4", "OFF4 1 0", "4 1 0", "nOFF | 3 | 4 1 0"]
)
def test_a_quadrilateral_with_a_colour_is_one_2_cell(load, header):
    found = load(f"{header} | {SQUARE} # c | 4 0 1 2 3 0.5 0.5 0 1", "a.OFF")
    assert (found.sizes, found.K.labels[-1]) == ([4, 4, 1], (0, 1, 2, 3))


def test_obj_counts_from_one_or_back_from_the_latest_vertex(load):
    found = load(
        "mtllib a.mtl | v 0 0 0 | v 1 0 0 | v 0 1 0 | vt 0 0 | vn 0 0 1 | f -3/1/1 2//1 \\ | -1/1"
        " | v 0 0 1 | v 0 0 2 | l 1 4 -1"
    )
    assert found.order == "1 2 3 4 5 12 13 23 123 14 45"


def test_a_polygon_listed_twice_gets_a_notice_with_both_lines(load):
    text = f"OFF | 4 2 0 | {SQUARE} | 4 0 1 2 3 | 4 2 1 0 3"
    (notice,) = load(text).notices
    assert "line 7" in notice and "line 8" in notice and load(text).betti == [1, 0, 0]
    assert "line 8" in load.error(text, strict=True)


def test_coincident_vertices_get_a_notice_until_they_are_welded(load):
    text = "OFF | 6 2 0 | 0 0 0 | 1 0 0 | 1 1 0 | 1 1 0 | 0 1 0 | -0 0 0 | 3 0 1 2 | 3 3 4 5"
    assert load(text).betti == [2, 0, 0] and "--weld" in load(text).notices[0]
    assert (load(text, weld=True).sizes, load(text, weld=True).notices) == ([4, 5, 2], [])


def test_a_triangle_with_two_equal_corners_is_an_edge(load):
    found = load(binary_stl([(0, 1, 2), (2, 3, 3)]))
    assert found.sizes == [4, 4, 1] and "triangle 1" in found.notices[0]


@pytest.mark.parametrize("header", [b"", b"STL", b"solid x\nfacet normal"])
def test_a_binary_stl_file_may_have_any_header(load, header):
    assert load(binary_stl(header=header)).betti == [1, 0, 1]


def test_a_vertex_in_no_element_is_a_component_with_a_notice(load):
    found = load(f"OFF | 4 1 0 | {SQUARE} | 3 0 1 2")
    assert found.betti == [2, 0, 0] and "vertex 3 is in no element" in found.notices[0]


@pytest.mark.parametrize("step", [1, -1])
def test_surface_triangles_beside_tetrahedra_are_not_extra_cells(load, step):
    cells = [("triangle", [(0, 2, 1)]), ("tetra", [(0, 1, 2, 3)])][::step]
    found = load(by_meshio("gmsh", cells, fmt_version="2.2"), strict=True)
    assert (found.sizes, found.notices) == ([4, 6, 4, 1], [])


@pytest.mark.parametrize("format", ["vtk", "gmsh"])
@pytest.mark.parametrize(
    ("type", "nodes", "sizes"),
    [
        ("quad", 4, [4, 4, 1]),
        ("tetra", 4, [4, 6, 4, 1]),
        ("pyramid", 5, [5, 8, 5, 1]),
        ("wedge", 6, [6, 9, 5, 1]),
        ("hexahedron", 8, [8, 12, 6, 1]),
        ("triangle6", 6, [3, 3, 1]),
    ],
)
def test_each_element_is_one_cell(load, format, type, nodes, sizes):
    assert load(by_meshio(format, [(type, [range(nodes)])], CUBE[:nodes])).sizes == sizes


def test_solids_share_their_faces(load):
    cells = [("hexahedron", [range(8)]), ("pyramid", [(4, 5, 6, 7, 8)]), ("tetra", [(4, 5, 8, 9)])]
    found = load(by_meshio("vtk", cells, [*CUBE, (0.5, 0.5, 2), (0.5, -1, 2)]))
    assert (found.sizes, found.betti) == ([10, 19, 13, 3], [1, 0, 0, 0])


def test_vtk_strips_lines_and_grids(load):
    start = VTK.format("POLYDATA")
    assert load(start + "TRIANGLE_STRIPS 1 5 | 4 0 1 2 3").sizes == [4, 5, 2]
    assert load(start + "LINES 1 6 | 5 0 1 2 3 0 | POINT_DATA 4 | NORMALS n float").betti == [1, 1]
    grid = VTK.format("STRUCTURED_GRID | DIMENSIONS 2 2 1")
    assert load(grid).sizes == [4, 4, 1]


def test_gmsh_vertices_keep_their_tags(load):
    text = GMSH.format("2.2", "2 | 7 0 0 0 | 3 1 0 0\n", "1 | 1 1 0 3 7\n")
    assert load(text).order == "7 3 37"


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("t.off", "4 4 6", "4 5 6", "line 2: 4 vertices and 5 faces"),
        ("t.off", "3 1 2 3", "3 1 2 4", "line 10: there is no vertex 4"),
        ("t.off", "3 1 2 3", "3 1 2", "line 10: a face of 3 vertices lists 2"),
        ("t.off", "3 1 2 3", "4 1 2 1 3", "line 10: a vertex is repeated"),
        ("t.obj", "f 2 3 4", "f 0 3 4", "line 8: there is no vertex 0"),
        ("t.obj", "f 2 3 4", "f -5 3 4", "line 8: there is no vertex -5"),
        ("t.obj", "f 2 3 4", "f 2 3", "line 8: f needs at least 3"),
        ("t.obj", "f 2 3 4", "surf 0 1 0 1 2 3 4", "line 8: 'surf' is no statement"),
        ("t.obj", "v 0 0 0", "w 0 0 0", "line 1: 'w' is no statement"),
        ("t.obj", "v 0 0 1", "v 0 0 nan", "line 4: expected a finite number"),
        ("t.ply", "end_header", "", 'the header has no line "end_header"'),
        ("t.ply", "3 1 2 3", "3 1 2", "line 17: fewer numbers"),
        ("t.ply", "3 1 2 3", "2 1 2 3", "line 17: more numbers"),
        ("t.ply", "face 4", "face 3", "header: 7 elements are counted, but 8"),
        ("t.stl", "endsolid t\n", "", 'line 29: the file ends before "endsolid"'),
        ("t.stl", "vertex 0 1 0\n", "", "line 6: expected 'vertex'"),
        ("polydata.vtk", "4 16", "3 16", "line 10: the cells do not fit"),
        ("grid.vtk", "5\n5\n5\n5\n", "5\n5\n5\n", "CELLS: 4 are counted, not 3"),
        ("grid.vtk", "3 1 2 3", "3 1 2 -1", "element 3: there is no vertex -1"),
        ("grid.vtk", "CELL_TYPES", "CELL_TYPOS", "meshio cannot read this VTK file"),
        ("offsets.vtk", "4\n5\n", "4\n3\n", "the numbers of nodes do not fit"),
        ("t22.msh", "7 2 3 4", "7 2 3 0", "line 16: there is no node 0"),
        ("t22.msh", "7 7 2 3 4", "7 1 3 4", "line 16: the number of nodes does not fit"),
        ("t22.msh", "$Elements\n4", "$Elements\n3", "line 12: 3 elements are counted, but 4"),
        ("t22.msh", "$EndElements", "", "the section $Elements is missing"),
        ("t22.msh", "2.2 0 8", "4 0 8", "$MeshFormat: only the versions 2 and 4.1"),
    ],
)
def test_faults_are_named_and_nothing_is_printed(load, capsys, name, old, new, message):
    assert old in TEXT[name][1]
    assert load.error(TEXT[name][1].replace(old, new), name).startswith(message)
    assert capsys.readouterr() == ("", "")


def test_without_meshio_the_message_has_the_command(load, monkeypatch):
    monkeypatch.setitem(sys.modules, "meshio", None)
    assert "pip install meshio" in load.error(TEXT["t22.msh"][1])
    assert load("OFF | 4 0 0 | " + XYZ).betti == [4]

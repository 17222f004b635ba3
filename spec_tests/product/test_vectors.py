"""The conformance vectors."""

import json
import os
import subprocess
import sys

import jsonschema
import pytest

from tripartition import check, read

from .. import definitions as d
from . import faulty


def write(folder, hash_seed):
    environment = {**os.environ, "PYTHONHASHSEED": hash_seed}
    command = [sys.executable, "-m", "tripartition", "vectors", folder]
    subprocess.run(command, env=environment, check=True, capture_output=True)
    return {file.name: file.read_bytes() for file in folder.iterdir()}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("vectors")
    write(path, "1")
    return path


@pytest.fixture(scope="module")
def cases(folder):
    return {case["id"]: case for case in json.loads((folder / "vectors.json").read_text())["cases"]}


def test_they_are_the_same_in_every_run(folder, tmp_path):
    assert write(tmp_path, "2") == {file.name: file.read_bytes() for file in folder.iterdir()}


def test_they_follow_their_schema(folder):
    schema, vectors = (
        json.loads((folder / name).read_text()) for name in ("vectors.schema.json", "vectors.json")
    )
    jsonschema.validate(vectors, schema)
    del vectors["cases"][0]["answer"]["pairs"]
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(vectors, schema)


def test_each_file_is_the_input_and_has_the_canonical_answer(folder, cases):
    for case in cases.values():
        K, given = read(folder / case["file"]), case["input"]
        assert K.columns() == list(zip(given["dims"], given["boundaries"], strict=True))
        assert case["answer"]["pairs"] == [list(pair) for pair in d.pairs(K)]
        assert check(K, case["answer"], canonical=True)


@pytest.mark.parametrize(
    ("id", "fault"),
    [
        ("vertex", "no top dimension"),
        ("points", "no top dimension"),
        ("edge", "the elder dies"),
        ("fork", "no reduction"),
        ("circle", "no top dimension"),
        ("merged-bar", "the birth's cycle"),
        ("ties", "no pairs of length zero"),
        ("loops", "an empty column is a vertex"),
        ("square", "simplices only"),
        ("sphere", "no top dimension"),
        ("grid", "an index in one byte"),
    ],
)
def test_a_case_catches_the_fault_that_it_names(folder, cases, id, fault):
    K = read(folder / cases[id]["file"])
    values = cases[id]["input"].get("values")
    assert check(K, faulty.solve(K.columns(), None, values))
    assert not check(K, faulty.solve(K.columns(), fault, values))

"""The certificate names the first column and condition that fail. CrossHair checks its verdicts."""

import pytest
from hypothesis import given

from tripartition import (
    CertificateError,
    InputError,
    certify_columns,
    certify_rows,
    from_simplices,
)
from tripartition.certificate import check_valid
from tripartition.oracle.strategies import ordered_complexes

from .. import definitions as d

K = from_simplices(["a", "b", "c", "ab", "bc"])
U = [{0}, {1}, {1, 2}, {1, 3}, {4}, {4, 5}]
V = [{0}, {1, 2, 3}, {2, 3}, {3}, {4}, {5}]
PAIRS = [(0, 1), (2, 4), (3, 5)]


def changed(vectors, changes):
    return [changes.get(j, vector) for j, vector in enumerate(vectors)]


@given(ordered_complexes())
def test_the_vectors_of_the_definitions_are_canonical(K):
    U, V = [], []
    for j, p in enumerate(K.dims):
        U.append((d.canonical_chain if j in d.tree(K, p) else d.canonical_cycle)(K, j))
        V.append((d.canonical_cochain if j in d.cotree(K, p) else d.canonical_cocycle)(K, j))
    assert certify_columns(K, U, canonical=True) == certify_rows(K, V, canonical=True) == d.pairs(K)


@pytest.mark.parametrize(
    ("changes", "cell", "condition"),
    [
        ({2: {1}}, 2, "unit upper triangular"),
        ({2: {2, 3}, 5: set()}, 2, "unit upper triangular"),
        ({2: {-1, 2}}, 2, "unit upper triangular"),
        ({4: {1, 4}}, 4, "one dimension"),
        ({3: {3}}, 3, "distinct pivots"),
    ],
)
def test_columns_that_are_not_valid(changes, cell, condition):
    with pytest.raises(CertificateError) as caught:
        certify_columns(K, changed(U, changes))
    assert (caught.value.cell, caught.value.condition) == (cell, condition)
    assert str(caught.value) == f"column {cell} fails the condition: {condition}"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {3: {2, 3}},
            "column 3 fails the condition: off-diagonal entries only at cells with a pivot",
        ),
        ({5: {5}}, "column 5 fails the condition: zero at earlier pivots"),
    ],
)
def test_columns_that_are_valid_but_not_canonical(changes, message):
    assert certify_columns(K, changed(U, changes)) == PAIRS
    with pytest.raises(CertificateError) as caught:
        certify_columns(K, changed(U, changes), canonical=True)
    assert str(caught.value) == message


def test_rows():
    assert certify_rows(K, V, canonical=True) == PAIRS
    with pytest.raises(CertificateError, match="row 2 fails the condition: distinct pivots"):
        certify_rows(from_simplices(["a", "b", "c", "bc"]), [{j} for j in range(5)])
    assert certify_rows(K, changed(V, {2: {2}})) == PAIRS
    with pytest.raises(CertificateError, match="row 2 fails the condition: zero at earlier"):
        certify_rows(K, changed(V, {2: {2}}), canonical=True)


def test_a_cleared_column_must_be_a_low():
    assert check_valid(K.boundaries, K.dims, {}, cleared={2, 3}) == {1: 0, 4: 2, 5: 3}
    with pytest.raises(CertificateError, match=r"column 3 .*: cleared only if paired$"):
        check_valid(K.boundaries, K.dims, {}, cleared={2, 3, 5})


def test_the_empty_cell_needs_its_column():
    with pytest.raises(InputError, match="5 vectors for 6 cells"):
        certify_columns(K, U[1:])

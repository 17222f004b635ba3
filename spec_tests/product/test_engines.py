"""The sparse engine gives the textbook's answers, and nothing that is not certified."""

import random
from itertools import combinations, pairwise

import numpy as np
import pytest
from galois import GF2
from hypothesis import example as pinned
from hypothesis import given
from hypothesis import strategies as st

from tripartition import (
    CertificateError,
    Decomposition,
    InputError,
    decompose,
    example,
    from_image,
    from_simplices,
    sparse,
    textbook,
)
from tripartition.oracle.generators import monotonic_order
from tripartition.oracle.strategies import ordered_complexes

from .. import definitions as d


def points(count):
    return from_simplices([v] for v in range(count))


def shuffled(K):
    return K.reorder(monotonic_order(random.Random(0).randrange, K))


DENSE = shuffled(from_simplices(combinations(range(6), 4)))


@pinned(DENSE, False)
@pinned(DENSE, True)
@given(ordered_complexes(), st.booleans())
def test_both_directions_give_the_matrices_of_the_textbook(K, by_rows):
    parts = Decomposition(K, "sparse", sparse.Reduction(K, by_rows))
    assert parts.pairs() == d.pairs(K)
    assert all(map(np.array_equal, parts.matrices(), textbook.reduce(textbook.boundary_matrix(K))))


@given(ordered_complexes())
def test_both_engines_give_the_same_bases(K):
    slow, fast = decompose(K, "textbook"), decompose(K, "sparse")
    for basis in ("cycle", "homology", "boundary", "cocycle", "cohomology", "coboundary"):
        for p in K.dimensions:
            assert getattr(slow, f"{basis}_basis")(p) == getattr(fast, f"{basis}_basis")(p)


@pinned(DENSE, True, random.Random(0))
@given(ordered_complexes(), st.booleans(), st.randoms(use_true_random=True))
def test_whether_a_cycle_bounds_in_a_prefix(K, by_rows, rng):
    for p in K.dimensions:
        reduction = sparse.Reduction(K, by_rows)
        births = sorted(set(K.cells(p)) - d.tree(K, p))
        z = d.total(d.canonical_cycle(K, j) for j in rng.sample(births, min(2, len(births))))
        for last in range(max(z, default=len(K)), len(K)):
            assert reduction.bounds(z, last) == d.in_span(z, d.boundaries(K, p, range(last + 1)))


def test_the_loops_take_a_matrix_that_is_not_square():
    D = GF2([[1, 1, 0], [0, 1, 1]])
    R, U, Q, V = (M.tolist() for M in textbook.reduce(D))
    assert (R, U) == ([[1, 0, 0], [0, 1, 0]], [[1, 1, 1], [0, 1, 1], [0, 0, 1]])
    assert (Q, V) == ([[1, 0, 1], [0, 1, 1]], [[1, 1], [0, 1]])


def test_the_size_picks_the_engine():
    assert decompose(points(1_000)).engine == "textbook"
    assert decompose(points(1_001)).engine == "sparse"
    with pytest.raises(InputError, match="the engine is 'textbook' or 'sparse', not 'fast'"):
        decompose(points(1), "fast")


def test_the_textbook_refuses_before_it_allocates(monkeypatch):
    monkeypatch.setattr(np, "zeros", lambda *_: pytest.fail("allocated"))
    with pytest.raises(InputError, match="12,001 cells are past the limit of 12,000"):
        decompose(points(12_001), "textbook")


def test_the_textbook_takes_as_many_cells_as_its_limit(monkeypatch):
    monkeypatch.setattr(textbook, "MAX_CELLS", 3)
    assert decompose(points(3), "textbook").betti() == [3]


def test_rows_are_preferred_on_a_rips_complex_and_columns_on_a_mesh_or_an_image():
    assert sparse.prefers_rows(from_simplices(combinations(range(5), 3)))
    assert not sparse.prefers_rows(example("sphere"))
    assert not sparse.prefers_rows(example("torus"))
    assert not sparse.prefers_rows(from_image(np.zeros((3, 3, 3))))


@pytest.fixture
def reduced(monkeypatch):
    """The dimensions of the columns given to each reduction, negated for rows."""
    calls, reduce = [], sparse.Columns.reduce

    def spy(self, columns):
        calls.append([self.dims[j] for j in columns])
        reduce(self, columns)

    monkeypatch.setattr(sparse.Columns, "reduce", spy)
    return calls


def test_one_direction_is_reduced_for_the_pairs_and_one_dimension_more_for_a_vector(reduced):
    parts = decompose(DENSE, "sparse")
    assert reduced == [sorted((-p for p in DENSE.dims), reverse=True)]
    for j in DENSE.cells(2):
        parts.chain(j), parts.cochain(j)
    assert reduced[1:] == [[2] * len(d.tree(DENSE, 2))]


@pytest.mark.parametrize("K", [points(12_000), from_simplices(pairwise(range(6_000)))])
def test_progress_is_reported_in_either_direction(K):
    stages = []
    decompose(K, progress=stages.append)
    shares = [int(stage.removeprefix("reducing: ").removesuffix("%")) for stage in stages[:-1]]
    assert shares == [round(100 * done / len(K)) for done in range(0, len(K), 5_000)]
    assert stages[-1] == "checking the certificate"


@pytest.mark.parametrize("by_rows", [False, True])
def test_a_faulty_reduction_does_not_get_past_the_certificate(monkeypatch, by_rows):
    monkeypatch.setattr(sparse.Columns, "reduce", lambda *_: None)
    with pytest.raises(CertificateError, match="distinct pivots"):
        sparse.Reduction(example("torus"), by_rows)


@pytest.mark.parametrize(
    ("chain", "condition"), [(set(), "zero at earlier pivots"), ({1}, "one dimension")]
)
def test_nor_does_a_faulty_vector(monkeypatch, chain, condition):
    parts = decompose(from_simplices(["a", "b", "c", "ab", "bc"]), "sparse")
    monkeypatch.setattr(sparse.Columns, "clearing_chain", lambda *_: chain)
    with pytest.raises(CertificateError, match=f"column 5 fails the condition: {condition}"):
        parts.chain(5)


@pytest.mark.parametrize(("chain", "last"), [(set(), 3), ({3}, 2)])
def test_nor_a_faulty_witness_that_a_cycle_bounds(monkeypatch, chain, last):
    reduction = sparse.Reduction(from_simplices(["ab"]), False)
    monkeypatch.setattr(sparse.Columns, "clearing_chain", lambda *_: chain)
    with pytest.raises(CertificateError, match=f"column {last} fails the condition: zero at"):
        reduction.bounds(frozenset([1, 2]), last)

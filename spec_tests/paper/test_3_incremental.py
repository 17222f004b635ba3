"""Section 3, end: the incremental construction."""

import pytest
from hypothesis import seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from tripartition import Incremental, OrderedComplex
from tripartition.oracle.strategies import ordered_complexes

from .. import definitions as d
from .claims import claim
from .domains import OTHER, SOAK, Drawn
from .premises import instances
from .quantifiers import for_all, spread

PARTS = ("tree", "cotree", "leftover")


@claim("incremental")
@for_all
def test_the_two_cases_reach_the_tri_partition_of_every_prefix(K):
    growing, low = Incremental(field=K.field), {j: i for i, j in d.pairs(K)}
    stops = spread(range(1, len(K)))
    for j in range(1, len(K)):
        case = ("tree", low[j]) if j in low else ("leftover", None)
        assert growing.add(K.dims[j], K.column[j]) == (j, *case)
        for part in PARTS if j in stops else ():
            assert growing.cells(part) == getattr(d, part)(K, None, range(j + 1))
    for part in PARTS:
        for p in K.dimensions:
            assert growing.cells(part, p) == getattr(d, part)(K, p)


@claim("incremental")
@for_all
def test_a_list_of_facets_will_do_where_the_signs_are_forced_or_do_not_matter(K):
    """Simplices may have been scaled, since that changes no pair."""
    are_polytopes = K.kind != "cubical" and K.coefficients is None
    are_simplices = all(len(column) == p + 1 for p, column in zip(K.dims, K.column, strict=True))
    for L in instances([K] if are_polytopes or are_simplices or K.field == 2 else []):
        growing = Incremental(field=L.field)
        steps = [growing.add(L.dims[j], list(L.column[j])[::-1]) for j in range(1, len(L))]
        assert sorted((i, j) for j, _, i in steps if i is not None) == d.pairs(L)


@claim("incremental")
@pytest.mark.parametrize(
    "domain",
    [Drawn(kind, ordered_complexes(kind), OTHER) for kind in ("simplicial", "cubical")],
    ids=lambda domain: domain.name,
)
def test_any_sequence_of_additions_keeps_the_tri_partition(domain, own_seed, request):
    class Growing(RuleBasedStateMachine):
        """Adds the cells of some complex in any order that their facets allow."""

        @initialize(whole=domain.strategy)
        def start(self, whole):
            self.whole, self.index = whole, {0: 0}
            self.K, self.growing = whole.prefix(0), Incremental()

        @rule(choice=st.integers(0, 99))
        def add_a_cell(self, choice):
            whole, index, K = self.whole, self.index, self.K
            absent = [j for j in range(len(whole)) if j not in index]
            ready = [j for j in absent if index.keys() >= set(whole.boundaries[j])]
            # Once the complex is complete, it gains isolated vertices.
            j = ready[choice % len(ready)] if ready else -len(K)
            p, facets = (whole.dims[j], whole.boundaries[j]) if ready else (0, (0,))
            column = tuple(sorted(index[i] for i in facets))
            index[j] = len(K)
            self.K = OrderedComplex((*K.dims, p), (*K.boundaries, column))
            step = self.growing.add(p, column)
            assert d.cotree(self.K, p - 1) - d.cotree(K, p - 1) == {step.moved} - {None}
            assert step.cell in getattr(d, step.part)(self.K, p)

        @invariant()
        def the_parts_are_those_of_the_definition(self):
            for part in PARTS:
                expected = d.total(getattr(d, part)(self.K, p) for p in self.K.dimensions)
                assert self.growing.cells(part) == expected

    runs = SOAK if request.config.getoption("--soak") else domain.count
    patience = settings(max_examples=runs, stateful_step_count=40)
    run_state_machine_as_test(seed(own_seed)(Growing), settings=patience)

"""The spec's yardsticks, checked by listing every chain."""

from itertools import combinations, product

from hypothesis import given
from hypothesis import strategies as st

from tripartition import example, from_simplices
from tripartition.oracle.strategies import ordered_complexes

from .. import definitions as d
from .. import surfaces
from ..paper.families import families


def subsets(cells):
    return [frozenset(x) for n in range(len(cells) + 1) for x in combinations(cells, n)]


@given(ordered_complexes().filter(lambda K: max(map(K.dims.count, K.dims)) <= 7))
def test_ranks_trees_and_canonical_cycles_agree_with_enumeration(K):
    for p in K.dimensions:
        chains = subsets(d.cells(K, p))
        for rim, step, betti, is_acyclic, acyclic, canonical in (
            (d.boundary, 1, d.reduced_betti, d.is_tree, d.tree, d.canonical_cycle),
            (d.coboundary, -1, d.reduced_cobetti, d.is_cotree, d.cotree, d.canonical_cocycle),
        ):
            Z = {c for c in chains if not rim(K, c)}
            B = {rim(K, c) for c in subsets(d.cells(K, p + step))}
            assert len(Z) == len(B) * 2 ** betti(K, p)
            assert all(is_acyclic(K, c) != any(z and z <= c for z in Z) for c in chains)
            A = acyclic(K, p)
            for j in set(d.cells(K, p)) - A:
                assert [z for z in Z if z and z <= A | {j}] == [canonical(K, j)]


@given(st.lists(st.lists(st.integers(-4, 4), min_size=3, max_size=3), max_size=4))
def test_the_rank_modulo_3_counts_the_span(columns):
    span = {
        tuple(sum(a * c[i] for a, c in zip(factors, columns, strict=True)) % 3 for i in range(3))
        for factors in product(range(3), repeat=len(columns))
    }
    assert len(span) == 3 ** d.rank_modulo(3, columns)


def test_maximal_means_that_nothing_can_be_added():
    K = from_simplices(["a", "b", "c", "ab", "ac", "bc"])
    maximal = [c for c in subsets(range(7)) if d.is_maximal(d.is_tree, K, 1, c)]
    assert maximal == [{4, 5}, {4, 6}, {5, 6}]


def test_only_closed_orientable_surfaces_have_a_genus():
    assert [surfaces.genus(example(name)) for name in ("sphere", "wheel", "torus")] == [0, 0, 1]
    others = [example(name) for name in ("annulus", "klein", "rp2", "dunce", "circle", "sphere3")]
    for second in "defg", "efgh":  # two spheres, touching and apart
        others.append(from_simplices([*combinations("abcd", 3), *combinations(second, 3)]))
    assert {surfaces.genus(K) for K in others} == {None}


def test_the_exhaustive_families_are_complete():
    """The Dedekind number for 3 is 20, and counts the void too. A square's rim has the Lucas
    number L(8) = 47 subgraphs."""
    simplicial, grid = families(False)
    assert (simplicial.complexes, grid.complexes) == (20 - 1, 47 + 1)
    # ∅ and 3 points; 3 pairs, with or without an edge, in 2 orders; on three vertices 0, 1, 2 or
    # 3 edges, and the triangle, each in 6 orders of vertices and the other orders of edges.
    assert simplicial.orders == 4 + 3 * 2 * 2 + (6 + 3 * 6 + 3 * 7 + 11 + 11)

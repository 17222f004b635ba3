"""Hypothesis strategies for ordered complexes, for this project's tests and for yours."""

from hypothesis import strategies as st

from ..cells import Kind
from ..complex import OrderedComplex
from . import generators

__all__ = ["ordered_complexes", "reorderings"]


def _picker(draw: st.DrawFn) -> generators.Pick:
    return lambda n: draw(st.integers(0, n - 1)) if n > 1 else 0


@st.composite
def ordered_complexes(draw: st.DrawFn, *kinds: Kind, values: bool = False) -> OrderedComplex:
    """Complexes of these kinds in any monotonic order, with filtration values if asked for.

    The kinds are "simplicial", "cubical", "polygonal" and "matrix"; by default, all four.
    """
    kind = draw(st.sampled_from(kinds or tuple(generators.GENERATORS)))
    K = generators.ordered(_picker(draw), kind)
    return generators.with_values(_picker(draw), K) if values else K


@st.composite
def reorderings(draw: st.DrawFn, K: OrderedComplex) -> OrderedComplex:
    """K in any monotonic order."""
    return K.reorder(generators.monotonic_order(_picker(draw), K))

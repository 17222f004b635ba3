"""Which complexes a statement meets."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from hypothesis import strategies as st

from tripartition.oracle.strategies import ordered_complexes

from ..definitions import FIELDS, Over
from ..spaces import rescaled
from . import large
from .families import SHARD, families

KINDS = {kind: ordered_complexes(kind) for kind in ("simplicial", "cubical", "polygonal")}
RANDOMS = st.randoms(use_true_random=False)  # Hypothesis makes each choice, and shrinks it

# How many distinct complexes Hypothesis draws for one statement and one domain.
NUMBERED, OTHER, SOAK = 100, 20, 60
CHOSEN = 8  # surfaces and the paper's figures, which are larger
SOAK_ROUNDS = 3  # of a statement's own large complexes


class Drawn(NamedTuple):
    """Hypothesis draws them, until it has had `count` distinct ones."""

    name: str
    strategy: st.SearchStrategy
    count: int
    evidence: str = "random"
    turn: int = 1  # the tests run in this order, so that one turn's results are still at hand


class Listed(NamedTuple):
    """They are `complexes(seed)`, for the seed of the statement."""

    name: str
    complexes: Callable
    evidence: str
    turn: int


def domains(config, statement, is_numbered):
    """Another implementation, and a user's complex, are tested over GF(2) alone."""
    fields, soak = statement.fields, config.getoption("--soak")
    if config.complex is not None or config.implementation is not None:
        fields = [field for field in fields if field == 2]
    if config.complex is not None:
        applies = fields and statement.on_files(config.complex)
        this = Listed("this complex", lambda _: [Over(config.complex, 2)], "file", 0)
        return [this] if applies else []
    if statement.among:
        return drawn(statement.among, fields, SOAK if soak else CHOSEN)

    found = []
    if not statement.takes_rng:
        found += [x for field in fields if field <= 3 for x in exhaustive(soak, field)]
    if config.getoption("--hypothesis-profile") == "mutants":
        return found + drawn(KINDS, fields, CHOSEN)
    found += drawn(KINDS, fields, SOAK if soak else OTHER, NUMBERED * is_numbered)
    if fields and statement.up_to > large.SMALL:
        own = partial(large.own, fields, SOAK_ROUNDS if soak else 1)
        found.append(Listed("large", own, "random", 2))
        if not soak:  # `make verify` has run them
            found += shared(fields, statement.up_to, config.getoption("--seed"))
    return found


@cache
def exhaustive(soak, field):
    """The larger families of `make soak` are run over GF(2) alone."""

    def shard(complexes, _seed):
        return (Over(K, field) for K in complexes)

    return [
        Listed(
            over(family.name, field),
            partial(shard, family.distinct[start : start + SHARD]),
            "exhaustive",
            turn=-1 - start,
        )
        for family in families(soak and field == 2)
        for start in range(0, len(family.distinct), SHARD)
    ]


def drawn(strategies, fields, count, least=0):
    """Over GF(2) each kind has a domain of its own. Over an odd field the kinds share one.

    `least` raises the count of the simplicial and of the cubical ones.
    """
    found = []
    for field in (field for field in fields if field in FIELDS):
        each = {name: x.map(partial(Over, field=field)) for name, x in strategies.items()}
        if field == 2:
            for name, strategy in each.items():
                found.append(Drawn(name, strategy, max(count, least * (name != "polygonal"))))
        else:
            mixed = st.one_of(*each.values())
            mixed = st.builds(rescaled, RANDOMS, mixed) if field > 3 else mixed
            found.append(Drawn(over("mixed", field), mixed, count))
    return found


def shared(fields, up_to, seed):
    """These do not depend on the seed of the statement, only on that of the run."""

    def made(plans, _seed):
        return (large.shared(*plan, seed) for plan in plans)

    for turn, group in enumerate(large.SHARED, 3):
        family, size, _ = group[0]
        plans = [(family, size, field) for _, _, field in group if field in fields]
        if plans and size <= up_to:
            yield Listed(f"large {family.__name__} {size}", partial(made, plans), "random", turn)


def over(name, field):
    return name if field == 2 else f"{name} mod {field}"

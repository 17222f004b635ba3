"""Turns a statement about one complex into tests: on random complexes of each kind by
Hypothesis, on all the small ones, or on the one that `--complex` names."""

import inspect
import random
import zlib
from dataclasses import dataclass

import pytest
from hypothesis import find, given, seed, settings
from hypothesis import strategies as st

from tripartition.oracle.strategies import ordered_complexes

from .families import SHARD, families

KINDS = ("simplicial", "cubical", "polygonal")
failed = set()  # one witness against a statement is enough


@dataclass
class Domain:
    """Some complexes: a strategy or a list. `evidence` and `name` go into the audit."""

    evidence: str
    name: str
    complexes: object


def domains(config, statement):
    if config.complex is not None:
        return [Domain("file", "this complex", [config.complex])] * statement.on_files(
            config.complex
        )
    strategies = statement.among or {kind: ordered_complexes(kind) for kind in KINDS}
    drawn = [Domain("random", name, strategy) for name, strategy in strategies.items()]
    if statement.among or takes_rng(statement):
        return drawn
    listed = [
        Domain("exhaustive", family.name, family.distinct[start : start + SHARD])
        for family in families(config.getoption("--soak"))
        for start in range(0, len(family.distinct), SHARD)
    ]
    return listed + drawn


def takes_rng(statement):
    return "rng" in inspect.signature(statement).parameters


def never(K):
    return False


def for_all(statement=None, *, among=None, on_files=lambda K: True):
    """Test `statement(K)`, or `statement(K, rng)` if it needs further random choices.

    `among` names strategies to use in place of the general ones. `on_files` says whether the
    statement applies to a user's complex.
    """
    if statement is None:
        return lambda statement: for_all(statement, among=among, on_files=on_files)

    def check(K, rng):
        try:
            statement(K, rng) if takes_rng(statement) else statement(K)
        except Exception as error:
            failed.add(statement)
            error.add_note(f"on the complex {K.names(range(1, len(K)), 40)}")
            raise

    def test(domain, examples):
        if statement in failed:
            pytest.skip("it has failed on other complexes")
        if domain.evidence == "random":
            drawn = given(domain.complexes, st.randoms(use_true_random=True))(check)
            seed(zlib.crc32(statement.__name__.encode()))(examples(drawn))()
        else:
            for K in domain.complexes:
                check(K, random.Random(0))

    statement.among, statement.on_files = among, on_files
    test.statement, test.__doc__ = statement, statement.__doc__
    return test


def refutation(witnesses):
    """Pass by finding a complex on which `witnesses(K)` yields something against a claim.

    On a user's complex there need be nothing. The audit reports what there is.
    """

    def test(domain, record_property):
        if domain.evidence == "file":
            (K,) = domain.complexes
        else:
            K = some_complex(domain.complexes, lambda K: any(witnesses(K)))
        if found := list(witnesses(K)):
            more = f" (and {len(found) - 1:,} more)" if found[1:] else ""
            where = "" if domain.evidence == "file" else f"in {K.names(range(1, len(K)))}, "
            record_property("refuted", where + found[0] + more)

    witnesses.among = {kind: ordered_complexes(kind) for kind in KINDS}
    witnesses.on_files, test.statement = lambda K: True, witnesses
    return test


def some_complex(complexes, condition):
    """The smallest that Hypothesis finds to meet the condition. It raises if it finds none."""
    patient = settings(max_examples=2_000)
    return find(complexes, condition, settings=patient, random=random.Random(0))

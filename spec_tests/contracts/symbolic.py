"""The unknowns of the contracts. Their size comes from the gate, in CONTRACT_SIZE.

CrossHair fills a tuple of fixed length with unknowns, and splits a path only where the code
branches on one. Two settings here use its internals; both change only the time that it takes.
"""

import os

from crosshair import NoTracing, core, realize
from crosshair.libimpl.builtinslib import SymbolicBool, SymbolicBoundedInt

SIZE = int(os.environ["CONTRACT_SIZE"])

Integers = tuple[(int,) * SIZE]
Bits = tuple[(bool,) * SIZE]

# CrossHair also tries arguments with guessed values, which repeats paths and confirms nothing.
core._SIMPLE_PROXIES[bool] = lambda factory: SymbolicBool(factory.varname)
core._SIMPLE_PROXIES[int] = lambda factory: SymbolicBoundedInt(factory.varname, int)


def use_real_sets():
    """For code whose sets hold no unknowns: CrossHair's model of a set is several times slower."""
    del core._PATCH_REGISTRATIONS[set], core._PATCH_REGISTRATIONS[frozenset]


def untraced(helper):
    """Run a helper of the contracts at full speed. It cannot compute with unknowns."""

    def call(*arguments):
        with NoTracing():
            return helper(*arguments)

    return call


@untraced
def first(n, unknowns):
    """The first n of them. Each n is a path."""
    return tuple(unknowns)[: realize(n)]

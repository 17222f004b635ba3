"""Searches for the smallest complex on which another implementation is wrong."""

import random
import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple

from ..cells import Kind
from ..complex import OrderedComplex
from ..errors import InputError
from ..sparse import Progress
from . import generators
from .answer import Answer
from .cases import hard_cases
from .checking import check
from .shrinking import shrink

EXAMPLES = 200
TIMEOUT = 10.0  # seconds for one input
KINDS = tuple(generators.GENERATORS)


class Failure(NamedTuple):
    how: str  # "wrong answer", "unreadable answer", "crash" or "hang"
    detail: str


class Counterexample(AssertionError):
    """`complex` is a minimal input on which the implementation fails."""

    def __init__(self, K: OrderedComplex, failure: Failure) -> None:
        values = "" if K.values is None else f"\nvalues: {list(K.values[1:])}"
        super().__init__(
            f"{failure.how} on {len(K) - 1} cells: {K.names(range(1, len(K)))}\n"
            f"columns: {K.columns()}{values}\n{failure.detail}"
        )
        self.complex, self.failure = K, failure


def fuzz(
    implementation: Callable[[OrderedComplex], Answer],
    *,
    seed: int = 0,
    examples: int = EXAMPLES,
    kinds: Sequence[Kind] = KINDS,
    canonical: bool = False,
    timeout: float = TIMEOUT,
) -> int:
    """Try the hard cases, then random ones, all with filtration values; return how many.

    A wrong answer, an exception or a hang raises an AssertionError with a minimal complex.
    A hang is caught only in Python code on the main thread; `tripartition fuzz` catches any.
    """

    def attempt(K: OrderedComplex) -> Failure | None:
        try:
            with _time_limit(timeout):
                answer = implementation(K)
        except _Hang:
            return Failure("hang", f"no answer within {timeout:g} s")
        except KeyboardInterrupt:
            raise
        except BaseException as error:  # a Rust panic is no Exception
            return Failure("crash", f"{type(error).__name__}: {error}")
        return judge(K, answer, canonical)

    return search(attempt, inputs(seed, examples, kinds, values=True))


def judge(K: OrderedComplex, answer: Answer, canonical: bool) -> Failure | None:
    try:
        verdict = check(K, answer, canonical=canonical)
    except InputError as error:
        return Failure("unreadable answer", str(error))
    return None if verdict else Failure("wrong answer", str(verdict))


def inputs(
    seed: int, examples: int, kinds: Sequence[Kind], values: bool
) -> Iterator[OrderedComplex]:
    if not kinds or not set(kinds) <= set(KINDS) or examples < 0:
        raise InputError(f"give a count from 0, and kinds from {', '.join(KINDS)}")
    pick = random.Random(seed).randrange
    for *_, K in hard_cases():
        if K.kind in kinds and not values:
            yield replace(K, values=None)
        elif K.kind in kinds:
            yield K if K.values else generators.with_values(pick, K)
    for k in range(examples):
        K = generators.ordered(pick, kinds[k % len(kinds)])
        yield generators.with_values(pick, K) if values else K


def search(
    attempt: Callable[[OrderedComplex], Failure | None],
    complexes: Iterator[OrderedComplex],
    progress: Progress = lambda _: None,
) -> int:
    """Count the complexes that pass, or raise the first failure, shrunk to one of its kind."""
    failures: list[Failure] = []

    def fails(K: OrderedComplex) -> bool:
        progress(f"shrinking: {len(K) - 1} cells" if failures else f"case {count}")
        failure = attempt(K)
        if failure is None or (failures and failure.how != failures[0].how):
            return False
        failures.append(failure)
        return True

    count = 0
    for K in complexes:
        count += 1
        if fails(K):
            raise Counterexample(shrink(K, fails), failures[-1])
    return count


class _Hang(BaseException):
    pass


@contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    def expire(*_: object) -> None:
        raise _Hang

    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return
    handler = signal.signal(signal.SIGALRM, expire)
    timer = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, *timer)
        signal.signal(signal.SIGALRM, handler)

"""Gives each statement its complexes, and the spec its implementation."""

import pytest
from hypothesis import settings

from . import subject
from .quantifiers import domains

EXAMPLES, SOAK_EXAMPLES = 40, 250  # for each statement and kind of complex


def pytest_generate_tests(metafunc):
    if statement := getattr(metafunc.function, "statement", None):
        each = domains(metafunc.config, statement)
        # The session scope runs all statements on one domain before the next domain.
        metafunc.parametrize("domain", each, ids=lambda domain: domain.name, scope="session")


@pytest.fixture
def examples(request):
    count = (
        SOAK_EXAMPLES
        if request.config.getoption("--soak")
        else min(EXAMPLES, settings().max_examples)
    )
    return settings(max_examples=count, report_multiple_bugs=False)


@pytest.fixture(autouse=True, scope="session")
def implementation(request):
    subject.implementation = request.config.implementation or subject.implementation

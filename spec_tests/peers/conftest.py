"""The large workloads, built once."""

import pytest

from spec_tests.bench import workloads


@pytest.fixture(scope="session")
def alpha10k():
    return workloads.alpha(10_000)


@pytest.fixture(scope="session")
def cube256():
    return workloads.cube(256, 256)

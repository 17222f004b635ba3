"""A pytest plugin that ends a mutant's endless loop early. mutmut reports it as a timeout.

mutmut's own limit is several times what all of the mutant's tests take together.
"""

import math
import resource
import time

import pytest

SECONDS = 20  # of processor time for one test; the slowest needs about 2


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol():
    soft, hard = resource.getrlimit(resource.RLIMIT_CPU)
    end = math.ceil(time.process_time()) + SECONDS
    if soft != resource.RLIM_INFINITY:
        end = min(end, soft)
    resource.setrlimit(resource.RLIMIT_CPU, (end, hard))
    try:
        return (yield)
    finally:
        resource.setrlimit(resource.RLIMIT_CPU, (soft, hard))

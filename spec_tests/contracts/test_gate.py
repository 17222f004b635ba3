"""The gate fails wherever CrossHair exits with 0 and has confirmed nothing."""

import pytest

from .gate import NotConfirmed, confirm

UNMEETABLE = '''
def contract(n: int) -> bool:
    """
    pre: n < n
    post: __return__
    """
    return True
'''
ENDLESSLY_MANY_PATHS = '''
def contract(n: int) -> bool:
    """post: __return__"""
    return sum(1 for _ in range(n)) >= n
'''
NO_CONTRACT = """
def contract(n: int) -> bool:
    return False
"""


@pytest.mark.parametrize(
    ("source", "message"),
    [
        pytest.param(UNMEETABLE, "Unable to meet precondition", id="unmeetable"),
        pytest.param(ENDLESSLY_MANY_PATHS, "Not confirmed", id="unconfirmed"),
        pytest.param(NO_CONTRACT, "no checkable functions", id="nothing to check"),
    ],
)
def test_gate_fails(source, message, tmp_path):
    (tmp_path / "sample.py").write_text(source)
    with pytest.raises(NotConfirmed, match=message):
        confirm("sample", 0, tmp_path, seconds=1)

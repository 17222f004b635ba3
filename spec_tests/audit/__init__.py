"""One verdict for each claim of the paper, from a run of the tests."""

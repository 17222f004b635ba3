"""Tests of the tests: `make planted` and `make mutants`."""

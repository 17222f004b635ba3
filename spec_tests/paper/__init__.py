"""The spec: one test for each statement of the paper, in the paper's order."""

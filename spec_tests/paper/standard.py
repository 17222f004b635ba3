"""The standard reduction, which stops at the pivot. The spec must fail it:

make audit IMPL=spec_tests.paper.standard:reduce
"""

import numpy as np


def reduce(D):
    R, U = np.array(D, bool), np.identity(len(D), bool)
    column_with_low = {}
    for j in range(len(D)):
        while R[:, j].any() and (l := column_with_low.setdefault(R[:, j].nonzero()[0][-1], j)) < j:
            R[:, j] ^= R[:, l]
            U[:, j] ^= U[:, l]
    return R, U

"""The paper's definitions over GF(2), by rank. Nothing here comes from the package.

A complex is anything with `dims` and `boundaries`, a cell is an index, and a chain is a set.
`among` restricts a definition to a prefix K_ℓ, or to the cells K \\ L of a pair.
"""

from functools import lru_cache

# Linear algebra


def total(vectors):
    """The sum of some chains: the cells in an odd number of them."""
    result = frozenset()
    for vector in vectors:
        result = result.symmetric_difference(vector)
    return result


def new_directions(vectors):
    """For each vector, whether it is outside the span of those before it."""
    basis = {}
    for vector in vectors:
        x = sum(1 << i for i in vector)
        while x & -x in basis:
            x ^= basis[x & -x]
        if x:
            basis[x & -x] = x
        yield x != 0


def rank(vectors):
    return sum(new_directions(vectors))


def independent(vectors):
    return all(new_directions(vectors))


def in_span(vector, vectors):
    *_, outside = new_directions([*vectors, vector])
    return not outside


def same_span(these, those):
    return rank(these) == rank(those) == rank([*these, *those])


def summands(vector, basis):
    """The keys of the one set of vectors in `basis`, a dict, whose sum is `vector`."""
    rows = [(frozenset(v), frozenset([key])) for key, v in basis.items()]
    rest, keys = frozenset(vector), frozenset()
    while rows:
        v, names = rows.pop()
        assert v, "the vectors are dependent, so the sum is not unique"
        i = min(v)
        rows = [(w ^ v, more ^ names) if i in w else (w, more) for w, more in rows]
        if i in rest:
            rest, keys = rest ^ v, keys ^ names
    assert not rest, "the vector is not in the span"
    return keys


def rank_modulo(q, columns):
    """The rank over GF(q), for a prime q, of some lists of integers."""
    rest, count = [[x % q for x in c] for c in columns], 0
    while rest := list(filter(any, rest)):
        first, count = rest.pop(), count + 1
        i = next(i for i, x in enumerate(first) if x)
        for k, c in enumerate(rest):
            if c[i]:
                rest[k] = [(x * first[i] - y * c[i]) % q for x, y in zip(c, first, strict=True)]
    return count


# Homology and cohomology (section 2)


def cells(K, p, among=None):
    return [j for j in among_or_all(K, among) if K.dims[j] == p]


def among_or_all(K, among):
    return range(len(K.dims)) if among is None else among


def columns(K, chosen, among=None):
    """The boundary of each chosen cell."""
    return _restricted(K.boundaries, chosen, among)


def rows(K, chosen, among=None):
    """The coboundary of each chosen cell."""
    return _restricted(_cofacets(K.boundaries), chosen, among)


def _restricted(lists, chosen, among):
    return [lists[j] if among is None else [i for i in lists[j] if i in among] for j in chosen]


@lru_cache(8)
def _cofacets(boundaries):
    cofacets = [[] for _ in boundaries]
    for j, facets in enumerate(boundaries):
        for i in facets:
            cofacets[i].append(j)
    return cofacets


def boundary(K, chain):
    return total(columns(K, chain))


def coboundary(K, cochain):
    return total(rows(K, cochain))


def boundaries(K, p, among=None):
    """Generators of B_p."""
    return columns(K, cells(K, p + 1, among), among)


def coboundaries(K, p, among=None):
    """Generators of B^p."""
    return rows(K, cells(K, p - 1, among), among)


def cycle_rank(K, p, among=None):
    """The rank of Z_p, the kernel of ∂."""
    return len(cells(K, p, among)) - rank(boundaries(K, p - 1, among))


def cocycle_rank(K, p, among=None):
    """The rank of Z^p, the kernel of δ."""
    return len(cells(K, p, among)) - rank(coboundaries(K, p + 1, among))


def reduced_betti(K, p, among=None):
    return cycle_rank(K, p, among) - rank(boundaries(K, p, among))


def reduced_cobetti(K, p, among=None):
    return cocycle_rank(K, p, among) - rank(coboundaries(K, p, among))


def low(K, j):
    """The last row i such that, from row i down, column j is no sum of earlier ones; or None."""
    chosen = cells(K, K.dims[j], range(j + 1))
    for i in reversed(cells(K, K.dims[j] - 1, range(j))):
        *earlier, column = columns(K, chosen, range(i, j))
        if not in_span(column, earlier):
            return i
    return None


def pairs(K):
    return sorted((low(K, j), j) for p in set(K.dims) for j in tree(K, p))


# Trees and cotrees (section 3)


def is_tree(K, chosen):
    """It contains no cycle but the empty one."""
    return independent(columns(K, chosen))


def is_cotree(K, chosen):
    """It contains no cocycle but the empty one."""
    return independent(rows(K, chosen))


def is_maximal(is_acyclic, K, p, chosen):
    """A p-tree or p-cotree that no further p-cell can join."""
    others = set(cells(K, p)) - chosen
    return (
        chosen <= set(cells(K, p))
        and is_acyclic(K, chosen)
        and not any(is_acyclic(K, chosen | {j}) for j in others)
    )


def greedy(ordered, vectors):
    """The cells whose vector is no sum of the vectors of earlier cells."""
    return frozenset(j for j, new in zip(ordered, new_directions(vectors), strict=True) if new)


def tri_partition(K, ordered, among=None):
    """A_p, A^p and E_p for this order of the p-cells."""
    A = greedy(ordered, columns(K, ordered, among))
    coA = greedy(ordered[::-1], rows(K, ordered[::-1], among))
    return A, coA, frozenset(ordered) - A - coA


def tree(K, p, among=None):
    return tri_partition(K, cells(K, p, among), among)[0]


def cotree(K, p, among=None):
    return tri_partition(K, cells(K, p, among), among)[1]


def leftover(K, p, among=None):
    return tri_partition(K, cells(K, p, among), among)[2]


# Canonical vectors (section 4)


@lru_cache(4096)
def canonical_cycle(K, j):
    """z_p(σ_j): the one cycle in A_p ∪ {σ_j}."""
    A = tree(K, K.dims[j])
    return summands(boundary(K, [j]), {k: boundary(K, [k]) for k in A}) | {j}


@lru_cache(4096)
def canonical_cocycle(K, i):
    """z^p(σ_i): the one cocycle in A^p ∪ {σ_i}."""
    coA = cotree(K, K.dims[i])
    return summands(coboundary(K, [i]), {k: coboundary(K, [k]) for k in coA}) | {i}


def canonical_chain(K, j):
    """c_p(σ_j): the one chain in the tree of K_j that holds σ_j and whose boundary is a sum of
    canonical cycles of cells that are unpaired in K_{j-1}."""
    p, before = K.dims[j], range(j)
    A = tree(K, p, before)
    basis = {k: boundary(K, [k]) for k in A}
    basis |= {k: canonical_cycle(K, k) for k in leftover(K, p - 1, before)}
    return summands(boundary(K, [j]), basis) & A | {j}


def canonical_cochain(K, i):
    """c^p(σ_i): the same from the other end, with the cells unpaired in (K, K_i)."""
    p, after = K.dims[i], range(i + 1, len(K.dims))
    coA = cotree(K, p, after)
    basis = {k: coboundary(K, [k]) for k in coA}
    basis |= {k: canonical_cocycle(K, k) for k in leftover(K, p + 1, after)}
    return summands(coboundary(K, [i]), basis) & coA | {i}


# Matroids (appendix A)


def are_bases_of_a_matroid(family):
    """The exchange property for maximal sets."""
    return bool(family) and all(
        any(F - {a} | {b} in family for b in G - F) for F in family for G in family for a in F - G
    )

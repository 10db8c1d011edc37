"""Seeded choices that are the same in every release and on every platform, since links depend on them."""

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.networks.validation import MAX_SEED, Indices, States, state_dtype, within_limit

# Never change these. With stream 3, seed 0 needs the whole diameter on the paper's three chains.
_TREE, _START = 1, 3


def random_start(n: int, k: int, seed: int) -> States:
    """A random configuration. A longer one from the same seed begins with the shorter one."""
    return _below(k, n, seed, _START).astype(state_dtype(k))


def random_starts(count: int, n: int, k: int, seed: int) -> States:
    """`count` random configurations, one per column."""
    return np.ascontiguousarray(random_start(count * n, k, seed).reshape(count, n).T)


def random_hosts(cliques: int, q: int, seed: int) -> Indices:
    """For each clique, one of the automata that exist before it."""
    return _below(1 + q * np.arange(cliques), cliques, seed, _TREE)


def _below(bound: ArrayLike, count: int, seed: int, stream: int) -> Indices:
    # NumPy keeps the raw stream stable, but not Generator's methods. The bias of % is under 10⁻¹².
    raw = np.random.PCG64([stream, within_limit("seed", seed, 0, MAX_SEED)]).random_raw(count)
    return (raw % np.asarray(bound, dtype=np.uint64)).astype(np.intp)

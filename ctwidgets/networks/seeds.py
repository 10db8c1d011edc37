"""Seeded choices that are the same in every release and on every platform, since links depend on them."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.networks.arrays import Indices, States, state_dtype

# Never change these, nor the 5 of chances.py.
# With stream 3, seed 0 needs the whole diameter on the paper's three chains.
_TREE, _START, _SAMPLE = 1, 3, 4


def random_start(n: int, k: int, seed: int) -> States:
    """A random configuration. A longer one from the same seed begins with the shorter one."""
    return _below(k, n, seed, _START).astype(state_dtype(k))


def random_starts(count: int, n: int, k: int, seed: int) -> States:
    """`count` random configurations, one per column."""
    return np.ascontiguousarray(random_start(count * n, k, seed).reshape(count, n).T)


def sample_batches(count: int, n: int, k: int, seed: int, cells: int) -> Iterator[States]:
    """`count` random configurations as columns, about `cells` values at a time, which changes none."""
    stream = np.random.PCG64([_SAMPLE, seed])
    width = 64 * max(1, cells // (64 * n)) if k == 2 else max(1, cells // (8 * n))
    for first in range(0, count, width):
        size = min(width, count - first)
        if k == 2:  # each random word serves one automaton in 64 starts
            words = np.ascontiguousarray(stream.random_raw((-(-size // 64), n)).T, "<u8")
            yield np.unpackbits(words.view(np.uint8), axis=1, count=size)
        else:
            yield np.ascontiguousarray((stream.random_raw((size, n)) % np.uint64(k)).T, state_dtype(k))


def starts_with_ones(counts: Indices, n: int) -> States:
    """One column for each of `counts`, with that many 1s in random places."""
    ranks = np.random.PCG64([_SAMPLE, 0, 1]).random_raw((len(counts), n)).argsort(axis=1)
    return np.ascontiguousarray((ranks < counts[:, None]).T, np.uint8)


def random_hosts(cliques: int, q: int, seed: int) -> Indices:
    """For each clique, one of the automata that exist before it."""
    return _below(1 + q * np.arange(cliques), cliques, seed, _TREE)


def _below(bound: ArrayLike, count: int, seed: int, stream: int) -> Indices:
    # NumPy keeps the raw stream stable, but not Generator's methods. The bias of % is under 10⁻¹².
    raw = np.random.PCG64([stream, seed]).random_raw(count)
    return (raw % np.asarray(bound, dtype=np.uint64)).astype(np.intp)

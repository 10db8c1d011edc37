"""The step of a thin tree such as a chain, whose runs are the longest.

All the inputs of an automaton then have nearby numbers, so a step adds up a few shifted copies of the row.
"""

from functools import cached_property

import numpy as np

from ctwidgets.networks.arrays import Indices, States
from ctwidgets.networks.bit_rows import as_integer

_MOST_ENTRIES = 70_000  # beyond this, stepping clique by clique is quicker


class Band:
    """`cliques` has a row for each clique, in rising order."""

    def __init__(self, cliques: Indices, n: int, reach: int) -> None:
        self.reach = reach
        # Row i is 255 where an automaton reads the one that is i − reach places on, and 0 elsewhere.
        self._reads = np.zeros((2 * reach + 1, n), np.uint8)
        self._reads[reach + cliques[:, :, None] - cliques[:, None, :], cliques[:, None, :]] = 255

    def sums(self, x: States) -> States:
        """What each automaton's inputs add up to, modulo 256."""
        padded = np.zeros(len(x) + 2 * self.reach, np.uint8)
        padded[self.reach : -self.reach] = x
        shifted = np.ndarray(self._reads.shape, np.uint8, padded, strides=(1, 1))
        return np.asarray(np.add.reduce(shifted & self._reads, 0, np.uint8))

    def step_bits(self, row: int) -> int:
        """The step for k = 2, on a row of bit_rows.py."""
        total = row
        for distance, linked in self._links:
            total ^= ((row >> distance) & linked) ^ ((row & linked) << distance)
        return total

    @cached_property
    def _links(self) -> list[tuple[int, int]]:
        """For each distance, the automata that have a neighbour so many places on."""
        distances = range(1, self.reach + 1)
        return [(distance, as_integer(self._reads[self.reach + distance])) for distance in distances]


def band_of(hosts: Indices, q: int) -> Band | None:
    """None unless the tree, in which each clique adds `q` automata, is thin and small."""
    n = 1 + len(hosts) * q
    if not 1 < n <= _MOST_ENTRIES:
        return None
    cliques = clique_rows(hosts, q)
    reach = int((cliques[:, -1] - hosts).max())
    return Band(cliques, n, reach) if (2 * reach + 1) * n <= _MOST_ENTRIES else None


def clique_rows(hosts: Indices, q: int) -> Indices:
    """One row per clique: its host, then the automata that it adds."""
    return np.column_stack([hosts, np.arange(1, 1 + len(hosts) * q).reshape(-1, q)])

"""One step of the induction that proves Theorems 1 and 3."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.arrays import Indices
from ctwidgets.networks.distances import distance_rows
from ctwidgets.networks.process import Process

_MOST_RADII = 4


class Routes(NamedTuple):
    """Those of an automaton's inputs that hold one starting value, by how far they are from it."""

    nearer: Indices  # in a clique tree, exactly one neighbour
    as_near: Indices  # the automaton itself, and the rest of that neighbour's clique
    farther: Indices  # its other cliques, each of them whole


class Induction(NamedTuple):
    """An automaton adds up its `neighbours`, itself first. Each holds the sum over its ball of `radius`."""

    neighbours: Indices
    rows: NDArray[np.int16]  # for each neighbour, its distance from every automaton
    distances: Indices  # from the automaton
    radius: int

    @property
    def balls(self) -> NDArray[np.bool_]:
        """One row for each neighbour."""
        return self.rows <= self.radius

    @property
    def counts(self) -> Indices:
        """How often the update counts each automaton's starting value."""
        return np.asarray(self.balls.sum(axis=0))

    def miscounted(self, k: int) -> Indices:
        """The automata in the next ball whose count is not 1 modulo `k`."""
        return np.flatnonzero(self.counts % k != (self.distances <= self.radius + 1))

    def routes_of(self, source: int) -> Routes:
        has_it = self.rows[:, source] <= self.radius
        side = np.sign(self.rows[:, source] - self.distances[source])
        return Routes(*(self.neighbours[has_it & (side == sign)] for sign in (-1, 0, 1)))


def induction(net: Process, automaton: int, radius: int) -> Induction:
    """The update of `automaton` that takes it from step `radius` to the next."""
    return Induction(*_surroundings(net, automaton), radius)


@lru_cache(maxsize=1)
def _surroundings(net: Process, automaton: int) -> tuple[Indices, NDArray[np.int16], Indices]:
    distances = net.distances_to(automaton)
    neighbours = np.concatenate([[automaton], np.flatnonzero(distances == 1)])
    return neighbours, distance_rows(net, neighbours), distances


def first_failure(net: Process, automata: Sequence[int]) -> tuple[int, int] | None:
    """The first automaton and radius, among `automata`, at which some count is not 1 modulo k."""
    for radius in range(1, _MOST_RADII):
        for automaton in automata:
            if induction(net, automaton, radius).miscounted(net.k).size:
                return automaton, radius
    return None

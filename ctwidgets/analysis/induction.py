"""One step of the induction that proves Theorems 1 and 3."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.distances import distance_rows
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import Indices

_MOST_RADII = 4


class Induction(NamedTuple):
    """An automaton adds up its `neighbours`, itself first. Each holds the sum over one of the `balls`."""

    neighbours: Indices
    balls: NDArray[np.bool_]  # one row per neighbour
    distances: Indices  # from the automaton

    @property
    def counts(self) -> Indices:
        """How often the update counts each automaton's starting value."""
        return np.asarray(self.balls.sum(axis=0))


def induction(net: AutomataNetwork, automaton: int, radius: int) -> Induction:
    """The update of `automaton` that takes it from step `radius` to the next."""
    neighbours, rows, distances = _around(net, automaton)
    return Induction(neighbours, rows <= radius, distances)


@lru_cache(maxsize=1)
def _around(net: AutomataNetwork, automaton: int) -> tuple[Indices, NDArray[np.int16], Indices]:
    distances = net.distances_to(automaton)
    neighbours = np.concatenate([[automaton], np.flatnonzero(distances == 1)])
    return neighbours, distance_rows(net, neighbours), distances


def first_failure(net: AutomataNetwork, automata: Sequence[int]) -> tuple[int, int] | None:
    """The first automaton and radius, among `automata`, at which some count is not 1 modulo k."""
    for radius in range(1, _MOST_RADII):
        for automaton in automata:
            step = induction(net, automaton, radius)
            if (step.counts % net.k != (step.distances <= radius + 1)).any():
                return automaton, radius
    return None

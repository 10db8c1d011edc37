"""How many steps a starting value needs to reach an automaton."""

import numpy as np

from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import Indices

UNREACHABLE = 2**31 - 1


def distances_to(net: AutomataNetwork, target: int) -> Indices:
    """For each automaton, the length of a shortest path from it to `target` in the interaction digraph."""
    if isinstance(net, CliqueTree):
        return net._distances(target)
    assert isinstance(net, Synchroniser)
    distances = np.full(net.n, UNREACHABLE, np.intp)
    size = net.base.n
    inside = distances_to(net.base, target if target < size else net.leader)
    distances[:size] = np.minimum(inside + (target >= size), UNREACHABLE)
    distances[target] = 0
    return distances

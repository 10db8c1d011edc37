"""How many steps a starting value needs to reach an automaton."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.search import UNREACHABLE, adjacency, breadth_first
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import Indices


def distances_to(net: AutomataNetwork, target: int) -> Indices:
    """For each automaton, the length of a shortest path from it to `target` in the interaction digraph."""
    if isinstance(net, CliqueTree):
        return net._distances(target)
    if not isinstance(net, Synchroniser):
        return breadth_first(_inputs(net), target)
    distances = np.full(net.n, UNREACHABLE, np.intp)
    size = net.base.n
    inside = distances_to(net.base, target if target < size else net.leader)
    distances[:size] = np.minimum(inside + (target >= size), UNREACHABLE)
    distances[target] = 0
    return distances


def distance_rows(net: AutomataNetwork, targets: Indices) -> NDArray[np.int16]:
    """`distances_to` for each of `targets`, in a network of dashboard size. Unreachable is 32,767."""
    if not isinstance(net, CliqueTree) or len(targets) < 50:
        return np.array([np.minimum(distances_to(net, v), 2**15 - 1) for v in targets.tolist()], np.int16)
    q, matrix = net._q, np.zeros((net.n, net.n), np.int16)
    for clique, host in enumerate(net.hosts):  # a new clique is one step farther than its host
        first = 1 + clique * q
        matrix[first : first + q, :first] = row = matrix[host, :first] + 1
        matrix[:first, first : first + q] = row[:, None]
        matrix[first : first + q, first : first + q] = ~np.eye(q, dtype=bool)
    return matrix[targets]


@lru_cache(maxsize=2)
def _inputs(net: AutomataNetwork) -> list[list[int]]:
    return adjacency(net.n, net._arcs())

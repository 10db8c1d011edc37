"""Breadth-first search on plain lists."""

import numpy as np

from ctwidgets.networks.arrays import Indices

UNREACHABLE = 2**31 - 1


def distances_from(neighbours: list[list[int]], source: int) -> Indices:
    distances = [UNREACHABLE] * len(neighbours)
    distances[source], queue = 0, [source]
    for v in queue:
        for u in neighbours[v]:
            if distances[u] == UNREACHABLE:
                distances[u] = distances[v] + 1
                queue.append(u)
    return np.array(distances, np.intp)


def distances_from_an_end(neighbours: list[list[int]]) -> Indices:
    """The distances from the automaton farthest from 0, which in a tree ends a longest path."""
    return distances_from(neighbours, int(distances_from(neighbours, 0).argmax()))


def input_lists(n: int, arcs: Indices) -> list[list[int]]:
    """For each automaton, those with an arc to it."""
    inputs: list[list[int]] = [[] for _ in range(n)]
    for u, v in arcs.tolist():
        inputs[v].append(u)
    return inputs

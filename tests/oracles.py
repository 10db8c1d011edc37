"""Slow, obvious answers that share no code with the package, and strategies for inputs."""

from itertools import combinations, product

import networkx as nx
import numpy as np
from hypothesis import strategies as st

import ctwidgets as ct

SHAPES = ["chain", "caterpillar", "random", "balanced", "star"]


@st.composite
def trees(draw, max_cliques=8, max_k=6, max_m=3):
    k, m = draw(st.integers(2, max_k)), draw(st.integers(1, max_m))
    count = draw(st.integers(0, max_cliques))
    return ct.CliqueTree([draw(st.integers(0, c * k * m)) for c in range(count)], k, m)


def starts(net):
    return st.lists(st.integers(0, net.k - 1), min_size=net.n, max_size=net.n)


def graph_of(tree):
    q = tree.k * tree.m
    graph = nx.empty_graph(tree.n)
    for c, host in enumerate(tree.hosts):
        graph.add_edges_from(combinations([host, *range(1 + c * q, 1 + (c + 1) * q)], 2))
    return graph


def distance_matrix(tree):
    return nx.floyd_warshall_numpy(graph_of(tree), nodelist=range(tree.n)).astype(int)


def ball_sums(tree, x, steps):
    """The ball theorem: after r steps each automaton holds the sum of the starts within distance r."""
    distances = distance_matrix(tree)
    return np.array([(distances <= r) @ np.asarray(x, int) % tree.k for r in range(steps + 1)])


def all_configurations(net):
    return np.array(list(product(range(net.k), repeat=net.n)))


def orbit(net, x):
    """The steps before the attractor, and the attractor."""
    seen, x = [], tuple(int(v) for v in x)
    while x not in seen:
        seen.append(x)
        x = tuple(net.step(x).tolist())
    return seen.index(x), seen[seen.index(x) :]

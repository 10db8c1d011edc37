"""Slow, obvious answers found by brute force or networkx, and strategies for inputs."""

from itertools import combinations, product

import chardet
import networkx as nx
import numpy as np
from hypothesis import strategies as st

import ctwidgets as ct
from ctwidgets.networks.kinds.synchroniser import Synchroniser

HAS_OLD_CHARDET = (
    int(chardet.__version__.split(".")[0]) < 7
)  # as in Colab. Each of its guesses gets a warning.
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


def fates(net):
    """For every start, the set of configurations on its attractor."""
    everything = all_configurations(net)
    after = dict(zip(map(tuple, everything.tolist()), map(tuple, net.step(everything).tolist()), strict=True))
    graph = nx.DiGraph(after.items())
    cycles = map(frozenset, nx.attracting_components(graph))
    return {start: cycle for cycle in cycles for start in {*cycle, *nx.ancestors(graph, min(cycle))}}


@st.composite
def graphs(draw, max_n=5):
    n = draw(st.integers(1, max_n))
    graph = nx.empty_graph(n, draw(st.sampled_from([nx.Graph, nx.DiGraph])))
    graph.add_edges_from(draw(st.lists(st.tuples(*[st.integers(0, n - 1)] * 2), max_size=12)))
    return graph


@st.composite
def formulas(draw, names, k):
    """An expression, and the same function in Python's own syntax."""
    leaves = st.sampled_from([*names, *map(str, range(k))]).map(lambda word: (word, word))
    binary = [
        ("& and ∧", "min({}, {})"),
        ("| OR ∨", "max({}, {})"),
        ("^ xor ⊕ +", f"(({{}} + {{}}) % {k})"),
        ("-", f"(({{}} - {{}}) % {k})"),
        ("* ·", f"({{}} * {{}} % {k})"),
    ]

    def grown(inner):
        signs = st.sampled_from([(sign, python) for signs, python in binary for sign in signs.split()])
        negation = st.sampled_from(["!", "¬", "not "])
        return st.builds(
            lambda a, op, b: (f"({a[0]} {op[0]} {b[0]})", op[1].format(a[1], b[1])), inner, signs, inner
        ) | st.builds(lambda sign, a: (sign + a[0], f"({k - 1} - {a[1]})"), negation, inner)

    return draw(st.recursive(leaves, grown, max_leaves=6))


@st.composite
def rule_networks(draw, alphabets=(2, 3), names=("a", "b", "c", "d")):
    k, names = draw(st.sampled_from(alphabets)), names[: draw(st.integers(1, len(names)))]
    return ct.rule_network({name: draw(formulas(names, k))[0] for name in names}, k)


@st.composite
def small_networks(draw):
    """Every kind of network, with at most a few thousand configurations."""
    k = draw(st.sampled_from([2, 3, 4, 6]))
    net = draw(
        trees(max_cliques=2, max_k=3, max_m=1)
        | trees(max_cliques=1, max_k=4, max_m=1)
        | graphs({2: 7, 3: 5, 4: 4, 6: 3}[k]).map(lambda graph: ct.sum_network(graph, k))
        | rule_networks((2, 3, 4))
    )
    if draw(st.booleans()):  # unchecked, so that most of these fail
        net = Synchroniser.checked(net, draw(st.permutations(range(net.k))), draw(st.integers(0, 1)))
    if draw(st.integers(0, 3)) == 0:
        order, cut = draw(st.permutations(range(net.n))), draw(st.integers(1, net.n))
        net = ct.sequential(net, [order[i : i + cut] for i in range(0, net.n, cut)])
    return net

"""Changes to a network's graph, kept as a list so that they can be undone, saved and put in a link."""

from functools import lru_cache
from itertools import combinations
from typing import Any

import numpy as np

from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.validation import MAX_N, LimitError, one_of, shown, whole_number

# ("clique", host, automata added) hangs a clique. ("edge", u, v) adds an edge, or removes one that is there.
Edit = tuple[str, int, int]

MAX_ARCS = 200_000  # of a graph on the dashboard that is no regular clique tree
MAX_EDITS = 5_000


def checked_edits(edits: Any) -> tuple[Edit, ...]:
    checked = []
    for kind, a, b in triples("edits", edits, '("clique", 0, 2) or ("edge", 1, 4)'):
        kind = one_of("An edit", kind, ("clique", "edge"))
        second = whole_number("A clique’s size", b, 1, MAX_N) if kind == "clique" else _automaton(b)
        checked.append((kind, _automaton(a), second))
    return tuple(checked)


def triples(name: str, items: Any, example: str) -> list[tuple[Any, Any, Any]]:
    if not isinstance(items, list | tuple) or not all(
        isinstance(i, list | tuple) and len(i) == 3 for i in items
    ):
        raise ValueError(f"{name} must be a list of items such as {example}, not {shown(items)}.")
    if len(items) > MAX_EDITS:
        raise LimitError(f"There is a limit of {MAX_EDITS:,} {name}.")
    return [(a, b, c) for a, b, c in items]


def added_by(edits: tuple[Edit, ...]) -> int:
    return sum(size for kind, _, size in edits if kind == "clique")


def check_arcs(arcs: int) -> None:
    if arcs > MAX_ARCS:
        raise LimitError(
            f"The dashboard is limited to {MAX_ARCS:,} arcs in an edited or loaded graph, and "
            f"this one has {arcs:,}."
        )


@lru_cache(maxsize=4)
def edited(net: AutomataNetwork, edits: tuple[Edit, ...]) -> AutomataNetwork:
    """`net` after `edits`. Changing an edge keeps the layout."""
    if not edits:
        return net
    if not isinstance(net, CliqueTree | SumNetwork):
        raise ValueError(
            "Cliques and edges belong to the sum rule. Change this network’s local functions instead."
        )
    n = net.n
    for kind, a, b in edits:
        if (last := max(a, b) if kind == "edge" else a) >= n:
            raise ValueError(f"An edit names automaton {last + 1:,}, but the graph has only {n:,}.")
        if kind == "edge" and a == b:
            raise ValueError("An edge needs two different automata. Each one reads itself already.")
        n += b if kind == "clique" else 0
    grown = _grown(net, [(host, size) for kind, host, size in edits if kind == "clique"])
    pairs = [(u, v) for kind, u, v in edits if kind == "edge"]
    if not pairs:
        return grown
    check_arcs(grown._arc_count)
    arcs = set(map(tuple, grown._arcs().tolist()))
    one_way = isinstance(net, SumNetwork) and len(net._one_way) > 0
    for u, v in pairs:
        arcs ^= {(u, v)} if one_way else {(u, v), (v, u)}
    return SumNetwork(n, sorted(arcs), net.k, directed=True, names=grown.names, like=grown)


def _grown(net: CliqueTree | SumNetwork, cliques: list[tuple[int, int]]) -> CliqueTree | SumNetwork:
    if not cliques:
        return net
    if isinstance(net, CliqueTree) and all(size == net._q for _, size in cliques):
        return CliqueTree([*net.hosts, *(host for host, _ in cliques)], net.k, net.m)
    check_arcs(net._arc_count + sum(size * (size + 2) for _, size in cliques))
    n = net.n
    edges: list[tuple[int, int]] = []
    for host, size in cliques:
        edges += combinations([host, *range(n, n + size)], 2)
        n += size
    arcs = np.concatenate([net._arcs(), edges, np.fliplr(edges)])
    return SumNetwork(n, arcs, net.k, directed=True, names=net._names_with(n - net.n))


def _automaton(value: Any) -> int:
    return whole_number("An automaton", value, 0, MAX_N)

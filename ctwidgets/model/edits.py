"""Changes to a network's graph, kept as a list so that they can be undone, saved and put in a link."""

from functools import lru_cache
from typing import Any

from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import MAX_N, LimitError, brief_repr, one_of, whole_number, within_limit

# ("clique", host, automata added) hangs a clique. ("edge", u, v) adds an edge, or removes one that is there.
Edit = tuple[str, int, int]

MAX_ARCS = 200_000  # of a graph on a page, unless it is a tree given by its hosts
MAX_EDITS = 5_000


def check_edits(edits: Any) -> tuple[Edit, ...]:
    checked = []
    for kind, first, second in check_triples("edits", edits, '("clique", 0, 2) or ("edge", 1, 4)'):
        first = whole_number("An automaton", first, 0, MAX_N)
        if one_of("An edit", kind, ("clique", "edge")) == "clique":
            checked.append((kind, first, within_limit("A clique’s size", second, 1, MAX_N)))
        else:
            checked.append((kind, first, whole_number("An automaton", second, 0, MAX_N)))
    return tuple(checked)


def check_triples(name: str, items: Any, example: str) -> list[tuple[Any, Any, Any]]:
    is_list = isinstance(items, list | tuple)
    if not (is_list and all(isinstance(item, list | tuple) and len(item) == 3 for item in items)):
        raise ValueError(f"{name} must be a list of items such as {example}, not {brief_repr(items)}.")
    if len(items) > MAX_EDITS:
        raise LimitError(f"There is a limit of {MAX_EDITS:,} {name}.")
    return [(a, b, c) for a, b, c in items]


def count_added(edits: tuple[Edit, ...]) -> int:
    """How many automata the edits add."""
    return sum(size for kind, _, size in edits if kind == "clique")


def check_arc_limit(arcs: int) -> None:
    if arcs > MAX_ARCS:
        raise LimitError(
            f"The dashboard is limited to {MAX_ARCS:,} arcs in an edited or loaded graph, and "
            f"this one has {arcs:,}."
        )


@lru_cache(maxsize=4)
def apply_edits(net: AutomataNetwork, edits: tuple[Edit, ...]) -> AutomataNetwork:
    """`net` after `edits`. Changing an edge keeps the layout."""
    _check_automata(edits, net.n)
    cliques = [(host, size) for kind, host, size in edits if kind == "clique"]
    pairs = [(u, v) for kind, u, v in edits if kind == "edge"]
    plan = net.tree_plan
    keeps_plan = plan is not None and not pairs and all(size == plan.m * net.k for _, size in cliques)
    if edits and net.is_sum_graph and not keeps_plan:
        check_arc_limit(net.arc_count + sum(size * (size + 2) for _, size in cliques))
    if cliques:
        net = net.with_cliques(cliques)
    if pairs:
        net = net.with_edges_toggled(pairs)
    return net


def _check_automata(edits: tuple[Edit, ...], n: int) -> None:
    """Each edit may name only the automata that exist by then."""
    for kind, first, second in edits:
        highest = max(first, second) if kind == "edge" else first
        if highest >= n:
            raise ValueError(f"An edit names automaton {highest + 1:,}, but the graph has only {n:,}.")
        if kind == "clique":
            n += second
        elif first == second:
            raise ValueError("An edge needs two different automata. Each one reads itself already.")

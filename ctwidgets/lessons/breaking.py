"""Lesson 5: breaking it."""

from typing import Any

import networkx as nx

from ctwidgets.analysis.convergence import settle
from ctwidgets.analysis.problems.parity import decides_parity
from ctwidgets.lessons.marking import advice, called, demand, every_start, exercise, predicted, start_for
from ctwidgets.model.edits import apply_edits
from ctwidgets.networks.kinds.clique_tree import clique_tree
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.kinds.sequential import sequential
from ctwidgets.networks.kinds.sums import sum_network
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.search import input_lists
from ctwidgets.networks.validation import brief_repr

_CHAIN = clique_tree(7)
_BROKEN = apply_edits(_CHAIN, (("edge", 0, 6),))


@exercise("5.a")
def _extra_edge(guess: Any) -> str:
    return predicted(
        guess, bool(decides_parity(_BROKEN)), "Two automata now add up an even number of values."
    )


@exercise("5.1")
def _survivors(answer: Any) -> str:
    if not isinstance(answer, list | tuple | set) or any(isinstance(x, int) for x in answer):
        raise ValueError("give a list of starts, each a list of 7 values.")
    given, starts = [start_for(_BROKEN, x) for x in answer], every_start(_BROKEN)
    for x in starts:
        if (works := _ends_on(_BROKEN, x, sum(x) % 2)) and x not in given:
            raise ValueError(f"{x} ends on its parity, and is missing.")
        if not works and x in given:
            raise ValueError(
                f"{x} does not rest on its parity: it keeps coming back to {settle(_BROKEN, x)[1].tolist()}."
            )
    good = len(set(map(tuple, given)))
    return f"That is all: {len(starts) - good} of the {len(starts)} starts are counterexamples."


@exercise("5.2")
def _fault(function: Any) -> str:
    tree = clique_tree(7, 3)
    for x in every_start(tree)[::97]:
        for t, v, value in ((1, 0, 0), (1, 5, 2), (3, 2, 1)):
            state = tree.run(x, t)[-1]
            old, state[v] = int(state[v]), value
            case, right = f"x = {x}, old = {old}, new = {value}", int(settle(tree, state)[1][0])
            if (given := called(function, list(x), old, value, on=case)) != right:
                raise ValueError(
                    f"for {case} you give {brief_repr(given)}, but it ends on {right}. "
                    f"{advice(given, right, 3, 'A step keeps the sum.')}"
                )
    return "The network forgets the fault’s time and place, but never its size."


@exercise("5.b")
def _in_turn(guess: Any) -> str:
    after = sequential(clique_tree(3)).step([0, 1, 0]).tolist()
    return predicted(guess, after, "x2 reads the new x1, and x3 reads both new values.")


@exercise("5.3")
def _undone(function: Any) -> str:
    net = sequential(clique_tree(3))
    for x in every_start(net):
        y = net.step(x).tolist()
        if (given := called(function, list(y), on=str(y))) != x:
            raise ValueError(f"{y} came from {x}, not from {brief_repr(given)}. Undo the last update first.")
    return "Since each step can be undone, no two runs ever merge, so they cannot all reach two fixed points."


@exercise("5.4")
def _exception(graph: Any) -> str:
    if not isinstance(graph, nx.Graph) or graph.is_directed() or len(graph) != 7:
        raise ValueError("give an undirected networkx graph with 7 nodes.")
    net = sum_network(graph)
    demand(decides_parity(net), "Search nx.graph_atlas_g().")
    if net.is_clique_tree:
        raise ValueError("that one decides parity, but it is a clique tree. Keep searching.")
    return f"It has {graph.number_of_edges()} edges, decides parity, and is no clique tree."


@exercise("5.5")
def _density(answer: Any) -> str:
    inputs = input_lists(_CHAIN.n, _CHAIN.arcs())
    net = rule_network([f"maj({', '.join(_CHAIN.names[u] for u in reads)})" for reads in inputs])
    x = start_for(net, answer)
    if _ends_on(net, x, majority := int(2 * sum(x) > net.n)):
        raise ValueError(
            f"{x} does end on its majority, {majority}. Can one triangle hold out against the rest?"
        )
    return f"The majority is {majority}, but the run keeps coming back to {settle(net, x)[1].tolist()}."


def _ends_on(net: AutomataNetwork, x: list[int], value: int) -> bool:
    orbit, final = settle(net, x)
    return orbit.period == 1 and bool((final == value).all())

"""Lesson 2: parity with no counter."""

from typing import Any

import networkx as nx

from ctwidgets.analysis.convergence import convergence_time
from ctwidgets.analysis.induction import induction
from ctwidgets.lessons.marking import advice, called, every_start, exercise, plain, predicted, start_for
from ctwidgets.networks.examples import FIGURE_2
from ctwidgets.networks.kinds.clique_tree import CliqueTree, clique_tree
from ctwidgets.networks.seeds import random_start
from ctwidgets.networks.validation import brief_repr


@exercise("2.a")
def _triangle(guess: Any) -> str:
    return predicted(
        guess, clique_tree(3).step([1, 1, 0]).tolist(), "Each of the three sees the whole network."
    )


@exercise("2.1")
def _step(function: Any) -> str:
    tree = clique_tree(5)
    for x in every_start(tree):
        given, right = (
            called(function, _graph(tree), list(x), on=f"the bow tie and {x}"),
            tree.step(x).tolist(),
        )
        if given != right:
            raise ValueError(
                f"on the bow tie, {x} goes to {right}, not {brief_repr(given)}. "
                f"{advice(given, right, 2, 'Did each count itself too?')}"
            )
    return f"It agrees with the bow tie on all {2**tree.n} configurations."


@exercise("2.2")
def _hosts(hosts: Any) -> str:
    tree = CliqueTree(hosts)
    if tree.n != 11:
        raise ValueError(f"that tree has {tree.n} automata, not 11. Each triangle adds two to the first one.")
    if tree.diameter != 3:
        hint = "Hang more cliques on the same automaton." if tree.diameter > 3 else "Use a second host."
        raise ValueError(f"that tree has diameter {tree.diameter}, not 3. {hint}")
    return f"No two of its automata are more than {tree.diameter} edges apart."


@exercise("2.b")
def _spreading(guess: Any) -> str:
    ones = int(clique_tree(9).run([1] + [0] * 8, 2)[-1].sum())
    return predicted(guess, ones, "The 1 spreads by one triangle in each step, and leaves no hole behind.")


@exercise("2.3")
def _ball(function: Any) -> str:
    graph = _graph(FIGURE_2)
    for seed in range(8):
        x = random_start(FIGURE_2.n, 2, seed).tolist()
        for r, row in enumerate(FIGURE_2.run(x, FIGURE_2.diameter).tolist()):
            for v, right in enumerate(row):
                case = f"Figure 2 with x = {x}, v = {v} and r = {r}"
                if (given := called(function, graph, list(x), v, r, on=case)) != right:
                    raise ValueError(
                        f"on {case} you give {brief_repr(given)}, but the run has {right}. "
                        f"{advice(given, right, 2, 'Add up the starting values in the ball.')}"
                    )
    return "It matches every cell of 8 runs. That is evidence, and the next part is the proof."


@exercise("2.4")
def _counts(answer: Any) -> str:
    step, given = induction(FIGURE_2, 0, 1), plain(answer)
    if not isinstance(given, list) or len(given) != FIGURE_2.n:
        raise ValueError(f"give a list of {FIGURE_2.n} counts, for x1 to x{FIGURE_2.n}.")
    for u, count in enumerate(step.counts.tolist()):
        if given[u] != count:
            owners = ", ".join(FIGURE_2.names[w] for w in step.neighbours)
            raise ValueError(
                f"x{u + 1} does not have the count {brief_repr(given[u])}. Which of {owners} are "
                "within 1 of it?"
            )
    return "Every count is odd, so modulo 2 each start is counted once."


@exercise("2.5")
def _slowest(answer: Any) -> str:
    time = convergence_time(FIGURE_2, start_for(FIGURE_2, answer))
    if time < FIGURE_2.diameter:
        raise ValueError(f"that start converges at step {time}. Where would a single 1 have farthest to go?")
    return f"It takes {time} steps, the diameter."


def _graph(tree: CliqueTree) -> "nx.Graph[int]":
    graph = nx.Graph(tree.interaction_graph())
    graph.remove_edges_from((v, v) for v in graph)
    return graph

"""Lesson 4: buying speed with edges."""

from collections import Counter
from typing import Any

from ctwidgets.analysis.convergence import convergence_time
from ctwidgets.analysis.counts import convergence_counts
from ctwidgets.analysis.tradeoff import factors_for
from ctwidgets.lessons.marking import called, exercise, predicted, start_for
from ctwidgets.networks.kinds.clique_tree import CliqueTree, clique_tree
from ctwidgets.networks.validation import brief_repr, whole_number


@exercise("4.a")
def _steps(guess: Any) -> str:
    return predicted(
        guess, clique_tree(289, m=4).diameter, "Cliques that add m times as many are m times fewer."
    )


@exercise("4.1")
def _arcs(function: Any) -> str:
    for n, k, m in [(3, 2, 1), (5, 2, 1), (5, 2, 2), (1, 2, 1), (7, 3, 1), (25, 3, 2), (289, 2, 4)]:
        case, right = f"n = {n}, k = {k}, m = {m}", clique_tree(n, k, m).interaction_graph().number_of_edges()
        if (given := called(function, n, k, m, on=case)) != right:
            raise ValueError(
                f"for {case} you give {brief_repr(given)}, but there are {right}. Count loops, and both ways."
            )
    return "The shape does not appear in the formula."


@exercise("4.2")
def _cheapest(answer: Any) -> str:
    tree = clique_tree(289, m=whole_number("m", answer, 1, 144))
    if tree.diameter > 20:
        raise ValueError(f"with m = {tree.m} the chain takes up to {tree.diameter} steps.")
    if any(clique_tree(289, m=m).diameter <= 20 for m in factors_for(289, 2) if m < tree.m):
        raise ValueError(f"m = {tree.m} takes {tree.diameter} steps, but a smaller m is fast enough too.")
    return f"It takes {tree.diameter} steps, with {tree.arc_count:,} arcs."


@exercise("4.b")
def _star(guess: Any) -> str:
    return predicted(guess, clique_tree(289, shape="star").diameter, "Every value passes through the centre.")


@exercise("4.3")
def _bushy(hosts: Any) -> str:
    tree = CliqueTree(hosts)
    if tree.n != 21:
        raise ValueError(f"that tree has {tree.n} automata, not 21.")
    busiest, cliques = Counter(tree.clique_members.ravel().tolist()).most_common(1)[0]
    if cliques > 2:
        raise ValueError(
            f"automaton {busiest} is in {cliques} triangles, so it has {2 * cliques} neighbours."
        )
    if tree.diameter > 5:
        raise ValueError(f"its diameter is {tree.diameter}. Fill the places near the first triangle first.")
    return f"Its diameter is {tree.diameter}, where the chain has {clique_tree(21).diameter}."


@exercise("4.4")
def _lucky(answer: Any) -> str:
    chain = clique_tree(9)
    x = start_for(chain, answer)
    if (time := convergence_time(chain, x)) != 1:
        advice = (
            "It must not be uniform." if time == 0 else "Which two 1s does everyone see both or neither of?"
        )
        raise ValueError(f"that start converges at step {time}. {advice}")
    return f"Only {convergence_counts(chain)[1]} of the {2**chain.n} starts do that."

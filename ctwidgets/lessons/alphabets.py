"""Lesson 3: larger alphabets, and synchronisation."""

from typing import Any

from ctwidgets.analysis.problems.parity import decides_parity
from ctwidgets.analysis.problems.synchronisation import synchronises
from ctwidgets.lessons.marking import demand, exercise, network_of, plain, predicted
from ctwidgets.networks.kinds.clique_tree import clique_tree
from ctwidgets.networks.kinds.synchroniser import Synchroniser
from ctwidgets.networks.validation import brief_repr

_SUM = "x1 + x2 + x3 + x4"


@exercise("3.a")
def _all_ones(guess: Any) -> str:
    end = network_of(["x1 + x2 + x3"] * 3, 3, 3).run([1, 0, 0], 2)[-1].tolist()
    return predicted(
        guess, end, "All 1s has the sum 3, which is 0 modulo 3, so the triangle loses the answer."
    )


@exercise("3.1")
def _clique(functions: Any) -> str:
    demand(decides_parity(network_of(functions, 4, 3)), "Let each automaton see all four.")
    return "It decides 3-parity, for all 81 starts."


@exercise("3.2")
def _sizes(answer: Any) -> str:
    k, given = 5, plain(list(answer)) if isinstance(answer, range | set | list | tuple) else [None]
    if any(n not in range(1, 31) for n in given):
        raise ValueError("give a list of sizes from 1 to 30.")
    for n in range(1, 31):
        if (n in given) != (n % k == 1):
            verdict = "so it is its own answer" if n % k == 1 else "so it cannot stay as it is"
            raise ValueError(f"look at n = {n}: all 1s has the sum {n % k} modulo {k}, {verdict}.")
    return f"Each clique adds {k} automata to the first one."


@exercise("3.b")
def _plus_one(guess: Any) -> str:
    end = Synchroniser(clique_tree(4, 3)).run([0, 1, 2, 2], 2)[-1].tolist()
    return predicted(guess, end, "They agree after one step, and from then on they count together.")


@exercise("3.3")
def _backwards(functions: Any) -> str:
    net = network_of(functions, 4, 3)
    demand(synchronises(net), "Begin with the network of 3.1, and add a constant.")
    if (after := net.step([0] * 4).tolist()) != [2] * 4:
        raise ValueError(f"it synchronises, but all 0s goes to {after}. It should count down.")
    return "Every start ends in the cycle 0 → 2 → 1 → 0."


@exercise("3.4")
def _follower(rule: Any) -> str:
    if not isinstance(rule, str):
        raise ValueError(f'give an expression in quotes, such as "x1", not {brief_repr(rule)}.')
    net = network_of([f"{_SUM} + 1"] * 4 + [rule], 5, 3)
    demand(synchronises(net), "The follower sees today’s value, and has to hold tomorrow’s.")
    return "Five automata synchronise, though no clique tree has five for k = 3."

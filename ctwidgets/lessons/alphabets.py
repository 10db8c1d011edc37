"""Lesson 3: larger alphabets, and synchronisation."""

from typing import Any

from ctwidgets.analysis.problems.parity import decides_parity
from ctwidgets.analysis.problems.synchronisation import synchronises
from ctwidgets.lessons.answers import read_numbers
from ctwidgets.lessons.marking import check_prediction, exercise
from ctwidgets.lessons.mistakes import describe_failure, name_rule_mistake, name_unread_input
from ctwidgets.lessons.rule_answers import read_network, read_rule
from ctwidgets.networks.kinds.clique_tree import clique_tree
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.kinds.synchroniser import Synchroniser

_SUM = "x1 + x2 + x3 + x4"
_MODULO_2 = "Your remainder is modulo 2, and now there are three values."


@exercise("3.a")
def _all_ones(guess: Any) -> str:
    run = rule_network(["x1 + x2 + x3"] * 3, 3).run([1, 0, 0], 2).tolist()
    return check_prediction(
        guess,
        run[2],
        "All 1s has the sum 3, which is 0 modulo 3, so the triangle loses the answer.",
        [(run[1], "That is after one step."), ([3, 3, 3], "Keep only the remainder.")],
    )


@exercise("3.1")
def _clique(functions: Any) -> str:
    net = read_network(functions, 4, 3)
    verdict = decides_parity(net)
    if not verdict:
        mistakes = {
            _MODULO_2: [f"({_SUM}) % 2"] * 4,
            "The constant that you add moves the sum at every step.": [f"{_SUM} + 1"] * 4,
            "The constant that you take away moves the sum at every step.": [f"{_SUM} - 1"] * 4,
        }
        otherwise = name_unread_input(net) or "Each value has to be counted exactly once."
        raise ValueError(f"{describe_failure(verdict)} {name_rule_mistake(net, mistakes, otherwise)}")
    return "It decides 3-parity, for all 81 starts."


@exercise("3.2")
def _sizes(answer: Any) -> str:
    k, sizes = 5, range(1, 31)
    given = set(read_numbers(answer, "a list of sizes from 1 to 30"))
    right = {n for n in sizes if n % k == 1}
    if not given <= set(sizes):
        raise ValueError(f"{min(given - set(sizes))} is no size from 1 to 30.")
    if given - right:
        n = min(given - right)
        raise ValueError(f"at n = {n}, all 1s has the sum {n % k} modulo {k}, so it cannot stay as it is.")
    if right - given == {1}:
        raise ValueError("one size is missing. How small can a network be?")
    if right - given:
        raise ValueError("some sizes are missing, though none of yours is wrong. Try every n from 1 to 30.")
    return f"Each clique adds {k} automata to the first one."


@exercise("3.b")
def _plus_one(guess: Any) -> str:
    tree, x = clique_tree(4, 3), [0, 1, 2, 2]
    run = Synchroniser(tree).run(x, 2).tolist()
    mistakes = [(run[1], "That is after one step."), (tree.run(x, 2)[-1].tolist(), "Add the 1 at each step.")]
    return check_prediction(
        guess, run[2], "They agree after one step, and from then on they count together.", mistakes
    )


@exercise("3.3")
def _backwards(functions: Any) -> str:
    net = read_network(functions, 4, 3)
    verdict = synchronises(net)
    if not verdict:
        mistakes = {
            "The sum alone comes to rest. Something has to move it on at each step.": [_SUM] * 4,
            "Negating the sum only swaps 1 and 2. Change it by a constant.": [f"-({_SUM})"] * 4,
            "Each counts down alone, so nothing brings them together.": [f"x{v} - 1" for v in "1234"],
            _MODULO_2: [f"({_SUM} - 1) % 2"] * 4,
        }
        otherwise = name_unread_input(net) or "Begin with the network of 3.1, and change it by a constant."
        raise ValueError(f"{describe_failure(verdict)} {name_rule_mistake(net, mistakes, otherwise)}")
    after = net.step([0] * 4).tolist()
    if after != [2] * 4:
        raise ValueError(f"it synchronises, but all 0s goes to {after}. It should count down, not up.")
    return "Every start ends in the cycle 0 → 2 → 1 → 0."


@exercise("3.4")
def _follower(answer: Any) -> str:
    net = read_network([f"{_SUM} + 1"] * 4 + [["x5", read_rule(answer, "x5")]], 5, 3)
    verdict = synchronises(net)
    if verdict:
        return "Five automata synchronise, though no clique tree has five for k = 3."
    reads = {u for u, v in net.arcs().tolist() if v == 4}
    next_values = [int(net.step([value] * 5)[4]) for value in range(3)]
    if reads <= {4}:
        hint = "The follower reads no member of the clock, so it cannot know the time."
    elif next_values == [0, 1, 2]:
        hint = "A copy is one step late: the follower sees today’s value, and has to hold tomorrow’s."
    elif next_values == [2, 0, 1]:
        hint = "The follower goes one back from what it sees, but the clock counts up."
    elif next_values == [1, 2, 0]:
        hint = "It keeps time once it agrees, but its own wrong value can keep it from catching up."
    else:
        hint = f"When all hold 0, 1 or 2, the follower goes to {next_values}. Where does the clock go?"
    raise ValueError(f"{describe_failure(verdict)} {hint}")

"""Lesson 1: automata networks."""

import re
from typing import Any

from ctwidgets.analysis.attractors import attractors
from ctwidgets.analysis.convergence import settle
from ctwidgets.analysis.problems.agreement import decides
from ctwidgets.formats.states import format_state
from ctwidgets.lessons.answers import Unordered, read_values
from ctwidgets.lessons.graph_answers import read_arcs
from ctwidgets.lessons.marking import check_prediction, exercise
from ctwidgets.lessons.mistakes import (
    IN_PLACE,
    Case,
    check_function,
    describe_failure,
    name_rule_mistake,
    name_unread_input,
)
from ctwidgets.lessons.rule_answers import read_network
from ctwidgets.networks.examples import FIGURE_1
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.kinds.sequential import sequential
from ctwidgets.networks.network import AutomataNetwork, every_start

_EXAMPLE = FIGURE_1["Example 1"]
_PUZZLE = rule_network({"a": "b & (c | !c)", "b": "a ^ c", "c": "c | (c & a)"})
_RING = ["!x3", "x1", "x2", "x1 & x4"]  # cycles of 6 and of 2, with a way in


@exercise("1.a")
def _next_configuration(guess: Any) -> str:
    x = [1, 0, 1]
    in_turn = sequential(_EXAMPLE).step(x).tolist()
    return check_prediction(
        guess,
        _EXAMPLE.step(x).tolist(),
        "All three read the old values, at the same moment.",
        [(in_turn, "You let x3 read the new value of x2.")],
    )


@exercise("1.1")
def _step(function: Any) -> str:
    cases = [Case(str(x), (x,), _EXAMPLE.step(x).tolist()) for x in every_start(_EXAMPLE)]
    mistakes = {
        IN_PLACE: lambda x: sequential(_EXAMPLE).step(x).tolist(),
        "It returns the old values unchanged.": lambda x: x,
        "x1 needs or, and you have and.": lambda x: [int(not x[1] and x[2]), x[0], x[1]],
        "The not applies to x2 alone.": lambda x: [int(not (x[1] or x[2])), x[0], x[1]],
        "The not before x2 is missing.": lambda x: [x[1] | x[2], x[0], x[1]],
        "In Python ~0 is -1. Write not x2, or 1 - x2.": lambda x: [~x[1] | x[2], x[0], x[1]],
    }
    check_function(function, cases, mistakes, _name_wrong_automaton)
    return f"It agrees with the network on all {len(cases)} configurations."


def _name_wrong_automaton(given: list[int], case: Case) -> str:
    v = next(v for v, value in enumerate(given) if value != case.right[v])
    return f"Look again at the rule of x{v + 1}."


@exercise("1.2")
def _arcs(answer: Any) -> str:
    names = _PUZZLE.names
    given, right = read_arcs(answer, names), {(names[u], names[v]) for u, v in _PUZZLE.arcs()}
    if given == {(v, u) for u, v in right}:
        raise ValueError("your arcs point backwards. An arc goes from the one that is read to its reader.")
    if given - right:
        u, v = min(given - right)
        if (u, v) in (("c", "a"), ("a", "c")):
            raise ValueError(
                f"changing {u} alone never changes the next value of {v}. Simplify its function."
            )
        raise ValueError(f"the function of {v} does not read {u}, so there is no arc from {u} to {v}.")
    if right - given:
        u, v = min(right - given)
        x, y = _find_witness(names.index(u), names.index(v))
        loop = " An automaton can have an arc to itself." if u == v else ""
        raise ValueError(f"an arc is missing. Compare the next value of {v} from {x} and {y}.{loop}")
    return "A name in a formula makes an arc only if it can change the result."


def _find_witness(u: int, v: int) -> tuple[list[int], list[int]]:
    """Two configurations of the puzzle that differ at u alone, and give v different values."""
    pairs = ((x, [*x[:u], 1 - x[u], *x[u + 1 :]]) for x in every_start(_PUZZLE))
    return next((x, y) for x, y in pairs if _PUZZLE.step(x)[v] != _PUZZLE.step(y)[v])


@exercise("1.b")
def _attractor_count(guess: Any) -> str:
    found = attractors(_EXAMPLE)
    loops = [" → ".join(map(format_state, [*each.cycle, each.cycle[0]])) for each in found]
    return check_prediction(
        guess,
        len(found),
        f"Every run ends in one of these loops: {', or '.join(loops)}.",
        [(sum(each.period for each in found), "A whole loop counts as one attractor.")],
    )


@exercise("1.3")
def _attractor(function: Any) -> str:
    networks = {
        "the example": _EXAMPLE,
        "the puzzle": _PUZZLE,
        f"the network {_RING}": rule_network(_RING),
    }
    cases = [
        Case(f"{name} and {x}", (net, x), _find_cycle(net, x))
        for name, net in networks.items()
        for x in every_start(net)
    ]
    check_function(function, cases, {}, _name_cycle_mistake, _read_cycle)
    return f"It finds the attractor of every start, in {len(networks)} networks."


def _find_cycle(net: AutomataNetwork, x: list[int]) -> list[list[int]]:
    return [row.tolist() for row in settle(net, x).cycle(net)]


def _read_cycle(result: Any, cycle: list[list[int]]) -> list[list[int]]:
    """The configurations in `result`. A loop may begin anywhere, so a rotation reads as `cycle`."""
    if isinstance(result, str):
        result = re.findall("[0-9]+", result)
    if isinstance(result, dict):
        result = [list(key) if isinstance(key, tuple) else key for key in result]
    if isinstance(result, Unordered):
        raise ValueError("give a list in the order of the run, and a set has no order.")
    if not isinstance(result, list) or not all(isinstance(row, list | str | dict) for row in result):
        raise ValueError("give a list of configurations, even when the loop has only one.")
    rows = [read_values(row, len(cycle[0])) for row in result]
    if any(rows == cycle[i:] + cycle[:i] for i in range(len(cycle))):
        return cycle
    return rows


def _name_cycle_mistake(given: list[list[int]], case: Case) -> str:
    if any(row not in case.right for row in given):
        net, x = case.arguments
        run = net.run(x, 2**net.n).tolist()
        if all(row in run for row in given):
            return "Leave out what comes before the loop."
        return "The run never meets some of those. Step with the net that your function is given."
    if any(given.count(row) > 1 for row in given):
        return "List each configuration once."
    if len(given) < len(case.right):
        return "Part of the loop is missing."
    return "Keep them in the order in which the run meets them."


@exercise("1.4")
def _long_cycle(functions: Any) -> str:
    net = read_network(functions, 3)
    longest = max(attractor.period for attractor in attractors(net))
    if longest < 6:
        rings = {
            "A plain ring is back after three steps. Turn one value over with !.": ["x3", "x1", "x2"],
            "This ring, too, is back after three steps. Turn one value over with !.": ["x2", "x3", "x1"],
        }
        hint = name_rule_mistake(
            net, rings, "Try passing the values round a ring, so that they come back changed."
        )
        raise ValueError(f"your longest cycle has length {longest}. {hint}")
    return f"It has a cycle of length {longest}."


@exercise("1.5")
def _majority(functions: Any) -> str:
    net = read_network(functions, 3)
    mistakes = {
        "Your rule asks for all three 1s, and two are enough.": ["x1 & x2 & x3"] * 3,
        "Your rule is content with a single 1, and a majority takes two.": ["x1 | x2 | x3"] * 3,
        "A sum alone keeps only odd or even. Compare it with a number.": ["x1 + x2 + x3"] * 3,
        "Your rule asks for exactly two 1s, and three are a majority too.": ["x1 + x2 + x3 == 2"] * 3,
        "Your rule picks the minority.": ["!maj(x1, x2, x3)"] * 3,
    }
    hint = name_rule_mistake(net, mistakes, name_unread_input(net) or "Follow that start by hand.")
    verdict = decides(net)
    if not verdict:
        raise ValueError(f"{describe_failure(verdict)} {hint}")
    for x in every_start(net):
        end = settle(net, x).state.tolist()
        if end != [int(sum(x) >= 2)] * 3:
            raise ValueError(f"from {x} it ends on {end}, which is not the majority. {hint}")
    return "Every start ends on its majority."

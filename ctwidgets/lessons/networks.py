"""Lesson 1: automata networks."""

from typing import Any

from ctwidgets.analysis.attractors import attractors
from ctwidgets.analysis.convergence import settle
from ctwidgets.analysis.problems.agreement import decides
from ctwidgets.lessons.marking import called, demand, every_start, exercise, network_of, plain, predicted
from ctwidgets.networks.examples import FIGURE_1
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.validation import brief_repr

_EXAMPLE = FIGURE_1["Example 1"]
_PUZZLE = rule_network({"a": "b & (c | !c)", "b": "a ^ c", "c": "c | (c & a)"})


@exercise("1.a")
def _next_configuration(guess: Any) -> str:
    return predicted(
        guess, _EXAMPLE.step([1, 0, 1]).tolist(), "All three read the old values, at the same moment."
    )


@exercise("1.1")
def _step(function: Any) -> str:
    starts = every_start(_EXAMPLE)
    for x in starts:
        given, right = called(function, list(x), on=str(x)), _EXAMPLE.step(x).tolist()
        if given != right:
            raise ValueError(
                f"from {x} your function gives {brief_repr(given)}, but the network goes to {right}."
            )
    return f"It agrees with the network on all {len(starts)} configurations."


@exercise("1.2")
def _arcs(answer: Any) -> str:
    names = _PUZZLE.names
    pairs = [[u, v] for u in names for v in names]
    given = plain(list(answer)) if isinstance(answer, set | list | tuple) else [None]
    if any(pair not in pairs for pair in given):
        raise ValueError('give a list of pairs of names, such as [("a", "b"), ("b", "b")].')
    for u, v in pairs:
        i, j = names.index(u), names.index(v)
        flipped = ((x, [value ^ (at == i) for at, value in enumerate(x)]) for x in every_start(_PUZZLE))
        witness = next(((x, y) for x, y in flipped if _PUZZLE.step(x)[j] != _PUZZLE.step(y)[j]), None)
        if witness and [u, v] not in given:
            raise ValueError(
                f"an arc is missing. Compare the next value of {v} from {witness[0]} and {witness[1]}."
            )
        if not witness and [u, v] in given:
            raise ValueError(
                f"changing {u} alone never changes the next value of {v}. Simplify its function."
            )
    return "A name in a formula makes an arc only if it can change the result."


@exercise("1.b")
def _attractor_count(guess: Any) -> str:
    return predicted(
        guess, len(attractors(_EXAMPLE)), "With finitely many configurations, every run ends in a loop."
    )


@exercise("1.3")
def _attractor(function: Any) -> str:
    for net, name in ((_EXAMPLE, "the example"), (_PUZZLE, "the puzzle")):
        for x in every_start(net):
            orbit, first = settle(net, x)
            cycle = net.run(first, orbit.period - 1).tolist()
            given = called(function, net, list(x), on=f"{name} and {x}")
            if (
                not isinstance(given, list)
                or len(given) != len(cycle)
                or any(row not in given for row in cycle)
            ):
                raise ValueError(
                    f"for {name} from {x} you give {given}, but the run repeats {cycle}. Leave out what "
                    "comes before the loop, and list each configuration once."
                )
    return "It finds the attractor of every start, in both networks."


@exercise("1.4")
def _long_cycle(functions: Any) -> str:
    longest = max(attractor.period for attractor in attractors(network_of(functions, 3)))
    if longest < 6:
        raise ValueError(
            f"your longest cycle has length {longest}. Pass the values round a ring, with a twist."
        )
    return f"It has a cycle of length {longest}."


@exercise("1.5")
def _majority(functions: Any) -> str:
    net = network_of(functions, 3)
    demand(decides(net), "Every run has to come to rest on 000 or 111.")
    for x in every_start(net):
        if (end := settle(net, x)[1].tolist()) != [int(sum(x) >= 2)] * 3:
            raise ValueError(f"from {x} it ends on {end}, which is not the majority.")
    return "Every start ends on its majority."

"""Naming the mistake that was made, by comparing an answer with what the common mistakes would give."""

from collections.abc import Callable, Mapping, Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ctwidgets.analysis.verdict import Verdict
from ctwidgets.lessons.answers import read_value, read_values
from ctwidgets.lessons.calling import call_function
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.network import AutomataNetwork, every_start
from ctwidgets.phrases import brief_repr

Mistakes = Mapping[str, Callable[..., Any]]  # each hint, with a function that makes that mistake

IN_PLACE = (
    "It updates in place, so later automata read new values. Build a new list, and read only the old one."
)


class Case(NamedTuple):
    """One call of a student's function."""

    name: str
    arguments: tuple[Any, ...]
    right: Any


def read_like(result: Any, right: Any) -> Any:
    """`result` as one value or as a configuration, whichever `right` is."""
    if isinstance(right, list):
        return read_values(result, len(right))
    return read_value(result)


def check_function(
    function: Any,
    cases: Sequence[Case],
    mistakes: Mistakes,
    otherwise: str | Callable[[Any, Case], str],
    read: Callable[[Any, Any], Any] = read_like,
) -> None:
    """Raise a hint unless `function` is right on all cases. A mistake is named if it explains them all."""
    results, failure = [], None
    for case in cases:
        try:
            results.append(_find_result(function, case, read))
        except ValueError:
            if failure is None:
                raise
            break
        if failure is None and results[-1] != case.right:
            failure = results[-1], case
    if failure is None:
        return
    given, case = failure
    hint = otherwise if isinstance(otherwise, str) else otherwise(given, case)
    for text, mistake in mistakes.items():
        if all(mistake(*each.arguments) == result for each, result in zip(cases, results, strict=False)):
            hint = text
            break
    raise ValueError(f"on {case.name} your function gives {given}, but it should give {case.right}. {hint}")


def _find_result(function: Any, case: Case, read: Callable[[Any, Any], Any]) -> Any:
    result = call_function(function, *case.arguments, on=case.name)
    try:
        return read(result, case.right)
    except ValueError as hint:
        raise ValueError(
            f"on {case.name} your function gives {brief_repr(result)}. It should {hint}"
        ) from None


def remainder_or(k: int, otherwise: str) -> Callable[[Any, Case], str]:
    """The hint for a wrong result, which may lack nothing but its remainder."""

    def find_hint(given: Any, case: Case) -> str:
        if np.array_equal(np.array(given, object) % k, case.right):
            return f"Take the remainder of the whole sum, with % {k}."
        return otherwise

    return find_hint


def name_rule_mistake(net: AutomataNetwork, mistakes: Mapping[str, Sequence[str]], otherwise: str) -> str:
    """The hint whose local functions step as `net` does."""
    starts = every_start(net)
    for hint, rules in mistakes.items():
        if np.array_equal(net.step(starts), rule_network(rules, net.k).step(starts)):
            return hint
    return otherwise


def name_unread_input(net: AutomataNetwork) -> str | None:
    """A hint for an exercise in which everyone should read everyone, unless they do."""
    arcs = net.arcs().tolist()
    for v, u in product(range(net.n), repeat=2):
        if [u, v] not in arcs:
            unread = "its own value" if u == v else net.names[u]
            return f"The function of {net.names[v]} does not depend on {unread}."
    return None


def describe_failure(verdict: Verdict) -> str:
    return verdict.reason.partition(" Found")[0]

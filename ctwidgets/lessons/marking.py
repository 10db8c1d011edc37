"""What all checks share. A check returns its praise, or raises ValueError with a hint."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from ctwidgets.analysis.verdict import Verdict
from ctwidgets.formats.states import parse_state
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import brief_repr

Check = Callable[[Any], str]

EXERCISES: dict[str, Check] = {}


@dataclass(frozen=True, repr=False)
class Feedback:
    right: bool
    text: str

    def __bool__(self) -> bool:
        return self.right

    def __repr__(self) -> str:
        return self.text


class _Unanswered(Exception):
    pass


def exercise(name: str) -> Callable[[Check], Check]:
    return lambda check: EXERCISES.setdefault(name, check)


def mark(name: str, answer: Any) -> Feedback:
    try:
        if answer is ...:
            raise _Unanswered
        return Feedback(True, f"✔ {name} is right. {EXERCISES[name](answer)}")
    except _Unanswered:
        return Feedback(False, f"○ {name} has no answer yet. Put yours in place of the three dots.")
    except ValueError as hint:
        return Feedback(False, f"✘ {name}, {'not quite' if name[-1].isalpha() else 'not yet'}: {hint}")


def predicted(guess: Any, truth: Any, lesson: str) -> str:
    """A prediction shows the answer either way."""
    if isinstance(truth, list) and isinstance(guess, str | int):
        guess = parse_state(str(guess).zfill(len(truth)))
    elif isinstance(guess, str):
        words = {"yes": True, "true": True, "no": False, "false": False}
        guess = int(guess) if guess.strip().isdecimal() else words.get(guess.strip().lower(), guess)
    if plain(guess) != truth:
        raise ValueError(f"it is {truth}, not {brief_repr(guess)}. {lesson}")
    return lesson


def advice(given: Any, right: Any, k: int, otherwise: str) -> str:
    """The commonest slip is a forgotten remainder."""
    with suppress(TypeError, ValueError):
        if np.array_equal(np.array(given, int) % k, right):
            return f"Take the remainder, with % {k}."
    return otherwise


def called(function: Any, *arguments: Any, on: str) -> Any:
    """The result of a student's function. `on` names the arguments for a hint."""
    if not callable(function):
        raise ValueError("pass the function itself, without calling it.")
    try:
        result = function(*arguments)
    except Exception as error:
        arrays = " Turn each array into a list, with .tolist()." * ("truth value of an array" in str(error))
        raise ValueError(f"on {on} your function raises {error!r}.{arrays}") from None
    if result is ...:
        raise _Unanswered
    if result is None:
        raise ValueError(f"on {on} your function gives None. Is a return missing?")
    return plain(result)


def plain(value: Any) -> Any:
    """Arrays and tuples as lists, so that answers compare by their values."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, dict) and set(value) == set(range(len(value))):
        return [plain(value[v]) for v in range(len(value))]
    return [plain(item) for item in value] if isinstance(value, list | tuple) else value


def every_start(net: AutomataNetwork) -> list[list[int]]:
    return [list(x) for x in product(range(net.k), repeat=net.n)]


def start_for(net: AutomataNetwork, answer: Any) -> list[int]:
    return list(net.check_configuration(parse_state(answer) if isinstance(answer, str) else answer).tolist())


def network_of(functions: Any, n: int, k: int = 2) -> AutomataNetwork:
    net = rule_network(functions, k)
    if net.n != n:
        raise ValueError(f"the network needs {n} automata, and yours has {net.n}.")
    return net


def demand(verdict: Verdict, hint: str) -> None:
    if not verdict:
        raise ValueError(f"{verdict.reason.partition(' Found')[0]} {hint}")

"""Calling a student's function, and turning whatever goes wrong into a hint."""

import inspect
from collections.abc import Callable
from copy import deepcopy
from typing import Any

from ctwidgets.lessons.answers import EndlessError, to_plain
from ctwidgets.lessons.time_limit import RaisedError, TooSlowError, run_in_time


class UnansweredError(Exception):
    """The three dots are still there."""


def call_function(function: Any, *arguments: Any, on: str) -> Any:
    """The result as plain data, from a copy of the arguments. `on` names the arguments for a hint."""
    if not callable(function):
        raise ValueError("pass the function itself, without calling it and without quotes.")
    copies = deepcopy(arguments)
    result = _run(lambda: to_plain(function(*copies)), f"on {on} your function")
    if _has_blank(result):
        raise UnansweredError
    if result is None:
        raise ValueError(f"on {on} your function gives None. Is a return missing?")
    return result


def collect_answer(answer: Any) -> Any:
    """The answer as plain data. Going through a generator runs the student's code."""
    plain = _run(lambda: to_plain(answer), "your answer")
    if _has_blank(plain):
        raise UnansweredError
    return plain


def count_parameters(function: Callable[..., Any]) -> int:
    """How many arguments `function` needs."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # some built-in functions do not say
        return 1
    return sum(each.default is each.empty for each in parameters)


def _has_blank(plain: Any) -> bool:
    """Whether three dots are left anywhere, bare or in quotes."""
    if isinstance(plain, dict):
        plain = list(plain.values())
    if isinstance(plain, list):
        return any(_has_blank(item) for item in plain)
    return plain is ... or (isinstance(plain, str) and plain.strip() == "...")


def _run(job: Callable[[], Any], subject: str) -> Any:
    try:
        return run_in_time(job)
    except TooSlowError:
        raise ValueError(
            f"{subject} ran out of time. Does a loop go on for ever? Look at what should end it."
        ) from None
    except RaisedError as raised:
        raise ValueError(f"{subject} {_describe(raised.error)}") from None


def _describe(error: BaseException) -> str:
    if isinstance(error, SystemExit):
        return "calls exit(). Hand back the result with return."
    if isinstance(error, EndlessError):
        return "gives far too many items. Does a loop go on for ever?"
    if isinstance(error, RecursionError):
        return "goes deeper and deeper for ever. Look at what should end it."
    if "truth value of an array" in str(error):
        return f"raises {error!r}. Turn each array into a list, with .tolist()."
    return f"raises {error!r}."

"""Numbers, lists and configurations, from any form in which a student may write them.

Each `read_` function takes the result of `to_plain`, and raises ValueError with a hint about the form.
"""

import re
from collections.abc import Iterable, Mapping, Set
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np

from ctwidgets.analysis.verdict import Verdict
from ctwidgets.checks import is_whole
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.process import check_configuration
from ctwidgets.phrases import brief_repr

_MOST_ITEMS = 10_000
_UNITS = "zero one two three four five six seven eight nine"
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_NUMBER_WORDS = {word: n for n, word in enumerate(f"{_UNITS} {_TEENS}".split())}
_NUMBER_WORDS |= {word: 10 * n for n, word in enumerate(_TENS.split(), 2)}
# Words that may stand round a number without changing it. "not" and "or" would.
_FILLER = re.compile(
    r"\b(?:at (?:worst|most)|in the worst case|i (?:think|guess)|(?:hold|holds|show|with) (?:a )?1|1'?s|ones|"
    r"(?:step|tick|round|attractor|player|card|arc|cycle|loop|take|need)s?|automat(?:a|on)|of them|"
    r"it|is|are|there|has|exactly|just|only|about|after|in|the|answer|and|[mn])\b|[=:!?]|\.$"
)
_YES_OR_NO = dict.fromkeys(["yes", "y", "true", "1", "it does", "it works"], True)
_YES_OR_NO |= dict.fromkeys(["no", "n", "false", "0", "it does not", "it doesn't", "it fails"], False)


class EndlessError(Exception):
    """A generator gave more items than any exercise asks for."""


class Unordered(list[Any]):
    """The items of a set."""


def to_plain(value: Any) -> Any:
    """Arrays, tuples, generators and views as lists, so that answers compare by their values."""
    if isinstance(value, np.ndarray | np.generic):
        return to_plain(value.tolist())
    if isinstance(value, str | nx.Graph) or not isinstance(value, Iterable) or isinstance(value, type):
        return value
    if isinstance(value, Mapping) and not isinstance(value, Set):  # a graph's edges are both
        return {key: to_plain(item) for key, item in value.items()}
    items = [to_plain(item) for item in islice(value, _MOST_ITEMS + 1)]
    if len(items) > _MOST_ITEMS:
        raise EndlessError
    if isinstance(value, set | frozenset):
        return Unordered(items)
    return items


def read_number(answer: Any) -> int:
    """A whole number. True is none.

    >>> [read_number(each) for each in (8.0, "m = 8", "Two", "thirty-six steps")]
    [8, 8, 2, 36]
    """
    if isinstance(answer, list) and len(answer) == 1:
        answer = answer[0]
    if is_whole(answer):
        return int(answer)
    if isinstance(answer, str):
        text = _FILLER.sub(" ", answer.lower().strip()).strip()
        if re.fullmatch(r"-?[0-9]{1,18}(\.0*)?", text):
            return int(text.partition(".")[0])
        match [_NUMBER_WORDS.get(word) for word in re.split(r"[\s-]+", text)]:
            case [int(number)]:
                return number
            case [int(tens), int(units)] if tens >= 20 and 0 < units < 10:
                return tens + units
    raise ValueError(f"give one whole number, not {brief_repr(answer)}.")


def read_yes_or_no(answer: Any) -> bool:
    if isinstance(answer, Verdict):
        return answer.holds
    if isinstance(answer, str | int):
        opening = re.split("[,.!:;]", str(answer).lower())[0].strip()
        if opening in _YES_OR_NO:
            return _YES_OR_NO[opening]
    raise ValueError(f"answer True or False, not {brief_repr(answer)}.")


def read_numbers(answer: Any, what: str) -> list[int]:
    """Whole numbers whose order does not matter. `what` describes the list for a hint."""
    items = _split_words(answer) if isinstance(answer, str) else answer
    try:
        if isinstance(items, list):
            return [read_number(item) for item in items]
    except ValueError:
        pass
    raise ValueError(f"give {what}, not {brief_repr(answer)}.")


def read_row(answer: Any, what: str) -> list[int]:
    """Whole numbers in order. They may be digits side by side, or a dict by number or by name.

    >>> read_row("5 3 1", ""), read_row("531", ""), read_row({"x2": 3, "X1": 5}, "")
    ([5, 3, 1], [5, 3, 1], [5, 3])
    """
    if isinstance(answer, Unordered):
        raise ValueError(f"a set has no order and no repeats. Give {what}.")
    if isinstance(answer, str) and re.search("[=:]", answer):
        answer = _split_labelled(answer)
    if isinstance(answer, dict):
        answer = _order_by_key(answer)
    elif is_whole(answer) or isinstance(answer, str):
        words = _split_words(str(answer))
        if len(words) == 1 and words[0].isdecimal():
            answer = list(words[0])
    return read_numbers(answer, what)


def read_values(answer: Any, n: int) -> list[int]:
    """One value for each of `n` automata. Here True is 1, and "all 0s" is understood."""
    if isinstance(answer, str):
        uniform = re.fullmatch(r"all ([0-9]|zero|one|two)(?:'?s|es)?\.?", answer.lower().strip())
        if uniform:
            return [read_number(uniform[1])] * n
    elif isinstance(answer, dict):
        answer = {key: _bool_to_int(value) for key, value in answer.items()}
    elif isinstance(answer, list) and not isinstance(answer, Unordered):
        answer = [_bool_to_int(value) for value in answer]
    elif is_whole(answer) and answer == 0:  # what Python makes of 000
        return [0] * n
    values = read_row(answer, f"a list of {n} values")
    if len(values) != n:
        raise ValueError(f"give one value for each automaton: {n}, not {len(values)}.")
    return values


def read_value(answer: Any) -> int:
    """The value of one automaton. Here True is 1."""
    return read_number(_bool_to_int(answer))


def read_start(answer: Any, net: AutomataNetwork) -> list[int]:
    return list(check_configuration(net, read_values(answer, net.n)).tolist())


def _bool_to_int(value: Any) -> Any:
    return int(value) if isinstance(value, bool) else value


def _split_words(text: str) -> list[str]:
    words = re.findall(r"[^\s,;\[\](){}'\"]+", text.strip().removesuffix("."))
    return [word for word in words if word.lower() != "and"]


def _split_labelled(text: str) -> dict[str, str] | str:
    """A dict from "x1 = 5, x2 = 3", or else the text as it was."""
    words = _split_words(re.sub("[=:]", " ", text))
    pairs = dict(zip(words[::2], words[1::2], strict=False))
    return pairs if 2 * len(pairs) == len(words) else text


def _order_by_key(answer: dict[Any, Any]) -> list[Any] | dict[Any, Any]:
    """The values, if the keys are 0, 1, 2 … or 1, 2, 3 … or x1, x2, x3 …, and else the dict."""
    by_name = {str(key).lower(): value for key, value in answer.items()}
    for prefix, first in (("", 0), ("", 1), ("x", 1)):
        keys = [f"{prefix}{first + i}" for i in range(len(answer))]
        if set(keys) == set(by_name):
            return [by_name[key] for key in keys]
    return answer

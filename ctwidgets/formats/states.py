"""Configurations as text."""

import re
from collections.abc import Iterable

from ctwidgets.phrases import brief_repr


def parse_state(text: str) -> list[int]:
    """The values in "10110" or in "1, 0, 12"; the inverse of `format_state`.

    >>> parse_state("10110"), parse_state("[1, 0, 12]")
    ([1, 0, 1, 1, 0], [1, 0, 12])
    """
    words = re.findall(r"[^\s,;\[\]()]+", text)
    if len(words) == 1 and re.fullmatch("[0-9]+", text.strip()):
        words = list(words[0])
    if not words:
        raise ValueError("The start is empty. Give one value for each automaton, such as 10110 or 1, 0, 12.")
    for i, word in enumerate(words):
        if not re.fullmatch(r"[0-9]{1,9}(\.0*)?", word):
            raise ValueError(
                f"Value {i + 1} of the start is {brief_repr(word)}, which is no state. "
                "Give whole numbers from 0, such as 10110 or 1, 0, 12."
            )
    return [int(word.partition(".")[0]) for word in words]


def format_state(values: Iterable[int]) -> str:
    """Digits side by side where that is unambiguous, else a list."""
    words = [str(value) for value in values]
    if all(len(word) == 1 for word in words):
        return "".join(words)
    return ", ".join(words) if len(words) > 1 else f"[{words[0]}]"

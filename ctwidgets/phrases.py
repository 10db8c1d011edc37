"""Numbers and users' values, as they stand in a message."""

import reprlib
from collections.abc import Collection, Sequence
from itertools import islice

import numpy as np


def count_noun(count: int, noun: str, plural: str = "") -> str:
    """A number with its noun, such as "1 step" or "2,500 steps"."""
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {plural or noun + 's'}"


def join_words(words: Sequence[str], last: str = "and") -> str:
    """A list as it stands in a sentence.

    >>> join_words(["a"]), join_words(["a", "b", "c"], last="or")
    ('a', 'a, b or c')
    """
    return f"{', '.join(words[:-1])} {last} {words[-1]}" if len(words) > 1 else "".join(words)


def list_some(words: Collection[str], most: int = 5) -> str:
    """The first few of a user's words, short enough for a message.

    >>> list_some(["a", "b"]), list_some(["a", "b", "c", "d"], most=2)
    ('a and b', 'a, b and 2 more')
    """
    shown = [word[:50] if word.isprintable() else brief_repr(word) for word in islice(words, most)]
    if len(words) > most:
        shown.append(f"{len(words) - most:,} more")
    return join_words(shown)


def brief_repr(value: object) -> str:
    """A user's value, short enough for a message."""
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, int) and value.bit_length() > 256:
        return "a number that large"
    return reprlib.repr(value)


def format_ratio(ratio: float) -> str:
    """Three digits or a whole number, and never an exponent.

    >>> format_ratio(1.4996), format_ratio(2500.0)
    ('1.5', '2,500')
    """
    return f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.3g}"

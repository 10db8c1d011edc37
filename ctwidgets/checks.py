"""The checks that turn users' input into trusted values. Each is made once, where that input enters."""

import numbers
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ctwidgets.limits import LimitError
from ctwidgets.phrases import brief_repr, join_words

# Characters that XML, or one line of a file, cannot hold.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0a-\x1f\x85\u2028\u2029\ud800-\udfff\ufffe\uffff]")


@contextmanager
def prefix_errors(prefix: str, suffix: str = "") -> Iterator[None]:
    """Say where an error in the block happened. A `LimitError` stays one."""
    try:
        yield
    except LimitError as error:
        raise LimitError(f"{prefix}{error}{suffix}") from None
    except ValueError as error:
        raise ValueError(f"{prefix}{error}{suffix}") from None


def is_whole(value: Any) -> bool:
    """Whether `value` is a whole number: 3 and 3.0 are, True and "3" are not."""
    if isinstance(value, bool):
        return False
    if isinstance(value, numbers.Integral):
        return True
    return isinstance(value, numbers.Real) and float(value).is_integer()


def whole_number(name: str, value: Any, low: int, high: int) -> int:
    """`value` as an int from `low` to `high`."""
    if not is_whole(value) or not low <= value <= high:
        raise ValueError(f"{name} must be a whole number from {low:,} to {high:,}, not {brief_repr(value)}.")
    return int(value)


def within_limit(name: str, value: Any, low: int, limit: int) -> int:
    """Like `whole_number`, where a larger value would make sense and is past a limit."""
    try:
        return whole_number(name, value, low, limit)
    except ValueError as error:
        if is_whole(value) and value > limit:
            raise LimitError(str(error)) from None
        raise


def check_probability(name: str, value: Any) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not 0 <= float(value) <= 1:
        raise ValueError(f"{name} must be a number from 0 to 1, not {brief_repr(value)}.")
    return float(value)


def one_of(name: str, value: object, choices: Sequence[str]) -> str:
    """`value`, if it is among `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be {join_words(choices, 'or')}, not {brief_repr(value)}.")
    return value


def as_array(values: ArrayLike, name: str) -> NDArray[Any]:
    """`values` as an array in which no item has been converted to text."""
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"The rows of {name} must all have the same length.") from None
    if array.dtype.kind in "biuf":
        return array
    return np.asarray(values, dtype=object)


def first_misfit(values: NDArray[Any], bound: ArrayLike) -> tuple[int, ...] | None:
    """The index of the first item that is not a whole number from 0 to below `bound`."""
    if values.dtype == object:
        plain = [float(v) if is_whole(v) and 0 <= v < 2**53 else -1.0 for v in values.flat]
        values = np.array(plain).reshape(values.shape)
    fits = (values >= 0) & (values < np.asarray(bound))
    if values.dtype.kind == "f":
        fits &= values == np.floor(values)
    if fits.all():
        return None
    return tuple(int(i) for i in np.unravel_index(fits.argmin(), fits.shape))


def check_names(names: Sequence[Any]) -> tuple[str, ...]:
    """The names of a network's automata: at least one, all text, and no two the same."""
    if not names:
        raise ValueError("A network needs at least one automaton.")
    seen: set[str] = set()
    for name in names:
        if not isinstance(name, str) or not name or _UNWRITABLE.search(name):
            raise ValueError(f"An automaton’s name must be one line of text, not {brief_repr(name)}.")
        if name in seen:
            raise ValueError(f"Two automata are both named {brief_repr(name)}. Give each a name of its own.")
        seen.add(name)
    return tuple(names)

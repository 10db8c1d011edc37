"""Whole-number arithmetic on Boolean formulas, in terms of BoolNet's sumgt."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ctwidgets.limits import LimitError
from ctwidgets.networks.expressions.printing import AND, Text, at_least, atom, infix, join_text, negate

Formula = tuple[Text, int]  # with its number of literals

_MOST_COPIES = 256  # a weight of 3 is written as three copies of a formula
_MOST_LITERALS = 100_000
_MOST_COMPARED = 100  # literals; longer formulas of one length are taken to be the same
_both = infix("&", AND)


@dataclass
class WeightedSum:
    """A whole number: a constant, plus the weight of each formula that holds. Operations reuse the list."""

    terms: list[tuple[Formula, int]]
    constant: int = 0


def threshold_operations() -> dict[str, Callable[..., Any]]:
    """Arithmetic gives a `WeightedSum`, and a comparison gives a `Formula`."""
    return {
        "number": lambda value: WeightedSum([], value),
        "whole_neg": lambda a: _scale(a, -1),
        "whole_add": _add,
        "whole_sub": _subtract,
        "whole_mul": _multiply,
        "remainder": lambda a, modulus: _remainder(a, modulus.constant),
        ">=": lambda a, b: _reaches(_subtract(a, b), 0),
        ">": lambda a, b: _reaches(_subtract(a, b), 1),
        "<=": lambda a, b: _reaches(_subtract(b, a), 0),
        "<": lambda a, b: _reaches(_subtract(b, a), 1),
        "==": lambda a, b: _is_zero(_subtract(a, b)),
        "!=": lambda a, b: _negate(_is_zero(_subtract(a, b))),
    }


def write_threshold(formulas: list[Formula], bound: int) -> Formula:
    """At least `bound` of `formulas` hold.

    BoolNet drops an argument of sumgt that equals another, even the final number. So a repeat or a constant
    is joined to sumlt(0, i), which is always true, with an i of its own.
    """
    seen: set[str | int] = {"0", "1"}
    texts, literals = [], 0
    for i, (text, size) in enumerate(formulas, 1):
        outline = size if size > _MOST_COMPARED else re.sub("[!()]", "", join_text(text))
        if outline in seen:
            text, size = _conjoin((text, size), (atom(f"sumlt(0, {i})"), 3))
        seen.add(outline)
        texts.append(text)
        literals += size
    return at_least(texts, bound), literals


def is_positive(a: WeightedSum) -> Formula:
    return _reaches(a, 1)


def _add(a: WeightedSum, b: WeightedSum) -> WeightedSum:
    longer, shorter = sorted([a.terms, b.terms], key=len, reverse=True)
    longer += shorter
    return WeightedSum(longer, a.constant + b.constant)


def _subtract(a: WeightedSum, b: WeightedSum) -> WeightedSum:
    return _add(a, _scale(b, -1))


def _scale(a: WeightedSum, factor: int) -> WeightedSum:
    return WeightedSum([(formula, weight * factor) for formula, weight in a.terms], a.constant * factor)


def _multiply(a: WeightedSum, b: WeightedSum) -> WeightedSum:
    _check_size(len(a.terms) * len(b.terms), _MOST_COPIES)
    pairs = [(_conjoin(f, g), v * w) for f, v in a.terms for g, w in b.terms]
    return _add(_add(WeightedSum(pairs), _scale(a, b.constant)), _scale(WeightedSum(b.terms), a.constant))


def _remainder(a: WeightedSum, modulus: int) -> WeightedSum:
    """`a`, less the modulus for each multiple of it that `a` reaches."""
    terms = [(formula, weight % modulus) for formula, weight in a.terms]
    small = WeightedSum(terms, a.constant % modulus)
    multiples = range(modulus, small.constant + sum(weight for _, weight in terms) + 1, modulus)
    _check_size(len(multiples), _MOST_COPIES)
    return _add(small, WeightedSum([(_reaches(small, multiple), -modulus) for multiple in multiples]))


def _reaches(a: WeightedSum, bound: int) -> Formula:
    """The formula for a ≥ bound."""
    # −w·f is w·(not f) − w, so every weight can be made positive.
    bound -= a.constant + sum(weight for _, weight in a.terms if weight < 0)
    terms = [(f if weight > 0 else _negate(f), min(abs(weight), bound)) for f, weight in a.terms if weight]
    copies = sum(weight for _, weight in terms)
    if bound <= 0 or bound > copies:
        return atom(int(bound <= 0)), 1
    literals = sum(size * weight for (_, size), weight in terms)
    _check_size(copies - len(terms), _MOST_COPIES)
    _check_size(literals, _MOST_LITERALS)
    return write_threshold([f for f, weight in terms for _ in range(weight)], bound)


def _is_zero(a: WeightedSum) -> Formula:
    return _conjoin(_reaches(a, 0), _negate(_reaches(a, 1)))


def _negate(f: Formula) -> Formula:
    return negate(f[0]), f[1]


def _conjoin(f: Formula, g: Formula) -> Formula:
    return _both(f[0], g[0]), f[1] + g[1]


def _check_size(size: int, limit: int) -> None:
    if size > limit:
        raise LimitError(
            "A .bnet file has no arithmetic, and a function is too long without it. Use GraphML."
        )

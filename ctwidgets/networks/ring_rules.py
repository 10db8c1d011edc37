"""The rules of rings: Wolfram's numbering, and the published rules that have a name."""

import re
from typing import Any, NamedTuple

import numpy as np

from ctwidgets.checks import is_whole, whole_number, within_limit
from ctwidgets.limits import LimitError
from ctwidgets.networks.arrays import States, make_read_only
from ctwidgets.phrases import brief_repr

MAX_RING_K = 16
MAX_WINDOWS = 2_197  # rows of a table. Python will not print the number of a much larger one.


class NamedRule(NamedTuple):
    number: int
    radius: int
    problem: str  # the one that it was made for
    title: str


def from_hexadecimal(digits: str) -> int:
    """Papers on density list the outputs from the window 0000000 first, the reverse of Wolfram's order."""
    return int(f"{int(digits, 16):0128b}"[::-1], 2)


NAMED_RULES = {
    "bfo": NamedRule(
        int(
            "12766019579927887748828308653663109277301603915220967933337785052737964273352"
            "395268521715449368631189141265922117328783160550362758681395203209811341541376"
        ),
        4,
        "parity",
        "BFO, as corrected by Wolnik, Nenca, Balbi and De Baets",
    ),
    "bfo-2013": NamedRule(
        int(
            "12766019579927887748828308783632125137208948629571434199404394002671695991869"
            "267727072917454377539194754200976283425175983876539715064584172642413634846720"
        ),
        4,
        "parity",
        "BFO, by Betel, de Oliveira and Flocchini (2013)",
    ),
    "gkl": NamedRule(
        from_hexadecimal("005F005F005F005F005FFF5F005FFF5F"), 3, "density", "by Gács, Kurdyumov and Levin"
    ),
    "particle": NamedRule(
        from_hexadecimal("0504058705000F77037755837BFFB77F"),
        3,
        "density",
        "evolved by Crutchfield and Mitchell (1995)",
    ),
    "majority": NamedRule(
        sum(1 << window for window in range(128) if window.bit_count() > 3),
        3,
        "density",
        "a vote among seven",
    ),
    "sync": NamedRule(
        from_hexadecimal("FEB1C6EAB8E0C4DA6484A5AAF410C8A0"),
        3,
        "synchronisation",
        "evolved by Das, Crutchfield, Mitchell and Hanson (1995)",
    ),
}


def named_rule(rule: object) -> NamedRule | None:
    return NAMED_RULES.get(rule.strip().lower()) if isinstance(rule, str) else None


def check_rule(rule: Any, radius: Any, k: Any) -> tuple[int, int, int]:
    """A name or a decimal number, as the rule's number, its radius and its k."""
    k = within_limit("A ring’s k", k, 2, MAX_RING_K)
    named = named_rule(rule)
    if named is not None:
        if k != 2 or (radius is not None and whole_number("The radius", radius, 0, 10**9) != named.radius):
            raise ValueError(
                f"The rule {rule.strip()} has the radius {named.radius} and k = 2. Leave both out, or "
                "give a number."
            )
        return named.number, named.radius, k

    radius = 1 if radius is None else whole_number("The radius", radius, 0, 10**9)
    widest = max(r for r in range(12) if k ** (2 * r + 1) <= MAX_WINDOWS)
    if radius > widest:
        raise LimitError(
            f"For k = {k} the radius can be at most {widest}, not {radius:,}: a rule’s table is limited to "
            f"{MAX_WINDOWS:,} windows."
        )
    return _check_number(rule, radius, k), radius, k


def _check_number(rule: Any, radius: int, k: int) -> int:
    windows = k ** (2 * radius + 1)
    if isinstance(rule, str) and re.fullmatch(r"\s*[0-9]+\s*", rule):
        rule = int(rule.strip().lstrip("0")[:4_000] or 0)  # one that is cut is still too large
    if isinstance(rule, float | np.floating) and rule >= 2**53:
        raise ValueError(
            "A float has lost the last digits of so large a rule. Give it as an int, or as text."
        )
    if not is_whole(rule) or rule < 0:
        shown = "a negative number" if type(rule) is int else brief_repr(rule)
        raise ValueError(
            f"A rule is a whole number from 0, a table of {windows:,} digits, or one of "
            f"{', '.join(NAMED_RULES)}, not {shown}."
        )
    if int(rule) >= k**windows:
        largest = f"{k}^{windows} − 1" + f" = {k**windows - 1}" * (windows <= 512)
        raise LimitError(
            f"This rule’s number is too large. With the radius {radius} and k = {k}, the largest is "
            f"{largest}."
        )
    return int(rule)


def rule_table(number: int, radius: int, k: int) -> States:
    """Item i is digit i of the number in base k, and the output for the window that spells i."""
    digits = []
    for _ in range(k ** (2 * radius + 1)):
        number, digit = divmod(number, k)
        digits.append(digit)
    return make_read_only(np.array(digits, np.uint8))


def name_of_rule(number: int, radius: int, k: int) -> str:
    """The name if it has one, and else the number."""
    names = [
        name for name, each in NAMED_RULES.items() if (each.number, each.radius, 2) == (number, radius, k)
    ]
    return names[0] if names else str(number)

"""A ring's rule as people type it: a name, a number, or its whole table in base k or in hexadecimal."""

import re
from typing import Any, NamedTuple

from ctwidgets.networks.ring_rules import MAX_WINDOWS, check_rule, from_hexadecimal, named_rule
from ctwidgets.phrases import brief_repr

_SPELLING = re.compile(r"\s*+(?:rule[\s_-]*+)?(w\s*+)?([0-9a-f][0-9a-f\s]*+)", re.IGNORECASE)
_AS_DECIMAL = "as a decimal number"


class ReadRule(NamedTuple):
    number: int
    radius: int
    k: int
    note: str = ""  # how the text was read, if it is or resembles a table
    is_doubtful: bool = False  # the note tells of a second reading, so it is a warning


class _Table(NamedTuple):
    number: int
    radius: int
    how: str  # it was read


def read_rule(rule: Any, radius: Any, k: Any, usual_radius: int = 1) -> ReadRule:
    """Digits are a table if they are as many as a table has, unless they are a rule's plain number.

    With no `radius`, a name or a table gives it, and a number has `usual_radius`.

    >>> read_rule("00011110", None, 2).number, read_rule("W30", None, 2).number
    (30, 30)
    """
    if named_rule(rule) is not None:
        return ReadRule(*check_rule(rule, radius, k))
    _, number_radius, k = check_rule(0, usual_radius if radius is None else radius, k)
    found = _SPELLING.fullmatch(rule) if isinstance(rule, str) else None
    if found is None:
        return ReadRule(*check_rule(rule, number_radius, k))
    if found[1]:
        return ReadRule(*check_rule(found[2], number_radius, k))

    text = found[2].strip()
    tables = _as_tables("".join(text.split()), k, number_radius)
    fitting = [table for table in tables if radius is None or table.radius == number_radius]
    try:
        number = check_rule(text, number_radius, k)[0]
    except ValueError:
        if fitting:
            return _take_table(text, fitting[0], k, None)
        if tables:
            raise ValueError(
                f"The rule {brief_repr(text)} is a table for the radius {tables[0].radius}, not "
                f"{number_radius}. Leave the radius out."
            ) from None
        raise
    # No number is written with leading zeros. Past k = 9 a table is no longer than a padded number.
    if fitting and text.startswith("0") and k < 10:
        is_in_base_k = max(text) < str(k)
        if is_in_base_k or fitting[0].radius == number_radius:
            return _take_table(text, fitting[0], k, number)
    return _take_number(text, ReadRule(number, number_radius, k), tables)


def _as_tables(digits: str, k: int, radius: int) -> list[_Table]:
    """The likelier comes first. Two or three digits are a table only if the radius 0 is asked for."""
    tables = []
    if digits.isdigit() and int(max(digits)) < k and len(digits) <= MAX_WINDOWS:
        how = f"as a table {'of binary digits' if k == 2 else f'in base {k}'}, in Wolfram’s order"
        radii = [r for r in range(min(radius, 1), 6) if k ** (2 * r + 1) == len(digits)]
        tables += [_Table(int(digits, k), r, how) for r in radii]
    if k == 2 and len(digits) == 32:
        how = "as a table in hexadecimal, from the window 0000000 on"
        tables.append(_Table(from_hexadecimal(digits), 3, how))
    return tables


def _take_table(text: str, table: _Table, k: int, as_decimal: int | None) -> ReadRule:
    note = f"{brief_repr(text)} was read {table.how}, with the radius {table.radius}."
    if text.isdigit() and not text.startswith("0") and int(max(text)) >= k:  # hexadecimal with no letter
        doubt = f" To have it read {_AS_DECIMAL}, put W before it and give the radius."
    elif as_decimal not in (None, table.number):
        doubt = f" For the rule with that decimal number, write {brief_repr(as_decimal)}."
    else:
        doubt = ""
    return ReadRule(table.number, table.radius, k, note + doubt, bool(doubt))


def _take_number(text: str, rule: ReadRule, tables: list[_Table]) -> ReadRule:
    rivals = [table for table in tables if (table.number, table.radius) != (rule.number, rule.radius)]
    windows = rule.k ** (2 * rule.radius + 1)
    # Such as a table that has lost a digit. Zeros up to the width of the largest number are only padding.
    is_overlong = len(text) > len(str(rule.k**windows)) + 1 and int(max(text)) < rule.k <= rule.number
    if rivals:
        doubt = f"It could also be read {rivals[0].how}, with the radius {rivals[0].radius}."
    elif is_overlong:
        doubt = f"A table would have {windows:,} digits, and this has {len(text):,}."
    else:
        return rule
    note = f"{brief_repr(text)} was read {_AS_DECIMAL}. {doubt} If the number is meant, put W before it."
    return rule._replace(note=note, is_doubtful=True)

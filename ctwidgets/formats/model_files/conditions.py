"""Conditions on a configuration, for the formats that are written as logic."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ctwidgets.formats.disk import MAX_BYTES
from ctwidgets.limits import LimitError

T = TypeVar("T")

_HUGE = 2**40  # parts are shared, so a size can double at every level
_SYMBOLS = {"and": " & ", "or": " | ", "xor": " ^ "}


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Condition:
    """An operator with its `parts`, or the equation that the weighted sum `terms` equals `total`."""

    operator: str  # "true", "false", "equals", "not", "and", "or", "xor" or "least"
    size: int  # how many names it takes to write it
    parts: tuple["Condition", ...] = ()
    terms: tuple[tuple[int, int], ...] = ()  # each an automaton and its coefficient
    total: int = 0


TRUE, FALSE = Condition("true", 0), Condition("false", 0)


def equals(terms: tuple[tuple[int, int], ...], total: int) -> Condition:
    return Condition("equals", len(terms), terms=terms, total=total)


def opposite(a: Condition) -> Condition:
    if a is TRUE:
        return FALSE
    if a is FALSE:
        return TRUE
    if a.operator == "not":
        return a.parts[0]
    return Condition("not", a.size, (a,))


def all_of(parts: Iterable[Condition]) -> Condition:
    return _join("and", parts, neutral=TRUE)


def any_of(parts: Iterable[Condition]) -> Condition:
    return _join("or", parts, neutral=FALSE)


def differ(a: Condition, b: Condition) -> Condition:
    """A negation moves outside, since BoolNet would expand it to !!a, which it cannot read."""
    if a.operator == "not":
        return opposite(differ(opposite(a), b))
    if b.operator == "not":
        return opposite(differ(a, opposite(b)))
    if a is TRUE:
        return opposite(b)
    if b is TRUE:
        return opposite(a)
    if a is FALSE:
        return b
    if b is FALSE:
        return a
    return Condition("xor", min(a.size + b.size, _HUGE), (a, b))


def at_least(parts: Sequence[Condition], count: int) -> Condition:
    count -= parts.count(TRUE)
    kept = tuple(part for part in parts if part not in (TRUE, FALSE))
    if not 0 < count <= len(kept):
        return TRUE if count <= 0 else FALSE
    if len(kept) == 1:
        return kept[0]
    return Condition("least", min(sum(part.size for part in kept), _HUGE), kept, total=count)


def _join(operator: str, parts: Iterable[Condition], neutral: Condition) -> Condition:
    kept = tuple(part for part in parts if part is not neutral)
    if opposite(neutral) in kept:
        return opposite(neutral)
    if not kept:
        return neutral
    if len(kept) == 1:
        return kept[0]
    return Condition(operator, min(sum(part.size for part in kept), _HUGE), kept)


def fold_in_pairs(join: Callable[[T, T], T], items: Sequence[T]) -> T:
    """Like `reduce`, but as a balanced tree, so that no item lies deep."""
    if len(items) == 1:
        return items[0]
    half = len(items) // 2
    return join(fold_in_pairs(join, items[:half]), fold_in_pairs(join, items[half:]))


def operands(condition: Condition) -> list[Condition]:
    """The parts, where a run of one operator such as (a & b) & c counts as one list."""
    found, stack = [], [condition]
    while stack:
        part = stack.pop()
        if part.operator == condition.operator:
            stack += reversed(part.parts)
        else:
            found.append(part)
    return found


def automata_read(conditions: Iterable[Condition]) -> list[int]:
    found: set[int] = set()
    stack = list(conditions)
    while stack:
        condition = stack.pop()
        found.update(automaton for automaton, _ in condition.terms)
        stack += condition.parts
    return sorted(found)


def spell_out(condition: Condition, spell: Callable[[Condition], Sequence[str | Condition]]) -> Iterator[str]:
    """The pieces of its text, at any depth. `spell` gives one level, as text and smaller conditions."""
    stack: list[str | Condition] = [condition]
    while stack:
        piece = stack.pop()
        if isinstance(piece, str):
            yield piece
        else:
            stack += reversed(spell(piece))


def spell_infix(words: Sequence[str], condition: Condition) -> list[str | Condition]:
    """One level of a condition for k = 2, with !, &, | and ^, and with `words` for the automata."""
    if condition.operator == "equals":  # that one automaton holds 1
        return [words[condition.terms[0][0]]]
    if condition.operator == "not":
        return ["!", *in_brackets(condition.parts[0])]
    if condition.operator not in _SYMBOLS:
        return [condition.operator]
    pieces: list[str | Condition] = []
    for part in operands(condition):
        pieces += [_SYMBOLS[condition.operator], *in_brackets(part)]
    return pieces[1:]


def in_brackets(condition: Condition) -> list[str | Condition]:
    return ["(", condition, ")"] if condition.operator in _SYMBOLS else [condition]


def check_length(pieces: Iterable[str], form: str, length: int = 0) -> Iterator[str]:
    """The pieces of a file that has `length` characters so far, until it would pass the limit."""
    for piece in pieces:
        length += len(piece)
        if length > MAX_BYTES:
            raise LimitError(f"As {form} this network would pass the limit of 8 MiB for a file. Use GraphML.")
        yield piece

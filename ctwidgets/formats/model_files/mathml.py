"""The MathML of SBML-qual's conditions, in this package's expression language and without recursion."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import reduce
from itertools import pairwise
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ctwidgets.formats.xml_tree import local_name
from ctwidgets.networks.expressions import printing
from ctwidgets.networks.expressions.printing import Text, atom, infix, negate
from ctwidgets.networks.expressions.whole_numbers import COMPARISONS
from ctwidgets.phrases import brief_repr

_SIGNS = {"eq": "==", "neq": "!=", "lt": "<", "leq": "<=", "gt": ">", "geq": ">="}
_MIRRORED = {"==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<="}
_ARITHMETIC = {
    "plus": infix("+", printing.SUM),
    "minus": infix("-", printing.DIFFERENCE),
    "times": infix("*", printing.PRODUCT),
}
_OPERAND_COUNTS = {"not": (1,), "implies": (2,), "neq": (2,), "minus": (1, 2)}
_WHOLE_NUMBER = re.compile(r"([+-]?[0-9]{1,9})(?:\.0*+)?")


class Level(NamedTuple):
    """The level of a species. A value above `highest` counts as `highest`."""

    word: str
    highest: int


class Formula(NamedTuple):
    text: Text
    size: int  # the letters of its names
    is_condition: bool = True


# Constants are folded, because for k > 2 "!" negates only what contains a comparison.
Truth = Formula | bool
_Value = Formula | Level | int
Scope = Callable[[str], Level | int]


def parse_whole_number(text: str) -> int:
    found = _WHOLE_NUMBER.fullmatch(text.strip())
    if not found:
        raise ValueError(f"expected a whole number of up to 9 digits, but found {brief_repr(text.strip())}")
    return int(found[1])


def read_condition(math: Element, scope: Scope, k: int) -> Truth:
    """The condition in a <math> element. `scope` says what an identifier stands for."""
    if len(math) != 1:
        raise ValueError(f"expected one formula in <math>, but found {len(math)}")
    values: list[_Value] = []
    stack = [(math[0], False)]
    while stack:
        element, has_operands = stack.pop()
        if has_operands:
            first = len(values) - (len(element) - 1)
            values[first:] = [_apply(local_name(element[0].tag), values[first:], k)]
        elif local_name(element.tag) == "apply" and len(element):
            stack.append((element, True))
            stack += [(operand, False) for operand in reversed(element[1:])]
        else:
            values.append(_leaf(element, scope))
    return _as_truth(values[0], k)


def compared_levels(math: Element, thresholds: Mapping[str, int]) -> Iterator[tuple[str, int]]:
    """Each identifier that is compared with a number or a threshold, and that number."""
    for element in math.iter():
        if len(element) != 3 or local_name(element[0].tag) not in _SIGNS:
            continue
        left, right = ((each.text or "").strip() for each in element[1:])
        for word, number in ((left, right), (right, left)):
            if number in thresholds:
                yield word, thresholds[number]
            elif _WHOLE_NUMBER.fullmatch(number):
                yield word, parse_whole_number(number)


def negation(a: Truth) -> Truth:
    if isinstance(a, bool):
        return not a
    return Formula(negate(a.text), a.size)


def disjunction(parts: list[Truth]) -> Truth:
    return _join(infix("|", printing.OR), parts, neutral=False)


def _conjunction(parts: list[Truth]) -> Truth:
    return _join(infix("&", printing.AND), parts, neutral=True)


def _parity(parts: list[Truth]) -> Truth:
    odd = _join(infix("^", printing.XOR), [part for part in parts if part is not True], neutral=False)
    if sum(part is True for part in parts) % 2:
        return negation(odd)
    return odd


def _join(join: Callable[[Text, Text], Text], parts: list[Truth], neutral: bool) -> Truth:
    if any(part is (not neutral) for part in parts):
        return not neutral
    formulas = [part for part in parts if isinstance(part, Formula)]
    if not formulas:
        return neutral
    return Formula(reduce(join, (each.text for each in formulas)), sum(each.size for each in formulas))


_LOGIC: dict[str, Callable[[list[Truth]], Truth]] = {
    "and": _conjunction,
    "or": disjunction,
    "xor": _parity,
    "not": lambda parts: negation(parts[0]),
    "implies": lambda parts: disjunction([negation(parts[0]), parts[1]]),
}


def _leaf(element: Element, scope: Scope) -> _Value:
    tag = local_name(element.tag)
    if tag not in ("true", "false", "ci", "cn"):
        raise ValueError(f"MathML’s <{tag[:40]}> is not supported here")
    if len(element):
        raise ValueError(f"<{local_name(element[0].tag)[:40]}> inside <{tag}> is not supported")
    if tag == "ci":
        return scope((element.text or "").strip())
    if tag == "cn":
        return parse_whole_number(element.text or "")
    return tag == "true"


def _apply(operator: str, operands: list[_Value], k: int) -> _Value:
    count = len(operands)
    is_short = (operator in _SIGNS and count < 2) or (operator in _ARITHMETIC and count < 1)
    if is_short or count not in _OPERAND_COUNTS.get(operator, (count,)):
        raise ValueError(f"<{operator}> has the wrong number of operands: {count}")
    if operator in _LOGIC:
        return _LOGIC[operator]([_as_truth(each, k) for each in operands])
    if operator in _ARITHMETIC:
        return _calculate(operator, operands, k)
    if operator not in _SIGNS:
        raise ValueError(f"MathML’s <{operator[:40]}> is not supported")
    if any(isinstance(each, Formula) for each in operands[1:-1]):  # it would double at each level of nesting
        raise ValueError(f"a chain of <{operator}> can have only a species or a number in its middle")
    return _conjunction([_compare(a, _SIGNS[operator], b, k) for a, b in pairwise(operands)])


def _calculate(operator: str, operands: list[_Value], k: int) -> Formula:
    if operator == "minus" and len(operands) == 1:
        operands = [0, *operands]
    numbers = [_as_number(each, k) for each in operands]
    text = reduce(_ARITHMETIC[operator], (each.text for each in numbers))
    return Formula(text, sum(each.size for each in numbers), is_condition=False)


def _compare(a: _Value, sign: str, b: _Value, k: int) -> Truth:
    if isinstance(a, int) and isinstance(b, int):
        return bool(COMPARISONS[sign](a, b))
    if isinstance(a, int):
        return _compare(b, _MIRRORED[sign], a, k)
    if isinstance(a, Level) and isinstance(b, int):
        return _compare_level(a, sign, int(b), k)
    left, right = _as_number(a, k), _as_number(b, k)
    return Formula(infix(sign, printing.COMPARISON)(left.text, right.text), left.size + right.size)


def _compare_level(level: Level, sign: str, number: int, k: int) -> Truth:
    holds = COMPARISONS[sign]
    outcomes = {
        bool(holds(value, number)) for value in (0, min(max(number, 0), level.highest), level.highest)
    }
    if len(outcomes) == 1:
        return outcomes.pop()
    name = Formula(atom(level.word), len(level.word))
    if k == 2:
        return name if holds(1, number) else negation(name)
    if number == level.highest < k - 1:  # so that a higher value gives the same answer
        sign = {"==": ">=", "!=": "<"}.get(sign, sign)
    return Formula(infix(sign, printing.COMPARISON)(name.text, atom(number)), name.size)


def _as_truth(value: _Value, k: int) -> Truth:
    if isinstance(value, Formula) and value.is_condition:
        return value
    return _compare(value, "!=", 0, k)


def _as_number(value: _Value, k: int) -> Formula:
    if isinstance(value, Formula):
        return value
    if isinstance(value, int):
        return Formula(atom(int(value) if value >= 0 else f"({value})"), 1, is_condition=False)
    text = atom(value.word)
    if value.highest < k - 1:
        text = infix("&", printing.AND)(text, atom(value.highest))
    return Formula(text, len(value.word), is_condition=False)

"""A Boolean network's functions with !, &, | and sumgt but no XOR, as BoolNet needs them."""

from collections.abc import Iterator, Sequence
from functools import partial

from ctwidgets.formats.model_files.cases import network_cases
from ctwidgets.formats.model_files.conditions import (
    FALSE,
    TRUE,
    Condition,
    all_of,
    any_of,
    automata_read,
    check_length,
    differ,
    fold_in_pairs,
    in_brackets,
    operands,
    opposite,
    spell_infix,
    spell_out,
)
from ctwidgets.formats.rule_files.thresholds import THRESHOLD_OPERATIONS
from ctwidgets.limits import LimitError
from ctwidgets.networks.network import AutomataNetwork

_MOST_XOR = 20  # BoolNet builds a table of 2^inputs rows
_MOST_COMPARED = 100  # names; longer arguments of sumgt are all taken to be the same


def boolean_formulas(net: AutomataNetwork, words: Sequence[str]) -> Iterator[str]:
    """Each automaton's next value, with `words` for the automata's names."""
    length = 0
    functions = network_cases(net, "A .bnet file", THRESHOLD_OPERATIONS, keeps_idle_inputs=True)
    for name, cases in zip(net.names, functions, strict=True):
        pieces = spell_out(cases.get(1, FALSE), partial(_spell, words, name))
        formula = "".join(check_length(pieces, ".bnet", length))
        length += len(formula)
        yield formula


def _spell(words: Sequence[str], name: str, condition: Condition) -> list[str | Condition]:
    if condition in (TRUE, FALSE):
        return ["1" if condition is TRUE else "0"]
    if condition.operator == "xor":
        return [_without_xor(condition, name)]
    if condition.operator == "least":
        return _spell_sumgt(condition)
    return spell_infix(words, condition)


def _without_xor(condition: Condition, name: str) -> Condition:
    """Halving the XOR again and again takes about p² literals for p parts, where a table takes p·2^(p−1)."""
    parts = operands(condition)
    if len(parts) > _MOST_XOR:
        raise LimitError(
            f"A .bnet file has no XOR, and one of more than {_MOST_XOR} inputs, as in {name}, is too much "
            "for the tools that read it. Use GraphML, or smaller cliques."
        )
    a, b = fold_in_pairs(differ, parts).parts
    return any_of([all_of([a, opposite(b)]), all_of([opposite(a), b])])


def _spell_sumgt(condition: Condition) -> list[str | Condition]:
    """BoolNet drops an argument of sumgt that equals another.

    So what may be a repeat is joined to sumlt(0, i), which is always true, with an i of its own.
    """
    seen = set()
    pieces: list[str | Condition] = ["sumgt("]
    for i, part in enumerate(condition.parts, 1):
        outline = tuple(automata_read([part])) if part.size <= _MOST_COMPARED else ()
        pieces += [*in_brackets(part), f" & sumlt(0, {i}), "] if outline in seen else [part, ", "]
        seen.add(outline)
    return [*pieces, f"{condition.total - 1})"]

"""A Boolean network's functions with !, & and | but no XOR, as the field's formats need them."""

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ctwidgets.formats.disk import MAX_BYTES
from ctwidgets.formats.rule_files.thresholds import (
    WeightedSum,
    is_positive,
    threshold_operations,
    write_threshold,
)
from ctwidgets.limits import LimitError
from ctwidgets.networks.anatomy import anatomy
from ctwidgets.networks.arrays import States
from ctwidgets.networks.expressions.dependence import table, true_inputs
from ctwidgets.networks.expressions.local import Expression, LocalFunction
from ctwidgets.networks.expressions.printing import AND, OR, Text, atom, infix, join_text, negate
from ctwidgets.networks.expressions.whole_numbers import COMPARISONS
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.kinds.synchroniser import Synchroniser
from ctwidgets.networks.linear import MAX_ALGEBRA, affine_form
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.space import configurations

MOST_XOR = 20  # BoolNet builds a table of 2^inputs rows
_MOST_TABULATED = 12

_both, _either = infix("&", AND), infix("|", OR)


class _Term(NamedTuple):
    """The XOR of `parts`, left unexpanded so that it can be balanced."""

    parts: list[tuple[Text, int]]  # each with its number of literals
    flipped: bool = False


def boolean_formulas(net: AutomataNetwork, words: Sequence[str]) -> Iterator[str]:
    """Each automaton's next value, with `words` for the automata's names."""
    size = 0
    for name, term in zip(net.names, _terms(net, [atom(word) for word in words]), strict=True):
        text, literals = _expand(term, name)
        size += literals
        if size > MAX_BYTES // 4:
            raise LimitError(
                "Without XOR these functions would pass the limit of 8 MiB for a file. Use GraphML."
            )
        yield join_text(text)


def _terms(net: AutomataNetwork, atoms: list[Text]) -> Iterator[_Term]:
    parts = anatomy(net)
    if parts.rules is net:
        yield from (_term(f, [atoms[i] for i in f.inputs]) for f in parts.rules.functions)
    elif net.sum_labels is not None:
        yield from _terms_of_sums(net, atoms)
    elif parts.synchroniser is net:
        yield from _terms_plus_one(parts.synchroniser, atoms)
    else:
        texts = net.function_texts()
        if texts is None:
            why = (
                "cannot hold this network"
                if parts.schedule is None
                else "has no blocks, and only a sum rule can be rewritten without them"
            )
            raise ValueError(f"A .bnet file {why}. Save the experiment, or GraphML.")
        yield from _terms(rule_network(dict(zip(net.names, texts, strict=True))), atoms)


def _terms_of_sums(net: AutomataNetwork, atoms: list[Text]) -> Iterator[_Term]:
    if net.n > MAX_ALGEBRA:
        raise LimitError(f"A sum rule is written as .bnet up to {MAX_ALGEBRA:,} automata, not {net.n:,}.")
    flips = net.step_columns(np.zeros(net.n, np.uint8))
    for row, flipped in zip(affine_form(net).matrix, flips, strict=True):
        yield _Term([(atoms[u], 1) for u in np.flatnonzero(row)], bool(flipped))


def _terms_plus_one(net: Synchroniser, atoms: list[Text]) -> Iterator[_Term]:
    """In the order 1, 0 the inputs are negated, and the +1 undoes the negation of the result."""
    base, counts_up = net.base, net.counts_up
    read = atoms if counts_up else [negate(each) for each in atoms]
    followers = [_Term([(read[net.leader], 1)])] * net.followers
    for term in (*_terms(base, read), *followers):
        yield _Term(term.parts, term.flipped != counts_up)


def _term(f: LocalFunction, atoms: list[Text]) -> _Term:
    if not isinstance(f, Expression):
        return _tabulate(f, atoms)
    try:
        return _translate(f, atoms)
    except LimitError:
        if not f.has_whole_numbers or len(atoms) > _MOST_TABULATED:
            raise
        return _from_table(table(f.values, len(atoms), 2), atoms)


def _translate(f: Expression, atoms: list[Text]) -> _Term:
    def add(a: _Term, b: _Term) -> _Term:
        return _Term(a.parts + b.parts if len(a.parts) <= MOST_XOR else a.parts, a.flipped != b.flipped)

    def least(terms: list[_Term], bound: int) -> _Term:
        return _Term([write_threshold([_expand(term) for term in terms], bound)])

    operations: dict[str, Callable[..., Any]] = {
        "const": lambda value: _Term([], bool(value)),
        "not": lambda a: _Term(a.parts, not a.flipped),
        "neg": lambda a: a,
        "or": lambda a, b: _combine(_either, a, b),
        "least": least,
        **dict.fromkeys(["and", "mul"], lambda a, b: _combine(_both, a, b)),
        **dict.fromkeys(["add", "sub"], add),
    }
    if f.has_whole_numbers:
        operations |= _on_whole_numbers()
    term: _Term = f.interpret([_Term([(each, 1)]) for each in atoms], operations)
    return term


def _on_whole_numbers() -> dict[str, Callable[..., Any]]:
    operations = threshold_operations()

    def giving_a_term(compare: Callable[..., Any]) -> Callable[..., _Term]:
        return lambda *operands: _Term([compare(*operands)])

    return {
        **operations,
        **{sign: giving_a_term(operations[sign]) for sign in COMPARISONS},
        "to_whole": lambda a: WeightedSum([(_expand(a), 1)]),
        "to_value": giving_a_term(is_positive),
    }


def _combine(join: Callable[[Text, Text], Text], a: _Term, b: _Term) -> _Term:
    (left, m), (right, n) = _expand(a), _expand(b)
    return _Term([(join(left, right), m + n)])


def _tabulate(f: LocalFunction, atoms: list[Text]) -> _Term:
    """A Python callable, as the table of the inputs that it does read."""
    inputs, unsettled = true_inputs(f)
    if unsettled:
        raise LimitError(
            f"A Python callable may read any of the {len(atoms):,} automata, and finding out which it "
            "does read "
            f"would take 2^{len(atoms)} calls, which is past the limit. Write the function as an expression."
        )
    if len(inputs) > _MOST_TABULATED:
        raise LimitError(
            f"A Python callable is written as a table of up to {_MOST_TABULATED} inputs, and this one has "
            f"{len(inputs)}. Write the function as an expression."
        )

    def values(rows: States) -> States:
        whole = np.zeros((len(atoms), rows.shape[1]), np.uint8)
        whole[inputs] = rows
        return f.values(whole)

    return _from_table(table(values, len(inputs), 2), [atoms[u] for u in inputs])


def _from_table(values: States, atoms: list[Text]) -> _Term:
    """One conjunction for each row of the table that gives 1."""
    ones = np.flatnonzero(values)
    if len(ones) in (0, len(values)):
        return _Term([], len(ones) > 0)
    rows = configurations(ones, len(atoms), 2).T
    literals = ([each if bit else negate(each) for each, bit in zip(atoms, row, strict=True)] for row in rows)
    return _Term([(reduce(_either, (reduce(_both, row) for row in literals)), rows.size)])


def _expand(term: _Term, name: str = "a function") -> tuple[Text, int]:
    """Halving the XOR again and again takes about p² literals for p parts, where a table takes p·2^(p−1)."""
    parts = term.parts
    if len(parts) > MOST_XOR:
        raise LimitError(
            f"A .bnet file has no XOR, and one of more than {MOST_XOR} inputs, as in {name}, is too much "
            "for the tools that read it. Use GraphML, or smaller cliques."
        )
    if len(parts) < 2:
        text, size = parts[0] if parts else (atom(int(term.flipped)), 1)
        return negate(text) if parts and term.flipped else text, size
    halves = parts[: len(parts) // 2], parts[len(parts) // 2 :]
    (a, m), (not_a, _) = (_expand(_Term(halves[0], flip)) for flip in (False, True))
    (b, n), (not_b, _) = (_expand(_Term(halves[1], flip != term.flipped)) for flip in (False, True))
    return _either(_both(a, not_b), _both(not_a, b)), 2 * (m + n)

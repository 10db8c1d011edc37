"""Writing a Boolean network as .bnet, which has !, & and | but no XOR."""

import json
import re
from collections.abc import Callable, Iterator
from functools import reduce
from typing import NamedTuple

import numpy as np

from ctwidgets.files.disk import MAX_BYTES
from ctwidgets.networks.dependence import table, true_inputs
from ctwidgets.networks.derived import Sequential
from ctwidgets.networks.linear import MAX_ALGEBRA, affine_form
from ctwidgets.networks.local import Expression, LocalFunction
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.printing import AND, OR, Text, at_least, atom, infix, joined, negated
from ctwidgets.networks.rules import RuleNetwork
from ctwidgets.networks.space import configurations
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import LimitError, States

MOST_XOR = 20  # BoolNet builds a table of 2^inputs rows
_MOST_TABULATED = 12

_both, _either = infix("&", AND), infix("|", OR)
# Words of R, of BoolNet and of this package's own expressions.
_RESERVED = re.compile(
    r"true|false|not|and|or|xor|all|any|maj|sum(gt|lt|is)|time(gt|lt|is)|targets?|factors?|if|else|for|in|"
    r"while|repeat|function|next|break|null|inf|nan|na",
    re.IGNORECASE,
)


class _Term(NamedTuple):
    """The XOR of `parts`, left unexpanded so that it can be balanced."""

    parts: list[tuple[Text, int]]  # each with its number of literals
    flipped: bool = False


def bnet(net: AutomataNetwork) -> bytes:
    """A name that BoolNet would refuse gets a stand-in, and a comment from which it is read back."""
    if net.k != 2:
        raise ValueError(f"A .bnet file holds Boolean networks, and this one has k = {net.k}. Use GraphML.")
    words = _words(net.names)
    lines, size = ["targets, factors"], 0
    for name, word, term in zip(net.names, words, _terms(net, [atom(word) for word in words]), strict=True):
        text, literals = _expanded(term, name)
        size += literals
        if size > MAX_BYTES // 4:
            raise _too_large()
        lines.append(f"{word}, {joined(text)}")
    lines += [
        f"# {w} stands for {json.dumps(name)}" for w, name in zip(words, net.names, strict=True) if w != name
    ]
    if len(data := "\n".join([*lines, ""]).encode()) > MAX_BYTES:
        raise _too_large()
    return data


def _too_large() -> LimitError:
    return LimitError("Without XOR these functions would pass the limit of 8 MiB for a file. Use GraphML.")


def _words(names: tuple[str, ...]) -> list[str]:
    taken, words = set(names), []
    for v, name in enumerate(names):
        word = name
        if not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name) or _RESERVED.fullmatch(name):
            word = f"x{v + 1}"
            while word in taken:
                word += "_"
        words.append(word)
    return words


def _terms(net: AutomataNetwork, atoms: list[Text]) -> Iterator[_Term]:
    if isinstance(net, Synchroniser) and net._labels is None:
        # In the order 1, 0 the inputs are negated, and the +1 undoes the negation of the result.
        read = atoms if net._counts_up else [negated(each) for each in atoms]
        for term in (*_terms(net.base, read), *[_Term([(read[net.leader], 1)])] * net.followers):
            yield _Term(term.parts, term.flipped != net._counts_up)
    elif isinstance(net, RuleNetwork):
        yield from (_term(f, [atoms[i] for i in f.inputs]) for f in net._functions)
    elif net._labels is not None and net.n <= MAX_ALGEBRA:
        flips = net._step(np.zeros(net.n, np.uint8))
        for row, flipped in zip(affine_form(net).matrix, flips, strict=True):
            yield _Term([(atoms[u], 1) for u in np.flatnonzero(row)], bool(flipped))
    else:
        why = "updates all automata at once" if isinstance(net, Sequential) else "cannot hold this network"
        raise ValueError(f"A .bnet file {why}. Save the experiment, or GraphML.")


def _term(f: LocalFunction, atoms: list[Text]) -> _Term:
    if not isinstance(f, Expression):
        return _tabulated(f, atoms)

    def add(a: _Term, b: _Term) -> _Term:
        return _Term(a.parts + b.parts if len(a.parts) <= MOST_XOR else a.parts, a.flipped != b.flipped)

    def least(terms: list[_Term], bound: int) -> _Term:
        texts = [_expanded(term) for term in terms]
        return _Term([(at_least([text for text, _ in texts], bound), sum(size for _, size in texts))])

    operations = {
        "const": lambda value: _Term([], bool(value)),
        "not": lambda a: _Term(a.parts, not a.flipped),
        "neg": lambda a: a,
        "or": lambda a, b: _combined(_either, a, b),
        "least": least,
        **dict.fromkeys(["and", "mul"], lambda a, b: _combined(_both, a, b)),
        **dict.fromkeys(["add", "sub"], add),
    }
    term: _Term = f.interpret([_Term([(each, 1)]) for each in atoms], operations)  # type: ignore[arg-type]
    return term


def _combined(join: Callable[[Text, Text], Text], a: _Term, b: _Term) -> _Term:
    (left, m), (right, n) = _expanded(a), _expanded(b)
    return _Term([(join(left, right), m + n)])


def _tabulated(f: LocalFunction, atoms: list[Text]) -> _Term:
    """A Python callable, as one conjunction for each row of its table that gives 1."""
    inputs, unsettled = true_inputs(f)
    if unsettled or len(inputs) > _MOST_TABULATED:
        raise LimitError("A Python callable with this many inputs cannot be written. Use an expression.")

    def values(rows: States) -> States:
        whole = np.zeros((len(atoms), rows.shape[1]), np.uint8)
        whole[inputs] = rows
        return f.values(whole)

    ones = np.flatnonzero(table(values, len(inputs), 2))
    if not inputs:
        return _Term([], len(ones) > 0)
    rows = configurations(ones, len(inputs), 2).T
    literals = (
        [atoms[u] if bit else negated(atoms[u]) for u, bit in zip(inputs, row, strict=True)] for row in rows
    )
    return _Term([(reduce(_either, (reduce(_both, row) for row in literals)), rows.size)])


def _expanded(term: _Term, name: str = "a function") -> tuple[Text, int]:
    """Halving the XOR again and again takes about p² literals for p parts, where a table takes p·2^(p−1)."""
    parts = term.parts
    if len(parts) > MOST_XOR:
        raise LimitError(
            f"A .bnet file has no XOR, and one of more than {MOST_XOR} inputs, as in {name}, is too much "
            "for the tools that read it. Use GraphML, or smaller cliques."
        )
    if len(parts) < 2:
        text, size = parts[0] if parts else (atom(int(term.flipped)), 1)
        return negated(text) if parts and term.flipped else text, size
    halves = parts[: len(parts) // 2], parts[len(parts) // 2 :]
    (a, m), (not_a, _) = (_expanded(_Term(halves[0], flip)) for flip in (False, True))
    (b, n), (not_b, _) = (_expanded(_Term(halves[1], flip != term.flipped)) for flip in (False, True))
    return _either(_both(a, not_b), _both(not_a, b)), 2 * (m + n)

"""Local functions, from any form in which a student may write them."""

import re
from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np

from ctwidgets.checks import is_whole, prefix_errors
from ctwidgets.lessons.answers import Unordered, read_value
from ctwidgets.lessons.calling import UnansweredError, call_function, count_parameters
from ctwidgets.networks.kinds.rules import Rule, rule_network
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.phrases import brief_repr

Named = tuple[str | None, Any]  # a rule, after its automaton's name if that was given

# x1 =, x1' =, x1(t+1) =, f1(x) =, x1 <-, x1 := and x1:
_TARGET = re.compile(r"\s*(\w+)\s*(?:[*'′]|\(t ?\+ ?1\)|\(x\))?\s*(?:<-|←|:=|=(?!=)|:)")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# Python's ways to say what the expressions say otherwise.
_PYTHON_FORMS = [
    (r"\bint\s*\(", "("),
    (r"\bmin\s*\(", "all("),
    (r"\bmax\s*\(", "any("),
    (r"\(\s*\[([^\[\]]*)\]\s*\)", r"(\1)"),
    (r"\b(sum|all|any)\s*\(\(([^()]*,[^()]*)\)\)", r"\1(\2)"),
    (r"\b([0-9]+)([xX][0-9])", r"\1*\2"),
    (r">=?\s*([0-9]+)\.5(?=\s*(?:\)|$))", r"> \1"),
]


def read_network(answer: Any, n: int, k: int = 2) -> AutomataNetwork:
    """A network of `n` automata, from a dict, a list or a text of local functions."""
    if isinstance(answer, AutomataNetwork):
        if (answer.n, answer.k) != (n, k):
            raise ValueError(f"the network needs {n} automata with k = {k}.")
        answer = _rules_of(answer)
    named = _name_rules(answer)
    if len(named) != n:
        raise ValueError(f"give {n} local functions, one for each automaton, not {len(named)}.")
    if isinstance(answer, Unordered) and any(name is None for name, _ in named):
        raise ValueError("a set has no order, so it does not say whose function is whose. Give a list.")
    names = [name or f"x{i + 1}" for i, (name, _) in enumerate(named)]
    if len(set(names)) < n:
        raise ValueError(f"{max(names, key=names.count)} has two functions. Give each automaton one.")
    rules = {name: _prepare(rule, name, n, k) for name, (_, rule) in zip(names, named, strict=True)}
    if set(names) == {f"x{i + 1}" for i in range(n)}:
        rules = {name: rules[name] for name in sorted(names)}
    return rule_network(rules, k)


def read_rule(answer: Any, name: str) -> Any:
    """The local function of the automaton `name`, for `read_network`."""
    named = _name_rules(answer)
    if len(named) != 1:
        raise ValueError(f"give one rule, that of {name}, not {len(named)}.")
    target, rule = named[0]
    if target not in (None, name):
        raise ValueError(f"that is a rule for {target}. Give the rule of {name}.")
    return rule


def _rules_of(net: AutomataNetwork) -> Any:
    texts = net.function_texts()
    if texts is None:
        return [lambda x, v=v: net.step(x)[v] for v in range(net.n)]
    return dict(zip(net.names, texts, strict=True))


def _name_rules(answer: Any) -> list[Named]:
    if isinstance(answer, dict):
        answer = [[key, rule] for key, rule in _name_keys(answer).items()]
    if not isinstance(answer, list):
        answer = [answer]
    named: list[Named] = []
    for item in answer:
        if isinstance(item, list) and len(item) == 2:
            named.append(_name_pair(*item))
        elif isinstance(item, str):
            named += [each for line in _split_rules(item) for each in _split_targets(line)]
        else:
            named.append((None, item))
    return named


def _name_keys(answer: dict[Any, Any]) -> dict[Any, Any]:
    """Keys that are numbers count from 0 or from 1."""
    if answer and all(is_whole(key) for key in answer):
        return {f"x{key + (0 in answer)}": rule for key, rule in answer.items()}
    return answer


def _name_pair(key: Any, rule: Any) -> Named:
    name = _standard_name(str(key))
    if isinstance(rule, str):
        target, rule = _split_targets(rule)[0]
        if target not in (None, name):
            raise ValueError(f"the function of {name} begins with another name, {target}.")
    return name, rule


def _split_rules(text: str) -> list[str]:
    """One rule ends at a line's end, a semicolon, or a comma outside brackets."""
    rules = []
    for line in text.splitlines():
        pieces, depth = [""], 0
        for character in line.partition("#")[0]:
            depth += (character in "([") - (character in ")]")
            if character in ",;" and depth == 0:
                pieces.append("")
            else:
                pieces[-1] += character
        pieces = [piece.strip() for piece in pieces if piece.strip()]
        if len(pieces) == 2 and pieces[0].isidentifier():  # as in a .bnet file
            pieces = [] if pieces[0].lower() == "targets" else [" = ".join(pieces)]
        rules += pieces
    return rules


def _split_targets(line: str) -> list[Named]:
    """Two rules from "x1 = x2 = a", and one with no name from "a"."""
    names = []
    while target := _TARGET.match(line):
        names.append(_standard_name(target[1]))
        line = line[target.end() :]
    if not names:
        return [(None, line)]
    return [(name, line) for name in names]


def _standard_name(word: str) -> str:
    """X1, x_1, x₁ and f1 all stand for x1."""
    return re.sub(r"^[xf]_?(?=[0-9]+$)", "x", word.strip().lower().translate(_SUBSCRIPTS))


def _prepare(rule: Any, name: str, n: int, k: int) -> Rule:
    if rule is ...:
        raise UnansweredError
    if callable(rule):
        return _tabulate(rule, name, n, k)
    if isinstance(rule, int):
        return rule
    if not isinstance(rule, str):
        raise ValueError(f'give each function in quotes, such as "x1 + x2", not {brief_repr(rule)}.')
    if re.search(r"\bx\[|\bsum\(x\)", rule):
        raise ValueError("in quotes there is no list x. Name the automata one by one: x1, x2 and so on.")
    text = rule
    for pattern, replacement in _PYTHON_FORMS:
        text = re.sub(pattern, replacement, text)
    return re.sub(r"\w+", lambda word: _standard_name(word[0]), text)


def _tabulate(function: Callable[..., Any], name: str, n: int, k: int) -> Rule:
    """A Python function is tried on every configuration here, where its time is limited."""
    takes_each_value = count_parameters(function) == n
    table = {}
    for x in product(range(k), repeat=n):
        arguments = x if takes_each_value else [np.array(x)]
        result = call_function(function, *arguments, on=f"{list(x)}, for {name},")
        with prefix_errors(f"in the function of {name}, "):
            table[x] = read_value(result)
        if table[x] not in range(k):
            raise ValueError(
                f"on {list(x)} the function of {name} gives {result}. Take the remainder, with % {k}."
            )
    return lambda x: table[tuple(x)]

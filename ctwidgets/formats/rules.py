"""The network of a file's rules, whichever format gave them."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ctwidgets.checks import check_names, prefix_errors
from ctwidgets.networks.expressions.local import Expression, LocalFunction
from ctwidgets.networks.expressions.syntax import parse, spell_name
from ctwidgets.networks.kinds.rules import RuleNetwork
from ctwidgets.phrases import brief_repr


class Rule(NamedTuple):
    line: int
    name: str
    text: str  # in this package's own expression language


def network_of_rules(rules: Iterable[Rule], k: int, declared: Iterable[str] = ()) -> RuleNetwork:
    """A name that is read or `declared` but has no rule keeps its value, and comes after the others."""
    by_name: dict[str, Rule] = {}
    for rule in rules:
        if rule.name in by_name:
            raise ValueError(
                f"Line {rule.line}: {brief_repr(rule.name)} already has a rule, on line "
                f"{by_name[rule.name].line}."
            )
        by_name[rule.name] = rule
    if not by_name:
        raise ValueError("Expected one rule on each line, such as a = !b, but found none.")

    parsed = {}
    for line, name, text in by_name.values():
        with prefix_errors(f"Line {line}, in the rule of {name}: ", "."):
            parsed[name] = parse(text, k, by_name)
        with prefix_errors(f"Line {line}: "):
            check_names(list({name, *parsed[name][1]}))
    return _network({name: rule.text for name, rule in by_name.items()}, parsed, declared, k)


def network_of_declared(names: Sequence[str], texts: Mapping[str, str], k: int) -> RuleNetwork:
    """For a model that declares all its automata, and gives some of them a function."""
    known, parsed = set(check_names(names)), {}
    for name, text in texts.items():
        with prefix_errors(f"In the function of {brief_repr(name)}, ", "."):
            parsed[name] = parse(text, k, known)
    return _network(texts, parsed, names, k)


def _network(texts: Mapping[str, str], parsed: dict[str, Any], others: Iterable[str], k: int) -> RuleNetwork:
    index = {name: i for i, name in enumerate(texts)}
    functions: list[LocalFunction] = [
        Expression(texts[name], program, [index.setdefault(each, len(index)) for each in reads], k)
        for name, (program, reads) in parsed.items()
    ]
    for name in others:
        index.setdefault(name, len(index))
    inputs = list(index)[len(texts) :]
    functions += [Expression(spell_name(name), [("var", 0)], [index[name]], k) for name in inputs]
    return RuleNetwork(check_names(list(index)), functions, k, inputs)

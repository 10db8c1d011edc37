"""The network of a file's rules, whichever format gave them."""

from collections.abc import Iterable
from typing import NamedTuple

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

    index = {name: i for i, name in enumerate(by_name)}
    functions: list[LocalFunction] = []
    for line, name, text in by_name.values():
        with prefix_errors(f"Line {line}, in the rule of {name}: ", "."):
            program, reads = parse(text, k, by_name)
        with prefix_errors(f"Line {line}: "):
            check_names(list({name, *reads}))
        functions.append(Expression(text, program, [index.setdefault(each, len(index)) for each in reads], k))
    for name in declared:
        index.setdefault(name, len(index))
    inputs = list(index)[len(by_name) :]
    functions += [Expression(spell_name(name), [("var", 0)], [index[name]], k) for name in inputs]
    return RuleNetwork(check_names(list(index)), functions, k, inputs)

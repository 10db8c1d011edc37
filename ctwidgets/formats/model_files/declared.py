"""The network of a model that declares all its automata, and gives some of them a function."""

from collections.abc import Mapping, Sequence

from ctwidgets.checks import check_names, prefix_errors
from ctwidgets.networks.expressions.local import Expression, LocalFunction
from ctwidgets.networks.expressions.syntax import parse, spell_name
from ctwidgets.networks.kinds.rules import RuleNetwork
from ctwidgets.phrases import brief_repr


def network_of_declared(names: Sequence[str], texts: Mapping[str, str], k: int) -> RuleNetwork:
    """Those of `names` with no text keep their value. They come last, in the order of a .bnet file."""
    known = set(check_names(names))
    index = {name: i for i, name in enumerate(texts)}
    functions: list[LocalFunction] = []
    for name, text in texts.items():
        with prefix_errors(f"In the function of {brief_repr(name)}, ", "."):
            program, reads = parse(text, k, known)
        functions.append(Expression(text, program, [index.setdefault(each, len(index)) for each in reads], k))
    for name in names:
        index.setdefault(name, len(index))
    inputs = list(index)[len(texts) :]
    functions += [Expression(spell_name(name), [("var", 0)], [index[name]], k) for name in inputs]
    return RuleNetwork(list(index), functions, k, inputs)

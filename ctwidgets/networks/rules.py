"""Networks of any local functions, as in Section 2.2."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from difflib import get_close_matches
from functools import cached_property
from typing import Any

import numpy as np

from ctwidgets.networks.dependence import is_sum, true_inputs
from ctwidgets.networks.local import Expression, LocalFunction, PythonFunction, on_bits, packed, unpacked
from ctwidgets.networks.network import AutomataNetwork, Update
from ctwidgets.networks.syntax import parse
from ctwidgets.networks.validation import MAX_K, Indices, States, alphabet, checked_names, shown, whole_number

Rule = str | int | Callable[..., Any]


def rule_network(functions: Mapping[str, Rule] | Sequence[Rule], k: int = 2) -> AutomataNetwork:
    """The network with these local functions, given by name, or as a list for x1 … xn.

    A function is an expression, or a callable that takes the configuration as an array.
    This is the paper's Example 1:

    >>> rule_network({"x1": "!x2 | x3", "x2": "x1", "x3": lambda x: x[1]}).run([1, 1, 0], 3).tolist()
    [[1, 1, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0]]
    """
    k = whole_number("k", k, 2, MAX_K)
    if isinstance(functions, list | tuple):
        functions = {f"x{i + 1}": rule for i, rule in enumerate(functions)}
    if not isinstance(functions, Mapping):
        raise ValueError(
            f'Give the local functions as a list, or as a dict such as {{"a": "!a"}}, not {shown(functions)}.'
        )
    index = {name: i for i, name in enumerate(checked_names(list(functions)))}
    return RuleNetwork(list(index), [_local(name, rule, index, k) for name, rule in functions.items()], k)


def _local(name: str, rule: Rule, index: dict[str, int], k: int) -> LocalFunction:
    if callable(rule):
        return PythonFunction(name, rule, len(index), k)
    if not isinstance(rule, str | int):
        raise ValueError(f"The function of {name} must be an expression or a callable, not {shown(rule)}.")
    try:
        program, reads = parse(str(rule), k, index)
    except ValueError as error:
        raise type(error)(f"In the function of {name}, {error}.") from None
    for unknown in (read for read in reads if read not in index):
        hint = "".join(f" Did you mean {shown(near)}?" for near in get_close_matches(unknown, index, 1))
        raise ValueError(f"The function of {name} reads {shown(unknown)}, which has no function.{hint}")
    return Expression(str(rule), program, [index[read] for read in reads], k)


class RuleNetwork(AutomataNetwork):
    """`inputs` names the automata that a file read but gave no rule. They keep their value."""

    inputs: tuple[str, ...]
    _functions: list[LocalFunction]

    def __init__(
        self, names: Sequence[str], functions: list[LocalFunction], k: int, inputs: Sequence[str] = ()
    ) -> None:
        super().__init__(len(names), k, names=tuple(names), _functions=functions, inputs=tuple(inputs))

    @cached_property
    def _expressions(self) -> list[Expression] | None:
        """The functions, unless one of them is a Python callable."""
        written = [f for f in self._functions if isinstance(f, Expression)]
        return written if len(written) == self.n else None

    @cached_property
    def _key(self) -> Hashable:
        return (self.k, self.names, *(f.text for f in self._expressions)) if self._expressions else object()

    @cached_property
    def _widest_packed_batch(self) -> int:
        return min(f.widest_batch for f in self._expressions) if self._expressions and self.k == 2 else -1

    def _step(self, x: States) -> States:
        rows = x[:, None] if x.ndim == 1 else x
        batch = rows.shape[1]
        if batch > self._widest_packed_batch:
            return self._update(np.arange(self.n))(x)
        words, operations = packed(rows), on_bits(batch)
        results = [f.interpret([words[i] for i in f.inputs], operations) for f in self._expressions or ()]
        return unpacked(results, batch).reshape(x.shape)

    def _update(self, block: Indices) -> Update:
        functions = [self._functions[i] for i in block]

        def update(x: States) -> States:
            rows = x[:, None] if x.ndim == 1 else x
            return np.stack([f.values(rows[f.inputs]) for f in functions]).reshape(len(block), *x.shape[1:])

        return update

    def _cost(self, batch: int = 1) -> float:
        return sum(f.cost(batch) for f in self._functions)

    @cached_property
    def _labels(self) -> States | None:
        return alphabet(self.k) if all(map(is_sum, self._functions)) else None

    @cached_property
    def _dependence(self) -> list[tuple[list[int], list[int]]]:
        return [true_inputs(f) for f in self._functions]

    def _arcs(self) -> Indices:
        arcs = [(u, v) for v, (sure, unsure) in enumerate(self._dependence) for u in (*sure, *unsure)]
        return np.array(arcs, np.intp).reshape(-1, 2)

    def _unsettled(self) -> list[tuple[int, int]]:
        return [(u, v) for v, (_, unsure) in enumerate(self._dependence) for u in unsure]

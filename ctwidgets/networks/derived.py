"""Networks that run another one differently: block after block, or projected on a smaller alphabet."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

import numpy as np

from ctwidgets.networks.dependence import MAX_TABLE, table, varies_with
from ctwidgets.networks.linear import MAX_ALGEBRA, affine_form
from ctwidgets.networks.network import AutomataNetwork, Update, checked_network
from ctwidgets.networks.space import at_most
from ctwidgets.networks.validation import (
    Indices,
    LimitError,
    States,
    alphabet,
    shown,
    state_dtype,
    whole_number,
)

Blocks = tuple[tuple[int, ...], ...]


def sequential(net: AutomataNetwork, blocks: Iterable[Iterable[int]] | None = None) -> AutomataNetwork:
    """`net` with one step updating block after block; by default one automaton at a time, in order.

    >>> from ctwidgets import clique_tree
    >>> sequential(clique_tree(3)).step([0, 1, 0]).tolist()
    [1, 0, 1]
    """
    checked_network(net)
    if blocks is None:
        return Sequential(net, tuple((v,) for v in range(net.n)))
    checked = checked_blocks(blocks, net.n)
    if missing := set(range(net.n)).difference(*checked):
        raise ValueError(f"Every automaton needs a block, and automaton {min(missing)} has none.")
    return Sequential(net, checked)


def checked_blocks(blocks: Any, n: int) -> Blocks:
    """`blocks` as tuples of automata below `n`, none of them twice."""
    try:
        checked = [[whole_number("An automaton in a block", v, 0, n - 1) for v in block] for block in blocks]
    except TypeError:
        raise ValueError(
            f"blocks must be lists of automata, such as [[0, 1], [2]], not {shown(blocks)}."
        ) from None
    seen: set[int] = set()
    for block in checked:
        if not block:
            raise ValueError("A block needs at least one automaton.")
        for v in block:
            if v in seen:
                raise ValueError(
                    f"An automaton is updated once in a step, but automaton {v} is listed twice."
                )
            seen.add(v)
    return tuple(map(tuple, checked))


class _Derived(AutomataNetwork):
    base: AutomataNetwork

    @cached_property
    def names(self) -> tuple[str, ...]:
        return self.base.names

    def _arcs(self) -> Indices:
        if self._labels is not None and self.n <= MAX_ALGEBRA:
            return np.argwhere(affine_form(self).matrix.T)
        if not at_most(self.n, self.k, MAX_TABLE):
            raise LimitError(
                "These functions have too many inputs to settle the interaction digraph: the limit is "
                f"{MAX_TABLE:,} configurations, or {MAX_ALGEBRA:,} automata for a sum rule."
            )
        rows = table(self._step, self.n, self.k)
        return np.argwhere(np.array([varies_with(row, self.n, self.k) for row in rows]).T)


class Sequential(_Derived):
    blocks: Blocks

    def __init__(self, base: AutomataNetwork, blocks: Blocks) -> None:
        super().__init__(base.n, base.k, base=base, blocks=blocks)

    @cached_property
    def _key(self) -> Hashable:
        return self.base, self.blocks

    @cached_property
    def _updates(self) -> list[tuple[Indices, Update]]:
        return [(block, self.base._update(block)) for block in map(np.array, self.blocks)]

    def _step(self, x: States) -> States:
        x = x.copy()
        for block, update in self._updates:
            x[block] = update(x)
        return x

    def _cost(self, batch: int = 1) -> float:
        return self.base._cost(batch) * min(len(self.blocks), 4) + self.base._block_cost(batch) * len(
            self.blocks
        )

    @cached_property
    def _labels(self) -> States | None:
        return self.base._labels


class Projection(_Derived):
    """π∘`base` on the values below `k`. It does not check Theorem 5's conditions."""

    def __init__(self, base: AutomataNetwork, k: int) -> None:
        super().__init__(base.n, k, base=base)

    @cached_property
    def _key(self) -> Hashable:
        return self.base, self.k

    def _step(self, x: States) -> States:
        values = self.base._step(x.astype(state_dtype(self.base.k))) % self.k
        return np.asarray(values, state_dtype(self.k))

    def _cost(self, batch: int = 1) -> float:
        return self.base._cost(batch)

    @cached_property
    def _labels(self) -> States | None:
        return alphabet(self.k) if self.base._is_plain_sum else None


def parallel(net: AutomataNetwork) -> AutomataNetwork:
    """`net` without its update schedule."""
    while isinstance(net, Sequential):
        net = net.base
    return net

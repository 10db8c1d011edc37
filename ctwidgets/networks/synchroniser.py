"""The network (+1)∘F of Theorems 2 and 4, with any cycle order and any number of followers."""

from collections.abc import Hashable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.networks.network import AutomataNetwork, Update
from ctwidgets.networks.validation import (
    MAX_N,
    Indices,
    States,
    alphabet,
    as_array,
    first_misfit,
    frozen,
    shown,
    state_dtype,
    whole_number,
)


class Synchroniser(AutomataNetwork):
    """(+1)∘`base`, with value i written as `order[i]`. It does not check the theorem's conditions.

    Each follower takes the value that comes after the leader's, and nothing reads it.
    """

    base: AutomataNetwork
    order: States
    followers: int
    _rank: States
    _next: States

    def __init__(self, base: AutomataNetwork, order: ArrayLike | None = None, followers: int = 0) -> None:
        followers = whole_number("followers", followers, 0, MAX_N - base.n)
        cycle = _cycle(range(base.k) if order is None else order, base.k)
        super().__init__(
            base.n + followers,
            base.k,
            base=base,
            order=cycle,
            followers=followers,
            _rank=np.argsort(cycle).astype(cycle.dtype),
            _next=np.roll(cycle, -1),
        )

    @cached_property
    def _key(self) -> Hashable:
        return self.base, self.order.tobytes(), self.followers

    @cached_property
    def leader(self) -> int:
        """Whom the followers read. A centre of a tree settles first, so following it costs no step."""
        return self.base._centre

    @cached_property
    def names(self) -> tuple[str, ...]:
        return self.base._names_with(self.followers)

    def _step(self, x: States) -> States:
        ranks = self._rank.take(x)
        size = self.base.n
        if self.followers:
            ranks[size:] = ranks[self.leader]
        ranks[:size] = self.base._step(ranks[:size])
        return self._next.take(ranks)

    def _update(self, block: Indices) -> Update:
        size, inside = self.base.n, block < self.base.n
        update = self.base._update(block[inside]) if inside.any() else None

        def updated(x: States) -> States:
            ranks = x if self._counts_up else self._rank.take(x)
            values = np.repeat(ranks[self.leader][None], len(block), axis=0)
            if update is not None:
                values[inside] = update(ranks[:size])
            return self._next.take(values)

        return updated

    @cached_property
    def _counts_up(self) -> bool:
        return np.array_equal(self.order, alphabet(self.k))

    def _cost(self, batch: int = 1) -> float:
        return self.base._cost(batch) + 3_000 + 2 * batch * self.n

    def _block_cost(self, batch: int) -> float:
        return self.base._block_cost(batch) + 5_000 + (0 if self._counts_up else batch * self.n)

    @cached_property
    def _labels(self) -> States | None:
        return self.order if self.base._is_plain_sum else None

    def _unsettled(self) -> list[tuple[int, int]]:
        return self.base._unsettled()

    @property
    def _following(self) -> Indices:
        """The arcs from the leader to the followers."""
        followers = np.arange(self.base.n, self.n)
        return np.column_stack([np.full_like(followers, self.leader), followers])

    def _arcs(self) -> Indices:
        return np.concatenate([self.base._arcs(), self._following])


def underlying(net: AutomataNetwork) -> AutomataNetwork:
    """The network that `net` adds 1 to, or `net` itself."""
    return net.base if isinstance(net, Synchroniser) else net


def _cycle(order: ArrayLike, k: int) -> States:
    values = as_array(order, "order")
    if values.shape != (k,) or first_misfit(values, k) is not None or len(set(values.tolist())) != k:
        raise ValueError(f"order must list each value from 0 to {k - 1} once, not {shown(order)}.")
    return frozen(values.astype(state_dtype(k)))

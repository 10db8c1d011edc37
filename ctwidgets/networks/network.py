"""The automata network F : Σⁿ → Σⁿ of Section 2.2."""

import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable
from functools import cached_property
from itertools import count, islice
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.networks.validation import (
    MAX_RUN_BYTES,
    Indices,
    LimitError,
    States,
    alphabet,
    as_array,
    first_misfit,
    shown,
    state_dtype,
    whole_number,
)

if TYPE_CHECKING:
    import networkx as nx

Update = Callable[[States], States]


class AutomataNetwork(ABC):
    """An immutable network of `n` automata over the alphabet 0 … `k` − 1, all updated at once."""

    n: int
    k: int

    def __init__(self, n: int, k: int, **fields: Any) -> None:
        vars(self).update(n=n, k=k, **fields)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A network is immutable: build a new one instead of setting {name}.")

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"A network is immutable: {name} cannot be deleted.")

    def __getstate__(self) -> dict[str, Any]:
        """For pickle, and so for multiprocessing. Caches stay behind, since some hold closures."""
        caches = {name for name in vars(self) if isinstance(getattr(type(self), name, None), cached_property)}
        return {name: value for name, value in vars(self).items() if name == "names" or name not in caches}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} n={self.n} k={self.k}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @cached_property
    def _key(self) -> Hashable:
        """What makes two networks of one class the same. By default, nothing does."""
        return object()

    @cached_property
    def names(self) -> tuple[str, ...]:
        """What a person calls each automaton: x1 … xn, unless the network came with names."""
        return tuple(f"x{i + 1}" for i in range(self.n))

    def step(self, x: ArrayLike) -> States:
        """F(x), for one configuration of shape (n,) or a batch of shape (batch, n)."""
        return np.ascontiguousarray(self._step(self._configurations(x)).T)

    def run(self, x: ArrayLike, steps: int) -> States:
        """x, F(x), F²(x) …, with shape (steps + 1, n) or (steps + 1, batch, n)."""
        steps = whole_number("steps", steps, 0, 2**63)
        state = self._configurations(x)
        row_bytes = max(state.nbytes, 1)
        if (steps + 1) * row_bytes > MAX_RUN_BYTES:
            raise LimitError(
                f"A run is limited to 2 GiB, which here is {MAX_RUN_BYTES // row_bytes - 1:,} steps, "
                f"not {steps:,}. Call step() in a loop, or convergence_time(): they keep no history."
            )
        history = np.empty((steps + 1, *state.shape), state.dtype)
        history[0] = state
        for t in range(1, steps + 1):
            history[t] = state = self._step(state)
        return history.swapaxes(1, -1)  # a view: turning each row of a batch would cost more than its step

    def interaction_graph(self) -> "nx.DiGraph[int]":
        """The digraph on 0 … n − 1 with an arc (u, v) where changing x_u alone can change f_v.

        Where a function has too many inputs to settle an arc, a warning says so, and the arc is
        there with the attribute `unsettled`.
        """
        import networkx as nx  # a tenth of a second that a page of clique trees never needs

        arcs = self._arcs()
        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_nodes_from(range(self.n))
        graph.add_edges_from(arcs.tolist())
        if unsettled := self._unsettled():
            graph.add_edges_from(unsettled, unsettled=True)
            warnings.warn(self._doubt(), stacklevel=2)
        return graph

    @abstractmethod
    def _step(self, x: States) -> States:
        """F on checked input, with automata on the first axis: shape (n,) or (n, batch)."""

    @abstractmethod
    def _arcs(self) -> Indices:
        """The interaction digraph, one row (u, v) per arc."""

    @abstractmethod
    def _cost(self, batch: int = 1) -> float:
        """Roughly how many nanoseconds a step takes. Budgets use this, not a clock, so results repeat."""

    def _block_cost(self, batch: int) -> float:
        """What each block of a sequential step adds to that."""
        return 6_000

    def _update(self, block: Indices) -> Update:
        """The function from a configuration to the next values of the automata in `block`."""
        return lambda x: self._step(x)[block]

    @property
    def _labels(self) -> States | None:
        """For a sum rule, the value that stands for each number modulo k. See linear.py."""
        return None

    @property
    def _is_plain_sum(self) -> bool:
        return self._labels is not None and np.array_equal(self._labels, alphabet(self.k))

    @property
    def _centre(self) -> int:
        """An automaton that settles early, if one is known."""
        return 0

    @property
    def _numbered(self) -> bool:
        """Whether the names are the paper's x1 … xn."""
        return all(name == f"x{i + 1}" for i, name in enumerate(self.names))

    def _names_with(self, more: int) -> tuple[str, ...]:
        """The names, then one that is still free for each of `more` automata."""
        taken = set(self.names)
        free = (name for i in count(self.n + 1) if (name := f"x{i}") not in taken)
        return (*self.names, *islice(free, more))

    def _unsettled(self) -> list[tuple[int, int]]:
        """Those of the `_arcs` that may be no true dependency."""
        return []

    def _doubt(self) -> str:
        readers = sorted({v for _, v in self._unsettled()})
        if not readers:
            return ""
        others = f" and {len(readers) - 1:,} more" if len(readers) > 1 else ""
        return (
            f"The function of {self.names[readers[0]]}{others} has too many inputs to settle which of them "
            "matter, so the interaction digraph may have arcs too many."
        )

    def _configurations(self, x: ArrayLike) -> States:
        """A user's configuration or batch, checked, in the form that `_step` takes."""
        values = as_array(x, "a batch")
        if values.ndim not in (1, 2):
            raise ValueError(f"Expected a list of {self.n:,} numbers, or a batch of them, not {shown(x)}.")
        if values.shape[-1] != self.n:
            raise ValueError(
                f"A configuration needs one value for each automaton: {self.n:,}, not {values.shape[-1]:,}."
            )
        if (at := first_misfit(values, self.k)) is not None:
            name = self.names[at[-1]] if self.n < 10**5 else f"automaton {at[-1] + 1:,}"
            raise ValueError(
                f"The value of {name} must be a whole number from 0 to {self.k - 1}, not {shown(values[at])}."
            )
        return np.array(values.T, dtype=state_dtype(self.k), order="C")

    def _configuration(self, x: ArrayLike) -> States:
        """One checked configuration, where a batch makes no sense."""
        state = self._configurations(x)
        if state.ndim != 1:
            raise ValueError(f"Expected one configuration of {self.n:,} values, not a batch.")
        return state


def checked_network(net: object) -> AutomataNetwork:
    if not isinstance(net, AutomataNetwork):
        raise ValueError(f"Expected a network, such as ct.clique_tree(11), not {shown(net)}.")
    return net

"""Clique trees, the family CTᵏ of Sections 3 to 5."""

from collections.abc import Callable, Hashable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.networks.clique_step import CliqueStep
from ctwidgets.networks.network import AutomataNetwork, Update
from ctwidgets.networks.seeds import random_hosts
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.validation import (
    MAX_ARCS,
    MAX_K,
    MAX_N,
    MAX_SEED,
    Indices,
    LimitError,
    States,
    alphabet,
    as_array,
    first_misfit,
    frozen,
    one_of,
    shown,
    whole_number,
)

# The host of each clique c, where a clique adds q automata.
_HOSTS: dict[str, Callable[[Indices, int, int], Indices]] = {
    "chain": lambda c, q, seed: c * q,
    "caterpillar": lambda c, q, seed: np.maximum((c - 1) * q + c % 2, 0),
    "random": lambda c, q, seed: random_hosts(len(c), q, seed),
    "balanced": lambda c, q, seed: c,
    "star": lambda c, q, seed: 0 * c,
}
SHAPES = tuple(_HOSTS)


def clique_tree(n: int, k: int = 2, m: int = 1, shape: str = "chain", *, seed: int = 0) -> "CliqueTree":
    """The clique tree of `n` automata in one of five shapes. `seed` matters to "random" alone.

    >>> clique_tree(289).diameter, clique_tree(289, shape="star").diameter
    (144, 2)
    """
    n = whole_number("n", n, 1, MAX_N)
    q = _added(k, m)
    shape = one_of("shape", shape, SHAPES)
    seed = whole_number("seed", seed, 0, MAX_SEED)
    if (n - 1) % q:
        below = n - (n - 1) % q
        other = below + q if below + q <= MAX_N else below - q
        sizes = " and ".join(f"{size:,}" for size in sorted({below, other}) if size > 0)
        raise ValueError(
            f"No clique tree has n = {n:,} with k = {k} and m = {m}, because n − 1 must be a multiple "
            f"of m·k = {q:,}. The nearest sizes that work are {sizes}."
        )
    return CliqueTree(_HOSTS[shape](np.arange((n - 1) // q), q, seed), k, m)


class CliqueTree(AutomataNetwork):
    """The network in which each automaton takes the sum modulo k of itself and its neighbours.

    Clique c hangs on automaton `hosts[c]` and adds the q = m·k automata 1 + c·q … (c + 1)·q.
    This is the paper's Figure 2:

    >>> tree = CliqueTree([0, 1, 2, 0, 8])
    >>> tree.run([1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0], 2)
    array([[1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0],
           [1, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0],
           [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]], dtype=uint8)
    """

    m: int
    _hosts: Indices
    _q: int

    def __init__(self, hosts: ArrayLike, k: int = 2, m: int = 1) -> None:
        q = _added(k, m)
        array = as_array(hosts, "hosts")
        if array.ndim != 1:
            raise ValueError(f"hosts must be a flat list with one automaton per clique, not {shown(hosts)}.")
        n = 1 + len(array) * q
        if n > MAX_N:
            raise LimitError(f"A network is limited to {MAX_N:,} automata, and this one would have {n:,}.")
        if (at := first_misfit(array, 1 + q * np.arange(len(array)))) is not None:
            raise ValueError(
                f"hosts[{at[0]}] must be an automaton that exists by then, a whole number from 0 to "
                f"{at[0] * q}, not {shown(array[at])}."
            )
        super().__init__(n, int(k), m=int(m), _hosts=frozen(array.astype(np.intp)), _q=q)

    def __repr__(self) -> str:
        return f"<CliqueTree n={self.n} k={self.k} m={self.m}>"

    @cached_property
    def _key(self) -> Hashable:
        return self.k, self.m, self._hosts.tobytes()

    @cached_property
    def hosts(self) -> tuple[int, ...]:
        """The automaton on which each clique hangs."""
        return tuple(self._hosts.tolist())

    @cached_property
    def diameter(self) -> int:
        """The greatest distance between two automata, and so the worst convergence time."""
        return int(self._from_an_end.max())

    @cached_property
    def _centre(self) -> int:
        """An automaton whose farthest automaton is as near as can be."""
        from_other_end = self._distances(int(self._from_an_end.argmax()))
        return int(np.maximum(self._from_an_end, from_other_end).argmin())

    @cached_property
    def _from_an_end(self) -> Indices:
        # As in any tree, the automaton farthest from any other is an end of a longest path.
        return self._distances(int(self._distances(0).argmax()))

    def _distances(self, source: int) -> Indices:
        """The distance from `source` to every automaton, in O(n)."""
        q, hosts = self._q, self._hosts.tolist()
        level = [0] * len(hosts)  # of the automata that each clique adds
        path = {source: 0}  # from the source up to automaton 0
        while source:
            clique = (source - 1) // q
            source = hosts[clique]
            path[source] = level[clique] = len(path)
        for clique, host in enumerate(hosts):
            if not level[clique]:
                level[clique] = 1 + (path[host] if host in path else level[(host - 1) // q])
        distances = np.zeros(self.n, np.intp)
        distances[1:] = np.repeat(level, q)
        distances[list(path)] = list(path.values())
        return distances

    @cached_property
    def _cliques(self) -> Indices:
        """One row per clique: its host, then the automata that it adds."""
        return frozen(np.column_stack([self._hosts, np.arange(1, self.n).reshape(-1, self._q)]))

    @cached_property
    def _stepper(self) -> CliqueStep:
        return CliqueStep(self._hosts, self.k, self._q)

    def _step(self, x: States) -> States:
        return self._stepper(x)

    def _update(self, block: Indices) -> Update:
        return super()._update(block) if self._is_dense else self._as_graph._update(block)

    @cached_property
    def _as_graph(self) -> SumNetwork:
        return SumNetwork(self.n, self._arcs(), self.k, directed=True)

    @property
    def _is_dense(self) -> bool:
        return self._arc_count > min(MAX_ARCS, 100 * self.n)

    def _cost(self, batch: int = 1) -> float:
        return 10_000 + 3 * batch * self.n

    def _block_cost(self, batch: int) -> float:
        return self._cost(batch) if self._is_dense else super()._block_cost(batch)

    @cached_property
    def _labels(self) -> States:
        return alphabet(self.k)

    @property
    def _arc_count(self) -> int:
        return self.n + (self.n - 1) * (self._q + 1)

    def _arcs(self) -> Indices:
        if self._arc_count > MAX_ARCS:
            raise LimitError(
                f"An interaction graph is limited to {MAX_ARCS:,} arcs, and this one has "
                f"{self._arc_count:,}. Use .hosts, which describes the same graph."
            )
        loops = np.repeat(np.arange(self.n), 2).reshape(-1, 2)
        if self.n == 1:
            return loops
        pairs = np.argwhere(~np.eye(self._q + 1, dtype=bool))
        return np.concatenate([loops, self._cliques[:, pairs].reshape(-1, 2)])


def _added(k: int, m: int) -> int:
    """q = m·k, the number of automata that a clique adds."""
    return whole_number("k", k, 2, MAX_K) * whole_number("m", m, 1, MAX_N)

"""The paper's rule on any graph."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.networks.modular import accumulator, remainder
from ctwidgets.networks.network import AutomataNetwork, Update
from ctwidgets.networks.search import adjacency, breadth_first, from_an_end
from ctwidgets.networks.validation import (
    MAX_ARCS,
    MAX_K,
    Indices,
    LimitError,
    States,
    alphabet,
    checked_names,
    frozen,
    shown,
    whole_number,
)

if TYPE_CHECKING:
    import networkx as nx

_GATHERED = 2**24  # values held at once in a step


def sum_network(graph: "nx.Graph[Any]", k: int = 2) -> AutomataNetwork:
    """Each node takes the sum modulo `k` of itself and the nodes with an edge to it.

    The automata are in node order. Repeated edges and loops count once, and weights are ignored.

    >>> import networkx as nx
    >>> sum_network(nx.path_graph("abc")).step([1, 0, 0]).tolist()
    [1, 1, 0]
    """
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        raise ValueError(
            f"sum_network needs a networkx graph, such as nx.cycle_graph(5), not {shown(graph)}."
        )
    index = {node: i for i, node in enumerate(graph)}
    numbered = index and list(index) == list(range(len(index)))
    names = None if numbered else checked_names([str(node) for node in index])
    edges = [(index[u], index[v]) for u, v in graph.edges()]
    return SumNetwork(len(index), edges, k, directed=graph.is_directed(), names=names)


class SumNetwork(AutomataNetwork):
    """`like` is a network on the same automata whose layout a picture of this one keeps."""

    _like: AutomataNetwork | None
    _sources: Indices  # of all arcs, loops included, ordered by target
    _bounds: Indices  # automaton v reads _sources[_bounds[v] : _bounds[v + 1]]

    def __init__(
        self,
        n: int,
        edges: ArrayLike,
        k: int,
        *,
        directed: bool = False,
        names: Sequence[str] | None = None,
        like: AutomataNetwork | None = None,
    ) -> None:
        u, v = np.asarray(edges, np.int64).reshape(-1, 2).T
        codes = np.sort(
            np.concatenate([v * n + u, np.arange(n) * (n + 1), *([] if directed else [u * n + v])])
        )
        codes = codes[np.diff(codes, prepend=-1) > 0]
        if len(codes) > MAX_ARCS:
            raise LimitError(f"A graph is limited to {MAX_ARCS:,} arcs, and this one has {len(codes):,}.")
        super().__init__(
            n,
            whole_number("k", k, 2, MAX_K),
            _sources=frozen((codes % n).astype(np.intp)),
            _bounds=frozen(np.searchsorted(codes, np.arange(n + 1) * n)),
            _like=like,
            **({} if names is None else {"names": tuple(names)}),
        )

    @cached_property
    def _key(self) -> Hashable:
        return self.k, self.names, self._sources.tobytes(), self._bounds.tobytes(), self._like

    @cached_property
    def _one_way(self) -> Indices:
        """The arcs that have no arc back."""
        arcs = self._arcs()
        return arcs[~np.isin(arcs @ [self.n, 1], arcs @ [1, self.n], assume_unique=True)]

    @cached_property
    def _centre(self) -> int:
        # The middle of a path found by two sweeps, which in a tree of cliques is a centre.
        inputs = adjacency(self.n, self._arcs())
        from_end = from_an_end(inputs)
        return int(np.maximum(from_end, breadth_first(inputs, int(from_end.argmax()))).argmin())

    @cached_property
    def _whole(self) -> Update:
        return self._summing(self._sources, np.diff(self._bounds))

    def _step(self, x: States) -> States:
        return self._whole(x)

    def _update(self, block: Indices) -> Update:
        parts = [self._sources[self._bounds[v] : self._bounds[v + 1]] for v in block]
        return self._summing(np.concatenate(parts), np.array([len(part) for part in parts]))

    def _summing(self, sources: Indices, counts: Indices) -> Update:
        firsts, k = np.cumsum(counts) - counts, self.k
        dtype, widest = accumulator(k, int(counts.max())), max(1, _GATHERED // len(sources))

        def update(x: States) -> States:
            if x.ndim == 2 and x.shape[1] > widest:
                return np.hstack([update(x[:, i : i + widest]) for i in range(0, x.shape[1], widest)])
            read = x.take(sources, axis=0)
            if x.ndim == 2 and x.shape[1] > 512:  # reduceat walks down one column at a time
                return remainder(np.stack([rows.sum(0, dtype) for rows in np.split(read, firsts[1:])]), k)
            return remainder(np.add.reduceat(read, firsts, dtype=dtype), k)

        return update

    def _cost(self, batch: int = 1) -> float:
        return 5_000 + batch * (2 * self._arc_count + 8 * self.n)

    @cached_property
    def _labels(self) -> States:
        return alphabet(self.k)

    @property
    def _arc_count(self) -> int:
        return len(self._sources)

    def _arcs(self) -> Indices:
        return np.column_stack([self._sources, np.repeat(np.arange(self.n), np.diff(self._bounds))])

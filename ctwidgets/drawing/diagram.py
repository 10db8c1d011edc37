"""Everything that a picture of a network needs, for the screen and for files alike."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import combinations

import numpy as np

from ctwidgets.drawing.general import graph_layout
from ctwidgets.drawing.hierarchy import depth_first
from ctwidgets.drawing.layout import Points, fitted, spacing, tree_layout
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.derived import Projection, Sequential
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.search import adjacency, from_an_end
from ctwidgets.networks.structure import structure
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import Indices

_NONE = np.empty((0, 2), np.intp)


@dataclass(frozen=True, eq=False)
class Diagram:
    positions: Points  # x + iy in the unit square, y upwards
    columns: Indices  # the automaton in each column of a raster
    cliques: list[list[int]] = field(default_factory=list)  # each in order round its outline
    edges: Indices = field(default_factory=_NONE.copy)  # two-way, where no clique stands for them
    arcs: Indices = field(default_factory=_NONE.copy)  # one-way, one row (u, v) each

    @cached_property
    def spacing(self) -> float:
        """The distance between the two closest automata."""
        return spacing(self.positions)


@lru_cache(maxsize=8)
def diagram(net: AutomataNetwork) -> Diagram:
    """The picture of `net`. The same network always gives the same picture."""
    if isinstance(net, Sequential | Projection):
        return diagram(net.base)
    if isinstance(net, Synchroniser):
        return _with_followers(diagram(net.base), net)
    if isinstance(net, CliqueTree):
        return _of_cliques(net.n, net._cliques.tolist())
    arcs = net._arcs()
    if not isinstance(net, SumNetwork):
        return Diagram(graph_layout(net.n, arcs), np.arange(net.n), arcs=arcs)
    edges = arcs[(arcs[:, 0] < arcs[:, 1]) & ~np.isin(arcs @ [net.n, 1], net._one_way @ [net.n, 1])]
    if net._like is not None:
        return _edited(diagram(net._like), edges, net._one_way)
    if (cliques := structure(net).cliques) is not None:
        return _of_cliques(net.n, cliques)
    neighbours = adjacency(net.n, np.concatenate([arcs, arcs[:, ::-1]]))
    columns = from_an_end(neighbours).argsort(kind="stable")
    return Diagram(graph_layout(net.n, arcs), columns, edges=edges, arcs=net._one_way)


def _of_cliques(n: int, cliques: list[list[int]]) -> Diagram:
    positions = tree_layout(n, cliques)
    return Diagram(positions, np.array(depth_first(n, cliques)), [_outline(c, positions) for c in cliques])


def _edited(before: Diagram, edges: Indices, arcs: Indices) -> Diagram:
    """The same places. A clique stays one while it has all its edges."""
    loose, whole = set(map(tuple, edges.tolist())), []
    for clique in before.cliques:
        if loose >= (pairs := set(combinations(sorted(clique), 2))):
            loose -= pairs
            whole.append(clique)
    return replace(before, cliques=whole, edges=np.array(sorted(loose), np.intp).reshape(-1, 2), arcs=arcs)


def _outline(clique: list[int], positions: Points) -> list[int]:
    if len(clique) <= 3:
        return clique
    corners = positions[clique]
    return [clique[i] for i in np.angle(corners - corners.mean()).argsort()]


def _with_followers(base: Diagram, net: Synchroniser) -> Diagram:
    """Followers stand in rows under the rest."""
    if not net.followers:
        return base
    step = min(max(1.2 * base.spacing, 0.02), 0.6 / math.sqrt(net.followers))
    per_row = min(net.followers, int(1 / step) + 1)
    row, column = np.divmod(np.arange(net.followers), per_row)
    top = base.positions.imag.min() - max(1.3 * step, 0.06)
    rows = 0.5 + step * (column - (per_row - 1) / 2) + 1j * (top - step * row)
    positions = fitted(np.concatenate([base.positions, rows]))
    columns = np.concatenate([base.columns, np.arange(net.base.n, net.n)])
    return replace(
        base, positions=positions, columns=columns, arcs=np.concatenate([base.arcs, net._following])
    )

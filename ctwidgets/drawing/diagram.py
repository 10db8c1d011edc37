"""Everything that a picture of a network needs, for the screen and for files alike."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ctwidgets.drawing.hierarchy import depth_first
from ctwidgets.drawing.layout import Points, fitted, spacing, tree_layout
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import Indices


@dataclass(frozen=True, eq=False)
class Diagram:
    positions: Points  # x + iy in the unit square, y upwards
    cliques: list[list[int]]  # each in order round its outline
    arcs: Indices  # those that no clique stands for, one row (u, v) each
    columns: Indices  # the automaton in each column of a raster
    spacing: float  # between the two closest automata


@lru_cache(maxsize=8)
def diagram(net: AutomataNetwork) -> Diagram:
    """The picture of `net`. The same network always gives the same picture."""
    if isinstance(net, Synchroniser):
        return _with_followers(diagram(net.base), net)
    assert isinstance(net, CliqueTree)
    cliques = net._cliques.tolist()
    positions = tree_layout(net.n, cliques)
    return Diagram(
        positions,
        [_outline(clique, positions) for clique in cliques],
        np.empty((0, 2), np.intp),
        np.array(depth_first(net.n, cliques)),
        spacing(positions),
    )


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
    return Diagram(
        positions, base.cliques, np.concatenate([base.arcs, net._following]), columns, spacing(positions)
    )

"""A board is a small network as the tour shows it: players in their places, lines, and a start."""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ctwidgets.drawing.diagram import diagram
from ctwidgets.drawing.layout import Points
from ctwidgets.networks.anatomy import anatomy
from ctwidgets.networks.kinds.sums import SumNetwork, SumRule
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.process import check_configuration

Board = dict[str, Any]

NAMES = ascii_uppercase


def board(
    label: str, net: AutomataNetwork, start: ArrayLike, places: Points | None = None, **more: Any
) -> Board:
    """`places` are x + iy, with y upwards and at any scale. By default they are the explorer's."""
    if places is None:
        places = diagram(net).positions
    arcs = anatomy(net).core.arcs()
    return {
        "label": label,
        "k": net.k,
        "addsOne": anatomy(net).synchroniser is not None,
        "places": format_places(places),
        "edges": arcs[arcs[:, 0] < arcs[:, 1]].tolist(),
        "cliques": diagram(net).cliques,
        "start": check_configuration(net, start).tolist(),
        **more,
    }


def format_places(places: Points) -> list[list[float]]:
    """With y downwards, and one unit between the two closest players."""
    apart = np.abs(places[:, None] - places)
    scaled = places.conjugate() / apart[apart > 0].min()
    return [[round(place.real, 3), round(place.imag, 3)] for place in scaled.tolist()]


def graph_network(n: int, edges: Sequence[tuple[int, int]]) -> SumRule:
    return SumNetwork(n, edges, 2, names=NAMES[:n])


def ring(n: int) -> AutomataNetwork:
    return graph_network(n, [(v, (v + 1) % n) for v in range(n)])


def line(n: int) -> AutomataNetwork:
    return graph_network(n, [(v, v + 1) for v in range(n - 1)])


def on_a_circle(n: int) -> Points:
    """Clockwise from the top, or from the top left where n is even."""
    return np.asarray(np.exp(1j * np.pi * (0.5 + (n % 2 == 0) / n - 2 * np.arange(n) / n)))


def in_a_row(n: int) -> Points:
    return np.arange(n).astype(complex)


def as_a_strip(n: int) -> Points:
    """For a chain of triangles: the shared corners in a row, and the others above and below in turn."""
    v = np.arange(n)
    return np.asarray(v / 2 + 0.866j * np.array([0, 1, 0, -1])[v % 4])

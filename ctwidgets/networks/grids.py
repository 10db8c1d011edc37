"""Recognising a grid, whose automata are named as networkx names its nodes: "(row, column)"."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.arrays import Indices

_NAME = re.compile(r"\((-?\d{1,6}), (-?\d{1,6})\)")
_SIDES, _CORNERS = [(0, 1), (1, 0)], [(1, 1), (1, -1)]


def grid_positions(names: Sequence[str], edges: Indices) -> NDArray[np.complex128] | None:
    """Each cell's place, if the `edges` join exactly the cells that touch, so that a picture needs no lines.

    Cells may touch at their corners too, and the grid may wrap round along either axis.
    """
    cells = []
    for name in names:
        found = _NAME.fullmatch(name)
        if found is None:
            return None
        cells.append((int(found[1]), int(found[2])))
    places, pairs = np.array(cells) - np.min(cells, axis=0), set(map(tuple, edges.tolist()))
    rows, columns = places.max(axis=0) + 1
    for moves in (_SIDES, _SIDES + _CORNERS):
        for more_rows, more_columns in np.ndindex(2, 2):  # an empty row or column stops the wrapping
            if pairs == _touching(places, moves, (rows + more_rows, columns + more_columns)):
                return np.asarray(places[:, 1] - 1j * places[:, 0])
    return None


def _touching(places: Indices, moves: list[tuple[int, int]], size: tuple[int, int]) -> set[tuple[int, int]]:
    at = {tuple(place): v for v, place in enumerate(places.tolist())}
    return {
        (min(u, at[near]), max(u, at[near]))
        for move in moves
        for u, near in enumerate(map(tuple, ((places + move) % size).tolist()))
        if at.get(near, u) != u
    }

"""A chain or a caterpillar folded into rows. Each clique has a cell of a grid to itself."""

import cmath
import math
from collections.abc import Iterator
from itertools import count, pairwise

import numpy as np
from numpy.typing import NDArray

from ctwidgets.drawing.hierarchy import Cliques, hang

_STRETCH = 1.35  # a cell's height over its width


def folded_layout(n: int, cliques: Cliques, path: list[int]) -> NDArray[np.complex128] | None:
    """Positions along `path`; None unless each clique on it carries at most one more."""
    below, size, _ = hang(n, cliques, path[:1])
    spine: list[tuple[int, int, list[int]]] = []  # entry, exit, and the other members, a leg's host first
    for entry, leave in pairwise(path):
        if len(below[entry]) > 1:
            return None
        others = sorted((v for v in below[entry][0] if v != leave), key=lambda v: -size[v])
        legs = [members for v in others for members in below[v]]
        if len(legs) > 1 or any(size[v] > 1 for members in legs for v in members):
            return None
        spine.append((entry, leave, others))

    has_legs = len(spine) < len(cliques)
    pitch = 2 if has_legs else 1
    cells = _serpentine(max(2, round(math.sqrt(1.1 * len(spine) * pitch * _STRETCH)) - has_legs), pitch)
    at = np.zeros(n, complex)
    before, cell = next(cells), next(cells)
    for (entry, leave, others), after in zip(spine, cells, strict=False):
        ways = [before - cell, after - cell]
        at[entry], at[leave] = cell + ways[0] / 2, cell + ways[1] / 2
        outer = 1j if ways[0].imag == ways[1].imag == 0 else complex(1 if cell.real else -1)
        corners = _round_cell(len(others), ways, outer if has_legs else None) / 2
        # A half of the cell that the path does not cross keeps clear of the next row.
        crossed = np.isin(np.sign(corners.imag), [way.imag for way in ways])
        at[others] = cell + np.where(crossed, corners, _flatten(corners))
        if others and below[others[0]]:
            leg = below[others[0]][0]
            at[leg] = at[others[0]] + _flatten(
                (0.33 if len(leg) == 2 else 0.38) * outer * (1 - _turns(len(leg) + 1)[1:])
            )
        elif len(others) == 1 and ways[0] == -ways[1] and not has_legs:
            at[others] = cell + 0.52j  # a triangle has no lower half, so the next row has room to spare
        before, cell = cell, after
    return np.asarray(at.real + 1j * _STRETCH * at.imag, complex)


def _flatten(points: NDArray[np.complex128]) -> NDArray[np.complex128]:
    return np.asarray(points.real + 1j * points.imag / _STRETCH, complex)


def _serpentine(width: int, pitch: int) -> Iterator[complex]:
    """Cells to the right, down, to the left, down …, beginning one cell before the first."""
    yield -1 + 0j
    for row in count():
        columns = range(width)[:: -1 if row % 2 else 1]
        yield from (complex(column, -row * pitch) for column in columns)
        yield from (complex(columns[-1], -row * pitch - drop) for drop in range(1, pitch))


def _turns(corners: int) -> NDArray[np.complex128]:
    return np.exp(1j * math.tau * np.arange(corners) / corners)


def _round_cell(points: int, taken: list[complex], first: complex | None) -> NDArray[np.complex128]:
    """`points` places on the unit circle, as evenly as may be between those `taken`."""
    placed = [] if first is None or not points else [first]
    angles = sorted(cmath.phase(z) % math.tau for z in taken + placed)
    arcs = [(a, (b - a) % math.tau) for a, b in pairwise([*angles, angles[0]])]
    shares = [0] * len(arcs)
    for _ in range(points - len(placed)):
        shares[max(range(len(arcs)), key=lambda i: round(arcs[i][1] / (shares[i] + 1), 9))] += 1
    for (start, length), share in zip(arcs, shares, strict=True):
        placed += [cmath.rect(1, start + length * (j + 1) / (share + 1)) for j in range(share)]
    return np.array(placed, complex)

"""One run with two values, in which each configuration is an integer with bit v for automaton v.

An operation on such an integer takes far less time than a call to numpy.
"""

from collections.abc import Callable

import numpy as np

from ctwidgets.networks.arrays import States


def as_integer(bits: States) -> int:
    """Whatever is not 0 counts as 1.

    >>> as_integer(np.array([1, 0, 1, 1], np.uint8))
    13
    """
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def fill_with_integers(history: States, step: Callable[[int], int]) -> None:
    """Make each row after the first the `step` from the one before it."""
    n = history.shape[1]
    size = -(-n // 8)
    row, packed = as_integer(history[0]), bytearray()
    for _ in range(len(history) - 1):
        row = step(row)
        packed += row.to_bytes(size, "little")
    rows = np.frombuffer(packed, np.uint8).reshape(-1, size)
    history[1:] = np.unpackbits(rows, axis=1, count=n, bitorder="little")


def advance_as_integer(x: States, steps: int, step: Callable[[int], int]) -> States:
    row = as_integer(x)
    for _ in range(steps):
        row = step(row)
    packed = np.frombuffer(row.to_bytes(-(-len(x) // 8), "little"), np.uint8)
    return np.unpackbits(packed, count=len(x), bitorder="little")

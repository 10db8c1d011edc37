"""Rows of 0s and 1s as integers, with bit i for item i: a configuration, or one automaton in a batch.

An operation on such an integer takes far less time than a call to numpy.
"""

from collections.abc import Callable

import numpy as np

from ctwidgets.networks.arrays import States


def as_integer(bits: States) -> int:
    """Whatever is not 0 counts as 1, and a table is read row by row.

    >>> as_integer(np.array([1, 0, 1, 1], np.uint8))
    13
    """
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")


def pack_bits(rows: States) -> list[int]:
    """Each row of bits as one integer, so that one operation serves a whole batch."""
    if rows.shape[1] == 1:
        return list(rows[:, 0].tolist())
    return [int.from_bytes(row.tobytes(), "little") for row in np.packbits(rows, axis=1, bitorder="little")]


def unpack_bits(words: list[int], width: int) -> States:
    """The inverse of `pack_bits`."""
    size = -(-width // 8)
    rows = np.frombuffer(b"".join(word.to_bytes(size, "little") for word in words), np.uint8)
    return np.unpackbits(rows.reshape(len(words), size), axis=1, count=width, bitorder="little")


def fill_with_integers(history: States, step: Callable[[int], int]) -> None:
    """Make each row after the first the `step` from the one before it."""
    n = history.shape[1]
    size = -(-n // 8)
    row, packed = as_integer(history[0]), bytearray()  # a list of integers would outweigh a narrow history
    for _ in range(len(history) - 1):
        row = step(row)
        packed += row.to_bytes(size, "little")
    rows = np.frombuffer(packed, np.uint8).reshape(-1, size)
    history[1:] = np.unpackbits(rows, axis=1, count=n, bitorder="little")


def advance_as_integer(x: States, steps: int, step: Callable[[int], int]) -> States:
    row = as_integer(x)
    for _ in range(steps):
        row = step(row)
    return unpack_bits([row], len(x)).ravel()

"""Coins with any odds, 64 to a machine word. Links depend on every bit of them."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.circuit import Words

_STREAM = 5  # see seeds.py


def stream_at(seed: tuple[int, ...], t: int) -> np.random.SFC64:
    """The random words of step `t`, which need none of the steps before it.

    NumPy keeps the raw words of SFC64 the same, and it is the quickest of its generators.
    """
    return np.random.SFC64(np.random.SeedSequence([_STREAM, t], spawn_key=seed))


def toss_words(stream: np.random.SFC64, shape: tuple[int, ...], probability: float) -> Words:
    """Words in which each bit is 1 with exactly that probability.

    Each bit stands for a random number below 1, of which only as many binary digits are drawn as it takes to
    compare it with the probability. Half the open comparisons end at each digit, so about ten are drawn.
    """
    size = math.prod(shape)
    heads, undecided = np.zeros(size, np.uint64), ~np.zeros(size, np.uint64)
    if probability >= 1:
        return undecided.reshape(shape)
    places: slice | NDArray[np.intp] = slice(None)
    for drawn, digit in enumerate(_binary_digits(probability), 1):
        differs = stream.random_raw(len(undecided))
        differs &= undecided
        undecided ^= differs
        if digit:
            heads[places] |= differs
        if drawn >= 8 and drawn % 4 == 0:  # go on with the few words that are still open
            kept = np.flatnonzero(undecided != 0)
            places, undecided = kept if isinstance(places, slice) else places[kept], undecided[kept]
            if not kept.size:
                break
    return heads.reshape(shape)


def toss(stream: np.random.SFC64, shape: tuple[int, ...], probability: float) -> NDArray[np.bool_]:
    """The same as one truth value for each place of an array."""
    size = math.prod(shape)
    words = toss_words(stream, (-(-size // 64),), probability).astype("<u8", copy=False)
    return np.unpackbits(words.view(np.uint8), count=size).view(bool).reshape(shape)


def _binary_digits(fraction: float) -> Iterator[bool]:
    while fraction > 0:
        digit, fraction = divmod(2 * fraction, 1)
        yield digit > 0

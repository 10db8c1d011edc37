"""The arrays that hold configurations, and lists of automata."""

from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

States = NDArray[np.unsignedinteger[Any]]
Indices = NDArray[np.intp]


@cache
def state_dtype(k: int) -> np.dtype[Any]:
    """The smallest type that holds the alphabet 0 … k − 1."""
    return np.min_scalar_type(k - 1)


def alphabet(k: int) -> States:
    """0 … k − 1."""
    return make_read_only(np.arange(k).astype(state_dtype(k)))


def make_read_only(array: NDArray[Any]) -> NDArray[Any]:
    """`array`, made read-only."""
    array.flags.writeable = False
    return array

"""Sums modulo k in the narrowest type that cannot overflow."""

from typing import Any

import numpy as np

from ctwidgets.networks.arrays import States, state_dtype


def accumulator(k: int, terms: int) -> np.dtype[Any]:
    """A type in which `terms` states add up to the right value modulo k."""
    if k & (k - 1) == 0:  # wrapping round at 2⁸ or 2¹⁶ keeps the remainder
        return state_dtype(k)
    return np.min_scalar_type(max(k, (k - 1) * terms))


def remainder(total: States, k: int) -> States:
    """`total` modulo k, as states. Overwrites `total`."""
    if k & (k - 1) == 0:
        total &= total.dtype.type(k - 1)
    else:  # numpy vectorises division by a constant, but not %
        divisor = total.dtype.type(k)
        total -= total // divisor * divisor
    return total.astype(state_dtype(k), copy=False)

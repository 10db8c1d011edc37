"""Configurations in which all automata agree, and what a network does with them."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import Indices, States, make_read_only, state_dtype

DISAGREE = -1


def common_values(x: States) -> Indices:
    """For each column, the value that all automata hold, or DISAGREE."""
    lowest = x.min(axis=0)
    return np.where(lowest == x.max(axis=0), lowest.astype(np.intp), DISAGREE)


@lru_cache(maxsize=4)
def values_after_uniform(net: AutomataNetwork) -> Indices:
    """For each value, the one that all automata hold a step after all held it, or DISAGREE."""
    width = max(1, 2**22 // net.n)
    groups = (np.arange(first, min(first + width, net.k)) for first in range(0, net.k, width))
    after = (net.step_columns(np.tile(values.astype(state_dtype(net.k)), (net.n, 1))) for values in groups)
    return make_read_only(np.concatenate([common_values(each) for each in after]))


def values_that_stay_uniform(net: AutomataNetwork) -> NDArray[np.bool_]:
    """For each value, whether its uniform configuration is on an attractor that has only such."""
    jump = np.append(values_after_uniform(net), DISAGREE)  # so DISAGREE leads to itself
    for _ in range(net.k.bit_length()):
        jump = jump[jump]
    return np.isin(np.arange(net.k), jump)

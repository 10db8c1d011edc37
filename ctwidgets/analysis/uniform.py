"""Configurations in which all automata agree, and what a network does with them."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.arrays import Indices, States, make_read_only, state_dtype
from ctwidgets.networks.compound import Compound
from ctwidgets.networks.process import Process

DISAGREE = -1


def common_values(x: States) -> Indices:
    """For each column, the value that all automata hold, or DISAGREE."""
    lowest = x.min(axis=0)
    return np.where(lowest == x.max(axis=0), lowest.astype(np.intp), DISAGREE)


@lru_cache(maxsize=4)
def values_after_uniform(process: Process, since: int | None = None) -> Indices:
    """For each value, the one that all automata hold a step after all held it, or DISAGREE.

    That has to be the same at every step `since` then. By default those are the steps that repeat.
    """
    first, period = process.rhythm or (since or 0, 1)
    steps = range(first if since is None else min(since, first), first + period)
    after = np.array([_values_after_step(process, t) for t in steps])
    return make_read_only(np.where((after == after[0]).all(axis=0), after[0], DISAGREE))


def _values_after_step(process: Process, t: int) -> Indices:
    n, k, width = process.n, process.k, max(1, 2**22 // process.n)
    groups = (np.arange(first, min(first + width, k), dtype=state_dtype(k)) for first in range(0, k, width))
    return np.concatenate([common_values(process.step_at(t, np.tile(values, (n, 1)))) for values in groups])


def values_at_rest(process: Process) -> NDArray[np.bool_]:
    """For each value, whether all automata are sure to keep it once they all hold it, at whatever step."""
    if isinstance(process, Compound) and process.follows_a_part:
        return np.asarray(np.all([values_at_rest(part) for part in set(process.parts)], axis=0))
    if process.rhythm is None:
        return np.zeros(process.k, bool)
    return np.asarray(values_after_uniform(process, 0) == np.arange(process.k))


def values_that_stay_uniform(process: Process) -> NDArray[np.bool_]:
    """For each value, whether its uniform configuration is on an attractor that has only such."""
    jump = np.append(values_after_uniform(process), DISAGREE)  # so DISAGREE leads to itself
    for _ in range(process.k.bit_length()):
        jump = jump[jump]
    return np.isin(np.arange(process.k), jump)

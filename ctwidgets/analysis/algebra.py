"""Where every start of a sum rule ends, from the powers of its matrix."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ctwidgets.analysis.problem import Fates
from ctwidgets.analysis.progress import progress
from ctwidgets.networks.linear import affine_form
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.seeds import random_start
from ctwidgets.networks.validation import States

Floats = NDArray[np.floating[Any]]

_ROWS = 512  # of a product, between two reports of progress
_PROBE_BUDGET = 5e9  # nanoseconds


def settling_bound(net: AutomataNetwork) -> int:
    """A step by which every run of a sum rule is on its attractor.

    The images of the matrix's powers are a chain of subgroups, and each is at most half the last.
    """
    return math.ceil(net.n * math.log2(net.k))


def basis_fates(net: AutomataNetwork) -> Iterator[Fates]:
    """The fates of 0 and of each single 1. Every other start is a sum of these, and so is its fate."""
    n, k = net.n, net.k
    power, offset, labels = _settled_power(net)
    yield Fates(np.full((n, 1), labels[0]), labels[offset][:, None])
    for first in range(0, n, _ROWS):
        ends = power[:, first : first + _ROWS]
        if offset.any():
            ends = (ends + offset[:, None]) % k
        single = np.eye(n, ends.shape[1], -first, bool)
        yield Fates(np.where(single, labels[1], labels[0]), labels.take(ends))


def probe_fates(net: AutomataNetwork) -> Iterator[Fates]:
    """A few fates found by running. In a large network they show most failures long before the powers do."""
    steps = settling_bound(net)
    if steps * net.step_cost(2) > _PROBE_BUDGET:
        return
    state = starts = np.column_stack([np.arange(net.n) == 0, random_start(net.n, net.k, 0)])
    for t in range(steps):
        progress(0.1 * t / steps)
        state = net.step_columns(state)
    yield Fates(starts, state)


def exact_floats(terms: int, k: int) -> type[np.floating[Any]]:
    """A type in which BLAS adds up `terms` products of values below `k` with no rounding."""
    if (terms + 1) * k * k < 2**24:
        return np.float32
    return np.float64


def reduce_modulo(values: Floats, k: int) -> Floats:
    """`values` modulo k, in place. np.mod is ten times slower."""
    multiples = np.floor(values / values.dtype.type(k))
    multiples *= k
    values -= multiples
    return values


def _settled_power(net: AutomataNetwork) -> tuple[States, NDArray[np.int32], States]:
    """A power of F by repeated squaring, high enough to take every start to its attractor."""
    form, k = affine_form(net), net.k
    dtype = exact_floats(net.n, k)
    power, offset = form.matrix.astype(dtype), form.offset.astype(dtype)
    square = np.empty_like(power)
    squarings = (settling_bound(net) - 1).bit_length()
    for done in range(squarings):
        for first in range(0, net.n, _ROWS):
            progress((done + first / net.n) / squarings)
            rows = slice(first, first + _ROWS)
            reduce_modulo(np.matmul(power[rows], power, out=square[rows]), k)
        if np.array_equal(square, power):  # the image has stopped shrinking
            break
        offset = reduce_modulo(power @ offset + offset, k)
        power, square = square, power
    return power.astype(form.matrix.dtype), offset.astype(np.int32), form.labels

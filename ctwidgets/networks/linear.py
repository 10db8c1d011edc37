"""A sum rule as a matrix."""

from typing import NamedTuple

import numpy as np

from ctwidgets.networks.arrays import States, alphabet, state_dtype
from ctwidgets.networks.network import AutomataNetwork

MAX_ALGEBRA = 5_001
_COLUMNS = 512  # computed at once


class Affine(NamedTuple):
    """F(y) = matrix·y + offset modulo k, where the network writes the number y as `labels[y]`."""

    matrix: States
    offset: States
    labels: States


def is_plain_sum(net: AutomataNetwork) -> bool:
    """Whether a step is linear, with each value standing for itself."""
    return net.sum_labels is not None and np.array_equal(net.sum_labels, alphabet(net.k))


def affine_form(net: AutomataNetwork) -> Affine:
    """The form of a network that has `sum_labels`, read off its steps from 0 and from each single 1."""
    n, k, labels = net.n, net.k, net.sum_labels
    assert labels is not None
    ranks = np.argsort(labels).astype(labels.dtype)
    offset = ranks[net.step_columns(np.full(n, labels[0]))]
    matrix = np.empty((n, n), state_dtype(k))
    for first in range(0, n, _COLUMNS):
        units = np.where(np.eye(n, min(_COLUMNS, n - first), -first, bool), labels[1], labels[0])
        columns = ranks.take(net.step_columns(units))
        if offset.any():
            columns = (columns - offset[:, None].astype(np.int32)) % k
        matrix[:, first : first + _COLUMNS] = columns
    return Affine(matrix, offset, labels)

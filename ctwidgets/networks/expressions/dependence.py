"""Which inputs a function truly depends on, and whether it is a sum."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from ctwidgets.networks.arrays import States, state_dtype
from ctwidgets.networks.expressions.local import Expression, LocalFunction
from ctwidgets.networks.space import batches, space_fits

MAX_TABLE = 2**22
_BUDGET = 3e8  # nanoseconds for one function
_TRIALS = 64  # for each input, when looking for a witness


def true_inputs(f: LocalFunction) -> tuple[list[int], list[int]]:
    """The automata on which `f` does depend, and those for which that could not be settled."""
    count = len(f.inputs)
    if isinstance(f, Expression):
        if f.linear is not None:
            return [f.inputs[i] for i in f.linear[0]], []
        if f.k == 2 and _reads_each_once(f):
            return f.inputs, []
    found = np.zeros(count, bool)
    if not _fits(f, 2**12) and count <= 512 and f.cost(_TRIALS * count) < _BUDGET:
        found = _find_witnesses(f)
    inputs = np.array(f.inputs, int)
    if not found.all() and _fits(f, MAX_TABLE):
        return inputs[varies_with(table(f.values, count, f.k), count, f.k)].tolist(), []
    return inputs[found].tolist(), inputs[~found].tolist()


def is_sum(f: LocalFunction) -> bool:
    """Whether `f` is known to be a sum with coefficients, plus a constant, modulo k."""
    if isinstance(f, Expression) and f.linear is not None:
        return True
    if not _fits(f, MAX_TABLE):
        return False
    values = table(f.values, len(f.inputs), f.k).astype(np.int32)
    for _ in f.inputs:  # a step along the leading digit must always add the same
        rows = values.reshape(f.k, -1)
        steps = np.diff(rows, axis=0) % f.k
        if (steps != steps[0, 0]).any():
            return False
        values = rows[0]
    return True


def table(values: Callable[[States], States], inputs: int, k: int) -> States:
    """`values` on all configurations of its inputs, in order along the last axis."""
    return np.concatenate([values(batch) for batch in batches(inputs, k)], axis=-1)


def varies_with(values: States, inputs: int, k: int) -> list[bool]:
    """For each input, whether changing it alone can change the function with this table."""
    slices = (values.reshape(k**i, k, -1) for i in range(inputs))
    return [bool((each[:, 1:] != each[:, :1]).any()) for each in slices]


def _fits(f: LocalFunction, rows: int) -> bool:
    return space_fits(len(f.inputs), f.k, rows) and f.cost(f.k ** len(f.inputs)) < _BUDGET


def _reads_each_once(f: Expression) -> bool:
    """With no constant and no repeated input, nothing can cancel."""
    if f.has_whole_numbers:  # -a <= b has neither, and is always true
        return False
    operations = [operation for operation, _ in f.program]
    thresholds = (argument for operation, argument in f.program if operation == "least")
    reachable = all(0 < bound <= count for count, bound in thresholds)
    return reachable and "const" not in operations and operations.count("var") == len(f.inputs)


def _find_witnesses(f: LocalFunction) -> NDArray[np.bool_]:
    """Look for a configuration in which each input matters. Finding none proves nothing."""
    count = len(f.inputs)
    random = np.random.default_rng(0)
    rows = random.integers(0, f.k, (count, count, _TRIALS), state_dtype(f.k))
    # Wide conjunctions and disjunctions react only where nearly all inputs agree.
    agreeing = random.random(rows.shape, np.float32) < np.linspace(0, 1, _TRIALS)
    rows = np.where(agreeing, np.arange(_TRIALS) % 2 * (f.k - 1), rows).astype(rows.dtype)
    before = f.values(rows.reshape(count, -1))
    each = np.arange(count)
    rows[each, each] = (rows[each, each].astype(int) + 1) % f.k
    return np.asarray((f.values(rows.reshape(count, -1)) != before).reshape(count, -1).any(axis=1))

"""Whether a network commutes with adding 1 to every automaton, as Theorems 2 and 4 ask."""

import math
from collections.abc import Iterator

import numpy as np

from ctwidgets.analysis.dynamics import can_enumerate
from ctwidgets.analysis.verdict import Verdict, format_configuration, format_start_count, no_verdict_error
from ctwidgets.networks.arrays import States, alphabet, state_dtype
from ctwidgets.networks.expressions.callables import exact_claim
from ctwidgets.networks.linear import MAX_ALGEBRA, affine_form, is_plain_sum
from ctwidgets.networks.network import AutomataNetwork, check_network
from ctwidgets.networks.space import batches
from ctwidgets.progress import progress, progress_bar


@progress_bar("Checking every start")
@exact_claim()
def is_shift_invariant(net: AutomataNetwork) -> Verdict:
    """Find out whether F(x + 1) = F(x) + 1 modulo k for all x. For k = 2 this is negation invariance.

    Parameters
    ----------
    net : AutomataNetwork
        The network to judge.

    Returns
    -------
    Verdict
        True or false, for all starts. After a "no" it has a start that shows it.

    Raises
    ------
    LimitError
        If the network is too large for every exact method.

    Examples
    --------
    >>> from ctwidgets import clique_tree
    >>> is_shift_invariant(clique_tree(5))
    Yes: F(x + 1) = F(x) + 1 for each of the 32 starts, by algebra on the sum rule.
    """
    plus_one = np.roll(alphabet(check_network(net, "is_shift_invariant").k), -1)
    method, how, candidates = _choose_method(net)
    for x in candidates:
        left, right = net.step_columns(plus_one.take(x)), plus_one.take(net.step_columns(x))
        differs = (left != right).any(axis=0)
        if differs.any():
            i = int(differs.argmax())
            where = net.names[int((left[:, i] != right[:, i]).argmax())]
            start = format_configuration(x[:, i])
            reason = f"for x = {start}, F(x + 1) and F(x) + 1 differ at {where}. Found {how}."
            return Verdict(False, method, reason, x[:, i].copy())
    return Verdict(
        True, method, f"F(x + 1) = F(x) + 1 for each of the {format_start_count(net)} starts, {how}."
    )


def _choose_method(net: AutomataNetwork) -> tuple[str, str, Iterator[States]]:
    if is_plain_sum(net):  # F(x + 1) − F(x) is then the same for every x
        return "algebra", "by algebra on the sum rule", iter([np.zeros((net.n, 1), state_dtype(net.k))])
    if net.sum_labels is not None and net.n <= MAX_ALGEBRA:
        candidates = _starts_for_relabelled_sum(net)
        if candidates is not None:
            return "algebra", "by algebra on the sum rule", candidates
    if can_enumerate(net):
        return "enumeration", "by trying every start", _all_starts(net)
    raise no_verdict_error(net)


def _all_starts(net: AutomataNetwork) -> Iterator[States]:
    for i, batch in enumerate(batches(net.n, net.k)):
        progress(i * batch.shape[1] / net.k**net.n)
        yield batch


def _starts_for_relabelled_sum(net: AutomataNetwork) -> Iterator[States] | None:
    """Starts that speak for all, in a sum rule that writes its numbers with other labels.

    Adding 1 to a label permutes the numbers. If that permutation is affine, the two sides differ by a
    constant. If not, a function that adds two inputs fails on starts that are 0 but for those two.
    """
    n, k = net.n, net.k
    matrix, _, labels = affine_form(net)
    shift = np.argsort(labels)[(labels.astype(int) + 1) % k]
    if len(set((np.diff(shift) % k).tolist())) == 1:
        return iter([np.full((n, 1), labels[0])])
    if np.count_nonzero(matrix, axis=1).max() <= 1:
        return (np.full((n, 1), value) for value in labels)
    is_unit = np.array([math.gcd(value, k) == 1 for value in range(k)])
    inputs_of_each = (np.flatnonzero(is_unit[row]) for row in matrix)
    pair = next((inputs[:2] for inputs in inputs_of_each if len(inputs) > 1), None)
    if pair is None:
        return None

    def starts() -> Iterator[States]:
        for value in labels:
            x = np.full((n, 2), labels[0])
            x[pair[0]], x[pair[1], 1] = value, labels[1]
            yield x

    return starts()

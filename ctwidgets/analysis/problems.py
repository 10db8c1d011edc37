"""The convergence problems of Section 2.3, decided for all starts."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from ctwidgets.analysis.algebra import Fates, basis_fates, probed_fates
from ctwidgets.analysis.dynamics import Dynamics, can_enumerate
from ctwidgets.analysis.verdict import Verdict, all_starts, named, named_start, refusal
from ctwidgets.networks.derived import parallel
from ctwidgets.networks.linear import MAX_ALGEBRA
from ctwidgets.networks.network import AutomataNetwork, checked_network
from ctwidgets.networks.rules import RuleNetwork
from ctwidgets.networks.space import batches, configurations
from ctwidgets.networks.structure import core, is_clique_tree
from ctwidgets.networks.synchroniser import Synchroniser, underlying
from ctwidgets.networks.validation import States, state_dtype

# Up to here squaring takes a tenth of a second. Beyond, a clique tree is answered by the paper's theorems.
_ALWAYS_COMPUTED = 601

# What is wrong with the first start that fails, as its column and the rest of a sentence.
Test = Callable[[AutomataNetwork, Fates], tuple[int, str] | None]


def decides(net: AutomataNetwork) -> Verdict:
    """Whether every attractor is a fixed point in which all automata agree."""
    return _verdict(net, _undecided, "it decides", "ends in a uniform fixed point")


def decides_parity(net: AutomataNetwork) -> Verdict:
    """Whether every start ends with each automaton holding the start's sum modulo k.

    >>> from ctwidgets import clique_tree
    >>> decides_parity(clique_tree(289))
    Yes: it decides parity. Each of the 2²⁸⁹ starts ends on its sum modulo 2, by algebra on the matrix.
    """
    problem = "parity" if checked_network(net).k == 2 else f"{net.k}-parity"
    return _verdict(net, _wrong_sum, f"it decides {problem}", f"ends on its sum modulo {net.k}")


def synchronises(net: AutomataNetwork) -> Verdict:
    """Whether the only attractor is one cycle through the k uniform configurations, in any order."""
    return _verdict(net, _out_of_step, "it synchronises", "ends in one cycle of all uniform configurations")


def standing(net: AutomataNetwork) -> tuple[str, Verdict]:
    """The question that `net` was built to answer, and the verdict.

    Local functions may have been written for either problem.
    """
    if isinstance(parallel(net), Synchroniser):
        return "synchronise", synchronises(net)
    problem = "decide parity" if net.k == 2 else f"decide {net.k}-parity"
    if not isinstance(core(net), RuleNetwork):
        return problem, decides_parity(net)
    _kept = Dynamics.shared(net) if net._labels is None and can_enumerate(net) else None
    if verdict := synchronises(net):
        return "synchronise", verdict
    return problem, decides_parity(net)


def _verdict(net: AutomataNetwork, test: Test, claim: str, fate: str) -> Verdict:
    checked_network(net)
    for method, how, fates in _methods(net, test):
        for batch in fates:
            if failure := test(net, batch):
                start = batch.starts[:, failure[0]].copy()
                return Verdict(
                    False, method, f"from {named_start(net, start)} {failure[1]}. Found {how}.", start
                )
        # Under other labels the sum of the values is not linear, so the single 1s do not speak for all.
        if method != "algebra" or test is not _wrong_sum or net._is_plain_sum:
            return Verdict(True, method, f"{claim}. Each of the {all_starts(net)} starts {fate}, {how}.")
    raise refusal(net)


def _methods(net: AutomataNetwork, test: Test) -> Iterator[tuple[str, str, Iterable[Fates]]]:
    """The ways that fit, each with starts whose fates speak for all."""
    large = net.n > _ALWAYS_COMPUTED
    if large and is_clique_tree(underlying(net)):
        theorem = "Theorem 4" if isinstance(net, Synchroniser) else "Theorem 1" if net.k == 2 else "Theorem 3"
        # A theorem leaves nothing to try, except that a uniform start is on the attractor already.
        zeros = np.zeros((net.n, 1), state_dtype(net.k))
        yield "theorem", f"by {theorem}, since the graph is a clique tree", [Fates(zeros, zeros)]
    if net.n <= MAX_ALGEBRA and net._labels is not None:
        yield (
            "algebra",
            "by algebra on the matrix",
            chain(probed_fates(net) if large else (), basis_fates(net)),
        )
    if can_enumerate(net):
        yield "enumeration", "by trying every start", _enumerated(net, every_start=test is _wrong_sum)


def _enumerated(net: AutomataNetwork, every_start: bool) -> Iterator[Fates]:
    dynamics = Dynamics.shared(net)
    for first in range(0, len(dynamics.cyclic), 2**16):
        cyclic = configurations(dynamics.cyclic[first : first + 2**16], net.n, net.k)
        yield Fates(cyclic, cyclic)
    if every_start:  # by now the attractors are known to be at most k fixed points
        ends, done = configurations(dynamics.firsts, net.n, net.k), 0
        for starts in batches(net.n, net.k):
            yield Fates(starts, ends.take(dynamics.basin_of[done : done + starts.shape[1]], axis=1))
            done += starts.shape[1]


def _first(failed: NDArray[np.bool_]) -> int | None:
    return int(failed.argmax()) if failed.any() else None


def _disagreeing(ends: States) -> tuple[int, str] | None:
    i = _first(np.asarray((ends != ends[0]).any(axis=0)))
    return (
        None
        if i is None
        else (i, f"the run keeps coming back to {named(ends[:, i])}, where the automata disagree")
    )


def _undecided(net: AutomataNetwork, fates: Fates) -> tuple[int, str] | None:
    if failure := _disagreeing(fates.ends):
        return failure
    _, columns = np.unique(fates.ends[0], return_index=True)
    ends = np.ascontiguousarray(fates.ends[:, columns])
    i = _first(np.asarray((net._step(ends) != ends).any(axis=0)))
    return None if i is None else (int(columns[i]), "the run ends in a cycle, not in a fixed point")


def _wrong_sum(net: AutomataNetwork, fates: Fates) -> tuple[int, str] | None:
    if failure := _undecided(net, fates):
        return failure
    sums = fates.starts.sum(axis=0, dtype=np.int64) % net.k
    i = _first(sums != fates.ends[0])
    return (
        None
        if i is None
        else (i, f"all automata end on {fates.ends[0, i]}, but the sum modulo {net.k} is {sums[i]}")
    )


def _out_of_step(net: AutomataNetwork, fates: Fates) -> tuple[int, str] | None:
    if failure := _disagreeing(fates.ends):
        return failure
    # One cycle through every uniform configuration leaves room for no other, so one run settles it.
    following = _after_uniform(net)
    first = value = int(fates.ends[0, 0])
    for period in range(1, net.k + 1):
        value = following[value]
        if value < 0:
            return 0, "the automata agree for a moment, and then fall out again"
        if value == first and period < net.k:
            end = "a fixed point" if period == 1 else f"a cycle of {period} values"
            return 0, f"the run ends in {end}, not in a cycle of all {net.k} values"
    return None


def _after_uniform(net: AutomataNetwork) -> list[int]:
    """For each value, the one that all automata hold a step after all held it, or −1 if they then differ."""
    if isinstance(net, Synchroniser) and net.n > _ALWAYS_COMPUTED and is_clique_tree(net.base):
        return list(net._next[net._rank].tolist())
    following: list[int] = []
    width = max(1, 2**22 // net.n)
    for first in range(0, net.k, width):
        values = np.arange(first, min(first + width, net.k)).astype(state_dtype(net.k))
        after = net._step(np.tile(values, (net.n, 1)))
        following += np.where((after == after[0]).all(axis=0), after[0].astype(int), -1).tolist()
    return following

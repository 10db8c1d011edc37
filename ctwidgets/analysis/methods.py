"""A verdict on all starts: by a theorem, by algebra, or by trying every one."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from ctwidgets.analysis.algebra import basis_fates, probe_fates
from ctwidgets.analysis.convergence import first_repeat, trajectory
from ctwidgets.analysis.dynamics import Dynamics, can_enumerate
from ctwidgets.analysis.problem import Fates, Problem
from ctwidgets.analysis.progress import progress
from ctwidgets.analysis.verdict import Verdict, describe_start, format_start_count, no_verdict_error
from ctwidgets.networks.linear import MAX_ALGEBRA
from ctwidgets.networks.network import AutomataNetwork, check_network
from ctwidgets.networks.seeds import random_start
from ctwidgets.networks.space import batches, configurations
from ctwidgets.networks.validation import state_dtype

# Up to here squaring the matrix takes a tenth of a second. Beyond, a theorem is used where there is one.
ALWAYS_COMPUTED = 601
_SEARCH_BUDGET = 5e8  # nanoseconds
_SEARCHED = 64  # random starts


class _Method(NamedTuple):
    name: str
    phrase: str
    fates: Iterable[Fates]
    proves: bool = True  # whether these starts speak for all. If not, they can only give a counterexample.


def judge(problem: Problem, net: AutomataNetwork) -> Verdict:
    """Whether `net` solves `problem` from every start."""
    words = problem.words(check_network(net).k)
    for method in _sound_methods(problem, net):
        for fates in method.fates:
            failure = problem.find_failure(net, fates)
            if failure is not None:
                reason = f"from {describe_start(net, failure.start)} {failure.reason}. Found {method.phrase}."
                return Verdict(False, method.name, reason, failure.start.copy())
        if method.proves:
            starts = format_start_count(net)
            reason = f"it {words.claim}. Each of the {starts} starts {words.fate}, {method.phrase}."
            return Verdict(True, method.name, reason)
    raise no_verdict_error(net, problem.tries_algebra)


def _sound_methods(problem: Problem, net: AutomataNetwork) -> Iterator[_Method]:
    """The methods that fit, quickest first."""
    is_large = net.n > ALWAYS_COMPUTED
    theorem = problem.theorem(net) if is_large else None
    if theorem is not None:
        zeros = np.zeros((net.n, 1), state_dtype(net.k))  # a uniform start is on the attractor already
        yield _Method("theorem", theorem, [Fates(zeros, zeros)])
    if problem.tries_algebra and net.n <= MAX_ALGEBRA and net.sum_labels is not None:
        fates = basis_fates(net)
        if is_large:
            fates = chain(probe_fates(net), fates)
        yield _Method("algebra", "by algebra on the matrix", fates, problem.algebra_proves(net))
    if can_enumerate(net):
        yield _Method("enumeration", "by trying every start", _all_fates(problem, net))
    elif problem.tries_search:
        yield _Method("search", "by running a few starts", _some_fates(net), proves=False)


def _all_fates(problem: Problem, net: AutomataNetwork) -> Iterator[Fates]:
    """First the configurations on the attractors, which show most failures. Then all, if starts matter."""
    dynamics = Dynamics.shared(net)
    for first in range(0, len(dynamics.cyclic), 2**16):
        cyclic = configurations(dynamics.cyclic[first : first + 2**16], net.n, net.k)
        yield Fates(cyclic, cyclic)
    ends = configurations(dynamics.firsts, net.n, net.k)
    if problem.right_values(ends, net.k) is None:
        return
    done = 0
    for starts in batches(net.n, net.k):
        yield Fates(starts, ends.take(dynamics.basin_of[done : done + starts.shape[1]], axis=1))
        done += starts.shape[1]


def _some_fates(net: AutomataNetwork) -> Iterator[Fates]:
    """Of the plainest starts and some random ones, those whose runs repeat soon enough."""
    places = np.arange(net.n)
    plain = (each.astype(state_dtype(net.k)) for each in (places < 0, places >= 0, places == 0))
    random = (random_start(net.n, net.k, seed) for seed in range(_SEARCHED))
    allowed = left = int(_SEARCH_BUDGET / (net.step_cost() + 2 * net.n)) + 4
    for start in chain(plain, random):
        progress(1 - left / allowed)
        steps = min(left, 1_000 + 4 * net.n)
        found = first_repeat(islice(trajectory(net, start), steps))
        if found is not None:
            steps = sum(found[0])
            yield Fates(start[:, None], found[1][:, None])
        left -= steps
        if left <= 0:
            return

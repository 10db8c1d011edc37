"""On what share of its starts a network is right, by trying all of them or a sample."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ctwidgets.analysis.dynamics import MAX_CONFIGURATIONS, Dynamics, can_enumerate
from ctwidgets.analysis.problem import Problem
from ctwidgets.analysis.problems import problem_named
from ctwidgets.analysis.progress import progress, progress_between
from ctwidgets.analysis.uniform import DISAGREE, common_values, values_that_stay_uniform
from ctwidgets.analysis.verdict import format_start_count
from ctwidgets.networks.network import AutomataNetwork, check_network
from ctwidgets.networks.seeds import sample_batches
from ctwidgets.networks.space import batches, configurations
from ctwidgets.networks.validation import Indices, LimitError, States, within_limit

MAX_SAMPLE = 10**12
_BATCH_CELLS = 2**21
_Z = 1.959964  # for 95%


@dataclass(frozen=True, repr=False)
class SuccessRate:
    """How many starts were `right`, of those `tried`. It is `exact` if those were all that there are."""

    right: int
    tried: int
    exact: bool

    @property
    def share(self) -> float:
        return self.right / self.tried

    @property
    def interval(self) -> tuple[float, float]:
        """Where the share of all starts lies, with 95% confidence, by Wilson's method."""
        if self.exact:
            return self.share, self.share
        pull = _Z**2 / self.tried
        middle = (self.share + pull / 2) / (1 + pull)
        spread = math.sqrt(pull * self.share * (1 - self.share) + pull**2 / 4) / (1 + pull)
        return max(0.0, min(middle - spread, self.share)), min(1.0, max(middle + spread, self.share))

    def __repr__(self) -> str:
        if self.exact:
            return (
                f"Right on {self.right:,} of all {self.tried:,} starts, which is {format_share(self.share)}."
            )
        low, high = math.floor(1000 * self.interval[0]) / 10, math.ceil(1000 * self.interval[1]) / 10
        return (
            f"Right on {self.right:,} of a sample of {self.tried:,} random starts, which is "
            f"{format_share(self.share)}. The share of all starts is probably from {low:g}% to {high:g}% "
            "(95% interval)."
        )


def format_share(share: float) -> str:
    """Rounding never makes all of most, nor none of a few."""
    if share in (0, 1):
        return f"{share:.0%}"
    return "under 0.1%" if share < 0.001 else "over 99.9%" if share > 0.999 else f"{share:.1%}"


def success_rate(
    net: AutomataNetwork, problem: str, *, sample: int | None = None, steps: int | None = None, seed: int = 0
) -> SuccessRate:
    """Count the starts from which a network reaches the attractor that a problem asks for.

    Parameters
    ----------
    net : AutomataNetwork
        The network to score.
    problem : {"parity", "synchronisation", "density"}
        What it is asked to do.
    sample : int, optional
        How many random starts to try, each value being equally likely. By default every start is tried.
    steps : int, optional
        A start is right if it is on that attractor after so many steps. By default, if it ever gets there.
    seed : int, default 0
        Picks the sample.

    Returns
    -------
    SuccessRate
        It has `right`, `tried`, `share`, `exact` and `interval`. A sample is never `exact`.

    Raises
    ------
    ValueError
        If the problem is unknown, or a number makes no sense.
    LimitError
        If there are more than 2²⁴ starts and no `sample`. Or if, with no `steps`, a run of the sample has not
        repeated after 10,000 + 100·n steps.

    Examples
    --------
    >>> from ctwidgets import cellular_automaton
    >>> success_rate(cellular_automaton(7, "gkl"), "density", steps=14)
    Right on 114 of all 128 starts, which is 89.1%.
    """
    check_network(net)
    asked = problem_named(problem)
    if steps is not None:
        steps = within_limit("steps", steps, 0, 2**63)
    if sample is not None:
        tried = within_limit("sample", sample, 1, MAX_SAMPLE)
        starts = sample_batches(tried, net.n, net.k, seed, _BATCH_CELLS)
    elif can_enumerate(net):
        tried, starts = net.k**net.n, batches(net.n, net.k)
    else:
        raise LimitError(
            f"{format_start_count(net)} starts are past the limit of {MAX_CONFIGURATIONS:,} for trying "
            "them all. "
            "Ask for a sample, with sample=1000."
        )
    if sample is None and steps is None:
        marks = _mark_by_basins(asked, net)
    else:
        marks = _mark_by_running(asked, net, starts, tried, steps)
    return SuccessRate(sum(int(each.sum()) for each in marks), tried, sample is None)


def mark_starts(
    problem: Problem, net: AutomataNetwork, starts: States, steps: int | None
) -> NDArray[np.bool_]:
    """For each column, whether its run is on the right attractor after `steps` steps, or ever."""
    return problem.accepts(net, starts, _final_values(net, starts, steps))


def _mark_by_basins(problem: Problem, net: AutomataNetwork) -> Iterator[NDArray[np.bool_]]:
    dynamics, done = Dynamics.shared(net), 0
    groups = np.array_split(dynamics.firsts, 1 + len(dynamics.firsts) // 2**16)
    values = np.concatenate([common_values(configurations(group, net.n, net.k)) for group in groups])
    for starts in batches(net.n, net.k):
        progress(0.95)
        yield problem.accepts(net, starts, values[dynamics.basin_of[done : done + starts.shape[1]]])
        done += starts.shape[1]


def _mark_by_running(
    problem: Problem, net: AutomataNetwork, groups: Iterable[States], total: int, steps: int | None
) -> Iterator[NDArray[np.bool_]]:
    done = 0
    for starts in groups:
        with progress_between(done / total, (done + starts.shape[1]) / total):
            marks = mark_starts(problem, net, starts, steps)
        done += starts.shape[1]
        yield marks


def _final_values(net: AutomataNetwork, x: States, steps: int | None) -> Indices:
    """For each column, the value that all automata hold after `steps` steps, or on the run's attractor.

    A run is dropped once it is on its attractor, which then says all. Mostly the automata agree and go on
    agreeing. Any other loop shows when the run meets the row that was kept after stride 1, 2, 4, 8 …
    """
    limit = 10_000 + 100 * net.n if steps is None else steps
    stride = 12 * min(5, math.ceil(net.n / 40))
    stays_uniform = np.append(values_that_stay_uniform(net), False)  # the last is for DISAGREE
    results, running = np.full(x.shape[1], DISAGREE), np.arange(x.shape[1])
    values, kept = common_values(x), x
    for strides, t in enumerate(range(0, limit, stride), 1):
        progress(max(t / limit, 1 - len(running) / len(results)))
        x = net.advance(x, min(stride, limit - t))
        values = common_values(x)
        is_over = stays_uniform[values] | (x == kept).all(axis=0)
        if is_over.all():
            break
        if strides.bit_count() == 1:
            kept = x
        if 8 * is_over.sum() > len(running):  # for fewer, copying the rest would cost more than it saves
            results[running[is_over]] = values[is_over]
            rest = np.flatnonzero(~is_over)
            running, values, x = running[rest], values[rest], x.take(rest, axis=1)
            kept = x if strides.bit_count() == 1 else kept.take(rest, axis=1)
    else:
        if steps is None:
            raise LimitError(
                f"Some runs have not repeated after {limit:,} steps, so their end is unknown. Say how long "
                f"a run may take, as with steps={2 * net.n}."
            )
    results[running] = values
    return results

"""On what share of its starts a network is right, by trying all of them or a sample."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ctwidgets.analysis.dynamics import MAX_CONFIGURATIONS, Dynamics, can_enumerate
from ctwidgets.analysis.marking import mark_starts
from ctwidgets.analysis.problem import Problem
from ctwidgets.analysis.problems import problem_named
from ctwidgets.analysis.uniform import common_values, values_after_uniform
from ctwidgets.analysis.verdict import format_start_count
from ctwidgets.checks import within_limit
from ctwidgets.limits import MAX_SEED, LimitError
from ctwidgets.networks.arrays import States
from ctwidgets.networks.expressions.callables import exact_claim
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.process import Process, check_process
from ctwidgets.networks.seeds import sample_batches
from ctwidgets.networks.space import batches, configurations
from ctwidgets.progress import progress, progress_bar, progress_between

MAX_SAMPLE = 10**12
_BATCH_CELLS = 2**21
_Z = 1.959964  # for 95%


@dataclass(frozen=True, repr=False)
class SuccessRate:
    """How many starts were `right`, of those `tried`. It is `exact` if those were all that there are."""

    right: int
    tried: int
    exact: bool
    share: float = field(init=False)
    interval: tuple[float, float] = field(init=False)

    def __post_init__(self) -> None:
        """These are fields, and not properties, so that pandas gives them a column."""
        object.__setattr__(self, "share", self.right / self.tried)
        object.__setattr__(self, "interval", self._find_interval())

    def _find_interval(self) -> tuple[float, float]:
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


@progress_bar("Scoring")
@exact_claim()
def success_rate(
    net: Process, problem: str, *, sample: int | None = None, steps: int | None = None, seed: int = 0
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
    check_process(net)
    asked = problem_named(problem)
    if steps is not None:
        steps = within_limit("steps", steps, 0, 2**63)
    if sample is not None:
        tried = within_limit("sample", sample, 1, MAX_SAMPLE)
        starts = sample_batches(tried, net.n, net.k, within_limit("seed", seed, 0, MAX_SEED), _BATCH_CELLS)
    elif can_enumerate(net):
        tried, starts = net.k**net.n, batches(net.n, net.k)
    else:
        raise LimitError(
            f"{format_start_count(net)} starts are past the limit of {MAX_CONFIGURATIONS:,} for trying "
            "them all. "
            "Ask for a sample, with sample=1000."
        )
    if sample is None and steps is None and isinstance(net, AutomataNetwork):
        marks = _mark_by_basins(asked, net)
    else:
        marks = _mark_by_running(asked, net, starts, tried, steps)
    return SuccessRate(
        sum(int(each.sum()) for each in marks), tried, sample is None and net.rhythm is not None
    )


def _mark_by_basins(problem: Problem, net: AutomataNetwork) -> Iterator[NDArray[np.bool_]]:
    dynamics, done = Dynamics.shared(net), 0
    groups = np.array_split(dynamics.firsts, 1 + len(dynamics.firsts) // 2**16)
    values = np.concatenate([common_values(configurations(group, net.n, net.k)) for group in groups])
    for starts in batches(net.n, net.k):
        progress(0.95)
        yield problem.accepts(
            values_after_uniform(net), starts, values[dynamics.basin_of[done : done + starts.shape[1]]]
        )
        done += starts.shape[1]


def _mark_by_running(
    problem: Problem, net: Process, groups: Iterable[States], total: int, steps: int | None
) -> Iterator[NDArray[np.bool_]]:
    done = 0
    for starts in groups:
        with progress_between(done / total, (done + starts.shape[1]) / total):
            marks = mark_starts(problem, net, starts, steps)
        done += starts.shape[1]
        yield marks

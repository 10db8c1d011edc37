"""Attractors and their basins: all of them, or those that a sample of starts finds."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from ctwidgets.analysis.convergence import trajectory
from ctwidgets.analysis.dynamics import Dynamics
from ctwidgets.analysis.progress import progress
from ctwidgets.networks.network import AutomataNetwork, checked_network
from ctwidgets.networks.seeds import random_starts
from ctwidgets.networks.validation import States, counted, whole_number

_BUDGET = 3e9  # nanoseconds for a sample
_MOST_STEPS = 8_192
_MOST_CELLS = 2**26  # of a sample's starts, and again of the cycles that it keeps


@dataclass(frozen=True, eq=False, repr=False)
class Attractor:
    """A limit cycle. From a sample, `basin_size` is None and `share` is an estimate."""

    period: int
    basin_size: int | None
    share: float  # of the starts that reach it
    _rows: Callable[[int | None], States]

    @property
    def cycle(self) -> States:
        """Its configurations, with shape (period, n), from the lowest on."""
        return self._rows(None)

    def __repr__(self) -> str:
        joint = "" if (rows := self._rows(4)).max() < 10 else ","
        states = [joint.join(map(str, row[:40])) + "…" * (len(row) > 40) for row in rows.tolist()]
        basin = f"{self.share:.1%} of a sample" if self.basin_size is None else f"basin {self.basin_size:,}"
        return f"<Attractor {' → '.join(states + ['…'] * (self.period > 4))}, {basin}>"


class Attractors(Sequence[Attractor]):
    """Largest basin first. Each is built when it is read, since a network can have millions.

    `sample` is the number of starts tried, or None if all were. `unsettled` of them found no attractor.
    """

    def __init__(
        self, count: int, build: Callable[[int], Attractor], sample: int | None = None, unsettled: int = 0
    ) -> None:
        self._count, self._build, self.sample, self.unsettled = count, build, sample, unsettled

    def __len__(self) -> int:
        return self._count

    def __getitem__(self, index: Any) -> Any:
        chosen = range(self._count)[index]
        return [self._build(i) for i in chosen] if isinstance(chosen, range) else self._build(chosen)

    def __repr__(self) -> str:
        return "\n".join([self._summary(), *map(repr, self[:10]), *["…"] * (len(self) > 10)])

    def _summary(self) -> str:
        found = counted(len(self), "attractor")
        if self.sample is None:
            return f"{found}, from every start."
        lost = (
            f" {self.unsettled:,} of them had not repeated when the search stopped." if self.unsettled else ""
        )
        return f"{found} in a sample of {self.sample:,} random starts, so there may be more.{lost}"


def attractors(net: AutomataNetwork, *, sample: int | None = None, seed: int = 0) -> Attractors:
    """The attractors of `net`, from every start or, with `sample`, from that many random ones.

    >>> from ctwidgets import rule_network
    >>> attractors(rule_network(["!x2 | x3", "x1", "x2"]))
    2 attractors, from every start.
    <Attractor 011 → 101 → 110, basin 7>
    <Attractor 111, basin 1>
    """
    if sample is None:
        return listed(Dynamics(net))
    most = max(1, _MOST_CELLS // checked_network(net).n)
    return _sampled(net, whole_number("sample", sample, 1, most), seed)


def listed(dynamics: Dynamics) -> Attractors:
    ranking, sizes = dynamics.ranking, dynamics.basin_sizes

    def build(rank: int) -> Attractor:
        i = ranking.item(rank)
        size, share = sizes.item(i), sizes.item(i) / len(dynamics.successors)
        return Attractor(dynamics.periods.item(i), size, share, lambda most: dynamics.cycle(i, most))

    return Attractors(len(ranking), build)


def _sampled(net: AutomataNetwork, count: int, seed: int) -> Attractors:
    """Brent's cycle finding on a batch: each run is compared with where it was at the last power of two."""
    state = random_starts(count, net.n, net.k, seed)
    steps = int(np.clip(_BUDGET / net._cost(count), 64, _MOST_STEPS))
    mark, marked_at = state, 0
    hits: Counter[int] = Counter()
    cycles: list[States] = []
    known: dict[bytes, int] = {}
    for t in range(1, steps + 1):
        progress(t / steps)
        state = net._step(state)
        if (back := (state == mark).all(axis=0)).any():
            for x in np.ascontiguousarray(state[:, back].T):
                if x.tobytes() not in known and len(known) * net.n < _MOST_CELLS:
                    rows = list(islice(trajectory(net, x), t - marked_at))
                    known.update(dict.fromkeys((row.tobytes() for row in rows), len(cycles)))
                    first = min(range(len(rows)), key=lambda i: rows[i].tolist())
                    cycles.append(np.roll(rows, -first, axis=0))
                if x.tobytes() in known:
                    hits[known[x.tobytes()]] += 1
            state, mark = np.ascontiguousarray(state[:, ~back]), mark[:, ~back]
            if not state.size:
                break
        if t & (t - 1) == 0:
            mark, marked_at = state, t
    ranking = hits.most_common()

    def build(rank: int) -> Attractor:
        cycle = cycles[ranking[rank][0]]
        return Attractor(len(cycle), None, ranking[rank][1] / count, lambda most: cycle[:most])

    return Attractors(len(ranking), build, count, count - hits.total())

"""One run, computed once and long enough to show where it ends."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ctwidgets.analysis.convergence import Orbit, first_repeat, trajectory
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.synchroniser import underlying
from ctwidgets.networks.validation import States, frozen

MAX_STEPS = 3_000  # the longest chain on the dashboard takes 2,500


@dataclass(frozen=True, eq=False)
class Run:
    network: AutomataNetwork
    history: States
    orbit: Orbit | None  # None if nothing repeats within MAX_STEPS

    @property
    def final(self) -> States:
        """The first configuration on the attractor, or failing that the last one computed."""
        state: States = self.history[self.orbit.transient if self.orbit else -1]
        return state


def diameter_of(net: AutomataNetwork) -> int | None:
    """The diameter of the clique tree that `net` is built on, if there is one."""
    base = underlying(net)
    return base.diameter if isinstance(base, CliqueTree) else None


def simulate(net: AutomataNetwork, start: States) -> Run:
    """Run until a configuration repeats, then on for long enough that the attractor can be seen."""
    rows: list[States] = []

    def recorded() -> Iterator[States]:
        for state in islice(trajectory(net, start), MAX_STEPS + 1):
            rows.append(state)
            yield state

    orbit, _ = first_repeat(recorded()) or (None, None)
    if orbit is not None:
        # Reaching the diameter keeps the picture's height the same for every start.
        settled = max(orbit.transient, diameter_of(net) or 0)
        last = min(settled + max(2 * orbit.period, settled // 10), max(MAX_STEPS, len(rows) - 1))
        while len(rows) <= last:
            rows.append(rows[-orbit.period])
    return Run(net, frozen(np.stack(rows)), orbit)

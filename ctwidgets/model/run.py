"""One run, computed once and long enough to show where it ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ctwidgets.analysis.convergence import Orbit, first_repeat, trajectory
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.structure import diameter_of
from ctwidgets.networks.validation import States, frozen

MAX_STEPS = 3_000  # the longest chain on the dashboard takes 2,500
_FEWEST_STEPS = 40
_BUDGET = 1.2e9  # nanoseconds, so that a network whose steps are slow still answers at once

Fault = tuple[int, int, int]  # at this step, this automaton is given this value


@dataclass(frozen=True, eq=False)
class Run:
    network: AutomataNetwork
    history: States
    orbit: Orbit | None  # None if nothing repeats within the history
    faults: tuple[Fault, ...] = ()

    @property
    def final(self) -> States:
        """The first configuration on the attractor, or failing that the last one computed."""
        state: States = self.history[self.orbit.transient if self.orbit else -1]
        return state

    @property
    def flashes_from(self) -> int | None:
        """The step from which the picture as a whole keeps swinging between dark and light."""
        brightness = self.history.sum(axis=1, dtype=np.int32) / (self.network.n * (self.network.k - 1))
        swings = np.flatnonzero(np.abs(np.diff(brightness)) > 0.3).tolist()
        firsts = swings[:1] if len(swings) > 3 else []
        if self.orbit and self.orbit.period > 1:
            firsts.append(self.orbit.transient)
        return min(firsts, default=None)

    @property
    def restart(self) -> int:
        """The step from which the network is left alone."""
        return self.faults[-1][0] if self.faults else 0


def simulate(net: AutomataNetwork, start: States, faults: Sequence[Fault] = (), least_steps: int = 0) -> Run:
    """Run until a configuration repeats, then on for long enough that the attractor can be seen."""
    most = int(np.clip(_BUDGET / net._cost(), _FEWEST_STEPS, MAX_STEPS))
    rows = [start]
    for t, automaton, value in faults:
        rows += islice(trajectory(net, rows[-1]), 1, t + 2 - len(rows))
        rows[t] = rows[t].copy()
        rows[t][automaton] = value
    restart = len(rows) - 1

    def recorded(first: States) -> Iterator[States]:
        for state in islice(trajectory(net, first), most + 1):
            rows.append(state)
            yield state

    orbit, _ = first_repeat(recorded(rows.pop())) or (None, None)
    if orbit is not None:
        # Reaching the diameter keeps the picture's height the same for every start.
        settled = max(restart + max(orbit.transient, diameter_of(net) or 0), least_steps)
        last = min(settled + max(2 * orbit.period, settled // 10), restart + MAX_STEPS)
        while len(rows) <= last:
            rows.append(rows[-orbit.period])
        orbit = Orbit(restart + orbit.transient, orbit.period)
    return Run(net, frozen(np.stack(rows)), orbit, tuple(faults))

"""What a run came to, in plain words."""

from itertools import islice

import numpy as np

from ctwidgets.analysis.convergence import Orbit, trajectory
from ctwidgets.model.run import MAX_STEPS, diameter_of
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import States


def outcome(net: AutomataNetwork, start: States, orbit: Orbit | None, final: States) -> tuple[str, str]:
    """One sentence on what the network settled on and when, and one on the sum and the diameter."""
    return _settling(net, orbit, final), f"{_sum(start, net.k)} {_diameter(net)}".strip()


def counted(count: int, noun: str, plural: str = "") -> str:
    """A number with its noun, such as "1 step" or "2,500 steps"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def _settling(net: AutomataNetwork, orbit: Orbit | None, final: States) -> str:
    if orbit is None:
        return f"No configuration repeats in the first {MAX_STEPS:,} steps."
    transient, period = orbit
    values = []
    for state in islice(trajectory(net, final), period):
        if (state != state[0]).any():
            fate = "nothing changes" if period == 1 else f"the run repeats every {period:,} steps"
            return f"From step {transient:,} on {fate}, and the automata do not all agree."
        values.append(str(state[0]))
    if period == 1:
        return f"Every automaton holds {values[0]} from step {transient:,} on."
    cycle = [*values, values[0]] if period <= 6 else [*values[:3], "…", values[-1], values[0]]
    return f"All automata cycle together from step {transient:,} on: {' → '.join(cycle)}."


def _sum(start: States, k: int) -> str:
    total = int(start.sum(dtype=np.int64))
    if k == 2:
        return f"The start’s sum is {total:,}, an {'odd' if total % 2 else 'even'} number of 1s."
    return f"The start’s sum is {total:,}, which is {total % k} modulo {k}."


def _diameter(net: AutomataNetwork) -> str:
    diameter = diameter_of(net)
    if diameter is None:
        return ""
    if not isinstance(net, Synchroniser) or not net.followers:
        return f"The diameter is {diameter:,}."
    late = ", which can take one more step" if diameter < 2 else ""
    return (
        f"The tree’s diameter is {diameter:,}, with {counted(net.followers, 'follower')} "
        f"of {net.names[net.leader]}{late}."
    )

"""What a run came to, in plain words."""

from itertools import islice

import numpy as np

from ctwidgets.analysis.convergence import Orbit, trajectory
from ctwidgets.model.run import Run
from ctwidgets.networks.derived import parallel
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.structure import core, diameter_of, structure
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import States, counted


def outcome(run: Run) -> tuple[str, str]:
    """One sentence on what the network settled on and when, and the rest on the sum and the graph."""
    net = run.network
    headline = f"No configuration repeats in the first {len(run.history) - 1:,} steps."
    if run.orbit is not None:
        headline = settling(net, run.orbit, run.final)
    whose = f"After the change at step {run.restart:,} the" if run.faults else "The start’s"
    return headline, f"{whose} {total(run.history[run.restart], net.k)} {anatomy(net)}".strip()


def settling(net: AutomataNetwork, orbit: Orbit, final: States) -> str:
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


def total(state: States, k: int) -> str:
    value = int(state.sum(dtype=np.int64))
    if k == 2:
        return f"sum is {value:,}, an {'odd' if value % 2 else 'even'} number of 1s."
    return f"sum is {value:,}, which is {value % k} modulo {k}."


def anatomy(net: AutomataNetwork) -> str:
    """Whether the graph is a clique tree, and its diameter if it is."""
    graph, net = core(net), parallel(net)
    if isinstance(graph, SumNetwork) and (departure := structure(graph).departure):
        return f"This is no clique tree: {departure}."
    diameter = diameter_of(net)
    if diameter is None:
        return ""
    lead = "This is a clique tree. " if isinstance(graph, SumNetwork) else ""
    if not isinstance(net, Synchroniser) or not net.followers:
        return f"{lead}The diameter is {diameter:,}."
    late = ", which can take one more step" if diameter < 2 else ""
    return (
        f"{lead}The tree’s diameter is {diameter:,}, with {counted(net.followers, 'follower')} "
        f"of {net.names[net.leader]}{late}."
    )

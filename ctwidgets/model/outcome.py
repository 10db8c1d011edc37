"""What a run came to, in plain words. The pages and the command both give this account."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice

from ctwidgets.analysis.convergence import Orbit, settle, trajectory
from ctwidgets.analysis.problem import Fates
from ctwidgets.model.experiment import Experiment
from ctwidgets.model.run import Run, disturbed_trajectory, last_fault_step
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import States, count_noun


@dataclass(frozen=True, eq=False)
class Outcome:
    experiment: Experiment
    network: AutomataNetwork
    after_faults: States  # the configuration at the last fault, or else the start
    orbit: Orbit | None  # None if nothing repeated
    final: States  # the first configuration on the attractor, or failing that the last one computed
    steps: int  # how far the run was followed

    @property
    def headline(self) -> str:
        """What the network settled on, and when."""
        if self.orbit is None:
            return f"No configuration repeats in the first {self.steps:,} steps."
        transient, period = self.orbit
        values = self._values_in_turn()
        if values is None:
            fate = "nothing changes" if period == 1 else f"the run repeats every {period:,} steps"
            return f"From step {transient:,} on {fate}, and the automata do not all agree."
        return describe_agreement(values, f"{transient:,}")

    @cached_property
    def is_right(self) -> bool | None:
        """Whether the run ends as the problem asks for its start. None if its end is not known."""
        if self.orbit is None:
            return None
        fates = Fates(self.experiment.initial[:, None], self.final[:, None])
        return self.experiment.problem.find_failure(self.network, fates) is None

    @property
    def judgement(self) -> str:
        if self.is_right is None:
            return ""
        right = self.experiment.problem.right_values(self.experiment.initial[:, None], self.network.k)
        if right is None:
            return "That is what was asked." if self.is_right else "That is not what was asked."
        if self.is_right:
            return "That is the right answer."
        return f"That is wrong: the start’s own answer is {right[0]}."

    @property
    def detail(self) -> str:
        """The start's sum, what faults made of it, and the kind of graph."""
        net, faults = self.network, self.experiment.faults
        describe_total = self.experiment.problem.describe_total
        sentences = [f"The start’s {describe_total(self.experiment.initial, net.k)}"]
        if faults:
            t, v, value = faults[-1]
            which = "a fault" if len(faults) == 1 else f"the last of {len(faults):,} faults"
            sentences.append(
                f"At step {t:,} {which} sets {net.names[v]} to {value}, "
                f"and then the {describe_total(self.after_faults, net.k)}"
            )
        return " ".join([*sentences, describe_graph(net)]).strip()

    def _values_in_turn(self) -> list[int] | None:
        """The values that all automata hold together on the attractor, or None if they ever differ there."""
        assert self.orbit is not None
        values = []
        for state in islice(trajectory(self.network, self.final), self.orbit.period):
            if (state != state[0]).any():
                return None
            values.append(int(state[0]))
        return values


def outcome_of_run(experiment: Experiment, run: Run) -> Outcome:
    end = run.last_step if run.orbit is None else run.orbit.transient
    after_faults = run.history[last_fault_step(run.faults)]
    return Outcome(experiment, run.network, after_faults, run.orbit, run.history[end], run.last_step)


def outcome_without_history(experiment: Experiment) -> Outcome:
    """For a run that may be too large to keep."""
    net, restart = experiment.network, last_fault_step(experiment.faults)
    after_faults = next(
        islice(disturbed_trajectory(net, experiment.initial, experiment.faults), restart, None)
    )
    (transient, period), final = settle(net, after_faults)
    orbit = Orbit(restart + transient, period)
    return Outcome(experiment, net, after_faults, orbit, final, orbit.transient + period)


def describe_agreement(values: list[int], step: str) -> str:
    """All automata hold these values in turn, from that step on."""
    if len(values) == 1:
        return f"Every automaton holds {values[0]} from step {step} on."
    words = [str(value) for value in values]
    if len(values) > 6:
        words[3:-1] = ["…"]
    return f"All automata cycle together from step {step} on: {' → '.join([*words, words[0]])}."


def describe_graph(net: AutomataNetwork) -> str:
    """Whether the graph is a clique tree, and its diameter if it is."""
    graph, followers = net.core, net.without_schedule().followers
    if graph.tree_departure:
        return f"This is no clique tree: {graph.tree_departure}."
    diameter = graph.tree_diameter
    if diameter is None:
        return ""
    lead = "This is a clique tree. " if graph.tree_plan is None else ""
    if not followers:
        return f"{lead}The diameter is {diameter:,}."
    late = ", which can take one more step" if diameter < 2 else ""
    return (
        f"{lead}The tree’s diameter is {diameter:,}, with {count_noun(followers, 'follower')} "
        f"of {net.names[graph.centre]}{late}."
    )

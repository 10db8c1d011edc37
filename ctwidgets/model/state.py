"""A simulation at one moment: an experiment, its run, and the view of that run."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ctwidgets.model.changes import ATTRIBUTES, Change, apply_differences
from ctwidgets.model.experiment import Experiment
from ctwidgets.model.run import Run, simulate
from ctwidgets.model.view import VIEW_ATTRIBUTES, View, change_view
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import brief_repr

SETTABLE = (*ATTRIBUTES, *VIEW_ATTRIBUTES)
_RUN_ATTRIBUTES = ("network", "initial", "history", "convergence_time")
_SLIDERS = ({"requested_n"}, {"k"}, {"m"}, {"shape"})


@dataclass(frozen=True, eq=False)
class State:
    """It is immutable, so a thread may make a file from it while the simulation moves on."""

    experiment: Experiment
    run: Run
    view: View
    losses: tuple[str, ...] = ()  # what the last change could not keep
    slider: str = ""  # the slider that made the last change, if one did. A whole drag counts as one change.
    seeks: int = 0  # how often t was set. A playing browser has moved on, so even the same t is news to it.

    def read(self, name: str) -> Any:
        """The value of one of a simulation's attributes."""
        if name in _RUN_ATTRIBUTES:
            return getattr(self.run, name)
        if name in VIEW_ATTRIBUTES:
            return getattr(self.view, name)
        return getattr(self.experiment, ATTRIBUTES[name])

    def finished(self) -> "State":
        """This state with its whole run, if that was pending."""
        return self.with_run(_simulate(self.experiment)) if self.run.is_pending else self

    def with_run(self, finished: Run) -> "State":
        """The step that was asked of a pending run may turn out to be past its end."""
        if self.view.t <= finished.last_step:
            return replace(self, run=finished)
        notice = f"Step {self.view.t:,} is past the end of the run, so the last step is shown."
        view = replace(self.view, t=finished.last_step)
        return replace(self, run=finished, view=view, losses=(*self.losses, notice))

    def notices(self) -> list[str]:
        return [*self.experiment.notices(), *self.losses]


def split_changes(changes: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The changes to the experiment, and those to the view."""
    for name in changes:
        if name not in SETTABLE:
            raise ValueError(f"{brief_repr(name)} cannot be set. These can: {', '.join(SETTABLE)}.")
    of_view = {name: value for name, value in changes.items() if name in VIEW_ATTRIBUTES}
    return {name: value for name, value in changes.items() if name not in of_view}, of_view


def first_state(experiment: Experiment, view: Mapping[str, Any]) -> State:
    run = _simulate(experiment)
    return State(experiment, run, change_view(View(), view, run))


def next_state(old: State, changes: Mapping[str, Any], hurry: bool = False) -> State:
    of_experiment, of_view = split_changes(changes)
    slider = next(iter(of_experiment)) if of_experiment.keys() in _SLIDERS else ""
    return state_after(old, apply_differences(old.experiment, of_experiment), of_view, slider, hurry)


def state_after(
    old: State, change: Change, view_changes: Mapping[str, Any], slider: str = "", hurry: bool = False
) -> State:
    """The state with the experiment of `change`. That is run only if the old run is not its run.

    In a `hurry` a slow run is left pending. The view may then name a step that is still to come.
    """
    run, view = _run_of(change.experiment, old, hurry), old.view
    if run is not old.run:
        selected = None if view.selected is None else change.renumber(view.selected)
        if selected is not None and selected >= run.network.n:
            selected = None
        view = replace(view, t=0, selected=selected)
    new = replace(
        old, run=run, view=change_view(view, view_changes, run), seeks=old.seeks + ("t" in view_changes)
    )
    if change.experiment == old.experiment:
        return new
    earlier_losses = old.losses if slider and slider == old.slider else ()
    losses = tuple(dict.fromkeys([*earlier_losses, *change.losses]))
    return replace(new, experiment=change.experiment, losses=losses, slider=slider)


def _run_of(experiment: Experiment, old: State, hurry: bool) -> Run:
    if (hurry or not old.run.is_pending) and _has_same_run(experiment, old):
        return old.run
    if experiment.network == old.run.network:  # the old one has its caches filled
        return _simulate(experiment, hurry, old.run.network)
    return _simulate(experiment, hurry)


def _has_same_run(new: Experiment, old: State) -> bool:
    before = old.experiment
    return new == before or (
        new.network == old.run.network
        and (new.faults, new.least_steps) == (before.faults, before.least_steps)
        and np.array_equal(new.initial, old.run.initial)
    )


def _simulate(experiment: Experiment, hurry: bool = False, network: AutomataNetwork | None = None) -> Run:
    network = experiment.network if network is None else network
    return simulate(network, experiment.initial, experiment.faults, experiment.least_steps, hurry)

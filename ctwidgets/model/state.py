"""A simulation at one moment: an experiment, its run, and the view of that run."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ctwidgets.model.changes import ATTRIBUTES, Change, apply_differences
from ctwidgets.model.experiment import Experiment
from ctwidgets.model.run import Run, simulate
from ctwidgets.model.view import VIEW_ATTRIBUTES, View, change_view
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
    run = simulate(experiment.network, experiment.initial, experiment.faults, experiment.least_steps)
    return State(experiment, run, change_view(View(), view, run))


def next_state(old: State, changes: Mapping[str, Any]) -> State:
    of_experiment, of_view = split_changes(changes)
    slider = next(iter(of_experiment)) if of_experiment.keys() in _SLIDERS else ""
    return state_after(old, apply_differences(old.experiment, of_experiment), of_view, slider)


def state_after(old: State, change: Change, view_changes: Mapping[str, Any], slider: str = "") -> State:
    """The state with the experiment of `change`. That is run only if the old run is not its run."""
    run, view = _run_of(change.experiment, old), old.view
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


def _run_of(experiment: Experiment, old: State) -> Run:
    if experiment == old.experiment:
        return old.run
    network, start = experiment.network, experiment.initial
    if network == old.run.network:
        network = old.run.network  # it has its caches filled
        has_same_course = (experiment.faults, experiment.least_steps) == (
            old.run.faults,
            old.experiment.least_steps,
        )
        if has_same_course and np.array_equal(start, old.run.initial):
            return old.run
    return simulate(network, start, experiment.faults, experiment.least_steps)

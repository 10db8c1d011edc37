"""Undo and redo, over everything that defines a run."""

from collections.abc import Callable

from ctwidgets.model.experiment import Experiment
from ctwidgets.model.simulation import Simulation

_MOST = 200


class Undo:
    """An update is one step, together with whatever its observers changed. So is a drag of one slider."""

    def __init__(self, sim: Simulation, changed: Callable[[], object] = lambda: None) -> None:
        """`changed` is called when the past or the future has."""
        self._changed = changed
        self.past: list[Experiment] = []
        self.future: list[Experiment] = []
        self._sim, self._present = sim, sim.state.experiment
        self._slider, self._is_moving = "", False
        self.close = sim.watch(self._record)

    def undo(self) -> None:
        self._move(self.past, self.future)

    def redo(self) -> None:
        self._move(self.future, self.past)

    def _move(self, source: list[Experiment], target: list[Experiment]) -> None:
        if not source:
            return
        target.append(self._present)
        self._is_moving = True
        try:
            self._sim.load(source.pop())
        finally:
            self._present, self._slider, self._is_moving = self._sim.state.experiment, "", False
            self._changed()

    def _record(self) -> None:
        state = self._sim.state
        if self._is_moving or state.experiment == self._present:
            return
        is_same_drag = state.slider != "" and state.slider == self._slider
        if not is_same_drag:
            self.past = [*self.past[-_MOST:], self._present]
        self.future, self._present, self._slider = [], state.experiment, state.slider
        self._changed()

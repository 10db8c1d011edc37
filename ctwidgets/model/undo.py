"""Undo and redo, over everything that defines a run."""

from dataclasses import fields
from typing import Any

from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation

_MOST = 200
_DRAGGED = [{"requested_n"}, {"k"}, {"m"}, {"shape"}]  # a drag of one slider is one step


class Undo:
    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        self.past: list[Settings] = []
        self.future: list[Settings] = []
        self._expected: Settings | None = None
        self._last: set[str] = set()
        sim.observe(self._record, "_settings")

    def close(self) -> None:
        self._sim.unobserve(self._record, "_settings")

    def undo(self) -> None:
        self._move(self.past, self.future)

    def redo(self) -> None:
        self._move(self.future, self.past)

    def _move(self, source: list[Settings], target: list[Settings]) -> None:
        if source:
            target.append(self._sim._settings)
            self._expected, self._last = source.pop(), set()
            self._sim._load(self._expected)

    def _record(self, change: Any) -> None:
        if change.new is self._expected:
            return
        changed = {
            f.name for f in fields(Settings) if getattr(change.old, f.name) != getattr(change.new, f.name)
        }
        if changed != self._last or changed not in _DRAGGED:
            self.past = [*self.past[-_MOST:], change.old]
        self.future, self._last = [], changed

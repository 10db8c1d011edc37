"""The lab's tools, and undo."""

from typing import Any

from ctwidgets.model.simulation import Simulation
from ctwidgets.model.undo import Undo
from ctwidgets.networks.validation import whole_number
from ctwidgets.widgets.form import Form, button, number, switch

_TOOLS = {"select": "Select", "clique": "Hang clique", "edge": "Edge", "value": "Change value"}


class Toolbar(Form):
    def __init__(self, sim: Simulation) -> None:
        self._sim, self._undo = sim, Undo(sim)
        super().__init__(_dom_classes=("ct-toolbar",))
        self._on_close.callback(self._undo.close)
        self._watch(sim, ["_settings", "tool", "_factor"], self._refresh)
        self._serve(self._handle, sim._tell)

    def _refresh(self) -> None:
        sim = self._sim
        self._fields = [
            switch("tool", "What a click does", sim.tool, _TOOLS),
            *([number("size", "New members", sim._factor * sim.k)] if sim.tool == "clique" else []),
            button("undo", "Undo", enabled=bool(self._undo.past)),
            button("redo", "Redo", enabled=bool(self._undo.future)),
        ]

    def _handle(self, name: str, value: Any) -> None:
        sim = self._sim
        if name == "undo":
            self._undo.undo()
        elif name == "redo":
            self._undo.redo()
        elif name == "size":
            size = whole_number("The number of new members", value, sim.k, sim._settings.limits.n - 1)
            if size % sim.k:
                raise ValueError(
                    f"A clique adds a multiple of k = {sim.k} automata, such as {size - size % sim.k}."
                )
            sim._commit({"_factor": size // sim.k, "_remark": ""})
        else:
            sim.update(tool=value, selected=None)
        self._refresh()

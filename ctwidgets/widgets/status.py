"""The status sentence."""

from traitlets import Dict

from ctwidgets.model.outcome import outcome
from ctwidgets.model.simulation import Simulation
from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.base import Scripted, checked_simulation


class Status(Scripted):
    """What the run settles on and when, in plain words. Errors from the page appear here too."""

    _esm = script("status")
    _css = styles("status", "layout")  # every layout has a status, and a Box can bring no styles

    _lines = Dict().tag(sync=True)

    def __init__(self, sim: Simulation) -> None:
        self._sim = checked_simulation(sim)
        super().__init__()
        self._watch(sim, ["_run", "_settings", "_remark"], self._refresh)

    def __repr__(self) -> str:
        return " ".join(filter(None, self._lines.values()))

    def _refresh(self) -> None:
        run = self._sim._run
        headline, detail = outcome(run.network, run.history[0], run.orbit, run.final)
        notice = " ".join(self._sim._settings.notices())
        self._lines = {"headline": headline, "detail": detail, "notice": notice, "error": self._sim._remark}

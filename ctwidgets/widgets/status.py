"""The status sentence, and the verdict for all starts."""

from typing import Any

from traitlets import Dict

from ctwidgets.analysis.problems import standing
from ctwidgets.analysis.verdict import Verdict
from ctwidgets.model.outcome import outcome
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.background import Background
from ctwidgets.widgets.base import Scripted, checked_simulation


class Status(Scripted):
    """What the run settles on and when, and whether every start does as well. Errors appear here too."""

    _esm = script("status")
    _css = styles("status", "layout")  # every layout has a status, and a Box can bring no styles

    _lines = Dict().tag(sync=True)
    _verdict = Dict().tag(sync=True)

    def __init__(self, sim: Simulation) -> None:
        self._sim = checked_simulation(sim)
        self._judged: AutomataNetwork | None = None
        self._counterexample: Any = None
        super().__init__()
        self._background = Background(self._waiting, lambda error: self._say("unknown", error))
        self._on_close.callback(self._background.close)
        self._watch(sim, ["_run", "_settings", "_remark", "_news"], self._refresh)
        self._serve(self._run_counterexample, sim._tell)

    def __repr__(self) -> str:
        return " ".join(filter(None, self._lines.values()))

    def _refresh(self) -> None:
        sim, net = self._sim, self._sim._run.network
        headline, detail = outcome(sim._run)
        notice = " ".join(filter(None, [*sim._settings.notices(), sim._news]))
        if is_new := net is not self._judged:
            self._background.close()
        with self.hold_sync():
            self._lines = {"headline": headline, "detail": detail, "notice": notice, "error": sim._remark}
            if is_new:
                self._judged, self._counterexample = net, None
                self._waiting(None)
        if is_new:
            self._background.start(lambda: standing(net), self._judge)

    def _say(self, state: str, text: str, progress: float | None = None) -> None:
        self._verdict = {"state": state, "text": text, "progress": progress}

    def _waiting(self, share: float | None) -> None:
        self._say("waiting", "Checking all starts…", share)

    def _judge(self, answer: tuple[str, Verdict]) -> None:
        goal, verdict = answer
        self._counterexample = verdict.counterexample
        if verdict:
            self._say("yes", str(verdict))
        else:
            self._say("no", f"No, it does not {goal}: {verdict.reason}")

    def _run_counterexample(self, name: str, value: Any) -> None:
        if self._counterexample is not None:
            self._sim._play_from(self._counterexample)

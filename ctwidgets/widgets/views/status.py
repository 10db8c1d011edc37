"""The status sentence, and the verdict for all starts."""

from typing import Any

from traitlets import Dict

from ctwidgets.analysis.problem import Problem
from ctwidgets.analysis.report import Report, report_on
from ctwidgets.model.outcome import outcome_of_run
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import States
from ctwidgets.widgets.background import Background
from ctwidgets.widgets.base import Scripted, check_simulation


class Status(Scripted):
    """What the run settles on and when, and whether every start does as well. Errors appear here too.

    Parameters
    ----------
    sim : Simulation
        The model that it shows. The verdict answers the question of `sim.problem`.

    Raises
    ------
    ValueError
        If `sim` is no Simulation.

    Examples
    --------
    >>> Status(Simulation(n=5, initial="10110"))
    Every automaton holds 1 from step 2 on. The start’s sum is 3, an odd number of 1s. The diameter is 2.
    """

    script = "views/status.js"

    lines = Dict().tag(sync=True, data=True)
    verdict = Dict().tag(sync=True, data=True)

    def __init__(self, sim: Simulation) -> None:
        super().__init__(check_simulation(sim))
        self._judged: tuple[Problem, AutomataNetwork] | None = None
        self._counterexample: States | None = None
        self.background = Background(self._show_waiting, lambda error: self._show_verdict("unknown", error))
        self.on_close.callback(self.background.close)
        self.follow(
            lambda: (sim.state.experiment, sim.state.losses, self.page.error, self.page.news), self._refresh
        )
        self.serve(self._play_counterexample)

    def __repr__(self) -> str:
        return " ".join(filter(None, self.lines.values()))

    def _refresh(self) -> None:
        state = self.sim.state
        outcome = outcome_of_run(state.experiment, state.run)
        problem, net = question = state.experiment.problem, state.run.network
        is_new = question != self._judged
        if is_new:
            self.background.close()
        with self.hold_sync():
            self.lines = {
                "headline": outcome.headline,
                "detail": outcome.detail,
                "notice": " ".join(filter(None, [*state.notices(), self.page.news])),
                "error": self.page.error,
            }
            if is_new:
                self._judged, self._counterexample = question, None
                self._show_waiting(None)
        if is_new:
            self.background.start(
                lambda: report_on(problem, net), lambda found: self._show_report(problem, net, found)
            )

    def _show_verdict(self, state: str, text: str, progress: float | None = None) -> None:
        self.verdict = {"state": state, "text": text, "progress": progress}

    def _show_waiting(self, share: float | None) -> None:
        self._show_verdict("waiting", "Checking all starts…", share)

    def _show_report(self, problem: Problem, net: AutomataNetwork, report: Report) -> None:
        self._counterexample = report.verdict.counterexample
        if report.verdict:
            self._show_verdict("yes", str(report.verdict))
            return
        instead = "".join(f" It does {other.words(net.k).goal}, though." for other in report.solves_instead)
        self._show_verdict(
            "no", f"No, it does not {problem.words(net.k).goal}: {report.verdict.reason}{instead}"
        )

    def _play_counterexample(self, name: str, value: Any) -> None:
        if self._counterexample is not None:
            self.page.play_from(self._counterexample)

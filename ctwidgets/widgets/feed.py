"""A simulation's one copy in the browser, shared by all its views (browser/session.js)."""

from contextlib import ExitStack
from typing import Any

from ipywidgets import widget_serialization
from traitlets import Bytes, Dict, Instance, List

from ctwidgets.model.simulation import Simulation
from ctwidgets.model.state import State
from ctwidgets.networks.validation import brief_repr
from ctwidgets.widgets.base import Part, Scripted, check_simulation
from ctwidgets.widgets.library import DataOnly
from ctwidgets.widgets.plain_data import marks_data, network_data, run_data, run_png
from ctwidgets.widgets.shared import Shared
from ctwidgets.widgets.tools import click, describe_next_click

_PLAYBACK = ("t", "speed", "loop")


class Feed(Part, DataOnly):
    """Sends each thing once, when it changes."""

    network = Dict().tag(sync=True, data=True)
    run = Dict().tag(sync=True, data=True)
    png = Bytes().tag(sync=True, data=True)  # the raster's picture, and the only copy of the run's values
    marks = Dict().tag(sync=True, data=True)
    playback = Dict().tag(sync=True, data=True)
    _data_names: List[str] = List().tag(sync=True)

    def __init__(self, sim: Simulation) -> None:
        super().__init__(sim, _data_names=self.class_trait_names(data=True))
        self._sent: State | None = None
        self._marked: object = None
        # The browser obeys a playback value when its count goes up, and so never the echo of its own report.
        self._orders = dict.fromkeys(_PLAYBACK, 0)
        self._known = _playback_of(sim.state)
        self.follow(lambda: (sim.state, self._page_marks()), self._refresh)
        self.serve(self._handle)

    def _refresh(self) -> None:
        old, new = self._sent, self.sim.state
        self._sent = new
        with self.hold_sync():
            if old is None or old.run.network != new.run.network:
                self.network = network_data(new.run.network)
            if old is None or old.run is not new.run:
                self.run = run_data(new.run) | {"serial": self.run.get("serial", 0) + 1}
            if old is None or old.run is not new.run or old.view.palette != new.view.palette:
                self.png = run_png(new)
            self._refresh_marks(new)
            for name, value in _playback_of(new).items():
                self._orders[name] += value != self._known[name]
            self._known = _playback_of(new)
            self.playback = {name: [getattr(new.view, name), self._orders[name]] for name in _PLAYBACK}

    def _page_marks(self) -> dict[str, Any]:
        return {
            "hint": describe_next_click(self.page),
            "plays": self.page.plays,
            "predict": self.page.is_predicting,
        }

    def _refresh_marks(self, state: State) -> None:
        of_page = self._page_marks()
        inputs = (state.run, state.view.palette, state.view.selected, state.view.tool, of_page)
        if inputs != self._marked:
            self._marked = inputs
            self.marks = marks_data(state) | of_page

    def _handle(self, name: str, value: Any) -> None:
        sim = self.sim
        if name == "playback" and isinstance(value, dict):
            self._hear_playback(value)
        elif name == "selected":
            sim.change(selected=value)
        elif name == "predict":
            self.page.is_predicting = value is True
            sim.change(**({"t": 0} if value is True else {}))
        elif name == "tool":
            sim.change(tool=value, **({"t": 0} if value == "start" else {}))
        elif name == "click" and isinstance(value, dict):
            click(self.page, value.get("automaton"), value.get("t"))
        else:
            raise ValueError(f"The page asked for {brief_repr(name)}, which is nothing that a view can do.")

    def _hear_playback(self, report: dict[str, Any]) -> None:
        is_current = report.get("serial") == self.run["serial"]  # or else its step is from an earlier run
        heard = {name: report[name] for name in _PLAYBACK if name in report and (is_current or name != "t")}
        self.sim.change(**heard)
        now = _playback_of(self.sim.state)
        self._known |= {name: now[name] for name, value in heard.items() if getattr(self.sim, name) == value}


def _playback_of(state: State) -> dict[str, Any]:
    return {"t": (state.view.t, state.seeks), "speed": state.view.speed, "loop": state.view.loop}


FEEDS = Shared(Feed)


class FeedView(Scripted):
    """A view whose script is given the session of the simulation."""

    feed = Instance(Feed).tag(sync=True, **widget_serialization)

    def __init__(self, sim: Simulation, **traits: Any) -> None:
        held = ExitStack()
        super().__init__(sim, feed=held.enter_context(FEEDS.use(check_simulation(sim))), **traits)
        self.on_close.push(held)

"""A simulation's one copy in the browser, shared by all its views (static/session.js)."""

from typing import Any, ClassVar

import numpy as np
from ipywidgets import widget_serialization
from traitlets import Bytes, Dict, Instance, Unicode

from ctwidgets.drawing.diagram import diagram
from ctwidgets.drawing.palettes import colours, css_colours
from ctwidgets.files.png import palette_png
from ctwidgets.model.run import diameter_of
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.distances import distances_to
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.synchroniser import Synchroniser, underlying
from ctwidgets.networks.validation import shown, whole_number
from ctwidgets.widgets.base import Part, Scripted, checked_simulation

_PLAYBACK = ("t", "speed", "loop")


class Feed(Part):
    """Sends each thing once, when it changes. It has no view."""

    _model_name = Unicode("WidgetModel").tag(sync=True)
    _model_module = Unicode("@jupyter-widgets/base").tag(sync=True)
    _model_module_version = Unicode("2.0.0").tag(sync=True)

    network = Dict().tag(sync=True)
    run = Dict().tag(sync=True)
    png = Bytes().tag(sync=True)  # the raster's picture, and the only copy of the run's values
    marks = Dict().tag(sync=True)
    playback = Dict().tag(sync=True)

    _open: ClassVar[dict[Simulation, "Feed"]] = {}

    def __init__(self, sim: Simulation) -> None:
        super().__init__()
        self._sim = sim
        self._views = 0
        self._sent: dict[str, Any] = {}
        self._reported: dict[str, Any] = {}  # what the browser is telling us right now
        # The browser obeys a playback value when its count goes up, and so never the echo of its own report.
        self._orders = dict.fromkeys(_PLAYBACK, 0)
        self._watch(sim, ["_run", "palette", "selected", "editing"], self._refresh)
        sim.observe(self._played, _PLAYBACK)
        self._on_close.callback(sim.unobserve, self._played, _PLAYBACK)
        self._serve(self._handle, sim._tell)

    @classmethod
    def acquire(cls, sim: Simulation) -> "Feed":
        if sim not in cls._open or cls._open[sim].comm is None:
            cls._open[sim] = cls(sim)
        cls._open[sim]._views += 1
        return cls._open[sim]

    def release(self) -> None:
        self._views -= 1
        if not self._views:
            if self._open.get(self._sim) is self:
                del self._open[self._sim]
            self.close()

    def _refresh(self) -> None:
        sim, run = self._sim, self._sim._run
        now = {"network": run.network, "run": run, "palette": sim.palette}
        stale = {name for name, value in now.items() if self._sent.get(name) != value}
        self._sent = now
        with self.hold_sync():
            if "network" in stale:
                self.network = _described(run.network)
            if "run" in stale:
                transient, period = run.orbit or (None, None)
                serial = self.run.get("serial", 0) + 1
                self.run = {"serial": serial, "transient": transient, "period": period}
            if stale:
                cells = run.history.take(diagram(run.network).columns, axis=1)
                self.png = palette_png(cells, colours(sim.palette, sim.k))
            self.marks = {
                "colours": css_colours(sim.palette, sim.k),
                "editing": sim.editing,
                "selected": sim.selected,
                "distances": None if sim.selected is None else _ints(distances_to(run.network, sim.selected)),
            }
            self._send_playback()

    def _played(self, change: Any) -> None:
        if change.name not in self._reported or self._reported[change.name] != change.new:
            self._orders[change.name] += 1
        self._send_playback()

    def _send_playback(self) -> None:
        self.playback = {name: [getattr(self._sim, name), self._orders[name]] for name in _PLAYBACK}

    def _handle(self, name: str, value: Any) -> None:
        sim = self._sim
        if name == "playback" and isinstance(value, dict):
            current = value.get("serial") == self.run["serial"]  # else its step is from an earlier run
            self._reported = {
                key: value[key] for key in _PLAYBACK if key in value and (current or key != "t")
            }
            try:
                sim.update(**self._reported)
            finally:
                self._reported = {}
        elif name == "selected":
            sim.selected = value
        elif name == "editing":
            sim.update(editing=value, **({"t": 0} if value else {}))
        elif name == "increment":
            start = sim.initial.astype(int)
            start[whole_number("The automaton", value, 0, sim.n - 1)] += 1
            sim.initial = start % sim.k
        else:
            raise ValueError(f"The page asked for {shown(name)}, which is nothing that a view can do.")


class FeedView(Scripted):
    """A view that the browser draws from the feed."""

    _feed = Instance(Feed).tag(sync=True, **widget_serialization)

    def __init__(self, sim: Simulation, **traits: Any) -> None:
        feed = Feed.acquire(checked_simulation(sim))
        super().__init__(_feed=feed, **traits)
        self._on_close.callback(feed.release)


def _described(net: AutomataNetwork) -> dict[str, Any]:
    picture = diagram(net)
    numbered = all(name == f"x{i + 1}" for i, name in enumerate(net.names))
    return {
        "n": net.n,
        "k": net.k,
        "names": None if numbered else list(net.names),
        "positions": picture.positions.astype("<c8").tobytes(),
        "spacing": picture.spacing,
        "members": _ints([v for clique in picture.cliques for v in clique]),
        "sizes": _ints([len(clique) for clique in picture.cliques]),
        "arcs": _ints(picture.arcs),
        "columns": _ints(picture.columns),
        # The automata below this number obey the ball theorem; a synchroniser adds 1 at each step.
        "summing": 0 if diameter_of(net) is None else underlying(net).n,
        "synchroniser": isinstance(net, Synchroniser),
    }


def _ints(values: Any) -> bytes:
    return np.asarray(values, "<i4").tobytes()

"""A simulation's one copy in the browser, shared by all its views (static/session.js)."""

from typing import Any, ClassVar

import numpy as np
from ipywidgets import widget_serialization
from traitlets import Bytes, Dict, Instance, Unicode

from ctwidgets.drawing.diagram import diagram
from ctwidgets.drawing.palettes import colours, css_colours
from ctwidgets.files.png import palette_png
from ctwidgets.model.simulation import Simulation
from ctwidgets.model.tools import click, hint
from ctwidgets.networks.derived import Sequential
from ctwidgets.networks.distances import distances_to
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.rules import RuleNetwork
from ctwidgets.networks.structure import core, is_clique_tree
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import counted, shown
from ctwidgets.widgets.base import Part, Scripted, checked_simulation

_MOST_LINES = 12_000  # beyond this they merge into a wash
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
        self._watch(
            sim, ["_run", "palette", "selected", "tool", "_factor", "_anchor", "_plays"], self._refresh
        )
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
                self.run = {
                    "serial": serial,
                    "transient": transient,
                    "period": period,
                    "flashesFrom": run.flashes_from,
                    "faults": [list(f) for f in run.faults],
                }
            if stale:
                cells = run.history.take(diagram(run.network).columns, axis=1)
                self.png = palette_png(cells, colours(sim.palette, sim.k))
            self.marks = {
                "colours": css_colours(sim.palette, sim.k),
                "tool": sim.tool,
                "hint": hint(sim),
                "plays": sim._plays,
                "selected": sim.selected,
                "distances": _distances(
                    run.network, sim.selected if sim.tool in ("select", "start") else None
                ),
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
        elif name == "tool":
            sim.update(tool=value, **({"t": 0} if value == "start" else {}))
        elif name == "click" and isinstance(value, dict):
            click(sim, value.get("automaton"), value.get("t"))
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
    picture, graph = diagram(net), core(net)
    return {
        "n": net.n,
        "k": net.k,
        "names": None if net._numbered else list(net.names),
        "positions": picture.positions.astype("<c8").tobytes(),
        "spacing": picture.spacing,
        "members": _ints([v for clique in picture.cliques for v in clique]),
        "sizes": _ints([len(clique) for clique in picture.cliques]),
        "edges": _ints(picture.edges[:: 1 + len(picture.edges) // _MOST_LINES]),
        "arcs": _ints(picture.arcs[:: 1 + len(picture.arcs) // _MOST_LINES]),
        "columns": _ints(picture.columns),
        "summary": _summary(net),
        "rules": isinstance(graph, RuleNetwork),
        # The automata below this number obey the ball theorem; a synchroniser adds 1 at each step.
        "summing": graph.n if is_clique_tree(graph) and _counts_plainly(net) else 0,
        "synchroniser": isinstance(net, Synchroniser),
    }


def _counts_plainly(net: AutomataNetwork) -> bool:
    return not isinstance(net, Sequential) and net._is_plain_sum


def _summary(net: AutomataNetwork) -> str:
    if net.n == 1:
        return "One automaton on its own."
    graph = core(net)
    picture = diagram(graph)
    sizes = {len(clique) for clique in picture.cliques}
    parts = [
        picture.cliques
        and counted(len(picture.cliques), "clique") + (f" of {min(sizes):,}" if len(sizes) == 1 else ""),
        len(picture.edges) and counted(len(picture.edges), "other edge" if sizes else "edge"),
        len(picture.arcs) and f"{counted(len(picture.arcs), 'arrow')} from input to reader",
        net.n > graph.n and counted(net.n - graph.n, "follower"),
    ]
    thinned = " Only some are drawn." * (max(len(picture.edges), len(picture.arcs)) >= _MOST_LINES)
    return f"{net.n:,} automata: {' and '.join(str(part) for part in parts if part) or 'no edges'}.{thinned}"


def _distances(net: AutomataNetwork, selected: int | None) -> bytes | None:
    """A sequential step can carry a value any distance, so it has no light cone."""
    return None if selected is None or isinstance(net, Sequential) else _ints(distances_to(net, selected))


def _ints(values: Any) -> bytes:
    return np.asarray(values, "<i4").tobytes()

"""Simulation: the one observable state behind every view."""

import numbers
from collections.abc import Container, Iterator
from contextlib import contextmanager
from threading import RLock
from typing import Any

import numpy as np
from traitlets import Bunch, HasTraits, TraitType

from ctwidgets.drawing.palettes import PALETTES
from ctwidgets.files.disk import PathLike, write_bytes
from ctwidgets.model.experiment import VIEW
from ctwidgets.model.exports import Snapshot, export_for
from ctwidgets.model.run import Run, simulate
from ctwidgets.model.settings import Settings
from ctwidgets.networks.validation import one_of, shown, whole_number

MAX_SPEED = 1_000

TOOLS = ("select", "start", "value", "clique", "edge")

_NETWORK = ("n", "requested_n", "k", "m", "shape", "problem", "seed", "edits", "schedule", "start", "faults")
_VIEW = VIEW | {"tool": "select"}
_SETTABLE = (*_NETWORK, "network", "initial", *_VIEW)


class _Field(TraitType[Any, Any]):
    """A trait whose assignments go through Simulation.update, so that related traits change as one."""

    def get(self, obj: Any, cls: Any = None) -> Any:
        return (obj._held or {}).get(self.name, obj._trait_values[self.name])

    def __set__(self, obj: Any, value: Any) -> None:
        obj.update(**{str(self.name): value})


class Simulation(HasTraits):
    """A network, a start, the run from it and the step on show. Every attribute can be observed.

    >>> sim = Simulation(n=11, start="single")
    >>> sim.convergence_time
    5
    >>> sim.update(k=3, shape="star")
    >>> sim.n, sim.requested_n, sim.convergence_time
    (10, 11, 1)
    """

    n = _Field(help="The number of automata. Setting a size that does not exist is an error.")
    requested_n = _Field(help="The size asked for. Setting it gives the nearest n that exists.")
    k = _Field(help="The size of the alphabet.")
    m = _Field(help="Each clique adds m·k automata.")
    shape = _Field(help="chain, caterpillar, random, balanced or star.")
    problem = _Field(help="parity or synchronisation.")
    seed = _Field(help="Chooses the random start and the random tree.")
    start = _Field(help="random, single, equal or typed.")
    initial = _Field(help="The starting configuration. Set it to a list, or to text such as '10110'.")
    network = _Field(help="The network. Set it to any network, or to None for the sliders' tree.")
    edits = _Field(help="Changes to the graph: ('clique', host, size) and ('edge', u, v).")
    schedule = _Field(help="parallel, sequential, or a list of blocks.")
    faults = _Field(help="Values changed during the run, each (step, automaton, value).")

    t = _Field(help="The step on show. A new run begins at 0.")
    selected = _Field(help="The marked automaton, from 0, or None.")
    palette = _Field(help="greys or viridis.")
    speed = _Field(help="Steps per second, or None to suit the run.")
    loop = _Field(help="Whether playback starts over at the end.")
    tool = _Field(help="What a click does: select, start, value, clique or edge.")

    history = _Field(help="The run, one row per step.")
    convergence_time = _Field(help="The first step on the attractor, or None if the run shows none.")

    # What the views watch. These change once per update, however many parameters did.
    _settings = _Field()
    _run = _Field()
    _remark = _Field()  # the page's last error, or what it ignored in a link
    _news = _Field()  # what the page has just read from a file
    _factor = _Field()  # the clique tool adds this many times k automata
    _anchor = _Field()  # the first end that the edge tool has picked
    _plays = _Field()  # goes up to make the browser play

    _held: dict[str, Any] | None = None

    def __init__(
        self,
        n: int | None = None,
        k: int = 2,
        m: int = 1,
        shape: str = "chain",
        problem: str = "parity",
        seed: int = 0,
        **more: Any,
    ) -> None:
        """Without `n`, the size is the nearest to the paper's 289. `more` sets any other attribute."""
        super().__init__()
        self._lock = RLock()  # JupyterLab may call widgets back on a second thread
        self._trait_values.update(
            dict.fromkeys(self.trait_names()),
            **_VIEW,
            _settings=Settings(),
            _remark="",
            _news="",
            _factor=1,
            _plays=0,
        )
        chosen = {"n": n, "k": k, "m": m, "shape": shape, "problem": problem, "seed": seed}
        usual = {"n": None, "k": 2, "m": 1, "shape": "chain", "problem": "parity", "seed": 0}
        # Defaults stay out, so that they do not overrule a network's own k or problem.
        given = {key: v for key, v in chosen.items() if type(v) is not type(usual[key]) or v != usual[key]}
        self.update(**given, **more)

    def __repr__(self) -> str:
        is_own = self._settings.own is not None
        names = ("network", "seed") if is_own else ("n", "k", "m", "shape", "problem", "seed")
        return f"Simulation({', '.join(f'{name}={getattr(self, name)!r}' for name in names)})"

    def update(self, **changes: Any) -> None:
        """Change several attributes with one recomputation. After an error nothing has changed."""
        if unknown := [name for name in changes if name not in _SETTABLE]:
            raise ValueError(f"{shown(unknown[0])} cannot be set. These can: {', '.join(_SETTABLE)}.")
        with self._lock:
            if self._held is not None:
                self._held.update(changes)
                return
            self._load(
                self._settings.changed(changes), **{key: changes[key] for key in _VIEW if key in changes}
            )

    def save(self, path: PathLike) -> None:
        """Write a file of the kind that its name ends in: json, png, svg, tex, gif, csv, graphml or bnet."""
        write_bytes(path, export_for(path).make(self._snapshot()))

    def set_trait(self, name: str, value: Any) -> None:
        self.update(**{name: value})

    @contextmanager
    def hold_trait_notifications(self) -> Iterator[None]:
        """Collect the assignments in a `with` block into one `update`."""
        with self._lock:
            if self._held is not None:
                yield
                return
            changes: dict[str, Any] = {}
            self._held = changes
            try:
                yield
            finally:
                self._held = None
            self.update(**changes)

    def _load(self, settings: Settings, near: int | None = None, **view: Any) -> None:
        """Take on `settings`, and show step `near` or the last one before it."""
        with self._lock:
            run = self._run_for(settings)
            if near is not None:
                view["t"] = min(near, len(run.history) - 1)
            values = self._view_for(run, view) | {name: getattr(settings, name) for name in _NETWORK}
            values.update(_settings=settings, _run=run)
            if settings != self._settings or not view.keys() & {"t", "speed", "loop"}:
                values.update(_remark="", _news="")  # pausing is no reason to take a message away
            if run is not self._run or values["tool"] != "edge":
                values["_anchor"] = None
            if run is not self._run:
                values.update(network=run.network, initial=run.history[0], history=run.history)
                values["convergence_time"] = run.orbit and run.orbit.transient
            # A playing browser has moved on without telling us, so setting the same t must still reach it.
            self._commit(values, always=view.keys() & {"t"})

    def _tell(self, remark: str) -> None:
        """Show `remark` on the page, as an error, until the next update."""
        self._commit({"_remark": remark, "_news": ""})

    def _inform(self, news: str) -> None:
        self._commit({"_remark": "", "_news": news})

    def _play_from(self, start: Any) -> None:
        self.update(initial=start, faults=(), t=0)
        self._commit({"_plays": self._plays + 1})

    def _snapshot(self) -> Snapshot:
        with self._lock:
            return Snapshot(self._settings, self._run, {name: self._trait_values[name] for name in _VIEW})

    def _run_for(self, settings: Settings) -> Run:
        old: Run | None = self._run
        if old is not None and settings == self._settings:
            return old
        network, start = settings.network, settings.initial()
        if old is not None and network == old.network:
            network = old.network  # it has its caches filled
            same = (settings.faults, settings.least_steps) == (old.faults, self._settings.least_steps)
            if same and np.array_equal(start, old.history[0]):
                return old
        return simulate(network, start, settings.faults, settings.least_steps)

    def _view_for(self, run: Run, changes: dict[str, Any]) -> dict[str, Any]:
        view = {name: self._trait_values[name] for name in _VIEW}
        if run is not self._run:
            view["t"] = 0
            if view["selected"] is not None and view["selected"] >= run.network.n:
                view["selected"] = None
        view.update({name: changes[name] for name in _VIEW if name in changes})
        view["t"] = whole_number("t", view["t"], 0, len(run.history) - 1)
        if view["selected"] is not None:
            view["selected"] = whole_number("selected", view["selected"], 0, run.network.n - 1)
        view["palette"] = one_of("palette", view["palette"], PALETTES)
        speed: Any = view["speed"]
        if speed is not None:
            if (
                isinstance(speed, bool)
                or not isinstance(speed, numbers.Real)
                or not 0.1 <= view["speed"] <= MAX_SPEED
            ):
                raise ValueError(
                    f"speed must be from 0.1 to {MAX_SPEED:,} steps a second, not {shown(speed)}."
                )
            view["speed"] = float(speed)
        view["tool"] = one_of("tool", view["tool"], TOOLS)
        if not isinstance(view["loop"], bool):
            raise ValueError(f"loop must be True or False, not {shown(view['loop'])}.")
        return view

    def _commit(self, values: dict[str, Any], always: Container[str] = ()) -> None:
        """Store everything before telling anyone, so that no observer sees half an update."""
        before = dict(self._trait_values)
        self._trait_values.update(values)
        for name in sorted(values, key=lambda name: not name.startswith("_")):  # the views go first
            old, new = before[name], values[name]
            if name in always or (old is not new and (isinstance(new, np.ndarray) or old != new)):
                self.notify_change(Bunch(name=name, old=old, new=new, owner=self, type="change"))

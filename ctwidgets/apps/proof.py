"""The proof: step through the induction of Theorems 1 and 3."""

from typing import Any
from urllib.parse import parse_qs

from ctwidgets.model.link import from_query
from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.distances import distances_to
from ctwidgets.networks.examples import FIGURE_3
from ctwidgets.networks.search import UNREACHABLE
from ctwidgets.networks.structure import core
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.validation import whole_number
from ctwidgets.widgets.balls import Balls
from ctwidgets.widgets.base import Group
from ctwidgets.widgets.controls import Controls
from ctwidgets.widgets.form import Field, button, slider


class _Controls(Controls):
    _watched = ("_settings", "selected", "t")

    def _declare(self) -> list[Field]:
        sim = self._sim
        last = max(self._last_step(), sim.t)
        return [
            slider("t", "Step", sim.t, range(last + 1), "r"),
            button("back", "Step back", enabled=sim.t > 0),
            button("forward", "Step forward", enabled=sim.t < last),
            slider("automaton", "Automaton", self._automaton + 1, range(1, core(sim.network).n + 1), "i"),
            *self._tree_fields(),
        ]

    @property
    def _automaton(self) -> int:
        return int(min(self._sim.selected or 0, core(self._sim.network).n - 1))

    def _last_step(self) -> int:
        """The step whose update completes the automaton's ball."""
        distances = distances_to(core(self._sim.network), self._automaton)
        return int(min(max(distances[distances < UNREACHABLE].max() - 1, 0), len(self._sim.history) - 1))

    def _handle(self, name: str, value: Any) -> None:
        sim, t = self._sim, self._sim.t
        if name == "t":
            t = whole_number("r", value, 0, max(self._last_step(), t))
        elif name in ("back", "forward"):
            t += 1 if name == "forward" else -1
        elif name == "automaton":
            sim.selected = whole_number("i", value, 1, sim.n) - 1
        else:
            super()._handle(name, value)
        sim.update(t=max(0, min(t, self._last_step())))
        sim._tell("")


class Proof(Group):
    def __init__(self, sim: Simulation) -> None:
        self.simulation, self._balls = sim, Balls(sim)
        super().__init__("ct-frame", Group("ct-beside", _Controls(sim), self._balls))

    def __repr__(self) -> str:
        return repr(self._balls)


def build(query: str) -> Proof:
    """It opens on Figure 3. A link can name any network of the sum rule, a broken tree included."""
    usual = Settings(requested_n=FIGURE_3.n, own=FIGURE_3)
    sim = from_query(query, usual)
    if not isinstance(core(sim.network), CliqueTree | SumNetwork):
        sim._load(usual)
        sim._tell("The proof is about the sum rule, so the link’s network was ignored.")
    if sim._settings is usual and "t" not in parse_qs(query):
        sim.t = 1
    return Proof(sim)

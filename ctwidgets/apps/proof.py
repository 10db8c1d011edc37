"""The proof: step through the induction of Theorems 1 and 3."""

from dataclasses import replace
from typing import Any
from urllib.parse import parse_qs

import numpy as np

from ctwidgets.analysis.induction import first_failure
from ctwidgets.model.link import from_query
from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.distances import distances_to
from ctwidgets.networks.examples import FIGURE_3
from ctwidgets.networks.search import UNREACHABLE
from ctwidgets.networks.structure import core, is_clique_tree
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.validation import whole_number
from ctwidgets.widgets.balls import Balls
from ctwidgets.widgets.base import Group
from ctwidgets.widgets.controls import Controls
from ctwidgets.widgets.form import Field, Form, button, slider


class _Tree(Controls):
    def _declare(self) -> list[Field]:
        return self._tree_fields()

    def _handle(self, name: str, value: Any) -> None:
        t = self._sim.t
        super()._handle(name, value)
        _show_step(self._sim, t)


class _Steps(Form):
    def __init__(self, sim: Simulation) -> None:
        self._sim = sim
        super().__init__(_dom_classes=("ct-steps",))
        self._watch(sim, ["_settings", "selected", "t"], self._refresh)
        self._serve(self._handle, sim._tell)

    def _refresh(self) -> None:
        sim = self._sim
        last = max(_last_step(sim), sim.t)
        self._fields = [
            slider("automaton", "Automaton", (sim.selected or 0) + 1, range(1, sim.n + 1), "i"),
            slider("t", "Step", sim.t, range(last + 1), "r"),
            button("back", "Step back", enabled=sim.t > 0),
            button("forward", "Step forward", enabled=sim.t < last),
        ]

    def _handle(self, name: str, value: Any) -> None:
        sim, t = self._sim, self._sim.t
        if name == "automaton":
            sim.selected = whole_number("i", value, 1, sim.n) - 1
        elif name == "t":
            t = whole_number("r", value, 0, max(_last_step(sim), t))
        else:
            t += 1 if name == "forward" else -1
        _show_step(sim, t)


def _last_step(sim: Simulation) -> int:
    """The step whose update completes the selected automaton's ball."""
    distances = distances_to(sim.network, sim.selected or 0)
    return int(np.clip(distances[distances < UNREACHABLE].max() - 1, 0, len(sim.history) - 1))


def _show_step(sim: Simulation, t: int) -> None:
    sim.t = max(0, min(t, _last_step(sim)))
    sim._tell("")


class Proof(Group):
    def __init__(self, sim: Simulation) -> None:
        self.simulation, self._balls = sim, Balls(sim)
        super().__init__(
            "ct-frame", Group("ct-beside", Group("ct-side", _Steps(sim), _Tree(sim)), self._balls)
        )

    def __repr__(self) -> str:
        return repr(self._balls)

    def _still(self) -> bytes | None:
        return self._balls._still()


def build(query: str) -> Proof:
    """It opens on Figure 3. A link can name any network of the sum rule, a broken tree included."""
    usual = Settings(requested_n=FIGURE_3.n, own=FIGURE_3)
    sim = from_query(query, usual)
    if not isinstance(core(sim.network), CliqueTree | SumNetwork):
        sim._load(usual)
        sim._tell("The proof is about the sum rule, so the link’s network was ignored.")
    elif sim.network is not core(sim.network) or sim.faults:
        plain = replace(sim._settings, problem="parity", schedule="parallel", faults=())
        sim._load(
            plain if plain.base == sim._settings.base else replace(plain, requested_n=sim._settings.base.n),
            near=sim.t,
        )
        sim._tell(
            "The proof is about undisturbed parallel update, so the link’s schedule, faults or "
            "+1 were ignored."
        )
    if sim._settings is usual and "t" not in parse_qs(query):
        sim.t = 1
    elif not is_clique_tree(sim.network) and sim.n <= 1_001 and "selected" not in parse_qs(query):
        suspects = [end for kind, *ends in sim.edits if kind == "edge" for end in ends]
        if failure := first_failure(sim.network, [*suspects, *range(sim.n)][:12]):
            remark = sim._remark
            sim.update(selected=failure[0], t=failure[1])
            sim._tell(remark)
    return Proof(sim)

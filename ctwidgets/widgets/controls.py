"""The controls for a simulation's network and start."""

import secrets
from dataclasses import replace
from typing import Any

from ctwidgets.files.states import format_state
from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import SHAPES
from ctwidgets.widgets.base import checked_simulation
from ctwidgets.widgets.form import Field, Form, button, logarithmic, menu, number, slider, switch, text

_PROBLEMS = {"parity": "Parity", "synchronisation": "Synchronisation"}
_STARTS = {"random": "Random", "single": "A single 1", "equal": "All equal", "typed": "Typed"}
_PALETTES = {"greys": "Paper’s greys", "viridis": "Colour-blind safe"}


class Controls(Form):
    """Sliders for n, k, m and the shape, and the choice of problem, start and colours."""

    def __init__(self, sim: Simulation) -> None:
        self._sim = checked_simulation(sim)
        super().__init__()
        self._watch(sim, ["_settings", "palette"], self._refresh)
        self._serve(self._handle, sim._tell)

    def _refresh(self) -> None:
        self._fields = self._declare()

    def _declare(self) -> list[Field]:
        sim = self._sim
        settings: Settings = sim._settings
        fields = [
            switch("problem", "Problem", sim.problem, _PROBLEMS),
            slider("requested_n", "Automata", sim.n, sizes(settings), "n"),
            slider("k", "Values", sim.k, range(2, settings.limits.k + 1), "k"),
            slider("m", "Clique factor", sim.m, factors(settings), "m"),
            slider("shape", "Tree shape", sim.shape, SHAPES),
            menu("start", "Start", sim.start, _STARTS),
        ]
        if sim.start == "typed":
            fields.append(text("initial", "Starting values", format_state(sim.initial.tolist())))
        if "random" in (sim.start, sim.shape):
            fields += [number("seed", "Seed", sim.seed), button("shuffle", "Shuffle")]
        return [*fields, menu("palette", "Colours", sim.palette, _PALETTES)]

    def _handle(self, name: str, value: Any) -> None:
        if name == "shuffle":
            self._sim.seed = (self._sim.seed + 1 + secrets.randbelow(9_999)) % 10_000  # never the same again
        else:
            self._sim.update(**{name: value})


def sizes(settings: Settings) -> list[int]:
    """The stops of the n slider: sizes that exist, at roughly equal ratios."""
    wishes = logarithmic(settings.limits.n, 100) | {settings.requested_n, 11, 289}
    return sorted({replace(settings, requested_n=n).n for n in wishes})


def factors(settings: Settings) -> list[int]:
    """The stops of the m slider, up to the complete graph. They include every m that keeps n as it is."""
    most = max(1, (settings.requested_n - 1) // settings.k)
    return sorted(logarithmic(most, 24) | {m for m in range(1, most + 1) if most % m == 0} | {settings.m})

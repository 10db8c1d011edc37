"""The controls for a simulation's network and start."""

import re
import secrets
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ctwidgets.files.states import format_state
from ctwidgets.model.schedule import renamed, schedule_text
from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import SHAPES, CliqueTree
from ctwidgets.networks.rules import RuleNetwork
from ctwidgets.networks.validation import counted
from ctwidgets.widgets.base import checked_simulation
from ctwidgets.widgets.form import Field, Form, button, logarithmic, menu, note, number, slider, switch, text

_PROBLEMS = {"parity": "Parity", "synchronisation": "Synchronisation"}
_STARTS = {"random": "Random", "single": "A single 1", "equal": "All equal", "typed": "Typed"}
_SCHEDULES = {"parallel": "Parallel", "sequential": "Sequential", "blocks": "In blocks"}
_CUSTOM = "custom"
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
        # Local functions were written for a purpose of their own.
        has_problem = not isinstance(sim._settings.own, RuleNetwork) or sim.problem != "parity"
        fields = [switch("problem", "Problem", sim.problem, _PROBLEMS)] if has_problem else []
        fields += [*self._tree_fields(), *self._schedule_fields(), menu("start", "Start", sim.start, _STARTS)]
        if sim.start == "typed":
            fields.append(text("initial", "Starting values", format_state(sim.initial.tolist())))
        if "random" in (sim.start, sim.shape):
            fields += [number("seed", "Seed", sim.seed), button("shuffle", "Shuffle")]
        return [*fields, menu("palette", "Colours", sim.palette, _PALETTES)]

    def _tree_fields(self) -> list[Field]:
        sim, settings = self._sim, self._as_sliders()
        k = slider("k", "Values", sim.k, range(2, settings.limits.k + 1), "k")
        if settings.own is not None:
            own = note("own", f"A network of your own, with {counted(sim.n, 'automaton', 'automata')}.")
            return [own, button("sliders", "Back to clique trees"), k]
        shapes = SHAPES if sim._settings.own is None else (_CUSTOM, *SHAPES)
        return [
            slider("requested_n", "Automata", sim.n, sorted({*sizes(settings), sim.n}), "n"),
            k,
            slider("m", "Clique factor", settings.m, factors(settings), "m"),
            slider("shape", "Tree shape", sim.shape if sim._settings.own is None else _CUSTOM, shapes),
        ]

    def _schedule_fields(self) -> list[Field]:
        """Out of sight in the explorer, unless a link or a file has set a schedule."""
        return [] if self._sim.schedule == "parallel" else _schedule_fields(self._sim)

    def _as_sliders(self) -> Settings:
        """The settings, with a tree given by its hosts standing where the sliders would put it."""
        settings: Settings = self._sim._settings
        tree = settings.own
        return (
            replace(settings, own=None, requested_n=tree.n, m=tree.m)
            if isinstance(tree, CliqueTree)
            else settings
        )

    def _handle(self, name: str, value: Any) -> None:
        sim, sliders = self._sim, self._as_sliders()
        if name == "shuffle":
            sim.seed = another_seed(sim.seed)
        elif name == "sliders":
            sim.network = None
        elif name == "update" and value == "blocks":
            sim.schedule = [block for block in (range(0, sim.n, 2), range(1, sim.n, 2)) if block]
        elif name == "blocks":
            sim.schedule = renamed(str(value), {word: str(v + 1) for v, word in enumerate(_words(sim))})
        elif name == "update":
            sim.schedule = value
        elif name in ("requested_n", "k", "m", "shape") and sliders.own is None:
            if (name, value) != ("shape", _CUSTOM):
                sim.update(**{"requested_n": sliders.requested_n, "m": sliders.m, name: value})
        else:
            sim.update(**{name: value})


class ScheduleControls(Controls):
    """The same, with the update schedule always in sight."""

    def _schedule_fields(self) -> list[Field]:
        return _schedule_fields(self._sim)


def _schedule_fields(sim: Simulation) -> list[Field]:
    if isinstance(sim.schedule, str):
        return [menu("update", "Update", sim.schedule, _SCHEDULES)]
    blocks = text(
        "blocks", "Blocks, in order", schedule_text(sim._settings.effective_schedule, names=_words(sim))
    )
    return [menu("update", "Update", "blocks", _SCHEDULES), blocks]


def _words(sim: Simulation) -> Sequence[str]:
    """The automata's own names, if blocks can be written with them."""
    net = sim.network
    return () if net._numbered or any(re.search(r"[\s|,;]", name) for name in net.names) else net.names


def another_seed(seed: int) -> int:
    return (seed + 1 + secrets.randbelow(9_999)) % 10_000


def sizes(settings: Settings) -> list[int]:
    """The stops of the n slider: sizes that exist, at roughly equal ratios."""
    wishes = logarithmic(settings.limits.n, 100) | {settings.requested_n, 11, 289}
    return sorted({replace(settings, requested_n=n).unedited_n for n in wishes})


def factors(settings: Settings) -> list[int]:
    """The stops of the m slider, up to the complete graph. They include every m that keeps n as it is."""
    most = max(1, (settings.requested_n - 1) // settings.k)
    return sorted(logarithmic(most, 24) | {m for m in range(1, most + 1) if most % m == 0} | {settings.m})

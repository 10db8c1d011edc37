"""How a run is looked at. None of this changes the run."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from ctwidgets.drawing.palettes import PALETTES
from ctwidgets.model.run import Run
from ctwidgets.networks.validation import LimitError, brief_repr, one_of, whole_number

MIN_SPEED, MAX_SPEED = 0.1, 1_000
TOOLS = ("select", "start", "value", "clique", "edge")


@dataclass(frozen=True)
class View:
    t: int = 0
    selected: int | None = None
    palette: str = "greys"
    speed: float | None = None
    loop: bool = False
    tool: str = "select"


VIEW_ATTRIBUTES = tuple(field.name for field in fields(View))


def change_view(old: View, changes: Mapping[str, Any], run: Run) -> View:
    """`old` with `changes`, checked against `run`."""
    new = replace(old, **changes)
    if not isinstance(new.loop, bool):
        raise ValueError(f"loop must be True or False, not {brief_repr(new.loop)}.")
    selected = new.selected
    if selected is not None:
        selected = whole_number("selected", selected, 0, run.network.n - 1)
    return replace(
        new,
        t=whole_number("t", new.t, 0, run.last_possible_step),
        selected=selected,
        palette=one_of("palette", new.palette, PALETTES),
        speed=_check_speed(new.speed),
        tool=one_of("tool", new.tool, TOOLS),
    )


def _check_speed(speed: Any) -> float | None:
    if speed is None:
        return None
    message = f"speed must be from {MIN_SPEED} to {MAX_SPEED:,} steps a second, not {brief_repr(speed)}."
    is_number: bool = isinstance(speed, numbers.Real) and not isinstance(speed, bool)
    if not (is_number and speed >= MIN_SPEED):
        raise ValueError(message)
    if speed > MAX_SPEED:
        raise LimitError(message)
    return float(speed)

"""A simulation as the query of a link."""

import re
from collections.abc import Callable
from typing import Any
from urllib.parse import parse_qsl

from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation


def _number(text: str) -> int | float | str:
    """The number in `text`, or else the text, for the model to refuse by name."""
    if re.fullmatch(r"-?[0-9]{1,20}", text):
        return int(text)
    return float(text) if re.fullmatch(r"[0-9]{0,20}\.[0-9]{1,20}", text) else text


# Only these keys are read: a query may also hold a login token.
_SETTINGS: dict[str, Callable[[str], Any]] = {
    "problem": str.lower,
    "k": _number,
    "m": _number,
    "n": _number,
    "shape": str.lower,
    "seed": _number,
}
_VIEW: dict[str, Callable[[str], Any]] = {"t": _number, "speed": _number}


def from_query(query: str) -> Simulation:
    """The simulation that `query` describes. A bad value is left out, and the page says so."""
    given = {key: value.strip() for key, value in parse_qsl(query.removeprefix("?"))}
    ignored: list[str] = []

    def apply(keys: dict[str, Callable[[str], Any]], accept: Callable[[str, Any], object]) -> None:
        for key, read in keys.items():
            try:
                if key in given:
                    accept("requested_n" if key == "n" else key, read(given[key]))
            except ValueError as error:
                ignored.append(f"The link’s {key} was ignored: {error}")

    accepted: dict[str, Any] = {}

    def try_setting(name: str, value: Any) -> None:
        Settings().changed(accepted | {name: value})
        accepted[name] = value

    apply(_SETTINGS, try_setting)
    sim = Simulation(**accepted)
    apply(_VIEW, sim.set_trait)
    sim._tell(" ".join(ignored))
    return sim

"""A simulation as the query of a link. Links depend on every key here. In them, automata count from 1."""

import base64
import json
import re
import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any
from urllib.parse import parse_qsl, urlencode

from ctwidgets.files.description import described, network_from
from ctwidgets.files.disk import MAX_BYTES
from ctwidgets.files.networks import loaded
from ctwidgets.model.schedule import schedule_text
from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import shown

MAX_LINK = 2_000  # characters of a query; mail programs and proxies cut longer ones

# Not ours, and not worth a remark. `token` is a secret: no value of a foreign key is ever shown or copied.
_FOREIGN = re.compile(r"token|theme|template|_xsrf|redirects|voila-.*|utm_.*|fbclid|gclid")
_DIGITS = "0123456789abcdef"


def to_query(sim: Simulation) -> str:
    """The query that opens `sim` again. Values that are the default are left out."""
    settings: Settings = sim._settings
    own, usual = settings.own, Settings()
    keys: dict[str, Any] = {"n": settings.requested_n}
    keys |= {
        key: getattr(sim, key) for key in ("k", "m", "shape") if getattr(sim, key) != getattr(usual, key)
    }
    if isinstance(own, CliqueTree) and own.hosts:
        keys = {"k": own.k, "m": own.m, "hosts": ".".join(str(host + 1) for host in own.hosts)}
    elif own is not None:
        keys = {"network": _packed(own), "problem": sim.problem}
    keys |= {
        key: getattr(sim, key)
        for key in ("problem", "seed", "start")
        if getattr(sim, key) != getattr(usual, key)
    }
    if sim.start == "typed":
        del keys["start"]
        keys["initial"] = "".join(_DIGITS[value] for value in sim.initial.tolist())
    optional = {
        "edits": "_".join(f"{kind[0]}{a + 1}.{b + (kind == 'edge')}" for kind, a, b in sim.edits),
        "schedule": sim.schedule != "parallel" and schedule_text(settings.effective_schedule, "_", "."),
        "faults": "_".join(f"{t}.{v + 1}.{value}" for t, v, value in sim.faults),
        "t": sim.t,
        "selected": sim.selected is not None and sim.selected + 1,
        "palette": sim.palette != "greys" and sim.palette,
        "speed": sim.speed and f"{sim.speed:g}",
        "loop": int(sim.loop),
    }
    return urlencode(keys | {key: value for key, value in optional.items() if value})


def from_query(query: str, usual: Settings | None = None) -> Simulation:
    """The simulation that `query` describes. `usual` is the app's own default."""
    settings, view, ignored = _read(query, usual or Settings())
    sim = Simulation(n=1)
    _apply(sim, settings, view, ignored)
    return sim


def follow(sim: Simulation, query: str) -> None:
    """Put `sim` in the state of `query`."""
    _apply(sim, *_read(query, Settings()))


def _apply(sim: Simulation, settings: Settings, view: dict[str, str], ignored: list[str]) -> None:
    sim._load(settings)
    for key, text in view.items():
        try:
            value = _VIEW[key](text)
            if key == "t" and isinstance(value, int) and value >= len(sim.history):
                ignored.append("The link’s t is past the end of the run, so the last step is shown.")
                value = len(sim.history) - 1
            if key == "selected" and not (isinstance(value, int) and 1 <= value <= sim.n):
                raise ValueError(f"it must be an automaton from 1 to {sim.n:,}, not {shown(value)}.")
            sim.set_trait(key, value - 1 if key == "selected" else value)
        except ValueError as error:
            ignored.append(f"The link’s {key} was ignored: {error}")
    sim._tell(" ".join(ignored))


def _read(query: str, usual: Settings) -> tuple[Settings, dict[str, str], list[str]]:
    """A bad value is left out, and a sentence says so."""
    pairs = parse_qsl(query.removeprefix("?").replace("&amp;", "&"), keep_blank_values=True)
    given = {key.strip().lower(): value.strip() for key, value in pairs}
    ignored = ["The link was too long, so its end was ignored."] if given.pop("cut", None) else []
    if unknown := [key for key in given if key not in _SETTINGS | _VIEW and not _FOREIGN.fullmatch(key)]:
        listed = ", ".join(shown(key[:12]) for key in unknown[:3]) + " …" * (len(unknown) > 3)
        ignored.append(f"The link has keys that mean nothing here, which were ignored: {listed}.")
    settings = replace(usual, own=None) if given.keys() & {"n", "k", "m", "shape"} else usual
    for key, read in _SETTINGS.items():
        try:
            if key in given:
                changed = read(settings, given[key])
                changed.network  # noqa: B018  (building it is the check)
                settings = changed
        except ValueError as error:
            ignored.append(f"The link’s {key} was ignored: {error}")
            if key in ("n", "k") and isinstance(value := _number(given[key]), int) and value > 2:
                settings = read(settings, str(min(value, getattr(settings.limits, key))))
                ignored[-1] = f"The link’s {key} is too large, so the limit stands in for it: {error}"
    return settings, {key: given[key] for key in _VIEW if key in given}, ignored


def _number(text: str) -> int | float | str:
    """The number in `text`, or else the text, for the model to refuse by name."""
    if re.fullmatch(r"-?[0-9]{1,20}", text):
        return int(text)
    return float(text) if re.fullmatch(r"[0-9]{0,20}\.[0-9]{1,20}", text) else text


def _items(text: str, pattern: str, example: str) -> list[tuple[str, ...]]:
    """The items of a list joined by _, each as the groups of `pattern`."""
    found = [re.fullmatch(pattern.replace("N", "([0-9]{1,9})"), item) for item in text.split("_")]
    if not all(found):
        raise ValueError(f"it must look like {example}, not {shown(text)}. Was the link cut off?")
    return [each.groups() for each in found if each]


def _hosts(settings: Settings, text: str) -> Settings:
    hosts = [int(host) - 1 for (host,) in _items(text.replace(".", "_").replace(",", "_"), "N", "1.2.3.1.9")]
    for clique, host in enumerate(hosts):
        if not 0 <= host <= clique * settings.q:
            raise ValueError(
                f"clique {clique + 1} hangs on automaton {host + 1}, which does not exist by then."
            )
    return settings.changed({"network": CliqueTree(hosts, settings.k, settings.m)})


def _edits(settings: Settings, text: str) -> Settings:
    items = _items(text, r"([ce])N\.N", "c1.2_e3.7")
    edits = [
        ("edge", int(a) - 1, int(b) - 1) if kind == "e" else ("clique", int(a) - 1, int(b))
        for kind, a, b in items
    ]
    return settings.changed({"edits": edits})


def _faults(settings: Settings, text: str) -> Settings:
    items = _items(text, r"N\.N\.N", "5.3.1")
    return settings.changed({"faults": [(int(t), int(v) - 1, int(value)) for t, v, value in items]})


def _initial(settings: Settings, text: str) -> Settings:
    if not re.fullmatch("[0-9a-f]+", text):
        raise ValueError(f"it must have one digit for each automaton, not {shown(text)}.")
    return replace(settings, start="typed", typed=tuple(map(_DIGITS.index, text[: 2 * settings.limits.n])))


@lru_cache(maxsize=2)
def _packed(net: AutomataNetwork) -> str:
    text = json.dumps(described(net), ensure_ascii=False, separators=(",", ":"))
    return base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def _network(settings: Settings, text: str) -> Settings:
    unpacker = zlib.decompressobj()
    try:
        data = unpacker.decompress(base64.urlsafe_b64decode(text + "=="), MAX_BYTES)
    except (ValueError, zlib.error):
        data = b""
    if not unpacker.eof:
        raise ValueError("it is damaged or cut off.")
    return settings.changed(
        {"network": network_from(loaded(data.decode(errors="replace")), settings.limits.n)}
    )


def _plain(name: str, read: Callable[[str], Any]) -> Callable[[Settings, str], Settings]:
    return lambda settings, text: settings.changed({name: read(text)})


# In the order in which they are applied.
_SETTINGS: dict[str, Callable[[Settings, str], Settings]] = {
    "k": _plain("k", _number),
    "m": _plain("m", _number),
    "n": _plain("requested_n", _number),
    "shape": _plain("shape", str.lower),
    "seed": _plain("seed", _number),
    "hosts": _hosts,
    "network": _network,
    "problem": _plain("problem", str.lower),
    "edits": _edits,
    "schedule": _plain("schedule", str.lower),
    "start": _plain("start", str.lower),
    "initial": _initial,
    "faults": _faults,
}
_VIEW: dict[str, Callable[[str], Any]] = {
    "t": _number,
    "selected": _number,
    "palette": str.lower,
    "speed": _number,
    "loop": lambda text: {"0": False, "1": True, "false": False, "true": True}.get(text.lower(), text),
}

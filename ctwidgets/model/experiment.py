"""A whole simulation as one JSON file. Every version that was ever written has to stay readable."""

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ctwidgets.files.description import described, network_from
from ctwidgets.files.disk import check_size, decoded
from ctwidgets.files.networks import loaded
from ctwidgets.model.settings import DASHBOARD, Limits, Settings
from ctwidgets.networks.validation import MAX_K, shown, whole_number

FORMAT, VERSION = "ctwidgets experiment", 1
# The attributes of the view that are saved, and their defaults.
VIEW: dict[str, Any] = {"t": 0, "selected": None, "palette": "greys", "speed": None, "loop": False}


def experiment_json(settings: Settings, view: Mapping[str, Any]) -> bytes:
    typed = settings.typed if settings.start == "typed" else settings.initial().tolist()
    parts = {
        "format": FORMAT,
        "version": VERSION,
        "sliders": {"n": settings.requested_n, "k": settings.k, "m": settings.m, "shape": settings.shape},
        "network": settings.own and described(settings.own),
        "edits": settings.edits,
        "problem": settings.problem,
        "schedule": settings.effective_schedule,
        "seed": settings.seed,
        "start": {"kind": settings.start, "values": typed},
        "faults": settings.faults,
        "view": {name: view[name] for name in VIEW},
    }
    lines = [f'  "{name}": {json.dumps(value)}' for name, value in parts.items()]
    data = ("{\n" + ",\n".join(lines) + "\n}\n").encode()
    check_size("This experiment", len(data))  # it could never be opened again
    return data


def is_experiment(data: bytes) -> bool:
    return (
        re.match(rb"\{\s*\"", data[:200].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n"))
        is not None
    )


def experiment_in(data: bytes, name: str, limits: Limits = DASHBOARD) -> tuple[Settings, dict[str, Any]]:
    """The settings, and the attributes of the view."""
    try:
        parts = loaded(decoded(data))
        if not isinstance(parts, dict) or parts.get("format") != FORMAT:
            raise ValueError(f'Expected an experiment, which has "format": "{FORMAT}".')
        if whole_number("The version", parts["version"], 1, 10**9) > VERSION:
            raise ValueError(
                f"This experiment has format version {shown(parts['version'])}, and this ctwidgets reads "
                f"up to {VERSION}. Upgrade ctwidgets."
            )
        return _settings(parts, limits), {key: parts["view"][key] for key in VIEW}
    except KeyError as error:
        raise ValueError(f"{name}: The experiment lacks {error}.") from None
    except TypeError:
        raise ValueError(f"{name}: A part of the experiment has the wrong type.") from None
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def _settings(parts: dict[str, Any], limits: Limits) -> Settings:
    sliders, start = parts["sliders"], parts["start"]
    settings = Settings(limits).changed(
        {"requested_n": sliders["n"], "m": sliders["m"], "shape": sliders["shape"]}
    )
    chosen = {"k": sliders["k"], "problem": parts["problem"], "seed": parts["seed"]}
    if parts["network"] is not None:
        chosen["network"] = network_from(parts["network"], limits.n)
    settings = settings.changed(chosen | {name: parts[name] for name in ("edits", "schedule", "faults")})
    if start["kind"] == "typed":
        settings = replace(
            settings, typed=tuple(whole_number("A value", v, 0, MAX_K) for v in start["values"])
        )
    return settings.changed({"start": start["kind"]})

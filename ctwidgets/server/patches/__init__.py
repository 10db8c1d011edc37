"""Where the server relies on more of another library than that library's settings.

Each module here is one patch. Its docstring gives the upstream fact that it relies on, and tests/server/
checks that fact. Its `apply` raises if the installed version does not fit, before it has changed anything.
`python -m benchmarks patches` measures what each one earns. The page's own are in browser.js.
"""

from dataclasses import dataclass, field
from importlib import import_module
from inspect import signature
from typing import Any

from traitlets.config import Config

# Each patch, and what is lost without it.
PATCHES = {
    "forking": "each kernel starts as a new Python",
    "prompt_client": "pages open a little later",
    "compiled_templates": "pages open a little later",
    "compressed_scripts": "scripts are compressed anew for each visitor",
    "one_event_logger": "the server’s memory grows with each visit",
    "admission": "--max-kernels has no effect",
    "old_protocol": "a browser on Jupyter’s older protocol may not be served",
    "ipywidgets_7": "the widgets may not show",
}


@dataclass
class Changes:
    """What the patches ask of the server."""

    config: Config
    handlers: dict[type, type] = field(default_factory=dict)  # Voila's, and the one to use in its place
    transforms: list[type] = field(default_factory=list)  # tornado's, for each response


def apply_patches(config: Config, fork: bool) -> Changes:
    changes = Changes(config)
    for name in PATCHES:
        if fork or name != "forking":
            try:
                import_module(f"{__name__}.{name}").apply(changes)
            except Exception as error:
                report_misfit(name, error)
    return changes


def report_misfit(name: str, error: Exception) -> None:
    cause = " ".join(f"{type(error).__name__}: {error}".split())
    print(
        f"The patch {name} does not fit the installed libraries ({cause}). "
        f"The server goes on in the stock way, so {PATCHES[name]}.",
        flush=True,
    )


def require_method(owner: type, name: str, *arguments: Any, **options: Any) -> None:
    """Raise unless `owner` has this method, and it can be called with these arguments."""
    signature(getattr(owner, name)).bind(owner, *arguments, **options)

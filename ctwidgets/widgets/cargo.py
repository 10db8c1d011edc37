"""Data that many widgets need, and that one of them carries for all (browser/hosts/entry.js).

anywidget's portable interface gives a script its own model and no other, so shared data cannot be a widget
of its own. It travels in the traits of the first widget that uses it. If a page finds no such carrier among
its widgets, it asks for one of those to become a carrier too.
"""

import json
from functools import cache
from hashlib import sha256
from typing import Any, ClassVar

import ipywidgets

from ctwidgets.browser.bundle import FOLDER, join_scripts, join_styles
from ctwidgets.widgets.shared import Shared


class Cargo:
    name: ClassVar[str]

    def __init__(self, key: str, **traits: Any) -> None:
        self.key = key  # the same in every widget that uses this cargo
        self.traits = traits
        self.carriers: list[ipywidgets.Widget] = []

    def describe(self) -> dict[str, Any]:
        return {"name": self.name, "key": self.key, "traits": list(self.traits)}

    def publish(self, **traits: Any) -> None:
        """Send these new values, in one message for each carrier."""
        self.traits |= traits
        for carrier in self.carriers:
            with carrier.hold_sync():
                for name, value in traits.items():
                    setattr(carrier, name, value)

    def put_on(self, widget: ipywidgets.Widget) -> None:
        if widget in self.carriers:
            return
        self.carriers.append(widget)
        with widget.hold_sync():
            for name, value in self.traits.items():
                setattr(widget, name, value)
            widget.carried = [*widget.carried, self.name]

    def take_off(self, widget: ipywidgets.Widget) -> None:
        if widget in self.carriers:
            self.carriers.remove(widget)

    def close(self) -> None:
        """Called once no widget uses it."""


class Library(Cargo):
    """Every view's script, and the styles."""

    name = "library"

    def __init__(self) -> None:
        super().__init__(sha256(library_module().encode()).hexdigest()[:12], _library=library_module())


@cache
def library_module() -> str:
    views = sorted(f"views/{path.name}" for path in FOLDER.glob("views/*.js"))
    scripts = join_scripts(["hosts/widget-host.js", *views])
    return f"{scripts}\nmodules.styles = {json.dumps(join_styles())};\nexport default modules;"


LIBRARY = Shared(Library)

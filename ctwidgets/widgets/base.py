"""What all widgets here share: requests from the browser, and leaving nothing behind when closed."""

import base64
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from typing import Any

import anywidget
import ipywidgets
from traitlets import HasTraits

from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.validation import shown
from ctwidgets.widgets.background import unexpected
from ctwidgets.widgets.hosting import under_voila


class Part(ipywidgets.Widget):
    """A widget whose state belongs to the kernel. The browser can only make requests (static/requests.js)."""

    _pictured: Simulation | None = None

    def __init__(self, **traits: Any) -> None:
        self._on_close = ExitStack()
        super().__init__(**traits)
        if isinstance(self, ipywidgets.DOMWidget):
            self._on_close.callback(self.layout.close)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        # ipywidgets cuts the text short, and it is all that nbval compares.
        bundle = super()._repr_mimebundle_(**options)
        data = bundle[0] if isinstance(bundle, tuple) else bundle
        data["text/plain"] = repr(self)
        if not under_voila() and (png := self._still()):
            data["image/png"] = base64.b64encode(png).decode()
        return bundle

    def _still(self) -> bytes | None:
        """A PNG that a saved notebook shows where widgets cannot run."""
        if (sim := self._pictured) is None:
            return None
        from ctwidgets.files.bitmap import still  # an app never needs Pillow for this

        return still(sim.network, sim.history, sim.palette, sim.t)

    def set_state(self, sync_data: Any) -> None:
        """Ignore state from the browser: Voila passes on whatever a visitor sends."""

    def close(self) -> None:
        if hasattr(self, "_on_close"):  # __del__ also comes here, after a failed __init__
            self._on_close.close()
        super().close()

    def _own(self, *widgets: ipywidgets.Widget) -> None:
        for widget in widgets:
            self._on_close.callback(widget.close)

    def _watch(self, source: HasTraits, names: Sequence[str], redraw: Callable[[], object]) -> None:
        """Call `redraw` now, and whenever one of `names` changes."""

        def changed(change: Any) -> None:
            redraw()

        source.observe(changed, list(names))
        self._on_close.callback(source.unobserve, changed, list(names))
        redraw()

    def _serve(self, handle: Callable[[str, Any], object], report: Callable[[str], object]) -> None:
        """Answer each request with `handle`. An error goes to `report`, which puts it on the page."""

        def received(widget: Any, request: Any, buffers: Sequence[memoryview]) -> None:
            if not isinstance(request, dict) or "name" not in request:
                return
            answer, value = {"answers": request.get("id"), "ok": False}, request.get("value")
            if buffers and isinstance(value, dict):
                value["data"] = bytes(buffers[0])
            try:
                answer.update(value=handle(str(request["name"]), value), ok=True)
            except ValueError as error:
                report(str(error))
            except Exception as error:
                report(unexpected(error))
            finally:
                self.send(answer)

        self.on_msg(received)


class Scripted(Part, anywidget.AnyWidget):
    """A Part drawn by a script of its own."""


class Group(Part, ipywidgets.Box):
    """Widgets laid out by a CSS class, and closed together."""

    def __init__(self, css_class: str, *children: ipywidgets.Widget) -> None:
        super().__init__(children=children, _dom_classes=("ct", "ct-group", *css_class.split()))
        self._own(*children)


def checked_simulation(sim: object) -> Simulation:
    if not isinstance(sim, Simulation):
        raise ValueError(f"A view needs a Simulation, such as ct.Simulation(n=11), not {shown(sim)}.")
    return sim

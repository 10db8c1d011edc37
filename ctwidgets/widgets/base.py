"""What all widgets here share: following a simulation, answering the browser, and leaving nothing behind."""

import base64
from collections.abc import Callable, Sequence
from contextlib import ExitStack, nullcontext
from typing import Any, ClassVar
from uuid import uuid4

import anywidget
import ipywidgets
from traitlets import Instance, List, Unicode

from ctwidgets.formats.disk import check_size
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.validation import brief_repr
from ctwidgets.widgets.background import describe_unexpected
from ctwidgets.widgets.hosting import under_voila
from ctwidgets.widgets.library import ENTRY_SCRIPT, LIBRARY, Library
from ctwidgets.widgets.page_state import PAGE_STATES, PageState


class Part(ipywidgets.Widget):
    """A widget whose state belongs to the kernel. The browser can only make requests (browser/requests.js).

    A part that is given a simulation has it as `sim`, and shares `page` with that simulation's other views.
    """

    sim: Simulation
    page: PageState
    shows_run: ClassVar[bool] = False  # whether a saved notebook shows a picture of the run in its place

    def __init__(self, sim: Simulation | None = None, **traits: Any) -> None:
        self.on_close = ExitStack()
        if sim is not None:
            self.sim, self.page = sim, self.on_close.enter_context(PAGE_STATES.use(sim))
        super().__init__(**traits)
        if isinstance(self, ipywidgets.DOMWidget):
            self.on_close.callback(self.layout.close)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}>"

    def _repr_mimebundle_(self, **options: Any) -> Any:
        # ipywidgets cuts the text short, and it is all that nbval compares.
        bundle = super()._repr_mimebundle_(**options)
        data = bundle[0] if isinstance(bundle, tuple) else bundle
        data["text/plain"] = repr(self)
        png = None if under_voila() else self.still_picture()
        if png is not None:
            data["image/png"] = base64.b64encode(png).decode()
        return bundle

    def still_picture(self) -> bytes | None:
        """A PNG that a saved notebook shows where widgets cannot run."""
        if not self.shows_run:
            return None
        from ctwidgets.pictures.bitmap import still  # an app never needs Pillow for this

        return still(self.sim.network, self.sim.history, self.sim.palette, self.sim.t)

    def set_state(self, sync_data: Any) -> None:
        """Ignore state from the browser: Voila passes on whatever a visitor sends."""

    def close(self) -> None:
        if hasattr(self, "on_close"):  # __del__ also comes here, after a failed __init__
            self.on_close.close()
        super().close()

    def own(self, *widgets: ipywidgets.Widget) -> None:
        """Close these along with this one."""
        for widget in widgets:
            self.on_close.callback(widget.close)

    def follow(self, inputs: Callable[[], object], refresh: Callable[[], object]) -> None:
        """Call `refresh` now, and after each change that makes `inputs` give something else."""
        last = inputs()

        def refresh_if_stale() -> None:
            nonlocal last
            now = inputs()
            if now != last:
                last = now
                refresh()

        self.on_close.callback(self.page.watch(refresh_if_stale))
        refresh()

    def serve(
        self, handle: Callable[[str, Any], object], report: Callable[[str], object] | None = None
    ) -> None:
        """Answer each request with `handle`. An error goes to `report`, or else to the page's status."""

        def receive(widget: Any, request: Any, buffers: Sequence[memoryview]) -> None:
            if not isinstance(request, dict) or "name" not in request:
                return
            name, value = str(request["name"]), request.get("value")
            if buffers and isinstance(value, dict):
                value["data"] = bytes(buffers[0])
            with self.page.answering() if hasattr(self, "page") else nullcontext():
                answer = self._answer(handle, name, value, report or self.page.show_error)
            self.send({"answers": request.get("id"), **answer})

        self.on_msg(receive)

    def _answer(
        self, handle: Callable[[str, Any], object], name: str, value: Any, report: Callable[[str], object]
    ) -> dict[str, Any]:
        if hasattr(self, "page") and name != "playback":
            self.page.error = ""
        try:
            return {"ok": True, "value": handle(name, _unpack(value))}
        except ValueError as error:
            report(str(error))
        except Exception as error:
            report(describe_unexpected(error))
        return {"ok": False}


def _unpack(value: Any) -> Any:
    """A long text arrives as its size and its bytes (requests.js)."""
    if not isinstance(value, dict) or "textSize" not in value:
        return value
    check_size("This text", value["textSize"])
    return value["data"].decode(errors="replace")


class Scripted(Part, anywidget.AnyWidget):
    """A part that `script` draws. The script is given the traits that are tagged `sync=True, data=True`."""

    script: ClassVar[str]  # its path under widgets/

    _esm = ENTRY_SCRIPT
    _library = Instance(Library).tag(sync=True, **ipywidgets.widget_serialization)
    _script = Unicode().tag(sync=True)
    _address = Unicode().tag(sync=True)  # its own model's id, which anywidget does not tell a script
    _data_names: List[str] = List().tag(sync=True)

    def __init__(self, sim: Simulation | None = None, **traits: Any) -> None:
        held = ExitStack()
        library = held.enter_context(LIBRARY.use())
        names = self.class_trait_names(data=True)
        address = uuid4().hex
        traits |= {"model_id": address, "_address": address}
        super().__init__(sim, _library=library, _script=self.script, _data_names=names, **traits)
        self.on_close.push(held)


class Group(Part, ipywidgets.Box):
    """Widgets laid out by a CSS class, and closed together."""

    def __init__(self, css_class: str, *children: ipywidgets.Widget, sim: Simulation | None = None) -> None:
        super().__init__(sim, children=children, _dom_classes=("ct", "ct-group", *css_class.split()))
        self.own(*children)


def check_simulation(sim: object) -> Simulation:
    if not isinstance(sim, Simulation):
        raise ValueError(f"A view needs a Simulation, such as ct.Simulation(n=11), not {brief_repr(sim)}.")
    return sim

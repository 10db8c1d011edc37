"""Links, downloads and uploads (static/share.js)."""

from typing import Any

from traitlets import Dict, Float

from ctwidgets.files.disk import MAX_BYTES, check_size
from ctwidgets.model.exports import EXPORTS
from ctwidgets.model.link import MAX_LINK, to_query
from ctwidgets.model.opening import open_file, open_start
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.validation import one_of, shown
from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.background import Background
from ctwidgets.widgets.feed import FeedView
from ctwidgets.widgets.hosting import whereabouts


class Share(FeedView):
    """Copy a link to the `app` in this state, save a file, or open one. Files are made on demand."""

    _esm = script("share")
    _css = styles("share")

    _setup = Dict().tag(sync=True)
    _progress = Float(None, allow_none=True).tag(sync=True)

    def __init__(self, sim: Simulation, app: str) -> None:
        formats = [[suffix, export.label] for suffix, export in EXPORTS.items()]
        setup = {"app": app, "formats": formats, "limit": MAX_BYTES, "where": whereabouts()}
        super().__init__(sim, _setup=setup)
        self._sim = sim
        self._background = Background(lambda share: self.set_trait("_progress", share), self._failed)
        self._on_close.callback(self._background.close)
        self._serve(self._handle, sim._tell)

    def _handle(self, name: str, value: Any) -> Any:
        if not isinstance(value, dict):
            raise ValueError(f"The page sent {shown(value)}, which is no request.")
        sim = self._sim
        if name in ("network", "start"):
            return self._open(name, value)
        sim.t = value.get("t")  # a playing browser is ahead of the kernel
        if name == "link":
            query = to_query(sim)
            return query if len(query) <= MAX_LINK else None
        suffix, now = one_of("The format", value.get("format"), list(EXPORTS)), sim._snapshot()

        def made(data: bytes) -> None:
            self._progress = None
            self.send(
                {
                    "ticket": value.get("ticket"),
                    "name": f"ctwidgets-n{now.settings.n}-k{now.settings.k}{suffix}",
                },
                [data],
            )

        self._background.start(lambda: EXPORTS[suffix].make(now), made, delay=0)
        return None

    def _open(self, what: str, file: dict[str, Any]) -> None:
        name, size, data = str(file.get("name"))[:200], file.get("size"), file.get("data")
        data = data if isinstance(data, bytes) else b""
        check_size(name, max(len(data), size if isinstance(size, int) else 0))  # a large file is never sent
        if what == "start":
            open_start(self._sim, data, name)
        else:
            open_file(self._sim, data, name, directed=True if file.get("directed") is True else None)

    def _failed(self, error: str) -> None:
        self._progress = None
        self._sim._tell(error)

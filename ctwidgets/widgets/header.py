"""The bar at the top of each app. It also keeps the address in step, and notices a lost kernel."""

from traitlets import Dict, List, Unicode

from ctwidgets.model.link import MAX_LINK, follow, to_query
from ctwidgets.model.simulation import Simulation
from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.base import Scripted
from ctwidgets.widgets.hosting import whereabouts


class Header(Scripted):
    _esm = script("header")
    _css = styles("header")

    _app = Unicode().tag(sync=True)
    _apps: List[list[str]] = List().tag(sync=True)  # name, title and tagline
    _state = Dict().tag(sync=True)
    _where = Dict().tag(sync=True)

    def __init__(self, app: str, apps: dict[str, tuple[str, str]], sim: Simulation | None) -> None:
        super().__init__(
            _app=app, _apps=[[name, *words] for name, words in apps.items()], _where=whereabouts()
        )
        if sim is not None:
            watched = ["_settings", "t", "selected", "palette", "speed", "loop"]
            self._watch(sim, watched, lambda: self._refresh(sim))
            self._serve(lambda name, query: follow(sim, str(query)), sim._tell)

    def _refresh(self, sim: Simulation) -> None:
        try:
            query = to_query(sim)
        except ValueError:  # a Python callable has no link
            query = ""
        self._state = {"query": query, "fits": len(query) <= MAX_LINK}

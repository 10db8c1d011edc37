"""The bar at the top of each app. It also keeps the address in step, and notices a lost kernel."""

from traitlets import Dict, List, Unicode

from ctwidgets.model.link import MAX_LINK, follow_query, to_query
from ctwidgets.model.simulation import Simulation
from ctwidgets.widgets.base import Scripted
from ctwidgets.widgets.hosting import describe_host


class Header(Scripted):
    script = "views/header.js"

    app = Unicode().tag(sync=True, data=True)
    apps: List[list[str]] = List().tag(sync=True, data=True)  # name, title and tagline
    address = Dict().tag(sync=True, data=True)
    where = Dict().tag(sync=True, data=True)

    def __init__(self, app: str, apps: dict[str, tuple[str, str]], sim: Simulation | None) -> None:
        entries = [[name, *words] for name, words in apps.items()]
        super().__init__(sim, app=app, apps=entries, where=describe_host())
        if sim is not None:
            self.follow(lambda: (sim.state.experiment, sim.state.view), self._refresh)
            self.serve(lambda name, query: self.page.show_error(follow_query(sim, str(query))))

    def _refresh(self) -> None:
        try:
            query = to_query(self.sim.state)
        except ValueError:  # a Python callable has no link
            query = ""
        self.address = {"query": query, "fits": len(query) <= MAX_LINK}

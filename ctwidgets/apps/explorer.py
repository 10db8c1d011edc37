"""The explorer: controls, graph, raster, player and status on one simulation."""

from ctwidgets.model.link import from_query
from ctwidgets.model.simulation import Simulation
from ctwidgets.widgets.base import Group, checked_simulation
from ctwidgets.widgets.controls import Controls
from ctwidgets.widgets.graph import GraphView
from ctwidgets.widgets.legend import Legend
from ctwidgets.widgets.player import Player
from ctwidgets.widgets.raster import RasterView
from ctwidgets.widgets.share import Share
from ctwidgets.widgets.status import Status


class Explorer(Group):
    """All the views of `sim`, by default the paper's first run. `simulation` is the model."""

    def __init__(self, sim: Simulation | None = None) -> None:
        sim = self.simulation = self._pictured = Simulation() if sim is None else checked_simulation(sim)
        self._status = Status(sim)
        summary = Group("ct-summary", self._status, Legend(sim))
        parts = [
            Group("ct-side", Controls(sim), Share(sim, "explorer")),
            summary,
            GraphView(sim),
            RasterView(sim),
            Player(sim),
        ]
        super().__init__("ct-frame", Group("ct-explorer", *parts))

    def __repr__(self) -> str:
        return f"Explorer({self.simulation!r})\n{self._status!r}"


def build(query: str) -> Explorer:
    return Explorer(from_query(query))

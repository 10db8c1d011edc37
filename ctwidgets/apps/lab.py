"""The lab: the explorer's views, with tools to build, break and bring a network."""

from ctwidgets.model.link import from_query
from ctwidgets.model.settings import Settings
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.examples import FIGURE_2
from ctwidgets.widgets.base import Group, checked_simulation
from ctwidgets.widgets.basins import Basins
from ctwidgets.widgets.controls import ScheduleControls
from ctwidgets.widgets.editor import Editor
from ctwidgets.widgets.graph import GraphView
from ctwidgets.widgets.legend import Legend
from ctwidgets.widgets.player import Player
from ctwidgets.widgets.raster import RasterView
from ctwidgets.widgets.share import Share
from ctwidgets.widgets.status import Status
from ctwidgets.widgets.toolbar import Toolbar


class Lab(Group):
    """Edit the network of `sim`, by default the paper's Figure 2. `simulation` is the model."""

    def __init__(self, sim: Simulation | None = None) -> None:
        sim = Simulation(network=FIGURE_2) if sim is None else checked_simulation(sim)
        self.simulation = self._pictured = sim
        self._status = Status(sim)
        top = Group(
            "ct-explorer ct-lab",
            Group("ct-side", ScheduleControls(sim), Share(sim, "lab")),
            Group("ct-summary", self._status, Legend(sim)),
            Toolbar(sim),
            GraphView(sim),
            RasterView(sim),
            Player(sim),
        )
        super().__init__("ct-frame", top, Group("ct-below", Editor(sim), Basins(sim)))

    def __repr__(self) -> str:
        return f"Lab({self.simulation!r})\n{self._status!r}"


def build(query: str) -> Lab:
    return Lab(from_query(query, Settings(requested_n=FIGURE_2.n, own=FIGURE_2)))

"""The graph view."""

from ctwidgets.model.simulation import Simulation
from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.feed import FeedView


class GraphView(FeedView):
    """The interaction graph, coloured by the step on show, with the selected automaton's ball."""

    _esm = script("graph")
    _css = styles("figure")

    def __init__(self, sim: Simulation) -> None:
        super().__init__(sim)
        self._pictured = sim

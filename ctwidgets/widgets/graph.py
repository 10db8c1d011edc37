"""The graph view."""

from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.feed import FeedView


class GraphView(FeedView):
    """The interaction graph, coloured by the step on show, with the selected automaton's ball."""

    _esm = script("graph")
    _css = styles("figure")

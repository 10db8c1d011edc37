"""The legend."""

from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.feed import FeedView


class Legend(FeedView):
    """The colour of each value, for the graph and the raster alike."""

    _esm = script("legend")
    _css = styles("legend")

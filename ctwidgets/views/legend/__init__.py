"""The legend."""

from ctwidgets.widgets.feed import FeedView


class Legend(FeedView):
    """The colour of each value, for the graph and the raster alike."""

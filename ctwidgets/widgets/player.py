"""The player."""

from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.feed import FeedView


class Player(FeedView):
    """Play, pause, step, scrub, speed and loop. It runs in the browser, and reports when it stops."""

    _esm = script("player")
    _css = styles("player")

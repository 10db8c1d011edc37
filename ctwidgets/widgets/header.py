"""The bar at the top of each app."""

from traitlets import Unicode

from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.base import Scripted


class Header(Scripted):
    _esm = script("header")
    _css = styles("header", "layout")

    _tagline = Unicode().tag(sync=True)

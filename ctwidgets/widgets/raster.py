"""The space-time raster."""

import bqplot
import ipywidgets
import numpy as np
from traitlets import Dict

from ctwidgets.files.png import palette_png
from ctwidgets.model.simulation import Simulation
from ctwidgets.widgets.assets import script, styles
from ctwidgets.widgets.base import Group, checked_simulation
from ctwidgets.widgets.feed import FeedView

_MARGIN = {"top": 22, "right": 12, "bottom": 8, "left": 44}


class _Overlay(FeedView):
    """Fills the bqplot figure from the feed, zooms it, and draws on top of it what moves."""

    _esm = script("raster")
    _css = styles("figure")

    _parts = Dict().tag(sync=True, **ipywidgets.widget_serialization)
    _margin = Dict(_MARGIN).tag(sync=True)


class RasterView(Group):
    """The run as a picture: one column per automaton, with time running down."""

    def __init__(self, sim: Simulation) -> None:
        self._pictured = checked_simulation(sim)
        x, y = (bqplot.LinearScale(min=0, max=1, allow_padding=False) for _ in "xy")
        image = ipywidgets.Image(
            value=palette_png(np.zeros((1, 1), np.uint8), np.full((1, 3), 128, np.uint8))
        )
        mark = bqplot.Image(image=image, scales={"x": x, "y": y}, pixelated=True)
        axis = bqplot.Axis(scale=y, side="left", tick_format=",d", grid_lines="none")
        figure = bqplot.Figure(
            marks=[mark], axes=[axis], fig_margin=_MARGIN, padding_y=0, display_toolbar=False
        )
        parts = {"x": x, "y": y, "image": image, "mark": mark, "axis": axis}
        super().__init__("ct-figure ct-raster", figure, _Overlay(sim, _parts=parts))
        self._own(*parts.values(), image.layout, figure.layout, figure.scale_x, figure.scale_y)

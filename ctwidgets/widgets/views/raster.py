"""The space-time raster."""

import bqplot
import ipywidgets
import numpy as np
from traitlets import Dict

from ctwidgets.model.simulation import Simulation
from ctwidgets.pictures.png import palette_png
from ctwidgets.widgets.base import Group, check_simulation
from ctwidgets.widgets.feed import FeedView

MARGIN = {"top": 22, "right": 12, "bottom": 8, "left": 44}


class _Overlay(FeedView):
    """Fills the bqplot figure from the feed, zooms it, and draws on top of it what moves."""

    script = "views/raster.js"

    backdrop = Dict().tag(sync=True, **ipywidgets.widget_serialization)
    margin = Dict(MARGIN).tag(sync=True, data=True)


class RasterView(Group):
    """The run as a picture: one column per automaton, with time running down.

    Parameters
    ----------
    sim : Simulation
        The model that it shows. Any number of views can share one.

    Raises
    ------
    ValueError
        If `sim` is no Simulation.

    Examples
    --------
    >>> from ctwidgets import Simulation
    >>> RasterView(Simulation(n=11))
    <RasterView>
    """

    shows_run = True

    def __init__(self, sim: Simulation) -> None:
        check_simulation(sim)
        x, y = (bqplot.LinearScale(min=0, max=1, allow_padding=False) for _ in "xy")
        image = ipywidgets.Image(
            value=palette_png(np.zeros((1, 1), np.uint8), np.full((1, 3), 128, np.uint8))
        )
        mark = bqplot.Image(image=image, scales={"x": x, "y": y}, pixelated=True)
        axis = bqplot.Axis(scale=y, side="left", tick_format=",d", grid_lines="none")
        figure = bqplot.Figure(
            marks=[mark], axes=[axis], fig_margin=MARGIN, padding_y=0, display_toolbar=False
        )
        parts = {"x": x, "y": y, "image": image, "mark": mark, "axis": axis, "figure": figure}
        super().__init__("ct-figure ct-raster", figure, _Overlay(sim, backdrop=parts), sim=sim)
        self.own(*parts.values(), image.layout, figure.layout, figure.scale_x, figure.scale_y)

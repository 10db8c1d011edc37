"""Steps against arcs, for every m that fits and every shape."""

from collections.abc import Callable
from typing import Any

import bqplot
import numpy as np

from ctwidgets.analysis.tradeoff import tree_choices
from ctwidgets.drawing.palettes import CATEGORIES
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.kinds.clique_tree import SHAPES
from ctwidgets.pictures.markup import el
from ctwidgets.widgets.base import Group
from ctwidgets.widgets.document import Document

_MARKERS = ("circle", "square", "diamond", "triangle-up", "cross")


class Chart(Group):
    """A click on a point calls `pick(m, shape)`."""

    def __init__(self, sim: Simulation, pick: Callable[[int, str], object]) -> None:
        self._pick = pick
        scales = {
            "x": bqplot.LogScale(allow_padding=False),
            "y": bqplot.LogScale(allow_padding=False),
        }
        self._axes = [
            bqplot.Axis(
                scale=scales["x"], label="Arcs, loops included", tick_format="~s", label_offset="34px"
            ),
            bqplot.Axis(
                scale=scales["y"], label="Steps, at worst", tick_format=",d", side="left", label_offset="40px"
            ),
        ]
        self._lines = bqplot.Lines(scales=scales, colors=list(CATEGORIES), stroke_width=1.2)
        self._ring = bqplot.Scatter(
            scales=scales,
            default_size=520,
            fill=False,
            stroke_width=2.5,
            colors=["var(--ct-ink)"],
            enable_hover=False,
        )
        self._points = [
            bqplot.Scatter(
                scales=scales,
                marker=marker,
                colors=[colour],
                labels=[shape],
                default_size=170 - 22 * i,
            )
            for i, (shape, marker, colour) in enumerate(zip(SHAPES, _MARKERS, CATEGORIES, strict=False))
        ]
        for points in self._points:
            points.on_element_click(self._clicked)
        marks = [self._lines, self._ring, *self._points]
        margin = {"top": 40, "right": 16, "bottom": 44, "left": 56}
        figure = bqplot.Figure(
            marks=marks, axes=self._axes, fig_margin=margin, display_toolbar=False, padding_y=0
        )
        keys = zip("●■◆▲✚", SHAPES, CATEGORIES, strict=False)
        legend = el(
            "p",
            [
                el("span", el("b", sign, style=f"color: {colour}", aria_hidden="true"), f" {shape}")
                for sign, shape, colour in keys
            ],
        )
        super().__init__("ct-chart", figure, Document("ct-key", legend), sim=sim)
        self.own(*marks, *self._axes, *scales.values(), figure.layout, figure.scale_x, figure.scale_y)
        self.follow(lambda: sim.state.experiment, self._refresh)

    def _refresh(self) -> None:
        sim = self.sim
        self._factors, arcs, steps = tree_choices(sim.n, sim.k, sim.seed)
        with self._lines.hold_sync():
            self._lines.x, self._lines.y = arcs, steps
        for points, row in zip(self._points, steps, strict=True):
            with points.hold_sync():
                points.x, points.y = arcs, row
        at = self._factors.index(sim.m)
        with self._ring.hold_sync():
            self._ring.x, self._ring.y = [arcs[at]], [steps[SHAPES.index(sim.shape), at]]
        for axis, values in zip(self._axes, (arcs, steps), strict=True):
            low, high = values.min() / 1.25, values.max() * 1.45
            with axis.scale.hold_sync():
                axis.scale.min, axis.scale.max = low, high
            ticks = np.outer(10 ** np.arange(9), [1, 2, 5] if high < 300 * low else [1]).ravel()
            ticks = ticks[(low <= ticks) & (ticks <= high)]
            axis.tick_values = ticks if len(ticks) else values[:1]

    def _clicked(self, points: bqplot.Scatter, event: Any) -> None:
        for at, m in enumerate(self._factors):
            if at == event.get("data", {}).get("index"):
                self._pick(m, points.labels[0])

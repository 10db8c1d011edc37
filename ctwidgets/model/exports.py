"""The files that a simulation can be saved as."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ctwidgets.drawing.diagram import diagram
from ctwidgets.drawing.palettes import colours, css_colours
from ctwidgets.drawing.scene import Scene, labels_of, scene
from ctwidgets.files.disk import PathLike, checked_path
from ctwidgets.files.markup import xml
from ctwidgets.files.networks import WRITERS
from ctwidgets.files.png import palette_png
from ctwidgets.files.svg import graph_svg, standalone
from ctwidgets.files.tables import write_table
from ctwidgets.files.tikz import graph_tikz
from ctwidgets.model.experiment import experiment_json
from ctwidgets.model.run import Run
from ctwidgets.model.settings import Settings

_SIDE = 800  # pixels that a picture aims for


class Snapshot(NamedTuple):
    """A simulation at one moment. It cannot change while a file is made from it."""

    settings: Settings
    run: Run
    view: Mapping[str, Any]


class Export(NamedTuple):
    label: str
    make: Callable[[Snapshot], bytes]
    needs_run: bool = True


def _png(now: Snapshot) -> bytes:
    net = now.run.network
    cells = now.run.history[:, diagram(net).columns]
    scale = max(1, _SIDE // max(cells.shape))
    return palette_png(cells, colours(now.view["palette"], net.k), scale)


def _graph(now: Snapshot) -> tuple[Scene, list[str]]:
    net, fills = now.run.network, css_colours(now.view["palette"], now.run.network.k)
    return scene(diagram(net), labels_of(net), _SIDE), [
        fills[value] for value in now.run.history[now.view["t"]]
    ]


def _svg(now: Snapshot) -> bytes:
    return xml(standalone(graph_svg(*_graph(now), f"The interaction graph at step {now.view['t']}.")))


def _gif(now: Snapshot) -> bytes:
    from ctwidgets.files.bitmap import animation  # Pillow loads only for those who ask

    run = now.run
    return animation(run.network, run.history, now.view["palette"], run.flashes_from)


def _csv(now: Snapshot) -> bytes:
    steps = ([t, *row.tolist()] for t, row in enumerate(now.run.history))
    return write_table([["step", *now.run.network.names]]) + write_table(steps)


EXPORTS = {
    ".json": Export("Experiment (JSON)", lambda now: experiment_json(now.settings, now.view)),
    ".png": Export("Raster (PNG)", _png),
    ".svg": Export("Graph (SVG)", _svg),
    ".tex": Export("Graph (TikZ)", lambda now: graph_tikz(*_graph(now)).encode()),
    ".gif": Export("Animation (GIF)", _gif),
    ".csv": Export("Run (CSV)", _csv),
    ".graphml": Export("Network (GraphML)", lambda now: WRITERS[".graphml"](now.run.network), False),
    ".bnet": Export("Network (.bnet)", lambda now: WRITERS[".bnet"](now.run.network), False),
}


def export_for(path: PathLike) -> Export:
    suffix = checked_path(path).suffix.lower().replace(".tikz", ".tex")
    if suffix not in EXPORTS:
        raise ValueError(f"The name {path} must end in one of {', '.join(EXPORTS)}.")
    return EXPORTS[suffix]

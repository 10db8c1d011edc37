"""Automata networks that find a sum modulo k, or synchronise, on a tree of cliques.

After Perrotin, Ruivo and Balbi, "Fast solutions to k-parity and k-synchronisation using parallel
automata networks", arXiv:2402.03306. The names in `__all__` are the public interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from ctwidgets.analysis.convergence import convergence_time
from ctwidgets.analysis.theorems import synchroniser
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import CliqueTree, clique_tree
from ctwidgets.networks.network import AutomataNetwork

if TYPE_CHECKING:
    from ctwidgets.apps.explorer import Explorer
    from ctwidgets.apps.page import app
    from ctwidgets.widgets.controls import Controls
    from ctwidgets.widgets.graph import GraphView
    from ctwidgets.widgets.player import Player
    from ctwidgets.widgets.raster import RasterView
    from ctwidgets.widgets.status import Status

__all__ = [
    "AutomataNetwork",
    "CliqueTree",
    "Controls",
    "Explorer",
    "GraphView",
    "Player",
    "RasterView",
    "Simulation",
    "Status",
    "app",
    "clique_tree",
    "convergence_time",
    "synchroniser",
]

# Loaded on first use, so that a script pays for no widget library.
_WIDGETS = {
    "Controls": "widgets.controls",
    "Explorer": "apps.explorer",
    "GraphView": "widgets.graph",
    "Player": "widgets.player",
    "RasterView": "widgets.raster",
    "Status": "widgets.status",
    "app": "apps.page",
}


def __getattr__(name: str) -> Any:
    if name not in _WIDGETS:
        raise AttributeError(f"module 'ctwidgets' has no attribute {name!r}")
    return getattr(import_module(f"ctwidgets.{_WIDGETS[name]}"), name)


def __dir__() -> list[str]:
    return __all__

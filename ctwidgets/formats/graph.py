"""A graph as a file gives it, and the sum network on that graph."""

from typing import Any, NamedTuple

from ctwidgets.checks import check_names
from ctwidgets.formats.format import Reading, Source
from ctwidgets.networks.arrays import Indices
from ctwidgets.networks.kinds.sums import SumNetwork


class Graph(NamedTuple):
    names: list[str] | None  # None for x1 … xn
    n: int
    edges: list[tuple[int, int]] | Indices
    directed: bool
    form: str  # what it was read as
    k: Any = None  # if the file names one
    notes: tuple[str, ...] = ()  # as in a Reading
    warnings: tuple[str, ...] = ()


def read_as_sum_network(graph: Graph, source: Source) -> Reading:
    names = None if graph.names is None else check_names(graph.names)
    k = next(k for k in (source.k, graph.k, source.usual_k) if k is not None)
    directed = graph.directed if source.directed is None else source.directed
    net = SumNetwork(graph.n, graph.edges, k, directed=directed, names=names)
    return Reading(net, graph.form, graph.notes, graph.warnings)

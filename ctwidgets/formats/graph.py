"""A graph as a file gives it, and the sum network on that graph."""

from typing import Any, NamedTuple

from ctwidgets.formats.format import Reading, Source
from ctwidgets.networks.kinds.sums import SumNetwork
from ctwidgets.networks.validation import check_names


class Graph(NamedTuple):
    names: list[str] | None  # None for x1 … xn
    n: int
    edges: list[tuple[int, int]]
    directed: bool
    form: str  # what it was read as
    k: Any = None  # if the file names one
    notes: tuple[str, ...] = ()  # as in a Reading
    warnings: tuple[str, ...] = ()


def from_networkx(graph: Any, form: str) -> Graph:
    """A node's name is its label or its name if those are all different, and else its id."""
    names = [str(node) for node in graph]
    for attribute in ("name", "label"):
        labels = [str(label).strip() for _, label in graph.nodes(data=attribute, default="")]
        if all(labels) and len(set(labels)) == len(labels):
            names = labels
    index = {node: i for i, node in enumerate(graph)}
    edges = [(index[u], index[v]) for u, v in graph.edges()]
    return Graph(names, len(names), edges, graph.is_directed(), form, graph.graph.get("k"))


def read_as_sum_network(graph: Graph, source: Source) -> Reading:
    names = None if graph.names is None else check_names(graph.names)
    k = next(k for k in (source.k, graph.k, source.usual_k) if k is not None)
    directed = graph.directed if source.directed is None else source.directed
    net = SumNetwork(graph.n, graph.edges, k, directed=directed, names=names)
    return Reading(net, graph.form, graph.notes, graph.warnings)

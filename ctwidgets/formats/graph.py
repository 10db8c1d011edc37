"""A graph as a file gives it, and the sum network on that graph."""

from collections.abc import Sequence
from typing import Any, NamedTuple
from unicodedata import normalize

from ctwidgets.formats.format import Reading, Source
from ctwidgets.networks.kinds.sums import SumNetwork, one_way_arcs
from ctwidgets.networks.validation import brief_repr, check_names, count_noun


class Graph(NamedTuple):
    names: list[str] | None  # None for x1 … xn
    n: int
    edges: list[tuple[int, int]]
    directed: bool
    form: str  # what it was read as
    k: Any = None  # if the file names one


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
    size = count_noun(net.n, "automaton", "automata")
    if names:
        size += f" ({', '.join(name[:20] for name in names[:4])}{' …' * (net.n > 4)})"
    arcs = net.arc_count - net.n
    links = count_noun(arcs, "arc") if len(one_way_arcs(net)) else count_noun(arcs // 2, "undirected edge")
    return Reading(net, f"Read {graph.form} with {size} and {links}.{_describe_lookalikes(names or ())}")


def _describe_lookalikes(names: Sequence[str]) -> str:
    """A slip of the finger in one row of an edge list makes a new automaton, so point it out."""
    seen: dict[str, str] = {}
    for name in names:
        twin = seen.setdefault(normalize("NFKC", name).casefold().rstrip("."), name)
        if twin != name:
            return f" {brief_repr(twin)} and {brief_repr(name)} look alike, but are two automata."
    return ""

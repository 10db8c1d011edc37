"""GraphML and GML, through networkx."""

import io
import json
import re
import warnings
from typing import Any

from ctwidgets.files.description import described
from ctwidgets.files.graph import Graph
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.validation import LimitError, shown

_MOST_EDGES = 10**6


def marked_up_graph(text: str) -> tuple[Graph, dict[str, Any]]:
    """The graph in GraphML or GML, and the attributes of the graph as a whole."""
    import networkx as nx

    form = "GraphML" if text.lstrip().startswith("<") else "GML"
    if "<!ENTITY" in text:
        raise ValueError("GraphML that defines entities is not read. Remove its <!DOCTYPE>.")
    try:
        with warnings.catch_warnings(action="ignore"):
            if form == "GraphML":
                graph = nx.parse_graphml(re.sub(r"^\s*<\?xml[^>]*>", lambda m: "\n" * m[0].count("\n"), text))
            else:  # networkx refuses a repeated edge unless the file says that it may have some
                text = re.sub(r"\bmultigraph\s+[01]\b|(?<=\s)key [0-9]+(?=\s)", "", text)
                parse: Any = nx.parse_gml  # its stub does not know label=None
                graph = parse(re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1), label=None)
    except Exception as error:  # its parsers let any kind of error through
        reason = re.sub(r"at \((\d+), \d+\)", r"on line \1", str(error))[:200]
        raise ValueError(f"This is not valid {form}: {reason}.") from None
    names = [str(node) for node in graph]
    for attribute in ("name", "label"):
        labels = [str(label).strip() for _, label in graph.nodes(data=attribute, default="")]
        if all(labels) and len(set(labels)) == len(labels):
            names = labels
    index = {node: i for i, node in enumerate(graph)}
    edges = [(index[u], index[v]) for u, v in graph.edges()]
    return Graph(names, len(names), edges, graph.is_directed(), form), graph.graph


def graphml(net: AutomataNetwork) -> bytes:
    """The interaction graph. Where that alone does not say what the network does, an attribute does."""
    import networkx as nx

    plain = isinstance(net, CliqueTree | SumNetwork)
    attributes: dict[str, Any] = (
        {"k": net.k} if plain else {"k": net.k, "network": json.dumps(described(net))}
    )
    arcs = net._arcs()
    if plain:
        arcs = arcs[arcs[:, 0] != arcs[:, 1]]
    if len(arcs) > 2 * _MOST_EDGES:
        raise LimitError(f"GraphML is limited to {_MOST_EDGES:,} edges, and {shown(net)} has more.")
    directed = not plain or (isinstance(net, SumNetwork) and len(net._one_way) > 0)
    graph: Any = (nx.DiGraph if directed else nx.Graph)(**attributes)
    graph.add_nodes_from(net.names)
    graph.add_edges_from((net.names[u], net.names[v]) for u, v in arcs.tolist())
    file = io.BytesIO()
    nx.write_graphml_xml(graph, file, named_key_ids=True)
    return file.getvalue().decode().encode("ascii", "xmlcharrefreplace")  # which keeps odd spaces in names

"""GraphML, through networkx. Where the graph alone does not say what a network does, an attribute does."""

import io
import json
import re
import warnings
from typing import Any

from ctwidgets.formats.disk import MAX_BYTES, parse_json
from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.graph import Graph, from_networkx, read_as_sum_network
from ctwidgets.formats.xml_tree import root_name
from ctwidgets.networks.description import network_from_data, network_to_data
from ctwidgets.networks.kinds.sums import one_way_arcs
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import LimitError

_SHORTEST_EDGE = len('<edge source="a" target="b" />')


def _recognise(source: Source) -> Fit:
    return Fit.CERTAIN if root_name(source) == "graphml" else Fit.NO


def _read(source: Source) -> Reading:
    import networkx as nx

    if "<!ENTITY" in source.text:
        raise ValueError("GraphML that defines entities is not read. Remove its <!DOCTYPE>.")
    text = re.sub(r"^\s*<\?xml[^>]*>", lambda found: "\n" * found[0].count("\n"), source.text)
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = nx.parse_graphml(text)
    except Exception as error:  # the parser lets any kind of error through
        raise ValueError(f"This is not valid GraphML: {str(error)[:200]}.") from None
    graph, description = from_networkx(parsed, "GraphML"), str(parsed.graph.get("network"))
    if description.startswith('{"kind"'):
        return _read_description(description, graph, source)
    return read_as_sum_network(graph, source)


def _read_description(description: str, graph: Graph, source: Source) -> Reading:
    """The network that this package wrote into the file, if the graph is still that network's."""
    net = network_from_data(parse_json(description))
    if list(net.names) != graph.names or set(map(tuple, net.arcs().tolist())) != set(graph.edges):
        raise ValueError(
            "The graph no longer matches the local functions in its attribute “network”. "
            "Remove that attribute to run the sum rule on the graph."
        )
    source.refuse_direction("local functions")
    if source.k is not None and source.k != net.k:
        net = net.with_alphabet(source.k)
    return Reading(net, "GraphML")


def _write(net: AutomataNetwork) -> bytes:
    import networkx as nx

    if (net.arc_count - net.n) // 2 * _SHORTEST_EDGE > MAX_BYTES:
        raise LimitError(
            f"As GraphML the {net.arc_count:,} arcs of this network would pass the limit of 8 MiB for a "
            "file, so it could not be read again. An experiment file is smaller."
        )
    arcs = net.arcs()
    graph: Any
    if net.is_sum_graph:
        graph = nx.DiGraph(k=net.k) if len(one_way_arcs(net)) else nx.Graph(k=net.k)
        arcs = arcs[arcs[:, 0] != arcs[:, 1]]
    else:
        graph = nx.DiGraph(k=net.k, network=json.dumps(network_to_data(net)))
    graph.add_nodes_from(net.names)
    graph.add_edges_from((net.names[u], net.names[v]) for u, v in arcs.tolist())
    file = io.BytesIO()
    nx.write_graphml_xml(graph, file, named_key_ids=True)
    return file.getvalue().decode().encode("ascii", "xmlcharrefreplace")  # which keeps odd spaces in names


GRAPHML = Format("GraphML", (".graphml",), _recognise, _read, _write, keys=("graphml",))

"""Gephi's GEXF, 1.1 to 1.3. networkx's reader refuses mixed edges and invents undeclared nodes."""

from xml.etree.ElementTree import Element

from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.graph import read_as_sum_network
from ctwidgets.formats.graph_files.graph_builder import Direction, GraphBuilder, direction_named, only_graph
from ctwidgets.formats.xml_tree import children_named, local_name, parse_xml, required_attribute, root_name

_TYPES = {"directed": Direction.FORWARD, "undirected": Direction.NONE, "mutual": Direction.BOTH}
_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals", "spells", "slices"}
_STRUCTURE = {"id", "source", "target", "type", "pid", "nodes", "edges"}
_CHILDREN = {
    "gexf": {"meta", "graph"},
    "graph": {"attributes", "nodes", "edges", "node", "edge"},
    "nodes": {"node"},
    "edges": {"edge"},
}


def _recognise(source: Source) -> bool:
    return root_name(source) == "gexf"


def _read(source: Source) -> Reading:
    root, builder = parse_xml(source), GraphBuilder("GEXF", source)
    graph = only_graph(root, "GEXF")
    _skip_unknown_elements(root, builder)
    for number, element in enumerate(graph.iterfind(".//{*}node"), 1):
        _add_node(f"Node {number:,}", element, builder)
    if "defaultedgetype" not in graph.attrib:
        builder.note_no_direction("defaultedgetype")
    default = direction_named(
        "The graph’s defaultedgetype", graph.get("defaultedgetype", "undirected"), _TYPES
    )
    for number, element in enumerate(graph.iterfind(".//{*}edge"), 1):
        _add_edge(f"Edge {number:,}", element, default, builder)
    return read_as_sum_network(builder.build(), source)


def _skip_unknown_elements(root: Element, builder: GraphBuilder) -> None:
    for element in root.iter():
        parent = local_name(element.tag)
        if parent in _CHILDREN:
            for child in element:
                if local_name(child.tag) not in _CHILDREN[parent]:
                    builder.skip_element(local_name(child.tag), parent)


def _add_node(place: str, element: Element, builder: GraphBuilder) -> None:
    node = required_attribute(element, "id", place)
    builder.add_node(place, node, _attributes(element, builder))
    if any(len(nested) for nested in children_named(element, "nodes")):
        builder.mark_group(node)
    if "pid" in element.attrib:
        builder.mark_group(element.attrib["pid"])


def _add_edge(place: str, element: Element, direction: Direction, builder: GraphBuilder) -> None:
    if "type" in element.attrib:
        direction = direction_named(f"{place}: the type", element.attrib["type"], _TYPES)
    tail = required_attribute(element, "source", place)
    head = required_attribute(element, "target", place)
    builder.add_edge(place, tail, head, direction)
    builder.leave_aside("edge", _attributes(element, builder))


def _attributes(element: Element, builder: GraphBuilder) -> dict[str, str]:
    """What a node or an edge has beside its place in the graph. A child counts by its tag alone."""
    found = {local_name(child.tag): "" for child in element} | element.attrib
    if not _TIMES.isdisjoint(found):
        builder.note("Time spells are left aside: whatever exists at some time is in the network.")
    return {name: value for name, value in found.items() if name not in _STRUCTURE and name not in _TIMES}


GEXF = Format("GEXF", (".gexf",), _recognise, _read, keys=("gexf",))

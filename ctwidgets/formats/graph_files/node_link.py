"""Node-link JSON, as networkx, D3, Cytoscape and graphology write it.

networkx's reader invents a node for each end that is an index or is undeclared.
"""

import re
from collections import Counter
from typing import Any

from ctwidgets.formats.disk import parse_json
from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.graph import read_as_sum_network
from ctwidgets.formats.graph_files.graph_builder import Direction, GraphBuilder
from ctwidgets.phrases import brief_repr

_GAP = r"(?:\s++|(?://|#)[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"
# Comments and single quotes are no JSON. They are claimed all the same, so that the error says so.
_OBJECT = re.compile(rf"""{_GAP}(?:\[\s*+)?\{{{_GAP}["']""")
_SIGNATURE = re.compile(r"""["'](?:nodes|links|edges|elements|data)["']\s*+:\s*+[\[{]""")
_EXPERIMENT = re.compile(r'"format"\s*+:\s*+"ctwidgets experiment"')
_STRUCTURE = ("nodes", "links", "edges", "elements", "directed", "multigraph", "graph")
_EDGE_STRUCTURE = ("source", "target", "directed", "undirected", "id", "key")
_DEEPEST_ID = 10

_Object = dict[str, Any]


def _recognise(source: Source) -> bool:
    text = source.text
    return bool(_OBJECT.match(text) and _SIGNATURE.search(text) and not _EXPERIMENT.search(text))


def _read(source: Source) -> Reading:
    document, builder = _parse(source.text), GraphBuilder("node-link JSON", source)
    if "elements" in document:
        nodes, edges = _cytoscape_lists(document["elements"], builder)
    else:
        nodes, edges = _node_link_lists(document)
    ids = _add_nodes(nodes, builder)
    ends = _find_ends(edges, ids, "multigraph" in document, builder)
    attributes = _graph_attributes(document)
    directed = document.get("directed", attributes.pop("directed", _directed_in_options(document)))
    if directed is None:
        builder.note_no_direction("directed")
    default = _direction("The graph", directed, Direction.NONE)
    for i, edge in enumerate(edges):
        place = f"Edge {i + 1:,}"
        own = False if edge.get("undirected") is True else edge.get("directed")
        builder.add_edge(place, ends[2 * i], ends[2 * i + 1], _direction(place, own, default))
        builder.leave_aside("edge", [key for key in edge if key not in _EDGE_STRUCTURE])
    k = attributes.pop("k", None)
    builder.leave_aside("graph", attributes)
    return read_as_sum_network(builder.build(k), source)


def _parse(text: str) -> _Object:
    if _EXPERIMENT.search(text):
        raise ValueError("This is an experiment, not a graph. Open it with read_experiment().")
    document = parse_json(text, object_pairs_hook=_without_repeats)
    if isinstance(document, list) and all(isinstance(item, dict) and "data" in item for item in document):
        return {"elements": document}
    return _check_object("Node-link JSON", document)


def _without_repeats(pairs: list[tuple[str, Any]]) -> _Object:
    """Of two lists under one key, json would keep only the second."""
    found = dict(pairs)
    if len(found) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"The key {brief_repr(key)} comes twice in the JSON object {brief_repr(found)}.")
    return found


def _node_link_lists(document: _Object) -> tuple[list[_Object], list[_Object]]:
    keys = [key for key in ("links", "edges") if key in document]
    if "nodes" not in document or not keys:
        raise ValueError(
            "Node-link JSON has a list “nodes” and a list “links” or “edges”, but this has the keys "
            f"{brief_repr(list(document))}."
        )
    if document.get("links") and document.get("edges") and document["links"] != document["edges"]:
        raise ValueError("This JSON has both “links” and “edges”, and they differ. Remove one.")
    key = "links" if document.get("links") else keys[-1]
    nodes = [node if isinstance(node, dict) else {"id": node} for node in _list_under("nodes", document)]
    edges = []
    for number, edge in enumerate(_list_under(key, document), 1):
        if isinstance(edge, list) and len(edge) == 2:
            edge = {"source": edge[0], "target": edge[1]}
        edges.append(_check_object(f"Edge {number:,}", edge))
    return nodes, edges


def _cytoscape_lists(elements: Any, builder: GraphBuilder) -> tuple[list[_Object], list[_Object]]:
    """Cytoscape has the nodes and the edges in two lists or in one, each with its attributes under "data"."""
    if isinstance(elements, list):
        items = _cytoscape_data("Element", elements)
        nodes = [item for item in items if "source" not in item and "target" not in item]
        edges = [item for item in items if "source" in item or "target" in item]
    else:
        lists = _check_object("“elements”", elements)
        for key in lists:
            if key not in ("nodes", "edges"):
                raise ValueError(f"“elements” holds “nodes” and “edges”, and not {brief_repr(key)}.")
        nodes = _cytoscape_data("Node", _list_under("nodes", lists))
        edges = _cytoscape_data("Edge", _list_under("edges", lists))
    for number, node in enumerate(nodes, 1):
        if node.get("parent") is not None:
            builder.mark_group(_id_text(f"Node {number:,}", node.pop("parent")))
    return nodes, edges


def _cytoscape_data(noun: str, items: list[Any]) -> list[_Object]:
    found = []
    for number, item in enumerate(items, 1):
        place = f"{noun} {number:,}"
        found.append(_check_object(f"{place}: “data”", _check_object(place, item).get("data")))
    return found


def _add_nodes(nodes: list[_Object], builder: GraphBuilder) -> list[str]:
    """Their ids, in the file's order."""
    key = _identifying_key(nodes)
    ids = []
    for index, attributes in enumerate(nodes):
        place = f"Node {index + 1:,}"
        node = str(index) if key is None else _id_text(place, attributes.get(key))
        if builder.has_node(node):
            raise ValueError(f"{place}: an earlier node has the id {brief_repr(node)} too.")
        builder.add_node(place, node, {name: value for name, value in attributes.items() if name != "id"})
        ids.append(node)
    return ids


def _identifying_key(nodes: list[_Object]) -> str | None:
    """D3's nodes may have only a name, or nothing but their place in the list."""
    if any("id" in node for node in nodes):
        return "id"
    for key in ("key", "name", "label"):
        if len({node[key] for node in nodes if isinstance(node.get(key), str)}) == len(nodes):
            return key
    return None


def _find_ends(
    edges: list[_Object], ids: list[str], is_from_networkx: bool, builder: GraphBuilder
) -> list[str]:
    """The ids of each edge's source and target in turn. D3 may give places in the list of nodes instead."""
    ends = [_end(f"Edge {i:,}", edge, key) for i, edge in enumerate(edges, 1) for key in ("source", "target")]
    as_ids = [_id_text(f"Edge {i // 2 + 1:,}", end) for i, end in enumerate(ends)]
    if not all(type(end) is int and 0 <= end < len(ids) for end in ends):
        return as_ids
    as_indices = [ids[end] for end in ends]
    matches = [builder.has_node(node) for node in as_ids]
    if as_indices == as_ids or (is_from_networkx and any(matches)):
        return as_ids
    if all(matches):
        builder.warn("The edges’ ends are read as ids. They could also be places in the list of nodes.")
        return as_ids
    if any(matches):
        builder.warn("Some ends are no node’s id, so all are read as places in the list of nodes, from 0.")
    return as_indices


def _end(place: str, edge: _Object, key: str) -> Any:
    if key not in edge:
        raise ValueError(f"{place}: expected “{key}”, but found the keys {brief_repr(list(edge))}.")
    end = edge[key]
    if isinstance(end, dict):  # D3 puts the nodes themselves there once it has run
        return end.get("id", end.get("index"))
    return end


def _id_text(place: str, value: Any) -> str:
    return str(_as_node(place, value, 0))


def _as_node(place: str, value: Any, depth: int) -> object:
    """networkx writes a tuple, such as a grid's (0, 1), as a list."""
    if isinstance(value, list) and depth < _DEEPEST_ID:
        return tuple(_as_node(place, item, depth + 1) for item in value)
    if not isinstance(value, str | int | float):
        raise ValueError(
            f"{place}: expected a node’s id as a text or a number, but found {brief_repr(value)}."
        )
    return value


def _graph_attributes(document: _Object) -> _Object:
    attributes = {key: value for key, value in document.items() if key not in _STRUCTURE}
    if isinstance(document.get("graph"), dict):
        attributes |= document["graph"]
    return attributes


def _directed_in_options(document: _Object) -> Any:
    """In graphology's mixed graphs, an edge is an arc unless it says that it is undirected."""
    options = document.get("options")
    if isinstance(options, dict) and options.get("type") in ("directed", "mixed", "undirected"):
        return options["type"] != "undirected"
    return None


def _direction(place: str, directed: Any, default: Direction) -> Direction:
    if directed is None:
        return default
    if directed not in (True, False):
        raise ValueError(f"{place}: “directed” must be true or false, not {brief_repr(directed)}.")
    return Direction.FORWARD if directed else Direction.NONE


def _list_under(key: str, holder: _Object) -> list[Any]:
    items = holder.get(key, [])
    if not isinstance(items, list):
        raise ValueError(f"“{key}” must be a list, not {brief_repr(items)}.")
    return items


def _check_object(name: str, value: Any) -> _Object:
    if not isinstance(value, dict):
        raise ValueError(f"{name} must be an object in braces, not {brief_repr(value)}.")
    return value


NODE_LINK = Format("node-link JSON", (".json", ".cyjs"), _recognise, _read, keys=("json", "nodelink"))

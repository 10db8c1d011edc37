"""GML. networkx's reader forgets which end of an undirected edge is its source, and ignores groups."""

import html
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.graph import read_as_sum_network
from ctwidgets.formats.graph_files.graph_builder import (
    SECOND_GRAPH,
    Direction,
    GraphBuilder,
    direction_named,
    parse_number,
)
from ctwidgets.limits import MAX_NESTING, LimitError
from ctwidgets.phrases import brief_repr

# DOT has "graph [" too, but an equals sign follows its first word.
_SIGNATURE = re.compile(
    r'^[ \t]*+(?:\w++[ \t]++(?:"[^"\n]*+"|[0-9.]++)[ \t]++)*+graph\s*+\[(?!\s*+\w++\s*+=)', re.MULTILINE
)
_TOKEN = re.compile(r'\n|#[^\n]*+|"[^"]*+"|[^\s\[\]"#]++|\S')
_KEY = re.compile(r"[A-Za-z_]\w*+")
_REFERENCE = re.compile(r"&(?:[A-Za-z0-9]{1,30}|#[0-9]{1,10}|#x[0-9A-Fa-f]{1,8});")
_GRAPH_KEYS = ("node", "edge", "directed", "multigraph", "k")


class _Entry(NamedTuple):
    key: str
    value: Any  # a number, a text, or a list of entries
    line: int

    @property
    def place(self) -> str:
        return f"Line {self.line}"


def _recognise(source: Source) -> bool:
    return bool(_SIGNATURE.search(source.text))


def _read(source: Source) -> Reading:
    builder = GraphBuilder("GML", source)
    entries = _parse(source.text)
    graph = _only_graph(entries)
    is_from_yed = any(entry.key == "Creator" and entry.value == "yFiles" for entry in entries)
    attributes = _attributes(graph, single=("directed", "k"))
    default = direction_named(f"{graph.place}: “directed”", attributes.get("directed", 0))
    for entry in graph.value:
        if entry.key == "node":
            _add_node(entry, builder)
    for entry in graph.value:
        if entry.key == "edge":
            _add_edge(entry, default, is_from_yed, builder)
        elif entry.key == "graph":
            raise ValueError(f"{entry.place}: {SECOND_GRAPH}")
        elif entry.key not in _GRAPH_KEYS and entry.key.lower() in ("node", "edge", "directed"):
            raise _invalid(entry.line, f"“{entry.key}” has to be in lower case")
    builder.leave_aside("graph", [key for key in attributes if key not in _GRAPH_KEYS])
    return read_as_sum_network(builder.build(attributes.get("k")), source)


def _only_graph(entries: list[_Entry]) -> _Entry:
    graphs = [entry for entry in entries if entry.key == "graph"]
    if not graphs:
        raise ValueError("Expected GML, which has “graph [”.")
    if len(graphs) > 1:
        raise ValueError(f"{graphs[1].place}: {SECOND_GRAPH}")
    for entry in entries:
        if entry.key in ("node", "edge"):
            raise _invalid(entry.line, f"this {entry.key} is outside the graph’s brackets")
    return graphs[0]


def _add_node(entry: _Entry, builder: GraphBuilder) -> None:
    attributes = _attributes(entry, single=("id", "gid"))
    node = _take_id(entry, attributes, "id")
    if attributes.pop("isGroup", 0) == 1:  # yEd's groups
        builder.mark_group(node)
    builder.add_node(entry.place, node, attributes)


def _add_edge(entry: _Entry, direction: Direction, is_from_yed: bool, builder: GraphBuilder) -> None:
    attributes = _attributes(entry, single=("source", "target", "directed"))
    if "directed" in attributes:
        direction = direction_named(f"{entry.place}: “directed”", attributes.pop("directed"))
    elif is_from_yed and direction == Direction.FORWARD and isinstance(attributes.get("graphics"), list):
        style = {each.key: each.value for each in attributes["graphics"]}
        if "arrow" not in style:  # the older way to give the heads
            direction = builder.direction_as_drawn(
                style.get("sourceArrow", "none"), style.get("targetArrow", "none")
            )
    tail = _take_id(entry, attributes, "source")
    head = _take_id(entry, attributes, "target")
    builder.add_edge(entry.place, tail, head, direction)
    builder.leave_aside("edge", [key for key in attributes if key not in ("id", "key")])


def _attributes(entry: _Entry, single: tuple[str, ...]) -> dict[str, Any]:
    """What is in an entry's brackets. The keys in `single` take one plain value."""
    if not isinstance(entry.value, list):
        raise _invalid(entry.line, f"expected [ after “{entry.key}”")
    attributes: dict[str, Any] = {}
    for key, value, line in entry.value:
        if key in single and (isinstance(value, list) or attributes.get(key, value) != value):
            raise _invalid(line, f"“{key}” takes one value")
        if entry.key != "graph" and key in ("graph", "node", "edge") and isinstance(value, list):
            raise _invalid(line, f"this {key} is nested in the {entry.key} of line {entry.line}")
        attributes[key] = value
    return attributes


def _take_id(entry: _Entry, attributes: dict[str, Any], key: str) -> str:
    if key not in attributes:
        raise _invalid(entry.line, f"this {entry.key} has no {key}")
    return str(attributes.pop(key))


def _parse(text: str) -> list[_Entry]:
    open_entries = [_Entry("", [], 1)]
    tokens = _tokens(text)
    for key, line in tokens:
        if key == "]" and len(open_entries) > 1:
            open_entries.pop()
            continue
        if not _KEY.fullmatch(key):
            raise _invalid(line, f"expected a key, but found {brief_repr(key)}")
        token, _ = next(tokens, ("]", line))
        if token == "]":
            raise _invalid(line, f"{brief_repr(key)} has no value")
        entry = _Entry(key, _value(token), line)
        open_entries[-1].value.append(entry)
        if token == "[":
            open_entries.append(entry)
        if len(open_entries) > MAX_NESTING:
            raise LimitError(f"Line {line}: brackets are limited to a depth of {MAX_NESTING:,}.")
    if len(open_entries) > 1:
        raise _invalid(open_entries[-1].line, "this [ is never closed")
    entries: list[_Entry] = open_entries[0].value
    return entries


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for found in _TOKEN.finditer(text):
        token = found[0]
        if token == '"':
            raise _invalid(line, "this quote is never closed")
        if token[0] not in "\n#":
            yield token, line
        line += token.count("\n")


def _value(token: str) -> Any:
    if token == "[":
        return []
    if token.startswith('"'):
        return _REFERENCE.sub(lambda found: html.unescape(found[0]), token[1:-1])
    return parse_number(token)


def _invalid(line: int, reason: str) -> ValueError:
    return ValueError(f"Line {line}: this is not valid GML: {reason}.")


GML = Format("GML", (".gml",), _recognise, _read, keys=("gml",))

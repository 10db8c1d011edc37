"""Pajek's networks. networkx's reader loses edges from *Arcslist, and reads *Edges after *Arcs as arcs."""

import re
from typing import NamedTuple

from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.graph import read_as_sum_network
from ctwidgets.formats.graph_files.graph_builder import (
    SECOND_GRAPH,
    Direction,
    GraphBuilder,
    check_declared_size,
    parse_number,
)
from ctwidgets.phrases import brief_repr, count_noun

_SIGNATURE = re.compile(
    r"^[ \t]*+\*(?:vertices\b|(?:arcs|edges)(?:list)?[ \t]*+$)", re.IGNORECASE | re.MULTILINE
)
_WORD = re.compile(r'"[^"]*+"|\S++')
_VERTEX = re.compile(r'([0-9]{1,18})(?:\s++(?:"(.*?)"|([^\s"]\S*+))(?:\s++(.*+))?)?')
_SIZES = re.compile(r"([0-9]{1,100})(?:\s++([0-9]{1,100}))?(?:\s*+%.*+)?")
_RELATION = re.compile(r"[0-9]++:")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty")
_DIRECTIONS = {
    "*arcs": Direction.FORWARD,
    "*edges": Direction.NONE,
    "*arcslist": Direction.FORWARD,
    "*edgeslist": Direction.NONE,
}
# In a project file, each of these has a *Vertices of its own, with a value for each vertex.
_VALUES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


class _Line(NamedTuple):
    number: int
    text: str

    @property
    def place(self) -> str:
        return f"Line {self.number}"


class _Section(NamedTuple):
    keyword: str  # in lower case, with its star
    heading: _Line  # what follows the keyword
    lines: list[_Line]


class _Vertices(NamedTuple):
    ids: list[str]
    first_mode: int  # in a two-mode network, how many vertices are of the first kind. Else 0.
    by_label: dict[str, str | None]  # None for a label that several vertices have


def _recognise(source: Source) -> bool:
    return bool(_SIGNATURE.search(source.text))


def _read(source: Source) -> Reading:
    builder = GraphBuilder("Pajek", source)
    sections = _network_sections(_split(source.text), builder)
    if not sections:
        raise ValueError("Expected a network of Pajek, which has a line such as “*Vertices 3”.")
    if sections[0].keyword != "*vertices":
        raise ValueError(f"{sections[0].heading.place}: a line such as “*Vertices 3” has to come first.")
    vertices = _add_vertices(sections[0], source, builder)
    for section in sections[1:]:
        if section.keyword == "*vertices":
            raise ValueError(f"{section.heading.place}: {SECOND_GRAPH}")
        if section.heading.text.startswith(":"):
            builder.leave_aside("edge", ["relations"])
        if section.keyword == "*matrix":
            _add_matrix(section, vertices, builder)
        else:
            for line in section.lines:
                _add_edges(line, section.keyword, vertices, builder)
    return read_as_sum_network(builder.build(), source)


def _split(text: str) -> list[_Section]:
    sections = [_Section("*network", _Line(1, ""), [])]
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if line.startswith("*"):
            keyword = line.split(maxsplit=1)[0]
            sections.append(_Section(keyword.lower(), _Line(number, line[len(keyword) :].strip()), []))
        elif line and not line.startswith(("%", "#")):
            sections[-1].lines.append(_Line(number, line))
    return sections


def _network_sections(sections: list[_Section], builder: GraphBuilder) -> list[_Section]:
    """Those that hold the vertices and the edges."""
    kept, previous = [], ""
    for section in sections:
        if section.keyword in _VALUES:
            builder.leave_aside("node", [section.keyword[1:]])
        elif section.keyword in ("*network", "*description"):
            _refuse_lines(section)
        elif section.keyword not in ("*vertices", "*matrix", *_DIRECTIONS):
            raise ValueError(
                f"{section.heading.place}: expected *Vertices, *Arcs, *Edges, *Arcslist, *Edgeslist or "
                f"*Matrix, but found {brief_repr(section.keyword)}."
            )
        elif section.keyword != "*vertices" or previous not in _VALUES:
            kept.append(section)
        previous = section.keyword
    return kept


def _refuse_lines(section: _Section) -> None:
    if section.lines:
        line = section.lines[0]
        raise ValueError(
            f"{line.place}: expected Pajek’s *Vertices, but found {brief_repr(line.text)}. A comment begins "
            "with %."
        )


def _add_vertices(section: _Section, source: Source, builder: GraphBuilder) -> _Vertices:
    place, sizes = section.heading.place, _SIZES.fullmatch(section.heading.text)
    if not sizes or int(sizes[2] or 0) > int(sizes[1]):
        raise ValueError(f"{place}: expected the number of vertices, not {brief_repr(section.heading.text)}.")
    n = int(sizes[1])
    check_declared_size(place, n, source)
    labels: dict[int, str] = {}
    for line in section.lines:
        number, label = _parse_vertex(line, builder)
        if number in labels:
            raise ValueError(f"{line.place}: vertex {number} is listed twice.")
        # networkx writes a node's own id as its number, so a full list may use any numbers.
        if len(section.lines) != n and not 1 <= number <= n:
            raise ValueError(f"{line.place}: vertex {number} is not among the {n:,} that *Vertices declares.")
        labels[number] = label
    numbers = sorted(labels) if len(labels) == n else range(1, n + 1)
    vertices = _Vertices([str(number) for number in numbers], int(sizes[2] or 0), {})
    for node in vertices.ids:
        label = labels.get(int(node)) or node
        builder.add_node(place, node, {"label": label})
        vertices.by_label[label] = None if label in vertices.by_label else node
    return vertices


def _parse_vertex(line: _Line, builder: GraphBuilder) -> tuple[int, str]:
    found = _VERTEX.fullmatch(line.text)
    if not found:
        raise ValueError(
            f'{line.place}: expected a vertex such as 1 "name", but found {brief_repr(line.text)}.'
        )
    number, quoted, plain, rest = found.groups()
    if rest:
        builder.leave_aside("node", ["positions and styles"])
        following = rest.split(maxsplit=1)[0]
        if plain and following not in _SHAPES and isinstance(parse_number(following), str):
            builder.warn("A vertex’s label ends at the first space. Put a longer one in double quotes.")
    return int(number), quoted or plain or ""


def _add_edges(line: _Line, keyword: str, vertices: _Vertices, builder: GraphBuilder) -> None:
    words = _WORD.findall(line.text)
    if _RELATION.fullmatch(words[0]) and len(words) > 1:
        builder.leave_aside("edge", ["relations"])
        words = words[1:]
    if not keyword.endswith("list"):
        if len(words) < 2:
            raise ValueError(
                f"{line.place}: expected the two ends of an edge, but found {brief_repr(line.text)}."
            )
        if len(words) > 2 and parse_number(words[2]) != 1:
            builder.leave_aside("edge", ["weights"])
        if len(words) > 3:
            builder.leave_aside("edge", ["styles and times"])
        words = words[:2]
    tail, *heads = (_find_vertex(line, word, vertices, builder) for word in words)
    for head in heads:
        builder.add_edge(line.place, tail, head, _DIRECTIONS[keyword])


def _find_vertex(line: _Line, word: str, vertices: _Vertices, builder: GraphBuilder) -> str:
    """An end is a vertex's number. What is no number may be a label."""
    if builder.has_node(word):
        return word
    number = parse_number(word)
    node = vertices.by_label.get(word.strip('"')) if isinstance(number, str) else str(number)
    if node is None or not builder.has_node(node):
        raise ValueError(
            f"{line.place}: {brief_repr(word)} is not one of the {len(vertices.ids):,} declared vertices."
        )
    return node


def _add_matrix(section: _Section, vertices: _Vertices, builder: GraphBuilder) -> None:
    rows, columns, direction = vertices.ids, vertices.ids, Direction.FORWARD
    if vertices.first_mode:
        rows, columns, direction = rows[: vertices.first_mode], rows[vertices.first_mode :], Direction.NONE
    if len(section.lines) != len(rows):
        raise ValueError(
            f"{section.heading.place}: this matrix needs {count_noun(len(rows), 'row')}, and has "
            f"{len(section.lines):,}."
        )
    for tail, line in zip(rows, section.lines, strict=True):
        place, entries = line.place, line.text.split()
        if len(entries) != len(columns):
            raise ValueError(f"{place}: a row needs {count_noun(len(columns), 'entry', 'entries')}.")
        weights = {entry: _weight(place, entry, builder) for entry in dict.fromkeys(entries)}
        for head, entry in zip(columns, entries, strict=True):
            if weights[entry] != 0:
                builder.add_edge(place, tail, head, direction)


def _weight(place: str, entry: str, builder: GraphBuilder) -> float:
    weight = parse_number(entry)
    if isinstance(weight, str):
        raise ValueError(f"{place}: expected a number in the matrix, but found {brief_repr(entry)}.")
    if weight not in (0, 1):
        builder.leave_aside("edge", ["weights"])
    return weight


PAJEK = Format("Pajek", (".net", ".paj"), _recognise, _read, keys=("pajek",))

"""A graph from edges between names, with sentences on its repeats, its loops and its direction."""

import re
from decimal import Decimal
from typing import NamedTuple

from ctwidgets.checks import check_names, prefix_errors
from ctwidgets.formats.format import Reading, Source
from ctwidgets.formats.graph import Graph, read_as_sum_network
from ctwidgets.formats.graph_tables.notations import Notation
from ctwidgets.formats.layout import Layout, name_lines
from ctwidgets.phrases import brief_repr, count_noun

# KONECT begins with "% asym", and SNAP with "# Directed graph".
_DIRECTED = re.compile(r"%\s*+asym\b|[#%]\s*+directed\b(?!\W*+(?:false|no|0)\b)", re.IGNORECASE)
_MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "?", "-"}
_STATED_NODES = re.compile(r"# Nodes: ([0-9]{1,9})\b|% [0-9]++ ([0-9]{1,9}) \2$")


class NamedEdges:
    """Collects what a reader finds, line by line."""

    def __init__(self, source: Source, notation: Notation, layout: Layout, has_arcs: bool = False) -> None:
        self.source, self.notation = source, notation
        self.notes = [*layout.notes, *notation.notes]
        self.warnings = list(layout.warnings)
        stated = [line for line, comment in notation.table.comments if _DIRECTED.match(comment)]
        self.directed = bool(stated) or has_arcs or notation.has_arcs
        if source.directed is not None:
            if self.directed and not source.directed:
                self.notes.append("The file’s directions were ignored, as asked.")
            self.directed = bool(source.directed)
        elif stated:
            self.notes.append(f"Line {stated[0]} says that the graph is directed.")
        self.edges: list[Edge] = []
        self._index: dict[str, int] = {}

    def add_node(self, line: int, name: str) -> int:
        if name not in self._index and not name.isalnum():
            with prefix_errors(f"Line {line}: "):
                check_names([name])
        return self._index.setdefault(name, len(self._index))

    def add_edge(self, line: int, source: str, target: str, is_two_way: bool = False) -> None:
        is_two_way = is_two_way or (source, target) in self.notation.two_way
        self.edges.append(Edge(line, self.add_node(line, source), self.add_node(line, target), is_two_way))

    def as_reading(self, form: str, lists_both_ends: bool = False) -> Reading:
        """With `lists_both_ends`, an undirected edge may come once from each end without being a repeat."""
        names, place = _in_order(list(self._index))
        pairs = [(place[edge.source], place[edge.target]) for edge in self.edges]
        pairs += [(place[edge.target], place[edge.source]) for edge in self.edges if edge.is_two_way]
        notes = (*self.notes, *self._describe_repeats(self.directed or lists_both_ends))
        warnings = (*self.warnings, *self._describe_missing_nodes(), *self._describe_odd_names())
        graph = Graph(names, len(names), pairs, self.directed, form, None, notes, warnings)
        return read_as_sum_network(graph, self.source)

    def _describe_repeats(self, is_ordered: bool) -> list[str]:
        seen, loops, repeats = set(), [], []
        for line, u, v, _ in self.edges:
            pair = (u, v) if is_ordered or u < v else (v, u)
            if u == v:
                loops.append(line)
            elif pair in seen:
                repeats.append(line)
            seen.add(pair)
        notes = []
        if repeats:
            either = "" if is_ordered else ", in either direction"
            notes.append(
                f"Skipped {count_noun(len(repeats), 'repeated edge')}{either} "
                f"({name_lines(sorted(set(repeats)))})."
            )
        if loops:
            notes.append(
                f"Skipped {count_noun(len(loops), 'loop')} ({name_lines(sorted(set(loops)))}), since every "
                "automaton reads itself already."
            )
        return notes

    def _describe_odd_names(self) -> list[str]:
        """A missing value, or the one word among numbers, makes an automaton that nobody meant."""
        words = [name for name in self._index if not name.lstrip("-").isdecimal()]
        odd = words if len(words) == 1 and len(self._index) > 4 else [w for w in words if w in _MISSING]
        if not odd:
            return []
        node = self._index[odd[0]]
        lines = [edge.line for edge in self.edges if node in (edge.source, edge.target)]
        place = f" on line {lines[0]}" if lines else ""
        return [f"{brief_repr(odd[0])}{place} may be a missing value or a slip, but is read as a node."]

    def _describe_missing_nodes(self) -> list[str]:
        for line, comment in self.notation.table.comments[:20]:
            found = _STATED_NODES.match(comment)
            if found and int(found[1] or found[2]) > len(self._index):
                return [f"Line {line}, {brief_repr(comment)}, counts more nodes than the edges name."]
        return []


class Edge(NamedTuple):
    line: int
    source: int
    target: int
    is_two_way: bool


def _in_order(names: list[str]) -> tuple[list[str], list[int]]:
    """The names, sorted if they are all numbers or x1, x2 …, and the new place of each."""
    if all(re.fullmatch(r"x?[0-9]{1,30}|-?[0-9]{1,30}(?:\.[0-9]{1,30})?", name) for name in names):
        ordered = sorted(names, key=lambda name: Decimal(name.lstrip("x")))
        place = {name: i for i, name in enumerate(ordered)}
        return ordered, [place[name] for name in names]
    return names, list(range(len(names)))

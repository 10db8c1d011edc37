"""A graph as one row for each node: its name, and then its neighbours."""

import re
from collections import Counter
from itertools import dropwhile

from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.graph_tables.edge_header import named_ends
from ctwidgets.formats.graph_tables.graph_table import (
    are_names,
    are_numbers,
    fit_of_graph,
    is_mostly_title,
    scan_graph,
)
from ctwidgets.formats.graph_tables.named_edges import NamedEdges
from ctwidgets.formats.graph_tables.notations import Notation
from ctwidgets.formats.layout import Layout, find_layout, header_words
from ctwidgets.formats.tables import Row
from ctwidgets.phrases import brief_repr

_FORM = "an adjacency list"
_ENDINGS = (".adjlist", ".adj")
_NEIGHBOURS = re.compile(r"neighbou?rs?|adjacen(?:t|cy|cies)|successors|links|friends|connections")


def _fit(source: Source, notation: Notation) -> Fit:
    if _are_plain_pairs(notation) and not _is_declared(source, notation):
        return Fit.NO
    layout = _find_layout(source, notation)
    rows = [list(filter(None, row.cells)) for row in layout.rows]
    if not rows or is_mostly_title(layout) or not are_names(rows):
        return Fit.NO
    if _is_declared(source, notation) or (layout.header is not None and _has_neighbours_title(layout.header)):
        return Fit.LIKELY
    if layout.header is not None or all(len(cells) == 1 for cells in rows):
        return Fit.NO
    if notation.kind == "colons":
        return Fit.LIKELY if _share_names(rows) else Fit.NO
    if notation.kind == "arrows":
        return _fit_of_arrows(rows)
    heads = {cells[0] for cells in rows}
    if len(heads) == len(rows) and all(heads.issuperset(cells) for cells in rows):
        return _fit_with_a_row_for_each_node(rows, notation)
    return Fit.POSSIBLE if _has_more_neighbours(rows) else Fit.NO


def _are_plain_pairs(notation: Notation) -> bool:
    rows = notation.table.rows
    return notation.kind != "colons" and all(len(cells) == 2 and cells[1].isalnum() for _, cells in rows)


def _is_declared(source: Source, notation: Notation) -> bool:
    """By its ending, or by the time that networkx's write_adjlist puts in a comment."""
    return source.ending in _ENDINGS or any(
        text.startswith("# GMT ") for _, text in notation.table.comments[:3]
    )


def _share_names(rows: list[list[str]]) -> bool:
    """Whether rows such as `a: b, c` are a graph, and not settings or a value for each name."""
    heads = {cells[0] for cells in rows}
    mentioned = Counter(name for cells in rows for name in cells[1:] if name != cells[0])
    if not heads.isdisjoint(mentioned):
        filled = [cells for cells in rows if len(cells) > 1]
        linked = [cells for cells in filled if cells[0] in mentioned or not heads.isdisjoint(cells[1:])]
        return 2 * len(linked) >= len(filled)
    has_lists = 2 * sum(len(cells) > 2 for cells in rows) >= len(rows)
    is_tight = len(rows) == 1 or max(mentioned.values(), default=0) > 1
    return has_lists and is_tight and not any(" " in name for name in mentioned)


def _fit_of_arrows(rows: list[list[str]]) -> Fit:
    """In a -> b, c the c may be a second target, a label or a weight."""
    ends = {name for cells in rows for name in cells[:2]}
    extras = [name for cells in rows for name in cells[2:]]
    if not extras:
        return Fit.NO
    if are_numbers(extras):
        is_ragged = len({len(cells) for cells in rows}) > 1
        return Fit.POSSIBLE if is_ragged and are_numbers(ends) and all(map(str.isdecimal, extras)) else Fit.NO
    if not ends.isdisjoint(extras):
        return Fit.LIKELY
    are_labels = len(set(extras)) < len(extras) or any(name[0] in "[({" for name in extras)
    return Fit.NO if are_labels else Fit.POSSIBLE


def _fit_with_a_row_for_each_node(rows: list[list[str]], notation: Notation) -> Fit:
    widths = {len(cells) for cells in rows}
    if max(widths) == 2:
        # A lone name above pairs is a title or a size. In CSV, one among them is an edge that lost an end.
        lone = sum(len(cells) == 1 for cells in dropwhile(lambda cells: len(cells) == 1, rows))
        return Fit.LIKELY if lone > (notation.table.delimiter == ",") else Fit.NO
    if 2 * sum(len(set(cells[1:])) < len(cells) - 1 for cells in rows) > len(rows):
        return Fit.NO  # the rows of a matrix
    if 1 in widths or not are_numbers([cells[0] for cells in rows]) or (len(widths) > 1 and max(widths) > 3):
        return Fit.LIKELY
    # The third number may be a weight, and it is one if it repeats an end.
    return Fit.POSSIBLE if all(len(set(cells)) == len(cells) for cells in rows) else Fit.NO


def _has_more_neighbours(rows: list[list[str]]) -> bool:
    """Whether the cells after the first two could be nodes, when some nodes have no row."""
    ends = {name for cells in rows for name in cells[:2]}
    extras = [name for cells in rows for name in cells[2:]]
    heads = [cells[0] for cells in rows]
    if not extras or len(rows) < 2:
        return False
    if are_numbers(extras):
        widths = {len(cells) for cells in rows}
        is_ragged = len(widths) > 1 and max(widths) > 3
        return is_ragged and all(map(str.isdecimal, [*ends, *extras])) and len(set(heads)) == len(heads)
    if ends.issuperset(extras):
        return True
    mentioned = {name for cells in rows for name in cells[1:]}
    are_labels = ends.isdisjoint(extras) and (len(extras) < 2 or len(set(extras)) < len(extras))
    is_plain = not any(" " in name or are_numbers([name]) for name in extras)
    return is_plain and not are_labels and len(set(heads)) == len(heads) and mentioned.issuperset(heads[1:])


def _read(source: Source) -> Reading:
    notation = scan_graph(source)
    layout = _find_layout(source, notation)
    if not layout.rows:
        raise ValueError(
            f"Line {notation.table.rows[-1].line}: expected a row for each node below the header."
        )
    graph = NamedEdges(source, notation, layout)
    for line, (head, *neighbours) in layout.rows:
        if not head or (notation.kind != "cells" and not neighbours and not _is_bare(head, layout)):
            raise ValueError(f"Line {line}: expected the name of a node, and then its neighbours.")
        graph.add_node(line, head)
        for name in filter(None, neighbours):
            graph.add_edge(line, head, name, is_two_way=(head, neighbours[0]) in notation.two_way)
    if source.directed is None and not graph.directed:
        graph.warnings += _describe_one_way(graph)
    if notation.kind == "cells" and not _is_declared(source, notation):
        graph.warnings += _describe_lone_word(layout.rows)
    return graph.as_reading(_FORM, lists_both_ends=True)


ADJACENCY_LIST = Format(
    _FORM, _ENDINGS, lambda source: fit_of_graph(source, _fit), _read, keys=("adjlist", "adjacencylist")
)


def _is_bare(head: str, layout: Layout) -> bool:
    """Among arrows or colons, a line without one is a node only if it is one name."""
    return not re.search("[,;\t]", head) and (" " not in head or " " in layout.rows[0].cells[0])


def _describe_lone_word(rows: list[Row]) -> list[str]:
    line, (name, *neighbours) = rows[0]
    if neighbours or not name.isalpha() or len(name) < 3 or any(name in row.cells for row in rows[1:]):
        return []
    return [f"Line {line}: {brief_repr(name)} could be a title, but is read as a node with no edge."]


def _describe_one_way(graph: NamedEdges) -> list[str]:
    """An undirected graph lists each edge once, or each twice. A mixture suggests arcs."""
    arcs = {(edge.source, edge.target) for edge in graph.edges if edge.source != edge.target}
    one_way = [e.line for e in graph.edges if e.source != e.target and (e.target, e.source) not in arcs]
    if not one_way or all((v, u) not in arcs for u, v in arcs):
        return []
    return [
        f"Some edges are listed from both ends, but one on line {one_way[0]} is not. All are read as "
        "undirected. If they are arcs, choose “directed”."
    ]


def _find_layout(source: Source, notation: Notation) -> Layout:
    table = notation.table
    if _is_declared(source, notation):  # networkx's first comment is the command that wrote the file
        table = table._replace(doubtful=[line for line in table.doubtful if line > 1])
    table = table._replace(rows=_with_lists_opened(table.rows))
    counts = Counter(name for row in table.rows for name in set(row.cells))
    heads = {row.cells[0] for row in table.rows}
    last = table.rows[-1].cells
    has_all_rows = heads.issuperset(filter(None, last)) and len(last) + len(table.rows) > 3

    def is_new(row: Row) -> bool:
        return all(counts[name] == 1 for name in row.cells if name)

    def is_header(row: Row) -> bool:
        return is_new(row) and (_has_neighbours_title(row) or named_ends(row) is not None)

    def is_data(row: Row) -> bool:
        if not is_new(row):
            return True
        if are_numbers(last) and not are_numbers(row.cells):
            return False
        if len(row.cells) == 1:
            return " " not in row.cells[0] or " " in last[0]
        return not has_all_rows or notation.kind != "cells"

    return find_layout(table, is_header, is_data)


def _has_neighbours_title(row: Row) -> bool:
    return len(row.cells) > 1 and _NEIGHBOURS.match(header_words(row)[1]) is not None


def _with_lists_opened(rows: list[Row]) -> list[Row]:
    """A spreadsheet may hold all the neighbours of a node in one cell, as in a,"b, c"."""
    if any(len(row.cells) > 2 for row in rows):
        return rows
    heads = {row.cells[0] for row in rows}
    lists = [row.cells[-1] for row in rows if not row.cells[-1].isalnum() and row.cells[-1] not in heads]
    separator = "[,;]" if any(re.search("[,;]", cell) for cell in lists) else " "

    def cut(cell: str) -> list[str]:
        return [name.strip(" '") for name in re.split(separator, cell.strip("[]"))]

    is_titled = any(map(_has_neighbours_title, rows[:3]))
    if not is_titled and not any(len(cut(cell)) > 1 and heads.issuperset(cut(cell)) for cell in lists):
        return rows
    return [Row(line, cells[:1] + (cut(cells[1]) if len(cells) > 1 else [])) for line, cells in rows]

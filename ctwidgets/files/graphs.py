"""Graphs from edge lists and adjacency matrices."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ctwidgets.files.tables import Row, label_in, number_in, read_table
from ctwidgets.networks.search import UNREACHABLE, breadth_first
from ctwidgets.networks.validation import shown

_ENDS = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("source", "destination"),
    ("sourcenode", "targetnode"),
    ("sourceid", "targetid"),
    ("fromnode", "tonode"),
    ("fromnodeid", "tonodeid"),
    ("regulator", "target"),
    ("nodea", "nodeb"),
    ("nodeu", "nodev"),
]
# These could be names too, so they are a header only if they never come again.
_WEAK_ENDS = [("u", "v"), ("i", "j"), ("start", "end"), ("tail", "head"), ("parent", "child")]
_WEAK_ENDS += [(f"{word}1", f"{word}2") for word in ("node", "vertex", "id", "gene", "name")]


class Graph(NamedTuple):
    names: list[str] | None  # None for x1 … xn
    n: int
    edges: list[tuple[int, int]]
    directed: bool
    form: str  # what it was read as


def graph_in(text: str) -> Graph:
    arrows = "->" in text and not re.search(r"[,;\t]\s*\S", text)
    rows = read_table(re.sub("->", "\t", text) if arrows else text)
    if not rows:
        raise ValueError("Expected a network, but the file is empty.")
    says_directed = re.search(r"^ *[#%] *directed\b", text, re.IGNORECASE | re.MULTILINE) is not None
    return _matrix(rows) or _edge_list(rows, arrows or says_directed)


def _matrix(rows: list[Row]) -> Graph | None:
    """The rows as a square matrix, with or without names above and beside it."""
    width = len(rows[-1].cells)
    if any(_columns(row, ()) for row in rows[:20]):
        return None
    for labelled in (False, True):
        n = width - labelled
        body, above = rows[-n:], rows[:-n]
        if n < 1 or len(body) < n or any(len(row.cells) != width for row in body):
            continue
        values = [[number_in(cell) for cell in row.cells[labelled:]] for row in body]
        if any(None in row for row in values):
            continue
        beside = [label_in(row.cells[0]) for row in body] if labelled else None
        top = [label_in(cell) for cell in above[-1].cells[-n:]] if above else []
        named = len(top) == n and len(set(top)) == n and (beside is None or set(top) == set(beside))
        if any(_is_numeric(row) for row in above[: len(above) - named]):
            continue
        if n == 1 and above and _is_numeric(above[-1]):
            continue
        binary = all(value in (0, 1) for row in values for value in row)
        symmetric = values == [list(column) for column in zip(*values, strict=True)]
        if not (named and labelled):
            # A few short rows of numbers are more often edges, perhaps with weights.
            plausible = binary or n > 4 or (symmetric and n > 2)
            if (
                not plausible
                or (labelled and (n < 3 or len(set(beside or ())) < n))
                or (n == 2 and not symmetric)
            ):
                continue
            if named and _is_numeric(above[-1]) and top not in ([*map(str, range(s, n + s))] for s in (0, 1)):
                continue
        names = beside or (top if named else None)
        place = {name: i for i, name in enumerate(names or ())}
        columns = [place[name] for name in top] if named else range(n)
        edges = [
            (u, v) for u, row in enumerate(values) for v, value in zip(columns, row, strict=True) if value
        ]
        return Graph(names, n, edges, True, "an adjacency matrix")
    _refuse_broken_matrix(rows)
    return None


def _refuse_broken_matrix(rows: list[Row]) -> None:
    """Rows of 0s and 1s are no edge list, so say what keeps them from being a matrix."""
    bits = [row for row in rows if len(row.cells) > 2 and all(number_in(c) in (0, 1) for c in row.cells[1:])]
    wide = [row for row in bits if len(row.cells) > 3 or number_in(row.cells[0]) in (0, 1)]
    if len(wide) < 2 or 2 * len(wide) <= len(rows) or any(_columns(row, ()) for row in rows[:20]):
        return
    labelled = number_in(wide[-1].cells[0]) not in (0, 1)
    body = rows[rows.index(wide[0]) :]
    for line, cells in body:
        if len(cells) - labelled != len(body):
            raise ValueError(
                f"Line {line}: an adjacency matrix of {len(body):,} rows needs {len(body):,} "
                "entries in each, "
                f"but this row has {len(cells) - labelled:,}."
            )
        for cell in (cell for cell in cells[labelled:] if number_in(cell) is None):
            raise ValueError(f"Line {line}: expected 0 or 1 in an adjacency matrix, but found {shown(cell)}.")
    raise ValueError(f"Line {wide[0].line}: the names above this adjacency matrix are not those beside it.")


def _edge_list(rows: list[Row], directed: bool) -> Graph:
    later = {cell for row in rows[1:] for cell in row.cells[:2]}
    source, target, kind = 0, 1, None
    for i, row in enumerate(rows[:20]):
        if columns := _columns(
            row, _WEAK_ENDS if later.isdisjoint(row.cells) or (i and _once(row, rows)) else ()
        ):
            (source, target, kind), rows = columns, rows[i + 1 :]
            break
    else:
        rows = _without_title(rows)
    if not rows:
        raise ValueError("Expected one edge on each line, such as a,b, but the file has none.")

    index: dict[str, int] = {}
    edges = []
    kinds = [row.cells[kind].lower() if kind is not None and kind < len(row.cells) else "" for row in rows]
    directed = directed or "directed" in kinds
    for (line, cells), said in zip(rows, kinds, strict=True):
        ends = [label_in(cells[i]) if i < len(cells) else "" for i in (source, target)]
        if not all(ends) or "\n" in "".join(ends):
            raise ValueError(
                f"Line {line}: expected the two ends of an edge, but found {shown(' '.join(cells))}."
            )
        u, v = (index.setdefault(name, len(index)) for name in ends)
        edges += [(u, v), (v, u)] if said == "undirected" else [(u, v)]
    names = list(index)
    if all(re.fullmatch("x?[0-9]{1,9}", name) for name in names):  # then a start is written in numeric order
        names.sort(key=lambda name: int(name.lstrip("x")))
        place = {index[name]: i for i, name in enumerate(names)}
        edges = [(place[u], place[v]) for u, v in edges]
    return Graph(names, len(names), edges, directed, "an edge list")


def _columns(row: Row, weak: Sequence[tuple[str, str]]) -> tuple[int, int, int | None] | None:
    """If `row` is the header of an edge list: the columns of the source, the target and Gephi's type."""
    words = [re.sub(r"[\W_]", "", cell.lower()) for cell in row.cells[:50]]
    for source, target in (*_ENDS, *weak):
        if source in words and target in words:
            return words.index(source), words.index(target), words.index("type") if "type" in words else None
    return None


def _once(row: Row, rows: list[Row]) -> bool:
    return not any(other is not row and set(other.cells[:2]) & set(row.cells) for other in rows)


def _without_title(rows: list[Row]) -> list[Row]:
    """Drop what stands above the edges: a title, or a header in words of the author's own."""
    for _ in range(20):
        if len(rows) < 2:
            break
        first, rest = rows[0], rows[1:]
        if len([cell for cell in first.cells if cell]) > 1:
            if not _once(first, rows):
                break
            last = rest[-1].cells
            words_over_numbers = any(
                number_in(cell) is None
                and all(
                    number_in(row.cells[i]) is not None for row in rest[3:] or rest[-1:] if i < len(row.cells)
                )
                for i, cell in enumerate(first.cells[: len(last)])
            )
            if not words_over_numbers and len(first.cells) <= max(len(row.cells) for row in rest[-3:]):
                if len(rest) > 1 and not _is_numeric(first) and _is_connected(rest):
                    raise ValueError(
                        f"Line {first.line}: {shown(', '.join(first.cells))} could be a header, "
                        "or an edge apart "
                        "from all others. Make the header source,target, or put that header above the edge."
                    )
                break
        elif any(first.cells[-1] in row.cells[:2] for row in rest):
            break
        rows = rest
    return rows


def _is_numeric(row: Row) -> bool:
    return len(row.cells) > 1 and all(number_in(cell) is not None for cell in row.cells)


def _is_connected(rows: list[Row]) -> bool:
    index = {name: i for i, name in enumerate({cell: 0 for row in rows for cell in row.cells[:2]})}
    neighbours: list[list[int]] = [[] for _ in index]
    for u, v in ([index[cell] for cell in row.cells[:2]] for row in rows if len(row.cells) > 1):
        neighbours[u].append(v)
        neighbours[v].append(u)
    return bool(breadth_first(neighbours, 0).max() < UNREACHABLE)

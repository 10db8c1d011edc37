"""A graph as a table with one edge in each row."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.graph import Graph, read_as_sum_network
from ctwidgets.formats.notations import without_arrows, without_brackets
from ctwidgets.formats.tables import Row, is_counting, label_in, number_in, read_table
from ctwidgets.networks.search import UNREACHABLE, distances_from
from ctwidgets.networks.validation import brief_repr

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


@lru_cache(maxsize=1)
def read_graph_table(source: Source) -> tuple[list[Row], bool]:
    """The rows of an edge list or a matrix, and whether its edges were written as arrows."""
    text, arrows = without_arrows(without_brackets(source.text))
    return read_table(re.sub(r"""[ \t,;]\{['"}].*""", "", text)), arrows


def has_edge_header(rows: list[Row]) -> bool:
    return any(_columns(row, ()) for row in rows[:20])


def _read(source: Source) -> Reading:
    rows, arrows = read_graph_table(source)
    if not rows:
        raise ValueError("Expected a network, but the file is empty.")
    says_directed = re.search(r"^ *[#%] *directed\b", source.text, re.IGNORECASE | re.MULTILINE) is not None
    if not has_edge_header(rows):
        rows = _as_pairs(rows)
    return read_as_sum_network(_edge_list(rows, arrows or says_directed), source)


EDGE_LIST = Format(
    "an edge list",
    (".csv", ".tsv", ".edges", ".edgelist"),
    lambda source: True,
    _read,
    keys=("edgelist", "edges"),
)


def _as_pairs(rows: list[Row]) -> list[Row]:
    """Put the two ends first, where something else stands before or between them."""
    header, body = rows[0].cells, rows[1:]
    if body and len(header) > 2 and not header[0] and is_counting([row.cells[0] for row in body]):
        return [Row(0, ["source", "target"]), *(Row(line, cells[1:]) for line, cells in body)]  # R and pandas
    triples = [row.cells for row in rows if len(row.cells) > 2]
    if 2 * len(triples) <= len(rows):
        return rows
    firsts, middles, lasts = ({cells[i] for cells in triples} for i in range(3))
    if middles <= {"→", "--", "-"}:  # a -> b -> c is two edges
        chains = ((line, pairwise(cells[::2]) if len(cells) > 2 else [cells]) for line, cells in rows)
        return [Row(line, list(pair)) for line, pairs in chains for pair in pairs]
    # Cytoscape's SIF has the kind of an edge in the middle, and then any number of targets.
    is_weighted = all(number_in(cell) is not None for cell in lasts | middles)
    if len(middles) < 5 and middles.isdisjoint(firsts | lasts) and firsts & lasts and not is_weighted:
        return [Row(line, [cells[0], end]) for line, cells in rows for end in cells[2:] or cells[:1]]
    return rows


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
                f"Line {line}: expected the two ends of an edge, but found {brief_repr(' '.join(cells))}."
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
                        f"Line {first.line}: {brief_repr(', '.join(first.cells))} could be a header, "
                        "or an edge "
                        "apart from all others. Make the header source,target, or put that "
                        "header above the edge."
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
    return bool(distances_from(neighbours, 0).max() < UNREACHABLE)

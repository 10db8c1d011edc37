"""A graph as a table with one edge in each row."""

import re
from collections import Counter

from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.graph_tables.edge_header import Columns, find_columns, named_ends
from ctwidgets.formats.graph_tables.edge_sizes import without_sizes
from ctwidgets.formats.graph_tables.graph_table import (
    are_names,
    are_numbers,
    cell_at,
    fit_of_graph,
    has_expressions,
    is_formula,
    is_mostly_title,
    scan_graph,
)
from ctwidgets.formats.graph_tables.named_edges import NamedEdges
from ctwidgets.formats.graph_tables.notations import Notation
from ctwidgets.formats.layout import describe_skipped, header_words, name_lines, quote_row
from ctwidgets.formats.tables import Row
from ctwidgets.networks.search import UNREACHABLE, distances_from
from ctwidgets.phrases import brief_repr

_FORM = "an edge list"
_OWN_ENDINGS = (".edges", ".edgelist", ".ncol")
_COLLECTION = re.compile(r"% ?(a?sym|bip)\b|# (?:Und|D)irected graph")  # KONECT and SNAP


def _recognise(source: Source) -> Fit:
    return fit_of_graph(source, _fit, unreadable=Fit.POSSIBLE)  # so that reading names the line


def _fit(source: Source, notation: Notation) -> Fit:
    columns = find_columns(notation.table)
    rows = columns.layout.rows
    pairs = [pair for pair in (_ends(row, columns) for row in rows) if all(pair)]
    if _is_other_table(columns) or is_mostly_title(columns.layout):
        return Fit.NO
    if columns.is_named:
        return Fit.NO if has_expressions({cell for pair in pairs for cell in pair}) else Fit.LIKELY
    if notation.kind == "colons" or 2 * len(pairs) < len(rows) or not pairs or not are_names(pairs):
        return Fit.NO
    if source.ending in _OWN_ENDINGS or _collection(notation) or "<->" in source.text:
        return Fit.LIKELY
    if notation.kind != "cells":
        return Fit.POSSIBLE
    extras = [row.cells[columns.target + 1 :] for row in rows]
    is_graph = _has_plain_extras(notation, pairs, extras) and _is_linked(source, pairs)
    return Fit.POSSIBLE if is_graph else Fit.NO


def _is_other_table(columns: Columns) -> bool:
    """A run has steps in its first column, a matrix has its header again, and rules have operators."""
    header, rows = columns.layout.header, columns.layout.rows
    if header is None:
        is_start = len(rows) == 1 and len(rows[0].cells) > 2 and set(rows[0].cells) <= {"0", "1"}
        return is_start or any(is_formula(row.cells[:3]) for row in rows)
    if not columns.is_named:
        return header_words(header)[0] in ("step", "time", "t", "date", "year")
    return len(rows) > 1 and [row.cells[0] for row in rows] == header.cells[1:]


def _has_plain_extras(notation: Notation, pairs: list[tuple[str, str]], extras: list[list[str]]) -> bool:
    """Whether what follows the two ends is weights or labels, and not the rest of a sentence or a log."""
    worded = [cells for cells in extras if cells and not are_numbers(list(filter(None, cells)))]
    if not worded:
        is_numeric = are_numbers({cell for pair in pairs for cell in pair})
        return not is_numeric or all(len(cells) < 3 for cells in extras) or _has_chain(pairs)
    if all(len(cells) == 1 for cells in extras):
        has_few_labels = 2 * len({cells[0] for cells in extras}) <= len(extras)
        if has_few_labels or _are_codes({name for pair in pairs for name in pair}):
            return True
    if notation.table.delimiter != " ":
        return _has_chain(pairs) or 2 * min(len(set(ends)) for ends in zip(*pairs, strict=True)) <= len(pairs)
    long = sum(len(cells) > 2 for cells in worded)
    return 3 * long <= len(extras) and (_has_chain(pairs) or 2 * len(worded) < len(extras))


def _are_codes(names: set[str]) -> bool:
    """Such as a, 12 or gene7, of which no sentence is made."""
    return all(re.fullmatch(r"\w\w?|\w*[0-9]", name) for name in names)


def _has_chain(pairs: list[tuple[str, str]]) -> bool:
    return not {source for source, _ in pairs}.isdisjoint(target for _, target in pairs)


def _is_linked(source: Source, pairs: list[tuple[str, str]]) -> bool:
    """Names come again in a graph. Pairs in which none does must at least look like labels."""
    sources, targets = {source for source, _ in pairs}, {target for _, target in pairs}
    if len(sources) == len(pairs) and are_numbers(targets) and not are_numbers(sources):
        return _has_chain(pairs)  # else it is a value for each name
    names = sources | targets
    if len(names) < 2 * len(pairs):
        return _has_chain(pairs) or not all(re.search(r"\.[0-9]*[1-9]", name) for name in targets)
    if _are_codes(names):
        return True
    is_table = source.ending in (".csv", ".tsv") or " " not in source.text
    return is_table and all(re.fullmatch(r"[\w-]++(?: [\w-]++)?", name) for name in names)


def _read(source: Source) -> Reading:
    notation = scan_graph(source)
    columns = find_columns(notation.table)
    layout = columns.layout if _collection(notation) else without_sizes(columns.layout)
    if not layout.rows:
        raise ValueError(f"Line {notation.table.rows[-1].line}: expected edges such as a,b below the header.")
    rows, repeated = _without_repeated_header(layout.rows, columns)
    kind = _column_of_direction(columns, rows)
    kinds = [cell_at(row, kind).lower() if kind is not None else "" for row in rows]
    graph = NamedEdges(source, notation, layout, has_arcs="directed" in kinds)
    is_bipartite = _collection(notation) == "bip"
    for row, said in zip(rows, kinds, strict=True):
        u, v = _checked_ends(row, columns)
        if is_bipartite:
            u, v = f"L{u}", f"R{v}"
        graph.add_edge(row.line, u, v, is_two_way=said in ("undirected", "mutual"))
    if is_bipartite:
        graph.notes.append(
            "The two sides are numbered apart, so their nodes are named L1, L2 … and R1, R2 …."
        )
    if repeated:
        graph.notes.append(describe_skipped(repeated, "the header again"))
    if notation.kind == "cells":
        graph.warnings += _check_header(rows, columns) + _check_strangers(rows, columns)
    _tell_of_other_columns(graph, rows, columns, kind)
    return graph.as_reading(_FORM)


EDGE_LIST = Format(_FORM, (".csv", ".tsv", *_OWN_ENDINGS), _recognise, _read, keys=("edgelist", "edges"))


def _collection(notation: Notation) -> str:
    """What the first comments of a file from KONECT or SNAP call its graph."""
    for _, comment in notation.table.comments[:3]:
        found = _COLLECTION.match(comment)
        if found:
            return found[1] or found[0]
    return ""


def _ends(row: Row, columns: Columns) -> tuple[str, str]:
    return cell_at(row, columns.source), cell_at(row, columns.target)


def _checked_ends(row: Row, columns: Columns) -> tuple[str, str]:
    u, v = _ends(row, columns)
    if not u or not v or "\n" in u + v:
        is_lone = len(row.cells) == 1 and row.cells[0].isalnum()
        advice = " A node with no edge needs an adjacency list (format adjlist)." if is_lone else ""
        raise ValueError(
            f"Line {row.line}: expected the two ends of an edge, but found {quote_row(row)}.{advice}"
        )
    if any(end.startswith("#") and re.fullmatch(r"#(?:N/A|[A-Z/0]+[!?])", end) for end in (u, v)):
        raise ValueError(
            f"Line {row.line}: expected two names, but found a spreadsheet’s error, {quote_row(row)}."
        )
    return u, v


def _without_repeated_header(rows: list[Row], columns: Columns) -> tuple[list[Row], list[int]]:
    """Files that were joined repeat their header. It is an edge if other rows name the same nodes."""
    header = columns.layout.header
    if header is None:
        return rows, []
    others = [row for row in rows if row.cells != header.cells]
    if not others or not _names(others, columns).isdisjoint(_ends(header, columns)):
        return rows, []
    return others, [row.line for row in rows if row.cells == header.cells]


def _names(rows: list[Row], columns: Columns) -> set[str]:
    return {name for row in rows for name in _ends(row, columns)}


def _column_of_direction(columns: Columns, rows: list[Row]) -> int | None:
    """Gephi's column Type."""
    words = header_words(columns.layout.header) if columns.layout.header else []
    if "type" not in words:
        return None
    at = words.index("type") + columns.shift
    return at if any(cell_at(row, at).lower() in ("directed", "undirected") for row in rows) else None


def _check_header(rows: list[Row], columns: Columns) -> list[str]:
    header = columns.layout.header
    if header is None or not columns.is_named:
        return []
    if columns.shift:
        is_numeric = are_numbers(_names(rows, columns))
        doubt = f"Line {header.line} has one cell too few, so the first column is read as R’s row names."
        return [doubt] if is_numeric else []
    if not _names(rows, columns).issuperset(_ends(header, columns)):
        return []
    return [f"Line {header.line} is read as the header, though its words are also names of nodes."]


def _check_strangers(rows: list[Row], columns: Columns) -> list[str]:
    """Refuse or warn of a row that shares no name with the rest, and may be a header or a remark."""
    counts = Counter(name for row in rows for name in set(_ends(row, columns)))
    strangers = [row for row in rows if all(counts[name] == 1 for name in _ends(row, columns))]
    if not strangers or 2 * len(strangers) >= len(rows):
        return []
    lines = {row.line for row in strangers}
    shapes = {_shape(row, columns) for row in rows if row.line not in lines}
    for row in strangers:
        if _shape(row, columns) not in shapes or named_ends(row):
            doubt = f"Line {row.line}: {quote_row(row)} is unlike the edges, and shares no name with them."
            if columns.is_named and not row.cells[0].lower().startswith(("total", "sum")):
                return [f"{doubt} It is read as an edge."]
            raise ValueError(f"{doubt} Remove it or, if it is an edge, begin the file with source,target.")
    first = rows[0]
    has_weight = any(are_numbers([cell]) for cell in first.cells[2:])
    if columns.layout.header is not None or first.line not in lines or has_weight:
        return []
    doubt = f"Line {first.line}: {quote_row(first)} could be a header, or an edge apart from all others."
    if are_numbers(first.cells[:2]):
        return [f"{doubt} It is read as an edge."] if first.cells[:2] == ["0", "1"] else []
    if _is_connected([_ends(row, columns) for row in rows[1:]]):
        raise ValueError(f"{doubt} Make the header source,target, or put that header above the edge.")
    return [f"{doubt} It is read as an edge."]


def _shape(row: Row, columns: Columns) -> tuple[bool, bool, bool]:
    """Which ends are numbers, and whether words follow where no header names a column."""
    u, v = _ends(row, columns)
    has_words = columns.layout.header is None and not are_numbers(row.cells[columns.target + 1 :])
    return u.isdecimal(), v.isdecimal(), has_words


def _is_connected(pairs: list[tuple[str, str]]) -> bool:
    index = {name: i for i, name in enumerate({name for pair in pairs for name in pair})}
    neighbours: list[list[int]] = [[] for _ in index]
    for u, v in pairs:
        neighbours[index[u]].append(index[v])
        neighbours[index[v]].append(index[u])
    return bool(distances_from(neighbours, 0).max() < UNREACHABLE)


def _tell_of_other_columns(graph: NamedEdges, rows: list[Row], columns: Columns, kind: int | None) -> None:
    used = {columns.source, columns.target, kind}
    if min(columns.source, columns.target) > 0 and all(row.cells[0].isdecimal() for row in rows):
        graph.notes.append("Ignored column 1, which numbers the rows.")
        used.add(0)
    ignored = sorted({i for row in rows for i, cell in enumerate(row.cells) if cell} - used)
    if not ignored:
        return
    header = columns.layout.header
    titles = [""] * columns.shift + header.cells if header else []
    words = [brief_repr(titles[i]) if i < len(titles) and titles[i] else str(i + 1) for i in ignored[:4]]
    graph.notes.append(
        f"Ignored column{'s' * (len(words) > 1)} {', '.join(words)}{' …' * (len(ignored) > 4)}: only the two "
        "ends of an edge count, and not its weight or sign."
    )
    beyond = max(len(titles), columns.source + 1, columns.target + 1)
    worded = [row for row in rows if any(map(_is_word, row.cells[beyond:]))]
    if worded and not _are_labels(rows, columns, beyond):
        graph.warnings.append(
            f"Words follow the first two names on {name_lines([row.line for row in worded])}. If they are "
            "more neighbours, read the file as an adjacency list (format adjlist). If a name has spaces, put "
            "it in double quotes."
        )


def _is_word(cell: str) -> bool:
    return bool(cell) and cell[0] not in "{[(" and not are_numbers([cell])


def _are_labels(rows: list[Row], columns: Columns, beyond: int) -> bool:
    """Labels fill their columns and name no node, in rows that cannot be one for each node."""
    is_full = len({len(row.cells) for row in rows}) == 1
    has_repeats = len({row.cells[0] for row in rows}) < len(rows)
    extras = {cell for row in rows for cell in row.cells[beyond:] if _is_word(cell)}
    return is_full and has_repeats and extras.isdisjoint(_names(rows, columns))

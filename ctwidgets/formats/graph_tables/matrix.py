"""A graph as a square table of numbers, with or without names above and beside it."""

from collections import Counter
from typing import NamedTuple

from ctwidgets.checks import check_names, prefix_errors
from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.graph import Graph, read_as_sum_network
from ctwidgets.formats.graph_tables.edge_header import named_ends
from ctwidgets.formats.graph_tables.graph_table import are_numbers, cell_at, fit_of_graph, scan_graph
from ctwidgets.formats.graph_tables.notations import Notation
from ctwidgets.formats.layout import MAX_TITLE_ROWS, layout_at
from ctwidgets.formats.tables import Row, is_counting, number_in
from ctwidgets.phrases import brief_repr, count_noun

_FORM = "an adjacency matrix"
_TITLE_WORDS = {"of", "the", "for", "with", "adjacency", "matrix", "graph", "network"}
_MARKS = {"": "0", "x": "1", "X": "1"}


class _Square(NamedTuple):
    """A matrix in the last rows of a table."""

    names: list[str] | None
    entries: list[dict[int, float]]  # for each row, those that are not 0
    has_header: bool
    ignored: list[str]  # the titles or numbers of other columns


def _fit(source: Source, notation: Notation) -> Fit:
    rows = notation.table.rows
    if notation.kind not in ("cells", "brackets"):
        return Fit.NO
    if _find_names(rows) is not None:
        return Fit.LIKELY
    if any(map(named_ends, rows[:MAX_TITLE_ROWS])):
        return Fit.NO
    square = _find_square(rows)
    if square is None:
        return Fit.LIKELY if _has_rows_of_bits(rows) else Fit.NO
    return _fit_of_numbers(square)


def _fit_of_numbers(square: _Square) -> Fit:
    """A few short rows of numbers may also be edges, perhaps with weights."""
    entries, n = square.entries, len(square.entries)
    is_binary = all(value in (-1, 1) for row in entries for value in row.values())
    is_symmetric = all(
        entries[v].get(u) == value for u, row in enumerate(entries) for v, value in row.items()
    )
    is_hollow = all(u not in row for u, row in enumerate(entries))
    if n <= 2:
        return Fit(is_binary + (is_binary and is_symmetric))
    if is_binary or (is_hollow and (is_symmetric or n > 4)):
        return Fit.LIKELY
    has_zeros = sum(map(len, entries)) < n * (n - 1)
    if has_zeros and (is_symmetric or n > 4):
        return Fit.LIKELY
    return Fit.POSSIBLE if is_hollow or is_symmetric or n > 4 else Fit.NO


def _read(source: Source) -> Reading:
    notation = scan_graph(source)
    rows = notation.table.rows
    found = _find_names(rows)
    square = _find_square(rows) if found is None else _read_named(*found)
    if square is None:
        raise _why_not_square(rows)
    n = len(square.entries)
    layout = layout_at(notation.table, len(rows) - n - square.has_header, square.has_header)
    if square.names is not None:
        with prefix_errors(f"Line {(layout.header or layout.rows[0]).line}: "):
            check_names(square.names)
    edges = [(u, v) for u, row in enumerate(square.entries) for v in row]
    notes = (*layout.notes, *notation.notes, *_describe_entries(square))
    warnings = layout.warnings
    if square.ignored:
        listed = ", ".join(square.ignored[:4]) + " …" * (len(square.ignored) > 4)
        warnings += (f"Ignored {count_noun(len(square.ignored), 'column')} with no row to match: {listed}.",)
    return read_as_sum_network(Graph(square.names, n, edges, True, _FORM, None, notes, warnings), source)


MATRIX = Format(
    _FORM,
    (".csv", ".tsv"),
    lambda source: fit_of_graph(source, _fit),
    _read,
    keys=("matrix", "adjacencymatrix"),
)


def _describe_entries(square: _Square) -> list[str]:
    weights = sum(value != 1 for row in square.entries for value in row.values())
    loops = sum(u in row for u, row in enumerate(square.entries))
    notes = []
    if weights:
        notes.append(f"Ignored {count_noun(weights, 'weight')}: every entry but 0 counts as 1.")
    if loops:
        notes.append(f"Skipped {count_noun(loops, 'loop')}, since every automaton reads itself already.")
    return notes


def _find_names(rows: list[Row]) -> tuple[list[str], int, list[Row]] | None:
    """If the same names stand above and beside: the header, the column of names and the rows below."""
    for i, header in enumerate(rows[:-1][: MAX_TITLE_ROWS + 1]):
        if i and _has_numbers(rows[i - 1]):  # no title
            return None
        titles = [*header.cells]
        height = len(rows) - i - 1
        if height > len(titles) + 1 or (
            titles[1:] in (["0", "1"], ["0", "1", "2"]) and height >= len(titles)
        ):
            continue  # the latter is pandas' header of an edge list
        body = rows[i + 1 :]
        if len(titles) == height == len(body[0].cells) - 1:  # R leaves the corner out
            titles.insert(height if body[0].cells[0] not in titles and body[0].cells[-1] in titles else 0, "")
        for at in dict.fromkeys([0, titles.index("") if "" in titles else 0, len(titles) - 1]):
            if _are_names_at(at, titles, body):
                return titles, at, body
    return None


def _are_names_at(at: int, titles: list[str], body: list[Row]) -> bool:
    names = [cell_at(row, at) for row in body]
    columns = {title: i for i, title in enumerate(titles) if i != at and title}
    known = [name for name in names if name in columns]
    if number_in(titles[at]) is not None or 2 * len(set(known)) <= len(names):
        return False
    if len(set(names)) < len(names) and are_numbers(names):
        return False
    if titles[at] in names or len(known) < 2 - (not titles[at]):
        return False
    entries = [cell for row in body[:20] for i, cell in enumerate(row.cells) if cell and i != at]
    if not entries:
        return not titles[at]
    return 2 * sum(number_in(_MARKS.get(cell, cell)) is not None for cell in entries) >= len(entries)


def _read_named(titles: list[str], at: int, body: list[Row]) -> _Square:
    """Here an empty cell is a 0, and an x is a 1."""
    index: dict[str, int] = {}
    title_counts = Counter(title for i, title in enumerate(titles) if i != at and title)
    for row in body:
        name = cell_at(row, at)
        if name not in title_counts:
            raise ValueError(f"Line {row.line}: the matrix has a row {brief_repr(name)}, but no such column.")
        if name in index or title_counts[name] > 1:
            raise ValueError(f"Line {row.line}: the matrix has two rows or columns named {brief_repr(name)}.")
        index[name] = len(index)
    node_at = {i: index[title] for i, title in enumerate(titles) if title in index and i != at}
    entries, others = [], set()
    for row in body:
        values = {node_at[i]: _entry(row, _MARKS.get(c, c)) for i, c in enumerate(row.cells) if i in node_at}
        entries.append({v: value for v, value in values.items() if value})
        others |= {i for i, cell in enumerate(row.cells) if cell and i not in node_at and i != at}
    for i in sorted(others):
        if i < len(titles) and titles[i] and all(cell_at(row, i) in ("0", "1", "-1") for row in body):
            raise ValueError(
                f"Line {body[-1].line}: the matrix ends with no row for its column {brief_repr(titles[i])}."
            )
    ignored = [brief_repr(titles[i]) if i < len(titles) and titles[i] else str(i + 1) for i in sorted(others)]
    return _Square(list(index), entries, True, ignored)


def _find_square(rows: list[Row]) -> _Square | None:
    """A matrix with names above it, beside it, or nowhere. Columns of words on its right are left out."""
    last = rows[-1].cells
    width = max((i + 1 for i, cell in enumerate(last) if number_in(cell) is not None), default=0)
    if len(rows) > width + MAX_TITLE_ROWS + 1:
        return None
    beyond = [(i, cell) for row in rows[-width:] for i, cell in enumerate(row.cells) if i >= width and cell]
    if beyond and (width < 3 or any(number_in(cell) is not None for _, cell in beyond)):
        return None
    if beyond:
        rows = [Row(line, cells[:width]) for line, cells in rows]
    square = _square(rows, width, labelled=False) or _square(rows, width - 1, labelled=True)
    return square and square._replace(ignored=[str(i + 1) for i in sorted({i for i, _ in beyond})])


def _square(rows: list[Row], n: int, labelled: bool) -> _Square | None:
    body, above = rows[-n:], rows[:-n]
    if n < 1 + 2 * labelled or len(body) < n or any(len(row.cells) != n + labelled for row in body):
        return None
    if n == 1 and any(number_in(row.cells[0]) is not None for row in above):
        return None
    values = [[number_in(cell) for cell in row.cells[labelled:]] for row in body]
    if any(None in row for row in values):
        return None
    top = above[-1].cells if above and not labelled else []
    is_title = not _TITLE_WORDS.isdisjoint(cell.lower() for cell in top)
    has_header = (
        len(set(top)) == len(top) == n and not is_title and (is_counting(top) or not _has_numbers(above[-1]))
    )
    if any(map(_has_numbers, above[: len(above) - has_header])):
        return None
    names = top if has_header else None
    if labelled:
        names = [row.cells[0] for row in body]
    if names is not None and len(set(names)) < n:
        return None
    return _Square(
        names, [{v: value for v, value in enumerate(row) if value} for row in values], has_header, []
    )


def _has_rows_of_bits(rows: list[Row]) -> bool:
    """Such rows are no edge list, so they are a matrix with a fault."""
    bits = [row for row in rows if len(row.cells) > 2 and all(number_in(c) in (0, 1) for c in row.cells[1:])]
    wide = [row for row in bits if len(row.cells) > 3 or number_in(row.cells[0]) in (0, 1)]
    return len(wide) > 1 and 2 * len(wide) > len(rows)


def _why_not_square(rows: list[Row]) -> ValueError:
    body = rows[next((i for i, row in enumerate(rows) if _has_numbers(row)), 0) :]
    labelled = 2 * sum(number_in(row.cells[0]) is None for row in body) > len(body)
    for row in body:
        if len(row.cells) - labelled != len(body):
            return ValueError(
                f"Line {row.line}: an adjacency matrix of {count_noun(len(body), 'row')} needs "
                f"{count_noun(len(body), 'entry', 'entries')} in each, but this row has "
                f"{len(row.cells) - labelled:,}."
            )
        for cell in row.cells[labelled:]:
            _entry(row, cell)
    return ValueError(f"Line {body[0].line}: each row of an adjacency matrix needs a name of its own.")


def _entry(row: Row, cell: str) -> float:
    number = number_in(cell)
    if number is None:
        raise ValueError(
            f"Line {row.line}: expected 0 or 1 in an adjacency matrix, but found {brief_repr(cell)}."
        )
    return number


def _has_numbers(row: Row) -> bool:
    return len(row.cells) > 1 and 2 * sum(number_in(cell) is not None for cell in row.cells) > len(row.cells)

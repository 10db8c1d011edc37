"""Graphs from adjacency matrices."""

from collections.abc import Sequence
from functools import lru_cache

from ctwidgets.formats.edge_list import has_edge_header, read_graph_table
from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.graph import Graph, read_as_sum_network
from ctwidgets.formats.tables import Row, label_in, number_in
from ctwidgets.networks.validation import brief_repr

_FORM = "an adjacency matrix"
_MARKS = {"": "0", "x": "1", "X": "1"}


def _read(source: Source) -> Reading:
    graph = _find_matrix(source)
    assert graph is not None
    return read_as_sum_network(graph, source)


def _recognise(source: Source) -> Fit:
    from ctwidgets.formats.bnet import BNET

    return Fit.LIKELY if not BNET.recognise(source) and _find_matrix(source) is not None else Fit.NO


MATRIX = Format(_FORM, (".csv", ".tsv"), _recognise, _read, keys=("matrix", "adjacencymatrix"))


@lru_cache(maxsize=1)
def _find_matrix(source: Source) -> Graph | None:
    """The file's rows as a square matrix, or None if they are more likely a list of edges."""
    rows, _ = read_graph_table(source)
    if not rows or has_edge_header(rows):
        return None
    for i in range(min(20, len(rows) - 1)):
        if graph := _with_names(rows[i], rows[i + 1 :]):
            return graph
    rows = _without_remarks(rows)
    graph = _square(rows, labelled=False) or _square(rows, labelled=True)
    if graph is None:
        _refuse_if_bits(rows)
    return graph


def _with_names(header: Row, body: list[Row]) -> Graph | None:
    """A matrix with the same names above and beside it. Here an empty cell is a 0, and an x is a 1."""
    titles = [label_in(cell) for cell in header.cells]
    if len(body) > len(titles) + 1:
        return None
    if len(titles) == len(body) == len(body[0].cells) - 1:  # R leaves the corner out
        titles.insert(0, "")
    for at in dict.fromkeys([0, titles.index("") if "" in titles else 0, len(titles) - 1]):
        names = [label_in(_cell(row, at)) for row in body]
        columns = {title: i for i, title in enumerate(titles) if i != at and title}
        known = [name for name in names if name in columns]
        if number_in(titles[at]) is not None or len(set(names)) < len(names) or 2 * len(known) <= len(names):
            continue
        if titles[at] in names or len(known) < 2 - (not titles[at]):
            continue
        entries = [_cell(row, columns[name]) for row in body[:3] for name in known]
        if 2 * sum(number_in(_MARKS.get(cell, cell)) is not None for cell in entries) <= len(entries):
            continue
        for row, name in zip(body, names, strict=True):
            if name not in columns:
                raise ValueError(
                    f"Line {row.line}: the matrix has a row {brief_repr(name)}, but no such column."
                )
        values = [
            [_entry(row, _MARKS.get(cell, cell)) for cell in (_cell(row, columns[name]) for name in names)]
            for row in body
        ]
        return _graph(names, values)
    return None


def _square(rows: list[Row], labelled: bool) -> Graph | None:
    """A matrix with names above it, beside it, or nowhere."""
    width = len(rows[-1].cells)
    n = width - labelled
    body, above = rows[-n:], rows[:-n]
    if n < 1 + 2 * labelled or len(body) < n or any(len(row.cells) != width for row in body):
        return None
    if len(above) > 20 or (n == 1 and any(number_in(row.cells[0]) is not None for row in above)):
        return None
    values = [[number_in(cell) for cell in row.cells[labelled:]] for row in body]
    if any(None in row for row in values):
        return None
    top = [label_in(cell) for cell in above[-1].cells[:n]] if above and not labelled else []
    is_numbered = any(top == [*map(str, range(first, first + n))] for first in (0, 1))
    has_header = len(set(top)) == n and (is_numbered or not _has_numbers(above[-1]))
    if any(map(_has_numbers, above[: len(above) - has_header])):
        return None
    # A few short rows of numbers are more often edges, perhaps with weights.
    binary = all(value in (-1, 0, 1) for row in values for value in row)
    symmetric = values == [list(column) for column in zip(*values, strict=True)]
    if not (binary and symmetric if n <= 2 else binary or symmetric or n > 4):
        return None
    names = [label_in(row.cells[0]) for row in body] if labelled else top if has_header else None
    return _graph(names, values) if names is None or len(set(names)) == n else None


def _graph(names: list[str] | None, values: Sequence[Sequence[float | None]]) -> Graph:
    edges = [(u, v) for u, row in enumerate(values) for v, value in enumerate(row) if value]
    return Graph(names, len(values), edges, True, _FORM)


def _without_remarks(rows: list[Row]) -> list[Row]:
    """Drop columns of words on the right of the numbers."""
    numbers = (
        max(i + 1 for row in rows for i, c in enumerate(["0", *row.cells]) if number_in(c) is not None) - 1
    )
    return [Row(line, cells[:numbers]) for line, cells in rows] if numbers > 2 else rows


def _refuse_if_bits(rows: list[Row]) -> None:
    """Rows of 0s and 1s are no edge list, so say what keeps them from being a matrix."""
    bits = [row for row in rows if len(row.cells) > 2 and all(number_in(c) in (0, 1) for c in row.cells[1:])]
    wide = [row for row in bits if len(row.cells) > 3 or number_in(row.cells[0]) in (0, 1)]
    if len(wide) < 2 or 2 * len(wide) <= len(rows):
        return
    labelled = number_in(wide[-1].cells[0]) not in (0, 1)
    body = rows[next(i for i, row in enumerate(rows) if _has_numbers(row)) :]
    for row in body:
        if len(row.cells) - labelled != len(body):
            raise ValueError(
                f"Line {row.line}: an adjacency matrix of {len(body):,} rows needs {len(body):,} entries in "
                f"each, but this row has {len(row.cells) - labelled:,}."
            )
        for cell in row.cells[labelled:]:
            _entry(row, cell)
    raise ValueError(f"Line {body[0].line}: each row of an adjacency matrix needs a name of its own.")


def _entry(row: Row, cell: str) -> float:
    if (number := number_in(cell)) is None:
        raise ValueError(
            f"Line {row.line}: expected 0 or 1 in an adjacency matrix, but found {brief_repr(cell)}."
        )
    return number


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _has_numbers(row: Row) -> bool:
    return len(row.cells) > 1 and 2 * sum(number_in(cell) is not None for cell in row.cells) > len(row.cells)

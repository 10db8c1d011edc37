"""Starts as digits, as a list, or as one row or column of a table."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from ctwidgets.formats.states import parse_state
from ctwidgets.formats.tables import Row, is_counting, label_in, number_in, scan_table
from ctwidgets.limits import MAX_K
from ctwidgets.phrases import brief_repr

_MISSING = re.compile(r"nan|n/?a|-?inf|null|none|\?|#.*", re.IGNORECASE)
_TITLES = ("state", "value", "start", "initial", "initial state")


class Labelled(NamedTuple):
    labels: list[str]  # none, or one for each value
    values: list[int]
    skipped: tuple[int, ...] = ()  # the lines that were taken for titles or headers


def read_values(text: str, names: Sequence[str]) -> Labelled:
    """`names` only help to tell which column has the labels."""
    listed = re.fullmatch(r"[^\[\]]*+\[([0-9.,;\s]++)\]\W*+(?:dtype.*+\s*+)?", text)
    if listed:
        return Labelled([], parse_state(f"[{listed[1]}]"))
    if re.fullmatch(r"\s*+[0-9]*+\s*+", text):  # longer, perhaps, than a cell may be
        return Labelled([], parse_state(text))
    rows = scan_table(
        re.sub(r"(?m)^([0-9]+),0+$", r"\1", text) if _is_column_with_decimal_commas(text) else text
    ).rows
    if not rows:
        return Labelled([], parse_state(""))
    header, body = _split_heading(rows)
    if header[:1] == ["step"] and len(header) == len(body[0].cells):  # a run, saved again by a spreadsheet
        return Labelled(header[1:], [value_in(body[0].line, cell) for cell in body[0].cells[1:]])
    labels, values = _row(body[0], header) if len(body) == 1 else _column(body, header, names)
    is_whole = len(labels) == len(values) or not set(labels).isdisjoint(names)
    return Labelled(labels if is_whole else [], values, tuple(row.line for row in rows[: -len(body)]))


def _split_heading(rows: list[Row]) -> tuple[list[str], list[Row]]:
    """The last row above the values, and the rows of values."""
    header: list[str] = []
    if rows[0].cells[0] == "step" and len(rows) > 1:  # a run whose names may be numbers
        header, rows = rows[0].cells, rows[1:]
    for _ in range(min(20, len(rows) - 1)):
        if not _is_heading(rows[0], rows[-1]) or _ends_heading(header, rows):
            break
        header, rows = rows[0].cells, rows[1:]
    is_two_rows = len(rows) == 2 and len(rows[0].cells) > 2 and header[:1] != ["step"]
    if is_two_rows and is_counting([cell for cell in rows[0].cells if cell]):
        header, rows = rows[0].cells, rows[1:]
    return header, rows


def _is_column_with_decimal_commas(text: str) -> bool:
    wholes = re.findall(r"(?m)^([0-9]+),0+$", text)
    return len(wholes) > 2 and not is_counting(wholes) and not re.search(r"(?m)^[0-9]+,0*[1-9]", text)


def _ends_heading(header: list[str], rows: list[Row]) -> bool:
    """After a header of several columns come values, even if the first is mistyped."""
    titled = any(cell.lower() in _TITLES for cell in header)
    return titled and len(header) == len(rows[-1].cells) > 1


def _is_heading(row: Row, last: Row) -> bool:
    """Whether `row` has words where the last row has its values."""
    numeric = [number_in(cell) is not None for cell in row.cells]
    if any(map(_MISSING.fullmatch, row.cells)):
        return False
    if not any(numeric):
        # One cell that is mostly digits is a mistyped value, and an error is better than a lost row.
        return not re.fullmatch(r"\d\S*", "".join(row.cells))
    return (
        not numeric[0]
        and [number_in(cell) is not None for cell in last.cells] != numeric
        and sum(numeric) < 2
    )


def _row(row: Row, header: list[str]) -> tuple[list[str], list[int]]:
    cells = row.cells
    numeric = [i for i, cell in enumerate(cells) if number_in(cell) is not None or cell.isdigit()]
    # A label may stand before the values, and a note after them; a slip of the finger is neither.
    is_word = re.fullmatch(r"[^\W\d][\w ]*[^\W\d]\d*:?", cells[0]) and not _MISSING.fullmatch(cells[0])
    first = int(len(cells) > 1 and (header[:1] == [""] or bool(is_word and 0 not in numeric)))
    last = len(cells)
    while last - 1 not in numeric and last <= len(header) and numeric and len(cells[last - 1]) > 1:
        last -= 1
    if last - first == 1 and re.fullmatch("[0-9]+", cells[first]):
        return [], parse_state(cells[first])
    if len(header) == last - first:  # R leaves the corner out
        header = [""] * first + header
    return [label_in(cell) for cell in header[first:last]], [
        value_in(row.line, cell) for cell in cells[first:last]
    ]


def _column(rows: list[Row], header: list[str], names: Sequence[str]) -> tuple[list[str], list[int]]:
    columns = list(zip_longest(*(row.cells for row in rows), fillvalue=""))
    numeric = [
        i for i, cells in enumerate(columns) if 2 * sum(number_in(c) is not None for c in cells) > len(rows)
    ]
    titled = [i for i, title in enumerate(header) if title.lower() in _TITLES and i < len(columns)]
    if len(numeric) > 1 and is_counting(columns[numeric[0]]) and (len(rows) > 2 or header):
        numeric = numeric[1:]
    if len(titled) == 1:
        numeric = titled
    if len(numeric) > 1:
        raise ValueError(
            f"Line {rows[0].line}: found {len(rows):,} rows and {len(numeric):,} columns of numbers, but a "
            "start is one row or one column. Keep one, or head its column with the word state."
        )
    at = numeric[0] if numeric else len(columns) - 1
    if len(columns) == 1 and len(columns[0][0]) > 5 and all(re.fullmatch("[0-9]+", c) for c in columns[0]):
        return [], parse_state("".join(columns[0]))  # digits side by side, wrapped over lines
    labels = _labels_beside(columns, at, names)
    if labels and labels[-1].lower() in ("total", "sum"):
        raise ValueError(
            f"Line {rows[-1].line}: this looks like a total, which is no part of a start. Remove it."
        )
    return labels, [value_in(row.line, cell) for row, cell in zip(rows, columns[at], strict=True)]


def _labels_beside(columns: list[tuple[str, ...]], at: int, names: Sequence[str]) -> list[str]:
    """The column that has most of the network's names. Failing that, one of words, or the first."""
    others = [[label_in(cell) for cell in cells] for i, cells in enumerate(columns) if i != at]
    known = set(names)

    def likelihood(cells: list[str]) -> tuple[int, bool]:
        are_names = len(set(cells)) == len(cells) and all(cell and number_in(cell) is None for cell in cells)
        return len(known.intersection(cells)), are_names

    best = max(others, key=likelihood, default=[])
    if any(likelihood(best)) and (best in others[:at] or all(best)):
        return best
    return others[0] if at else []


def value_in(line: int, cell: str) -> int:
    number = number_in(cell)
    if number is None or not 0 <= number < MAX_K or number % 1:
        raise ValueError(f"Line {line}: expected a whole number from 0, but found {brief_repr(cell)}.")
    return int(number)

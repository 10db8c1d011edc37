"""A starting configuration from a file."""

import csv
import re
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray

from ctwidgets.formats.disk import PathLike, check_path, check_size, read_beginning
from ctwidgets.formats.encoding import decode_text, tidy_text
from ctwidgets.formats.states import parse_state
from ctwidgets.formats.tables import Row, is_counting, label_in, number_in, read_table, remove_guard
from ctwidgets.networks.validation import MAX_K, brief_repr, prefix_errors

_MISSING = re.compile(r"nan|n/?a|-?inf|null|none|\?|#.*", re.IGNORECASE)
_HEAD_OF_A_RUN = re.compile(
    rb"(?:\xef\xbb\xbf)?step,[^\r\n]*+\r\n0(?:,[0-9]++)++\r\n"
)  # as this package writes it
_TITLES = ("state", "value", "start", "initial", "initial state")


def read_state(path: PathLike) -> NDArray[np.int64]:
    """Read a starting configuration.

    Parameters
    ----------
    path : str or path-like
        A file with digits such as 10110, a list, or one row or column of a spreadsheet. A run that was
        saved as CSV gives its first row.

    Returns
    -------
    numpy.ndarray
        The values, in the file's order.

    Raises
    ------
    ValueError
        If the file cannot be read as one start. The message names the line.
    LimitError
        If the file is larger than 8 MiB, and is no saved run.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("start.txt").write_text("10110")
    >>> read_state("start.txt").tolist()
    [1, 0, 1, 1, 0]
    """
    return np.array(parse_start(read_start_file(path), check_path(path).name), np.int64)


def read_start_file(path: PathLike) -> bytes:
    """A saved run may be past the limit for a file, so only its names and its first row are kept."""
    data = read_beginning(path)
    head = _HEAD_OF_A_RUN.match(data)
    if head is not None:
        return head[0]
    check_size(check_path(path).name, len(data))
    return data


def parse_start(data: bytes, name: str, names: Sequence[str] = ()) -> list[int]:
    """Where the file labels its values with the network's `names`, they may come in any order."""
    with prefix_errors(f"{name}: "):
        labels, values = _start_of_run(data) or _labelled_values(decode_text(data))
    for fold in (str, _as_in_a_cell, str.casefold):
        by_name = dict(zip(map(fold, labels), values, strict=False))
        if len(labels) == len(by_name) == len(names) > 0 and set(by_name) == set(map(fold, names)):
            return [by_name[fold(each)] for each in names]
    # Labels of the file's own, such as row numbers, say nothing. Some of the network's names do.
    if len(labels) == len(names) and not is_counting(labels) and not set(labels).isdisjoint(names):
        absent = next(each for each in names if each not in labels)
        raise ValueError(f"{name}: The values are labelled with names, but none with {brief_repr(absent)}.")
    return values


def _start_of_run(data: bytes) -> tuple[list[str], list[int]] | None:
    """A saved run needs no guessing, whatever its names look like."""
    head = _HEAD_OF_A_RUN.match(data)
    if head is None:
        return None
    try:
        names, values = csv.reader(head[0].decode("utf-8-sig").split("\r\n")[:2])
    except (csv.Error, ValueError):
        return None
    if len(names) != len(values):
        return None
    return [remove_guard(name) for name in names[1:]], [_value(2, cell) for cell in values[1:]]


def _as_in_a_cell(name: str) -> str:
    return remove_guard(tidy_text(name).strip())


def _labelled_values(text: str) -> tuple[list[str], list[int]]:
    if listed := re.fullmatch(r"[^\[\]]*+\[([0-9.,;\s]++)\]\W*+(?:dtype.*+\s*+)?", text):
        return [], parse_state(f"[{listed[1]}]")
    if re.fullmatch(r"\s*[0-9]+\s*", text):  # longer, perhaps, than a cell may be
        return [], parse_state(text)
    rows = read_table(
        re.sub(r"(?m)^([0-9]+),0+$", r"\1", text) if _is_column_with_decimal_commas(text) else text
    )
    if not rows:
        return [], parse_state("")
    header: list[str] = []
    if rows[0].cells[0] == "step" and len(rows) > 1:  # a run whose names may be numbers
        header, rows = rows[0].cells, rows[1:]
    for _ in range(min(20, len(rows) - 1)):
        if not _is_heading(rows[0], rows[-1]) or _ends_heading(header, rows):
            break
        header, rows = rows[0].cells, rows[1:]
    if header[:1] == ["step"] and len(header) == len(rows[0].cells):  # a run, saved again by a spreadsheet
        return header[1:], [_value(rows[0].line, cell) for cell in rows[0].cells[1:]]
    if len(rows) == 2 and len(rows[0].cells) > 2 and is_counting([cell for cell in rows[0].cells if cell]):
        header, rows = rows[0].cells, rows[1:]
    if len(rows) == 1:
        return _row(rows[0], header)
    return _column(rows, header)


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
    return [label_in(cell) for cell in header[first:last]], [
        _value(row.line, cell) for cell in cells[first:last]
    ]


def _column(rows: list[Row], header: list[str]) -> tuple[list[str], list[int]]:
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
    labels = [label_in(cell) for cell in columns[at - 1]] if at else []
    if labels and labels[-1].lower() in ("total", "sum"):
        raise ValueError(
            f"Line {rows[-1].line}: this looks like a total, which is no part of a start. Remove it."
        )
    return labels, [_value(row.line, cell) for row, cell in zip(rows, columns[at], strict=True)]


def _value(line: int, cell: str) -> int:
    number = number_in(cell)
    if number is None or not 0 <= number < MAX_K or number % 1:
        raise ValueError(f"Line {line}: expected a whole number from 0, but found {brief_repr(cell)}.")
    return int(number)

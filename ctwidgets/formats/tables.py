"""Rows of cells, from CSV as spreadsheets and people write it."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

_FORMULA = ("=", "+", "-", "@", "\t")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?")


class Row(NamedTuple):
    line: int
    cells: list[str]


def read_table(text: str) -> list[Row]:
    """The rows that hold something, without comments, and without empty columns at either side."""
    lines = ["" if _is_comment(line) else _without_attributes(line) for line in text.split("\n")]
    declared = re.fullmatch(r'"?sep=(.)"?\s*', text.partition("\n")[0], re.IGNORECASE)
    if declared:
        lines[0] = ""
    delimiter = declared[1] if declared else _delimiter(lines)
    if delimiter == " ":
        lines = [line.partition(" #")[0].replace("\t", " ").strip() for line in lines]
    rows, ended = [], 0
    try:
        reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
        for record in reader:
            cells = [remove_guard(cell.strip()) for cell in record]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                rows.append(Row(ended + 1, cells))
            ended = reader.line_num
    except (csv.Error, TypeError):
        raise ValueError(f"Line {ended + 1}: expected a short cell. Is a closing quote missing?") from None
    wide = [row for row in rows if sum(map(bool, row.cells)) > 1] or rows
    indent = min((next(i for i, cell in enumerate(row.cells) if cell) for row in wide), default=0)
    return [Row(line, cells[indent:] or cells) for line, cells in rows]


def write_table(rows: Iterable[Sequence[object]]) -> bytes:
    """CSV with the byte-order mark that Excel needs. A leading ' keeps a cell from being a formula."""
    file = io.StringIO()
    csv.writer(file).writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.lstrip().startswith(_FORMULA) else cell for cell in row]
        for row in rows
    )
    text = file.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")


def number_in(cell: str) -> float | None:
    """The number in a cell: 1, 1.0, 1,0, 1e0 and TRUE are all 1."""
    if cell in ("0", "1"):
        return int(cell)
    if cell.lower() in ("true", "false"):
        return int(cell.lower() == "true")
    return float(cell.replace(",", ".")) if len(cell) < 40 and _NUMBER.fullmatch(cell) else None


def label_in(cell: str) -> str:
    """A cell as a name. A spreadsheet's 7.0 is the same node as 7."""
    if re.fullmatch(r"-?[0-9]{1,15}(?:[.,]0+|(?:[.,][0-9]+)?[eE]\+0?[0-9])", cell):
        number = float(cell.replace(",", "."))
        return str(int(number)) if number.is_integer() else cell
    return cell


def is_counting(cells: Sequence[str]) -> bool:
    """Whether the cells number the rows, from 0 or from 1."""
    numbers = [number_in(cell) for cell in cells]
    return any(numbers == list(range(first, first + len(cells))) for first in (0, 1))


def _is_comment(line: str) -> bool:
    return re.match(r'\s*(?:#(?![,;\t]|N/A|[A-Z/0]+[!?])|% |%%|"# )', line) is not None


def _without_attributes(line: str) -> str:
    """networkx ends each edge with a dict."""
    found = re.search(r"""[\s,;]\{['"}]""", line) if line.rstrip().endswith("}") else None
    return line[: found.start()] if found else line


def _delimiter(lines: list[str]) -> str:
    sample = [re.sub(r'"[^"]*"', "x", line[:10_000]).strip(" ") for line in lines if line.strip()][:1_000]
    best = max("\t;,|", key=lambda mark: sum(mark in line for line in sample))
    marked = sum(best in line for line in sample)
    spaced = sum(len(line.split()) > 1 and best not in line for line in sample)
    mixed = best == "\t" and spaced and marked < len(sample) - 2  # columns lined up by hand
    return best if marked and marked >= spaced and not mixed else " "


def remove_guard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and cell[1:].lstrip(" ").startswith(_FORMULA) else cell

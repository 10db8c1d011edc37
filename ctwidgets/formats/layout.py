"""The title, the header and the data of a table, with a sentence on each thing that is skipped."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ctwidgets.formats.tables import Row, Table
from ctwidgets.phrases import brief_repr, count_noun, join_words

MAX_TITLE_ROWS = 20


class Layout(NamedTuple):
    title: list[Row]
    header: Row | None
    rows: list[Row]  # the data
    notes: tuple[str, ...]  # sentences on all that is not data
    warnings: tuple[str, ...]  # on comments that could be data


def find_layout(table: Table, is_header: Callable[[Row], bool], is_data: Callable[[Row], bool]) -> Layout:
    """The title is what stands above the header or, if there is none, above the first row of data.

    The search ends at the first row that is a header or data, so no data is ever taken for a title. If the
    first rows have neither, all rows are returned as data, for the reader to refuse.
    """
    for i, row in enumerate(table.rows[: MAX_TITLE_ROWS + 1]):
        if is_header(row):
            return layout_at(table, i, has_header=True)
        if is_data(row):
            return layout_at(table, i, has_header=False)
    return layout_at(table, 0, has_header=False)


def layout_at(table: Table, title_rows: int, has_header: bool) -> Layout:
    """For a reader that knows where its table begins."""
    title, rows = table.rows[:title_rows], table.rows[title_rows + has_header :]
    header = table.rows[title_rows] if has_header else None
    notes = []
    if title:
        notes.append(describe_skipped([row.line for row in title], f"a title, {quote_row(title[0])}"))
    if header is not None:
        notes.append(f"Line {header.line} is the header, {quote_row(header)}.")
    for noun, lines in [("comment", [line for line, _ in table.comments]), ("empty row", table.empty)]:
        if lines:
            notes.append(f"Skipped {count_noun(len(lines), noun)} ({name_lines(lines)}).")
    warnings = []
    if table.doubtful:
        warnings.append(
            describe_skipped(table.doubtful, "a comment that looks like a row")
            + " If the # begins a name, put the name in double quotes."
        )
    return Layout(title, header, rows, tuple(notes), tuple(warnings))


def header_words(row: Row) -> list[str]:
    """The cells as a header is compared: "Source Node" and source_node are both sourcenode."""
    return ["".join(filter(str.isalnum, cell[:100].lower())) for cell in row.cells[:200]]


def describe_skipped(lines: Sequence[int], reason: str) -> str:
    """Such as "Skipped lines 1 and 2: a title." With no lines it is empty."""
    return f"Skipped {name_lines(lines)}: {reason}." if lines else ""


def name_lines(lines: Sequence[int]) -> str:
    """Such as "line 4", "lines 4 and 7" or "lines 4, 7, 9 and 12 more"."""
    words = [str(line) for line in lines[:3]] + [f"{len(lines) - 3:,} more"] * (len(lines) > 3)
    return f"line{'s' * (len(lines) > 1)} {join_words(words)}"


def quote_row(row: Row) -> str:
    return brief_repr(" ".join(filter(None, row.cells[:40])))

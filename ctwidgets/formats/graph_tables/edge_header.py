"""Where the edges of an edge list begin, and which columns hold their ends."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ctwidgets.formats.graph_tables.graph_table import are_numbers, cell_at
from ctwidgets.formats.layout import MAX_TITLE_ROWS, Layout, header_words, layout_at
from ctwidgets.formats.tables import Row, Table, is_counting, number_in

_ENDS = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("regulator", "target"),
    ("nodea", "nodeb"),
    ("nodeu", "nodev"),
]
_AFFIX = re.compile(r"^(?:node|gene|id)|(?:node|gene|vertex)?(?:id|name|label)?$")  # as in FromNodeId
# These could be names too, so they are a header only if they never come again.
_WEAK_ENDS = [("u", "v"), ("i", "j"), ("start", "end"), ("tail", "head"), ("parent", "child")]
_WEAK_ENDS += [("origin", "destination"), ("sender", "receiver"), ("tf", "target"), ("ego", "alter")]
_STEMS = ("node", "vertex", "id", "gene", "name", "protein", "interactor", "column", "col", "var", "v")
_WEAK_ENDS += [(stem + one, stem + other) for stem in _STEMS for one, other in ("12", "ab")]


class Columns(NamedTuple):
    layout: Layout
    source: int = 0
    target: int = 1
    is_named: bool = False  # whether a header such as source,target says so
    shift: int = 0  # 1 if the header lacks a cell above the row names, as R writes it


def find_columns(table: Table) -> Columns:
    table = _with_commented_header(table)
    rows = table.rows
    counts = Counter(cell for row in rows for cell in set(row.cells))
    for i, row in enumerate(rows[: MAX_TITLE_ROWS + 1]):
        ends = named_ends(row) or (_weakly_named_ends(row, counts) if row is not rows[-1] else None)
        if ends and _stands_above_the_edges(rows, i, ends, counts):
            layout = layout_at(table, i, has_header=True)
            shift = int(_has_row_names(row, layout.rows))
            return Columns(layout, ends[0] + shift, ends[1] + shift, named_ends(row) is not None, shift)
    layout = _layout_without_known_header(table)
    first = int(_has_row_numbers(layout))
    shift = int(layout.header is not None and _has_row_names(layout.header, layout.rows))
    return Columns(layout, first or shift, (first or shift) + 1, False, shift)


def named_ends(row: Row) -> tuple[int, int] | None:
    """The columns of the source and the target, if `row` names them."""
    words = header_words(row)
    return _find_pair(words, _ENDS) or _find_pair([_AFFIX.sub("", word) for word in words], _ENDS)


def _find_pair(words: list[str], pairs: Sequence[tuple[str, str]]) -> tuple[int, int] | None:
    for source, target in pairs:
        if source in words and target in words:
            return words.index(source), words.index(target)
    return None


def _weakly_named_ends(row: Row, counts: Counter[str]) -> tuple[int, int] | None:
    ends = _find_pair(header_words(row), _WEAK_ENDS)
    if ends is None or any(counts[row.cells[i]] > 1 for i in ends):
        return None
    third = row.cells[ends[0]][:-1] + "3"  # v1,v2 above v3,v4 is an edge
    return ends if counts[third] == (third in row.cells) else None


def _stands_above_the_edges(rows: list[Row], i: int, ends: tuple[int, int], counts: Counter[str]) -> bool:
    """Whether the rows above row `i` are a title. If they are edges, source and target are two nodes."""
    header = rows[i].cells
    if _is_sentence(rows, i):
        return False
    words_recur = any(counts[header[column]] > 1 for column in ends)
    for row in rows[:i]:
        recurring = sum(counts[cell_at(row, column)] > 1 for column in ends if cell_at(row, column))
        if len(row.cells) == len(header) and recurring >= 2 - words_recur:
            return False
    return True


def _is_sentence(rows: list[Row], i: int) -> bool:
    """The title "Roads from town to town" has both words of a header, but is wider than what follows."""
    below = rows[i + 1 : i + 4]
    if not below or len(rows[i].cells) <= max(len(row.cells) for row in below):
        return False
    ends = named_ends(rows[i]) or (0, 1)
    return max(ends) >= max(len(row.cells) for row in below) or named_ends(below[0]) is not None


def _with_commented_header(table: Table) -> Table:
    """SNAP and numpy put the header in the last comment above the rows."""
    first = table.rows[0]
    above = [(line, text) for line, text in table.comments if line < first.line]
    if not above or named_ends(first):
        return table
    line, text = above[-1]
    header = Row(line, re.findall(r"[^\s,;|#%]+", text))
    if len(header.cells) != len(first.cells) or not named_ends(header):
        return table
    return table._replace(
        rows=[header, *table.rows],
        comments=[comment for comment in table.comments if comment[0] != line],
        doubtful=[other for other in table.doubtful if other != line],
    )


def _has_row_names(header: Row, body: list[Row]) -> bool:
    if not body or any(len(row.cells) != len(header.cells) + 1 for row in body):
        return False
    firsts = [row.cells[0] for row in body]
    if len(set(firsts)) < len(firsts) or not all(cell.isdecimal() for cell in firsts):
        return False
    seconds, thirds = ({row.cells[i] for row in body} for i in (1, 2))
    if not are_numbers(seconds):
        return True
    # Numbers in three columns may also be edges with weights, under a header that names only the ends.
    are_weights = not all(map(str.isdecimal, thirds)) or (len(thirds) == 1 and thirds <= seconds | {"1"})
    return not are_weights and (is_counting(firsts) or set(firsts).isdisjoint(seconds))


def _has_row_numbers(layout: Layout) -> bool:
    """Whether the first column only numbers the rows, as in pandas' and R's CSV."""
    body = layout.rows
    if not body or any(len(row.cells) < 3 for row in body) or not body[0].cells[0].isdecimal():
        return False
    if layout.header is not None and header_words(layout.header)[0] in ("", "index", "row", "no", "edge"):
        return True
    has_words = not are_numbers([row.cells[1] for row in body]) and not are_numbers(
        [r.cells[2] for r in body]
    )
    has_id = layout.header is not None and header_words(layout.header)[0] == "id"
    return (has_words or has_id) and is_counting([row.cells[0] for row in body])


def _layout_without_known_header(table: Table) -> Layout:
    """A row above the edges is a title or a header only if its shape or its kind of cells sets it apart."""
    rows = table.rows
    counts = Counter(cell for row in rows for cell in set(row.cells[:2]))
    width = max(len(row.cells) for row in rows[1:][-3:] or rows)
    above = 0
    for i, row in enumerate(rows[:-1][: MAX_TITLE_ROWS + 1]):
        is_new = all(counts[cell] == 1 for cell in row.cells[:2]) and not _is_mistyped_edge(row, counts)
        if _is_header(row, rows[i + 1 :], is_new):
            return layout_at(table, i, has_header=True)
        is_lone = sum(map(bool, row.cells)) == 1
        is_wide = len(row.cells) > width and not are_numbers(row.cells[width:])
        if not is_new or are_numbers(row.cells) or not (is_lone or is_wide or _is_above_numbers(row, rows)):
            break
        above = i + 1
    return layout_at(table, above, has_header=False)


def _is_mistyped_edge(row: Row, counts: Counter[str]) -> bool:
    """Such as `a -| b` above arrows, or `a b` above rows with commas. It must not pass for a title."""
    words = re.findall(r"\w++", row.cells[0][:200])
    if len(row.cells) > 1 or len(words) != 2:
        return False
    known = sum(word in counts and not word.isdecimal() for word in words)
    return known > 0 or all(word in counts for word in words)


def _is_above_numbers(row: Row, rows: list[Row]) -> bool:
    return not are_numbers(row.cells[:2]) and all(are_numbers(other.cells[:2]) for other in rows[-3:])


def _is_header(row: Row, below: list[Row], is_new: bool) -> bool:
    width = len(below[0].cells)
    if len(row.cells) < 2 or not width - 1 <= len(row.cells) <= width:
        return False
    if not row.cells[0] and width > 2:
        return _has_row_numbers(Layout([], row, below, (), ()))
    if not is_new:
        return False
    if row.cells == [str(i) for i in range(len(row.cells))]:  # as pandas numbers its columns
        return not any(are_numbers([cell]) for other in below for cell in other.cells[:2])
    return any(
        number_in(cell) is None and are_numbers([cell_at(other, i) or "0" for other in below])
        for i, cell in enumerate(row.cells[:50])
    )

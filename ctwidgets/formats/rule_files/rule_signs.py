"""How sure it is that a text holds rules, when an edge list has much the same shape."""

import re
from itertools import islice

from ctwidgets.formats.format import Fit, Source
from ctwidgets.formats.layout import MAX_TITLE_ROWS, header_words
from ctwidgets.formats.rule_files.rule_layout import is_boolnet_header, is_known_header
from ctwidgets.formats.rule_files.rule_lines import (
    ARROW,
    as_assignment,
    cut_line,
    is_logic,
    is_name,
    names_in,
    without_comment,
)
from ctwidgets.formats.tables import Row

_FIRST_ROWS, _LATER_ROWS, _LONGEST = 500, 100, 2_000
_LINE = re.compile(r"^[ \t,;]*+[^#\s].*", re.MULTILINE)
_LINE_WITH_OPERATOR = re.compile(r"^[^#\n&|!]*+[&|!].*", re.MULTILINE)
# A line of XML, JSON, DOT, GML, AEON or MaBoSS.
_OTHER_SYNTAX = re.compile(r"\s*+(?:[<{}$]|(?:graph|node|edge)\s*+\[)|.*\{\s*+$|.*(?:->|--)[^\[]*+\[\w++ ?=")
_TABLES = (".csv", ".tsv", ".edges", ".edgelist")


def first_rows(text: str, count: int) -> list[Row]:
    """The beginnings of the first rows that are no comments. Their line numbers are 0."""
    lines = islice(_LINE.finditer(text), count)
    return _rows([line[0] for line in lines])


def fit_of_rules(source: Source) -> Fit:
    lines = list(islice(_LINE.finditer(source.text), _FIRST_ROWS))
    later = islice(_LINE_WITH_OPERATOR.finditer(source.text, lines[-1].end() if lines else 0), _LATER_ROWS)
    texts = [without_comment(line[0][:_LONGEST]) for line in (*lines, *later)]
    rows = _rows(texts)
    header = next(filter(is_known_header, rows[: MAX_TITLE_ROWS + 1]), None)
    if any(map(_is_edge_header, rows[: MAX_TITLE_ROWS + 1])) and not _has_rule_header(rows):
        return Fit.NO
    has_logic = _has_logic_on_own_names(rows)
    if header is not None:
        is_sure = has_logic or is_boolnet_header(header) or "rule" in "".join(header_words(header))
        return Fit.CERTAIN if is_sure else Fit.LIKELY
    if any(_OTHER_SYNTAX.match(text[:200]) for text in texts):
        return Fit.NO
    if has_logic:
        return Fit.CERTAIN
    rules = sum(map(_looks_like_rule, rows))
    return Fit.LIKELY if rules > len(rows) // (2 if source.ending in _TABLES else 5) else Fit.NO


def _rows(lines: list[str]) -> list[Row]:
    rows = []
    for line in lines:
        cells = list(filter(None, cut_line(line[:_LONGEST])))
        if cells and not re.match(r"%|sep\b", cells[0], re.IGNORECASE):
            rows.append(Row(0, cells))
    return rows


def _is_edge_header(row: Row) -> bool:
    words = {cell.lower() for cell in row.cells}
    return words >= {"source", "target"} or words >= {"regulator", "target"} or words >= {"from", "to"}


def _has_rule_header(rows: list[Row]) -> bool:
    """Whether a column is headed factors or rule. A column headed function may describe an edge."""
    headers = filter(is_known_header, rows[: MAX_TITLE_ROWS + 1])
    return any(not {"factors", "rule", "rules"}.isdisjoint(header_words(row)) for row in headers)


def _looks_like_rule(row: Row) -> bool:
    if as_assignment(row):
        return True
    return (
        len(row.cells) > 1 and is_name(row.cells[0]) and _has_symbols(row.cells[1]) and is_logic(row.cells[1])
    )


def _has_symbols(cell: str) -> bool:
    return re.search(r"[&|!~¬∧∨(]|\bnot\b", cell) is not None


def _has_logic_on_own_names(rows: list[Row]) -> bool:
    """Whether an expression reads a name that the file also has by itself, as a name like R&D does not."""
    sides = [_sides(row) for row in rows]
    sides = [each for each in sides if len(each) > 1]
    names = {side.strip('"') for each in sides for side in each if is_name(side)}

    def reads_a_name(side: str) -> bool:
        return is_logic(side) and not names.isdisjoint(names_in(side))

    if sum(any(map(reads_a_name, each[:2])) for each in sides) > len(sides) // 5:
        return True
    # A target has one rule, but a node of an edge list has several edges.
    has_own_targets = len({each[0] for each in sides}) > 0.9 * len(sides)
    return has_own_targets and any(reads_a_name(side) for each in sides for side in each)


def _sides(row: Row) -> list[str]:
    """The target and the rule in some order, whatever stands between them, and any other cells."""
    assignment = as_assignment(row)
    if assignment:
        return [assignment["target"], assignment["rule"].strip()]
    if len(row.cells) > 1:
        return row.cells
    return [side.strip() for side in re.split(f"{ARROW.pattern}|<-(?!>)|[:=]", row.cells[0])]

"""Whether a table holds rules, when an edge list has much the same shape. The order is that of any table."""

import re
from itertools import islice
from typing import NamedTuple

from ctwidgets.formats.format import Source
from ctwidgets.formats.graph_tables.header_words import named_ends
from ctwidgets.formats.layout import MAX_TITLE_ROWS, header_words
from ctwidgets.formats.rule_files.rule_layout import is_known_header
from ctwidgets.formats.rule_files.rule_lines import (
    ARROW,
    as_assignment,
    cut_line,
    is_logic,
    is_name,
    names_in,
)
from ctwidgets.formats.tables import Row

_FIRST_ROWS, _LATER_ROWS, _LONGEST = 200, 50, 2_000
_LINE = re.compile(r"^[ \t,;]*+[^#%\s].*", re.MULTILINE)
_LINE_WITH_NEGATION = re.compile(r"^[^#\n!]*+![\w(].*", re.MULTILINE)
_FIRST_WORD = re.compile(r'^[ "]*+(\w++)', re.MULTILINE)
_ONLY_IN_RULES = re.compile(
    r"[!~¬] ?[\w(]|[∧∨⊕]|(?:^|\(|or |and )not[ (]|^(?:maj|all|any|sum\w*+) ?\(|^\(.*[&|].*\)$"
)
_ABBREVIATION = re.compile(r"[A-Z]{1,3}&[A-Z]{1,3}")  # R&D


class Signs(NamedTuple):
    are_rules: bool
    doubt: str = ""  # a cell that could be a name or an expression


def find_signs_of_rules(source: Source) -> Signs:
    is_printed_list = re.match(r"\s*+\[", source.text) is not None
    if source.columns is not None or source.ending in (".sif", ".adjlist", ".adj") or is_printed_list:
        return Signs(False)
    rows = _sample(source.text)
    for row in rows[: MAX_TITLE_ROWS + 1] if source.header is not False else ():
        has_rule_column = not {"factors", "rule", "rules"}.isdisjoint(header_words(row))
        if any(ends.is_sure for ends in named_ends(row)) and not has_rule_column:
            return Signs(False)
        if is_known_header(row) and not named_ends(row):
            return Signs(True)
    if 5 * sum(as_assignment(row) is not None for row in rows) > len(rows):
        return Signs(True)
    return _weigh_operators([sides for sides in map(_sides, rows) if len(sides) > 1], source.text)


def _sample(text: str) -> list[Row]:
    """The first rows, and some later ones with a negation. Their line numbers are 0."""
    lines = list(islice(_LINE.finditer(text), _FIRST_ROWS))
    if lines and "!" in text:
        lines += islice(_LINE_WITH_NEGATION.finditer(text, lines[-1].end()), _LATER_ROWS)
    cut = (list(filter(None, cut_line(line[0][:_LONGEST]))) for line in lines)
    return [Row(0, cells) for cells in cut if cells and not cells[0].lower().startswith("sep=")]


def _sides(row: Row) -> list[str]:
    """The target and the rule in some order, whatever stands between them, and any other cells."""
    found = re.match(rf"(\w++) *+: (.*)|([^,;\t]*?)(?:{ARROW.pattern})([^,;\t]*+)$", ",".join(row.cells))
    return [side.strip() for side in found.groups() if side] if found else row.cells


def _weigh_operators(rows: list[list[str]], text: str) -> Signs:
    """In rules each target has one row, and operators stand between the names of other rows."""
    names = {cell.strip('"') for row in rows for cell in row if is_name(cell)}
    heads = {row[0] for row in rows}
    is_wide = len(heads) == len(rows) and any(len(row) > 2 for row in rows)
    logic = {cell for row in rows for cell in row[: None if is_wide else 2] if is_logic(cell)}
    logic = {cell for cell in logic if cell[0] not in "{['" and "://" not in cell and not is_name(cell)}
    signs = {cell for cell in logic if _ONLY_IN_RULES.search(cell)}
    if 5 * len(signs) > len(rows):
        return Signs(True)
    if len(heads) <= 0.9 * len(rows):
        return Signs(False)
    if signs:
        targets = names.union(_FIRST_WORD.findall(text))
        if any(not targets.isdisjoint(names_in(cell)) for cell in signs):
            return Signs(True)
        return Signs(len(rows) < _FIRST_ROWS, min(signs))  # in a long table, !Kung is one odd name
    if any(names.issuperset(names_in(cell)) for cell in logic):
        return Signs(True)
    seconds = [row[1] for row in rows if row[1] in logic and row[1] not in heads and is_name(row[0])]
    linked = [cell for cell in seconds if not names.isdisjoint(names_in(cell))]
    symbols = {cell for cell in seconds if re.search("[&|]", cell) and not _ABBREVIATION.fullmatch(cell)}
    if linked or 2 * len(symbols) > len(rows):
        return Signs(True, "" if len(linked) > 1 else seconds[0])
    return Signs(False, min(symbols, default=""))

"""Rules as a table, with a column of targets and a column of expressions."""

import re
from collections.abc import Sequence

from ctwidgets.formats.layout import Layout, describe_skipped, header_words
from ctwidgets.formats.rule_files.hyphens import Written
from ctwidgets.formats.rule_files.rule_layout import RULE_COLUMN, TARGET_COLUMN, not_a_rule
from ctwidgets.formats.rule_files.rule_lines import ARROW, is_logic, is_name, is_prose, names_in
from ctwidgets.formats.tables import Row, is_counting, number_in
from ctwidgets.phrases import brief_repr, list_some

_SAMPLE = 200  # rows that tell the columns apart


class Columns:
    """Where a table keeps its targets and its rules. The header's words decide, and else the cells do."""

    def __init__(self, header: Row | None, rows: Sequence[Row]) -> None:
        self.titles = header.cells if header else []
        self.words = header_words(header) if header else []
        self.target, self.rule = 0, 1
        if len(self.words) > 1:
            self._choose(rows[:_SAMPLE])

    def read(self, row: Row) -> Written:
        if len(row.cells) <= max(self.target, self.rule) or not row.cells[self.target]:
            raise not_a_rule(row)
        target, rule = row.cells[self.target], row.cells[self.rule]
        if not is_name(target) and ARROW.search(target):
            raise not_a_rule(row)
        for i, cell in enumerate(row.cells):
            if cell and i not in (self.target, self.rule):
                self._check_other_cell(row.line, i, cell)
        return Written(row.line, target, re.sub(r"^([0-9]+),0+$", r"\1", rule))

    def describe_others(self, rows: Sequence[Row]) -> str:
        filled = {i for row in rows for i, cell in enumerate(row.cells) if cell}
        others = sorted(filled - {self.target, self.rule})
        if not others:
            return ""
        labels = [brief_repr(self.titles[i]) if self._word(i) else str(i + 1) for i in others]
        return f"Left aside column{'s' * (len(others) > 1)} {list_some(labels)}."

    def _word(self, i: int) -> str:
        return self.words[i] if i < len(self.words) else ""

    def _choose(self, rows: Sequence[Row]) -> None:
        columns = [[row.cells[i] for row in rows if i < len(row.cells)] for i in range(len(self.words))]
        names = {cell for column in columns for cell in column if is_name(cell)}

        def holds_rules(i: int) -> tuple[bool, int, int, bool]:
            logic = sum(is_logic(cell) and not names.isdisjoint(names_in(cell)) for cell in columns[i])
            prose = sum(not cell or is_prose(cell) for cell in columns[i])
            return RULE_COLUMN.fullmatch(self.words[i]) is not None, logic, -prose, i == 1

        self.rule = max(range(len(columns)), key=holds_rules)
        read = {name for cell in columns[self.rule] for name in names_in(cell)}

        def holds_targets(i: int) -> tuple[bool, bool, bool, int]:
            word, cells = self.words[i], columns[i]
            is_named = TARGET_COLUMN.fullmatch(word) is not None
            return word in ("target", "targets"), is_named, any(map(is_name, cells)), len(read & set(cells))

        self.target = max((i for i in range(len(columns)) if i != self.rule), key=holds_targets)

    def _check_other_cell(self, line: int, i: int, cell: str) -> None:
        word, number = self._word(i), number_in(cell)
        is_probability = word.startswith("prob") and not word.startswith(("probe", "problem"))
        if number != 1 and (is_probability or (not word and i > self.rule and number is not None)):
            raise ValueError(
                f"Line {line}: probabilities are not supported, and this rule has {brief_repr(cell)}. Give "
                "each target one rule."
            )
        if i >= max(len(self.titles), 2) and number is None:
            raise ValueError(
                f"Line {line}: expected the rule to end, but found another cell, {brief_repr(cell)}."
            )


def tidy_rows(layout: Layout, delimiter: str) -> tuple[Row | None, list[Row], list[str]]:
    """The header, the rows and notes, without what only sets a table out: tabs that align, or row numbers."""
    header, rows, notes = layout.header, layout.rows, []
    if delimiter == "\t" and (header is None or (sum(map(bool, header.cells)) == 2 and header.cells[0])):
        rows = [_without_gaps(row) for row in rows]
        header = header and _without_gaps(header)
    if header is not None:
        words = header_words(header)
        again = {row.line for row in rows if len(row.cells) == len(words) and header_words(row) == words}
        rows = [row for row in rows if row.line not in again]
        notes.append(describe_skipped(sorted(again), "the header again"))
    width = len(header.cells) if header else 2
    if rows and all(len(row.cells) > width for row in rows) and is_counting([row.cells[0] for row in rows]):
        rows = [Row(line, cells[1:]) for line, cells in rows]
        notes.append("Left aside the first column, which numbers the rows.")
    return header, rows, notes


def _without_gaps(row: Row) -> Row:
    return Row(row.line, list(filter(None, row.cells)))

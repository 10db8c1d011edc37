"""A file cut into cells, and the few things that can be asked of a cell or a column."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from itertools import chain

from ctwidgets.formats.graph_tables.notations import scan_notation
from ctwidgets.formats.tables import Row, label_in, number_in

SAMPLE = 200  # rows that decide what kind of table it is
MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "?", "-"}
SMALL_WORDS = {"the", "of", "is", "are", "was", "for", "with", "that", "this", "be", "will", "you"}
VALUES = ("number", "time")  # the looks that no title of a column has

_TIME = re.compile(r"[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}(?:[ T].*)?|[0-9]{1,2}:[0-9]{2}.*")
_CODE = re.compile(r"\w\w?|[\w-]*[0-9]")


class Cells:
    def __init__(self, text: str) -> None:
        self.notation = scan_notation(text)
        self.table = self.notation.table
        if not self.table.rows:
            raise ValueError("Expected a network, but the file is empty apart from comments.")
        self.counts = Counter(chain.from_iterable(cells for _, cells in self.rows))
        self._spell_numbers_alike()

    @property
    def rows(self) -> list[Row]:
        return self.table.rows

    @property
    def is_spaced(self) -> bool:
        """Whether only spaces part the cells, so that any sentence makes a row."""
        return self.notation.kind == "cells" and self.table.delimiter == " "

    def sample(self, first: int) -> list[list[str]]:
        return [cells for _, cells in self.rows[first : first + SAMPLE]]

    def is_new(self, cells: Iterable[str]) -> bool:
        """Whether none of these cells comes again. A header's words do not, and most names do."""
        return all(self.counts[cell] <= 1 for cell in cells if cell)

    def _spell_numbers_alike(self) -> None:
        """7.0 becomes 7, so that the two are one node."""
        labels = {cell: label for cell in self.counts if (label := label_in(cell)) != cell}
        for cell, label in labels.items():
            self.counts[label] += self.counts.pop(cell)
        for _, cells in self.rows if labels else ():
            cells[:] = map(labels.get, cells, cells)
        two_way = frozenset((label_in(u), label_in(v)) for u, v in self.notation.two_way)
        self.notation = self.notation._replace(two_way=two_way)


def cell_at(cells: list[str], i: int) -> str:
    return cells[i] if i < len(cells) else ""


def column(rows: list[list[str]], i: int) -> list[str]:
    """Its cells that are filled."""
    return [cells[i] for cells in rows if i < len(cells) and cells[i]]


def are_numbers(cells: Iterable[str]) -> bool:
    return all(cell.isdecimal() or number_in(cell) is not None for cell in cells)


def look_of(cells: Collection[str]) -> str:
    """What most of these cells look like. The two ends of an edge usually look alike.

    >>> [look_of([cell]) for cell in ("7", "2024-03-01", "p53", "Ann", "friend")]
    ['number', 'time', 'code', 'name', 'word']
    """

    def look(cell: str) -> str:
        if number_in(cell) is not None:
            return "number"
        if len(cell) < 40 and _TIME.fullmatch(cell):
            return "time"
        if len(cell) < 40 and _CODE.fullmatch(cell):
            return "code"
        if "://" in cell:
            return "address"
        return "name" if cell[:1].isupper() else "word"

    return Counter(map(look, cells)).most_common(1)[0][0] if cells else ""

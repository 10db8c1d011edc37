"""What the readers of graphs in tables share: the rows of a file, scanned once, and what may be a name."""

import re
from collections.abc import Callable, Sequence
from weakref import WeakKeyDictionary

from ctwidgets.formats.format import Fit, Source
from ctwidgets.formats.graph_tables.notations import Notation, scan_notation
from ctwidgets.formats.layout import MAX_TITLE_ROWS, Layout, header_words
from ctwidgets.formats.tables import Row, label_in, number_in

_SCANNED: WeakKeyDictionary[Source, Notation] = WeakKeyDictionary()
_NO_NAME = re.compile(
    r"""[=<>{};\\`$]|^[*:(\[]$|[:,]$|^[0-9]{1,2}:[0-9]{2}|^[0-9]{4}-[0-9]{2}-[0-9]{2}|\(\)"""
)
_LOGIC = re.compile(r"[&|¬∧∨⊕]|[!~] ?[\w(]|^\( ?[\w.]++ ?\)$|^(?:maj|all|any|sum\w*+)\(")
_OPERATOR = re.compile(r"\b(?:and|or|not|xor)\b|\w ?[+*^] ?\w|\w - \w", re.IGNORECASE)
_LONE_OPERATORS = {"=", "*=", ":=", "<-", "&", "|", "^", "+", "(", "and", "or", "not", "AND", "OR", "NOT"}
_SMALL_WORDS = {"the", "of", "is", "are", "was", "for", "with", "that", "this", "be", "will", "you"}
_PROGRAM_WORDS = re.compile(
    r"import|from|def|return|print|echo|export|using|package|include|library|let|var|const|"
    r"\[?(?:INFO|DEBUG|WARN|WARNING|ERROR|TRACE|FATAL)\]?"
)


def scan_graph(source: Source) -> Notation:
    if source not in _SCANNED:
        _SCANNED[source] = _with_labels(scan_notation(source.text))
    if not _SCANNED[source].table.rows:
        raise ValueError("Expected a network, but the file is empty apart from comments.")
    return _SCANNED[source]


def _with_labels(notation: Notation) -> Notation:
    """Spell 7.0 as 7, so that the two are one node."""
    for _, cells in notation.table.rows:
        cells[:] = [cell if cell.isalnum() else label_in(cell) for cell in cells]
    return notation._replace(two_way=frozenset((label_in(u), label_in(v)) for u, v in notation.two_way))


def fit_of_graph(source: Source, fit: Callable[[Source, Notation], Fit], unreadable: Fit = Fit.NO) -> Fit:
    """Ask `fit`, unless the file says that it holds rules, or cannot be cut into rows."""
    if source.ending == ".bnet":
        return Fit.NO
    try:
        notation = scan_graph(source)
    except ValueError:
        return unreadable
    for row in notation.table.rows[:MAX_TITLE_ROWS]:
        words = {word.removesuffix("s") for word in header_words(row)}
        if {"target", "factor"} <= words and "source" not in words:
            return Fit.NO
    return Fit.NO if _is_prose(notation.table.rows[:100]) else fit(source, notation)


def _is_prose(rows: list[Row]) -> bool:
    """Whether most rows, cut at their spaces, are long and have the small words of a sentence."""
    worded = sum(len(cells) > 3 and not _SMALL_WORDS.isdisjoint(cells) for _, cells in rows)
    return 2 * worded > len(rows)


def is_mostly_title(layout: Layout) -> bool:
    """Enough lines of prose, skipped as a title, may leave one that looks like a row."""
    return layout.header is None and len(layout.title) >= max(len(layout.rows), 2)


def are_names(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the cells can name nodes, and are not parts of sentences, programs, logs or rules."""
    cells = {cell for row in rows for cell in row}
    odd = sum(not _is_name(cell) for cell in cells)
    heads = [row[0] for row in rows if row]
    if 5 * odd > len(cells) or 2 * sum(bool(_PROGRAM_WORDS.fullmatch(head)) for head in heads) > len(heads):
        return False
    if any(map(is_formula, rows)):
        return False
    # AT&T may be a node, but not where each head comes once, as the target of a rule does.
    logic = sum(bool(_LOGIC.search(cell)) for cell in cells)
    if logic and (len(set(heads)) == len(heads) or 5 * logic > len(cells)):
        return False
    return not has_expressions(cells)


def has_expressions(cells: set[str]) -> bool:
    """Whether a cell applies an operator to another cell: `a and b`, but not `Trinidad and Tobago`."""
    for cell in cells:
        if cell.isalnum() or not (_LOGIC.search(cell) or _OPERATOR.search(cell)):
            continue
        if any(word in cells and not word.isdigit() for word in re.findall(r"[\w.]++", cell)):
            return True
    return False


def is_formula(row: Sequence[str]) -> bool:
    """A formula that was cut at its spaces has operators for cells."""
    return len(row) > 2 and not _LONE_OPERATORS.isdisjoint(row[1:-1])


def are_numbers(cells: Sequence[str] | set[str]) -> bool:
    return all(cell.isdecimal() or number_in(cell) is not None for cell in cells)


def cell_at(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _is_name(cell: str) -> bool:
    if cell.isalnum() or not cell or re.fullmatch(r"https?://\S++", cell):
        return True
    is_balanced = cell.count("(") == cell.count(")") and cell.count("[") == cell.count("]")
    is_sentence = cell.count(" ") > 5 or (" " in cell and cell.endswith(("?", "!")))
    return (
        is_balanced and not is_sentence and not _NO_NAME.search(cell) and bool(re.search(r"[^ -/:-@]", cell))
    )

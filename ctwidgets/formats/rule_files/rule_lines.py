"""The rows of a file of rules, and what a row or a cell looks like before it is parsed."""

import re
from collections.abc import Callable
from itertools import pairwise

from ctwidgets.formats.tables import Row, Table, remove_guard, scan_table
from ctwidgets.networks.expressions.syntax import QUOTED

WORD = r"[\w.]++(?:-[\w.]++)*+"  # a name, which may have hyphens
NAME = re.compile(rf"{QUOTED}|{WORD}")
ARROW = re.compile(r"(?<!<)(?:->|=>)|→")
# A name, then ←, <-, := or =, perhaps after *, ′ or (t+1). A number before a starred rule would be a rank.
ASSIGNMENT = re.compile(
    r"(?:[0-9]++ ?: *+(?![^=*]*+\*))?"
    rf"(?P<target>{QUOTED}|{WORD}|f_?\{{?[0-9]++\}}? ?\(x\))\s*+"
    r"(?P<sign>(?:[*'′]|\(t ?\+ ?1\))?\s*+(?:<-|←|:=|=))(?![=>])(?P<rule>.*)"
)
OPERATOR_WORDS = frozenset(["and", "or", "not", "xor", "mod", "modulo"])

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_CODE = re.compile(rf'(?:[^#"]++|{QUOTED}?)*+')
_CSV_QUOTED = re.compile(r'"((?:[^"]++|"")*+)"')
_PIECE = re.compile(r'"[^"]*+"?|[(),;\t]')
_TOKEN = re.compile(rf"{QUOTED}?|{WORD}|\S")
_SEPARATOR = re.compile(r'[\s,;]*+(?:[^",;\t]++|"[^"]*+")*+(?:\t\s*+(?=[,;]))?([,;\t])')
_OPEN_CELL = re.compile(r'(?:^|[,;\t])"(?:[^"]++|"")*+$')
_CLOSED_CELL = re.compile(r'(?:[^"]++|"")*+"(?:[,;\t]|$)')
_NEEDS_QUOTES = re.compile(r"[\w.]++(?:[ /-][\w.]++|[+-]$)++")
_LOGIC = re.compile(
    r"[&|^∧∨⊕]\s*+[\w(!~¬\"]|[!~¬]\s*+[\w(\"]|\b(?:and|x?or|not)[ (]|\w\[ *-|"
    r"\b(?:all|any|maj|sum(?:gt|lt|is)?) ?\(| [+*] ",
    re.IGNORECASE,
)
_COLON = re.compile(rf"^([ \t]*+{WORD} *+):", re.MULTILINE)  # a: !b, as bioLQM writes it
_MOST_LINES_IN_A_CELL = 20


def cut_line(line: str) -> list[str]:
    """The cells of a line. A rule such as `a = maj(a, b, c)` is one cell."""
    code = without_comment(line)
    if re.match(r"\s*+f[_{]*+[₀-₉]", code):
        code = code.translate(_SUBSCRIPTS)
    if ASSIGNMENT.fullmatch(code.strip()):
        return [code.strip()]
    cells = _cut_at_separators(code)
    is_typed = any(cell[:1].isalpha() for cell in cells)  # so its quotes may be those of a name
    return [remove_guard(_unquote(cell, is_typed)) for cell in cells]


def as_one_cell(line: str) -> list[str]:
    return [_unquote(without_comment(line).strip(" \t,;"), is_typed=False)]


def scan_rules(text: str, cut: Callable[[str], list[str]] = cut_line) -> Table:
    """As in BoolNet, any # outside quotes begins a comment."""
    if "=" not in text and 2 * len(_COLON.findall(text)) > len(re.findall(r"(?m)^[ \t]*+[^#\s]", text)):
        text = _COLON.sub(r"\1=", text)
    lines = _join_broken_cells(text.split("\n"))
    table = scan_table("\n".join(lines), cut)
    comments = {
        number: line for number, line in enumerate(lines, 1) if "#" in line and without_comment(line) != line
    }
    comments |= dict(table.comments)
    return table._replace(
        comments=sorted(comments.items()), empty=[number for number in table.empty if number not in comments]
    )


def without_comment(line: str) -> str:
    if "#" not in line:
        return line
    if line.startswith('"#') and "=" not in line:  # a comment that went through a spreadsheet
        return ""
    found = _CODE.match(line)
    assert found is not None
    return found[0]


def as_assignment(row: Row) -> re.Match[str] | None:
    if len(row.cells) > 1:
        return None
    return ASSIGNMENT.fullmatch(row.cells[0])


def names_in(text: str) -> list[str]:
    """The words of `text` that could name an automaton."""
    operands = (token.strip('"') for token in _TOKEN.findall(text) if _is_operand(token))
    return [name for name in operands if name and not name.isdigit()]


def is_name(cell: str) -> bool:
    return NAME.fullmatch(cell) is not None and not re.fullmatch(r"[0-9.]+", cell)


def is_prose(text: str) -> bool:
    """Whether two words stand side by side with no operator between them."""
    return any(_is_operand(a) and _is_operand(b) for a, b in pairwise(_TOKEN.findall(text)))


def is_logic(cell: str) -> bool:
    """Whether the cell has an operator, and begins as an expression would."""
    if len(cell) > 300:
        cell = cell[:300].rpartition(" ")[0] or cell[:300]
    return _LOGIC.search(cell) is not None and not is_prose(cell)


def _is_operand(token: str) -> bool:
    return (token[0].isalnum() or token[0] in '"_') and token.lower() not in OPERATOR_WORDS


def _join_broken_cells(lines: list[str]) -> list[str]:
    """A spreadsheet's cell may hold line breaks. Its row is joined, and all rows keep their numbers."""
    for first, line in enumerate(lines):
        if line.count('"') % 2 == 0 or not _OPEN_CELL.search(without_comment(line)[-1_000:]):
            continue
        for last in range(first + 1, min(first + _MOST_LINES_IN_A_CELL, len(lines))):
            if lines[last].count('"') % 2:
                if _CLOSED_CELL.match(lines[last]):
                    lines[first : last + 1] = [" ".join(lines[first : last + 1]), *[""] * (last - first)]
                break
    return lines


def _cut_at_separators(line: str) -> list[str]:
    """The line's first separator is the one that parts it, wherever it is outside brackets and quotes."""
    found = _SEPARATOR.match(line)
    separator = found[1] if found else ","
    cells, start, depth = [], 0, 0
    for piece in _PIECE.finditer(line):
        if piece[0] == "(":
            depth += 1
        elif piece[0] == ")":
            depth -= 1
        elif piece[0] == separator and depth <= 0:
            cells.append(line[start : piece.start()].strip())
            start, depth = piece.end(), 0
    cells.append(line[start:].strip())
    # A spreadsheet cuts maj(a, b, c) at its commas, and saves it with its own separator.
    return [cell if '"' in cell else cell.replace(separator, ",") for cell in cells]


def _unquote(cell: str, is_typed: bool) -> str:
    """Quotes around a whole cell are those of CSV, unless a name such as "IL-2" needs them."""
    found = _CSV_QUOTED.fullmatch(cell)
    if found is None:
        return cell
    content = found[1]
    if is_typed and _NEEDS_QUOTES.fullmatch(content) and OPERATOR_WORDS.isdisjoint(content.lower().split()):
        return cell
    return content.replace('""', '"').strip()

"""Graphs that are typed or printed with arrows, colons or brackets, cut into rows of cells."""

import re
from itertools import pairwise
from typing import NamedTuple

from ctwidgets.formats.layout import name_lines
from ctwidgets.formats.tables import Row, Table, number_in, scan_table

_ARROW = re.compile(r"(<-{1,2}>|↔|-{1,2}>|[→⟶]|(?<!-)--(?!-))")
_HYPHENS = re.compile(r"[^\s,;]++(?: [-–—] [^\s,;]++)++")
_TUPLE = r'\((?:[^()"\n]++|\([^()"\n]*+\))*+\)'
_COLON = re.compile(rf'("[^"]*+"|{_TUPLE}|[^:,;\t"{{]++) *+:(.*)')
_QUOTED_LINE = re.compile(r'"([^"]*?(?:->|→| -- )[^"]*+)"(?=[,;\t]|$)|"(\w++: [^"]*+)"$')
_OPENING = re.compile(r"(?:array\(|matrix\(|\w*EdgeView\(|\w*EdgeDataView\()?(?=[\[(])")
_TOKEN = re.compile(r"""'[^']*+'|"[^"]*+"|[\[\](){}]|[^\s,;\[\](){}]++|[\s,;]++""")


class Notation(NamedTuple):
    table: Table
    kind: str  # "cells", "arrows", "colons" or "brackets"
    notes: tuple[str, ...] = ()
    has_arcs: bool = False
    two_way: frozenset[tuple[str, str]] = frozenset()  # the first two cells of rows such as a <-> b


def scan_notation(text: str) -> Notation:
    """The first lines decide the notation."""
    if re.match(r"\s*+\[,1\]", text):  # R prints a matrix with [,1] above it and [1,] beside it
        text = re.sub(r"\[([0-9]++),\]", r"\1", re.sub(r"\[,([0-9]++)\]", r"V\1", text))
    first_lines = "\n".join(line[:1_000] for line in text.split("\n", 1_000)[:1_000])
    sample = [row.cells[0] for row in _scan_lines(first_lines).rows[:200]]
    if _has_brackets(text, sample):
        return _scan_brackets(_scan_lines(text))
    has_signs = any(" + " in line for line in sample)  # then a - b is SIF's inhibition
    if _are_most([_has_arrow(line) and not (has_signs and " - " in line) for line in sample]):
        return _scan_arrows(_scan_lines(text))
    if _has_colons(sample):
        lines = _scan_lines(text)
        return Notation(lines._replace(rows=_colon_rows(lines.rows)), "colons")
    return _scan_cells(text)


def _scan_lines(text: str) -> Table:
    """Each line as one cell. `#a -> b` is no comment if #a also stands where only a name can."""
    table = scan_table(text, cut=_as_one_cell)
    rows, comments, doubtful = [], [], []
    tags = set(re.findall(r"[>→:,] ?(#\w++)", text))
    for line, comment in table.comments:
        found = re.match(r"(#\w++) ?(?:<?->|--|→|:)", comment)
        if found and found[1] in tags:
            rows.append(Row(line, [comment]))
        else:
            comments.append((line, comment))
            doubtful += [line] if found and not found[0].endswith(":") else []
    for line, (cell,) in table.rows:
        found = re.search(r"(?<=[^>→:,\s-])\s++#", cell) if "#" in cell else None
        if found and cell.count('"', 0, found.start()) % 2 == 0:
            comments.append((line, cell[found.start() :].strip()))
            cell = cell[: found.start()]
        rows.append(Row(line, [cell]))
    return table._replace(rows=sorted(rows), comments=sorted(comments), doubtful=doubtful)


def _as_one_cell(line: str) -> list[str]:
    """A spreadsheet may have put all of `a -> b` in quotes."""
    line = line.strip()
    found = _QUOTED_LINE.match(line) if len(line) < 1_000 else None
    return [(found[1] or found[2]) + line[found.end() :] if found else line]


def _are_most(answers: list[bool]) -> bool:
    """Whether half the answers are true, once those for a title have been left out."""
    if True not in answers[:4] and 2 * sum(answers) < len(answers):
        return False
    return (
        any(answers)
        and 2 * sum(answers) >= len(answers) - answers.index(True)
        and answers[-2:] != [False] * 2
    )


def _unquote(name: str) -> str:
    name = name.strip(" \t,;")
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] and name[0] in "'\"" else name


def _scan_cells(text: str) -> Notation:
    """A table in which, as networkx writes it, a node may be a tuple and a row may end in a dict."""
    lines, with_data = text.split("\n"), []
    for i, line in enumerate(lines):
        is_closed = "}" in line and line.rstrip(" \t,;").endswith("}")
        found = re.search(r"""[\s,;|]\{['"}]""", line) if is_closed else None
        if found:
            lines[i] = line[: found.start()]
            if not found[0].endswith("}"):
                with_data.append(i + 1)
    text = "\n".join(lines)
    if "(" in text:
        text = re.sub(rf'"[^"\n]*+"|(?<![^\s,;|])({_TUPLE})(?![^\s,;|])', _quote_tuple, text)
    notes = (f"Ignored the attributes in braces on {name_lines(with_data)}.",) if with_data else ()
    return Notation(scan_table(text), "cells", notes)


def _quote_tuple(found: re.Match[str]) -> str:
    return f'"{found[0]}"' if found[1] and "," in found[1] else found[0]


def _has_brackets(text: str, sample: list[str]) -> bool:
    if not sample or not _OPENING.match(sample[0]) or _has_tuple_nodes(sample):
        return False
    return text.rstrip(" \t\n,;").endswith((")", "]")) or sample[0].startswith(("[[", "[("))


def _has_tuple_nodes(sample: list[str]) -> bool:
    """(0, 0) (0, 1) is one edge, but (0, 1), (1, 2) is two, as Python prints them."""
    if re.match(rf"{_TUPLE}(?:[ \t]++[^\s,;]|[,;|][^\s,;]| ?[-:])", sample[0]) is None:
        return False
    return len(sample) > 1 or not re.match(rf"{_TUPLE},\(", sample[0])


def _has_arrow(line: str) -> bool:
    found = _ARROW.search(line)
    if found is None:
        return _HYPHENS.fullmatch(line) is not None
    # In a,b,x->y the arrow is part of a cell.
    before = re.sub(rf'"[^"]*+"|{_TUPLE}', "x", line[: found.start()]).strip(" \t,;")
    return bool(before) and not re.search("[,;\t]", before)


def _scan_arrows(lines: Table) -> Notation:
    """a -> b -> c gives two rows. A line with no arrow stays one cell."""
    rows, both, undirected, has_arcs = [], set(), set(), False
    for line, (text,) in lines.rows:
        if _HYPHENS.fullmatch(text):
            text = re.sub(" [-–—] ", "--", text)
        for statement in _statements(text):
            first, *rest = _ARROW.split(statement)
            if not rest:
                rows.append(Row(line, [statement.strip(" \t,;")]))
                continue
            last, *extras = _cut_list(rest[-1]) or [""]
            names = [*map(_unquote, [first, *rest[1:-1:2]]), last]
            for pair, arrow in zip(pairwise(names), rest[::2], strict=True):
                rows.append(Row(line, list(pair)))
                if arrow == "--":
                    undirected.add(pair)
                elif arrow[0] in "<↔":
                    both.add(pair)
                else:
                    has_arcs = True
            rows[-1].cells.extend(extras)
    two_way = frozenset(both | undirected if has_arcs else both)
    return Notation(lines._replace(rows=_with_spaced_cells(rows)), "arrows", (), has_arcs, two_way)


def _statements(text: str) -> list[str]:
    """a -> b; b -> c is two statements."""
    parts = [part for part in re.split("[,;]", text) if part.strip()]
    return parts if len(parts) > 1 and all(map(_ARROW.search, parts)) else [text]


def _cut_list(text: str) -> list[str]:
    """The cells after an arrow or a colon. A label in `b: 3`, `b [x]` or `b (0.5)` is a cell of its own."""
    text = re.sub(r": |(?<=\w) (?=\[|\([-0-9.]++\))", ",", text)
    cells = re.findall(rf'"[^"]*+"|{_TUPLE}(?![^,;\t ])|[^,;\t ][^,;\t]*+', text)
    return [_unquote(cell) for cell in cells]


def _with_spaced_cells(rows: list[Row]) -> list[Row]:
    """Part `a -> b 0.5` and `a -> b c` at the spaces, unless names have spaces, as in `a -> node 2`."""
    edges = [row.cells for row in rows if len(row.cells) > 1]
    heads = {cells[0] for cells in edges}
    spaced = [cells[1].split() for cells in edges if " " in cells[1].strip() and cells[1][0] != "("]
    if not spaced or any(" " in head for head in heads):
        return rows
    firsts = {words[0] for words in spaced}
    has_numbers = all(number_in(word) is not None for words in spaced for word in words[1:])
    if not (firsts & heads or (has_numbers and len(firsts) == len(edges))):
        return rows
    return [Row(line, [cells[0], *" ".join(cells[1:2]).split(), *cells[2:]]) for line, cells in rows]


def _has_colons(sample: list[str]) -> bool:
    """a: b, c has them, but GO:1,GO:2 does not."""
    found = [_COLON.fullmatch(line) for line in sample]
    if not _are_most([each is not None and ":" not in each[2] for each in found]):
        return False
    matches = [each for each in found if each]
    is_spaced = all(each[2][:1] in " \t" for each in matches)
    return (is_spaced and any(found[1:] or found)) or (
        all(found) and len({each[1] for each in matches}) == len(matches)
    )


def _colon_rows(lines: list[Row]) -> list[Row]:
    """A line with no colon stays one cell. Spaces part the neighbours only if nothing else does."""
    rows = []
    for line, (text,) in lines:
        found = _COLON.fullmatch(text)
        if found:
            rows.append(Row(line, [_unquote(found[1]), *_cut_list(found[2].strip(" \t,;[]{}"))]))
        else:
            rows.append(Row(line, [text]))
    if any(
        len(cells) > 2 or (len(cells) > 1 and " " in cells[0] and cells[0][0] != "(") for _, cells in rows
    ):
        return rows
    word = re.compile(rf"{_TUPLE}|\S++")
    return [Row(line, [cells[0], *word.findall(" ".join(cells[1:]))]) for line, cells in rows]


def _scan_brackets(lines: Table) -> Notation:
    """What Python prints for a list of edges or a matrix. Brackets within a row are part of a cell."""
    tokens = [(line, token) for line, (text,) in lines.rows for token in _TOKEN.findall(text + " ")]
    marks = [i for i, (_, token) in enumerate(tokens) if token.strip(" \t,;")]
    start = next(
        i for i in marks if tokens[i][1] == "[" or (tokens[i][1] == "(" and i == 0) or i == marks[-1]
    )
    second = next((tokens[i][1] for i in marks if i > start), "")
    row_depth = 2 if second in ("(", "[") else 1
    rows = _bracket_rows(tokens[start:], row_depth, is_called=any(t == "(" for _, t in tokens[:start]))
    return Notation(lines._replace(rows=rows), "brackets")


def _bracket_rows(tokens: list[tuple[int, str]], row_depth: int, is_called: bool) -> list[Row]:
    rows: list[Row] = []
    inner: list[str] = []
    depth = 0
    for line, token in tokens:
        before = depth
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if max(before, depth) > row_depth:
            inner.append(token)
            if depth == row_depth:
                rows[-1].cells.append("".join(inner))
                inner = []
        elif before < depth == row_depth:
            rows.append(Row(line, []))
        elif before == depth == row_depth and token.strip(" \t,;"):
            rows[-1].cells.append(_unquote(token))
        elif depth < -is_called or (before == depth and token.strip(" \t,;") and "dtype" not in token):
            raise ValueError(f"Line {line}: expected a row in brackets, but found {token[:20]!r}.")
    if depth > 0:
        raise ValueError(f"Line {tokens[-1][0]}: expected a closing bracket.")
    return [row for row in rows if row.cells]

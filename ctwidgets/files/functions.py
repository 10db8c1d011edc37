"""Local functions as lines of text: .bnet, `a <- !b`, `a* = not b` and the paper's `f1(x) = ¬x2 ∨ x3`."""

import csv
import re
from collections.abc import Iterator

from ctwidgets.networks.local import Expression, LocalFunction
from ctwidgets.networks.printing import printed
from ctwidgets.networks.rules import RuleNetwork
from ctwidgets.networks.syntax import QUOTED, name_in, parse, spelt
from ctwidgets.networks.validation import checked_names, shown

_TARGET, _RULE = (
    rf"""(?=(?:.*[,;\t])?["' ]*{word}s?["' ]*(?:[,;\t]|$))""" for word in ("target", "(?:factor|function)")
)
HEADER = re.compile(f"^{_TARGET}{_RULE}", re.IGNORECASE)
# A name, then ←, <-, := or =, perhaps after * or ′, and perhaps after BooleanNet's rank.
ASSIGNMENT = re.compile(
    rf"(?:[0-9]+ ?: *)?({QUOTED}|[\w.]+|f_?\{{?[0-9]+\}}? ?\(x\))"
    r"\s*+(?:[*'′]|\(t ?\+ ?1\))?\s*+(?:<-|←|:=|=)(.*)"
)
ALIAS = re.compile(rf"^# ([\w.]+) stands for ({QUOTED})", re.MULTILINE)  # as bnet.py writes it

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_CODE = re.compile(rf'(?:[^#"]++|{QUOTED}?)*+')


def functions_in(text: str, k: int) -> RuleNetwork:
    """The network. A name that is read but has no rule keeps its value, and comes after the others."""
    lines: dict[str, tuple[int, str]] = {}
    for number, target, rule in _rules(text):
        try:
            name = name_in(target)
        except ValueError as error:
            raise ValueError(f"Line {number}: {error}.") from None
        if name in lines:
            raise ValueError(f"Line {number}: {shown(name)} already has a rule, on line {lines[name][0]}.")
        lines[name] = number, rule.strip()
    if not lines:
        raise ValueError("Expected one rule on each line, such as a = !b, but found none.")

    if all(re.fullmatch("f[0-9]+", name) for name in lines):  # perhaps the paper's form without its (x)
        renamed = {f"x{name[1:]}": rule for name, rule in lines.items()}
        read = set(re.findall(r"\b[fx][0-9]+\b", " ".join(rule for _, rule in lines.values())))
        if read and read <= renamed.keys():
            lines = renamed

    index = {name: i for i, name in enumerate(lines)}
    expressions = []
    for name, (number, rule) in lines.items():
        try:
            program, reads = parse(rule, k, lines)
        except ValueError as error:
            raise type(error)(f"Line {number}, in the rule of {name}: {error}.") from None
        expressions.append(
            Expression(rule, program, [index.setdefault(each, len(index)) for each in reads], k)
        )
    inputs = list(index)[len(lines) :]
    expressions += [Expression(spelt(name), [("var", 0)], [index[name]], k) for name in inputs]
    names = list(index)
    if aliases := {word: name_in(name) for word, name in ALIAS.findall(text)}:
        names = [aliases.get(name, name) for name in names]
        for f in expressions:
            f.text = printed(f, [spelt(names[i]) for i in f.inputs])
    functions: list[LocalFunction] = [*expressions]
    return RuleNetwork(checked_names(names), functions, k, inputs)


def functions_text(names: tuple[str, ...], rules: list[str]) -> str:
    """The inverse of `functions_in`."""
    return "\n".join(
        f"{spelt(name)} = {' '.join(rule.splitlines())}" for name, rule in zip(names, rules, strict=True)
    )


def _rules(text: str) -> Iterator[tuple[int, str, str]]:
    """Each rule's line number, target and expression."""
    lines = [(number, _code(line)) for number, line in enumerate(text.split("\n"), 1)]
    lines = [
        (number, line)
        for number, line in lines
        if line.strip(' \t,;"') and not line.lower().startswith("sep=")
    ]
    header: list[str] = []
    for i, (_, line) in enumerate(lines[:20]):
        if HEADER.search(line[:500]):
            header, lines = [cell.lower().strip("'").rstrip("s") for cell in _cells(line)], lines[i + 1 :]
            break
    else:
        rules = (
            i for i, (_, line) in enumerate(lines[:20]) if re.search(r"[,;\t=←&|!]|<-", line.rstrip(",;\t"))
        )
        lines = lines[next(rules, 0) :]  # what stands above the first rule is a title
    first = header.index("target") if "target" in header else 0
    second = next((i for i, column in enumerate(header) if column in ("factor", "function")), 1)

    for number, line in lines:
        if not header and (found := ASSIGNMENT.fullmatch(line.strip())):
            target, rule = found[1], re.sub(r"(?<=\w)\(t\)", "", found[2].rstrip(" ,;\\"))
            if paper := re.fullmatch(r"f_?\{?([0-9]+)\}? ?\(x\)", target):
                target, rule = f"x{paper[1]}", re.sub(r"\bx_\{?([0-9]+)\}?", r"x\1", rule.rstrip("."))
            yield number, target, rule
            continue
        cells = _cells(line)
        if len(cells) <= max(first, second) or not cells[first]:
            raise ValueError(
                f"Line {number}: expected a rule such as a, !b or a = !b, but found {shown(line.strip())}."
            )
        for i, cell in enumerate(cells):
            if i in (first, second):
                continue
            column = header[i] if i < len(header) else ""
            is_number = re.fullmatch(r"[0-9]*[.,]?[0-9]+", cell)
            if (
                is_number
                and (column.startswith("prob") or (not column and i > second))
                and not re.fullmatch(r"1([.,]0*)?", cell)
            ):
                raise ValueError(
                    f"Line {number}: probabilities are not supported. Give each target one rule."
                )
            if cell and not column and not is_number:
                raise ValueError(
                    f"Line {number}: expected the rule to end, but found a comma and {shown(cell)}."
                )
        yield number, cells[first], cells[second]


def _code(line: str) -> str:
    """`line` without its comment."""
    if re.match(r"\s*f[_{]*[₀-₉]+", line):
        line = line.translate(_SUBSCRIPTS)
    return "" if line.startswith('"#') and "=" not in line else _CODE.match(line)[0].strip(" ")  # type: ignore[index]


def _cells(line: str) -> list[str]:
    """`line` cut at each separator that is outside brackets and quotes."""
    found = (
        re.search("[,;]", line[:300].partition("(")[0])
        if '"' not in line
        else re.search(r'(?<=")\s*+([,;])|^[^",;]*+([,;])', line)
    )
    delimiter = found[0][-1] if found else "\t"
    if '"' in line:
        try:
            return [
                cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
            ]
        except csv.Error:
            return [line]
    cells: list[list[str]] = []
    depth = 0
    for piece in re.split("\t+", line) if delimiter == "\t" else line.split(delimiter):
        if depth <= 0:
            cells.append([])
        cells[-1].append(piece)
        depth += piece.count("(") - piece.count(")")
    return [",".join(pieces).strip() for pieces in cells]

"""Local functions as text: .bnet, `a <- !b`, `a* = not b` and the paper's `f1(x) = ¬x2 ∨ x3`."""

import csv
import json
import re
from collections.abc import Iterator

from ctwidgets.formats.boolean import boolean_formulas
from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.networks.expressions.local import Expression, LocalFunction
from ctwidgets.networks.expressions.printing import format_expression
from ctwidgets.networks.expressions.syntax import QUOTED, parse, parse_name, spell_name
from ctwidgets.networks.kinds.rules import RuleNetwork
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import brief_repr, check_names, count_noun, prefix_errors

_TARGET, _RULE = (
    rf"""(?=(?:.*[,;\t])?["' ]*{word}s?["' ]*(?:[,;\t]|$))""" for word in ("target", "(?:factor|function)")
)
HEADER = re.compile(f"^{_TARGET}{_RULE}", re.IGNORECASE)
# A name, then ←, <-, := or =, perhaps after * or ′, and perhaps after BooleanNet's rank.
ASSIGNMENT = re.compile(
    rf"(?:[0-9]+ ?: *)?({QUOTED}|[\w.]+|f_?\{{?[0-9]+\}}? ?\(x\))"
    r"\s*+(?:[*'′]|\(t ?\+ ?1\))?\s*+(?:<-|←|:=|=)(.*)"
)
ALIAS = re.compile(rf"^# ([\w.]+) stands for ({QUOTED})", re.MULTILINE)  # as _write puts it

_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_CODE = re.compile(rf'(?:[^#"]++|{QUOTED}?)*+')
# Words of R, of BoolNet and of this package's own expressions.
_RESERVED = re.compile(
    r"true|false|not|and|or|xor|all|any|maj|sum(gt|lt|is)|time(gt|lt|is)|targets?|factors?|if|else|for|in|"
    r"while|repeat|function|next|break|null|inf|nan|na",
    re.IGNORECASE,
)
_TABLES = (".csv", ".tsv", ".edges", ".edgelist")


def _recognise(source: Source) -> bool:
    if source.ending == ".bnet":
        return True
    lines = [line.partition("#")[0].strip()[:500] for line in source.text.split("\n", 500)[:500]]
    lines = [line for line in lines if line and not line.lower().startswith("sep=")]
    is_edges = re.compile(r"(?=.*\bsource\b).*\btarget\b", re.IGNORECASE)
    if any(is_edges.match(line) and not re.search("[&|!=]|<-", line) for line in lines[:20]):
        return False
    if any(map(HEADER.search, lines[:20])):
        return True
    logic = r"[,;\t](?:.*[\w)] *[&|] *[\w(!]|[ \"(]*![\w( ])|^f.{1,8}\(x\) *="
    rules = sum(bool(ASSIGNMENT.fullmatch(line) or re.search(logic, line)) for line in lines)
    return rules > len(lines) // (2 if source.ending in _TABLES else 5)


def _read(source: Source) -> Reading:
    source.refuse_direction("local functions")
    net = parse_functions(source.text, source.k or 2)
    note = f"Read {count_noun(net.n - len(net.inputs), 'local function')}."
    return Reading(net, f"{note} {describe_inputs(net.inputs)}".strip())


def _write(net: AutomataNetwork) -> bytes:
    """A name that BoolNet would refuse gets a stand-in, and a comment from which it is read back."""
    if net.k != 2:
        raise ValueError(f"A .bnet file holds Boolean networks, and this one has k = {net.k}. Use GraphML.")
    words = _words(net.names)
    lines = ["targets, factors"]
    lines += [f"{word}, {formula}" for word, formula in zip(words, boolean_formulas(net, words), strict=True)]
    for word, name in zip(words, net.names, strict=True):
        if word != name:
            lines.append(f"# {word} stands for {json.dumps(name)}")
    return "\n".join([*lines, ""]).encode()


BNET = Format(".bnet", (".bnet",), _recognise, _read, _write)


def _words(names: tuple[str, ...]) -> list[str]:
    taken, words = set(names), []
    for v, name in enumerate(names):
        word = name
        if not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name) or _RESERVED.fullmatch(name):
            word = f"x{v + 1}"
            while word in taken:
                word += "_"
        words.append(word)
    return words


def describe_inputs(inputs: tuple[str, ...]) -> str:
    if not inputs:
        return ""
    names = ", ".join(inputs[:8])
    if len(inputs) > 8:
        names += f" and {len(inputs) - 8:,} more"
    return f"An input with no rule keeps its value: {names}."


def parse_functions(text: str, k: int) -> RuleNetwork:
    """The network. A name that is read but has no rule keeps its value, and comes after the others."""
    lines: dict[str, tuple[int, str]] = {}
    for number, target, rule in _rules(text):
        with prefix_errors(f"Line {number}: ", "."):
            name = parse_name(target)
        if name in lines:
            raise ValueError(
                f"Line {number}: {brief_repr(name)} already has a rule, on line {lines[name][0]}."
            )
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
        with prefix_errors(f"Line {number}, in the rule of {name}: ", "."):
            program, reads = parse(rule, k, lines)
        expressions.append(
            Expression(rule, program, [index.setdefault(each, len(index)) for each in reads], k)
        )
    inputs = list(index)[len(lines) :]
    expressions += [Expression(spell_name(name), [("var", 0)], [index[name]], k) for name in inputs]
    names = list(index)
    if aliases := {word: parse_name(name) for word, name in ALIAS.findall(text)}:
        names = [aliases.get(name, name) for name in names]
        for f in expressions:
            f.text = format_expression(f, [spell_name(names[i]) for i in f.inputs])
    functions: list[LocalFunction] = [*expressions]
    return RuleNetwork(check_names(names), functions, k, inputs)


def format_functions(names: tuple[str, ...], rules: list[str]) -> str:
    """The inverse of `parse_functions`."""
    return "\n".join(
        f"{spell_name(name)} = {' '.join(rule.splitlines())}" for name, rule in zip(names, rules, strict=True)
    )


def _rules(text: str) -> Iterator[tuple[int, str, str]]:
    """Each rule's line number, target and expression."""
    header, lines = _header_and_lines(text)
    first = header.index("target") if "target" in header else 0
    second = next((i for i, column in enumerate(header) if column in ("factor", "function")), 1)
    for number, line in lines:
        assignment = None if header else ASSIGNMENT.fullmatch(line.strip())
        if assignment:
            yield number, *_target_and_rule(assignment)
            continue
        cells = _cells(line)
        if len(cells) <= max(first, second) or not cells[first]:
            raise ValueError(
                f"Line {number}: expected a rule such as a, !b or a = !b, but found "
                f"{brief_repr(line.strip())}."
            )
        for i, cell in enumerate(cells):
            if i not in (first, second):
                with prefix_errors(f"Line {number}: "):
                    _check_other_cell(cell, header[i] if i < len(header) else "", is_after_rule=i > second)
        yield number, cells[first], cells[second]


def _header_and_lines(text: str) -> tuple[list[str], list[tuple[int, str]]]:
    """The header's columns if there is one, and the numbered lines that hold rules."""
    lines = [(number, _code(line)) for number, line in enumerate(text.split("\n"), 1)]
    lines = [
        (number, line)
        for number, line in lines
        if line.strip(' \t,;"') and not line.lower().startswith("sep=")
    ]
    for i, (_, line) in enumerate(lines[:20]):
        if HEADER.search(line[:500]):
            return [cell.lower().strip("'").rstrip("s") for cell in _cells(line)], lines[i + 1 :]
    rules = (i for i, (_, line) in enumerate(lines[:20]) if re.search(r"[,;\t=←&|!]|<-", line.rstrip(",;\t")))
    return [], lines[next(rules, 0) :]  # what stands above the first rule is a title


def _target_and_rule(assignment: re.Match[str]) -> tuple[str, str]:
    target, rule = assignment[1], re.sub(r"(?<=\w)\(t\)", "", assignment[2].rstrip(" ,;\\"))
    as_in_the_paper = re.fullmatch(r"f_?\{?([0-9]+)\}? ?\(x\)", target)
    if as_in_the_paper:
        return f"x{as_in_the_paper[1]}", re.sub(r"\bx_\{?([0-9]+)\}?", r"x\1", rule.rstrip("."))
    return target, rule


def _check_other_cell(cell: str, column: str, is_after_rule: bool) -> None:
    is_number = re.fullmatch(r"[0-9]*[.,]?[0-9]+", cell)
    is_probability = column.startswith("prob") or (not column and is_after_rule)
    if is_number and is_probability and not re.fullmatch(r"1([.,]0*)?", cell):
        raise ValueError("probabilities are not supported. Give each target one rule.")
    if cell and not column and not is_number:
        raise ValueError(f"expected the rule to end, but found a comma and {brief_repr(cell)}.")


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

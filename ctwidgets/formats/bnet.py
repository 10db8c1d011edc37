"""Local functions as text: .bnet, `a <- !b`, `a* = not b` and the paper's `f1(x) = ¬x2 ∨ x3`."""

import csv
import json
import re
from collections.abc import Iterator

from ctwidgets.formats.boolean import boolean_formulas
from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.rules import Rule, network_of_rules
from ctwidgets.networks.expressions.printing import format_expression
from ctwidgets.networks.expressions.syntax import QUOTED, parse_name, spell_name
from ctwidgets.networks.kinds.rules import RuleNetwork
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.validation import brief_repr, check_names, prefix_errors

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


def _recognise(source: Source) -> Fit:
    return Fit.LIKELY if _has_functions(source) else Fit.NO


def _has_functions(source: Source) -> bool:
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
    return Reading(net, "local functions")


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


BNET = Format(".bnet", (".bnet",), _recognise, _read, _write, keys=("bnet", "boolnet", "rules"))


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


def parse_functions(text: str, k: int) -> RuleNetwork:
    rules = []
    for number, target, rule in _rules(text):
        with prefix_errors(f"Line {number}: ", "."):
            rules.append(Rule(number, parse_name(target), rule.strip()))
    if all(re.fullmatch("f[0-9]+", rule.name) for rule in rules):  # perhaps the paper's form without its (x)
        renamed = [rule._replace(name=f"x{rule.name[1:]}") for rule in rules]
        read = set(re.findall(r"\b[fx][0-9]+\b", " ".join(rule.text for rule in rules)))
        if read and read <= {rule.name for rule in renamed}:
            rules = renamed
    net = network_of_rules(rules, k)
    aliases = {word: parse_name(name) for word, name in ALIAS.findall(text)}
    if not aliases:
        return net
    names = check_names([aliases.get(name, name) for name in net.names])
    for f in net.expressions or ():
        f.text = format_expression(f, [spell_name(names[i]) for i in f.inputs])
    return RuleNetwork(names, net.functions, k, net.inputs)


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

"""Rules as people type them: `a = !b`, `a <- !b`, `a(t+1) = !b(t)` and the paper's `f1(x) = ¬x2`."""

import re
from collections.abc import Sequence

from ctwidgets.formats.rule_files.hyphens import Written
from ctwidgets.formats.rule_files.rule_lines import OPERATOR_WORDS, as_assignment
from ctwidgets.formats.tables import Row
from ctwidgets.networks.expressions.syntax import CALLS, QUOTED

_STEP_BEFORE = re.compile(rf"({QUOTED}?|[\w.]++)(?: *+\[ *+- *+1 *+\]|\(t\))?")


def read_assignment(line: int, assignment: re.Match[str]) -> Written:
    target, rule = assignment["target"], assignment["rule"].rstrip(" \t,;\\")
    as_in_the_paper = re.fullmatch(r"f_?\{?([0-9]+)\}? ?\(x\)", target)
    if as_in_the_paper:
        return Written(
            line, f"x{as_in_the_paper[1]}", re.sub(r"\bx_\{?([0-9]+)\}?", r"x\1", rule.rstrip("."))
        )
    return Written(line, target, rule)


def without_times(rule: Written) -> Written:
    """BoolNet's b[-1] and the textbooks' b(t) are what a rule reads anyway. The parser refuses the rest."""
    if "[" not in rule.text and "(t)" not in rule.text:
        return rule
    return rule._replace(text=_STEP_BEFORE.sub(_without_time, rule.text))


def is_papers_form_without_x(rows: Sequence[Row]) -> bool:
    """Whether all rules are like f1 = x2: each f stands for an x, and nothing but those x is read."""
    automata, read = set(), set()
    for row in rows:
        found = as_assignment(row)
        if not found or found["sign"] not in ("=", ":=") or not re.fullmatch("f[0-9]+", found["target"]):
            return False
        automata.add(f"x{found['target'][1:]}")
        read.update(re.findall(r"\b[fx][0-9]+\b", found["rule"]))
    return bool(read) and read <= automata


def _without_time(found: re.Match[str]) -> str:
    """In not(t) and all(t), t is an automaton."""
    if found[1].lower() in OPERATOR_WORDS or found[1].lower() in CALLS:
        return found[0]
    return found[1]

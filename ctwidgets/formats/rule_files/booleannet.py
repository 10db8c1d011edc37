"""BooleanNet: initial values such as `a = b = True`, and rules such as `1: a* = not b`."""

import re
from collections.abc import Sequence

from ctwidgets.checks import check_names, prefix_errors
from ctwidgets.formats.format import Format, Reading, Source
from ctwidgets.formats.layout import find_layout
from ctwidgets.formats.rule_files.hyphens import SIGNED_WORD, Written, read_target, settle_hyphens
from ctwidgets.formats.rule_files.rule_layout import check_nothing_is_lost
from ctwidgets.formats.rule_files.rule_lines import as_one_cell, names_in, scan_rules
from ctwidgets.formats.rule_files.typed_rules import without_times
from ctwidgets.formats.rules import network_of_rules
from ctwidgets.formats.tables import Row
from ctwidgets.networks.expressions.syntax import QUOTED
from ctwidgets.phrases import brief_repr, count_noun

_NAME = rf"(?:{QUOTED}|{SIGNED_WORD})"
_RANK = r"(?:(?P<rank>[0-9]++) *+:[ \t]*+)?"
_RULE = re.compile(rf"{_RANK}(?P<target>{_NAME})[ \t]*+\*[ \t]*+=(?P<rule>.*)")
_INITIAL = re.compile(rf"(?P<names>(?:{_NAME}[ \t]*+=[ \t]*+)++)(?P<value>.*)")
_TUPLE = re.compile(r"(?<![\w)])\([\s0-9.+-]++,[\s0-9.+-]++,[\s0-9.+-]++\)")
_VALUES = {"true": 1, "false": 0, "1": 1, "0": 0, "random": None}
_RANKS = (
    "The rules have several ranks, but all are updated at once, as in BooleanNet’s synchronous mode. For "
    "rank after rank, choose an update in blocks."
)
# These three search a whole text.
_ANY_RULE = re.compile(rf'^[ \t,;]*+"?{_RANK}{_NAME}[ \t]*+\*[ \t]*+=', re.MULTILINE)
_ANY_INITIAL = re.compile(
    rf"^[ \t]*+(?:{_NAME}[ \t]*+=[ \t]*+)++(?:(?:true|false|random)[ \t]*+(?:#|$)|\([\s0-9.+-]++,)",
    re.MULTILINE | re.IGNORECASE,
)
_ANY_OTHER_RULE = re.compile(
    rf"^[ \t]*+{_NAME}[ \t]*+"
    r"(?:\*? *+(?:<-|←|:=)|(?:['′]|\([tx+1 ]++\)) *+=|=(?![ \t]*+[01][ \t]*+$))",
    re.MULTILINE,
)


def is_booleannet(text: str) -> bool:
    """Where `a* = b` and `b = a` stand together with no initial value, both are typed rules."""
    if "*" not in text or not _ANY_RULE.search(text):
        return False
    return bool(_ANY_INITIAL.search(text)) or not _ANY_OTHER_RULE.search(text)


def read_booleannet(text: str, k: int) -> Reading:
    table = scan_rules(text, as_one_cell)
    layout = find_layout(table, is_header=lambda row: False, is_data=_is_statement)
    initial = _InitialValues()
    written, ranks = [], set()
    for line, (statement,) in layout.rows:
        _refuse_tuple(line, statement)
        rule = _RULE.fullmatch(statement)
        if rule:
            written.append(without_times(Written(line, rule["target"], rule["rule"])))
            ranks.add((rule["rank"] or "1").lstrip("0"))
        else:
            initial.read(line, statement)
    _refuse_random(written)
    settled = settle_hyphens(written, k, initial.values, has_signed_names=True)
    net = network_of_rules(settled.rules, k, initial.values)
    check_nothing_is_lost(layout, net)
    start, notes = initial.as_start(net.names)
    notes = [*layout.notes, *settled.notes, *notes]
    warnings = (*settled.warnings, _RANKS) if len(ranks) > 1 else settled.warnings
    return Reading(net, "BooleanNet rules", tuple(notes), warnings, start)


def check_has_only_rules(text: str) -> None:
    """For typed text, where nobody would be told of a title, and initial values would have no effect."""
    for line, (statement,) in scan_rules(text, as_one_cell).rows:
        if not _RULE.fullmatch(statement):
            raise ValueError(
                f"Line {line}: expected a rule such as a* = not b, but found {brief_repr(statement)}. To use "
                "BooleanNet’s initial values, open the text as a file."
            )


def _recognise(source: Source) -> bool:
    return is_booleannet(source.text)


def _read(source: Source) -> Reading:
    source.refuse_direction("local functions")
    return read_booleannet(source.text, source.k or 2)


BOOLEANNET = Format("BooleanNet", (".booleannet", ".txt"), _recognise, _read, keys=("booleannet",))


class _InitialValues:
    def __init__(self) -> None:
        self.values: dict[str, int | None] = {}  # None for Random
        self.repeated: list[str] = []

    def read(self, line: int, statement: str) -> None:
        found = _INITIAL.fullmatch(statement)
        if not found:
            raise ValueError(
                f"Line {line}: expected a rule such as a* = not b, or an initial value such as a = True, but "
                f"found {brief_repr(statement)}."
            )
        value = self._value(line, found["value"])
        for word in re.findall(_NAME, found["names"]):
            name = read_target(line, word)
            with prefix_errors(f"Line {line}: "):
                check_names([name])
            if self.values.get(name, value) != value:
                self.repeated.append(f"Line {line} replaces an earlier initial value of {brief_repr(name)}.")
            self.values[name] = value

    def as_start(self, names: Sequence[str]) -> tuple[tuple[int, ...] | None, list[str]]:
        """The start if every automaton has a fixed value, and notes."""
        notes = self.repeated[:3]
        if len(self.repeated) > 3:
            notes.append(f"{count_noun(len(self.repeated) - 3, 'other initial value')} came twice too.")
        fixed = {name: value for name, value in self.values.items() if value is not None}
        if len(fixed) == len(names):
            return tuple(fixed[name] for name in names), notes
        if self.values:
            loose = [name for name in names if name not in fixed]
            more = f" and {len(loose) - 1:,} more" if len(loose) > 1 else ""
            notes.append(
                f"The initial values are not used, since the value is Random or missing for "
                f"{loose[0][:40]}{more}."
            )
        return None, notes

    def _value(self, line: int, text: str) -> int | None:
        if text.lower() in _VALUES:
            return _VALUES[text.lower()]
        raise ValueError(
            f"Line {line}: an initial value must be True, False or Random, not {brief_repr(text)}. A rule "
            "needs a star, as in a* = not b."
        )


def _is_statement(row: Row) -> bool:
    return bool(_RULE.match(row.cells[0]) or _INITIAL.match(row.cells[0]))


def _refuse_tuple(line: int, statement: str) -> None:
    if _TUPLE.search(statement):
        raise ValueError(
            f"Line {line}: a tuple of concentration, decay and threshold is for BooleanNet’s "
            "piecewise-linear mode, which is not supported. Write True or False."
        )


def _refuse_random(written: Sequence[Written]) -> None:
    for line, _, text in written:
        if "Random" in text and "Random" in names_in(text):
            raise ValueError(
                f"Line {line}: Random in a rule is not supported, since a step is deterministic."
            )

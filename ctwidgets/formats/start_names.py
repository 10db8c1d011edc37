"""Starts that say whose each value is: as `a = 1, b = 0`, and how names are matched to a network."""

import json
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress

from ctwidgets.formats.encoding import tidy_text
from ctwidgets.formats.start_tables import Labelled, value_in
from ctwidgets.formats.tables import is_counting, remove_guard
from ctwidgets.phrases import brief_repr, list_some

_WRAPPED = re.compile(r"\s*+(?:\w++\s*+(?:=|<-)\s*+)?(?:\{|(?:c|list|dict)\()(.*)[})]\s*+", re.DOTALL)
_QUOTED = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_NAME = re.compile(rf"""[ \t]*+({_QUOTED}|[^=:,;\n"']++)[ \t]*+[=:][ \t]*+""")
_VALUE = re.compile(r"""["']?([^\s=:,;"']++)["']?(?![ \t]*+[=:])[\s,;]*+""")


def read_assignments(text: str) -> Labelled | None:
    """The name and the value of each `a = 1` or `a: 1`. None if the text is in another form.

    They may stand on one line or many, in JSON, in a Python dict or in R's c(). `a = b = 1` gives both a 1.
    """
    text = re.sub(r"(?m)(?:^| )#(?: .*|$)", "", text)
    wrapped = _WRAPPED.fullmatch(text)
    if wrapped:
        text = "\n" * text.count("\n", 0, wrapped.start(1)) + wrapped[1]
    elif not _has_assignments(text):
        return None
    title = re.match(r"(?:\s*+[^\W\d][^=:\n]*+\n){0,3}\s*+", text)
    assert title is not None
    titles = [i for i, each in enumerate(title[0].split("\n"), 1) if each.strip()]
    found = Labelled([], [], tuple(titles))
    at, line = title.end(), title[0].count("\n") + 1
    while at < len(text):
        names, end = _read_names(text, at)
        value = _VALUE.match(text, end)
        if not names and not found.labels:
            return None
        if not names or value is None:
            rest = text[at : at + 60].partition("\n")[0]
            raise ValueError(
                f"Line {line}: expected a name and its value, such as a = 1, but found {brief_repr(rest)}."
            )
        found.labels.extend(names)
        found.values.extend([value_in(line, value[1])] * len(names))
        line += text.count("\n", at, value.end())
        at = value.end()
    return found


def _has_assignments(text: str) -> bool:
    """One alone counts only if its value is a single state, since “start: 10110” is a start with a title."""
    if len(re.findall(r"""(?i)[=:][ \t]*+["']?(?:[0-9]|true|false)""", text)) > 1:
        return True
    return re.fullmatch(r"(?i)\s*+(?:[^=:\n]++[=:] *+)++(?:[0-9]|true|false)\s*+", text) is not None


def _read_names(text: str, at: int) -> tuple[list[str], int]:
    """The names before a value, and where that value begins."""
    names: list[str] = []
    while True:
        found = _NAME.match(text, at)
        is_value = names and re.match(r"(?i)(?:[0-9]+|true|false)\s", text[at : at + 12])  # as in a=1 b=0
        if found is None or is_value:
            return names, at
        names.append(_unquote(found[1].strip()))
        at = found.end()


def _unquote(name: str) -> str:
    if name.startswith('"'):
        with suppress(ValueError):
            return str(json.loads(name))
    return name[1:-1] if name.startswith(("'", '"')) else name


def is_numbering(labels: Sequence[str]) -> bool:
    """Whether the labels only number the rows or columns, as pandas, R and Excel do by themselves."""
    return is_counting([re.sub(r"^(?:V|Column ?)(?=[0-9])", "", label) for label in labels])


def order_by_name(labels: Sequence[str], values: Sequence[int], names: Sequence[str]) -> list[int] | None:
    """The values in the order of `names`, if the labels are those names. Case counts only where it must."""
    folds: list[Callable[[str], str]] = [str, _as_in_a_cell, str.casefold]
    for fold in folds:
        by_name = dict(zip(map(fold, labels), values, strict=True))
        if len(labels) == len(by_name) == len(names) and set(by_name) == set(map(fold, names)):
            return [by_name[fold(each)] for each in names]
    return None


def describe_mismatch(labels: Sequence[str], names: Sequence[str]) -> str:
    known, given = set(names), Counter(labels)
    faults = [
        ("The network has no automaton called", [each for each in given if each not in known]),
        ("No value is given for", [each for each in names if each not in given]),
        ("More than one value is given for", [each for each, times in given.items() if times > 1]),
    ]
    sentences = [f"{words} {list_some([*map(brief_repr, which)], 3)}." for words, which in faults if which]
    return f"A name does not match. {' '.join(sentences)} To go by position, give the values with no names."


def _as_in_a_cell(name: str) -> str:
    return remove_guard(tidy_text(name).strip())

"""Formats that are known but not read. They are refused by name, and never taken for an edge list."""

import re

from ctwidgets.formats.format import Fit, Format, Reading, Source

_SIGNATURES = {
    "MatrixMarket": r"%%MatrixMarket",
    "DIMACS": r"p (?:edge|col|sp) [0-9]+ [0-9]+",
    "Pajek": r"\*vertices +[0-9]",
    "Graphviz DOT": r"(?:strict +)?(?:di)?graph\b[^{\n]{0,80}\{",
    "AEON": r"\$\w+ *:",
}


def _reason_to_refuse(source: Source) -> str:
    if re.match(r'\s*\{\s*"', source.text):
        return "This is JSON. If it is an experiment, open it with read_experiment()."
    for name, signature in _SIGNATURES.items():
        found = re.search(f"^{signature}", source.text, re.IGNORECASE | re.MULTILINE)
        if found:
            line = source.text.count("\n", 0, found.start()) + 1
            return f"Line {line}: this is {name}, which is not read. Convert it to GraphML, or .bnet."
    return ""


def _refuse(source: Source) -> Reading:
    raise ValueError(_reason_to_refuse(source))


FOREIGN = Format(
    "a format that is not read",
    (),
    lambda source: Fit.CERTAIN if _reason_to_refuse(source) else Fit.NO,
    _refuse,
)

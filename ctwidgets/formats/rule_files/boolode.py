"""BoolODE's models: the header Gene<TAB>Rule, and rules with and, or and not."""

from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.layout import header_words
from ctwidgets.formats.rule_files.rule_file import read_rule_rows
from ctwidgets.formats.rule_files.rule_layout import find_rule_layout
from ctwidgets.formats.rule_files.rule_lines import scan_rules
from ctwidgets.formats.rule_files.rule_signs import first_rows


def _recognise(source: Source) -> Fit:
    """Under a title, or with another separator, the same rows are read as a table of rules."""
    headers = [header_words(row) for row in first_rows(source.text, 1)]
    if headers == [["gene", "rule"]] and "gene\trule" in source.text.lower():
        return Fit.CERTAIN
    return Fit.NO


def _read(source: Source) -> Reading:
    source.refuse_direction("local functions")
    table = scan_rules(source.text)
    layout = find_rule_layout(table, expects_header=True)
    return read_rule_rows(layout, table.delimiter, source.k or 2, "BoolODE rules")


BOOLODE = Format("BoolODE", (".txt",), _recognise, _read, keys=("boolode",))

"""The network of a file whose rows are rules, typed or in a table."""

from ctwidgets.formats.format import Reading
from ctwidgets.formats.layout import Layout
from ctwidgets.formats.rule_files.hyphens import settle_hyphens
from ctwidgets.formats.rule_files.rule_layout import check_nothing_is_lost
from ctwidgets.formats.rule_files.rule_lines import as_assignment
from ctwidgets.formats.rule_files.rule_table import Columns, tidy_rows
from ctwidgets.formats.rule_files.typed_rules import is_papers_form_without_x, read_assignment, without_times
from ctwidgets.formats.rules import network_of_rules


def read_rule_rows(
    layout: Layout, delimiter: str, k: int, form: str, has_header: bool | None = None
) -> Reading:
    header, rows, notes = tidy_rows(layout, delimiter)
    columns = Columns(header, rows)
    written = []
    for row in rows:
        assignment = as_assignment(row)
        written.append(read_assignment(row.line, assignment) if assignment else columns.read(row))
    warnings = list(layout.warnings)
    if is_papers_form_without_x(rows):
        written = [rule._replace(target=f"x{rule.target[1:]}") for rule in written]
        warnings.append(
            "Each of f1, f2 … is read as the function of x1, x2 …. If f1 is an automaton, write f1 <- …."
        )
    settled = settle_hyphens([without_times(rule) for rule in written], k)
    net = network_of_rules(settled.rules, k)
    check_nothing_is_lost(layout._replace(header=None) if has_header else layout, net)
    notes = [*layout.notes, *notes, columns.describe_others(rows), *settled.notes]
    return Reading(net, form, tuple(filter(None, notes)), (*warnings, *settled.warnings))

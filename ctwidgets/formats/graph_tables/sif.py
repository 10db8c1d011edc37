"""Cytoscape's SIF: in each row a node, a kind of interaction, and any number of targets."""

import re
from collections import Counter

from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.graph_tables.edge_header import named_ends
from ctwidgets.formats.graph_tables.graph_table import (
    are_names,
    are_numbers,
    cell_at,
    fit_of_graph,
    is_mostly_title,
    scan_graph,
)
from ctwidgets.formats.graph_tables.named_edges import NamedEdges
from ctwidgets.formats.graph_tables.notations import Notation
from ctwidgets.formats.layout import Layout, find_layout, quote_row
from ctwidgets.formats.tables import Row
from ctwidgets.phrases import brief_repr

_FORM = "a SIF file"
_USUAL_KIND = re.compile(
    r"pp|pd|pr|rc|cr|gl|pm|mp|[-+]1?|1|(?:activat|inhibit|interact|repress|regulat|bind)[\w -]*",
    re.IGNORECASE,
)
_KIND = re.compile(r"(?!(?:and|or|xor|not)$)[^\W\d][\w -]*|[-+]1?|1", re.IGNORECASE)


def _fit(source: Source, notation: Notation) -> Fit:
    if source.ending == ".sif":
        return Fit.CERTAIN
    if all(len(row.cells) < 3 for row in notation.table.rows):
        return Fit.NO
    layout = _find_layout(notation)
    triples = [row.cells for row in layout.rows if len(row.cells) > 2]
    if notation.kind not in ("cells", "brackets") or layout.header is not None or not triples:
        return Fit.NO
    kinds = {cells[1] for cells in triples}
    if len(triples) <= sum(len(row.cells) == 2 for row in layout.rows) or not all(
        map(_KIND.fullmatch, kinds)
    ):
        return Fit.NO
    sources = {row.cells[0] for row in layout.rows}
    targets = {name for cells in triples for name in cells[2:]}
    if kinds & (sources | targets) or not are_names([[cells[0], *cells[2:]] for cells in triples]):
        return Fit.NO
    if (
        is_mostly_title(layout)
        or _are_sentences(triples, kinds)
        or _has_weights_or_labels(sources, kinds, targets)
    ):
        return Fit.NO
    fit = _fit_of_columns(sources, kinds, targets, len(triples))
    return Fit.NO if fit == Fit.POSSIBLE and notation.table.delimiter == " " else fit  # as likely, sentences


def _are_sentences(triples: list[list[str]], kinds: set[str]) -> bool:
    """A second word is a kind of interaction if it is usual, or comes again, or only one name follows."""
    is_short = all(len(cells) == 3 for cells in triples)
    if any(len(kind) < 2 and not kind.isalpha() for kind in kinds):
        return len(triples) < 2 or not is_short
    return not is_short and 2 * len(kinds) > len(triples) and not all(map(_USUAL_KIND.fullmatch, kinds))


def _has_weights_or_labels(sources: set[str], kinds: set[str], targets: set[str]) -> bool:
    """Whether the first two columns have one type and the third another, as in an edge list."""
    if are_numbers(targets):
        return are_numbers(kinds) or not are_numbers(sources)
    return are_numbers(sources) and are_numbers(kinds)


def _fit_of_columns(sources: set[str], kinds: set[str], targets: set[str], rows: int) -> Fit:
    usual = sum(_USUAL_KIND.fullmatch(kind) is not None for kind in kinds)
    if 2 * usual >= len(kinds) or (len(kinds) < max(5, rows // 10) and sources & targets):
        return Fit.LIKELY
    if rows > 1 and len(kinds) == len(sources) == 1 and len(targets) >= rows:  # a star
        return Fit.LIKELY
    if len(kinds) == 1 and are_numbers(sources | targets):
        return Fit.LIKELY
    return Fit.POSSIBLE if len(kinds) == 1 and 2 * len(targets) > rows > 1 else Fit.NO


def _read(source: Source) -> Reading:
    notation = scan_graph(source)
    layout = _find_layout(notation)
    if not layout.rows:
        raise ValueError(
            f"Line {notation.table.rows[-1].line}: expected rows such as a pp b below the header."
        )
    graph = NamedEdges(source, notation, layout)
    kinds = {}
    for row in layout.rows:
        cells = row.cells
        if notation.kind == "arrows" and len(cells) > 1:
            cells = [cells[0], "an arrow", *cells[1:]]
        if len(cells) == 2 or not all(cells[:2]):
            raise ValueError(
                f"Line {row.line}: expected a node, a kind of interaction and its targets, as in a pp b, but "
                f"found {quote_row(row)}."
            )
        graph.add_node(row.line, cells[0])
        for target in filter(None, cells[2:]):
            graph.add_edge(row.line, cells[0], target)
            kinds[cells[1]] = True
    if kinds:
        listed = ", ".join(map(brief_repr, list(kinds)[:4])) + " …" * (len(kinds) > 4)
        graph.notes.append(f"Ignored the kind of each interaction: {listed}.")
    return graph.as_reading(_FORM)


SIF = Format(_FORM, (".sif",), lambda source: fit_of_graph(source, _fit), _read, keys=("sif",))


def _find_layout(notation: Notation) -> Layout:
    rows = notation.table.rows
    counts = Counter(cell for row in rows for cell in set(row.cells))
    has_spaces = " " in rows[-1].cells[0]

    def is_new(row: Row) -> bool:
        return all(counts[cell] == 1 for cell in row.cells if cell)

    def is_header(row: Row) -> bool:
        return is_new(row) and named_ends(row) is not None

    def is_data(row: Row) -> bool:
        if len(row.cells) == 1:
            return has_spaces or " " not in row.cells[0]
        return not is_new(row) or _USUAL_KIND.fullmatch(cell_at(row, 1)) is not None

    return find_layout(notation.table, is_header, is_data)

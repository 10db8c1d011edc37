"""How a table of a graph is read. The first of these that says anything decides:

1. What the user said: `format`, `header` and `columns`.
2. The file's ending.
3. The words of its header (header_words.py).
4. The shape of its first rows (shapes.py, and square.py for a matrix).
5. The default: one edge in each row, with its ends in the first two columns.
"""

import re
from typing import NamedTuple

from ctwidgets.formats.format import Preview, Source, how_to_say
from ctwidgets.formats.graph_tables import shapes
from ctwidgets.formats.graph_tables.cells import VALUES, Cells, are_numbers, cell_at, column, look_of
from ctwidgets.formats.graph_tables.header_words import Ends, named_ends, names_neighbours, other_table
from ctwidgets.formats.graph_tables.square import Square, find_square
from ctwidgets.formats.graph_tables.top import Top, find_top
from ctwidgets.formats.layout import header_words
from ctwidgets.formats.tables import Row, number_in
from ctwidgets.phrases import brief_repr, join_words

_ENDINGS = {".sif": "sif", ".adjlist": "adjlist", ".adj": "adjlist"}
_ENDINGS |= dict.fromkeys([".edges", ".edgelist", ".ncol"], "edgelist")
_PREVIEW_ROWS, _PREVIEW_COLUMNS = 5, 40
_OTHERS = f"To choose the columns of the two ends, {how_to_say('columns', None)}."


class Plan(NamedTuple):
    kind: str  # edgelist, adjlist, sif or matrix
    top: Top
    source: int = 0
    target: int = 1  # in an adjacency list and in SIF, so is every later column
    doubts: tuple[str, ...] = ()
    refusal: str = ""
    square: Square | None = None

    def titles(self, cells: Cells) -> list[str]:
        """The header's cells, each above its own column."""
        header = self.top.header
        if header is None:
            return []
        return [""] * shapes.lacks_a_corner(header, cells.sample(self.top.first)) + header.cells

    def preview(self, cells: Cells) -> Preview:
        titles = self.titles(cells)
        rows = [titles] * bool(titles) + cells.sample(self.top.first)[: _PREVIEW_ROWS - bool(titles)]
        width = min(max(map(len, rows)), _PREVIEW_COLUMNS)
        ends = None if self.kind == "matrix" or self.refusal else (self.source, self.target)
        shown = [[cell_at(row, i)[:40] for i in range(width)] for row in rows]
        return Preview(shown, bool(titles), ends, takes_later=self.kind in ("adjlist", "sif"))


def make_plan(cells: Cells, source: Source, kind: str | None) -> Plan:
    """`kind` is the format that the user asked for, if any."""
    if source.columns is not None:
        if kind not in (None, "edgelist"):
            raise ValueError(f"The choice of columns is for an edge list, and not for the format {kind}.")
        return _plan_as_told(cells, source, source.columns)
    kind = kind or _kind_in_comments(cells, source)
    could_be_square = kind is None and cells.notation.kind in ("cells", "brackets")
    kind = kind or _ENDINGS.get(source.ending)
    if kind == "matrix" or (could_be_square and kind != "sif"):
        square = find_square(cells, source.header, is_sure=kind == "matrix")
        if square is not None:
            return Plan("matrix", Top(square.first, square.header), refusal=square.fault, square=square)

    top = _with_cytoscape_ends(cells, find_top(cells, source, is_list=kind in ("adjlist", "sif")))
    if top.header is not None:
        # Rows of neighbours may stand under source,target.
        is_list = kind == "adjlist" or (
            kind is None and len(top.header.cells) == 2 and shapes.has_a_row_for_each_node(cells, top.first)
        )
        if top.ends and not is_list:
            return _plan_by_header(cells, top, top.header)
        if kind is None and names_neighbours(top.header):
            kind = "adjlist"
    if kind is None:
        return _plan_by_shape(cells, source, top)
    if kind == "edgelist":
        return _plan_of_pairs(cells, top)
    return Plan(kind, top, target=2 if kind == "sif" else 1)


def _kind_in_comments(cells: Cells, source: Source) -> str | None:
    """networkx's write_adjlist puts the time in a comment, and KONECT and SNAP name the kind of graph."""
    if source.ending in _ENDINGS:
        return None
    for _, comment in cells.table.comments[:3]:
        if comment.startswith("# GMT "):
            return "adjlist"
        if re.match(r"% ?(?:a?sym|bip)\b|# (?:Und|D)irected graph", comment):
            return "edgelist"
    return None


def _plan_as_told(cells: Cells, source: Source, columns: tuple[int | str, int | str]) -> Plan:
    plan = Plan("edgelist", _with_cytoscape_ends(cells, find_top(cells, source, is_list=False)))
    titles, rows = plan.titles(cells), cells.sample(plan.top.first)
    width = max(map(len, [titles, *rows]))
    places = [_place_of(wanted, titles) for wanted in columns]
    for wanted, place in zip(columns, places, strict=True):
        if not 0 <= place < width:
            real = join_words([brief_repr(title) for title in (titles or rows[0])[:30]])
            return plan._replace(
                refusal=f"There is no column {brief_repr(wanted)}. "
                f"{'The columns are' if titles else 'No header was found, and the first row has'} {real}. By "
                f"position they are 0 to {width - 1} in Python, and 1 to {width} on the command."
            )
    if places[0] == places[1]:
        return plan._replace(refusal="The two ends of an edge need two different columns.")
    return plan._replace(source=places[0], target=places[1])


def _place_of(wanted: int | str, titles: list[str]) -> int:
    """Text is a title, whatever its case and punctuation. If it is none, its digits count from 1."""
    if isinstance(wanted, int):
        return wanted
    if wanted in titles:
        return titles.index(wanted)
    (word,), words = header_words(Row(0, [wanted])), header_words(Row(0, titles))
    if word and word in words:
        return words.index(word)
    return int(wanted) - 1 if wanted.isdecimal() and len(wanted) < 10 else -1


def _with_cytoscape_ends(cells: Cells, top: Top) -> Top:
    """Cytoscape's table of edges has both ends in one cell, as `a (pp) b`. Give each a column."""
    words = header_words(top.header) if top.header else []
    at = next((words.index(word) for word in ("sharedname", "name") if word in words), None)
    if top.header is None or at is None or named_ends(top.header):
        return top
    rows = cells.rows[top.first :]
    found = [re.fullmatch(r"(.+?) \([^()]*\) (.+)", cell_at(row.cells, at)[:1_000]) for row in rows]
    if 2 * sum(map(bool, found)) <= len(rows):
        return top
    top.header.cells[:0] = ["source", "target"]
    for row, ends in zip(rows, found, strict=True):
        row.cells[:0] = ends.groups() if ends else ["", ""]
    return top._replace(ends=(Ends(0, 1),))


def _plan_by_header(cells: Cells, top: Top, header: Row) -> Plan:
    rows, best = cells.sample(top.first), top.ends[0]
    shift = shapes.lacks_a_corner(header, rows)
    doubts = []
    if shift and are_numbers(column(rows, 1)):
        doubts.append(f"The header has one cell too few, so column 1 is read as R’s row numbers. {_OTHERS}")
    if not shift and shapes.names_other_nodes(rows, best):
        title = brief_repr(header.cells[0])
        if len({word[:-1] for word in header_words(header)[1:]}) == 1:  # as in Name, Friend 1, Friend 2
            doubt = f"Each row is read as the node under {title} and its neighbours. {_OTHERS}"
            return Plan("adjlist", top, doubts=(doubt,))
        doubts.append(f"The column {title} is left out, though it has names of nodes too. {_OTHERS}")
    taken = best[:2]
    longest = len(header.cells[best.source]) + 2  # source_symbol only says more about source
    rivals = [
        ends[:2]
        for ends in top.ends
        if ends.is_sure == best.is_sure and ends.source != best.source
        if len(header.cells[ends.source]) <= longest
    ]
    if not shift and min(taken) > 1 and shapes.could_begin_with_ends(rows, best):
        rivals = [(0, 1)]
        is_firm = best.is_sure and look_of(column(rows, best.source)) != "time"
        if not is_firm and look_of(column(rows, 0)) not in VALUES:  # as in winner,loser,score1,score2
            taken, rivals = (0, 1), [taken]
    if rivals:
        titles = join_words([brief_repr(header.cells[i]) for i in rivals[0]])
        doubts.append(f"The columns {titles} could hold the ends too. {_OTHERS}")
    return Plan("edgelist", top, taken[0] + shift, taken[1] + shift, tuple(doubts))


def _plan_by_shape(cells: Cells, source: Source, top: Top) -> Plan:
    rows = cells.sample(top.first)
    other = other_table(top.header) if top.header else ""
    if other:
        return Plan("edgelist", top, refusal=f"This is {other}, and not of edges. {_OTHERS}")
    as_list = find_top(cells, source, is_list=True)
    for each in (as_list, top):
        if shapes.has_a_row_for_each_node(cells, each.first):
            return Plan("adjlist", each)
    if cells.notation.kind in ("cells", "brackets") and shapes.has_kinds_in_the_middle(cells, rows):
        if top.header:
            return Plan("edgelist", top, 0, 2)
        has_more_columns = len(rows) > 2 and min(map(len, rows)) == max(map(len, rows)) > 3
        doubt = f"Every cell after the second is read as a target, as in SIF. {_OTHERS}"
        return Plan("sif", as_list, 0, 2, (doubt,) if has_more_columns else ())
    if source.header is None and shapes.is_other_text(cells, cells.sample(top.first if top.header else 0)):
        return Plan(
            "edgelist",
            top,
            refusal="This is in no format that ctwidgets knows. An edge list has two names on each line, and "
            f"a rule looks like a = !b. To read it as edges, {how_to_say('format', 'edgelist')}.",
        )
    if cells.notation.kind == "colons":
        return Plan("adjlist", as_list)
    if top.header is None and shapes.has_more_neighbours(cells, rows):
        doubt = f"Every name in a row is read as a neighbour. If not, {how_to_say('format', 'edgelist')}."
        return Plan("adjlist", top, doubts=(doubt,) if cells.notation.kind == "cells" else ())
    plan = _plan_of_pairs(cells, top)
    return plan._replace(doubts=(_doubt_of_pairs(cells, plan, rows),))


def _plan_of_pairs(cells: Cells, top: Top) -> Plan:
    rows = cells.sample(top.first)
    is_shifted = top.header is not None and shapes.lacks_a_corner(top.header, rows)
    first = int(is_shifted or shapes.has_row_labels(top.header, rows))
    return Plan("edgelist", top, first, first + 1)


def _doubt_of_pairs(cells: Cells, plan: Plan, rows: list[list[str]]) -> str:
    """Nothing has named the ends, so say what speaks against the two columns that were taken."""
    sources, targets = column(rows, plan.source), column(rows, plan.target)
    is_linked = shapes.are_linked(rows, plan.source, plan.target)
    sharing = shapes.columns_that_share_names(rows, plan.top.header is not None)
    taken = f"Columns {plan.source + 1} and {plan.target + 1} are read as the ends"
    if not is_linked and shapes.could_be_a_program(cells, rows):
        return "The lines are read as edges, but they may be those of a program."
    if sharing and not is_linked:
        return f"{taken}, but it is {sharing[0][0] + 1} and {sharing[0][1] + 1} that share names. {_OTHERS}"
    if not is_linked and len(set(sources)) == len(sources) and look_of(sources) != look_of(targets):
        return f"{taken}, but this may be a table of nodes, with one row for each. {_OTHERS}"
    extras = [row[plan.target + 1 :] for row in rows]
    words = [cell for extra in extras for cell in extra if cell[:1].isalpha()]
    are_labels = len(set(map(len, extras))) == 1 and look_of(words) != look_of(sources + targets)
    later = [cell for extra in extras for cell in extra if cell.isdecimal() or number_in(cell) is None]
    could_be_targets = cells.notation.kind == "arrows" and bool(later) and look_of(later) == look_of(targets)
    could_be_nodes = (words and not are_labels) or could_be_targets or shapes.could_be_neighbours(rows)
    if plan.top.header is None and could_be_nodes:
        return (
            f"{taken}, but more cells follow them. If those are neighbours too, "
            f"{how_to_say('format', 'adjlist')}. A name with spaces needs double quotes."
        )
    if plan.top.header is not None and words and not is_linked:
        return f"{taken}, since the header does not say which they are. {_OTHERS}"
    return ""

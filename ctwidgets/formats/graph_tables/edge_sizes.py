"""A first line that gives the numbers of nodes and edges, above a list of edges between numbers."""

from ctwidgets.formats.layout import Layout, quote_row


def without_sizes(layout: Layout) -> Layout:
    """Such a line looks like an edge, so it is skipped only if its numbers are right."""
    if layout.header is not None or len(layout.rows) < 2:
        return layout
    first, *rest = layout.rows
    if len(first.cells) > 3 or not all(cell.isdecimal() and len(cell) < 10 for cell in first.cells):
        return layout
    sizes = [int(cell) for cell in first.cells]
    nodes = {cell for row in rest for cell in row.cells[:2]}
    n, m = len(nodes), len(rest)
    is_edge_shaped = len(sizes) == len(rest[0].cells)
    skipped = f"Skipped line {first.line}, {quote_row(first)}: the size of the graph."
    if not is_edge_shaped and sizes in ([n], [m], [n, m], [m, n], [n, n, m]):
        return layout._replace(rows=rest, notes=(*layout.notes, skipped))
    if len(sizes) == 1 and not is_edge_shaped and (sizes[0] > n or nodes.isdisjoint(first.cells)):
        doubt = (
            f"Skipped line {first.line}, {quote_row(first)}: perhaps a size, but the edges name {n:,} nodes."
        )
        return layout._replace(rows=rest, warnings=(*layout.warnings, doubt))
    if sizes == [n, m] and m > 1 and (nodes.isdisjoint(first.cells) or _fit_below(nodes, n)):
        advice = " If it is an edge, put the header source,target above it."
        return layout._replace(rows=rest, warnings=(*layout.warnings, skipped + advice))
    has_room = len(sizes) == 2 and sizes[1] == m > 2 and sizes[0] > n and _fit_below(nodes, sizes[0])
    if has_room and not nodes.issuperset(first.cells):
        raise ValueError(
            f"Line {first.line}: this first line, {quote_row(first)}, could be an edge, or the size of a "
            "graph in which some nodes have no edge. Remove it, or put the header source,target above it."
        )
    return layout


def _fit_below(nodes: set[str], n: int) -> bool:
    return all(node.isdecimal() and len(node) < 10 and int(node) <= n for node in nodes)

"""Whether a graph is a tree of cliques, and if not, where it departs from one."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

from ctwidgets.networks.arrays import Indices


class Structure(NamedTuple):
    cliques: list[list[int]] | None  # if the graph is a tree of cliques, whatever their sizes
    departure: str  # why it is no clique tree for its k; empty if it is one


def find_structure(names: Sequence[str], edges: Indices, k: int) -> Structure:
    """The structure of an undirected graph. In a tree of cliques, every cycle stays within one clique."""
    import networkx as nx

    graph: nx.Graph[int] = nx.empty_graph(len(names))
    graph.add_edges_from(edges.tolist())
    apart = set(graph) - nx.node_connected_component(graph, 0)
    if apart:
        return Structure(None, f"no path joins {names[0]} and {names[min(apart)]}")
    components: Any = nx.biconnected_components(graph)
    blocks: list[list[int]] = sorted(map(sorted, components))
    for block in blocks:
        for u, v in combinations(block, 2):
            if not graph.has_edge(u, v):
                reason = f"{names[u]} and {names[v]} lie on a common cycle, but are not neighbours"
                return Structure(None, reason)
    return Structure(blocks, _describe_wrong_size(names, blocks, k))


def _describe_wrong_size(names: Sequence[str], cliques: list[list[int]], k: int) -> str:
    wrong = [clique for clique in cliques if (len(clique) - 1) % k]
    if not wrong:
        return ""
    members = ", ".join(names[v] for v in wrong[0][:4])
    if len(wrong[0]) > 4:
        members += " …"
    reason = f"the clique of {members} has {len(wrong[0]):,} members, which is not 1 modulo k = {k}"
    fitting_k = math.gcd(*(len(clique) - 1 for clique in cliques))
    if fitting_k > 1:
        reason += f" (it would be one for k = {fitting_k:,})"
    return reason

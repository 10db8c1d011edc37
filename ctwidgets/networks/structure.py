"""Whether a sum network's graph is a tree of cliques, and if not, where it departs from one."""

import math
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.derived import parallel
from ctwidgets.networks.distances import distances_to
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.synchroniser import underlying


class Structure(NamedTuple):
    cliques: list[list[int]] | None  # if the graph is a tree of cliques, whatever their sizes
    departure: str  # why it is no clique tree for its k; empty if it is one


def core(net: AutomataNetwork) -> AutomataNetwork:
    """`net` without its schedule and without the +1 of a synchroniser."""
    return underlying(parallel(net))


def is_clique_tree(net: AutomataNetwork) -> bool:
    """Whether Theorem 3 covers `net`. The cliques may differ in size."""
    return isinstance(net, CliqueTree) or (isinstance(net, SumNetwork) and not structure(net).departure)


def diameter_of(net: AutomataNetwork) -> int | None:
    """The diameter of the clique tree that `net` is built on, if there is one."""
    base = core(net)
    if isinstance(base, CliqueTree):
        return base.diameter
    return (
        int(distances_to(base, int(distances_to(base, 0).argmax())).max()) if is_clique_tree(base) else None
    )


@lru_cache(maxsize=4)
def structure(net: SumNetwork) -> Structure:
    import networkx as nx

    names = net.names
    for u, v in net._one_way[:1]:
        return Structure(None, f"{names[v]} reads {names[u]}, but not the other way round")
    arcs = net._arcs()
    graph: nx.Graph[int] = nx.empty_graph(net.n)
    graph.add_edges_from(arcs[arcs[:, 0] < arcs[:, 1]].tolist())
    if apart := set(graph) - nx.node_connected_component(graph, 0):
        return Structure(None, f"no path joins {names[0]} and {names[min(apart)]}")
    components: Any = nx.biconnected_components(graph)
    blocks: list[list[int]] = sorted(map(sorted, components))
    for block in blocks:
        for u, v in (pair for pair in combinations(block, 2) if not graph.has_edge(*pair)):
            return Structure(None, f"{names[u]} and {names[v]} lie on a common cycle, but are not neighbours")
    for block in (block for block in blocks if (len(block) - 1) % net.k):
        members = ", ".join(names[v] for v in block[:4]) + (" …" if len(block) > 4 else "")
        common = math.gcd(*(len(other) - 1 for other in blocks))
        return Structure(
            blocks,
            f"the clique of {members} has {len(block):,} members, which is not 1 modulo k = {net.k}"
            + (f" (it would be one for k = {common:,})" if common > 1 else ""),
        )
    return Structure(blocks, "")

"""A tree of cliques hung from a chosen root, which is how every layout reads it."""

from collections.abc import Sequence
from typing import NamedTuple

Cliques = Sequence[Sequence[int]]


class Hierarchy(NamedTuple):
    """For each automaton, the cliques below it (as lists of their other members) and its subtree's size."""

    below: list[list[list[int]]]
    size: list[int]
    order: list[int]  # breadth first


def hang(n: int, cliques: Cliques, roots: Sequence[int]) -> Hierarchy:
    """Hang the tree from one automaton, or from all the members of one clique."""
    memberships: list[list[Sequence[int]]] = [[] for _ in range(n)]
    for clique in cliques:
        for v in clique:
            memberships[v].append(clique)
    below: list[list[list[int]]] = [[] for _ in range(n)]
    order, seen = list(roots), set(roots)
    for host in order:
        for clique in memberships[host]:
            if (clique[0] if clique[0] != host else clique[1]) not in seen:
                members = [v for v in clique if v != host]
                below[host].append(members)
                order += members
                seen.update(members)
    size = [1] * n
    for host in reversed(order):
        size[host] += sum(size[v] for members in below[host] for v in members)
    return Hierarchy(below, size, order)


def longest_path(n: int, cliques: Cliques) -> list[int]:
    """The automata along a diameter, from its lower-numbered end."""
    end = hang(n, cliques, [0]).order[-1]
    tree = hang(n, cliques, [end])
    host = {v: h for h in tree.order for members in tree.below[h] for v in members}
    path = [tree.order[-1]]
    while path[-1] != end:
        path.append(host[path[-1]])
    return path if path[0] < end else path[::-1]


def centre(cliques: Cliques, path: Sequence[int]) -> list[int]:
    """The automaton in the middle of a longest path, or the clique if the middle falls inside one."""
    half = len(path) // 2
    if len(path) % 2:
        return [path[half]]
    return next(list(clique) for clique in cliques if path[half] in clique and path[half - 1] in clique)


def depth_first(n: int, cliques: Cliques) -> list[int]:
    """All automata, each subtree in one piece and small subtrees first, so neighbours stay close."""
    below, size, _ = hang(n, cliques, [0])
    order, stack = [], [0]
    while stack:
        order.append(host := stack.pop())
        groups = sorted(below[host], key=lambda members: sum(size[v] for v in members))
        stack += reversed([v for members in groups for v in sorted(members, key=size.__getitem__)])
    return order

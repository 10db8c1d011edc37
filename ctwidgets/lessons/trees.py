"""What the exercises that ask for a tree of triangles share."""

from typing import Any

from ctwidgets.lessons.answers import read_hosts
from ctwidgets.networks.kinds.clique_tree import CliqueTree


def read_tree(answer: Any, n: int) -> CliqueTree:
    """The tree of `n` automata with these hosts."""
    hosts = read_hosts(answer)
    if 2 * len(hosts) + 1 != n:
        raise ValueError(
            f"that tree has {2 * len(hosts) + 1} automata, not {n}. There is one to begin with, and each "
            "host in the list adds two."
        )
    if hosts[0] != 0:
        raise ValueError("the first host has to be 0, the only automaton so far. Python counts from 0.")
    for c, host in enumerate(hosts):
        if not 0 <= host <= 2 * c:
            raise ValueError(f"hosts[{c}] is {host}, but by then there are only the automata 0 to {2 * c}.")
    return CliqueTree(hosts)

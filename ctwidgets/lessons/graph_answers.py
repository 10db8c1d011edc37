"""Arcs, graphs and trees of triangles, from any form in which a student may write them."""

import re
from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np

from ctwidgets.checks import is_whole
from ctwidgets.lessons.answers import Unordered, read_row
from ctwidgets.networks.kinds.clique_tree import CliqueTree
from ctwidgets.phrases import brief_repr


def read_arcs(answer: Any, names: Sequence[str]) -> set[tuple[str, str]]:
    """Arcs between automata with names of one letter, which may also be given by number from 0.

    >>> sorted(read_arcs("a -> b, a <- C", "abc"))
    [('a', 'b'), ('c', 'a')]
    """
    if isinstance(answer, nx.Graph):
        if not answer.is_directed():
            raise ValueError("an arc has a direction, and the edges of a Graph have none. Use a DiGraph.")
        answer = [list(arc) for arc in answer.edges()]
    if isinstance(answer, dict):
        answer = [[u, v] for u, heads in answer.items() for v in _as_list(heads)]
    pairs = [pair for item in _as_list(answer) for pair in _find_pairs(item)]
    spellings = {name: name for name in names} | {str(i): name for i, name in enumerate(names)}
    arcs = set()
    for pair in pairs:
        ends = [spellings.get(str(end).lower().strip(), "") for end in pair]
        if len(ends) != 2 or "" in ends:
            raise ValueError(
                f'give pairs of names, such as [("a", "b"), ("b", "b")], not {brief_repr(pair)}.'
            )
        arcs.add((ends[0], ends[1]))
    return arcs


def read_graph(answer: Any) -> "nx.Graph[Any]":
    """An undirected graph, from a graph, its edges, its lists of neighbours or its matrix."""
    if isinstance(answer, list) and len(answer) == 1:
        answer = answer[0]
    try:
        graph = _build_graph(answer)
    except (nx.NetworkXError, TypeError, ValueError):
        raise ValueError(f"give one networkx graph, or its edges, not {brief_repr(answer)}.") from None
    if any(not graph.has_edge(v, u) for u, v in graph.edges()):
        raise ValueError("that graph has an arc that goes only one way. Give an undirected graph.")
    return nx.Graph(graph)


def read_tree(answer: Any, n: int) -> CliqueTree:
    """The tree of `n` automata with these hosts, given by number from 0 or by name from x1."""
    if isinstance(answer, list) and not isinstance(answer, Unordered):
        answer = [_names_to_numbers(item) for item in answer]
    hosts = read_row(_names_to_numbers(answer), "a list of hosts, one for each triangle")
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


def _names_to_numbers(item: Any) -> Any:
    if isinstance(item, str):
        return re.sub(r"\b[xX]([0-9]+)", lambda name: str(int(name[1]) - 1), item)
    return item


def _build_graph(answer: Any) -> "nx.Graph[Any]":
    if isinstance(answer, nx.Graph):
        return answer
    if isinstance(answer, dict):
        return nx.Graph(answer)
    if isinstance(answer, str):
        ends = re.findall(r"\w+", answer)
        return nx.Graph(list(zip(ends[::2], ends[1::2], strict=True)))
    if all(len(row) == len(answer) > 3 and all(is_whole(x) for x in row) for row in answer):
        return nx.from_numpy_array(np.array(answer), create_using=nx.DiGraph)
    return nx.Graph([tuple(edge) for edge in answer])


def _as_list(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | dict) else [value]


def _find_pairs(item: Any) -> list[list[Any]]:
    if isinstance(item, list):
        return [[end for end in item if not isinstance(end, dict)]]  # edges(data=True) adds a dict
    if not isinstance(item, str):
        return [[item]]
    text = re.sub(r"\b(?:from|to|and)\b", " ", item.lower())
    text = re.sub(r"(\w)\s*(?:<-+>|↔)\s*(\w)", r"\1\2 \2\1", text)
    text = re.sub(r"(\w)\s*(?:<-+|←)\s*(\w)", r"\2\1", text)
    letters = re.findall(r"\w", text)
    return [letters[i : i + 2] for i in range(0, len(letters), 2)]

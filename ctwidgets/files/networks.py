"""Networks to and from files. The content decides the format, and the file's name only breaks a tie."""

import json
import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import Any, NamedTuple
from unicodedata import normalize

from ctwidgets.files.bnet import bnet
from ctwidgets.files.description import network_from
from ctwidgets.files.disk import PathLike, checked_path, decoded, read_bytes, write_bytes
from ctwidgets.files.edges import graph_in
from ctwidgets.files.functions import ASSIGNMENT, HEADER, functions_in
from ctwidgets.files.graph import Graph
from ctwidgets.files.graphml import graphml, marked_up_graph
from ctwidgets.files.notations import refuse_foreign
from ctwidgets.networks.network import AutomataNetwork, checked_network
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.validation import MAX_K, checked_names, counted, shown, whole_number

WRITERS = {".graphml": graphml, ".bnet": bnet}
_TABLES = (".csv", ".tsv", ".edges", ".edgelist")


class Reading(NamedTuple):
    network: AutomataNetwork
    note: str  # what the file was taken for


def read_network(path: PathLike, k: int | None = None, *, directed: bool | None = None) -> AutomataNetwork:
    """The network in a file of local functions, or the sum network of the graph in a file.

    `k` defaults to the file's own, or else 2. `directed` overrules what a graph's file says.
    """
    return parse_network(read_bytes(path), checked_path(path).name, k, directed).network


def write_network(net: AutomataNetwork, path: PathLike) -> None:
    """Write `net` as .graphml or, for k = 2, as .bnet."""
    writer = WRITERS.get(checked_path(path).suffix.lower())
    if writer is None:
        raise ValueError(f"A network is written as .graphml or .bnet, and {path} is neither.")
    write_bytes(path, writer(checked_network(net)))


def parse_network(
    data: bytes, name: str, k: int | None = None, directed: bool | None = None, usual_k: int = 2
) -> Reading:
    """`usual_k` is for a graph whose file names none."""
    k = None if k is None else whole_number("k", k, 2, MAX_K)
    try:
        text = decoded(data)
        if re.match(r"\s*<(\?xml|!|graphml)", text) or re.search(r"^[ \t]*graph\s*+\[", text, re.MULTILINE):
            graph, attributes = marked_up_graph(text)
            if k in (None, attributes.get("k")) and (net := _described_in(attributes, graph)):
                return Reading(net, f"Read {counted(net.n, 'automaton', 'automata')} from GraphML.")
            return _summing(graph, k or attributes.get("k", usual_k), directed)
        if re.match(r'\s*\{\s*"', text):
            raise ValueError("This is JSON. If it is an experiment, open it with read_experiment().")
        refuse_foreign(text)
        if not _has_functions(text, PurePath(name).suffix.lower()):
            return _summing(graph_in(text), k or usual_k, directed)
        rules = functions_in(text, k or 2)
    except ValueError as error:
        raise type(error)(f"{name}: {error}") from None
    note = f"Read {counted(rules.n - len(rules.inputs), 'local function')}."
    return Reading(rules, f"{note} {inputs_note(rules.inputs)}".strip())


def inputs_note(inputs: tuple[str, ...]) -> str:
    if not inputs:
        return ""
    listed = ", ".join(inputs[:8]) + (f" and {len(inputs) - 8:,} more" if len(inputs) > 8 else "")
    return f"An input with no rule keeps its value: {listed}."


def _has_functions(text: str, suffix: str) -> bool:
    lines = [line.partition("#")[0].strip()[:500] for line in text.split("\n", 500)[:500]]
    lines = [line for line in lines if line and not line.lower().startswith("sep=")]
    is_edges = re.compile(r"(?=.*\bsource\b).*\btarget\b", re.IGNORECASE)
    if suffix != ".bnet" and any(
        is_edges.match(line) and not re.search("[&|!=]|<-", line) for line in lines[:20]
    ):
        return False
    if suffix == ".bnet" or any(map(HEADER.search, lines[:20])):
        return True
    logic = r"[,;\t](?:.*[\w)] *[&|] *[\w(!]|[ \"(]*![\w( ])|^f.{1,8}\(x\) *="
    rules = sum(bool(ASSIGNMENT.fullmatch(line) or re.search(logic, line)) for line in lines)
    return rules > len(lines) // (2 if suffix in _TABLES else 5)


def _summing(graph: Graph, k: int, directed: bool | None) -> Reading:
    names = None if graph.names is None else checked_names(graph.names)
    net = SumNetwork(
        graph.n, graph.edges, k, directed=graph.directed if directed is None else directed, names=names
    )
    some = f" ({', '.join(name[:20] for name in names[:4])}{' …' * (net.n > 4)})" if names else ""
    arcs = net._arc_count - net.n
    links = counted(arcs, "arc") if len(net._one_way) else counted(arcs // 2, "undirected edge")
    size = counted(net.n, "automaton", "automata")
    return Reading(net, f"Read {graph.form} with {size}{some} and {links}.{_lookalikes(names or ())}")


def _lookalikes(names: Sequence[str]) -> str:
    """A slip of the finger in one row of an edge list makes a new automaton, so point it out."""
    seen: dict[str, str] = {}
    for name in names:
        if (twin := seen.setdefault(normalize("NFKC", name).casefold().rstrip("."), name)) != name:
            return f" {shown(twin)} and {shown(name)} look alike, but are two automata."
    return ""


def _described_in(attributes: dict[str, Any], graph: Graph) -> AutomataNetwork | None:
    """The network that this package wrote into a GraphML file, if the graph is still that network's."""
    if not str(attributes.get("network")).startswith('{"kind"'):
        return None
    net = network_from(loaded(attributes["network"]))
    if list(net.names) != graph.names or set(map(tuple, net._arcs().tolist())) != set(graph.edges):
        raise ValueError(
            "The graph no longer matches the local functions in its attribute “network”. "
            "Remove that attribute to run the sum rule on the graph."
        )
    return net


def loaded(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise ValueError(f"Line {error.lineno}: this is not valid JSON. {error.msg}.") from None
    except RecursionError:
        raise ValueError("This JSON is nested too deeply.") from None

"""A network as plain data, for experiment files, links and GraphML. Saved files depend on every key here."""

from typing import Any

from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.derived import Projection, Sequential, sequential
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.rules import RuleNetwork, rule_network
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import (
    MAX_N,
    LimitError,
    as_array,
    checked_names,
    first_misfit,
    one_of,
    shown,
    whole_number,
)

_KINDS = ("clique tree", "sum", "rules", "synchroniser", "sequential", "projection")
_DEEPEST = 8


def described(net: AutomataNetwork) -> dict[str, Any]:
    if isinstance(net, CliqueTree):
        return {"kind": "clique tree", "k": net.k, "m": net.m, "hosts": list(net.hosts)}
    if isinstance(net, SumNetwork):
        arcs, directed = net._arcs(), len(net._one_way) > 0
        edges = arcs[arcs[:, 0] != arcs[:, 1] if directed else arcs[:, 0] < arcs[:, 1]].tolist()
        names = None if net._numbered else list(net.names)
        return {"kind": "sum", "k": net.k, "n": net.n, "names": names, "directed": directed, "edges": edges}
    if isinstance(net, Synchroniser):
        order = net.order.tolist()
        return {"kind": "synchroniser", "of": described(net.base), "order": order, "followers": net.followers}
    if isinstance(net, Sequential):
        return {"kind": "sequential", "of": described(net.base), "blocks": list(map(list, net.blocks))}
    if isinstance(net, Projection):
        return {"kind": "projection", "of": described(net.base), "k": net.k}
    if not isinstance(net, RuleNetwork) or net._expressions is None:
        raise ValueError("A Python callable cannot be saved. Write the local functions as expressions.")
    functions = [[name, f.text] for name, f in zip(net.names, net._expressions, strict=True)]
    return {"kind": "rules", "k": net.k, "functions": functions}


def network_from(data: Any, most: int = MAX_N, depth: int = 0) -> AutomataNetwork:
    """The inverse of `described`, for data that anyone may have written, with at `most` automata."""
    if not isinstance(data, dict) or depth > _DEEPEST:
        raise ValueError(f"Expected the description of a network, but found {shown(data)}.")
    kind = one_of("A network’s kind", data.get("kind"), _KINDS)
    try:
        if kind == "clique tree":
            return CliqueTree(data["hosts"], data["k"], data["m"])
        if kind == "rules":
            checked_names([name for name, _ in data["functions"]])
            return rule_network(dict(data["functions"]), data["k"])
        if kind == "sum":
            return _sum(data, most)
        base = network_from(data["of"], most, depth + 1)
        if base.n > most:
            raise LimitError(f"The limit is {most:,} automata, and this network has {base.n:,}.")
        if kind == "synchroniser":
            return Synchroniser(base, data["order"], data["followers"])
        if kind == "sequential":
            return sequential(base, data["blocks"])
        k = whole_number("k", data["k"], 2, base.k)
        if base.k % k:
            raise ValueError(f"A projection needs a divisor of {base.k}, not {k}.")
        return Projection(base, k)
    except KeyError as error:
        raise ValueError(f"The description of a {kind} network lacks {error}.") from None
    except TypeError:
        raise ValueError(f"The description of a {kind} network has a value of the wrong type.") from None


def _sum(data: dict[str, Any], most: int) -> SumNetwork:
    n = whole_number("n", data["n"], 1, most)
    names = None if data["names"] is None else checked_names(data["names"])
    edges = as_array(data["edges"], "edges")
    if edges.size and (edges.shape[1:] != (2,) or first_misfit(edges, n) is not None):
        raise ValueError(f"Each edge must be a pair of automata from 0 to {n - 1:,}.")
    if names is not None and len(names) != n:
        raise ValueError(f"{n:,} automata need {n:,} names, not {len(names):,}.")
    return SumNetwork(n, edges, data["k"], directed=bool(data["directed"]), names=names)

"""Give the verdicts and the attractors of a network in a file, or of a ring."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from ctwidgets.analysis.attractors import Attractors, attractors
from ctwidgets.analysis.dynamics import can_enumerate
from ctwidgets.analysis.invariance import is_shift_invariant
from ctwidgets.analysis.methods import judge
from ctwidgets.analysis.problems import PROBLEMS
from ctwidgets.analysis.problems.agreement import Agreement
from ctwidgets.analysis.verdict import Verdict
from ctwidgets.cli.options import declare_reading, declare_ring, read_request, warn_aside
from ctwidgets.limits import LimitError
from ctwidgets.model.experiment import LIBRARY
from ctwidgets.model.outcome import describe_graph
from ctwidgets.networks.anatomy import anatomy
from ctwidgets.networks.network import AutomataNetwork, check_network

_MOST_LISTED = 10_000  # attractors in the JSON, and configurations of each


def declare(parser: ArgumentParser) -> None:
    parser.add_argument(
        "network", metavar="FILE", nargs="?", help="local functions, a graph or an experiment"
    )
    declare_ring(parser)
    declare_reading(parser)
    parser.add_argument("--json", action="store_true", help="print the result as JSON")


def execute(arguments: Namespace) -> None:
    if arguments.network is None and arguments.rule is None:
        raise ValueError("Give a file to check, or a ring such as --rule gkl --n 11.")
    request = read_request(arguments, LIBRARY)
    net = check_network(request.experiment.network, "ctwidgets check")
    if can_enumerate(net):
        found = attractors(net)  # while it is held, the verdicts share its dynamics
    else:
        found = attractors(net, sample=min(1_000, max(4, 200_000 // net.n)))
    problems = (Agreement(), *PROBLEMS)
    answers = {each.words(2).claim.replace(" ", "_"): _answer(judge, each, net) for each in problems}
    answers["is_shift_invariant"] = _answer(is_shift_invariant, net)
    if arguments.json:
        print(json.dumps(_as_data(net, answers, found)))
        warn_aside(request)
        return
    print(request.note, f"k = {net.k:,}.", describe_graph(net))
    for name, answer in answers.items():
        print(f"{name.replace('_', ' ').capitalize()}? {answer}")
    if not net.is_numbered and net.n <= 80:
        print(f"The digits of a configuration are {', '.join(net.names)}.")
    print(found)


def _answer(question: Callable[..., Verdict], *arguments: Any) -> Verdict | LimitError:
    try:
        return question(*arguments)
    except LimitError as refusal:
        return refusal


def _as_data(
    net: AutomataNetwork, answers: dict[str, Verdict | LimitError], found: Attractors
) -> dict[str, Any]:
    def verdict(answer: Verdict | LimitError) -> dict[str, Any]:
        if isinstance(answer, LimitError):
            return {"holds": None, "method": None, "reason": str(answer), "counterexample": None}
        start = None if answer.counterexample is None else answer.counterexample.tolist()
        return {
            "holds": answer.holds,
            "method": answer.method,
            "reason": answer.reason,
            "counterexample": start,
        }

    return {
        "n": net.n,
        "k": net.k,
        "names": net.names,
        "inputs": net.inputs,
        "clique_tree": anatomy(net).is_clique_tree,
        "diameter": anatomy(net).diameter,
        **{name: verdict(answer) for name, answer in answers.items()},
        "sample": found.sample,
        "attractor_count": len(found),
        "attractors": [
            {
                "period": a.period,
                "basin_size": a.basin_size,
                "share": a.share,
                "cycle": a.first_configurations(_MOST_LISTED).tolist(),
            }
            for a in found[:_MOST_LISTED]
        ],
    }

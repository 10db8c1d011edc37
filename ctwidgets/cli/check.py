"""Give the verdicts and the attractors of a network in a file."""

import json
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from typing import Any

from ctwidgets.analysis.attractors import Attractors, attractors
from ctwidgets.analysis.dynamics import can_enumerate
from ctwidgets.analysis.invariance import is_shift_invariant
from ctwidgets.analysis.problems import decides, decides_parity, synchronises
from ctwidgets.analysis.verdict import Verdict
from ctwidgets.cli.options import declare_reading, settings_from
from ctwidgets.model.outcome import anatomy
from ctwidgets.model.settings import LIBRARY
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.structure import core, diameter_of, is_clique_tree
from ctwidgets.networks.validation import LimitError

_QUESTIONS = (decides, decides_parity, synchronises, is_shift_invariant)
_MOST_LISTED = 10_000  # attractors in the JSON, and configurations of each


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("network", metavar="FILE", help="local functions, a graph or an experiment")
    declare_reading(parser)
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.set_defaults(command=execute)


def execute(arguments: Namespace) -> None:
    settings, _, note = settings_from(arguments, LIBRARY)
    net = settings.network
    if can_enumerate(net):
        found = attractors(net)  # while it is held, the verdicts share its dynamics
    else:
        found = attractors(net, sample=min(1_000, max(4, 200_000 // net.n)))
    answers = {question.__name__: _answer(question, net) for question in _QUESTIONS}
    if arguments.json:
        print(json.dumps(_as_data(net, answers, found)))
        return
    print(note, f"k = {net.k:,}.", anatomy(net))
    for name, answer in answers.items():
        print(f"{name.replace('_', ' ').capitalize()}? {answer}")
    if not net._numbered and net.n <= 80:
        print(f"The digits of a configuration are {', '.join(net.names)}.")
    print(found)


def _answer(question: Callable[[AutomataNetwork], Verdict], net: AutomataNetwork) -> Verdict | LimitError:
    try:
        return question(net)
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
        "inputs": getattr(core(net), "inputs", ()),
        "clique_tree": is_clique_tree(core(net)),
        "diameter": diameter_of(net),
        **{name: verdict(answer) for name, answer in answers.items()},
        "sample": found.sample,
        "attractor_count": len(found),
        "attractors": [
            {
                "period": a.period,
                "basin_size": a.basin_size,
                "share": a.share,
                "cycle": a._rows(_MOST_LISTED).tolist(),
            }
            for a in found[:_MOST_LISTED]
        ],
    }

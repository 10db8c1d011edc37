"""Do one run, without a browser."""

import json
from argparse import ArgumentParser, Namespace

from ctwidgets.analysis.convergence import settle
from ctwidgets.model.outcome import outcome
from ctwidgets.model.run import diameter_of
from ctwidgets.model.settings import LIBRARY, PROBLEMS, Settings
from ctwidgets.networks.clique_tree import SHAPES

PARAMETERS = ("n", "k", "m", "shape", "problem", "seed")


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("--n", type=int, help="automata (default: 289, or the nearest size that exists)")
    parser.add_argument("--k", type=int, help="values in the alphabet (default: 2)")
    parser.add_argument("--m", type=int, help="each clique adds m*k automata (default: 1)")
    parser.add_argument("--shape", help=f"{', '.join(SHAPES)} (default: chain)")
    parser.add_argument("--problem", help=f"{', '.join(PROBLEMS)} (default: parity)")
    parser.add_argument("--seed", type=int, help="for the start and a random tree (default: 0)")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.set_defaults(command=execute)


def execute(arguments: Namespace) -> None:
    given = {name: value for name in PARAMETERS if (value := getattr(arguments, name)) is not None}
    settings = Settings(limits=LIBRARY).changed(given)
    net, start = settings.network(), settings.initial()
    orbit, final = settle(net, start)
    if arguments.json:
        result = {
            "n": net.n,
            "k": net.k,
            "diameter": diameter_of(net),
            "convergence_time": orbit.transient,
            "period": orbit.period,
            "initial": start.tolist(),
            "final": final.tolist(),
        }
        print(json.dumps(result))
    else:
        print(f"n = {net.n:,}, k = {net.k:,}, m = {settings.m:,}, {settings.shape}, seed {settings.seed}")
        print(*outcome(net, start, orbit, final), *settings.notices(), sep="\n")

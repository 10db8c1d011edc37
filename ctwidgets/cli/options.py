"""The options that describe a network and a start, which several commands share."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any, NamedTuple

from ctwidgets.analysis.problems import PROBLEMS
from ctwidgets.formats.disk import read_bytes
from ctwidgets.formats.networks import parse_network
from ctwidgets.formats.starts import parse_start, read_start_file
from ctwidgets.model.changes import apply_changes
from ctwidgets.model.experiment import Experiment, Limits
from ctwidgets.model.experiment_file import is_experiment, parse_experiment
from ctwidgets.networks.kinds.clique_tree import SHAPES

_PARAMETERS = ("n", "k", "m", "shape", "problem", "seed")


def declare_network(parser: ArgumentParser) -> None:
    parser.add_argument("--n", type=int, help="automata (default: 289, or the nearest size that exists)")
    parser.add_argument("--m", type=int, help="each clique adds m*k automata (default: 1)")
    parser.add_argument("--shape", help=f"{', '.join(SHAPES)} (default: chain)")
    parser.add_argument("--problem", help=f"{', '.join(each.name for each in PROBLEMS)} (default: parity)")
    parser.add_argument("--seed", type=int, help="for the start and a random tree (default: 0)")
    parser.add_argument(
        "--network", metavar="FILE", help="a network or an experiment, instead of a clique tree"
    )
    parser.add_argument("--state", metavar="FILE", help="the start (default: random)")
    declare_reading(parser)


def declare_reading(parser: ArgumentParser) -> None:
    parser.add_argument("--k", type=int, help="values in the alphabet (default: a file's own, or 2)")
    parser.add_argument("--directed", action="store_const", const=True, help="read a file's edges as one-way")


class Request(NamedTuple):
    experiment: Experiment
    view: dict[str, Any]  # the attributes that an experiment's file gives
    note: str  # what a file was read as
    losses: tuple[str, ...]  # what of an experiment's file the options took away


def read_request(arguments: Namespace, limits: Limits) -> Request:
    options = vars(arguments)
    changes = {name: options[name] for name in _PARAMETERS if options.get(name) is not None}
    experiment, note = Experiment(limits), ""
    view: dict[str, Any] = {}
    if arguments.network is not None:
        for name in changes.keys() & {"n", "m", "shape"}:
            raise ValueError(f"--{name} describes a clique tree, so it cannot go with --network.")
        data, name = read_bytes(arguments.network), Path(arguments.network).name
        if is_experiment(data):
            (experiment, view), note = parse_experiment(data, name, limits), "Read an experiment."
        else:
            changes["network"], note, _, _ = parse_network(data, name, arguments.k, arguments.directed)
    if arguments.directed and "network" not in changes:
        raise ValueError("--directed is for the edges of a graph in a file, and no such file is given.")
    experiment, losses, _ = apply_changes(experiment, changes)
    if options.get("state") is not None:
        path = arguments.state
        start = parse_start(read_start_file(path), Path(path).name, experiment.network.names)
        size = {"n": len(start)} if arguments.network is None and arguments.n is None else {}
        experiment = apply_changes(experiment, {**size, "initial": start}).experiment
    return Request(experiment, view, note, losses)

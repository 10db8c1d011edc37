"""The options that describe a network and a start, which several commands share."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from ctwidgets.files.disk import read_bytes
from ctwidgets.files.networks import parse_network
from ctwidgets.files.starts import state_in
from ctwidgets.model.experiment import VIEW, experiment_in, is_experiment
from ctwidgets.model.settings import PROBLEMS, Limits, Settings
from ctwidgets.networks.clique_tree import SHAPES

_PARAMETERS = ("n", "k", "m", "shape", "problem", "seed")


def declare_network(parser: ArgumentParser) -> None:
    parser.add_argument("--n", type=int, help="automata (default: 289, or the nearest size that exists)")
    parser.add_argument("--m", type=int, help="each clique adds m*k automata (default: 1)")
    parser.add_argument("--shape", help=f"{', '.join(SHAPES)} (default: chain)")
    parser.add_argument("--problem", help=f"{', '.join(PROBLEMS)} (default: parity)")
    parser.add_argument("--seed", type=int, help="for the start and a random tree (default: 0)")
    parser.add_argument(
        "--network", metavar="FILE", help="a network or an experiment, instead of a clique tree"
    )
    parser.add_argument("--state", metavar="FILE", help="the start (default: random)")
    declare_reading(parser)


def declare_reading(parser: ArgumentParser) -> None:
    parser.add_argument("--k", type=int, help="values in the alphabet (default: a file's own, or 2)")
    parser.add_argument("--directed", action="store_const", const=True, help="read a file's edges as one-way")


def settings_from(arguments: Namespace, limits: Limits) -> tuple[Settings, dict[str, Any], str]:
    """The settings, the attributes of the view, and what a file was read as."""
    given = {name: value for name in _PARAMETERS if (value := getattr(arguments, name, None)) is not None}
    settings, view, note = Settings(limits), VIEW, ""
    if arguments.network is not None:
        for name in given.keys() & {"n", "m", "shape"}:
            raise ValueError(f"--{name} describes a clique tree, so it cannot go with --network.")
        data, name = read_bytes(arguments.network), Path(arguments.network).name
        if is_experiment(data):
            (settings, view), note = experiment_in(data, name, limits), "Read an experiment."
        else:
            given["network"], note = parse_network(data, name, arguments.k, arguments.directed)
    settings = settings.changed(given)
    if (state := getattr(arguments, "state", None)) is not None:
        start = state_in(read_bytes(state), Path(state).name, settings.network.names)
        sized = {"n": len(start)} if arguments.network is None and arguments.n is None else {}
        settings = settings.changed({**sized, "initial": start})
    return settings, view, note

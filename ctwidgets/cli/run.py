"""Do one run, without a browser."""

import json
from argparse import ArgumentParser, Namespace

from ctwidgets.analysis.convergence import Orbit, settle
from ctwidgets.cli.options import declare_network, settings_from
from ctwidgets.files.disk import write_bytes
from ctwidgets.model.exports import Snapshot, export_for
from ctwidgets.model.outcome import anatomy, settling, total
from ctwidgets.model.run import Run, simulate
from ctwidgets.model.settings import DASHBOARD, LIBRARY
from ctwidgets.networks.structure import diameter_of


def declare(parser: ArgumentParser) -> None:
    declare_network(parser)
    parser.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        action="append",
        default=[],
        help="write a .json, .png, .svg, .tex, .gif, .csv, .graphml or .bnet file; may be repeated",
    )
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.set_defaults(command=execute)


def execute(arguments: Namespace) -> None:
    exports = [(path, export_for(path)) for path in arguments.output]
    # Pictures and experiments have the dashboard's limits, and a network alone has the library's.
    is_shown = any(export.needs_run for _, export in exports)
    settings, view, note = settings_from(arguments, DASHBOARD if is_shown else LIBRARY)
    net, start = settings.network, settings.initial()
    run = (
        simulate(net, start, settings.faults) if is_shown or settings.faults else Run(net, start[None], None)
    )
    for path, export in exports:
        write_bytes(
            path, export.make(Snapshot(settings, run, view | {"t": min(view["t"], len(run.history) - 1)}))
        )

    (steps, period), final = settle(net, run.history[run.restart])
    orbit = Orbit(run.restart + steps, period)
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
        print(
            note
            or f"n = {net.n:,}, k = {net.k:,}, m = {settings.m:,}, {settings.shape}, seed {settings.seed}"
        )
        detail = f"The start’s {total(start, net.k)} {anatomy(net)}".strip()
        print(settling(net, orbit, final), detail, *settings.notices(), sep="\n")

"""Serve the apps."""

from argparse import ArgumentParser, Namespace

from ctwidgets.checks import whole_number
from ctwidgets.cli.notebooks import notebooks_folder
from ctwidgets.server.machine import allow_many_open_files
from ctwidgets.server.warm_kernel import start_warm_process


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=int, default=8866, help="if it is taken, the next (default: 8866)")
    parser.add_argument("--ip", default="localhost", help="the address to listen on (default: localhost)")
    parser.add_argument("--no-browser", action="store_true", help="do not open a browser")
    parser.add_argument("--no-token", action="store_true", help="let anyone in, even beyond localhost")
    parser.add_argument("--max-kernels", type=int, default=40, help="open pages at once (default: 40)")
    parser.add_argument(
        "--idle-minutes", type=int, default=30, help="before an idle page loses its kernel (default: 30)"
    )
    parser.add_argument(
        "--no-fork", action="store_true", help="start each kernel as a new Python, as on macOS and Windows"
    )


def execute(arguments: Namespace) -> None:
    port = whole_number("--port", arguments.port, 0, 65_535)
    kernels = whole_number("--max-kernels", arguments.max_kernels, 1, 10_000)
    idle = 60 * whole_number("--idle-minutes", arguments.idle_minutes, 1, 10**6)

    allow_many_open_files()  # the warm process needs that too
    fork = not arguments.no_fork and start_warm_process()

    from ctwidgets.server.app import serve  # Voila takes seconds to import, while that process warms up

    serve(
        notebooks_folder(),
        arguments.ip,
        port,
        open_browser=not arguments.no_browser,
        allow_anyone=arguments.no_token,
        kernels=kernels,
        idle=idle,
        fork=fork,
    )

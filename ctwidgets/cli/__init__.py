"""The ctwidgets command."""

import argparse
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

from ctwidgets.cli import check, figures, handouts, link, notebooks, run, serve, site
from ctwidgets.cli.console import readable_output
from ctwidgets.version import __version__


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ValueError(f"{message}. See {self.prog} --help.")


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command. Bad input gives one line on standard error and the status 2."""
    parser = _Parser(
        prog="ctwidgets",
        description="Automata networks on trees of cliques. Without a command, serves the apps.",
        allow_abbrev=False,  # an abbreviation would break when a later flag shares its prefix
    )
    parser.add_argument("--version", action="version", version=f"ctwidgets {__version__}")
    serve.declare(parser)
    parser.set_defaults(command=serve.execute)
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (run, check, figures, notebooks, handouts, site, link):
        name, summary = module.__name__.rpartition(".")[2], module.__doc__
        subparser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        module.declare(subparser)
        subparser.set_defaults(command=module.execute)
    with readable_output():
        return _execute(parser, argv)


def _execute(parser: argparse.ArgumentParser, argv: Sequence[str] | None) -> int:
    try:
        arguments = parser.parse_args(argv)
        arguments.command(arguments)
        sys.stdout.flush()
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except (ValueError, OSError) as error:
        message = str(error)
        if isinstance(error, OSError) and error.filename:
            message = f"{error.filename}: {error.strerror}."
        print("ctwidgets:", *message.split(), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0

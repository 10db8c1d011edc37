"""Write the explorer, the tour, the paper's figures and the handouts as a site that needs no Python."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ctwidgets.site.folder import check_folder, write_folder
from ctwidgets.site.live import live_data


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.add_argument(
        "--live", metavar="URL", help="your ctwidgets server, Hub or Binder, for links to what needs Python"
    )
    parser.set_defaults(command=execute)


def execute(arguments: Namespace) -> None:
    folder: Path = arguments.folder.expanduser()
    live = None if arguments.live is None else live_data(arguments.live)

    from ctwidgets.site.files import fixed_files, tree_files  # no other command needs the widgets

    print("Making the pages, the figures and the handouts", flush=True)
    files = fixed_files(live)
    check_folder(folder, files)  # before the long part
    files |= tree_files(_show_progress)
    write_folder(folder, files)
    size = sum(map(len, files.values())) / 1e6
    print(f"Wrote {len(files):,} files, of {size:.1f} MB in all.")
    print(f"Open {folder / 'index.html'}, or publish the whole folder.")
    print(f"The worksheets’ key is in {folder / 'handouts'}. No page links to it, but anyone can open it.")


def _show_progress(done: int, count: int) -> None:
    """A terminal has one line that counts up. A log gets a line for each tenth."""
    line = f"Laying out and checking the trees: {done:,} of {count:,}"
    if sys.stdout.isatty():
        print(f"\r{line}", end="\n" * (done == count), flush=True)
    elif 10 * done // count > 10 * (done - 1) // count:
        print(line, flush=True)

"""Write the explorer, the tour, the paper's figures and the handouts as a site that needs no Python."""

import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from ctwidgets.site.folder import check_folder, remove_if_unchanged, write_folder
from ctwidgets.site.live import live_data
from ctwidgets.site.publishing import KEY_FILE, prepare_for_git


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.add_argument(
        "--live", metavar="URL", help="your ctwidgets server, Hub or Binder, for links to what needs Python"
    )
    parser.add_argument("--no-key", action="store_true", help="leave out the worksheets’ key")


def execute(arguments: Namespace) -> None:
    folder: Path = arguments.folder.expanduser()
    live = None if arguments.live is None else live_data(arguments.live)

    from ctwidgets.site.files import fixed_files, tree_files  # no other command needs the widgets

    print("Making the pages, the figures and the handouts", flush=True)
    files = fixed_files(live)
    if arguments.no_key:
        del files[KEY_FILE]
    check_folder(folder, files)  # before the long part
    files |= tree_files(_show_progress)
    prepare_for_git(folder)  # first, so that the key is never there without it
    write_folder(folder, files)
    if arguments.no_key:
        remove_if_unchanged(folder, KEY_FILE)
    size = sum(map(len, files.values())) / 1e6
    print(f"Wrote {len(files):,} files, of {size:.1f} MB in all.")
    print(f"Open {folder / 'index.html'}, or publish the folder.")
    if (folder / KEY_FILE).exists():
        advice = "delete it, since it was changed" if arguments.no_key else "run this again with --no-key"
        print(
            f"The folder holds the worksheets’ key, {folder / KEY_FILE}. Its .gitignore keeps that out "
            f"of git. Before you publish in any other way, {advice}."
        )


def _show_progress(done: int, count: int) -> None:
    """A terminal has one line that counts up. A log gets a line for each tenth."""
    line = f"Laying out and checking the trees: {done:,} of {count:,}"
    if sys.stdout.isatty():
        print(f"\r{line}", end="\n" * (done == count), flush=True)
    elif 10 * done // count > 10 * (done - 1) // count:
        print(line, flush=True)

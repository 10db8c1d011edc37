"""Write a lesson plan, worksheets with a key, and role cards into a folder, ready to print."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ctwidgets.formats.disk import check_room, write_bytes
from ctwidgets.handouts import DEFAULT_STUDENTS, MAX_STUDENTS, handout_files
from ctwidgets.handouts.stamp import is_untouched


def declare(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path)
    parser.add_argument(
        "--students",
        metavar="N",
        type=int,
        default=DEFAULT_STUDENTS,
        help=f"the size of the class, from 1 to {MAX_STUDENTS} (default: {DEFAULT_STUDENTS})",
    )
    parser.add_argument(
        "--seed", metavar="S", type=int, default=0, help="another seed gives other worksheets (default: 0)"
    )


def execute(arguments: Namespace) -> None:
    folder: Path = arguments.folder
    files = handout_files(arguments.students, seed=arguments.seed)
    check_room(folder, files, lambda name, data: is_untouched(data))
    folder.mkdir(parents=True, exist_ok=True)
    for name, data in files.items():
        _write_and_report(folder / name, data)
    print(f"Open {folder / 'index.html'} to see what to print.")


def _write_and_report(path: Path, data: bytes) -> None:
    if not path.exists():
        write_bytes(path, data)
        print(f"Wrote {path}")
    elif path.read_bytes() == data:
        print(f"Kept {path}, which is up to date")
    else:
        write_bytes(path, data)
        print(f"Replaced {path}, which you had not changed")

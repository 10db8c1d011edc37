"""Bytes to and from disk."""

import json
import os
import secrets
import shutil
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from ctwidgets.limits import LimitError
from ctwidgets.phrases import brief_repr, count_noun

MAX_BYTES = 8 * 2**20
_MOST_NAMED = 6  # files in one message

PathLike = str | os.PathLike[str]


def check_path(path: PathLike) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise ValueError(f"Expected the path of a file, not {brief_repr(path)}.")
    return Path(path).expanduser()


def read_bytes(path: PathLike) -> bytes:
    data = read_beginning(path)
    check_size(Path(path).name, len(data))
    return data


def read_beginning(path: PathLike) -> bytes:
    """The whole file, or just more than the limit allows."""
    try:
        with check_path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise FileError(f"Cannot read {path}: {error.strerror}.") from None


def check_size(name: str, size: float) -> None:
    if size > MAX_BYTES:
        raise LimitError(f"{name} is larger than the limit of 8 MiB for a file.")


def write_bytes(path: PathLike, data: bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves what was there."""
    target = check_path(path)
    try:
        if target.exists() and not target.is_file():  # a device or a pipe cannot be replaced
            target.write_bytes(data)
            return
        target = target.resolve()
        draft = target.with_name(f".{secrets.token_hex(6)}.part")
        try:
            draft.write_bytes(data)
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise FileError(f"Cannot write {path}: {error.strerror}.") from None


def check_room(folder: Path, names: Iterable[str], is_ours: Callable[[str, bytes], bool]) -> None:
    """Raise unless each of `names` is free in `folder`, or is a file that `is_ours` knows by name and bytes.

    It is all or nothing, since keeping one file could leave, say, old worksheets beside a new key.
    """

    def is_in_the_way(name: str) -> bool:
        path = folder / name
        if path.is_symlink() or (path.parent.exists() and not path.parent.is_dir()):
            return True
        return path.exists() and not (path.is_file() and is_ours(name, read_beginning(path)))

    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder.")
    in_the_way = [name for name in names if is_in_the_way(name)]
    if in_the_way:
        named, more = ", ".join(in_the_way[:_MOST_NAMED]), len(in_the_way) - _MOST_NAMED
        if more > 0:
            named += f" and {count_noun(more, 'other file')}"
        raise ValueError(
            f"Nothing was written, since that would replace your own work in {folder}: {named}. "
            "Rename or move what you want to keep, or choose another folder."
        )


class FileError(ValueError, OSError):
    """The operating system refused."""


def parse_json(text: str, **options: Any) -> Any:
    try:
        return json.loads(text, **options)
    except json.JSONDecodeError as error:
        raise ValueError(f"Line {error.lineno}: this is not valid JSON. {error.msg}.") from None
    except RecursionError:
        raise ValueError("This JSON is nested too deeply.") from None

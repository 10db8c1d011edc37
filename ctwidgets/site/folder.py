"""Writing a site into a folder, and never over a file that came from elsewhere or was changed since."""

import json
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path

from ctwidgets.formats.disk import read_beginning, write_bytes
from ctwidgets.networks.validation import count_noun

RECORD = ".ctwidgets-site.json"  # for each file that was written, the hashes of what it may hold
_MOST_NAMED = 5


def check_folder(folder: Path, names: Iterable[str]) -> None:
    """Raise unless all of `names` can be written."""
    record = _read_record(folder)
    in_the_way = [name for name in names if not _may_write(folder, name, record)]
    if in_the_way:
        more = len(in_the_way) - _MOST_NAMED
        named = ", ".join(in_the_way[:_MOST_NAMED]) + f" and {count_noun(more, 'other file')}" * (more > 0)
        raise ValueError(
            f"Nothing was written, since that would replace your own work in {folder}: {named}. "
            "Rename or move what you want to keep, or choose another folder."
        )


def write_folder(folder: Path, files: dict[str, bytes]) -> None:
    """The record is written first and knows the old files too, so an interrupted build can be run again."""
    check_folder(folder, files)
    record = _read_record(folder)
    new = {name: [_hash(data)] for name, data in files.items()}
    folder.mkdir(parents=True, exist_ok=True)
    _write_record(folder, record | {name: record.get(name, []) + hashes for name, hashes in new.items()})
    for name, data in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        write_bytes(folder / name, data)
    _write_record(folder, record | new)


def _may_write(folder: Path, name: str, record: dict[str, list[str]]) -> bool:
    path = folder / name
    if path.is_symlink() or (path.parent.exists() and not path.parent.is_dir()):
        return False
    return not path.exists() or (path.is_file() and _hash(read_beginning(path)) in record.get(name, []))


def _read_record(folder: Path) -> dict[str, list[str]]:
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file. Name a folder for the site.")
    if not (folder / RECORD).exists():
        return {}
    try:
        files = json.loads(read_beginning(folder / RECORD))["files"]
        return {name: list(hashes) for name, hashes in files.items()}
    except (ValueError, TypeError, KeyError, AttributeError):
        raise ValueError(
            f"Nothing was written, since {folder / RECORD} is damaged, and it says which files may be "
            "replaced. Choose another folder."
        ) from None


def _write_record(folder: Path, record: dict[str, list[str]]) -> None:
    write_bytes(folder / RECORD, json.dumps({"files": record}, indent=0).encode())


def _hash(data: bytes) -> str:
    return sha256(data).hexdigest()[:16]

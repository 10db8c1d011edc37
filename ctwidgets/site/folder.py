"""Writing a site into a folder, and never over a file that came from elsewhere or was changed since."""

import json
from collections.abc import Iterable
from hashlib import sha256
from pathlib import Path

from ctwidgets.formats.disk import check_room, read_beginning, write_bytes

RECORD = ".ctwidgets-site.json"  # for each file that was written, the hashes of what it may hold

Record = dict[str, list[str]]


def check_folder(folder: Path, names: Iterable[str]) -> Record:
    """Raise unless all of `names` can be written. Gives the record of earlier builds."""
    record = _read_record(folder)
    check_room(folder, names, lambda name, data: _hash(data) in record.get(name, []))
    return record


def write_folder(folder: Path, files: dict[str, bytes]) -> None:
    """The record is written first and knows the old files too, so an interrupted build can be run again."""
    record = check_folder(folder, files)
    new = {name: [_hash(data)] for name, data in files.items()}
    folder.mkdir(parents=True, exist_ok=True)
    _write_record(folder, record | {name: record.get(name, []) + hashes for name, hashes in new.items()})
    for name, data in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        write_bytes(folder / name, data)
    _write_record(folder, record | new)


def remove_if_unchanged(folder: Path, name: str) -> None:
    """Take away a file that an earlier build wrote."""
    path = folder / name
    if path.is_file() and _hash(read_beginning(path)) in _read_record(folder).get(name, []):
        path.unlink()


def _read_record(folder: Path) -> Record:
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


def _write_record(folder: Path, record: Record) -> None:
    write_bytes(folder / RECORD, json.dumps({"files": record}, indent=0).encode())


def _hash(data: bytes) -> str:
    return sha256(data).hexdigest()[:16]

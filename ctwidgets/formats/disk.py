"""Bytes to and from disk, and bytes to text."""

import codecs
import json
import os
import re
import secrets
import shutil
from pathlib import Path
from typing import Any
from unicodedata import normalize

from ctwidgets.networks.validation import LimitError, brief_repr

MAX_BYTES = 8 * 2**20

PathLike = str | os.PathLike[str]

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
# A byte that is no UTF-8 is taken for Windows-1252.
_LEGACY = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_PACKED = {
    b"PK\x03\x04": "a spreadsheet or a zip archive",
    b"\xd0\xcf\x11\xe0": "an old Office document",
    b"\x1f\x8b": "compressed with gzip",
}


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


class FileError(ValueError, OSError):
    """The operating system refused."""


def decode_text(data: bytes) -> str:
    """The text of a file, however it was saved, with plain spaces and line ends."""
    for magic, kind in _PACKED.items():
        if data.startswith(magic):
            raise ValueError(f"This file is {kind}. Save it as CSV or plain text.")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and 4 * data.count(0) > len(data):
        encoding = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        text = (
            data.decode(encoding) if encoding else data.decode("utf-8", "surrogateescape").translate(_LEGACY)
        )
    except UnicodeDecodeError:
        raise ValueError("This file is not text, or it is UTF-16 that was cut short.") from None
    text = tidy_text(text).rstrip("\x1a\0")
    if found := re.search("[\x00-\x08\x0e-\x1f]", text):
        line = text.count("\n", 0, found.start()) + 1
        raise ValueError(f"Line {line}: expected text, but found the control character {found[0]!r}.")
    return text


def tidy_text(text: str) -> str:
    text = re.sub("\r*\n|[\r\x0b\x0c\x85\u2028\u2029]", "\n", re.sub("\r{3,}", "\r\r", text))
    return re.sub(
        "[\xa0\u2007\u2009\u202f]", " ", re.sub(r"(?m)[\ufeff\u200b]|^```\w*$", "", normalize("NFC", text))
    )


def parse_json(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise ValueError(f"Line {error.lineno}: this is not valid JSON. {error.msg}.") from None
    except RecursionError:
        raise ValueError("This JSON is nested too deeply.") from None

"""What a site's folder needs to be published with git, on GitHub Pages for one."""

import codecs
from pathlib import Path

from ctwidgets.formats.disk import read_beginning, write_bytes

KEY_FILE = "handouts/key.html"


def prepare_for_git(folder: Path) -> None:
    """Have GitHub Pages serve the files as they are, and git leave out the key. The user's own lines stay."""
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / ".nojekyll").exists():
        write_bytes(folder / ".nojekyll", b"")
    path = folder / ".gitignore"
    rules = read_beginning(path) if path.exists() else b""
    if rules.startswith(codecs.BOM_UTF16_LE):  # as PowerShell's > writes it, and git cannot read it
        rules = rules.decode("utf-16").encode()
    lines = rules.splitlines()
    if f"/{KEY_FILE}".encode() not in lines:
        lines.append(f"/{KEY_FILE}".encode())
    write_bytes(path, b"".join(line + b"\n" for line in lines))

"""The scripts and style sheets, which a kernel sends once however many widgets it shows."""

from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import Any

import ipywidgets
from traitlets import Dict, Unicode

from ctwidgets.widgets.glossary import GLOSSARY
from ctwidgets.widgets.shared import Shared

_HERE = Path(__file__).parent
_ENTRY = "browser/entry.js"
ENTRY_SCRIPT = (_HERE / _ENTRY).read_text(encoding="utf-8")


class DataOnly(ipywidgets.Widget):
    """A widget with no view, which carries data for those that have one."""

    _model_name = Unicode("WidgetModel").tag(sync=True)
    _model_module = Unicode("@jupyter-widgets/base").tag(sync=True)
    _model_module_version = Unicode("2.0.0").tag(sync=True)

    def set_state(self, sync_data: Any) -> None:
        """Ignore state from the browser."""


class Library(DataOnly):
    files = Dict().tag(sync=True)

    def __init__(self) -> None:
        super().__init__(files=library_files())


@cache
def library_files() -> dict[str, Any]:
    """Every script under this folder by its path, and every style sheet. browser/loader.js takes these."""
    scripts = {
        path.relative_to(_HERE).as_posix(): path.read_text(encoding="utf-8")
        for path in sorted(_HERE.rglob("*.js"))
    }
    del scripts[_ENTRY]
    # A later rule wins: first the theme, then the parts, and last where the parts go.
    places = {"theme.css": 0, "layout.css": 2, "present.css": 3}
    sheets = sorted(_HERE.rglob("*.css"), key=lambda path: (places.get(path.name, 1), path))
    styles = "\n".join(path.read_text(encoding="utf-8") for path in sheets)
    version = sha256(repr((scripts, styles, GLOSSARY)).encode()).hexdigest()[:12]
    return {
        "version": version,
        "scripts": scripts,
        "styles": styles,
        "glossary": [list(term) for term in GLOSSARY],
    }


LIBRARY = Shared(Library)

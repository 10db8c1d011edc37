"""The scripts and style sheets in static/, in the form that anywidget takes."""

import re
from functools import cache
from pathlib import Path

_STATIC = Path(__file__).with_name("static")
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+)\.js";\n', re.MULTILINE)


@cache
def script(name: str) -> str:
    """static/`name`.js, after the files that it imports.

    anywidget loads a module from a blob, where a relative import has nothing to resolve against.
    The files therefore share one scope, and their top-level names must differ.
    """
    sources: dict[str, str] = {}

    def include(module: str) -> None:
        if module not in sources:
            text = (_STATIC / f"{module}.js").read_text(encoding="utf-8")
            for imported in _IMPORT.findall(text):
                include(imported)
            sources[module] = _IMPORT.sub("", text)

    include(name)
    return "\n".join(sources.values())


def styles(*names: str) -> str:
    """The theme, then static/NAME.css for each name."""
    return "\n".join((_STATIC / f"{name}.css").read_text(encoding="utf-8") for name in ("theme", *names))

"""Names as the identifiers that SBML, AEON and BoolNet allow."""

import re
from collections.abc import Container, Sequence

_IDENTIFIER = re.compile("(?!(?:true|false)$)[a-z_][a-z0-9_]*", re.IGNORECASE | re.ASCII)


def make_identifiers(names: Sequence[str], allowed: re.Pattern[str] = _IDENTIFIER) -> list[str]:
    """Each name itself if it is allowed, and else a stand-in such as x3."""
    taken = set(names)
    return [
        name if allowed.fullmatch(name) else unused_identifier(f"x{number}", taken)
        for number, name in enumerate(names, 1)
    ]


def unused_identifier(word: str, taken: Container[str]) -> str:
    while word in taken:
        word += "_"
    return word

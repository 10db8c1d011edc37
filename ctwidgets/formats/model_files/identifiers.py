"""Names as the identifiers that SBML and AEON allow."""

import re
from collections.abc import Container, Sequence

_IDENTIFIER = re.compile("[A-Za-z_][A-Za-z0-9_]*")


def make_identifiers(names: Sequence[str]) -> list[str]:
    """Each name itself if it is allowed, and else a stand-in such as x3."""
    taken, words = set(names), []
    for number, name in enumerate(names, 1):
        if _IDENTIFIER.fullmatch(name) and name.lower() not in ("true", "false"):
            words.append(name)
        else:
            words.append(unused_identifier(f"x{number}", taken))
    return words


def unused_identifier(word: str, taken: Container[str]) -> str:
    while word in taken:
        word += "_"
    return word

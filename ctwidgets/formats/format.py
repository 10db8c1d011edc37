"""What a format of networks says about itself, and what it is given to read."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from ctwidgets.formats.encoding import Decoded, decode
from ctwidgets.networks.network import AutomataNetwork


class Preview(NamedTuple):
    """The first rows of a table, and how they were read, for a page to show."""

    rows: list[list[str]]
    has_header: bool
    ends: tuple[int, int] | None  # the columns of the source and the target
    takes_later: bool  # whether every column after the target holds targets too


@dataclass(frozen=True, eq=False)
class Source:
    """A file, and how the user asked for it to be read."""

    data: bytes
    name: str
    k: int | None = None
    directed: bool | None = None
    usual_k: int = 2  # for a graph, if neither the user nor the file names one
    encoding: str | None = None
    header: bool | None = None
    columns: tuple[int | str, int | str] | None = None
    show: Callable[[Preview], object] = lambda preview: None  # is told of a table, even one that is refused

    @cached_property
    def decoded(self) -> Decoded:
        return decode(self.data, self.encoding)

    @property
    def text(self) -> str:
        return self.decoded.text

    @property
    def ending(self) -> str:
        return PurePath(self.name).suffix.lower()

    def refuse_direction(self, holds: str) -> None:
        """For a file that says by itself who reads whom, since it `holds` more than a graph."""
        if self.directed is not None:
            raise ValueError(
                f"The choice “directed” is for a graph’s edges, but this file holds {holds}, which say by "
                "themselves who reads whom. Open it without that choice."
            )


class Reading(NamedTuple):
    """A network, and what its reader has to be told. The counts and the first names are added for all."""

    network: AutomataNetwork
    form: str  # what the file was taken for, such as "an edge list"
    notes: tuple[str, ...] = ()  # sentences on what was skipped or left aside, and why
    warnings: tuple[str, ...] = ()  # sentences on what may have been misread
    start: tuple[int, ...] | None = None  # if the file gives every automaton a starting value


@dataclass(frozen=True)
class Format:
    name: str
    endings: tuple[str, ...]  # a file is written with the first
    recognise: Callable[[Source], bool]  # by the ending or a signature. It raises nothing.
    read: Callable[[Source], Reading]
    write: Callable[[AutomataNetwork], bytes] | None = None
    keys: tuple[str, ...] = ()  # what `format=` may call it. With none, it cannot be asked for.
    is_table: bool = False  # whether it takes `header`

    def answers_to(self, word: str) -> bool:
        return re.sub(r"[\W_]", "", word.lower()) in self.keys


def how_to_say(name: str, value: bool | str | None) -> str:
    """How a user settles a doubt, as the end of a sentence.

    >>> how_to_say("header", False)
    'give header=False in Python or --no-header to the command, or choose it on the page'
    """
    if isinstance(value, bool):
        python, flag = f"{name}={value}", f"--{name}" if value else f"--no-{name}"
    else:
        python, flag = (f'{name}="{value}"', f"--{name} {value}") if value else (f"{name}=", f"--{name}")
    return f"give {python} in Python or {flag} to the command, or choose it on the page"

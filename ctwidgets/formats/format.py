"""What a format of networks says about itself, and what it is given to read."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from ctwidgets.formats.encoding import Decoded, decode
from ctwidgets.networks.network import AutomataNetwork


@dataclass(frozen=True, eq=False)
class Source:
    """A file, and how the user asked for it to be read."""

    data: bytes
    name: str
    k: int | None = None
    directed: bool | None = None
    usual_k: int = 2  # for a graph, if neither the user nor the file names one
    encoding: str | None = None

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


class Fit(IntEnum):
    """How sure a format is that a file is its own. The surest reads it. True counts as POSSIBLE."""

    NO = 0
    POSSIBLE = 1  # the content has the right shape, and nothing says more
    LIKELY = 2  # a header or the file's ending says so too
    CERTAIN = 3  # the content has a signature that no other format has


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
    recognise: Callable[[Source], Fit | bool]  # it raises nothing, and takes time in proportion to the file
    read: Callable[[Source], Reading]
    write: Callable[[AutomataNetwork], bytes] | None = None
    keys: tuple[str, ...] = ()  # what `format=` may call it. With none, it cannot be asked for.

    def answers_to(self, word: str) -> bool:
        return re.sub(r"[\W_]", "", word.lower()) in self.keys

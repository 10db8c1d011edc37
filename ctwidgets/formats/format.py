"""What a format of networks says about itself."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import NamedTuple

from ctwidgets.formats.disk import decode_text
from ctwidgets.networks.network import AutomataNetwork


@dataclass(frozen=True, eq=False)
class Source:
    """A file, and how the user asked for it to be read."""

    data: bytes
    name: str
    k: int | None = None
    directed: bool | None = None
    usual_k: int = 2  # for a graph, if neither the user nor the file names one

    @cached_property
    def text(self) -> str:
        return decode_text(self.data)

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
    network: AutomataNetwork
    note: str  # what the file was taken for


@dataclass(frozen=True)
class Format:
    name: str
    endings: tuple[str, ...]  # a file is written with the first
    recognise: Callable[[Source], bool]
    read: Callable[[Source], Reading]
    write: Callable[[AutomataNetwork], bytes] | None = None

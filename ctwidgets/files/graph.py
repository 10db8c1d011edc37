"""A graph as a file gives it."""

from typing import NamedTuple


class Graph(NamedTuple):
    names: list[str] | None  # None for x1 … xn
    n: int
    edges: list[tuple[int, int]]
    directed: bool
    form: str  # what it was read as

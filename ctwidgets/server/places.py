"""Who may have a kernel. Each open page has a place, and a visitor who reloads it keeps that place."""

import time
from contextvars import ContextVar
from dataclasses import dataclass

KEPT = 3  # seconds for which a place waits for the visitor who left it


@dataclass(eq=False)
class Place:
    visitor: str
    kernel_id: str | None = None
    left_at: float | None = None  # None while it is in use


# The place for which the present request starts a kernel.
ARRIVING: ContextVar[Place | None] = ContextVar("arriving", default=None)


class Places:
    def __init__(self, most: int) -> None:
        self.most = most
        self._places: list[Place] = []

    def take(self, visitor: str) -> Place | None:
        """The place that is kept for this visitor, or a free one, or None if all are taken."""
        now = time.monotonic()
        self._places = [each for each in self._places if each.left_at is None or now - each.left_at < KEPT]
        kept = next((each for each in self.of(visitor) if each.left_at is not None), None)
        if kept is not None:
            self._places.remove(kept)
        if len(self._places) >= self.most:
            return None
        self._places.append(Place(visitor))
        return self._places[-1]

    def leave(self, place: Place) -> None:
        place.kernel_id, place.left_at = None, time.monotonic()

    def of(self, visitor: str) -> list[Place]:
        return [each for each in self._places if each.visitor == visitor]

    def with_kernel(self, kernel_id: str) -> list[Place]:
        return [each for each in self._places if each.kernel_id == kernel_id]

    @property
    def is_one_kept(self) -> bool:
        return any(each.left_at is not None for each in self._places)

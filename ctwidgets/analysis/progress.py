"""How a long computation tells whoever waits for it how far it is."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[float], None] | None] = ContextVar("listener", default=None)


def progress(share: float) -> None:
    """Report the share done, from 0 to 1. A listener that no longer wants the result raises."""
    listener = _listener.get()
    if listener is not None:
        listener(share)


@contextmanager
def report_progress_to(listener: Callable[[float], None]) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


@contextmanager
def progress_between(first: float, last: float) -> Iterator[None]:
    """Inside, the shares from 0 to 1 stand for this part of the whole work."""
    listener = _listener.get() or (lambda share: None)
    with report_progress_to(lambda share: listener(first + share * (last - first))):
        yield

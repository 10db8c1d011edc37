"""All kernels share one event logger.

It relies on jupyter_server: a kernel's manager makes an `EventLogger` of its own unless the application has
one, and Voila has none. Each of those adds a logger to Python's `logging`, which never frees one.
"""

from jupyter_events import EventLogger
from jupyter_server.services.kernels.kernelmanager import ServerKernelManager
from voila.app import Voila

from ctwidgets.server.patches import Changes


def apply(changes: Changes) -> None:
    if "event_logger" not in ServerKernelManager.class_trait_names():
        raise TypeError("a kernel’s manager has no event_logger")
    Voila.event_logger = EventLogger()

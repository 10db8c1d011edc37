"""A browser that has fallen back on Jupyter's older protocol is served too.

It relies on Voila: its socket reads every binary message as one of the newer protocol. In one of the older it
finds a count of billions of parts, and the server freezes for everybody.
"""

from typing import Any

from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from ctwidgets.server.patches import Changes, require_method


def apply(changes: Changes) -> None:
    require_method(VoilaKernelWebsocketHandler, "write_message", b"", True)
    changes.handlers[VoilaKernelWebsocketHandler] = _KernelSocket


class _KernelSocket(VoilaKernelWebsocketHandler):
    def write_message(self, message: Any, binary: bool = False) -> Any:
        if self.selected_subprotocol:
            return super().write_message(message, binary)
        return super(VoilaKernelWebsocketHandler, self).write_message(message, binary)

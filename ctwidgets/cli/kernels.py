"""The server's kernels: which Python they run, how many there may be, and when they end."""

import sys
import time
from contextlib import suppress
from typing import Any

import tornado.web
from ipykernel.kernelspec import RESOURCES
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from tornado.iostream import StreamClosedError
from traitlets import Int
from voila.tornado.handler import TornadoVoilaHandler
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from ctwidgets.cli.warm_kernel import KERNEL_ENV

_DESERTED = 180  # seconds without a browser; a first visit on slow Wi-Fi needs a good part of that
_LONGEST_QUERY = 30_000  # it reaches the kernel in an environment variable
_FULL = """<!doctype html><html lang="en"><meta charset="utf-8"><title>ctwidgets is full</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="refresh" content="20">
<meta name="color-scheme" content="light dark">
<main style="max-width: 30em; margin: 20vh auto; padding: 0 1em; font: 17px/1.5 system-ui, sans-serif">
<h1>Sorry, this server is full</h1><p>All of its {most} places are in use. This page tries again every 20
seconds. If you have ctwidgets open in another tab, closing that one frees a place.</p></main></html>"""


class ThisInterpreter(KernelSpecManager):
    """Starts every kernel with the running Python, whatever a kernel named python3 points to."""

    def find_kernel_specs(self) -> dict[str, str]:
        return {"python3": RESOURCES}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        argv.append("--HistoryManager.enabled=False")  # a class of kernels would fight over one database
        return KernelSpec(
            argv=argv, env=KERNEL_ENV, display_name="Python 3", language="python", resource_dir=RESOURCES
        )


class Kernels(AsyncMappingKernelManager):
    """Also ends a kernel whose browser went away without a word, as a phone's does."""

    most = Int(40).tag(config=True)

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.arriving = 0  # visitors who were let in, and have no kernel yet
        self._attended: dict[str, float] = {}

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        now = time.monotonic()
        self._attended = {key: self._attended.get(key, now) for key in self.list_kernel_ids()}
        if self._kernel_connections.get(kernel_id):
            self._attended[kernel_id] = now
        if now - self._attended.get(kernel_id, now) > _DESERTED:
            await self.shutdown_kernel(kernel_id)
        else:
            await super().cull_kernel_if_idle(kernel_id)


class Doorman(TornadoVoilaHandler):
    """Turns a visitor away politely when the server is full, and shortens an oversized link."""

    @tornado.web.authenticated
    async def get(self, path: str | None = None) -> None:
        if len(self.request.query) > _LONGEST_QUERY:
            self.redirect(f"{self.request.path}?cut=1&{self.request.query[: _LONGEST_QUERY - 6]}")
            return
        kernels: Kernels = self.kernel_manager
        if len(kernels) + kernels.arriving >= kernels.most:
            self.set_status(503)
            self.set_header("Retry-After", "20")
            self.finish(_FULL.format(most=kernels.most))
            return
        page = self.get_generator(path=path)
        kernels.arriving += 1
        try:
            self.write(await anext(page, ""))  # the kernel exists once the page has begun
        finally:
            kernels.arriving -= 1
        with suppress(StreamClosedError):  # the visitor has left, and the page might never end
            async for part in page:
                self.write(part)
                await self.flush()


class KernelSocket(VoilaKernelWebsocketHandler):
    """Also serves a browser that has fallen back on Jupyter's older protocol."""

    def write_message(self, message: Any, binary: bool = False) -> Any:
        if self.selected_subprotocol:
            return super().write_message(message, binary)
        # Voila would read the message as one of the newer protocol, and freeze the server for everybody.
        return super(VoilaKernelWebsocketHandler, self).write_message(message, binary)

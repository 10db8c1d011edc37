"""Voila, set up to serve the apps that ship with the package."""

import asyncio
import ipaddress
import logging
import secrets
import shutil
import signal
import socket
import threading
import webbrowser
from pathlib import Path
from typing import Any

import tornado.ioloop
import tornado.web
from tornado.httpserver import HTTPServer
from traitlets.config import Config
from voila.app import Voila

from ctwidgets.server.kernels import Kernels, ThisInterpreter
from ctwidgets.server.machine import correct_file_types, listen_on, socket_folder
from ctwidgets.server.patches import Changes, apply_patches

_HOME = "voila/render/explorer.ipynb"
_CULL_INTERVAL = 15  # seconds
_WAKE_INTERVAL = 0.1  # seconds


def serve(
    notebooks: Path,
    ip: str,
    port: int,
    *,
    open_browser: bool,
    allow_anyone: bool,
    kernels: int,
    idle: int,
    fork: bool,
) -> None:
    """Serve until interrupted, with at most so many `kernels`, each ended after `idle` seconds of rest."""
    correct_file_types()
    sockets = listen_on(ip, port)
    config = Config()
    config.Voila.update(
        root_dir=str(notebooks),
        config_file_paths=[],  # a stray voila.json in the current folder must not change the apps
        log_level="ERROR",
        open_browser=open_browser,
        ip=ip,
        port=sockets[0].getsockname()[1],
        token=token_for([each.getsockname()[0] for each in sockets], allow_anyone),
    )
    config.VoilaConfiguration.update(
        template="ctwidgets",
        allow_template_override="NOTEBOOK",  # a visitor's own might not exist, or might ask other hosts
        kernel_spec_manager_class=ThisInterpreter,
        multi_kernel_manager_class=Kernels,
    )
    config.MappingKernelManager.update(
        cull_idle_timeout=idle, cull_interval=_CULL_INTERVAL, cull_connected=True
    )
    config.Kernels.most = kernels
    if folder := socket_folder():  # on TCP, kernels that start together may race for a port
        config.Voila.connection_dir_root = folder
        config.KernelManager.transport = "ipc"
    # Tornado warns about Jupyter's ping timeout for each visitor. Shortening that would drop connections.
    logging.getLogger("tornado.general").addFilter(lambda record: "ping_timeout" not in record.getMessage())
    changes = apply_patches(config, fork)
    server = _Server(config=config)
    server.sockets, server.changes = sockets, changes
    server.initialize([])
    server.start()


def token_for(addresses: list[str], allow_anyone: bool) -> str:
    """The token that visitors need, if any."""
    is_local = all(ipaddress.ip_address(address).is_loopback for address in addresses)
    return "" if is_local or allow_anyone else secrets.token_hex(12)


class _Server(Voila):
    sockets: list[socket.socket]
    changes: Changes

    def init_handlers(self) -> list[Any]:
        home = ("/", tornado.web.RedirectHandler, {"url": f"/{_HOME}", "permanent": False})
        ours = self.changes.handlers
        return [home, *((url, ours.get(kind, kind), *rest) for url, kind, *rest in super().init_handlers())]

    def listen(self) -> None:
        for transform in (*self.changes.transforms, tornado.web.GZipContentEncoding):
            self.app.add_transform(transform)
        HTTPServer(self.app, max_header_size=2**21).add_sockets(self.sockets)
        loop = tornado.ioloop.IOLoop.current()
        interrupted = threading.Event()
        for each in (signal.SIGINT, signal.SIGTERM):
            signal.signal(each, lambda *_: interrupted.set())
        self._announce()
        try:
            loop.run_sync(lambda: self._serve_until(interrupted))
        finally:
            shutil.rmtree(self.connection_dir, ignore_errors=True)

    def _announce(self) -> None:
        host = socket.gethostname() if self.ip in ("", "0.0.0.0", "::") else self.ip
        url = f"http://{f'[{host}]' if ':' in host else host}:{self.port}/"
        url += f"?token={self.token}" if self.token else ""
        print(f"ctwidgets is running at {url}\nPress Ctrl+C to stop.", flush=True)
        if self.open_browser:
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()

    async def _serve_until(self, interrupted: threading.Event) -> None:
        while not interrupted.is_set():  # on Windows, Python hears of Ctrl+C only when the loop wakes
            await asyncio.sleep(_WAKE_INTERVAL)
        await self.kernel_manager.shutdown_all(now=True)  # a page's kernel has nothing to save

"""Voila, set up to serve the apps that ship with the package."""

import errno
import ipaddress
import logging
import secrets
import signal
import socket
import sys
import threading
import webbrowser
from typing import Any

import tornado.ioloop
import tornado.web
from jupyter_events import EventLogger
from tornado.httpserver import HTTPServer
from tornado.netutil import bind_sockets
from traitlets.config import Config
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler
from voila.tornado.kernel_websocket_handler import VoilaKernelWebsocketHandler

from ctwidgets.cli.caches import CompressedScripts, keep_templates_compiled
from ctwidgets.cli.kernels import Doorman, Kernels, KernelSocket, ThisInterpreter
from ctwidgets.cli.notebooks import notebooks_folder
from ctwidgets.cli.warm_kernel import CAN_FORK

_HOME = "voila/render/explorer.ipynb"
_PORTS_TO_TRY = 50
_CULL_INTERVAL = 15  # seconds


def serve(ip: str, port: int, *, open_browser: bool, allow_anyone: bool, kernels: int, idle: int) -> None:
    """Serve until interrupted, with at most so many `kernels`, each ended after `idle` seconds of rest."""
    sockets = _bind(ip, port)
    config = Config()
    config.Voila.update(
        root_dir=str(notebooks_folder()),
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
    if sys.platform != "win32":  # kernels that start together would race for TCP ports
        config.KernelManager.transport = "ipc"
    if CAN_FORK:
        config.Kernels.kernel_manager_class = "ctwidgets.cli.forking.ForkedKernel"
    keep_templates_compiled()
    # Tornado warns about Jupyter's ping timeout for each visitor. Shortening that would drop connections.
    logging.getLogger("tornado.general").addFilter(lambda record: "ping_timeout" not in record.getMessage())
    server = _Server(config=config)
    server.sockets = sockets
    server.initialize([])
    server.start()


def token_for(addresses: list[str], allow_anyone: bool) -> str:
    """The token that visitors need, if any."""
    is_local = all(ipaddress.ip_address(address).is_loopback for address in addresses)
    return "" if is_local or allow_anyone else secrets.token_hex(12)


def _bind(ip: str, port: int) -> list[socket.socket]:
    for candidate in range(port, min(port + _PORTS_TO_TRY, 65_536)):
        try:
            sockets = bind_sockets(candidate, ip)
        except OSError as error:
            if error.errno != errno.EADDRINUSE:
                raise ValueError(f"Cannot listen on {ip}, port {candidate}: {error.strerror}.") from None
        else:
            if not sockets:
                raise ValueError(f"Cannot listen on {ip}: this machine has no such address.")
            if candidate != port:
                print(f"Port {port} is in use, so this server takes port {candidate}.")
            return sockets
    raise ValueError(f"Port {port} and the ports after it are in use. Choose another with --port.")


class _Server(Voila):
    sockets: list[socket.socket]
    event_logger = EventLogger()  # or else each kernel makes its own, and Python never frees a logger

    def init_handlers(self) -> list[Any]:
        home = ("/", tornado.web.RedirectHandler, {"url": f"/{_HOME}", "permanent": False})
        ours = {TornadoVoilaHandler: Doorman, VoilaKernelWebsocketHandler: KernelSocket}
        return [home, *((url, ours.get(kind, kind), *rest) for url, kind, *rest in super().init_handlers())]

    def listen(self) -> None:
        self.app.add_transform(CompressedScripts)
        self.app.add_transform(tornado.web.GZipContentEncoding)  # for the rest
        HTTPServer(self.app, max_header_size=2**21).add_sockets(self.sockets)
        host = socket.gethostname() if self.ip in ("", "0.0.0.0", "::") else self.ip
        url = f"http://{f'[{host}]' if ':' in host else host}:{self.port}/"
        url += f"?token={self.token}" if self.token else ""
        print(f"ctwidgets is running at {url}\nPress Ctrl+C to stop.", flush=True)
        if self.open_browser:
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        self.ioloop = tornado.ioloop.IOLoop.current()
        signal.signal(signal.SIGINT, self._handle_signal_stop)
        try:
            self.ioloop.start()
        finally:
            self.stop()

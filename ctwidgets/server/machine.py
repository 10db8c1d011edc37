"""What a server needs of the machine, where Linux, macOS and Windows differ."""

import errno
import mimetypes
import os
import socket
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

_PORTS_TO_TRY = 1_000  # Windows reserves ports in blocks of 100, and often several blocks in a row
_PORT_TROUBLES = {errno.EADDRINUSE: "in use", errno.EACCES: "reserved"}
_SOCKET_NAME = 56  # bytes, which is a little more than Jupyter gives the name of a kernel's socket
_OPEN_FILES = 4_096


def listen_on(ip: str, port: int) -> list[socket.socket]:
    """Sockets on `port`, or on the first port after it that is free."""
    from tornado.netutil import bind_sockets

    troubles = []
    for candidate in range(port, min(port + _PORTS_TO_TRY, 65_536)):
        try:
            sockets = bind_sockets(candidate, ip)
        except OSError as error:
            if error.errno not in _PORT_TROUBLES:
                raise ValueError(f"Cannot listen on {ip}, port {candidate}: {error.strerror}.") from None
            troubles.append(_PORT_TROUBLES[error.errno])
            continue
        if not sockets:
            raise ValueError(f"Cannot listen on {ip}: this machine has no such address.")
        if troubles:
            print(f"Port {port} is {troubles[0]}, so this server takes port {candidate}.")
        return sockets
    raise ValueError(f"Port {port} and the ports after it are {troubles[0]}. Choose another with --port.")


def socket_folder() -> str | None:
    """A temporary folder in which kernels can have Unix sockets, or None if there is none.

    A socket's whole path may have about 100 bytes, and a Mac's own temporary folder leaves too few of them.
    """
    if sys.platform == "win32":
        return None
    return next(filter(_takes_sockets, [tempfile.gettempdir(), "/tmp", "/var/tmp"]), None)


def _takes_sockets(parent: str) -> bool:
    try:
        with tempfile.TemporaryDirectory(prefix="voila_", dir=parent) as folder:
            with socket.socket(socket.AF_UNIX) as probe:
                probe.bind(os.fspath(Path(folder, "x" * _SOCKET_NAME)))
            return True
    except OSError:
        return False


def allow_many_open_files() -> None:
    """macOS begins with a limit of 256, and each open page takes about 25."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _OPEN_FILES if hard == resource.RLIM_INFINITY else min(_OPEN_FILES, hard)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def correct_file_types() -> None:
    """Windows' registry may call a script plain text, and a browser then refuses to run it."""
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")

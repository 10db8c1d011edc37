"""Starting the warm process, and what each of its copies runs (patches/forking.py)."""

import multiprocessing
import os
import sys
import tempfile
import threading
from typing import Any

from ctwidgets.server.machine import socket_folder

KERNEL_ENV = {"OPENBLAS_NUM_THREADS": "1"}  # on a busy machine its threads spend their time waiting


def start_warm_process() -> bool:
    """Whether this machine can have one. On macOS, system libraries may crash after a fork."""
    folder = socket_folder() if sys.platform == "linux" else None
    if folder is None:
        return False
    from multiprocessing import forkserver

    tempfile.tempdir = folder  # the warm process listens on a socket there
    forkserver.set_forkserver_preload(["ctwidgets.server.warm_process"])
    # It must not import from the current folder, nor print the debugger's advice.
    os.environ.update(KERNEL_ENV, PYTHONSAFEPATH="1", PYDEVD_DISABLE_FILE_VALIDATION="1")
    forkserver.ensure_running()
    return True


def become_kernel(command: list[str], folder: str, env: dict[str, str], pipe: Any) -> None:
    """Do what `command`, which is "python -m ipykernel_launcher …", would do in a new process.

    The `pipe` to the server gets "" once the kernel listens, or else what went wrong.
    """
    with pipe:
        try:
            kernel = _prepare_kernel(command, folder, env)
        except Exception as error:
            pipe.send(repr(error))
            return
        pipe.send("")
    kernel.start()
    os._exit(0)


def _prepare_kernel(command: list[str], folder: str, env: dict[str, str]) -> Any:
    import ipywidgets  # the warm process has these, and the server has no use for them
    from ipykernel.kernelapp import IPKernelApp
    from setproctitle import setproctitle

    setproctitle(" ".join(command))  # first, since it finds the title by way of the old environment
    os.setsid()
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(env)
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    sys.argv = command[2:]
    kernel = IPKernelApp.instance(parent_handle=os.getppid())  # with no parent it prints advice
    kernel.initialize(command[3:])
    ipywidgets.register_comm_target()  # it does that on import only if there is a kernel by then
    return kernel


def _end_with_the_server() -> None:
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
    os._exit(1)

"""Starting the warm process, and what each of its copies runs (forking.py)."""

import multiprocessing
import os
import sys
import threading

CAN_FORK = sys.platform == "linux"  # on macOS, system libraries may crash after a fork
KERNEL_ENV = {"OPENBLAS_NUM_THREADS": "1"}  # on a busy machine its threads spend their time waiting


def start_warm_process() -> None:
    from multiprocessing import forkserver

    forkserver.set_forkserver_preload(["ctwidgets.cli.warm_process"])
    # It must not import from the current folder, nor print the debugger's advice.
    os.environ.update(KERNEL_ENV, PYTHONSAFEPATH="1", PYDEVD_DISABLE_FILE_VALIDATION="1")
    forkserver.ensure_running()


def become_kernel(command: list[str], folder: str, env: dict[str, str]) -> None:
    """Do what `command`, which is "python -m ipykernel_launcher …", would do in a new process."""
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
    kernel.start()
    os._exit(0)


def _end_with_the_server() -> None:
    server = multiprocessing.parent_process()
    assert server is not None
    server.join()
    os._exit(1)

"""Kernels as copies of one warm process, which has done all the importing. This is for Linux alone.

A copy is ready in a fraction of the time that a new Python takes, however many visitors come at once, and the
copies share the libraries' memory. The warm process never runs a visitor's app.
"""

import asyncio
import multiprocessing
import os
from multiprocessing.process import BaseProcess
from typing import Any

from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from jupyter_server.services.kernels.kernelmanager import ServerKernelManager

from ctwidgets.cli.warm_kernel import become_kernel


class _Copy:
    """A forked process, with the part of `subprocess.Popen` that Jupyter uses."""

    stdin = stdout = stderr = None

    def __init__(self, process: BaseProcess) -> None:
        self._process = process
        self.kill, self.terminate = process.kill, process.terminate

    def poll(self) -> int | None:
        return self._process.exitcode

    def wait(self) -> int | None:
        self._process.join()
        return self.poll()

    def send_signal(self, signal: int) -> None:
        if self._process.pid is not None and self.poll() is None:
            os.kill(self._process.pid, signal)


class _Forking(LocalProvisioner):
    async def launch_kernel(self, cmd: list[str], **options: Any) -> KernelConnectionInfo:
        # Some keys are members of an enum, and a copy would import all of Voila to unpickle them.
        env = {"".join(key): value for key, value in options["env"].items()}
        arguments = cmd, str(options.get("cwd") or os.getcwd()), env
        process = multiprocessing.get_context("forkserver").Process(
            target=become_kernel, args=arguments, daemon=True
        )
        await asyncio.to_thread(process.start)  # the first visitor may have to wait for the warm process
        self.process, self.pid = _Copy(process), process.pid  # type: ignore[assignment]
        return self.connection_info


class ForkedKernel(ServerKernelManager):
    async def start_kernel(self, *arguments: Any, **options: Any) -> Any:  # type: ignore[override]
        self.provisioner = _Forking(kernel_id=self.kernel_id, kernel_spec=self.kernel_spec, parent=self)
        return await super().start_kernel(*arguments, **options)

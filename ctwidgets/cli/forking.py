"""Kernels as copies of one warm process, which has done all the importing. This is for Linux alone.

A copy is ready in a fraction of the time that a new Python takes, however many visitors come at once, and the
copies share the libraries' memory. The warm process never runs a visitor's app.
"""

import asyncio
import multiprocessing
import os
from contextlib import suppress
from multiprocessing.process import BaseProcess
from pathlib import Path
from queue import Empty
from typing import Any

from jupyter_client.asynchronous.client import AsyncKernelClient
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
        # A client that connects too early tries again only after 100 to 200 ms.
        last_socket = Path(f"{self.connection_info['ip']}-{self.connection_info['iopub_port']}")
        while process.is_alive() and not last_socket.exists():
            await asyncio.sleep(0.005)
        return self.connection_info


class _PromptClient(AsyncKernelClient):
    async def wait_for_ready(self, timeout: float | None = None) -> None:
        """Until the kernel's output is heard. Jupyter's own then waits for another 200 ms of silence."""
        async with asyncio.timeout(timeout):
            while await self.parent.is_alive():  # type: ignore[union-attr]
                self.kernel_info()
                await self.get_shell_msg()
                with suppress(Empty):
                    await self.get_iopub_msg(timeout=0.2)
                    return
        raise RuntimeError("The kernel died as it started.")


class ForkedKernel(ServerKernelManager):
    def client(self, **options: Any) -> Any:
        self.client_factory = _PromptClient
        return super().client(**options)

    async def start_kernel(self, *arguments: Any, **options: Any) -> Any:  # type: ignore[override]
        self.provisioner = _Forking(kernel_id=self.kernel_id, kernel_spec=self.kernel_spec, parent=self)
        return await super().start_kernel(*arguments, **options)

"""Kernels as copies of one warm process, which has done all the importing. This is for Linux alone.

A copy is ready in a fraction of the time that a new Python takes, however many visitors come at once, and the
copies share the libraries' memory. The warm process never runs a visitor's app.

It relies on jupyter_client: a kernel manager keeps a provisioner that it has been given, and a
LocalProvisioner uses only the part of `subprocess.Popen` that `_Copy` has.
"""

import asyncio
import multiprocessing
import os
from multiprocessing.process import BaseProcess
from typing import Any

from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from jupyter_server.services.kernels.kernelmanager import ServerKernelManager

from ctwidgets.server.patches import Changes, report_misfit, require_method
from ctwidgets.server.warm_kernel import become_kernel

_PATIENCE = 30  # seconds for the warm process to answer, and again for its copy to become a kernel


def apply(changes: Changes) -> None:
    require_method(LocalProvisioner, "launch_kernel", [], env={})
    changes.config.Kernels.kernel_manager_class = f"{__name__}.ForkedKernel"


class ForkedKernel(ServerKernelManager):
    async def start_kernel(self, *arguments: Any, **options: Any) -> Any:  # type: ignore[override]
        self.provisioner = _Forking(kernel_id=self.kernel_id, kernel_spec=self.kernel_spec, parent=self)
        return await super().start_kernel(*arguments, **options)


class _Forking(LocalProvisioner):
    has_failed = False

    async def launch_kernel(self, cmd: list[str], **options: Any) -> KernelConnectionInfo:
        if not _Forking.has_failed:
            try:
                process = await _fork(cmd, options)
                self.process, self.pid = _Copy(process), process.pid  # type: ignore[assignment]
                return self.connection_info
            except Exception as error:
                if not _Forking.has_failed:  # several visitors may have been waiting
                    report_misfit("forking", error)
                _Forking.has_failed = True
        return await super().launch_kernel(cmd, **options)


async def _fork(command: list[str], options: dict[str, Any]) -> BaseProcess:
    """A copy that is listening. A client that connected earlier would try again only after 100 to 200 ms."""
    # Some keys are members of an enum, and a copy would import all of Voila to unpickle them.
    env = {"".join(key): value for key, value in options["env"].items()}
    context = multiprocessing.get_context("forkserver")
    ours, theirs = context.Pipe(duplex=False)
    arguments = command, str(options.get("cwd") or os.getcwd()), env, theirs
    process = context.Process(target=become_kernel, args=arguments, daemon=True)
    with ours:
        with theirs:
            await asyncio.wait_for(asyncio.to_thread(process.start), _PATIENCE)
        has_answered = await asyncio.to_thread(ours.poll, _PATIENCE)
        trouble = ours.recv() if has_answered else f"no kernel after {_PATIENCE} s"
    if trouble:
        process.kill()
        raise RuntimeError(trouble)
    return process


class _Copy:
    """A forked process, with the part of `subprocess.Popen` that Jupyter uses."""

    stdin = stdout = stderr = None

    def __init__(self, process: BaseProcess) -> None:
        self._process = process
        self.kill, self.terminate = process.kill, process.terminate

    def poll(self) -> int | None:
        return self._process.exitcode

    def wait(self) -> int | None:
        self._process.join(_PATIENCE)
        return self.poll()

    def send_signal(self, signal: int) -> None:
        if self._process.pid is not None and self.poll() is None:
            os.kill(self._process.pid, signal)

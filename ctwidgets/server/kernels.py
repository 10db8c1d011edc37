"""The server's kernels: which Python they run, whose place they have, and when they end."""

import sys
import time
from typing import Any

from ipykernel.kernelspec import RESOURCES
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_server.services.kernels.kernelmanager import AsyncMappingKernelManager
from traitlets import Int, List, Unicode

from ctwidgets.server.places import ARRIVING, Places
from ctwidgets.server.warm_kernel import KERNEL_ENV

_DESERTED = 180  # seconds without a browser; a first visit on slow Wi-Fi needs a good part of that


class ThisInterpreter(KernelSpecManager):
    """Starts every kernel with the running Python, whatever a kernel named python3 points to."""

    extensions = List(Unicode(), help="IPython extensions that each kernel loads.").tag(config=True)

    def find_kernel_specs(self) -> dict[str, str]:
        return {"python3": RESOURCES}

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        argv = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        argv.append("--HistoryManager.enabled=False")  # a class of kernels would fight over one database
        argv += [f"--ext={name}" for name in self.extensions]
        return KernelSpec(
            argv=argv, env=KERNEL_ENV, display_name="Python 3", language="python", resource_dir=RESOURCES
        )


class Kernels(AsyncMappingKernelManager):
    """Also ends a kernel whose browser went away without a word, as a phone's does."""

    most = Int(40).tag(config=True)

    def __init__(self, **traits: Any) -> None:
        super().__init__(**traits)
        self.places = Places(self.most)
        self._attended: dict[str, float] = {}

    async def start_kernel(self, **options: Any) -> str:  # type: ignore[override]
        kernel_id: str = await super().start_kernel(**options)
        if (place := ARRIVING.get()) is not None:
            place.kernel_id = kernel_id
        return kernel_id

    def remove_kernel(self, kernel_id: str) -> Any:
        for place in self.places.with_kernel(kernel_id):
            self.places.leave(place)
        return super().remove_kernel(kernel_id)

    def has_browser(self, kernel_id: str) -> bool:
        return kernel_id in self and self.kernel_model(kernel_id)["connections"] > 0

    async def cull_kernel_if_idle(self, kernel_id: str) -> None:
        now = time.monotonic()
        self._attended = {key: self._attended.get(key, now) for key in self.list_kernel_ids()}
        if self.has_browser(kernel_id):
            self._attended[kernel_id] = now
        if now - self._attended.get(kernel_id, now) > _DESERTED:
            await self.shutdown_kernel(kernel_id)
        else:
            await super().cull_kernel_if_idle(kernel_id)

"""A page goes on as soon as its new kernel is heard.

It relies on jupyter_client: `wait_for_ready` ends by waiting for 200 ms of silence, to drop early messages.
Voila has no need of that, since it picks its messages by their parent.
"""

import asyncio
from contextlib import suppress
from queue import Empty

from jupyter_client.asynchronous.client import AsyncKernelClient

from ctwidgets.server.patches import Changes, require_method

_PATIENCE = 60  # seconds, if the caller sets no limit


def apply(changes: Changes) -> None:
    require_method(AsyncKernelClient, "wait_for_ready", timeout=1)
    changes.config.AsyncKernelManager.client_class = f"{__name__}.PromptClient"


class PromptClient(AsyncKernelClient):
    async def wait_for_ready(self, timeout: float | None = None) -> None:
        async with asyncio.timeout(timeout or _PATIENCE):
            while await self.parent.is_alive():  # type: ignore[union-attr]
                self.kernel_info()
                await self.get_shell_msg()
                with suppress(Empty):
                    await self.get_iopub_msg(timeout=0.2)
                    return
        raise RuntimeError("The kernel died as it started.")

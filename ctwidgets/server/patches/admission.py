"""A page is served only if there is a place for its kernel (places.py), and an oversized link is shortened.

It relies on Voila: `TornadoVoilaHandler.get_generator` gives a page in parts, and has started the page's
kernel by the first part.
"""

import asyncio
import secrets
import time
from contextlib import suppress

import tornado.web
from tornado.iostream import StreamClosedError
from voila.tornado.handler import TornadoVoilaHandler

from ctwidgets.server.kernels import Kernels
from ctwidgets.server.patches import Changes, require_method
from ctwidgets.server.places import ARRIVING, KEPT, Place

_COOKIE = "ctwidgets-visitor"
_PATIENCE = KEPT + 2  # seconds for which a visitor waits for a place that is about to be free
_LONGEST_QUERY = 30_000  # it reaches the kernel in an environment variable
_BEGINNING = "<!doctype html>" + " " * 1_024  # a browser takes this much before it leaves the last page
_FULL = """<!doctype html><html lang="en"><meta charset="utf-8"><title>ctwidgets is full</title>
<meta name="viewport" content="width=device-width, initial-scale=1"><meta http-equiv="refresh" content="20">
<meta name="color-scheme" content="light dark">
<main style="max-width: 30em; margin: 20vh auto; padding: 0 1em; font: 17px/1.5 system-ui, sans-serif">
<h1>Sorry, this server is full</h1><p>All of its {most} places are in use. This page tries again every 20
seconds. If you have ctwidgets open in another tab, closing that one frees a place.</p></main></html>"""


def apply(changes: Changes) -> None:
    require_method(TornadoVoilaHandler, "get_generator", path="")
    changes.handlers[TornadoVoilaHandler] = _PageHandler


class _PageHandler(TornadoVoilaHandler):
    kernel_manager: Kernels

    @tornado.web.authenticated
    async def get(self, path: str | None = None) -> None:
        if len(self.request.query) > _LONGEST_QUERY:
            self.redirect(f"{self.request.path}?cut=1&{self.request.query[: _LONGEST_QUERY - 6]}")
            return
        with suppress(StreamClosedError):  # the visitor has left, and the page might never end
            place = await self._find_place(self._visitor())
            if place is None:
                self.set_status(503)
                self.set_header("Retry-After", "20")
                self.write(_FULL.format(most=self.kernel_manager.most))
            else:
                await self._send_page(path, place)

    def _visitor(self) -> str:
        """A random name for this browser, which lasts until the browser is closed."""
        visitor: str | None = self.get_cookie(_COOKIE)
        if not visitor:
            visitor = secrets.token_hex(12)
            self.set_cookie(_COOKIE, visitor, httponly=True, samesite="Lax")
        return visitor

    async def _find_place(self, visitor: str) -> Place | None:
        kernels, places = self.kernel_manager, self.kernel_manager.places
        place, deadline = places.take(visitor), time.monotonic() + _PATIENCE
        if place is None and places.of(visitor):
            # This may be a reload. A phone ends the last page, and so its kernel, only once the next begins.
            self.set_header("Cache-Control", "no-store")
            self.write(_BEGINNING)
            await self.flush()
        while place is None and (places.of(visitor) or places.is_one_kept) and time.monotonic() < deadline:
            await asyncio.sleep(0.05)
            place = places.take(visitor)
        if place is not None:
            return place
        for own in places.of(visitor):  # a page that went away without a word
            if own.kernel_id is not None and not kernels.has_browser(own.kernel_id):
                await kernels.shutdown_kernel(own.kernel_id, now=True)
                break
        return places.take(visitor)

    async def _send_page(self, path: str | None, place: Place) -> None:
        page = self.get_generator(path=path)
        arriving = ARRIVING.set(place)
        try:
            self.write(await anext(page, ""))
        finally:
            ARRIVING.reset(arriving)
            if place.kernel_id is None:  # the request was for a picture, say
                self.kernel_manager.places.leave(place)
        async for part in page:
            self.write(part)
            await self.flush()

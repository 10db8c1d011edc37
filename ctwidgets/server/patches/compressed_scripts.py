"""Each script is compressed once, and not for each visitor.

It relies on tornado: its own gzip is an `OutputTransform`, a class that its manual leaves out, and it passes
over a response that is encoded already.
"""

import gzip
from functools import lru_cache

import tornado.web
from tornado.httputil import HTTPHeaders, HTTPServerRequest

from ctwidgets.server.patches import Changes, require_method


def apply(changes: Changes) -> None:
    require_method(tornado.web.OutputTransform, "transform_first_chunk", 200, HTTPHeaders(), b"", True)
    require_method(tornado.web.OutputTransform, "transform_chunk", b"", True)
    changes.transforms.append(CompressedScripts)


class CompressedScripts(tornado.web.OutputTransform):
    def __init__(self, request: HTTPServerRequest) -> None:
        self._is_wanted = request.method == "GET" and "gzip" in request.headers.get("Accept-Encoding", "")
        self._chunks: list[bytes] = []

    def transform_first_chunk(
        self, status_code: int, headers: HTTPHeaders, chunk: bytes, finishing: bool
    ) -> tuple[int, HTTPHeaders, bytes]:
        self._is_wanted &= status_code == 200 and "javascript" in headers.get("Content-Type", "")
        if self._is_wanted:
            headers["Content-Encoding"] = "gzip"
            headers.pop("Content-Length", None)
        return status_code, headers, self.transform_chunk(chunk, finishing)

    def transform_chunk(self, chunk: bytes, finishing: bool) -> bytes:
        if not self._is_wanted:
            return chunk
        self._chunks.append(chunk)
        return _compress(b"".join(self._chunks)) if finishing else b""


@lru_cache(maxsize=256)
def _compress(script: bytes) -> bytes:
    return gzip.compress(script, 6)

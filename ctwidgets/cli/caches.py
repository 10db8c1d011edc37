"""Work that Voila does again for each visitor, done once."""

import gzip
from functools import lru_cache
from types import CodeType
from typing import Any

import jinja2
import tornado.web
import voila.notebook_renderer
from jinja2.bccache import Bucket
from tornado.httputil import HTTPHeaders, HTTPServerRequest
from voila.exporter import VoilaExporter


class _CompiledTemplates(jinja2.BytecodeCache):
    def __init__(self) -> None:
        self._code: dict[tuple[str, str], CodeType | None] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.code = self._code.get((bucket.key, bucket.checksum))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key, bucket.checksum] = bucket.code


_TEMPLATES = _CompiledTemplates()


class _Exporter(VoilaExporter):
    @property
    def environment(self) -> Any:
        environment = super().environment
        environment.bytecode_cache = _TEMPLATES
        return environment


def keep_templates_compiled() -> None:
    """Voila has no setting for its exporter's class."""
    voila.notebook_renderer.VoilaExporter = _Exporter


class CompressedScripts(tornado.web.OutputTransform):
    """Sends scripts with gzip, which shrinks them to a quarter, and compresses each one only once."""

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

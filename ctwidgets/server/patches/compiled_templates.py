"""The page's templates are compiled once, and not for each visitor.

It relies on Voila: for each page it builds `voila.notebook_renderer.VoilaExporter`, a class that no setting
chooses, and that exporter has a new Jinja `environment` with no cache.
"""

from types import CodeType
from typing import Any

import jinja2
import voila.notebook_renderer
from jinja2.bccache import Bucket
from voila.exporter import VoilaExporter

from ctwidgets.server.patches import Changes


def apply(changes: Changes) -> None:
    if voila.notebook_renderer.VoilaExporter is not VoilaExporter:
        raise TypeError("Voila renders with another exporter")
    if not isinstance(VoilaExporter.environment, property):
        raise TypeError("the exporter’s environment is no property")
    voila.notebook_renderer.VoilaExporter = _Exporter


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

"""Output that stays readable in an encoding with few signs, such as the cp1252 of a pipe on Windows."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO, cast
from unicodedata import normalize

_SIGNS = {"→": "->", "←": "<-", "↔": "<->", "−": "-", "–": "-", "—": "-", "…": "...", "·": "*", "×": "x"}
_SIGNS |= {"‘": "'", "’": "'", "′": "'", "“": '"', "”": '"', "≤": "<=", "≥": ">=", "≠": "!=", "≈": "~"}
_SIGNS |= {"¬": "!", "∧": "&", "∨": "|", "⊕": "^", "≡": "=", "⌈": "ceil(", "⌉": ")"}
_RAISED, _LOWERED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁿᵏᵗⁱ", "₀₁₂₃₄₅₆₇₈₉"


def readable(text: str, encoding: str) -> str:
    """`text` with plainer signs for those that `encoding` lacks. A letter that it lacks becomes its code.

    >>> readable("2²⁸⁹ starts, 01 → 10, Zoë", "cp1252")
    '2^289 starts, 01 -> 10, Zoë'
    """

    def spell(found: re.Match[str]) -> str:
        sign = found[0]
        if sign.encode(encoding, "ignore").decode(encoding) == sign:
            return sign
        if sign[0] in _RAISED + _LOWERED:
            return ("^" if sign[0] in _RAISED else "_") + normalize("NFKC", sign).replace("−", "-")
        return _SIGNS.get(sign) or sign.encode(encoding, "backslashreplace").decode(encoding)

    return re.sub(f"[{_RAISED}]+|[{_LOWERED}]+|[^\0-\x7f]", spell, text)


class _Readable:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> int:
        return self._stream.write(readable(text, self._stream.encoding or "utf-8"))

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def readable_output() -> Iterator[None]:
    out, errors = (cast(TextIO, _Readable(stream)) for stream in (sys.stdout, sys.stderr))
    with redirect_stdout(out), redirect_stderr(errors):
        yield

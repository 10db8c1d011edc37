"""From a file's bytes to its text, in whatever encoding it was saved."""

import codecs
import re
from contextlib import suppress
from inspect import signature
from typing import NamedTuple
from unicodedata import normalize

from ctwidgets.phrases import brief_repr

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
]
_PACKED = {
    b"PK\x03\x04": "a zip archive",
    b"\xd0\xcf\x11\xe0": "an old Office document",
    b"\x1f\x8b": "compressed with gzip",
    b"%PDF-": "a PDF",
}
# What spreadsheets and editors save in. Rarer code pages would only add wrong guesses.
_CODE_PAGES = [f"cp{number}" for number in (*range(1250, 1259), 866, 874, 932, 949)]
_CODE_PAGES += ["iso8859-2", "iso8859-5", "iso8859-7", "koi8-r", "koi8-u"]
_CODE_PAGES += ["gb18030", "big5hkscs", "euc_jis_2004", "euc_kr"]
COMMON_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western (Windows-1252)",
    "mac-roman": "Western (Mac)",
    "cp850": "Western (DOS)",
    "cp1250": "Central European (Windows-1250)",
    "iso8859-2": "Central European (ISO-8859-2)",
    "cp1251": "Cyrillic (Windows-1251)",
    "koi8-r": "Cyrillic (KOI8-R)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1257": "Baltic (Windows-1257)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Chinese (GB18030)",
    "big5hkscs": "Chinese (Big5)",
    "cp949": "Korean (CP949)",
}
_WESTERN = "cp1252"
_WIDER = {"iso8859-1": _WESTERN, "iso8859-9": "cp1254", "shift_jis": "cp932", "gb2312": "gb18030"}
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode(_WESTERN, "replace") for byte in range(128, 256)}
_NOT_WESTERN = re.compile(
    r"""[A-Za-zÀ-ÿ][¡-´¶¸-¿][A-Za-zÀ-ÿ]  # a sign inside a word
      | [¡-«®-´¶¸-¿][a-zß-ÿ]{2} | [a-z][£¥¦ª¯³¹º¼¾¿Ÿ]  # or at its edge
      | (?<![A-Za-zÀ-ÿ])[À-ÿ]{2,}+(?![A-Za-z])  # a word with no plain letter
      | ñ(?![aeiouáéíóú]) | [œŒ](?![iuIU])  # Polish ń and ś
      | [a-z]þ  # Turkish ş
    """,
    re.VERBOSE,
)
_TWO_SCRIPTS = re.compile("[a-z][а-я]")
_CLOSE = 0.015  # on a few words, chardet's scores differ by this much by chance
_NO_TEXT_ENCODINGS = ("unicode-escape", "raw-unicode-escape", "idna", "punycode", "undefined")
_HOW_TO_CHOOSE = "name the encoding: with encoding=, with --encoding, or on the page"


class Decoded(NamedTuple):
    text: str  # with plain spaces and line ends
    encoding: str  # as a person would name it
    doubt: str = ""  # a warning, if another encoding fits as well


def decode(data: bytes, encoding: str | None = None) -> Decoded:
    """The text of a file. Without `encoding`, a mark or an XML declaration decides, and else the content."""
    for magic, kind in _PACKED.items():
        if data.startswith(magic):
            raise ValueError(f"This file is {kind}. Save it as .xlsx, CSV or plain text.")
    encoding = encoding or _stated_encoding(data)
    decoded = _guess(data) if encoding is None else _decode_as(data, encoding)
    text = tidy_text(decoded.text).rstrip("\x1a\0")
    control = re.search("[\x00-\x08\x0e-\x1f\ud800-\udfff]", text)
    if control:
        line = text.count("\n", 0, control.start()) + 1
        raise ValueError(f"Line {line}: expected text, but found the control character {control[0]!r}.")
    return decoded._replace(text=text)


def tidy_text(text: str) -> str:
    text = re.sub("\r\r?\n|[\r\x0b\x0c\x85\u2028\u2029]", "\n", re.sub("\r{3,}", "\r\r", text))
    text = re.sub(r"(?m)[\ufeff\u200b]|^```\w*$", "", normalize("NFC", text))
    return re.sub("[\xa0\u2007\u2009\u202f]", " ", text)


def check_encoding(encoding: object) -> str:
    """Python's own name for an encoding of text."""
    try:
        name = codecs.lookup(encoding).name  # type: ignore[arg-type]
        "".encode(name)
    except (LookupError, TypeError, ValueError):
        name = ""
    if not name or name in _NO_TEXT_ENCODINGS:
        raise ValueError(
            f"{brief_repr(encoding)} is no known encoding. Examples are utf-8, cp1251 and latin-1."
        )
    return name


def _stated_encoding(data: bytes) -> str | None:
    for mark, name in _MARKS[:-1]:
        if data.startswith(mark):
            return name
    # With no mark, UTF-16 shows in the zero half of its plain characters, always on the same side.
    even, odd = data[::2].count(0), data[1::2].count(0)
    if abs(even - odd) > max(1, len(data) / 50):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = re.match(rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.:-]{1,40})["']""", data)
    # An editor that saves a file again leaves the declaration as it was. UTF-8 is then the content's word.
    if declared and not re.match(rb"(?i)utf", declared[1]):
        return declared[1].decode()
    return None


def _decode_as(data: bytes, encoding: str) -> Decoded:
    name = check_encoding(encoding)
    try:
        return Decoded(data.decode(name), _label(name))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ValueError(
            f"Line {line}: this is no text in the encoding {_label(name)}, or it was cut short."
        ) from None


def _guess(data: bytes) -> Decoded:
    text = data.decode("utf-8", "surrogateescape")
    stray = len(re.findall("[\udc80-\udcff]", text))
    if stray == 0:
        return Decoded(text, "UTF-8")
    if len(re.findall("[^\x00-\x7f]", text)) >= 2 * stray and (
        stray < 20 or data.startswith(codecs.BOM_UTF8)
    ):
        doubt = (
            f"Some bytes are no UTF-8, and were read as {_label(_WESTERN)}. If a name is garbled, "
            f"{_HOW_TO_CHOOSE}."
        )
        return Decoded(text.translate(_STRAY_BYTES), "UTF-8", doubt)
    readings = _rank_code_pages(data)
    if not readings:
        raise ValueError(
            f"This file is not text, or its encoding is unknown. If it is text, {_HOW_TO_CHOOSE}."
        )
    (name, text), *others = readings.items()
    rival = next((other for other, its_text in others if its_text != text), None)
    if rival is None and _is_chardet_reliable():
        return Decoded(text, _label(name))
    guess = f"{_label(name)}. If a name is garbled"
    if rival is not None:
        ours, theirs = map(brief_repr, _first_difference(text, readings[rival]))
        guess = f"{_label(name)} gives {ours}, where {_label(rival)} would give {theirs}. If that is wrong"
    return Decoded(text, _label(name), f"The encoding is a guess: {guess}, {_HOW_TO_CHOOSE}.")


def _rank_code_pages(data: bytes) -> dict[str, str]:
    """The text under each code page that is nearly as likely as the best, best first."""
    sample = b"\n".join(line[:2_000] for line in data.split(b"\n") if not line.isascii())[:50_000]
    scores = {_WESTERN: 0.0} | _chardet_scores(sample)
    if not _NOT_WESTERN.search(sample.decode(_WESTERN, "replace")):
        scores[_WESTERN] += _CLOSE  # by far the commonest, so it wins a close race
    else:
        scores[_WESTERN] /= 2
    readings: dict[str, str] = {}
    for name in scores:
        with suppress(UnicodeDecodeError):
            readings[name] = data.decode(name)
        if _TWO_SCRIPTS.search(sample.decode(name, "replace")):
            scores[name] /= 2
    ranked = sorted(readings, key=scores.__getitem__, reverse=True)
    best = max((scores[name] for name in ranked), default=0)
    return {name: readings[name] for name in ranked if scores[name] >= 0.4 * best - _CLOSE}


def _is_chardet_reliable() -> bool:
    """Before version 7, which Colab does not have yet, it knows few code pages and is often wrong."""
    import chardet

    return "include_encodings" in signature(chardet.detect_all).parameters


def _chardet_scores(sample: bytes) -> dict[str, float]:
    import chardet  # needed for few files, and slow to load

    if _is_chardet_reliable():
        guesses = chardet.detect_all(sample, ignore_threshold=True, include_encodings=_CODE_PAGES)
        return {
            codecs.lookup(each["encoding"]).name: each["confidence"] for each in guesses if each["encoding"]
        }
    best = chardet.detect(sample)
    with suppress(LookupError):
        name = codecs.lookup(best["encoding"] or _WESTERN).name
        return {_WIDER.get(name, name): best["confidence"]}
    return {}


def _first_difference(text: str, other: str) -> tuple[str, str]:
    """The first word that differs, in each."""
    words = (re.finditer(r"[^\x00-\x40]+", each) for each in (text, other))
    return next(((a[0], b[0]) for a, b in zip(*words, strict=False) if a[0] != b[0]), (text, other))


def _label(name: str) -> str:
    return re.sub("^CP(?=125)", "Windows-", name.upper()).replace("ISO8859", "ISO-8859").replace("_", "-")

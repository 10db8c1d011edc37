"""The words and signs of Graphviz's DOT language."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ctwidgets.phrases import brief_repr

GAP = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?:[^*]++|\*(?!/))*+\*/)*+"  # spaces and comments
QUOTED = r'"(?:[^"\\]++|\\[\s\S])*+"'
# Wider than DOT allows, so that IL-2 stays whole and can be refused. Graphviz makes two nodes of it.
WORD = r"(?:[\w.]|[^\x00-\x7f]|-(?![->]))++"

_TOKEN = re.compile(
    rf"{GAP}(?:(?P<sign>--|->|[{{}}\[\];,:=+])|(?P<word>{WORD})|(?P<quoted>{QUOTED})|(?P<other>\S)|(?P<end>\Z))"
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ESCAPE = re.compile(r"\\[\s\S]")
_UNESCAPED = {'\\"': '"', "\\\n": ""}
_ANGLE = re.compile("[<>]")
_IDS = ("word", "quoted", "html")


class Token(NamedTuple):
    kind: str  # "word", "quoted", "html" or "end", or else the keyword or the sign itself
    text: str
    line: int


class Tokens:
    """The tokens of a text, taken one by one, with the next in sight."""

    def __init__(self, text: str) -> None:
        self._rest = _scan(text)
        self.next = next(self._rest)

    @property
    def place(self) -> str:
        return f"Line {self.next.line}"

    def take(self) -> Token:
        token = self.next
        self.next = next(self._rest, token)
        return token

    def skip(self, *kinds: str) -> bool:
        """Take the next token if it is of one of these kinds."""
        if self.next.kind not in kinds:
            return False
        self.take()
        return True

    def expect(self, kind: str) -> None:
        if not self.skip(kind):
            raise self.unexpected(kind)

    def is_at_id(self) -> bool:
        return self.next.kind in _IDS

    def take_id(self) -> Token:
        """A name or a value. Quoted parts may be joined by +."""
        if not self.is_at_id():
            raise self.unexpected("a name")
        token = self.take()
        if self.next.kind != "+" or token.kind != "quoted":
            return token
        parts = [token.text]
        while self.skip("+"):
            parts.append(self.next.text)
            self.expect("quoted")
        return token._replace(text="".join(parts))

    def unexpected(self, wanted: str) -> ValueError:
        found = "the end of the file" if self.next.kind == "end" else brief_repr(self.next.text)
        if wanted == "quoted":
            wanted = "text in quotes"
        return ValueError(f"{self.place}: this is not valid DOT: expected {wanted}, but found {found}.")


def _scan(text: str) -> Iterator[Token]:
    position, counted, line = 0, 0, 1
    while True:
        found = _TOKEN.match(text, position)
        assert found is not None  # one of its cases fits any text
        kind = str(found.lastgroup)
        start, position = found.span(kind)
        line += text.count("\n", counted, start)
        counted = start
        if found[kind] == "<":
            position = _end_of_html(text, start, line)
            yield Token("html", text[start + 1 : position - 1], line)
        else:
            yield _make_token(kind, found[kind], line)
        if kind == "end":
            return


def _make_token(kind: str, text: str, line: int) -> Token:
    if kind == "quoted":
        return Token(kind, _ESCAPE.sub(lambda found: _UNESCAPED.get(found[0], found[0]), text[1:-1]), line)
    if kind == "sign" or text.lower() in _KEYWORDS:
        return Token(text.lower(), text, line)
    if text == '"':
        raise ValueError(f"Line {line}: this is not valid DOT: a quote is never closed.")
    if kind == "other":
        raise ValueError(f"Line {line}: this is not valid DOT: {text!r} may only stand in double quotes.")
    return Token(kind, text, line)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if depth == 0:
            return angle.end()
    raise ValueError(f"Line {line}: this is not valid DOT: a < is never closed.")

"""Expressions back as text, in linear time however deep they are."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ctwidgets.networks.expressions.local import Expression

ATOM, NOT, AND, XOR, OR = 6, 5, 3, 2, 1


class Text(NamedTuple):
    """An expression as nested pieces, which are joined once at the end."""

    strength: int  # of its outermost operator
    pieces: tuple[Any, ...]


def atom(word: object) -> Text:
    return Text(ATOM, (str(word),))


def negate(a: Text) -> Text:
    return Text(NOT, ("!", _bracket_below(a, ATOM)))


def infix(symbol: str, strength: int) -> Callable[[Text, Text], Text]:
    # An & inside a | gets brackets too, since not every tool ranks the two.
    def join(a: Text, b: Text) -> Text:
        left, right = (
            c if c.strength == strength and symbol != "-" else _bracket_below(c, NOT) for c in (a, b)
        )
        return Text(strength, (left, f" {symbol} ", right))

    return join


def at_least(terms: list[Text], bound: int) -> Text:
    if bound == 0:
        return atom(1)
    return Text(ATOM, ("sumgt(", *(piece for term in terms for piece in (term, ", ")), f"{bound - 1})"))


def join_text(text: Text) -> str:
    words: list[str] = []
    stack: list[Any] = [text]
    while stack:
        piece = stack.pop()
        if isinstance(piece, Text):
            stack += reversed(piece.pieces)
        else:
            words.append(piece)
    return "".join(words)


def format_expression(f: Expression, names: Sequence[str]) -> str:
    """`f` with `names` for its inputs."""
    operations = {
        "const": atom,
        "not": negate,
        "neg": lambda a: Text(NOT, ("-", _bracket_below(a, ATOM))),
        "and": infix("&", AND),
        "or": infix("|", OR),
        "add": infix("^", XOR),
        "sub": infix("-", 0),
        "mul": infix("*", 4),
        "least": at_least,
    }
    return join_text(f.interpret([atom(name) for name in names], operations))  # type: ignore[arg-type]


def _bracket_below(a: Text, strength: int) -> Text:
    if a.strength >= strength:
        return a
    return Text(ATOM, ("(", a, ")"))

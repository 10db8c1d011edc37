"""Graphs in notations other than a table: rewritten as one, line for line."""

import re


def without_brackets(text: str) -> str:
    """What Python prints for a list of edges or a matrix, with one row on each line."""
    if not re.match(r"\s*+(?:array\()?[\[(]", text) or not re.search(r"[\])]$", text.rstrip()):
        return text
    text = re.sub(r"(?<=[\])]), *+(?=[\[(])", "\n", text.lstrip().removeprefix("array"))
    return re.sub(r"[\[\]()']", "", text)


def without_arrows(text: str) -> tuple[str, bool]:
    """a -> b, or a -- b, as two cells. Also tells whether the edges were arrows."""
    if not re.search(r"[,;\t] *+[^\s]", text):
        for sign in ("<->", "->", "→", "--"):
            if sign in text:
                return text.replace(sign, "\t→\t" if sign in ("->", "→") else "\t--\t"), sign in ("->", "→")
    return text, False

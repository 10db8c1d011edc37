"""A handout as pages of paper, and as one HTML file."""

from collections.abc import Iterable
from importlib.resources import files
from typing import NamedTuple
from xml.etree.ElementTree import Element

from ctwidgets.pictures.markup import Content, el, html
from ctwidgets.version import __version__


class Document(NamedTuple):
    name: str  # of the file
    title: str
    how_to_print: str
    pages: list[Element]


def page(title: str, corner: str, *content: Content | Iterable[Content]) -> Element:
    """One side of paper. Its content has to fit both A4 and Letter: see print.css."""
    return el("section.page", el("header", el("h1", title), el("span", corner)), *content)


def render(document: Document) -> bytes:
    head = el(
        "head",
        el("meta", charset="utf-8"),
        el("meta", name="viewport", content="width=device-width, initial-scale=1"),
        el("meta", name="generator", content=f"ctwidgets {__version__}"),
        el("title", f"Odd or even? {document.title}"),
        el("link", rel="icon", href="data:,"),
        el("style", files(__package__).joinpath("print.css").read_text(encoding="utf-8")),
    )
    root = el("html", head, el("body", el("main", document.pages)), lang="en")
    return f"<!doctype html>\n{html(root)}\n".encode()

"""HTML and SVG as element trees. Text goes in as text, and is escaped when the tree is written."""

from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element, tostring

Content = Element | str | None


def el(selector: str, *children: Content | Iterable[Content], **attributes: Any) -> Element:
    """An element from "tag.class.class". In an attribute's name, _ stands for -.

    >>> html(el("p.note", "a < b", el("b", "!"), data_x=1))
    '<p class="note" data-x="1">a &lt; b<b>!</b></p>'
    """
    tag, *classes = selector.split(".")
    element = Element(tag, {"class": " ".join(classes)} if classes else {})
    for name, value in attributes.items():
        if value is not None:
            element.set(name.replace("_", "-"), f"{value:.5g}" if isinstance(value, float) else str(value))
    for group in children:
        for child in [group] if group is None or isinstance(group, Element | str) else group:
            if isinstance(child, Element):
                element.append(child)
            elif len(element):
                element[-1].tail = (element[-1].tail or "") + (child or "")
            else:
                element.text = (element.text or "") + (child or "")
    return element


def html(element: Element) -> str:
    return tostring(element, "unicode", method="html")


def xml(element: Element) -> bytes:
    return bytes(tostring(element, "utf-8", xml_declaration=True))

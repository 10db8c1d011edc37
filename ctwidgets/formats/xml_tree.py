"""XML as a tree of elements, with no entities and nothing fetched from outside the file."""

import re
from functools import lru_cache
from xml.etree.ElementTree import Element, ParseError, fromstring

from ctwidgets.formats.format import Source

_PROLOGUE = re.compile(
    r"(?:\s++|<\?(?:[^?]++|\?(?!>))*+\?>|<!--(?:[^-]++|-(?!->))*+-->|<!DOCTYPE[^\[>]*+(?:\[[^\]]*+\]\s*+)?>)*+"
)


def root_name(source: Source) -> str:
    """The name of the first element, without its prefix. It is empty if the file is no XML."""
    prologue = _PROLOGUE.match(source.text)
    found = re.compile(r"<(?:[\w.-]++:)?([\w.-]++)[\s/>]").match(
        source.text, prologue.end() if prologue else 0
    )
    return found[1] if found else ""


@lru_cache(maxsize=1)
def parse_xml(source: Source) -> Element:
    """The root. An entity can only come from a declaration in the file, so refusing those refuses all."""
    if "<!ENTITY" in source.text:
        raise ValueError("XML that defines entities is not read. Remove its <!DOCTYPE>.")
    # The text is decoded already, so the declaration goes. Its line ends stay, for the line of an error.
    text = re.sub(r"^\s*+<\?xml[^>]*+>", lambda found: "\n" * found[0].count("\n"), source.text)
    try:
        return fromstring(text)
    except ParseError as error:
        reason = str(error).rpartition(": line ")[0]
        raise ValueError(f"Line {error.position[0]}: this is not valid XML: {reason}.") from None


def local_name(name: str) -> str:
    """A tag or an attribute's name, without its namespace."""
    return name.rpartition("}")[2]

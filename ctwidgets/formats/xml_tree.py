"""XML as a tree of elements, with no entities and nothing fetched from outside the file."""

import re
from functools import lru_cache
from xml.etree.ElementTree import Element, ParseError, fromstring

from ctwidgets.formats.format import Source
from ctwidgets.limits import LimitError

_PROLOGUE = re.compile(
    r"(?:\s++|<\?(?:[^?]++|\?(?!>))*+\?>|<!--(?:[^-]++|-(?!->))*+-->|<!DOCTYPE[^\[>]*+(?:\[[^\]]*+\]\s*+)?>)*+"
)
# Without this, a file that names an outside DTD would lose an unknown &entity; from an attribute in silence.
_STANDALONE = '<?xml version="1.0" standalone="yes"?>'
_INCLUDES = {f"{{http://www.w3.org/{year}/XInclude}}include" for year in (2001, 2003)}
_NAMESPACE = re.compile(r"""\sxmlns(?::[^\s=]++)?\s*+=\s*+(?=("[^"<]*+"|'[^'<]*+'))""")
_LONGEST_NAMESPACE = 500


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
    _refuse_expansions(source.text)
    # The text is decoded already, so the declaration goes. Its line ends stay, for the line of an error.
    text = re.sub(r"^\s*+<\?xml[^>]*+>", lambda found: "\n" * found[0].count("\n"), source.text)
    try:
        root = fromstring(_STANDALONE + text)
    except ParseError as error:
        reason = str(error).rpartition(": line ")[0]
        raise ValueError(f"Line {error.position[0]}: this is not valid XML: {reason}.") from None
    if any(element.tag in _INCLUDES for element in root.iter()):
        raise ValueError(
            "This XML takes in another file by XInclude, which is not read. Save it as one file."
        )
    return root


def _refuse_expansions(text: str) -> None:
    """What is written once and copied into every element would let a small file fill the memory."""
    if "<!ENTITY" in text:
        raise ValueError("XML that defines entities is not read. Remove its <!DOCTYPE>.")
    if "<!ATTLIST" in text:
        raise ValueError("XML that defines attributes by <!ATTLIST> is not read. Remove its <!DOCTYPE>.")
    for found in _NAMESPACE.finditer(text):
        if len(found[1]) > _LONGEST_NAMESPACE:
            line = text.count("\n", 0, found.start()) + 1
            raise LimitError(f"Line {line}: an XML namespace is limited to {_LONGEST_NAMESPACE} characters.")


def local_name(name: str) -> str:
    """A tag or an attribute's name, without its namespace."""
    return name.rpartition("}")[2]


def children_named(element: Element, *names: str) -> list[Element]:
    """The children with one of these tags, in whatever namespace."""
    return [child for child in element if local_name(child.tag) in names]


def required_attribute(element: Element, name: str, place: str) -> str:
    value = element.get(name)
    if value is None:
        raise ValueError(f"{place}: <{local_name(element.tag)}> lacks the attribute “{name}”.")
    return value

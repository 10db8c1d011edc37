"""Formats that are known but not read. They are refused by name, and never taken for a table."""

import re

from ctwidgets.formats.format import Format, Reading, Source

_GRAPH = "Convert it to GraphML, or to an edge list."
_MODEL = "Convert it to SBML-qual or .bnet, as bioLQM does."

# Each matches at the beginning of a line. None scans past a line or two, so a search takes linear time.
_SIGNATURES = [
    ("MatrixMarket", r"(?i:%%?MatrixMarket)", _GRAPH),
    (
        "DIMACS",
        r"p[ \t]++(?:edges?|col|sp|max|min|asn|mat|cnf|wcnf|sat|tw|td|ds|cep)(?:[ \t]++[0-9]++){2,3} *+$",
        _GRAPH,
    ),
    ("LEDA", r"LEDA\.GRAPH", _GRAPH),
    ("UCINET DL", r"(?i:dl[\s,]++(?:n|nr|nm|format) *+(?:=|[0-9]++\s++(?:format|data|labels)))", _GRAPH),
    ("NetDraw VNA", r"(?i:\*(?:node|tie) data)", _GRAPH),
    ("GUESS GDF", r"(?i:(?:node|edge)def>)", _GRAPH),
    ("Tulip TLP", r'\(tlp "', _GRAPH),
    ("TSPLIB", r"(?:NODE_COORD|EDGE_DATA|EDGE_WEIGHT)_SECTION", _GRAPH),
    ("Mermaid", r"(?:flowchart|graph) (?:TD|TB|BT|LR|RL);? *+\n[^\n]*?(?:-->|---)", _GRAPH),
    ("PlantUML", r"@startuml", _GRAPH),
    ("cnet", r"\.v[ \t]++[0-9]++ *+$", _MODEL),
    ("BLIF or PLA", r"\.(?:model|inputs|names|ilb)[ \t]++\w|\.i [0-9]++\n\.o ", _MODEL),
    ("MaBoSS", r"(?i:node)[ \t]++\w++\s*+\{|[\w\[\]]++\.istate *+=", _MODEL),
    ("NuSMV", r"MODULE main\b", _MODEL),
]
_XML_KINDS = {
    "html": ("HTML", "If it is a download, fetch the raw file instead of its page."),
    "gxl": ("GXL, or GINsim’s GINML", "Export it as SBML-qual or GraphML."),
    "graph": ("XGMML", _GRAPH),
    "pathway": ("KEGG’s KGML or WikiPathways’ GPML", _GRAPH),
    "svg": ("an SVG picture", "Open the file that it was drawn from."),
}


def _reason_to_refuse(source: Source) -> str:
    text = source.text
    return _markup(text) or _json(text) or _by_signature(text) or _by_shape(source)


def _refusal(line: int, name: str, advice: str) -> str:
    return f"Line {line}: this is {name}, which is not read. {advice}"


def _by_signature(text: str) -> str:
    for name, signature, advice in _SIGNATURES:
        found = re.search(rf"^[ \t]*+(?:{signature})", text, re.MULTILINE)
        if found:
            return _refusal(text.count("\n", 0, found.start()) + 1, name, advice)
    return ""


def _markup(text: str) -> str:
    if not re.match(r"\s*+<(?:[?!]|[A-Za-z][\w:.-]*+(?:\s++[\w:-]++=|\s*+/?>))", text):
        return ""
    if not re.search(r"^\s*+<[?!]|</|/>", text[:1000]) and not text.rstrip().endswith(("/>", ">")):
        return ""
    root = re.search(r"<(?:[\w.-]++:)?([A-Za-z][\w.-]*+)", text)
    tag = root[1] if root else ""
    kind = "html" if re.match(r"\s*+<!doctype html", text, re.IGNORECASE) else tag.lower()
    inner = re.search(r"<(sbml|graphml|gexf)[\s>]", text) if kind == "html" else None
    if inner:  # as CellNOpt saves it
        name = {"sbml": "SBML", "graphml": "GraphML", "gexf": "GEXF"}[inner[1]]
        advice = "Whatever wrapped it may have changed its tags too, so export it again as plain XML."
        return _refusal(text.count("\n", 0, inner.start()) + 1, f"{name} inside HTML", advice)
    other = (f"XML with the root <{tag[:40]}>", "Export it as GraphML, GEXF or SBML-qual.")
    return _refusal(text.count("\n", 0, root.start()) + 1 if root else 1, *_XML_KINDS.get(kind, other))


def _json(text: str) -> str:
    if not re.match(r'\s*+(?:\[\s*+)?\{\s*+["}]', text):
        return ""
    return "This is JSON, but no graph in node-link form. Open an experiment with read_experiment()."


def _by_shape(source: Source) -> str:
    """Formats that have no keyword."""
    if source.ending == ".tgf" or _is_tgf(source.text):
        return _refusal(1, "the Trivial Graph Format (TGF)", _GRAPH)
    if source.ending == ".metis" or _is_metis(source.text):
        return _refusal(1, "METIS", _GRAPH)
    if re.match(
        r"(?:#[^\n]*+\n)*+\S++ [0-9]++\n(?:\S++ 0\n)*+(?:\S++ [0-9]++\n)?\S++ \{[^\n]*\}$", source.text, re.M
    ):
        return _refusal(1, "networkx’s multiline adjacency list", "Write it with write_adjlist.")
    return ""


def _is_tgf(text: str) -> bool:
    """Each node once, a line with only #, and then edges between those nodes."""
    parts = re.split(r"(?m)^#[ \t]*+$", text, maxsplit=2)
    if len(parts) != 2:
        return False
    nodes, edges = ([line.split() for line in part.split("\n") if line.strip()] for part in parts)
    ids = {words[0] for words in nodes}
    if not edges or len(ids) < len(nodes) or any(words[0].startswith("#") for words in nodes):
        return False
    return all(len(words) > 1 and ids.issuperset(words[:2]) for words in edges)


def _is_metis(text: str) -> bool:
    """The sizes n and m, and then on line i the neighbours of node i, so that each edge comes twice."""
    found = re.match(r"(?:%[^\n]*+\n)*+ *+([0-9]{1,9})[ \t]++([0-9]{1,9})(?:[ \t]++(0{0,2}[01]))? *+\n", text)
    if found is None:
        return False
    n, m, step = int(found[1]), int(found[2]), 1 + int(found[3] or 0)
    lines = text[found.end() :].rstrip().split("\n")
    if len(lines) > n or (n, m, step) == (3, 3, 1):  # the triangle is also its own list of edges
        return False
    arcs = [(str(i), word) for i, line in enumerate(lines, 1) for word in line.split()[::step]]
    return len(arcs) == 2 * m > 2 and {(v, u) for u, v in arcs if u != v} == set(arcs)


def _refuse(source: Source) -> Reading:
    raise ValueError(_reason_to_refuse(source))


FOREIGN = Format(
    "a format that is not read",
    (),
    lambda source: bool(_reason_to_refuse(source)),
    _refuse,
)

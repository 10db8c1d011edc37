"""GML, through networkx."""

import re
from typing import Any

from ctwidgets.formats.format import Fit, Format, Reading, Source
from ctwidgets.formats.graph import from_networkx, read_as_sum_network


def _recognise(source: Source) -> Fit:
    return Fit.CERTAIN if re.search(r"^[ \t]*graph\s*+\[", source.text, re.MULTILINE) else Fit.NO


def _read(source: Source) -> Reading:
    import networkx as nx

    # networkx refuses a repeated edge unless the file says that it may have some.
    text = re.sub(r"\bmultigraph\s+[01]\b|(?<=\s)key [0-9]+(?=\s)", "", source.text)
    parse: Any = nx.parse_gml  # its stub does not know label=None
    try:
        graph = parse(re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1), label=None)
    except Exception as error:  # the parser lets any kind of error through
        reason = re.sub(r"at \((\d+), \d+\)", r"on line \1", str(error))[:200]
        raise ValueError(f"This is not valid GML: {reason}.") from None
    return read_as_sum_network(from_networkx(graph, "GML"), source)


GML = Format("GML", (".gml",), _recognise, _read, keys=("gml",))

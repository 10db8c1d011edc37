"""One file for each format of networks, and what the formats share."""

from ctwidgets.formats.bnet import BNET
from ctwidgets.formats.edge_list import EDGE_LIST
from ctwidgets.formats.foreign import FOREIGN
from ctwidgets.formats.format import Format
from ctwidgets.formats.gml import GML
from ctwidgets.formats.graphml import GRAPHML
from ctwidgets.formats.matrix import MATRIX

# The format that is surest of a file reads it. Of two that are certain, the first in this list does.
FORMATS: list[Format] = [
    # Models with a syntax of their own.
    # Graphs with a syntax of their own.
    GRAPHML,
    GML,
    # Formats that are refused by name, and tables.
    FOREIGN,
    BNET,
    MATRIX,
    EDGE_LIST,
]

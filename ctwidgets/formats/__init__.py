"""One file for each format of networks, and what the formats share."""

from ctwidgets.formats.adjacency_list import ADJACENCY_LIST
from ctwidgets.formats.aeon import AEON
from ctwidgets.formats.bnet import BNET
from ctwidgets.formats.booleannet import BOOLEANNET
from ctwidgets.formats.boolode import BOOLODE
from ctwidgets.formats.dot import DOT
from ctwidgets.formats.edge_list import EDGE_LIST
from ctwidgets.formats.foreign import FOREIGN
from ctwidgets.formats.format import Format
from ctwidgets.formats.gexf import GEXF
from ctwidgets.formats.gml import GML
from ctwidgets.formats.graph6 import GRAPH6
from ctwidgets.formats.graphml import GRAPHML
from ctwidgets.formats.matrix import MATRIX
from ctwidgets.formats.node_link import NODE_LINK
from ctwidgets.formats.pajek import PAJEK
from ctwidgets.formats.sbml import SBML
from ctwidgets.formats.sif import SIF

# The format that is surest of a file reads it. Of two that are certain, the first in this list does.
FORMATS: list[Format] = [
    # Those with a syntax of their own.
    GRAPHML,
    SBML,
    GEXF,
    NODE_LINK,
    GRAPH6,
    AEON,
    DOT,
    GML,
    PAJEK,
    # Those that are refused by name.
    FOREIGN,
    # Lines of rules, and tables.
    BOOLEANNET,
    BOOLODE,
    BNET,
    MATRIX,
    EDGE_LIST,
    ADJACENCY_LIST,
    SIF,
]

"""One file for each format of networks, and what the formats share."""

from ctwidgets.formats.foreign import FOREIGN
from ctwidgets.formats.format import Format
from ctwidgets.formats.graph_files.dot import DOT
from ctwidgets.formats.graph_files.gexf import GEXF
from ctwidgets.formats.graph_files.gml import GML
from ctwidgets.formats.graph_files.graph6 import GRAPH6
from ctwidgets.formats.graph_files.graphml import GRAPHML
from ctwidgets.formats.graph_files.node_link import NODE_LINK
from ctwidgets.formats.graph_files.pajek import PAJEK
from ctwidgets.formats.graph_tables.adjacency_list import ADJACENCY_LIST
from ctwidgets.formats.graph_tables.edge_list import EDGE_LIST
from ctwidgets.formats.graph_tables.matrix import MATRIX
from ctwidgets.formats.graph_tables.sif import SIF
from ctwidgets.formats.model_files.aeon import AEON
from ctwidgets.formats.model_files.sbml import SBML
from ctwidgets.formats.rule_files.bnet import BNET
from ctwidgets.formats.rule_files.booleannet import BOOLEANNET
from ctwidgets.formats.rule_files.boolode import BOOLODE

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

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
from ctwidgets.formats.graph_tables import GRAPH_TABLES
from ctwidgets.formats.model_files.aeon import AEON
from ctwidgets.formats.model_files.sbml import SBML
from ctwidgets.formats.rule_files.bnet import BNET, BOOLODE
from ctwidgets.formats.rule_files.booleannet import BOOLEANNET

# The first that recognises a file reads it. Any other file is a table: see choosing.py.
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
    *GRAPH_TABLES,
]

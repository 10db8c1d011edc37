"""One file for each format of networks, and what the formats share."""

from ctwidgets.formats.bnet import BNET
from ctwidgets.formats.edge_list import EDGE_LIST
from ctwidgets.formats.foreign import FOREIGN
from ctwidgets.formats.format import Format
from ctwidgets.formats.gml import GML
from ctwidgets.formats.graphml import GRAPHML
from ctwidgets.formats.matrix import MATRIX

# A file is read by the first of these that recognises it. The edge list takes whatever is left.
FORMATS: list[Format] = [GRAPHML, GML, FOREIGN, BNET, MATRIX, EDGE_LIST]

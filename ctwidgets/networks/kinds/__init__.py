"""One file for each kind of network."""

from ctwidgets.networks.kinds.clique_tree import CliqueTree
from ctwidgets.networks.kinds.projection import Projection
from ctwidgets.networks.kinds.ring import Ring
from ctwidgets.networks.kinds.rules import RuleNetwork
from ctwidgets.networks.kinds.sequential import Sequential
from ctwidgets.networks.kinds.sums import SumNetwork
from ctwidgets.networks.kinds.synchroniser import Synchroniser
from ctwidgets.networks.process import Process

# The kinds that can be saved, and opened again.
KINDS: list[type[Process]] = [
    CliqueTree,
    SumNetwork,
    RuleNetwork,
    Ring,
    Synchroniser,
    Sequential,
    Projection,
]

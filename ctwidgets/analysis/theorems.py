"""The paper's transforms, applied only where their theorems hold."""

from numpy.typing import ArrayLike

from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import shown


def synchroniser(
    net: AutomataNetwork, *, order: ArrayLike | None = None, followers: int = 0
) -> AutomataNetwork:
    """Theorems 2 and 4: (+1)∘F, which takes every start to one cycle of uniform configurations.

    The cycle visits the values in `order`, by default 0, 1 … k − 1. The `followers` are extra
    automata, listed last, that give the network any size.

    >>> from ctwidgets import clique_tree
    >>> synchroniser(clique_tree(4, k=3), order=[0, 2, 1]).run([0, 1, 2, 2], 3).tolist()
    [[0, 1, 2, 2], [1, 1, 1, 1], [0, 0, 0, 0], [2, 2, 2, 2]]
    """
    if not isinstance(net, CliqueTree):
        raise ValueError(f"A synchroniser is built from a clique tree, not from {shown(net)}.")
    return Synchroniser(net, order, followers)

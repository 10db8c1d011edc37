"""The paper's transforms, applied only where their theorems hold."""

from numpy.typing import ArrayLike

from ctwidgets.analysis.dynamics import can_enumerate
from ctwidgets.analysis.invariance import is_shift_invariant
from ctwidgets.analysis.problems import decides, decides_parity, synchronises
from ctwidgets.analysis.verdict import named, refusal
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.derived import Projection
from ctwidgets.networks.network import AutomataNetwork, checked_network
from ctwidgets.networks.space import batches
from ctwidgets.networks.structure import is_clique_tree
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import MAX_K, whole_number


def synchroniser(
    net: AutomataNetwork, *, order: ArrayLike | None = None, followers: int = 0
) -> AutomataNetwork:
    """Theorems 2 and 4: (+1)∘F, which takes every start to one cycle of uniform configurations.

    `net` has to decide, and be +1 invariant. The cycle visits the values in `order`, by default
    0, 1 … k − 1. The `followers` are extra automata, listed last, that give the network any size.

    >>> from ctwidgets import clique_tree
    >>> synchroniser(clique_tree(4, k=3), order=[0, 2, 1]).run([0, 1, 2, 2], 3).tolist()
    [[0, 1, 2, 2], [1, 1, 1, 1], [0, 0, 0, 0], [2, 2, 2, 2]]
    """
    if not is_clique_tree(checked_network(net)):
        for condition, check in (("is +1 invariant", is_shift_invariant), ("decides", decides)):
            if not (verdict := check(net)):
                raise ValueError(f"Theorem 4 needs a network that {condition}, but {verdict.reason}")
    return Synchroniser(net, order, followers)


def project(net: AutomataNetwork, k: int) -> AutomataNetwork:
    """Theorem 5: π∘F, which solves the same problem modulo a divisor `k` of net.k, and no slower.

    >>> from ctwidgets import clique_tree
    >>> project(clique_tree(289, k=4), 2)
    <CliqueTree n=289 k=2 m=2>
    """
    k = whole_number("k", k, 2, MAX_K)
    if checked_network(net).k % k:
        raise ValueError(f"Theorem 5 projects on a divisor of the network’s k = {net.k}, and {k} is none.")
    if k == net.k:
        return net
    if isinstance(net, CliqueTree):
        return CliqueTree(net._hosts, k, net._q // k)
    if isinstance(net, Synchroniser) and net._counts_up and is_clique_tree(net.base):
        return Synchroniser(project(net.base, k), followers=net.followers)
    if not (verdict := decides_parity(net)) and not synchronises(net):
        raise ValueError(
            f"Theorem 5 needs a network that decides parity or synchronises, but {verdict.reason}"
        )
    if isinstance(net, SumNetwork):
        return SumNetwork(net.n, net._arcs(), k, directed=True, names=net.names)
    if not net._is_plain_sum:
        _check_remainders(net, k)
    return Projection(net, k)


def _check_remainders(net: AutomataNetwork, k: int) -> None:
    if not can_enumerate(net):
        raise refusal(net)
    for x in batches(net.n, net.k):
        if (differs := (net._step(x) % k != net._step(x % k) % k).any(axis=0)).any():
            start = x[:, differs.argmax()]
            raise ValueError(
                f"Theorem 5 needs a step to respect remainders modulo {k}, but {named(start)} and "
                f"{named(start % k)} have the same remainders and lead to different ones."
            )

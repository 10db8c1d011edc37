"""The networks that the paper draws."""

from ctwidgets.networks.kinds.clique_tree import CliqueTree
from ctwidgets.networks.kinds.rules import rule_network

_XOR = "x1 ⊕ x2 ⊕ x3"

FIGURE_1 = {
    "Example 1": rule_network(["¬x2 ∨ x3", "x1", "x2"]),
    "The XOR triangle": rule_network([_XOR] * 3),
    "Its negation": rule_network([f"¬({_XOR})"] * 3),
}
FIGURE_2 = CliqueTree([0, 1, 2, 0, 8])
FIGURE_3 = CliqueTree([0, 0, 1, 2, 3, 4])
FIGURE_6 = CliqueTree([0, 0, 4, 5, 2], k=3)

"""Typing local functions, and the examples to start from."""

from typing import Any

from ctwidgets.files.disk import check_size, tidied
from ctwidgets.files.functions import functions_in, functions_text
from ctwidgets.files.networks import inputs_note
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.clique_tree import CliqueTree
from ctwidgets.networks.examples import FIGURE_1, FIGURE_2, FIGURE_6
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.rules import RuleNetwork
from ctwidgets.networks.search import adjacency
from ctwidgets.networks.structure import core
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.syntax import spelt
from ctwidgets.networks.validation import one_of
from ctwidgets.widgets.form import Form, area, menu, note

_EXAMPLES = {f"Figure 1: {name[0].lower()}{name[1:]}": net for name, net in FIGURE_1.items()}
_EXAMPLES |= {"Figure 2: a tree of 11": FIGURE_2, "Figure 6: a tree of 16, k = 3": FIGURE_6}
_LONGEST = 30_000  # characters
_HELP = "One function on each line, with ! & | ^ for not, and, or, xor, and + - * modulo k."


class Editor(Form):
    def __init__(self, sim: Simulation) -> None:
        self._sim, self._edition = sim, 0
        self._typed: tuple[AutomataNetwork | None, str] = None, ""  # keeps the user's comments and layout
        super().__init__(_dom_classes=("ct-editor",))
        self._watch(sim, ["network"], self._refresh)
        self._serve(self._handle, self._refresh)

    def _refresh(self, error: str = "") -> None:
        net = core(self._sim.network)
        text = self._typed[1] if net == self._typed[0] else _written(net)
        example = next((name for name, each in _EXAMPLES.items() if each == net), "")
        remark = _HELP if text else "These functions are too long to show. Type others to replace them."
        self._fields = [
            menu("example", "Example", example, {"": "Your own"} | {name: name for name in _EXAMPLES}),
            area("functions", "Local functions", text, "Run these functions", self._edition),
            note("error", error, alert=True),
            note("help", remark),
        ]

    def _handle(self, name: str, value: Any) -> None:
        sim = self._sim
        if name == "functions":
            check_size("This text", len(str(value)))
            net = functions_in(tidied(str(value)), sim.k)
            self._typed = net, str(value)
            sim.update(network=net, selected=None)
            sim._inform(inputs_note(net.inputs))
        elif value:
            self._edition += 1
            sim.update(network=_EXAMPLES[one_of("The example", value, list(_EXAMPLES))], selected=None)
        self._refresh()


def _written(net: AutomataNetwork) -> str:
    """The functions as text, or nothing where that would be too long to edit."""
    if isinstance(net, RuleNetwork):
        rules = [f.text for f in net._expressions or ()]
    elif isinstance(net, CliqueTree | SumNetwork) and net.n <= 400:
        plus, names = " ^ " if net.k == 2 else " + ", [spelt(name) for name in net.names]
        rules = [plus.join(names[u] for u in sorted(reads)) for reads in adjacency(net.n, net._arcs())]
    else:
        rules = []
    return functions_text(net.names, rules) if 0 < sum(map(len, rules)) <= _LONGEST else ""

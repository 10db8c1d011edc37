"""The question that a page asks, and the rule that a network runs, in plain words."""

from xml.etree.ElementTree import Element

from ctwidgets.model.experiment import Experiment
from ctwidgets.networks.kinds.sums import one_way_arcs
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.pictures.markup import el


def question_and_rule(experiment: Experiment) -> Element:
    asked, mark, more = experiment.problem.words(experiment.k).question.partition("?")
    return el("p", el("b", asked, mark), more, " ", describe_rule(experiment.network))


def describe_rule(net: AutomataNetwork) -> str:
    """One sentence on the update, and one each on a cycle order, followers and a schedule."""
    clock = net.without_schedule()
    core = clock.without_plus_one()
    sentences = [
        "The rule: in each step, every circle (an automaton) "
        f"{_describe_update(core, adds_one=clock is not core)}."
    ]
    order = clock.cycle_order
    if order is not None and order.tolist() != sorted(order.tolist()):
        sentences.append(f"It counts in the order {', '.join(map(str, order))}.")
    if clock.followers:
        sentences.append(f"A follower takes the value of {net.names[core.centre]} instead, plus 1.")
    if net.blocks is not None:
        turns = "one at a time" if len(net.blocks) == net.n else "block by block"
        sentences.append(f"They take turns, {turns}, and see the new values of those before them.")
    return " ".join(sentences)


def _describe_update(core: AutomataNetwork, adds_one: bool) -> str:
    if not core.is_sum_graph:
        return _describe_function(core) + f", and then adds 1 modulo {core.k}" * adds_one
    is_directed = core.tree_plan is None and len(one_way_arcs(core)) > 0
    others = "those with an edge or arrow to it" if is_directed else "its neighbours’"
    adding = f"adds up its own value and {others}"
    if adds_one:
        adding = f"adds up its own value, {others} and an extra 1"
    if core.k == 2:
        return f"{adding}, and keeps 1 if the total is odd, or 0 if it is even"
    return f"{adding}, and keeps the remainder after dividing by {core.k}"


def _describe_function(core: AutomataNetwork) -> str:
    rule = core.ring_rule
    if rule is None:
        return "applies its own local function"
    name = rule.name if len(rule.name) < 12 else f"{rule.name[:8]}…"
    return (
        f"reads itself and {rule.radius} on each side round the ring, and looks them up in the table "
        f"of rule {name}"
    )

"""The first stage of a change: which network an experiment is built on, and where the sliders stand."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ctwidgets.analysis.problems import PROBLEMS, problem_named
from ctwidgets.model.edits import check_arc_limit
from ctwidgets.model.experiment import DASHBOARD, Experiment
from ctwidgets.model.schedule import schedule_of
from ctwidgets.networks.kinds.clique_tree import SHAPES, clique_tree
from ctwidgets.networks.network import AutomataNetwork, check_network
from ctwidgets.networks.validation import MAX_SEED, LimitError, brief_repr, one_of, within_limit

_TREE_SLIDERS = ("n", "requested_n", "m", "shape")  # setting one goes back to the sliders' tree


def with_network_and_sliders(old: Experiment, changes: Mapping[str, Any]) -> Experiment:
    values = _check_sliders(old, changes)
    if changes.get("given") is not None:
        return _over_given(replace(_adopt(old, changes["given"]), schedule="parallel"), values)
    if changes.get("network") is not None:
        net = check_network(changes["network"])
        adopted = replace(_adopt(old, net.without_schedule()), schedule=schedule_of(net))
        return _over_given(adopted, values)
    if old.given is not None and not changes.keys() & {"network", *_TREE_SLIDERS}:
        return _over_given(old, values)
    return _over_sliders(replace(old, given=None), values)


def shapes_of(experiment: Experiment) -> list[str]:
    """The named shapes that the base has. A small tree has several, and most given networks have none."""
    base = experiment.base
    plan = base.tree_plan
    if plan is None:
        return []
    trees = {shape: clique_tree(base.n, base.k, plan.m, shape, seed=experiment.seed) for shape in SHAPES}
    return [shape for shape, tree in trees.items() if np.array_equal(tree.host_array, plan.hosts)]


def _check_sliders(old: Experiment, changes: Mapping[str, Any]) -> dict[str, Any]:
    most = {
        "n": old.limits.n,
        "requested_n": old.limits.n,
        "m": old.limits.n,
        "k": old.limits.k,
        "seed": MAX_SEED,
    }
    least = {"n": 1, "requested_n": 1, "m": 1, "k": 2, "seed": 0}
    values: dict[str, Any] = {}
    for name, value in changes.items():
        if name in most:
            values[name] = within_limit(name.removeprefix("requested_"), value, least[name], most[name])
        elif name == "shape":
            values[name] = one_of(name, value, SHAPES)
        elif name == "problem":
            values["problem_name"] = problem_named(value).name
    return values


def _over_sliders(old: Experiment, values: dict[str, Any]) -> Experiment:
    """`n` has to exist, where `requested_n` gives the nearest size that does."""
    exact_n = values.pop("n", None)
    if exact_n is not None:
        values.setdefault("requested_n", exact_n)
    new = replace(old, **values)
    if new.q >= new.limits.n:
        raise LimitError(
            f"With k = {new.k}, m can be at most {(new.limits.n - 1) // new.k:,}, not {new.m:,}: "
            f"one clique would pass the limit of {new.limits.n:,} automata."
        )
    if exact_n is not None and new.unedited_n != exact_n:
        if new.requested_n == exact_n:
            clique_tree(exact_n, new.k, new.m)  # raises, with the nearest sizes
        raise ValueError(f"requested_n = {new.requested_n:,} gives n = {new.unedited_n:,}, not {exact_n:,}.")
    return new


def _adopt(old: Experiment, net: AutomataNetwork) -> Experiment:
    """`old` with `net` as its network, and with the k and the problem that leave `net` as it is."""
    if net.n > old.limits.n or net.k > old.limits.k:
        raise LimitError(
            f"The dashboard is limited to n = {old.limits.n:,} and k = {old.limits.k}, and this "
            f"network has n = {net.n:,} and k = {net.k:,}. The library and the command take it."
        )
    adds_one = net.cycle_order is not None or (net.counts_by_itself and old.problem.adds_one)
    problem = next(each for each in (old.problem, *PROBLEMS) if each.adds_one == adds_one)
    return replace(old, given=net, k=net.k, problem_name=problem.name)


def _over_given(old: Experiment, values: dict[str, Any]) -> Experiment:
    """k, the problem and the seed apply to a given network. The tree's sliders can only describe it."""
    assert old.given is not None
    described = {name: values.pop(name) for name in _TREE_SLIDERS if name in values}
    new = replace(old, **values)
    graph = old.given.core
    stays_a_tree = graph.tree_plan is not None and graph.tree_plan.m * graph.k % new.k == 0
    if new.limits is DASHBOARD and graph.is_sum_graph and not stays_a_tree:
        check_arc_limit(graph.arc_count)

    plan, shapes = new.base.tree_plan, shapes_of(new)
    possible: dict[str, list[Any]] = {
        "n": [new.unedited_n],
        "requested_n": [new.unedited_n],
        "m": [],
        "shape": shapes,
    }
    if plan is not None:
        possible["m"] = [plan.m]
        shape = described.get("shape", new.shape)
        if shapes and shape not in shapes:
            shape = shapes[0]
        new = replace(new, requested_n=old.given.n, m=plan.m, shape=shape)
    for name, value in described.items():
        if value not in possible[name]:
            truth = (
                f"has {name} = {brief_repr(possible[name][0])}" if possible[name] else f"has no such {name}"
            )
            raise ValueError(
                f"{name} = {brief_repr(value)} cannot go with this network, which {truth}. "
                f"Leave out {name}, or leave out the network to get the sliders’ tree."
            )
    return replace(new, requested_n=described.get("requested_n", new.requested_n))

"""What was asked for, and the network and the start that it stands for."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from ctwidgets.files.description import described, network_from
from ctwidgets.files.states import parse_state
from ctwidgets.model.edits import Edit, added_by, check_arcs, checked_edits, edited, triples
from ctwidgets.model.run import MAX_STEPS, Fault
from ctwidgets.model.schedule import Schedule, checked_schedule, scheduled
from ctwidgets.networks.clique_tree import SHAPES, CliqueTree, clique_tree
from ctwidgets.networks.derived import Sequential
from ctwidgets.networks.network import AutomataNetwork, checked_network
from ctwidgets.networks.rules import RuleNetwork
from ctwidgets.networks.seeds import random_start
from ctwidgets.networks.structure import core
from ctwidgets.networks.sums import SumNetwork
from ctwidgets.networks.synchroniser import Synchroniser, underlying
from ctwidgets.networks.validation import (
    MAX_K,
    MAX_N,
    MAX_SEED,
    LimitError,
    States,
    one_of,
    state_dtype,
    whole_number,
)

PROBLEMS = ("parity", "synchronisation")
STARTS = ("random", "single", "equal", "typed")
_SLIDERS = {"n", "requested_n", "m", "shape"}  # setting one leaves a network of the user's own


@dataclass(frozen=True)
class Limits:
    n: int
    k: int


LIBRARY = Limits(MAX_N, MAX_K)
DASHBOARD = Limits(5_001, 16)


@dataclass(frozen=True)
class Settings:
    """Wishes are kept as they were made, so that undoing a change of k or m brings them back.

    The network is `own` or else the sliders' tree, then edited, then given its +1, then scheduled.
    """

    limits: Limits = DASHBOARD
    requested_n: int = 289
    k: int = 2
    m: int = 1
    shape: str = "chain"
    problem: str = "parity"
    seed: int = 0
    start: str = "random"
    typed: tuple[int, ...] = ()
    own: AutomataNetwork | None = None
    edits: tuple[Edit, ...] = ()
    schedule: Schedule = "parallel"
    faults: tuple[Fault, ...] = ()
    least_steps: int = 0  # so that two runs can be shown on one time scale

    @property
    def q(self) -> int:
        return self.m * self.k

    @property
    def n(self) -> int:
        return self.unedited_n + added_by(self.edits)

    @property
    def unedited_n(self) -> int:
        """For the sliders' tree, the size nearest to the requested one that exists."""
        if self.own is not None:
            return (underlying(self.own) if self.problem == "parity" else self.own).n
        asked, q = self.requested_n, self.q
        if self.problem == "synchronisation" or asked == 1:
            return asked
        cliques = max(1, (2 * (asked - 1) + q - 1) // (2 * q))  # a tie goes to the smaller size
        return 1 + q * min(cliques, (self.limits.n - 1) // q)

    @cached_property
    def base(self) -> AutomataNetwork:
        """The network before edits, +1 and schedule."""
        if self.own is not None:
            return underlying(self.own)
        n = self.unedited_n
        return clique_tree(n - (n - 1) % self.q, self.k, self.m, self.shape, seed=self.seed)

    @cached_property
    def network(self) -> AutomataNetwork:
        net = edited(self.base, self.edits)
        if self.problem == "synchronisation":
            order = self.own.order if isinstance(self.own, Synchroniser) else None
            net = Synchroniser(net, order, self.unedited_n - self.base.n)
        return scheduled(net, self.effective_schedule)

    @property
    def effective_schedule(self) -> Schedule:
        """The schedule without automata that a smaller n has taken away."""
        if isinstance(self.schedule, str):
            return self.schedule
        n = self.n
        blocks = tuple(filter(None, (tuple(v for v in block if v < n) for block in self.schedule)))
        return blocks or (tuple(range(n)),)

    def initial(self) -> States:
        if self.start == "random" or self._typed_is_unusable:
            return random_start(self.n, self.k, self.seed)
        state = np.zeros(self.n, state_dtype(self.k))
        if self.start == "typed":
            state[: len(self.typed)] = self.typed[: self.n]
        else:
            state[: 1 if self.start == "single" else None] = 1
        return state

    def changed(self, changes: Mapping[str, Any]) -> "Settings":
        """These settings with `changes` checked and applied. `n` must be exact; `requested_n` need not."""
        new = self._with_parameters(changes)
        if (self.edits or self.faults) and self._outdates_edits(new, changes):
            new = replace(new, edits=(), faults=())
        if "edits" in changes:
            new = replace(new, edits=checked_edits(changes["edits"]))
        new._check_size()
        if "schedule" in changes:
            new = replace(new, schedule=checked_schedule(changes["schedule"], new.n))
        if "faults" in changes:
            new = replace(new, faults=new._checked_faults(changes["faults"]))
        elif new.faults:
            new = replace(new, faults=tuple(f for f in new.faults if f[1] < new.n and f[2] < new.k))
        if "initial" in changes:
            given = changes["initial"]
            state = new.network._configuration(parse_state(given) if isinstance(given, str) else given)
            return replace(new, start="typed", typed=tuple(state.tolist()))
        if new.start == "typed" and not new.typed:  # there is nothing typed yet, so begin from what shows
            return replace(new, typed=tuple(self.initial().tolist()))
        return new

    def notices(self) -> list[str]:
        """Where the result is not what was asked for, and why."""
        said = []
        if self.own is None and self.unedited_n != self.requested_n:
            said.append(
                f"n is {self.unedited_n:,} instead of {self.requested_n:,}, "
                f"because n − 1 must be a multiple of m·k = {self.q:,}."
            )
        if self._typed_is_unusable:
            said.append(f"Your start needs k > {max(self.typed)}, so a random one stands in for it.")
        elif self.start == "typed" and len(self.typed) != self.n:
            fate = "cut short" if len(self.typed) > self.n else "filled up with 0s"
            said.append(f"Your start has {len(self.typed):,} values, so it is {fate}.")
        return said

    def _with_parameters(self, changes: Mapping[str, Any]) -> "Settings":
        limits = self.limits
        ranges = {"n": (1, limits.n), "requested_n": (1, limits.n), "k": (2, limits.k), "m": (1, limits.n)}
        ranges["seed"] = (0, MAX_SEED)
        choices = {"shape": SHAPES, "problem": PROBLEMS, "start": STARTS}
        values: dict[str, Any] = {"own": None} if _SLIDERS & changes.keys() else {}
        if "network" in changes:
            values |= self._adopting(changes["network"])
        for name, value in changes.items():
            if name in ranges:
                checked = whole_number(name.removeprefix("requested_"), value, *ranges[name])
                values["requested_n" if name == "n" else name] = checked
            elif name in choices:
                spelt = "synchronisation" if isinstance(value, str) and value == "synchronization" else value
                values[name] = one_of(name, spelt, choices[name])
        if not values:
            return self
        new = replace(self, **values)
        if new.own is not None:
            return new if new.own.k == new.k else replace(new, own=_over_alphabet(new.own, new.k))
        if new.q >= limits.n:
            raise ValueError(
                f"With k = {new.k}, m can be at most {(limits.n - 1) // new.k:,}, not {new.m:,}: "
                f"one clique would pass the limit of {limits.n:,} automata."
            )
        if "n" in changes and new.unedited_n != new.requested_n:
            clique_tree(new.requested_n, new.k, new.m)  # raises, with the nearest sizes
        return new

    def _adopting(self, net: Any) -> dict[str, Any]:
        """The values that make `net` the network. None goes back to the sliders' tree."""
        if net is None:
            return {"own": None}
        if checked_network(net).n > self.limits.n or net.k > self.limits.k:
            raise LimitError(
                f"The dashboard is limited to n = {self.limits.n:,} and k = {self.limits.k}, and this "
                f"network has n = {net.n:,} and k = {net.k:,}. The library and the command take it."
            )
        if self.limits is DASHBOARD and isinstance(graph := core(net), SumNetwork):
            check_arcs(graph._arc_count)
        schedule: Schedule = "parallel"
        if isinstance(net, Sequential):
            in_order = net.blocks == tuple((v,) for v in range(net.n))
            net, schedule = net.base, "sequential" if in_order else net.blocks
        values = {
            "own": net,
            "k": net.k,
            "schedule": schedule,
            "problem": PROBLEMS[isinstance(net, Synchroniser)],
        }
        return values | ({"start": "random"} if self.start == "typed" and len(self.typed) != net.n else {})

    def _outdates_edits(self, new: "Settings", changes: Mapping[str, Any]) -> bool:
        """Edits name automata, so they last as long as the graph that they were made on."""
        return "network" in changes or (new.base != self.base if new.own is None else self.own is None)

    def _check_size(self) -> None:
        if self.n > self.limits.n:
            raise LimitError(f"That would make {self.n:,} automata, past the limit of {self.limits.n:,}.")

    def _checked_faults(self, faults: Any) -> tuple[Fault, ...]:
        values = {}
        for t, v, value in triples("faults", faults, "(step, automaton, value)"):
            cell = (
                whole_number("A fault’s step", t, 1, MAX_STEPS),
                whole_number("A fault’s automaton", v, 0, self.n - 1),
            )
            values[cell] = whole_number("A fault’s value", value, 0, self.k - 1)
        return tuple(sorted((*cell, value) for cell, value in values.items()))

    @property
    def _typed_is_unusable(self) -> bool:
        return self.start == "typed" and max(self.typed[: self.n]) >= self.k


def _over_alphabet(net: AutomataNetwork, k: int) -> AutomataNetwork:
    """The same graph, or the same expressions, with another k."""
    if isinstance(net, Synchroniser):
        return Synchroniser(_over_alphabet(net.base, k), followers=net.followers)
    if isinstance(net, CliqueTree):
        if net._q % k == 0:
            return CliqueTree(net._hosts, k, net._q // k)
        check_arcs(net._arc_count)
        net = net._as_graph
    if not isinstance(net, SumNetwork) and not (isinstance(net, RuleNetwork) and net._expressions):
        raise ValueError(f"This network was built for k = {net.k}. Build it again for k = {k}.")
    return network_from(described(net) | {"k": k})

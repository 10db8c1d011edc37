"""What was asked for, and the network and the start that it stands for."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ctwidgets.files.states import parse_state
from ctwidgets.networks.clique_tree import SHAPES, clique_tree
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.seeds import random_start
from ctwidgets.networks.synchroniser import Synchroniser
from ctwidgets.networks.validation import MAX_K, MAX_N, MAX_SEED, States, one_of, state_dtype, whole_number

PROBLEMS = ("parity", "synchronisation")
STARTS = ("random", "single", "equal", "typed")


@dataclass(frozen=True)
class Limits:
    n: int
    k: int


LIBRARY = Limits(MAX_N, MAX_K)
DASHBOARD = Limits(5_001, 16)


@dataclass(frozen=True)
class Settings:
    """Wishes are kept as they were made, so that undoing a change of k or m brings them back."""

    limits: Limits = DASHBOARD
    requested_n: int = 289
    k: int = 2
    m: int = 1
    shape: str = "chain"
    problem: str = "parity"
    seed: int = 0
    start: str = "random"
    typed: tuple[int, ...] = ()

    @property
    def q(self) -> int:
        return self.m * self.k

    @property
    def n(self) -> int:
        """The size nearest to the requested one that exists."""
        asked, q = self.requested_n, self.q
        if self.problem == "synchronisation" or asked == 1:
            return asked
        cliques = max(1, (2 * (asked - 1) + q - 1) // (2 * q))  # a tie goes to the smaller size
        return 1 + q * min(cliques, (self.limits.n - 1) // q)

    def changed(self, changes: Mapping[str, Any]) -> "Settings":
        """These settings with `changes` checked and applied. `n` must be exact; `requested_n` need not."""
        limits = self.limits
        ranges = {"n": (1, limits.n), "requested_n": (1, limits.n), "k": (2, limits.k), "m": (1, limits.n)}
        ranges["seed"] = (0, MAX_SEED)
        choices = {"shape": SHAPES, "problem": PROBLEMS, "start": STARTS}
        values: dict[str, Any] = {}
        for name, value in changes.items():
            if name in ranges:
                checked = whole_number(name.removeprefix("requested_"), value, *ranges[name])
                values["requested_n" if name == "n" else name] = checked
            elif name in choices:
                spelt = "synchronisation" if isinstance(value, str) and value == "synchronization" else value
                values[name] = one_of(name, spelt, choices[name])
        new = replace(self, **values)
        if new.q >= limits.n:
            raise ValueError(
                f"With k = {new.k}, m can be at most {(limits.n - 1) // new.k:,}, not {new.m:,}: "
                f"one clique would pass the limit of {limits.n:,} automata."
            )
        if "n" in changes and new.n != new.requested_n:
            clique_tree(new.requested_n, new.k, new.m)  # raises, with the nearest sizes
        if "initial" in changes:
            given = changes["initial"]
            state = new.network()._configuration(parse_state(given) if isinstance(given, str) else given)
            return replace(new, start="typed", typed=tuple(state.tolist()))
        if new.start == "typed" and not new.typed:  # there is nothing typed yet, so begin from what shows
            return replace(new, typed=tuple(self.initial().tolist()))
        return new

    def network(self) -> AutomataNetwork:
        followers = (self.n - 1) % self.q
        tree = clique_tree(self.n - followers, self.k, self.m, self.shape, seed=self.seed)
        return tree if self.problem == "parity" else Synchroniser(tree, followers=followers)

    def initial(self) -> States:
        if self.start == "random" or self._typed_is_unusable:
            return random_start(self.n, self.k, self.seed)
        state = np.zeros(self.n, state_dtype(self.k))
        if self.start == "typed":
            state[: len(self.typed)] = self.typed[: self.n]
        else:
            state[: 1 if self.start == "single" else None] = 1
        return state

    def notices(self) -> list[str]:
        """Where the result is not what was asked for, and why."""
        said = []
        if self.n != self.requested_n:
            said.append(
                f"n is {self.n:,} instead of {self.requested_n:,}, "
                f"because n − 1 must be a multiple of m·k = {self.q:,}."
            )
        if self._typed_is_unusable:
            said.append(f"Your start needs k > {max(self.typed)}, so a random one stands in for it.")
        elif self.start == "typed" and len(self.typed) != self.n:
            fate = "cut short" if len(self.typed) > self.n else "filled up with 0s"
            said.append(f"Your start has {len(self.typed):,} values, so it is {fate}.")
        return said

    @property
    def _typed_is_unusable(self) -> bool:
        return self.start == "typed" and max(self.typed[: self.n]) >= self.k

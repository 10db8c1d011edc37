"""What one worksheet asks, with its answers. A sheet depends only on the seed and on its own number."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeVar

import numpy as np

from ctwidgets.analysis.convergence import Repeat, first_repeat
from ctwidgets.handouts.game import needs_every_step, quickest_tree
from ctwidgets.handouts.players import Cards, all_agree, answer, neighbours, play
from ctwidgets.limits import MAX_K
from ctwidgets.networks.kinds.clique_tree import CliqueTree
from ctwidgets.networks.kinds.sums import SumNetwork
from ctwidgets.networks.network import AutomataNetwork, every_start
from ctwidgets.networks.seeds import random_start

T = TypeVar("T")

TRIANGLE = CliqueTree([0])
SQUARE = SumNetwork(4, [(0, 1), (1, 2), (2, 3), (3, 0)], 2)
MOST_NEIGHBOURS = 4

_FAILING_NETWORKS = (
    SQUARE,
    SumNetwork(3, [(0, 1), (1, 2)], 2),  # a line
    SumNetwork(5, [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)], 2),  # a ring
)
_FAILING_STEPS = 4
_SIZES_TO_DRAW = (9, 11)


class Run(NamedTuple):
    net: AutomataNetwork
    rows: list[Cards]  # the start, and the cards after each step

    @property
    def start(self) -> Cards:
        return self.rows[0]

    @property
    def steps(self) -> int:
        return len(self.rows) - 1

    @property
    def repeat(self) -> Repeat | None:
        return first_repeat(self.net, np.array(self.rows))


@dataclass(frozen=True)
class Sheet:
    seed: int
    number: int
    triangle: Run
    tree: Run
    failure: Run
    counter: int  # the player of the tree whose sum is taken apart
    square_counter: int
    drawing: CliqueTree  # one right answer to the last task


def make_sheet(seed: int, number: int) -> Sheet:
    tree = _deal(_tree_runs(), seed, number)
    busiest = [v for v in range(tree.net.n) if len(neighbours(tree.net, v)) == MOST_NEIGHBOURS]
    failing = _deal(_FAILING_NETWORKS, seed, number)
    return Sheet(
        seed,
        number,
        triangle=_deal(_slow_runs(TRIANGLE), seed, number),
        tree=tree,
        failure=_deal(_failing_runs(failing), seed, number // len(_FAILING_NETWORKS)),
        counter=_deal(busiest, seed, number),
        square_counter=_deal(range(SQUARE.n), seed, number),
        drawing=quickest_tree(_deal(_SIZES_TO_DRAW, seed, number)),
    )


def _deal(options: Sequence[T], seed: int, number: int) -> T:
    """Shuffle and deal in turn, so that nobody gets an option again until all have been used."""
    order = random_start(len(options), MAX_K, seed).argsort(kind="stable")
    return options[int(order[number % len(options)])]


@cache
def _slow_runs(tree: CliqueTree) -> list[Run]:
    starts = [start for start in every_start(tree) if needs_every_step(tree, start)]
    return [Run(tree, play(tree, start, tree.diameter)) for start in starts]


@cache
def _tree_runs() -> list[Run]:
    """On three triangles in a row, lettered in every way that a tree can grow."""
    trees = [CliqueTree([0, second, third]) for second in range(3) for third in range(5)]
    return [run for tree in trees if tree.diameter == 3 for run in _slow_runs(tree)]


@cache
def _failing_runs(net: AutomataNetwork) -> list[Run]:
    """Runs that move, and come round again without the answer, so that the table itself shows they fail."""
    runs = [Run(net, play(net, start, _FAILING_STEPS)) for start in every_start(net)]
    return [
        run
        for run in runs
        if not all_agree(run.start)
        and run.rows[1] != run.start
        and run.repeat is not None
        and [answer(run.start)] * net.n not in run.rows
    ]

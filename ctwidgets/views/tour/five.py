"""A verdict on every network of five players, so that a drawing is checked without a kernel."""

from functools import cache
from itertools import combinations
from typing import Any

import numpy as np

from ctwidgets.analysis.problems.parity import decides_parity
from ctwidgets.drawing.diagram import diagram
from ctwidgets.model.link import to_query
from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.kinds.sums import SumRule
from ctwidgets.networks.network import AutomataNetwork
from ctwidgets.networks.search import UNREACHABLE
from ctwidgets.views.tour.boards import NAMES, format_places, graph_network

N = 5
PAIRS = list(combinations(range(N), 2))  # bit i of a drawing's number says whether it has line i


@cache
def drawings() -> dict[str, Any]:
    """`failures[number]` is null for a drawing that works, and else an index into `reasons`."""
    reasons: dict[tuple[str, tuple[int, ...]], int] = {}
    failures: list[int | None] = []
    working = {}
    for number in range(2 ** len(PAIRS)):
        net = graph_network(N, [pair for i, pair in enumerate(PAIRS) if number >> i & 1])
        reason = _find_failure(net)
        if reason is None:
            working[str(number)] = _as_a_seed(net)
        failures.append(None if reason is None else reasons.setdefault(reason, len(reasons)))
    return {
        "pairs": [list(pair) for pair in PAIRS],
        "failures": failures,
        "reasons": [{"text": text, "start": list(start)} for text, start in reasons],
        "working": working,
        "start": [1, 0, 1, 1, 0],  # to try a working drawing on
        "example": min(map(int, working), key=lambda number: (number.bit_count(), -number)),
    }


def _find_failure(net: AutomataNetwork) -> tuple[str, tuple[int, ...]] | None:
    """What a beginner can mend first, and a start that fails because of it."""
    apart = np.flatnonzero(net.distances_to(0) == UNREACHABLE)
    if apart.size:
        return (
            f"No lines lead from {NAMES[0]} to {NAMES[apart[0]]}, so {NAMES[apart[0]]} never hears of "
            f"{NAMES[0]}’s card.",
            (1, 0, 0, 0, 0),
        )
    seen = np.bincount(net.arcs()[:, 1])
    even = np.flatnonzero(seen % 2 == 0)
    if even.size:
        name, cards = NAMES[even[0]], seen[even[0]]
        return (
            f"Five 1s are odd, so if all hold 1 they should stay so. But {name} adds up {cards} cards, "
            "gets an "
            f"even total, and turns to 0. {name} needs one neighbour more, or one fewer.",
            (1,) * N,
        )
    start = decides_parity(net).counterexample
    if start is not None:
        return (
            "Everybody adds up an odd number of cards, which is good. But some of your lines "
            "go round in a square or a ring, and those failed before.",
            tuple(start.tolist()),
        )
    return None


def _as_a_seed(net: SumRule) -> dict[str, Any]:
    """What it takes to grow a working drawing, and to open the result in the explorer."""
    picture = diagram(net)
    m = (len(picture.cliques[0]) - 1) // 2
    centre = net.centre
    in_tree_order = [centre, *(v for clique in picture.cliques for v in clique if v != centre)]
    return {
        "places": format_places(picture.positions),
        "cliques": picture.cliques,
        "numbers": np.argsort(in_tree_order).tolist(),  # each player's number in the explorer's tree
        "query": to_query(Simulation(n=N, m=m, shape="star").state),
    }

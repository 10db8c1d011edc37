"""When a run reaches its attractor, measured by running it."""

from collections.abc import Iterable, Iterator
from hashlib import sha256
from itertools import islice
from typing import NamedTuple

from numpy.typing import ArrayLike

from ctwidgets.networks.network import AutomataNetwork, check_network
from ctwidgets.networks.validation import LimitError, States

MAX_STEPS = 200_000  # beyond n, which is more than any clique tree needs


class Orbit(NamedTuple):
    """A run is on its attractor from step `transient` on, and repeats every `period` steps."""

    transient: int
    period: int


def convergence_time(net: AutomataNetwork, x: ArrayLike) -> int:
    """Run from one start until it repeats, keeping no history.

    Parameters
    ----------
    net : AutomataNetwork
        The network to run.
    x : array_like
        The start, with one value for each automaton.

    Returns
    -------
    int
        The first step at which the run is on its attractor.

    Raises
    ------
    ValueError
        If `x` is no configuration of `net`.
    LimitError
        If nothing repeats within n + 200,000 steps.

    Examples
    --------
    >>> from ctwidgets import clique_tree
    >>> convergence_time(clique_tree(7), [1, 0, 0, 0, 0, 0, 0])
    3
    """
    return settle(net, x)[0].transient


def settle(net: AutomataNetwork, x: ArrayLike) -> tuple[Orbit, States]:
    """The orbit of `x`, and the first configuration of its attractor that the run meets."""
    limit = MAX_STEPS + check_network(net).n
    found = first_repeat(islice(trajectory(net, net.check_configuration(x)), limit + 1))
    if found is None:
        raise LimitError(
            f"The run repeats no configuration within the limit of {limit:,} steps, "
            "so its convergence time is unknown. Use run() to look at a part of it."
        )
    return found


def trajectory(net: AutomataNetwork, state: States) -> Iterator[States]:
    """state, F(state), F²(state) … without end."""
    while True:
        yield state
        state = net.step_columns(state)


def first_repeat(states: Iterable[States]) -> tuple[Orbit, States] | None:
    """Read `states` up to the first one that was seen before, and give that one too."""
    seen: dict[bytes, int] = {}
    for t, state in enumerate(states):
        first = seen.setdefault(sha256(state.data).digest(), t)
        if first != t:
            return Orbit(first, t - first), state
    return None

"""An automaton stays the same automaton when an edit gives it another number.

Edits put their new members after the base and before the followers. So a follower moves up when a clique
is hung, and the members of a later clique move down when an earlier one is taken away.
"""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import replace

from ctwidgets.analysis.convergence import Fault
from ctwidgets.model.experiment import Experiment
from ctwidgets.model.schedule import Schedule
from ctwidgets.phrases import count_noun

# An automaton's new number, or None if it is gone. A number past the new n may come back with a larger one.
Renumbering = Callable[[int], int | None]


def same_number(automaton: int) -> int:
    return automaton


def renumbering_by_place(old: Experiment, new: Experiment) -> Renumbering:
    """Apart from those that edits added, automata keep their order, whatever the sliders do."""
    added_before, added_now = old.added_n, new.added_n
    if not added_before and not added_now:
        return same_number
    members: dict[int, int] = {}

    def renumber(v: int) -> int | None:
        if old.base.n <= v < old.base.n + added_before:
            return members.get(v)
        place = v if v < old.base.n else v - added_before
        return place if place < new.base.n else place + added_now

    # A clique is the same one if it has the same host and the same size.
    waiting: dict[tuple[int | None, int], deque[int]] = defaultdict(deque)
    for host, size, first in _hung_cliques(new):
        waiting[host, size].append(first)
    for host, size, first in _hung_cliques(old):
        twins = waiting[renumber(host), size]
        if twins:
            new_first = twins.popleft()
            members.update({first + i: new_first + i for i in range(size)})
    return renumber


def _hung_cliques(experiment: Experiment) -> Iterator[tuple[int, int, int]]:
    """The host, the size and the first new member of each clique that an edit hung."""
    added = 0
    for kind, host, size in experiment.edits:
        if kind == "clique":
            yield host, size, experiment.base.n + added
            added += size


def carry_over(old: Experiment, new: Experiment, renumber: Renumbering) -> tuple[Experiment, dict[str, str]]:
    """`new` with the faults, blocks and typed start of `old`, and a sentence on each that lost something."""
    lost = {}
    faults = [(t, v, value) for t, v, value in move_faults(old, renumber) if v < new.n and value < new.k]
    if new.given is not old.given and not old.base.is_numbered:
        faults = []  # a fault in the gene p53 means nothing in the sliders' tree
    if len(faults) < len(old.faults):
        count = count_noun(len(old.faults) - len(faults), "fault")
        lost["faults"] = f"{count} had to go, since the automaton or the value no longer exists."

    schedule = move_blocks(old.schedule, renumber)
    if sum(map(len, schedule)) < sum(map(len, old.schedule)):
        lost["schedule"] = "The automata that are gone have left their blocks."
    typed = _carry_start(old, new, renumber)
    if (tuple(faults), schedule, typed) == (new.faults, new.schedule, new.typed):
        return new, lost
    return replace(new, faults=tuple(sorted(faults)), schedule=schedule or "parallel", typed=typed), lost


def move_faults(experiment: Experiment, renumber: Renumbering) -> list[Fault]:
    moved = ((t, renumber(v), value) for t, v, value in experiment.faults)
    return [(t, v, value) for t, v, value in moved if v is not None]


def move_blocks(schedule: Schedule, renumber: Renumbering) -> Schedule:
    if isinstance(schedule, str):
        return schedule
    blocks = (tuple(v for v in map(renumber, block) if v is not None) for block in schedule)
    return tuple(block for block in blocks if block)


def _carry_start(old: Experiment, new: Experiment, renumber: Renumbering) -> tuple[int, ...]:
    """The new members of a clique start at 0."""
    if not old.typed or not (old.edits or new.edits):
        return old.typed
    value_of = {renumber(v): value for v, value in enumerate(old.typed)}
    length = 1 + max(v for v in value_of if v is not None)
    if len(old.typed) >= old.n:
        length = max(length, len(old.typed) - old.added_n + new.added_n)
    return tuple(value_of.get(v, 0) for v in range(length))

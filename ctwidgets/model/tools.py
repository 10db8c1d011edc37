"""What a click on an automaton does."""

from dataclasses import replace
from typing import Any

from ctwidgets.model.simulation import Simulation
from ctwidgets.networks.structure import core
from ctwidgets.networks.validation import counted, whole_number


def click(sim: Simulation, automaton: Any, t: Any) -> None:
    """Apply `sim.tool` to `automaton`, with step `t` on show. None is a click on the background."""
    if automaton is None or sim.tool == "select":
        sim.selected = automaton
        sim._commit({"_anchor": None})
        return
    v = whole_number("The automaton", automaton, 0, sim.n - 1)
    t = 0 if sim.tool == "start" else whole_number("t", t, 0, len(sim.history) - 1)
    if sim.tool in ("start", "value"):
        row = sim.history[t].astype(int)
        row[v] = (row[v] + 1) % sim.k
        if t == 0:
            sim.initial = row
        else:
            others = [fault for fault in sim.faults if fault[:2] != (t, v)]
            undone = sim.network.step(sim.history[t - 1])[v] == row[v]
            sim._load(
                sim._settings.changed({"faults": others if undone else [*others, (t, v, row[v])]}), near=t
            )
    elif v >= core(sim.network).n:
        raise ValueError(f"{sim.network.names[v]} is a follower. Cliques and edges go on the tree.")
    elif sim.tool == "clique":
        _hang(sim, v)
    elif sim._anchor in (None, v):
        sim._commit({"_anchor": None if sim._anchor == v else v, "selected": v})
    else:
        sim.update(edits=[*sim.edits, ("edge", sim._anchor, v)], selected=None)


def hint(sim: Simulation) -> str:
    """What the next click will do."""
    if sim._anchor is not None:
        return f"Now click the other end, to join it to {sim.network.names[sim._anchor]} or to part them."
    return {
        "select": "",
        "start": f"Click an automaton, here or in the run, to add 1 to its start (modulo {sim.k}).",
        "value": f"Click an automaton, or any cell of the run, to add 1 to it at that step (modulo {sim.k}).",
        "clique": (
            f"Click an automaton to hang a clique on it, with {counted(sim._factor * sim.k, 'new member')}."
        ),
        "edge": "Click two automata to add the edge between them, or to remove it.",
    }[sim.tool]


def _hang(sim: Simulation, host: int) -> None:
    size, before = sim._factor * sim.k, sim._settings
    settings = before.changed({"edits": [*sim.edits, ("clique", host, size)]})
    if before.start == "typed":  # the newcomers start at 0, in front of any followers
        start, at = sim.initial.tolist(), core(sim.network).n
        settings = replace(settings, typed=(*start[:at], *[0] * size, *start[at:]))
    sim._load(settings)

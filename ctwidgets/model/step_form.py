"""One automaton's next step as a form with gaps, which the browser fills with the values on show."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from ctwidgets.networks.anatomy import anatomy, without_schedule
from ctwidgets.networks.expressions.syntax import CALLS, QUOTED, parse_name
from ctwidgets.networks.process import Process

_LONGEST = 200  # characters of a function that is still written out
_NAME = re.compile(rf"({QUOTED}|[\w.]+)")


def step_form(net: Process, v: int) -> dict[str, Any]:
    """What views/graph/next-step.js needs.

    `reads` are the automata that `v` looks at, of which those in `fresh` have moved already. For a sum
    they are its terms. For a typed function, `parts` is its text, with an automaton in place of each name.
    """
    (form,) = bare_forms(net, [v])
    if "reads" not in form:
        distances = anatomy(net).core.distances_to(v)
        form["reads"] = np.flatnonzero(distances <= 1 if form["readsItself"] else distances == 1).tolist()
    return form | {"fresh": sorted(set(form["reads"]) & _moved_before(net, v))}


def bare_forms(net: Process, automata: Iterable[int]) -> Iterator[dict[str, Any]]:
    """The forms without `fresh`, and without `reads` where those are just the neighbours."""
    parts = anatomy(net)
    core, clock = parts.core, parts.synchroniser
    # In another order the values are labels, and their sum means nothing. Nor can blocks in blocks be shown.
    is_plain = (clock is None or clock.counts_up) and anatomy(without_schedule(net)).schedule is None
    is_plain = is_plain and not net.has_chance
    texts = parts.network.function_texts() if parts.network and not parts.graph else None
    places = {} if texts is None else {name: u for u, name in enumerate(core.names)}
    for v in automata:
        form: dict[str, Any] = {"kind": "opaque", "addsOne": clock is not None}
        if clock is not None and v >= core.n:
            form |= {"kind": "follower", "reads": [clock.leader]}
        elif parts.graph is not None:
            form |= {"kind": "sum", "readsItself": True}
        elif texts is None or len(texts[v]) > _LONGEST:
            form |= {"readsItself": False}
        else:
            form |= _function_form(texts[v], places)
        if not is_plain:
            form["kind"] = "opaque"
        yield form


def _function_form(text: str, places: dict[str, int]) -> dict[str, Any]:
    pieces = _NAME.split(" ".join(text.split()))
    parts: list[str | int] = []
    for i, piece in enumerate(pieces):
        is_call = piece.lower() in CALLS and pieces[i + 1].lstrip().startswith("(")
        parts.append(piece if is_call or i % 2 == 0 else _automaton_or_word(piece, places))
    return {
        "kind": "function",
        "parts": parts,
        "reads": sorted({part for part in parts if isinstance(part, int)}),
    }


def _automaton_or_word(word: str, places: dict[str, int]) -> str | int:
    try:
        return places.get(parse_name(word), word)
    except ValueError:  # a constant
        return word


def _moved_before(net: Process, v: int) -> set[int]:
    moved: set[int] = set()
    for block in anatomy(net).blocks or ():
        if v in block:
            break
        moved.update(block)
    return moved

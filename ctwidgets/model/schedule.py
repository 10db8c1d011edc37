"""Update schedules: "parallel", "sequential", or blocks. Automata left out form a last block.

The probabilities of asynchrony and noise are read and written here too.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ctwidgets.networks.anatomy import anatomy
from ctwidgets.networks.kinds.sequential import Blocks, Sequential, check_blocks, one_at_a_time
from ctwidgets.networks.network import check_network
from ctwidgets.networks.process import Process
from ctwidgets.phrases import brief_repr

Schedule = str | Blocks

NAMED = ("parallel", "sequential")


def check_schedule(schedule: Any, n: int) -> Schedule:
    """A name, lists of automata from 0, or text that counts from 1, such as "1-3 | 4 6"."""
    if not isinstance(schedule, str):
        return check_blocks(schedule, n) or "parallel"
    if schedule in NAMED:
        return schedule
    if not re.search("[0-9]", schedule):
        raise ValueError(
            f"schedule must be parallel, sequential or blocks such as 1-3 | 4 6, not {brief_repr(schedule)}."
        )
    seen: set[int] = set()
    blocks = []
    for part in re.split(r"[|;_]|[})\]]\s*,?\s*[{(\[]", schedule):
        block: list[int] = []
        for word in re.findall(r"[^\s,.{}()\[\]]+", part):
            found = re.fullmatch(r"x?([0-9]{1,9})(?:[-–]x?([0-9]{1,9}))?", word)
            if not found or not 1 <= int(found[1]) <= int(found[2] or found[1]) <= n:
                raise ValueError(
                    f"A block lists automata from 1 to {n:,}, as in 1-3 | 4 6, not {brief_repr(word)}."
                )
            members = range(int(found[1]) - 1, int(found[2] or found[1]))
            twice = seen.intersection(members)
            if twice:
                raise ValueError(f"Automaton {min(twice) + 1} is listed twice, but a step updates it once.")
            seen.update(members)
            block += members
        blocks.append(tuple(block))
    return tuple(filter(None, blocks))


def format_schedule(
    schedule: Schedule, between: str = " | ", within: str = " ", names: Sequence[str] = ()
) -> str:
    """The inverse of `check_schedule`."""
    if isinstance(schedule, str):
        return schedule

    def format_block(block: tuple[int, ...]) -> str:
        if names:
            return within.join(names[v] for v in block)
        runs: list[list[int]] = []
        for v in block:
            if runs and runs[-1][1] == v:
                runs[-1][1] = v + 1
            else:
                runs.append([v + 1, v + 1])
        return within.join(str(a) if a == b else f"{a}-{b}" for a, b in runs)

    return between.join(map(format_block, schedule))


def names_to_numbers(text: str, numbers: Mapping[str, str]) -> str:
    """Blocks written with the automata's names, as blocks of numbers."""

    def number(word: re.Match[str]) -> str:
        if word[0] not in numbers:
            raise ValueError(
                f"No automaton is named {brief_repr(word[0])}. List names, with | between the blocks."
            )
        return numbers[word[0]]

    if not numbers:
        return text
    return re.sub(r"[^\s|,;]+", number, text)


def apply_schedule(process: Process, schedule: Schedule) -> Process:
    if schedule == "parallel":
        return process
    net = check_network(process, "Updating in turns")
    if isinstance(schedule, str):
        return Sequential(net, one_at_a_time(net.n))
    rest = tuple(sorted(set(range(net.n)).difference(*schedule)))
    if rest:
        schedule = (*schedule, rest)
    return Sequential(net, schedule)


def schedule_of(process: Process) -> Schedule:
    """The inverse of `apply_schedule`."""
    parts = anatomy(process)
    blocks = None if parts.disturbances else parts.blocks
    return "sequential" if blocks == one_at_a_time(process.n) else blocks or "parallel"


def limit_schedule(schedule: Schedule, n: int) -> Schedule:
    """`schedule` without the automata from `n` on."""
    if isinstance(schedule, str):
        return schedule
    blocks = (tuple(v for v in block if v < n) for block in schedule)
    return tuple(block for block in blocks if block) or (tuple(range(n)),)


def format_probability(probability: float) -> str:
    return repr(probability).removesuffix(".0")


def parse_probability(text: str) -> float | str:
    """From 0.05, 0,05 or 5%. Other text comes back as it is, to be refused by name."""
    found = re.fullmatch(r"([0-9]{0,20}[.,]?[0-9]{1,30}(?:e-?[0-9]{1,3})?) ?(%?)", text.strip())
    return float(found[1].replace(",", ".")) / (100 if found[2] else 1) if found else text

"""One line of results, and how work is timed."""

import time
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    ratio: float
    target: str  # such as ">= 5" or "<= 1.2"; empty where there is none
    detail: str

    @property
    def met(self):
        if not self.target:
            return True
        sense, bound = self.target.split()
        return self.ratio >= float(bound) if sense == ">=" else self.ratio <= float(bound)

    def __str__(self):
        target = self.target if self.met else f"{self.target}, missed"
        return f"| {self.work} | {self.ratio:,.2f} | {target} | {self.detail} |"


def best_time(work, repeats=5):
    """The least of several timings, in seconds, and the last result."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
    return min(times), result


def times_faster(work, ours, theirs, target):
    return Row(work, theirs / ours, target, f"{duration(ours)} and {duration(theirs)}")


def duration(seconds):
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def in_turns(*works, repeats=7):
    """`best_time` of each, taking turns so that a busy moment of the machine hits all alike."""
    rounds = [[best_time(work, 1) for work in works] for _ in range(repeats)]
    return [(min(seconds for seconds, _ in each), each[-1][1]) for each in zip(*rounds, strict=True)]

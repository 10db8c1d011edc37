"""One line of results, and how work is timed."""

import time
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    ratio: float
    target: str  # such as ">= 5" or "<= 1.2"
    detail: str

    @property
    def met(self):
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

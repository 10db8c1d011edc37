"""How time and memory grow with n, with m, and with the size of a file."""

import random
import tempfile
import tracemalloc
from pathlib import Path

import numpy as np

import ctwidgets as ct
from benchmarks.table import Row, best_time, duration


def peak_bytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def per_automaton(n, m, shape):
    """A step's nanoseconds and bytes."""
    tree, x = ct.clique_tree(n, m=m, shape=shape), np.ones(n, np.uint8)
    seconds, after = best_time(lambda: tree.step(x), 10)
    assert after.all()
    return 1e9 * seconds / n, peak_bytes(lambda: tree.step(x)) / n


def compared(what, large, small):
    for quantity, unit, a, b in zip(("time", "memory"), ("ns", "bytes"), large, small, strict=True):
        yield Row(f"A step's {quantity} per automaton, {what}", a / b, "<= 2", f"{a:.2g} and {b:.2g} {unit}")


def reading_time(size):
    choose, lines, length = random.Random(0), [], 0
    while length < size:
        terms = (
            " & ".join(f"{choose.choice(['', '!'])}g{choose.randrange(100)}" for _ in range(4))
            for _ in range(50)
        )
        lines.append(f"g{len(lines)}, " + "(" * 50 + ") | ".join(terms) + ")")
        length += len(lines[-1]) + 1
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "net.bnet").write_text("\n".join(lines))
        seconds, net = best_time(lambda: ct.read_network(Path(folder, "net.bnet")), 3)
    assert net.n == max(100, len(lines))
    return seconds


def rows():
    # The random tree misses the bound on time: at 10⁷ its hosts no longer fit the cache.
    for shape in ("chain", "random"):
        sizes = [per_automaton(n, 1, shape) for n in (9_999_999, 100_001)]
        yield from compared(f"{shape}: n = 10⁷ ÷ n = 10⁵", *sizes)
    plain, *others = (per_automaton(1_000_001, m, "random") for m in (1, 4, 5, 10, 50, 5_000, 500_000))
    yield from compared("n = 10⁶: the worst m up to 500,000 ÷ m = 1", np.max(others, axis=0), plain)

    chain, x = ct.clique_tree(20_001), np.arange(20_001) == 0
    ours, history = peak_bytes(lambda: ct.convergence_time(chain, x)), chain.n * (chain.diameter + 1)
    work = "Memory for a convergence time ÷ the run's history, chain of 20,001"
    yield Row(work, ours / history, "<= 0.05", f"{ours / 1e6:.1f} and {history / 1e6:.0f} MB")

    large, small = reading_time(1_500_000), reading_time(150_000)
    yield Row(
        "Reading 1.5 MB of .bnet ÷ 150 kB", large / small, "<= 13", f"{duration(large)} and {duration(small)}"
    )

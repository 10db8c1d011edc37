"""Rings beside a table lookup in numpy and beside CellPyLib, and their scores beside the published ones."""

import cellpylib
import numpy as np

import ctwidgets as ct
from benchmarks.growth import peak_bytes
from benchmarks.table import Row, in_turns, times_faster
from ctwidgets.networks.ring_rules import NAMED_RULES
from ctwidgets.networks.seeds import random_start, sample_batches

N, STEPS, STARTS = 149, 298, 10_000
PUBLISHED = {"gkl": (0.816, 0.766, 0.757), "particle": (0.769, 0.725, 0.714), "majority": (0.0,)}


def table_of(rule):
    return np.array([NAMED_RULES[rule].number >> window & 1 for window in range(128)], np.uint8)


def score_by_lookup(table, starts):
    """One row for each automaton, so that every operation runs along whole rows of bytes."""
    x = starts
    for _ in range(STEPS):
        padded = np.concatenate([x[-3:], x, x[:3]])
        window = padded[:N].copy()
        for shift in range(1, 7):
            window += window
            window |= padded[shift : shift + N]
        x = table.take(window)
    return int((x == (2 * starts.sum(axis=0) > N)).all(axis=0).sum())


def beside_lookup(rule, target):
    ring, table = ct.cellular_automaton(N, rule), table_of(rule)
    starts = np.hstack(list(sample_batches(STARTS, N, 2, 0, 10**7)))
    (ours, rate), (theirs, right) = in_turns(
        lambda: ct.success_rate(ring, "density", sample=STARTS, steps=STEPS),
        lambda: score_by_lookup(table, starts),
        repeats=5,
    )
    assert rate.right == right
    return times_faster(f"success_rate of {rule}: times faster than a table lookup", ours, theirs, target)


def score_traffic_majority_by_lookup(starts, eta):
    """One table holds both rules. The runs that have settled are dropped every 16 steps."""
    table = np.array([rule >> window & 1 for rule in (184, 232) for window in range(8)], np.uint8)
    rng, x, answers, right = np.random.default_rng(0), starts, 2 * starts.sum(axis=0) > N, 0
    while x.shape[1]:
        for _ in range(16):
            padded = np.concatenate([x[-1:], x, x[:1]])
            window = (rng.random(x.shape, np.float32) < eta).view(np.uint8)
            for shift in range(3):
                window += window
                window |= padded[shift : shift + N]
            x = table.take(window)
        is_settled = x.min(axis=0) == x.max(axis=0)
        right += int((x[0] == answers)[is_settled].sum())
        x, answers = np.ascontiguousarray(x[:, ~is_settled]), answers[~is_settled]
    return right


def traffic_majority():
    rule, count = ct.cellular_automaton(N, "traffic-majority"), 4_000
    starts = np.hstack(list(sample_batches(count, N, 2, 0, 10**7)))
    (ours, rate), (theirs, right) = in_turns(
        lambda: ct.success_rate(rule, "density", sample=count, steps=10**6),
        lambda: score_traffic_majority_by_lookup(starts, 0.1),
    )
    assert abs(rate.right - right) < 0.03 * count  # the two draw other chances
    yield times_faster("success_rate of traffic-majority: times faster than a lookup", ours, theirs, ">= 5")
    large, small = (
        peak_bytes(lambda size=size: ct.success_rate(rule, "density", sample=size, steps=128))
        for size in (300_000, 30_000)
    )
    work = "traffic-majority: memory for a sample of 300,000 ÷ 30,000"
    yield Row(work, large / small, "<= 1.2", f"{large / 1e6:.1f} and {small / 1e6:.1f} MB")


def beside_cellpylib():
    ring, x, number = ct.cellular_automaton(N, "gkl"), random_start(N, 2, 0), NAMED_RULES["gkl"].number

    def by_cellpylib():
        def rule(window, cell, t):
            return cellpylib.binary_rule(window, number, scheme="nks")

        return cellpylib.evolve(x[None].astype(int), STEPS + 1, rule, r=3, memoize=True)

    (ours, history), (theirs, same) = in_turns(lambda: ring.run(x, STEPS), by_cellpylib)
    assert np.array_equal(history, same)
    return times_faster("One run of gkl: times faster than CellPyLib", ours, theirs, ">= 20")


def rows():
    yield beside_lookup("gkl", ">= 50")
    yield beside_lookup("particle", ">= 12")
    yield beside_cellpylib()
    yield from traffic_majority()

    gkl = ct.cellular_automaton(N, "gkl")
    large, small = (
        peak_bytes(lambda size=size: ct.success_rate(gkl, "density", sample=size, steps=STEPS))
        for size in (1_000_000, 100_000)
    )
    work = "Memory for a sample of 1,000,000 ÷ 100,000"
    yield Row(work, large / small, "<= 1.2", f"{large / 1e6:.1f} and {small / 1e6:.1f} MB")

    for rule, shares in PUBLISHED.items():
        for n, published in zip((149, 599, 999), shares, strict=False):
            rate = ct.success_rate(ct.cellular_automaton(n, rule), "density", sample=STARTS, steps=2 * n)
            detail = "{:.3f} ({:.3f} to {:.3f}), published {:.3f}".format(
                rate.share, *rate.interval, published
            )
            yield Row(f"The score of {rule}, n = {n}", rate.share, "", detail)

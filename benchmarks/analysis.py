"""Verdicts and counts beside a matrix product, and attractors beside R BoolNet."""

import random
import subprocess
import tempfile
from pathlib import Path

import numpy as np

import ctwidgets as ct
from benchmarks.table import Row, best_time, duration, times_faster

# Times the search alone, then prints each attractor as period:basin.
BOOLNET = """library(BoolNet); net <- loadNetwork("net.bnet"); net$fixed[] <- -1
search <- function(i) system.time(found <<- getAttractors(net, method = "exhaustive"))[["elapsed"]]
times <- sapply(1:2, search)
cat(min(times), sapply(found$attractors, function(a) paste0(ncol(a$involvedStates), ":", a$basinSize)))"""


def generated(n, held):
    """Each automaton has a random function of four others, except that `held` of them keep their value."""
    choose = random.Random(held)
    rules = [f"x{i + 1}" for i in range(held)]
    for _ in range(n - held):
        a, b, c, d = (choose.choice(["", "!"]) + f"x{i + 1}" for i in choose.sample(range(n), 4))
        rules.append(f"({a} {choose.choice('&|')} {b}) {choose.choice('&|')} ({c} {choose.choice('&|')} {d})")
    return ct.rule_network(rules)


def beside_boolnet(net):
    ours, found = best_time(lambda: [f"{len(a.cycle)}:{a.basin_size}" for a in ct.attractors(net)], 3)
    with tempfile.TemporaryDirectory() as folder:
        ct.write_network(net, Path(folder, "net.bnet"))
        theirs, *expected = subprocess.check_output(["Rscript", "-e", BOOLNET], cwd=folder, text=True).split()
    assert sorted(found) == sorted(expected)
    work = f"The {len(found):,} attractors of {net.n} automata: times faster than BoolNet"
    return times_faster(work, ours, float(theirs), ">= 5")


def rows():
    matrix = np.random.default_rng(0).random((289, 289))
    product, _ = best_time(lambda: matrix @ matrix, 200)
    # Each is the slowest over the paper's three chains, built afresh so that nothing is cached.
    chains = [(2, 1), (3, 1), (2, 2)]
    jobs = {
        "A parity verdict": (ct.decides_parity, bool, "<= 50"),
        "A synchronisation verdict": (lambda tree: ct.synchronises(ct.synchroniser(tree)), bool, "<= 50"),
        "The convergence counts": (
            ct.convergence_counts,
            lambda counts: counts[-1] > sum(counts) // 2,
            "<= 1500",
        ),
    }
    for name, (job, is_right, target) in jobs.items():
        timings = [best_time(lambda k=k, m=m, job=job: job(ct.clique_tree(289, k, m))) for k, m in chains]
        assert all(is_right(result) for _, result in timings)
        ours = max(seconds for seconds, _ in timings)
        yield Row(
            f"{name} at n = 289, in 289×289 float64 products",
            ours / product,
            target,
            f"{duration(ours)} and {duration(product)}",
        )
    yield beside_boolnet(generated(21, held=3))
    yield beside_boolnet(generated(21, held=12))

"""Where the paper slips, each with the computation that shows it."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ctwidgets.analysis.counts import convergence_counts
from ctwidgets.analysis.problems.parity import decides_parity
from ctwidgets.analysis.theorems import project
from ctwidgets.networks.examples import FIGURE_1, FIGURE_2
from ctwidgets.networks.kinds.clique_tree import clique_tree
from ctwidgets.networks.kinds.rules import rule_network
from ctwidgets.networks.kinds.sums import SumNetwork
from ctwidgets.networks.search import input_lists
from ctwidgets.networks.space import all_configurations


class Slip(NamedTuple):
    printed: str
    right: str
    evidence: str


def slips() -> list[Slip]:
    return [_misprinted_f3(), _arc_definition(), _sizes(), _worst_case(), _twice_as_fast(), _projection()]


def _misprinted_f3() -> Slip:
    inputs = input_lists(FIGURE_2.n, FIGURE_2.arcs())
    inputs[2] = inputs[1]
    misprinted = rule_network([" ^ ".join(f"x{u + 1}" for u in reads) for reads in inputs])
    starts = all_configurations(FIGURE_2.n, 2).T
    # After n steps a sum rule is on its attractor, and one step more shows that it stays.
    printed, right = (
        (net.run(starts, net.n + 1)[-2:] == starts.sum(axis=1, keepdims=True) % 2).all(axis=(0, 2)).sum()
        for net in (misprinted, FIGURE_2)
    )
    return Slip(
        "In the CT₁₁ example, f3 reads x4 and x5.",
        "It reads x6 and x7, as in Figure 2.",
        f"Of the {len(starts):,} starts, {printed:,} reach their parity as printed, "
        f"and {right:,} once corrected.",
    )


def _arc_definition() -> Slip:
    net = FIGURE_1["Example 1"]
    starts = all_configurations(net.n, 2).T
    same = [net.step(starts) == net.step(starts ^ flip) for flip in np.eye(net.n, dtype=np.uint8)]
    printed, right = (
        ", ".join(f"{u + 1}→{v + 1}" for u, v in np.argwhere(arcs))
        for arcs in (np.any(same, axis=1), ~np.all(same, axis=1))
    )
    return Slip(
        "An arc (u, v) needs f_v to stay the same when x_u alone changes.",
        "It needs f_v to change.",
        f"For Example 1 the printed test gives {printed}. The corrected one gives {right}, as drawn.",
    )


def _sizes() -> Slip:
    n, k = 5, 3
    verdict = decides_parity(SumNetwork(n, np.argwhere(np.ones((n, n))), k))
    return Slip(
        "k-parity only rules out an n that is a multiple of k.",
        "It needs n ≡ 1 (mod k), because all 1s has to be its own answer.",
        f"With n = {n} and k = {k}, all 1s has the sum {n % k}, so it would have to leave the fixed point "
        f"that other starts need. Does the complete graph decide it? {verdict}",
    )


def _worst_case() -> Slip:
    shares = []
    for k, m in ((2, 1), (3, 1), (2, 2)):
        counts = convergence_counts(clique_tree(289, k, m))
        shares.append(f"{Fraction(counts[-1], sum(counts))} for k = {k}, m = {m}")
    return Slip(
        "The convergence time is always the diameter.",
        "The diameter is the worst case.",
        f"On the chains of 289, the exact share of starts that need the whole diameter "
        f"is {'; '.join(shares)}.",
    )


def _twice_as_fast() -> Slip:
    fast, chain, star = clique_tree(289, m=2), clique_tree(289), clique_tree(289, shape="star")
    return Slip(
        "Figure 9’s network is twice as fast as any in CT²₂₈₉.",
        "It is twice as fast as the chain.",
        f"It takes up to {fast.diameter} steps and the chain {chain.diameter}, "
        f"but the star only {star.diameter}.",
    )


def _projection() -> Slip:
    projected = project(clique_tree(289, k=4), 2)
    # Each new member of a clique brings as many arcs as that clique has members.
    members, usual = ((net.arc_count - net.n) // (net.n - 1) for net in (projected, clique_tree(289)))
    return Slip(
        "Theorem 5: the projection lies in CTᵏ.",
        "It decides k-parity, but its cliques have m·k + 1 members.",
        f"Projected from k = 4 to 2, the cliques have {members} members, where those of "
        f"CT² have {usual}. Does it decide parity? {decides_parity(projected)}",
    )

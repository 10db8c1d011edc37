"""The de Bruijn network, the majority rule, rings of several rules, and rules in time."""

from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ctwidgets as ct
from ctwidgets.analysis.algebra import basis_fates
from ctwidgets.networks.description import network_from_data, network_to_data
from tests.oracles import all_configurations, graphs

ring = ct.cellular_automaton


def reads_by_words(n, d):
    """The construction as it is stated, on strings."""
    words = [()]
    while len(words) < n:
        shortest = min(words, key=lambda word: (len(word), word))
        words = sorted({*words, *((*shortest, a) for a in range(d))} - {shortest})
    return [[i for a in range(d) for i, u in enumerate(words) if (a, *w)[: len(u)] == u] for w in words]


@pytest.mark.parametrize(("k", "m"), list(product([2, 3, 4, 6], [1, 2, 3])))
def test_de_bruijn_meets_the_bound_and_its_theorem_agrees_with_algebra(k, m):
    d = m * k + 1
    for n in range(d, 90, m * k):
        net = ct.de_bruijn_network(n, k, m)
        graph = net.interaction_graph()
        assert [sorted(graph.predecessors(v)) for v in range(n)] == reads_by_words(n, d)
        assert net.most_readers == max(degree for _, degree in graph.out_degree)
        assert net.self_readers == nx.number_of_selfloops(graph)
        bound = next(t for t in range(9) if d**t >= n)
        singles = net.run(np.eye(n, dtype=int), bound)
        assert (singles[-1] == 1).all()
        assert not (singles[-2] == 1).all()
        verdict = ct.decides_parity(net)
        assert (verdict.holds, verdict.method) == (True, "theorem")
        assert all((ends == starts.sum(axis=0) % k).all() for starts, ends in basis_fates(net))


def test_de_bruijn_at_the_ends_of_its_range():
    assert ct.de_bruijn_network(1, k=5).run([3], 2).tolist() == [[3]] * 3
    assert ct.synchronises(ct.synchroniser(ct.de_bruijn_network(100_001)))
    assert ct.decides_parity(ct.sequential(ct.de_bruijn_network(7))).method == "algebra"
    with pytest.raises(ValueError, match="nearest sizes that work are 7 and 9"):
        ct.de_bruijn_network(8)
    with pytest.raises(ct.LimitError, match="arcs"):
        ct.de_bruijn_network(4_000_001)


@given(graphs(max_n=6))
def test_majority_against_counting_votes(graph):
    net = ct.majority_network(graph)
    x, nodes = all_configurations(net), list(graph)
    for before, after in zip(x.tolist(), net.step(x).tolist(), strict=True):
        for v, node in enumerate(nodes):
            readers = graph.predecessors(node) if graph.is_directed() else graph[node]
            votes = [before[nodes.index(u)] for u in {node, *readers}]
            assert after[v] == (before[v] if 2 * sum(votes) == len(votes) else 2 * sum(votes) > len(votes))
    typed = ct.rule_network(dict(zip(net.names, net.function_texts(), strict=True)))
    assert np.array_equal(typed.step(x), net.step(x))
    assert set(typed.interaction_graph().edges) == set(net.interaction_graph().edges)


def test_the_graphs_on_which_the_majority_rule_classifies_density():
    connected = [graph for graph in nx.graph_atlas_g()[1:] if nx.is_connected(graph)]
    counts = [
        sum(bool(ct.classifies_density(ct.majority_network(g))) for g in connected if len(g) == n)
        for n in (3, 5, 7)
    ]
    assert counts == [1, 2, 10]


def test_the_worst_times_of_graphs_that_are_no_clique_trees():
    nets = [ct.sum_network(nx.graph_atlas(i)) for i in (555, 1031, 1076, 1238)]
    assert [len(ct.convergence_counts(net)) - 1 for net in nets] == [3, 3, 3, 2]


@given(st.integers(0, 255), st.integers(1, 7))
def test_counts_agree_with_running_each_start(rule, n):
    times = [ct.convergence_time(ring(n, rule), x) for x in all_configurations(ring(n, rule))]
    assert ct.convergence_counts(ring(n, rule)) == np.bincount(times).tolist()


@given(st.lists(st.integers(0, 255), min_size=1, max_size=6))
def test_a_ring_with_a_rule_for_each_cell(rules):
    n, net = len(rules), ring(len(rules), rules)
    x = all_configurations(net).astype(int)
    windows = 4 * np.roll(x, 1, axis=1) + 2 * x + np.roll(x, -1, axis=1)
    assert np.array_equal(net.step(x), np.array(rules) >> windows & 1)
    assert net.step(x[-1]).tolist() == [rule >> 7 for rule in rules]
    typed = ct.rule_network(net.function_texts())
    assert set(typed.interaction_graph().edges) == set(net.interaction_graph().edges)
    assert network_from_data(network_to_data(net)) == net
    assert ring(n, rules[:1] * n) == ring(n, rules[0])


@pytest.mark.parametrize("n", range(1, 16, 2))
def test_the_two_rule_solutions_are_right_on_every_start(n):
    assert ct.classifies_density(ring(n, "two-rule-density")).method == "enumeration"
    assert ct.classifies_density(ring(n, "two-rule-density"))
    assert ct.decides_parity(ring(n, "two-rule-parity"))


def test_one_step_of_traffic_too_few():
    short = ct.phases([(ring(11, 184), 3), (ring(11, 232), None)])
    assert ct.success_rate(short, "density").right == 1_740
    assert "where the automata disagree" in ct.classifies_density(short).reason


def test_a_no_for_rules_in_time_says_what_is_wrong():
    wiped = ct.phases([(ring(5, 184), 1), (ring(5, 0), None)])
    assert "coming back to 00000, but the commonest value is 1" in ct.classifies_density(wiped).reason
    assert "does not go on from there" in ct.synchronises(wiped).reason


@pytest.mark.parametrize("wrap", [ct.majority_network, lambda graph: ct.noisy(ct.sum_network(graph), 0.1)])
def test_parts_whose_names_are_in_another_order_are_refused(wrap):
    one, other = nx.path_graph("abc"), nx.path_graph("bac")
    assert ct.phases([(wrap(one), 1), (ct.sum_network(one), None)]).names == ("a", "b", "c")
    with pytest.raises(ValueError, match="same order"):
        ct.phases([(wrap(one), 1), (ct.sum_network(other), None)])


@pytest.mark.parametrize("n", [2, 4, 6, 8, 16])
def test_rule_60_shows_the_parity_at_one_step(n):
    rate = ct.success_rate(ring(n, 60), "parity", at=n - 1)
    assert rate.exact
    assert (rate.share == 1) == (n != 6)
    assert ct.success_rate(ring(n, 60), "parity", at=n).share <= 0.5
    assert bool(ct.decides_parity(ct.phases([(ring(n, 60), n - 1)]))) == (n != 6)


def test_a_clock_is_right_at_a_step_if_it_counts_from_there():
    tree = ct.clique_tree(7, k=3)
    shares = [ct.success_rate(net, "synchronisation", at=2).share for net in (ct.synchroniser(tree), tree)]
    assert shares == [1, 0]


@given(st.lists(st.tuples(st.sampled_from([30, 90, 184]), st.integers(0, 4)), min_size=1), st.booleans())
def test_phases_against_a_list_of_steps(parts, repeat):
    nets = [ring(5, rule) for rule, steps in parts for _ in range(steps)]
    if repeat and not nets:
        return
    inner = ct.phases([(ring(5, rule), steps) for rule, steps in parts], repeat=repeat)
    rows = [np.array([1, 0, 1, 1, 0])]
    for t in range(30):
        rows.append(nets[t % len(nets)].step(rows[-1]) if repeat or t < len(nets) else rows[-1])
    assert np.array_equal(inner.run(rows[0], 30), rows)
    assert np.array_equal(inner.advance_from(7, rows[7].astype(np.uint8), 23), rows[30])
    outer = ct.phases([(inner, 3), (ring(5, 110), 2)], repeat=True)
    first, period = outer.rhythm
    x = all_configurations(outer).T.astype(np.uint8)
    assert all(
        np.array_equal(outer.step_at(t, x), outer.step_at(t + period, x)) for t in range(first, first + 20)
    )


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: ct.phases([]), "the list is empty"),
        (lambda: ct.mixture([]), "the list is empty"),
        (lambda: ct.phases([ring(5, 30)]), "list of pairs"),
        (lambda: ct.phases([(ring(5, 30), -1)]), "A phase’s steps.*-1"),
        (lambda: ct.phases([(ring(5, 30), None), (ring(5, 30), 1)]), "Only the last"),
        (lambda: ct.phases([(ring(5, 30), None)], repeat=True), "Only the last"),
        (lambda: ct.phases([(ring(5, 30), 0)], repeat=True), "at least one step"),
        (lambda: ct.phases([(ring(5, 30), 1), (ring(7, 30), 1)]), "same n.*part 2 has n = 7"),
        (lambda: ct.mixture([(ring(5, 30), 0.5), (ring(5, 30, k=3), 0.5)]), "same k"),
        (lambda: ct.mixture([(ring(5, 30), 0.5), (ring(5, 90), 0.4)]), "add up to 0.9"),
        (lambda: ct.mixture([(ring(5, 30), 1.5), (ring(5, 90), -0.5)]), "from 0 to 1"),
        (lambda: ct.noisy(ring(5, 30), float("nan")), "p must be a number from 0 to 1"),
        (lambda: ct.asynchronous("ring", 0.5), "Expected a network"),
        (lambda: ring(3, [30, 90]), "one for each automaton: 3, not 2"),
        (lambda: ring(2, [30, 900]), "For x2: .*too large"),
        (lambda: ring(5, "traffic-majority", k=3), "radius 1 and k = 2"),
        (lambda: ct.majority_network([(0, 1)]), "majority_network needs a networkx graph"),
        (lambda: ct.success_rate(ring(5, 30), "parity", steps=1, at=1), "not both"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(ValueError, match=message):
        build()

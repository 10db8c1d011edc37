import pickle

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ctwidgets as ct
from tests.oracles import all_configurations, formulas, graph_of, graphs, small_networks, starts, trees


@given(st.sampled_from([2, 3, 6]), st.data())
def test_expressions_agree_with_python(k, data):
    text, python = data.draw(formulas("abc", k))
    net = ct.rule_network({"a": text, "b": "b", "c": "c"}, k)
    everything = all_configurations(net)
    expected = [eval(python, dict(zip("abc", x, strict=True))) for x in everything.tolist()]
    assert net.step(everything)[:, 0].tolist() == expected
    assert net.step(everything[-2])[0] == expected[-2]


@pytest.mark.parametrize(
    ("text", "python"),
    [
        ("a | b & !c", lambda a, b, c: a or (b and not c)),
        ("a ^ b & c | a &! b", lambda a, b, c: a ^ b & c | a & (1 - b)),
        ("not a and b || FALSE", lambda a, b, c: not a and b),
        ("a + b * c + 3", lambda a, b, c: (a + b * c + 3) % 2),
        ("maj(a, b, !c)", lambda a, b, c: a + b + 1 - c >= 2),
        ("maj(a, b)", lambda a, b, c: a and b),
        ("all(a, any(b, c), True)", lambda a, b, c: a and (b or c)),
        ("sumgt(a, b, c, 2)", lambda a, b, c: a + b + c > 2),
        ("sumlt(a, b, c, 2) & sumgt(a, b, 0)", lambda a, b, c: a + b + c < 2 and a + b > 0),
        ("sumlt(a, b, 0) | sumgt(a, b, 7)", lambda a, b, c: 0),
    ],
)
def test_precedence_and_boolnets_functions(text, python):
    net = ct.rule_network({"a": text, "b": "b", "c": "c"})
    everything = all_configurations(net)
    assert net.step(everything)[:, 0].tolist() == [int(python(*x)) for x in everything.tolist()]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a &", "found the end"),
        ("(a", "closing bracket"),
        ("a)", "no opening"),
        ("a a", "expected an operator"),
        ("aa", "Did you mean 'a'"),
        ("a & 2", "2 is no value"),
        ("a[-1]", "delay"),
        ("__import__('os')", "expected an operator"),
        ("", "found the end"),
        (None, "expression or a callable"),
    ],
)
def test_errors_name_the_function_and_the_cause(text, message):
    with pytest.raises(ValueError, match=f"function of a.*{message}"):
        ct.rule_network({"a": text})


def test_nesting_up_to_the_limit():
    net = ct.rule_network({"a": "(!b & " * 100_000 + "a" + ")" * 100_000, "b": "b"})
    assert net.step([[1, 0], [1, 1]]).tolist() == [[1, 0], [0, 1]]
    with pytest.raises(ValueError, match="100,000"):
        ct.rule_network({"a": "(" * 100_001 + "a" + ")" * 100_001})


def test_callables_are_checked():
    assert ct.rule_network([lambda x: not x[1], lambda x: x.sum() % 2]).step([1, 0]).tolist() == [1, 1]
    with pytest.raises(ValueError, match="x1 gave 2"):
        ct.rule_network([lambda x: x[0] + 1]).step([1])
    with pytest.raises(ValueError, match="IndexError"):
        ct.rule_network([lambda x: x[5]]).step([1])


@given(small_networks())
def test_the_interaction_digraph_is_the_definition(net):
    x = all_configurations(net)
    expected = set()
    for u in range(net.n):
        changed = (x + (np.arange(net.n) == u)) % net.k
        expected |= {(u, v) for v in np.flatnonzero((net.step(x) != net.step(changed)).any(axis=0))}
    assert set(net.interaction_graph().edges) == expected


def test_wide_functions_are_settled_or_say_that_they_are_not():
    names = [f"x{i + 1}" for i in range(60)]
    wide = [" & ".join(names), " ^ ".join([*names, "x1"]), f"maj({', '.join(names)})", "x2 | !x2"]
    graph = ct.rule_network([*wide, *names[4:]]).interaction_graph()
    assert [graph.in_degree(v) for v in range(4)] == [60, 59, 60, 0]
    doubtful = ct.rule_network([f"(x1 | !x1) & {' & '.join(names[1:])}", *names[1:]])
    with pytest.warns(UserWarning, match="x1 has too many inputs"):
        graph = doubtful.interaction_graph()
    assert [(u, v) for u, v, unsettled in graph.edges(data="unsettled") if unsettled] == [(0, 0)]


@given(graphs(), st.sampled_from([2, 3, 255, 256, 65_535]), st.data())
def test_a_sum_network_is_its_matrix(graph, k, data):
    net = ct.sum_network(graph, k)
    x = data.draw(starts(net))
    matrix = (nx.to_numpy_array(graph).T + np.eye(net.n)) > 0
    assert net.step(x).tolist() == net.step([x] * 600)[-1].tolist() == (matrix @ np.array(x) % k).tolist()


@given(trees(), st.data())
def test_a_tree_given_as_a_graph_runs_the_same(tree, data):
    x = data.draw(starts(tree))
    assert np.array_equal(ct.sum_network(graph_of(tree), tree.k).run(x, 4), tree.run(x, 4))


@given(small_networks(), st.data())
def test_sequential_updates_block_after_block(net, data):
    order, cut = data.draw(st.permutations(range(net.n))), data.draw(st.integers(1, net.n))
    blocks = [order[i : i + cut] for i in range(0, net.n, cut)]
    start = data.draw(starts(net))
    x = np.array(start)
    for block in blocks:
        x[block] = net.step(x)[block]
    assert ct.sequential(net, blocks).step(start).tolist() == x.tolist()


@pytest.mark.parametrize(
    ("blocks", "message"),
    [([[0, 1]], "2 has none"), ([[0, 1], [1, 2]], "twice"), ([0, 1, 2], "lists of"), ([[0, 1, 3]], "0 to 2")],
)
def test_blocks_must_be_a_partition(blocks, message):
    with pytest.raises(ValueError, match=message):
        ct.sequential(ct.clique_tree(3), blocks)


@given(small_networks())
def test_a_network_that_has_run_can_be_pickled(net):
    after = net.step(all_configurations(net))
    copy = pickle.loads(pickle.dumps(net))
    assert copy == net
    assert np.array_equal(copy.step(all_configurations(net)), after)

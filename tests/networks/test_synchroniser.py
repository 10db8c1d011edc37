import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import ctwidgets as ct
from tests.oracles import ball_sums, orbit, starts, trees


@given(trees(), st.data())
def test_it_is_the_ball_sum_plus_the_step(tree, data):
    x = data.draw(starts(tree))
    expected = (ball_sums(tree, x, 9) + np.arange(10)[:, None]) % tree.k
    assert np.array_equal(ct.synchroniser(tree).run(x, 9), expected)


@given(trees(), st.integers(0, 5), st.data())
def test_any_order_and_size(tree, followers, data):
    order = data.draw(st.permutations(range(tree.k)))
    net = ct.synchroniser(tree, order=order, followers=followers)
    x = data.draw(starts(net))
    transient, cycle = orbit(net, x)
    first = order.index(cycle[0][0])
    assert cycle == [(value,) * (tree.n + followers) for value in order[first:] + order[:first]]
    assert ct.convergence_time(net, x) == transient
    assert transient <= tree.diameter + (followers > 0 and tree.diameter < 2)


def test_followers_read_the_centre_and_nothing_reads_them():
    net = ct.synchroniser(ct.clique_tree(9), followers=2)
    graph = net.interaction_graph()
    assert [(list(graph.pred[v]), list(graph.succ[v])) for v in (9, 10)] == [([4], [])] * 2
    assert net.names[-2:] == ("x10", "x11")


@pytest.mark.parametrize("order", [[0, 1], [0, 1, 1], [1, 2, 3], [0, 1, 2.5], "012"])
def test_an_order_is_a_permutation(order):
    with pytest.raises(ValueError, match="each value from 0 to 2 once"):
        ct.synchroniser(ct.clique_tree(4, 3), order=order)

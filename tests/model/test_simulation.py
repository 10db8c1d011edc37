import numpy as np
import pytest
import traitlets
from hypothesis import given
from hypothesis import strategies as st

import ctwidgets as ct
from ctwidgets.model import state
from tests.oracles import SHAPES, ball_sums, orbit


@pytest.fixture
def runs(monkeypatch):
    """The networks that have been simulated."""
    seen, simulate = [], state.simulate
    monkeypatch.setattr(state, "simulate", lambda net, *rest: seen.append(net) or simulate(net, *rest))
    return seen


def test_it_opens_on_the_papers_first_run():
    sim = ct.Simulation()
    assert (sim.n, sim.k, sim.t, sim.convergence_time) == (289, 2, 0, 144)
    assert np.array_equal(sim.history, ball_sums(sim.network, sim.initial, len(sim.history) - 1))


def test_each_change_recomputes_once(runs):
    sim = ct.Simulation(n=11)
    sim.k = 5
    sim.update(n=10, k=3, shape="star")
    with sim.hold_trait_notifications():
        sim.n = 9  # no size for k = 3, but fine with the k that follows
        sim.k = 4
    sim.update(t=1, selected=2, palette="viridis", k=4)
    assert [(net.n, net.k) for net in runs] == [(11, 2), (11, 5), (10, 3), (9, 4)]


def test_observers_never_see_half_an_update():
    sim, seen = ct.Simulation(n=11), []
    sim.observe(
        lambda change: seen.append((sim.n, sim.network.n, sim.history.shape[1])), ["n", "k", "history"]
    )
    sim.k = 3
    assert seen == [(10, 10, 10)] * 3


def test_traitlets_link_works_both_ways():
    one, other = ct.Simulation(n=13), ct.Simulation(n=25)
    traitlets.link((one, "k"), (other, "k"))
    other.k = 3
    assert (one.network.k, one.n, other.n) == (3, 13, 25)


def test_a_forced_n_is_explained_and_undone():
    sim = ct.Simulation(n=289)
    sim.k = 5
    assert sim.n == 291
    assert "291 instead of 289" in sim.state.notices()[0]
    sim.m = 7
    sim.update(k=2, m=1)
    assert (sim.n, sim.state.notices()) == (289, [])


@given(st.integers(1, 80), st.integers(2, 16), st.integers(1, 3), st.sampled_from(SHAPES))
def test_synchronisation_takes_any_n_and_shows_a_whole_cycle(n, k, m, shape):
    sim = ct.Simulation(n, k, m, shape, "synchronization")
    transient, cycle = orbit(sim.network, sim.initial)
    assert (sim.n, sim.problem, sim.convergence_time, len(cycle)) == (n, "synchronisation", transient, k)
    assert len(sim.history) > transient + k
    assert np.array_equal(sim.history, sim.network.run(sim.initial, len(sim.history) - 1))


@pytest.mark.parametrize("start", [{}, {"start": "single"}, {"start": "equal"}, {"initial": "1011001"}])
def test_shape_and_problem_keep_the_start(start):
    sim = ct.Simulation(n=7, seed=4, **start)
    before = sim.initial
    sim.shape = "random"
    sim.problem = "synchronisation"
    assert np.array_equal(sim.initial, before)


def test_a_typed_start_outlives_changes_that_it_does_not_fit():
    sim = ct.Simulation(n=7, k=3, initial=[2, 0, 1, 1, 0, 0, 2])
    sim.k = 2
    assert "needs k > 2" in sim.state.notices()[0]
    sim.update(k=3, n=4)
    assert sim.initial.tolist() == [2, 0, 1, 1]
    sim.n = 10
    assert sim.initial.tolist() == [2, 0, 1, 1, 0, 0, 2, 0, 0, 0]


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("n", 12, "11 and 13"),
        ("n", 5003, "1 to 5,001"),
        ("k", 17, "2 to 16"),
        ("m", 2501, "at most 2,500"),
        ("shape", ["star"], "chain, caterpillar"),
        ("problem", "sorting", "parity, synchronisation or density"),
        ("initial", "101", "11, not 3"),
        ("initial", "1011x", "no state"),
        ("initial", [256] * 11, "x1 must be"),
        ("t", 99, "t must be"),
        ("selected", 11, "0 to 10"),
        ("speed", float("nan"), "speed must be"),
        ("loop", "yes", "True or False"),
        ("history", [], "cannot be set"),
    ],
)
def test_an_error_changes_nothing(name, value, message):
    sim = ct.Simulation(n=11, t=2)
    history = sim.history
    with pytest.raises(ValueError, match=message):
        sim.update(**{"seed": 5, name: value})
    assert (sim.n, sim.seed, sim.t) == (11, 0, 2)
    assert sim.history is history


def test_a_new_run_rewinds_and_drops_a_selection_that_is_gone():
    sim = ct.Simulation(n=11, t=3, selected=9)
    sim.seed = 1
    assert (sim.t, sim.selected) == (0, 9)
    sim.n = 5
    assert sim.selected is None


def test_the_history_is_read_only():
    with pytest.raises(ValueError, match="read-only"):
        ct.Simulation(n=3).initial[0] = 1

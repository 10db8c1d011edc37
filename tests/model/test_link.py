import numpy as np
from hypothesis import given
from hypothesis import strategies as st

import ctwidgets as ct
from ctwidgets.model.link import from_query


def test_every_key():
    sim = from_query("n=50&k=3&m=2&shape=random&problem=synchronization&seed=9&t=4&speed=60&token=secret")
    expected = ct.Simulation(50, 3, 2, "random", "synchronisation", 9)
    assert np.array_equal(sim.history, expected.history)
    assert (sim.t, sim.speed, sim._remark) == (4, 60, "")


def test_a_bad_value_is_named_and_the_rest_is_kept():
    sim = from_query("n=12&k=banana&shape=star&token=secret")
    assert (sim.n, sim.k, sim.shape) == (11, 2, "star")
    assert "banana" in sim._remark
    assert "secret" not in sim._remark


KEYS = st.sampled_from(["n", "k", "m", "shape", "problem", "seed", "t", "speed"])


@given(st.lists(st.tuples(KEYS, st.text(max_size=6) | st.integers(-5, 300).map(str))))
def test_any_query_opens(pairs):
    sim = from_query("&".join(f"{key}={value}" for key, value in pairs))
    assert sim.history.shape[1] == sim.n

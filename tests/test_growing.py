"""A toy kind of network, a toy problem and a toy format, each listed and nothing more."""

import re
from functools import cached_property

import numpy as np
import pytest

import ctwidgets as ct
from ctwidgets.analysis.methods import judge
from ctwidgets.analysis.problem import Problem, Words
from ctwidgets.analysis.problems import PROBLEMS
from ctwidgets.cli import main
from ctwidgets.drawing.diagram import diagram
from ctwidgets.formats import FORMATS
from ctwidgets.formats.format import Fit, Format, Reading
from ctwidgets.model.link import from_query, to_query
from ctwidgets.networks.kinds import KINDS
from ctwidgets.networks.sketch import Sketch


class Rumour(ct.AutomataNetwork):
    """Each automaton on a ring takes the larger of its own value and that of the one before it."""

    kind = "rumour"

    def step_columns(self, x):
        return np.maximum(x, np.roll(x, 1, axis=0))

    def arcs(self):
        return np.array([(u % self.n, v) for v in range(self.n) for u in (v - 1, v)])

    def step_cost(self, batch=1):
        return 3_000 + batch * self.n

    def to_data(self):
        return {"n": self.n, "k": self.k}

    @classmethod
    def from_data(cls, data):
        return cls(data["n"], data["k"])

    @cached_property
    def identity(self):
        return self.n, self.k

    def with_alphabet(self, k):
        return Rumour(self.n, k)

    def function_texts(self):
        return [f"{self.names[v - 1]} | {name}" for v, name in enumerate(self.names)]

    def sketch(self):
        return Sketch(positions=np.exp(2j * np.pi * np.arange(self.n) / self.n), arcs=self.arcs())


class Largest(Problem):
    name = "largest"
    label = "Largest"

    def words(self, k):
        return Words(
            "Can they find the largest value?", "find the largest", "finds the largest", "ends on it"
        )

    def right_values(self, starts, k):
        return starts.max(axis=0)


RING = Format(
    "ring",
    (".ring",),
    recognise=lambda source: Fit.CERTAIN if source.text.startswith("ring of") else Fit.NO,
    read=lambda source: Reading(Rumour(*map(int, re.findall(r"\d+", source.text))), "a ring"),
    write=lambda net: f"ring of {net.n} over {net.k}".encode(),
)


@pytest.fixture
def sim():
    KINDS.append(Rumour)
    PROBLEMS.append(Largest())
    FORMATS.insert(0, RING)
    yield ct.Simulation(network=Rumour(5, 3), problem="largest", initial="01020")
    KINDS.remove(Rumour)
    PROBLEMS.pop()
    FORMATS.remove(RING)


def verdict_on(sim):
    status = ct.Status(sim)
    status.background.wait()
    return status.verdict["text"]


def test_it_steps(sim):
    assert (sim.history[1].tolist(), sim.convergence_time) == ([0, 1, 1, 2, 2], 4)
    sim.update(k=4, schedule="sequential")
    assert sim.network == ct.sequential(Rumour(5, 4))


def test_it_is_drawn_in_its_own_layout(sim, tmp_path):
    radii = np.abs(diagram(sim.network).positions - diagram(sim.network).positions.mean())
    assert np.allclose(radii, radii[0])
    lab = ct.Lab(sim)
    assert lab.still_picture().startswith(b"\x89PNG")
    assert ("largest", "Largest") in ct.Controls(sim).fields[0]["options"]
    sim.save(tmp_path / "graph.svg")
    assert (tmp_path / "graph.svg").read_text().count("<circle") == 5
    lab.close()


def test_it_gets_a_verdict_and_by_no_method_that_the_problem_did_not_allow(sim):
    assert verdict_on(sim).startswith("Yes: it finds the largest. Each of the 243 starts ends")
    sim.network = ct.clique_tree(5)
    assert re.match("No, it does not find the largest.*does decide parity", verdict_on(sim))
    assert judge(Largest(), sim.network).method == "enumeration"
    sim.n = 1_001
    assert verdict_on(sim).startswith("No exact verdict")


def test_it_survives_a_save_and_a_link(sim, tmp_path, capsys):
    sim.save(tmp_path / "toy.json")
    for other in (ct.read_experiment(tmp_path / "toy.json"), from_query(to_query(sim.state)).simulation):
        assert (other.network, other.problem) == (Rumour(5, 3), "largest")
        assert np.array_equal(other.history, sim.history)
    for ending in (".ring", ".graphml"):
        sim.save(tmp_path / f"toy{ending}")
        assert ct.read_network(tmp_path / f"toy{ending}") == Rumour(5, 3)
    ct.write_network(Rumour(3, 2), tmp_path / "toy.bnet")
    assert ct.read_network(tmp_path / "toy.bnet").step([1, 0, 0]).tolist() == [1, 1, 0]
    assert main(["check", str(tmp_path / "toy.ring")]) == 0
    assert "Finds the largest? Yes" in capsys.readouterr().out


def test_a_kind_that_is_not_listed_is_refused_by_name(tmp_path):
    with pytest.raises(ValueError, match="A Rumour cannot be saved"):
        ct.Simulation(network=Rumour(5, 3)).save(tmp_path / "toy.json")

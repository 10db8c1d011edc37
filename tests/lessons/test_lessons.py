"""nbval shows that the notebooks give their saved outputs. These tests read those outputs."""

import re
import runpy

import nbformat
import networkx as nx
import pytest

from ctwidgets.cli.notebooks import notebooks_folder
from ctwidgets.lessons import check
from ctwidgets.lessons.marking import EXERCISES

BUILD = runpy.run_path(str(notebooks_folder() / "lessons" / "source" / "build.py"))


@pytest.mark.parametrize("number", "12345")
@pytest.mark.parametrize(("version", "sign"), [("student", "○"), ("solution", "✔")])
def test_solutions_pass_every_check_and_the_student_version_none(number, version, sign):
    (source,) = BUILD["HERE"].glob(f"{number}-*.md")
    saved = nbformat.read(BUILD["FOLDERS"][version] / f"{source.stem}.ipynb", 4)
    fresh = BUILD["notebook"](source, version)
    assert [cell.source for cell in saved.cells] == [cell.source for cell in fresh.cells], "run build.py"
    outputs = [output.data for cell in saved.cells for output in cell.get("outputs", ())]
    marks = [
        found.groups() for data in outputs if (found := re.match(r"([○✔✘]) (\d\.\w)", data["text/plain"]))
    ]
    assert marks == [(sign, name) for name in EXERCISES if name.startswith(number)]
    assert sum(name[-1].isdigit() for _, name in marks) >= 4
    assert any("image/png" in data for data in outputs)


@pytest.mark.parametrize(
    ("name", "answer", "hint"),
    [
        ("1.a", "111", "it is [1, 1, 0]"),
        ("1.1", lambda x: x, "from [0, 0, 0]"),
        ("1.2", [("b", "a")], "next value of b from [0, 0, 0] and [1, 0, 0]"),
        ("1.3", lambda net, x: [x], "the run repeats"),
        ("1.4", ["x3", "x1", "x2"], "length 3"),
        ("1.5", ["x1"] * 3, "from [0, 1, 1]"),
        ("2.1", lambda graph, x: [sum(x[u] for u in graph[v]) % 2 for v in graph], "count itself"),
        ("2.3", lambda graph, x, v, r: sum(x) % 2, "r = 0"),
        ("2.4", [1] * 11, "x1 does not have the count 1"),
        ("2.5", [1] + [0] * 10, "step 2"),
        ("3.1", ["x1 + x2 + x3"] * 4, "from 1000"),
        ("3.2", [6, 11], "n = 1"),
        ("3.3", ["x1 + x2 + x3 + x4 + 1"] * 4, "count down"),
        ("3.4", "2 - x1", "disagree"),
        ("4.1", lambda n, k, m: n, "there are 9"),
        ("4.2", 9, "smaller m"),
        ("4.3", [0] * 10, "20 neighbours"),
        ("4.4", [1] * 9, "uniform"),
        ("5.1", [[0] * 7, [1] * 7], "[1, 1, 1, 1, 1, 1, 1] does not rest"),
        ("2.3", lambda graph, x, v, r: x[v] + 2, "% 2"),
        ("1.3", lambda net, x: net.step(x) in [x], ".tolist()"),
        ("5.2", lambda x, old, new: sum(x) % 3, "keeps the sum"),
        ("5.3", lambda y: y, "came from"),
        ("5.4", nx.complete_graph(7), "is a clique tree"),
        ("5.5", [1] * 7, "does end"),
    ],
)
def test_a_wrong_answer_gets_a_hint(name, answer, hint):
    feedback = check(name, answer)
    assert not feedback
    assert hint in str(feedback)


@pytest.mark.parametrize("name", EXERCISES)
def test_nonsense_never_passes_or_raises(name):
    for answer in (
        None,
        "?",
        -7.5,
        [],
        [[None]],
        {},
        object(),
        lambda *_: 1 / 0,
        lambda *_: None,
        lambda *_: "x",
    ):
        assert not check(name, answer)


@pytest.mark.parametrize(("name", "guess"), [("1.a", 110), ("2.a", "0 0 0"), ("1.b", "2"), ("5.a", "No")])
def test_a_right_prediction_in_another_form(name, guess):
    assert check(name, guess)

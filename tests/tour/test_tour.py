"""The tour's data, against networkx and brute force."""

import json
from itertools import product

import networkx as nx
import pytest

from ctwidgets.apps.page import Page
from ctwidgets.views.tour.stops import tour_data

TOUR = tour_data()


def step(graph, x, k=2):
    return tuple((x[v] + sum(x[u] for u in graph[v])) % k for v in graph)


def ends_rightly(graph, x, k=2):
    right = (sum(x) % k,) * len(x)
    for _ in range(2 * len(x)):
        x = step(graph, x, k)
    return x == right == step(graph, x, k)


def graph_of(n, edges):
    graph = nx.empty_graph(n)
    graph.add_edges_from(edges)
    return graph


def boards_of(title):
    (stop,) = (stop for stop in TOUR["stops"] if stop["title"].startswith(title))
    return [(board, graph_of(len(board["start"]), board["edges"])) for board in stop["boards"]]


def test_it_is_plain_data_and_every_task_can_be_shown():
    assert json.loads(json.dumps(TOUR)) == TOUR
    for stop in TOUR["stops"]:
        if "quiz" in stop:
            assert sum(choice["right"] for choice in stop["quiz"]) == 1, stop["title"]
        elif stop["activity"] == "flip":
            assert all("show" in board for board in stop["boards"])


def test_every_drawing_is_judged_as_brute_force_does():
    drawings = TOUR["drawings"]
    for number, failure in enumerate(drawings["failures"]):
        graph = graph_of(5, [pair for i, pair in enumerate(drawings["pairs"]) if number >> i & 1])
        if failure is None:
            assert all(ends_rightly(graph, x) for x in product((0, 1), repeat=5))
            assert str(number) in drawings["working"]
        else:
            assert not ends_rightly(graph, tuple(drawings["reasons"][failure]["start"]))
    assert len(drawings["working"]) == 15 + 1  # the bow ties, and the complete graph


def test_a_working_drawing_opens_in_the_explorer_as_the_same_graph():
    drawings = TOUR["drawings"]
    for number, seed in drawings["working"].items():
        drawn = [pair for i, pair in enumerate(drawings["pairs"]) if int(number) >> i & 1]
        page = Page("explorer", seed["query"])
        arcs = page.body.simulation.network.interaction_graph().edges
        assert {frozenset(seed["numbers"][v] for v in pair) for pair in drawn} == {
            frozenset(a) for a in arcs if a[0] != a[1]
        }
        page.close()


def test_the_starts_that_are_shown_to_fail_do_fail():
    for board, graph in boards_of("Does it always work"):
        assert ends_rightly(graph, tuple(board["start"]))
        assert not ends_rightly(graph, tuple(board["show"]["start"]))
    assert [ends_rightly(graph, tuple(board["start"]), 3) for board, graph in boards_of("Three values")] == [
        False,
        True,
    ]


def test_the_words_on_counting_fit_their_picture():
    (triangles, graph), _ = boards_of("Why triangles work")
    x, seen = tuple(triangles["start"]), []
    for _ in range(4):
        x = step(graph, x)
        seen.append("".join(TOUR["names"][u] for u in sorted([4, *graph[4]]) if x[u]))
    assert (triangles["selected"], seen) == (4, ["C", "CDE", "CDEFG", "CDEFG"])


@pytest.mark.parametrize(
    ("query", "stop", "says"),
    [
        ("", 1, ""),
        ("stop=4&present=1", 4, ""),
        ("stop=99", len(TOUR["stops"]), "'99'"),
        ("stop=x", 1, "'x'"),
        ("n=5", 1, "'n'"),
    ],
)
def test_a_link_picks_the_stop(query, stop, says):
    (view,) = Page("tour", query).body.children
    assert (view.stop, bool(view.remark)) == (stop, bool(says))
    assert says in view.remark


def test_no_sentence_shows_a_template_in_place_of_its_number():
    sentences = [
        sentence
        for stop in TOUR["stops"]
        for sentence in [
            stop["title"],
            stop["task"],
            *stop["text"],
            *(c["reply"] for c in stop.get("quiz", [])),
        ]
    ]
    assert [each for each in sentences if "{" in each] == []
    assert "chain of 144 triangles" in " ".join(sentences)

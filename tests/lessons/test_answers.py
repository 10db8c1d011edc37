"""For each exercise, right answers in several forms, and wrong answers with the hints that they get."""

from itertools import product

import networkx as nx
import numpy as np
import pytest

import ctwidgets as ct
from ctwidgets.lessons import check
from ctwidgets.lessons.marking import EXERCISES

SUM = "x1+x2+x3+x4"
ARCS = [("b", "a"), ("a", "b"), ("c", "b"), ("c", "c")]
COUNTS = [5, 3, 3, 1, 1, 1, 1, 3, 3, 1, 1]
STARTS = list(product([0, 1], repeat=7))
EXCEPTION = nx.Graph([(0, 2), (0, 5), (1, 2), (1, 4), (2, 3), (2, 5), (3, 6), (4, 5), (5, 6)])
EXAMPLE = ct.rule_network(["!x2 | x3", "x1", "x2"])
FIGURE_2 = nx.Graph(ct.CliqueTree([0, 1, 2, 0, 8]).interaction_graph())


def example_in_place(x):
    x[0] = int(not x[1] or x[2])
    x[1] = x[0]
    x[2] = x[1]
    return x


def visit(net, x):
    """The run up to its first repeat, and that repeat."""
    seen = []
    while x not in seen:
        seen.append(x)
        x = net.step(x).tolist()
    return seen, x


def cycle(net, x):
    seen, again = visit(net, x)
    return seen[seen.index(again) :]


def step(graph, x):
    return [(x[v] + sum(x[u] for u in graph[v])) % 2 for v in graph]


def step_in_place(graph, x):
    for v in graph:
        x[v] = (x[v] + sum(x[u] for u in graph[v])) % 2
    return x


def step_that_empties_the_graph(graph, x):
    y = step(graph, x)
    graph.clear()
    return y


def ball(graph, x, v, r):
    return sum(x[u] for u in nx.ego_graph(graph, v, r)) % 2


def ball_that_prunes_the_graph(graph, x, v, r):
    graph.remove_nodes_from(set(graph) - set(nx.ego_graph(graph, v, r)))
    return sum(x[u] for u in graph) % 2


def run(graph, x, v, r):
    for _ in range(r):
        x = step(graph, x)
    return x[v]


def move(y, order):
    for v in order:
        y[v] = sum(y) % 2
    return y


def last_row(net, x, t, seed):
    """Who holds the parity at step t."""
    return net.run(x, t, seed=seed)[-1] == sum(x) % 2


RIGHT = {
    "1.a": [
        110,
        "1 1 0",
        (True, True, False),
        np.array([1, 1, 0]),
        {"x1": 1, "X3": 0, "x2": 1},
        "x1=1, x2=1, x3=0",
    ],
    "1.1": [
        EXAMPLE.step,
        lambda x: (not x[1] or x[2], x[0], x[1]),
        lambda x: iter(EXAMPLE.step(x)),
        lambda x: "".join(map(str, EXAMPLE.step(x))),
    ],
    "1.2": [
        set(ARCS),
        nx.DiGraph(ARCS).edges,
        nx.DiGraph(ARCS).edges(data=True),
        nx.DiGraph(ARCS),
        np.array(ARCS),
        iter(ARCS),
        ["ba", "AB", "c->b", "c to c"],
        "a <-> b, b <- c, c → c",
        {"a": ["b"], "b": "a", "c": {"b", "c"}},
        [(0, 1), (1, 0), (2, 1), (2, 2)],
    ],
    "1.b": ["2", "two", "Two attractors.", 2.0, np.int64(2)],
    "1.3": [
        cycle,
        lambda net, x: np.roll(cycle(net, x), 1, axis=0),
        lambda net, x: map(tuple, cycle(net, x)),
    ],
    "1.4": [
        ["x1 = !x3", "x2 = x1", "x3 = x2"],
        {"x3 = x2", "X1 = not X3", "x2 = x1"},
        "a <- !c\nb <- a  # copies\n\nc <- b",
        "targets, factors\na, !c\nb, a\nc, b",
        "!x3, x1, x2",
        ct.rule_network(["!x3", "x1", "x2"]),
        [lambda x: 1 - x[2], lambda x1, x2, x3: x1, "x2"],
    ],
    "1.5": [
        ["x1+x2+x3 > 1"] * 3,
        ["2 <= sum(x1, x2, x3)"] * 3,
        ["int(sum([x1, x2, x3]) > 1.5)"] * 3,
        "x1 = x2 = x3 = maj(X1, X2, X3)",
        dict.fromkeys("abc", "a + b + c ≥ 2").items(),
        [lambda x: sum(x) >= 2] * 3,
    ],
    "2.a": ["0 0 0", "000", 0, "all zeros", np.zeros(3)],
    "2.1": [
        step,
        step_that_empties_the_graph,
        lambda graph, x: dict(enumerate(step(graph, x))),
        lambda graph, x: (nx.to_numpy_array(graph) @ x + x) % 2,
    ],
    "2.2": [(0, 0, 0, 0, 1), "0 0 0 0 1", np.array([0, 0, 0, 1, 1]), ["x1", "x1", "x1", "x1", "X2"]],
    "2.b": [5, "five", "5 automata", "five 1s"],
    "2.3": [ball, ball_that_prunes_the_graph, lambda *arguments: ball(*arguments) == 1],
    "2.4": [
        "5 3 3 1 1 1 1 3 3 1 1",
        np.array(COUNTS),
        map(str, COUNTS),
        dict(enumerate(COUNTS)).values(),
        {f"x{i + 1}": count for i, count in enumerate(COUNTS)},
    ],
    "2.5": ["00000000001", np.eye(11)[10], [False] * 10 + [True]],
    "3.a": ["000", "all 0s", (0, 0, 0)],
    "3.1": [
        [f"({SUM}) % 3"] * 4,
        [f"{SUM} mod 3"] * 4,
        [f"{SUM} (mod 3)".upper()] * 4,
        ["sum(x1, x2, x3, x4)"] * 4,
        "\n".join(f"x{v} = {SUM}" for v in "4321"),
        (f"f{v}(x) = x₁ + x_2 + x3 + x4" for v in "1234"),
        np.array([SUM] * 4),
        [lambda x: sum(x) % 3] * 4,
    ],
    "3.2": [
        np.arange(1, 31, 5),
        range(26, 0, -5),
        (n for n in range(31) if n % 5 == 1),
        {1, 6, 11, 16, 21, 26},
        "1, 6, 11, 16, 21 and 26",
    ],
    "3.b": [1111, "1, 1, 1, 1", "all ones"],
    "3.3": [[f"{SUM} + 2"] * 4, [f"({SUM} - 1) % 3"] * 4, ["x1 - 1"] * 4],
    "3.4": [
        "x5 = x1 + 1",
        "X2+1",
        "(x1 + 1) % 3",
        "x5(t+1) = x3 - 2 mod 3",
        {"x5": "x1 + 1"},
        ["x1 + 1"],
        lambda x: (x[0] + 1) % 3,
    ],
    "4.a": ["36 steps", "thirty-six", 36.0, "at most 36 steps"],
    "4.1": [
        lambda n, k, m: n + (n - 1) * (m * k + 1),
        lambda n, k, m: n + (n - 1) / (m * k) * (m * k + 1) * m * k,
        lambda n, k, m: ct.clique_tree(n, k, m).interaction_graph().number_of_edges(),
    ],
    "4.2": ["8", "m = 8", "eight", np.int8(8)],
    "4.b": ["two", "2 steps", 2],
    "4.3": [[0, *range(9)], "0,0,1,2,3,4,5,6,7,8", (max(c - 1, 0) for c in range(10))],
    "4.4": [110000000, "0 0 0 0 0 0 0 1 1", np.array([0, 0] + [1] * 7)],
    "5.a": [False, "No", np.False_, "no, it fails", ct.decides_parity(ct.sum_network(nx.path_graph(2)))],
    "5.1": [
        np.zeros((1, 7), int),
        (x for x in STARTS if not any(x)),
        {STARTS[0]},
        ["0000000"],
        "[[0,0,0,0,0,0,0]]",
        [0] * 7,
    ],
    "5.2": [
        lambda x, old, new: (sum(x) - old + new) % 3,
        lambda x, old, new: (np.sum(x) + 2 * old + new) % 3,
        lambda x, old, new: x.append(new - old) or sum(x) % 3,
    ],
    "5.b": [101, "1,0,1", (1, 0, 1)],
    "5.3": [
        lambda y: move(y, (2, 1, 0)),
        lambda y: tuple(move(y, (2, 1, 0))),
        lambda y: move(np.array(y), (2, 1, 0)),
    ],
    "5.4": [
        EXCEPTION,
        EXCEPTION.edges,
        EXCEPTION.to_directed(),
        nx.to_numpy_array(EXCEPTION),
        nx.to_dict_of_lists(EXCEPTION),
        [EXCEPTION],
    ],
    "5.5": [1110000, "0000111", np.array([0, 0, 0, 1, 1, 1, 1])],
    "5.c": [0, "0", np.int64(0)],
    "5.6": ["001001001", [1, 0, 0] * 3, np.array([1, 1, 0] * 3)],
    "5.7": [254, "234", np.int64(238)],
    "6.a": [[1, 1, 1], 111, "all ones"],
    "6.1": [
        lambda *run: last_row(*run).all(),
        lambda *run: all(last_row(*run)),
        lambda *run: int(last_row(*run).min()),
    ],
    "6.2": [18, "step 20", np.int64(23)],
    "6.b": [[1, 0, 0], "100", (True, False, False)],
    "6.c": [False, "no", np.False_],
    "6.d": [[1, 0, 1, 0, 1], 10101, "1 0 1 0 1"],
    "6.3": [[0.5, 0.1, 0.02], (1 / 2, 1 / 10, 1 / 50), np.array([0.5, 0.1, 0.02])],
    "6.e": [0, "zero", 0.0],
    "6.4": [[555, 1031, 1076, 1238], {1238, 555, 1076, 1031}, "555, 1031, 1076 and 1238"],
    "6.f": [False, "No", 0],
    "6.5": [[3, 3, 3, 2], "3 3 3 2", np.array([3, 3, 3, 2])],
}

WRONG = {
    "1.a": [("111", "new value of x2"), ([1, 1], "3, not 2"), ({0, 1}, "no order")],
    "1.1": [
        (example_in_place, "in place"),
        (lambda x: x, "unchanged"),
        (lambda x: [~x[1] | x[2], x[0], x[1]], "~0"),
        (lambda x: [not x[1] or x[2], x[0], x[2]], "rule of x3"),
        ([1, 1, 0], "function itself"),
    ],
    "1.2": [
        ([("b", "a")], "next value of b from [0, 0, 0] and [1, 0, 0]"),
        ([(v, u) for u, v in ARCS], "backwards"),
        ([*ARCS, ("c", "a")], "Simplify"),
        ([*ARCS, ("a", "a")], "does not read"),
        (ARCS[:3], "to itself"),
        (nx.Graph(ARCS), "direction"),
    ],
    "1.b": [
        (True, "whole number"),
        ("not two", "whole number"),
        ("2 or 3", "whole number"),
        (2.5, "whole number"),
        ("three", "it is 2"),
    ],
    "1.3": [
        (lambda net, x: sorted(cycle(net, x)), "order"),
        (lambda net, x: cycle(net, x)[::-1], "order"),
        (lambda net, x: visit(net, x)[0], "before the loop"),
        (lambda net, x: cycle(net, x) + cycle(net, x)[:1], "once"),
        (lambda net, x: cycle(net, x)[:1], "missing"),
        (lambda net, x: net.step(x) in [x], ".tolist()"),
    ],
    "1.4": [
        (["x3", "x1", "x2"], "Turn one value over"),
        ("x1 = !x2; x2 = x1", "not 2"),
        (["x1 = !x3", "x1 = x1", "x3 = x2"], "two functions"),
        ({"!x3", "x1", "x2"}, "no order"),
    ],
    "1.5": [
        (["x1"] * 3, "does not depend on x2"),
        (["x1+x2+x3 > 2"] * 3, "two are enough"),
        (["x1+x2+x3 >= 1"] * 3, "takes two"),
        (["x1+x2+x3"] * 3, "odd or even"),
        (["x1+x2+x3 == 2"] * 3, "exactly two"),
    ],
    "2.a": [("110", "own value"), ([0, 1, 1], "at once"), (False, "list of 3")],
    "2.1": [
        (lambda graph, x: [sum(x[u] for u in graph[v]) % 2 for v in graph], "count itself"),
        (step_in_place, "in place"),
        (lambda graph, x: [x[v] + sum(x[u] for u in graph[v]) for v in graph], "% 2"),
        (
            lambda graph, x: [sum(x[:3]) % 2] * 2 + [sum(x) % 2] + [sum(x[2:]) % 2] * (len(x) - 3),
            "but not here",
        ),
        (lambda graph, x: ct.clique_tree(5).step(x), "a line of 4"),
    ],
    "2.2": [
        ([0] * 5, "second host"),
        ([0, 0, 1], "7 automata"),
        ([1, 1, 1, 1, 2], "counts from 0"),
        ([0, 5, 0, 0, 0], "0 to 2"),
    ],
    "2.b": [(3, "one step"), ("-5", "it is 5"), ("five or six", "whole number")],
    "2.3": [
        (lambda graph, x, v, r: sum(x) % 2, "whole start"),
        (lambda graph, x, v, r: x[v] + 2, "% 2"),
        (lambda graph, x, v, r: ball(FIGURE_2, x, v % 11, r), "but not here"),
        (lambda graph, x, v, r: ball(graph, x, v, r + 1), "too large"),
        (lambda graph, x, v, r: ball(graph, x, v, r) ^ x[v], "v itself"),
        (run, "runs the network"),
    ],
    "2.4": [
        ([1] * 11, "remainders"),
        ([4, 2, 2, 1, 1, 1, 1, 2, 2, 1, 1], "x1"),
        ([7, *COUNTS[1:]], "too high"),
        ([True if count == 1 else count for count in COUNTS], "11 counts"),
        (COUNTS[:-1], "not 10"),
    ],
    "2.5": [
        ([1] + [0] * 10, "near the middle"),
        ([1] * 11, "agree already"),
        (1, "11, not 1"),
        ([2] * 11, "0 to 1"),
    ],
    "3.a": [("111", "one step"), ([3, 3, 3], "remainder"), ("00", "3, not 2")],
    "3.1": [
        (["x1 + x2 + x3"] * 4, "does not depend on x4"),
        ([f"({SUM}) % 2"] * 4, "modulo 2"),
        ([f"({SUM}) % 4"] * 4, "modulo 4"),
        ([f"{SUM} + 1"] * 4, "constant"),
        ([sum] * 4, "% 3"),
        (SUM, "not 1"),
    ],
    "3.2": [
        ([6, 11, 16, 21, 26], "How small"),
        ([1, 6], "missing"),
        (range(5, 31, 5), "n = 5"),
        ([True, 6, 11, 16, 21, 26], "list of sizes"),
        (range(1, 32, 5), "31"),
    ],
    "3.b": [("0000", "one step"), ("2222", "Add the 1"), (1, "4, not 1")],
    "3.3": [
        ([f"{SUM} + 1"] * 4, "count down"),
        ([SUM] * 4, "comes to rest"),
        ([f"x{v} + 2" for v in "1234"], "alone"),
    ],
    "3.4": [
        ("x1", "one step late"),
        ("x5 = x5 + 1", "no member"),
        ("x1 - 1", "counts up"),
        ("x1 = x1 + 1", "rule for x1"),
        ("2 - x1", "[2, 1, 0]"),
        ("x5 == x1 + 1", "follower"),
    ],
    "4.a": [(72, "m = 2"), ("36.5 steps", "whole number"), ("six thirty", "whole number")],
    "4.1": [
        (lambda n, k, m: (n - 1) * (m * k + 1), "also has an arc to itself"),
        (lambda n, k, m: n + (n - 1) * (m * k + 1) / 2, "each way"),
        (lambda n, k, m: (n - 1) // (m * k) * (m * k + 1) ** 2, "only one arc to itself"),
        (lambda n, k, m: n * n, "too many"),
        (lambda n, k, m: n, "too few"),
    ],
    "4.2": [(9, "smaller m"), ("7", "groups of 14"), (6, "too slow"), (True, "whole number"), (0, "from 1")],
    "4.b": [(1, "only the centre"), (True, "whole number"), ("twenty-two", "not 22")],
    "4.3": [([0] * 10, "20 neighbours"), (range(0, 20, 2), "diameter is 10"), (range(9), "19 automata")],
    "4.4": [([1] * 9, "uniform"), ("100000000", "step 4"), ("11", "9, not 2")],
    "5.a": [
        (True, "it is False"),
        ("yes", "it is False"),
        ("no idea", "True or False"),
        (0.5, "True or False"),
    ],
    "5.1": [
        ([[0] * 7, [1] * 7], "[1, 1, 1, 1, 1, 1, 1] does not rest"),
        ([], "not complete"),
        (STARTS[1:], "go wrong"),
        (0, "list of starts"),
        ([0], "7, not 1"),
    ],
    "5.2": [
        (lambda x, old, new: sum(x) % 3, "fault changes it"),
        (lambda x, old, new: (sum(x) + old - new) % 3, "wrong way round"),
        (lambda x, old, new: sum(x) - old + new, "% 3"),
        (lambda x, old, new: (sum(x[:7]) - old + new) % 3, "should give"),
    ],
    "5.b": [("111", "all move at once"), ("010", "it is [1, 0, 1]"), ("1 0 1 1", "3, not 4")],
    "5.3": [
        (lambda y: y, "unchanged"),
        (lambda y: move(y, (0, 1, 2)), "forward"),
        (lambda y: move(y, (2, 1)), "x1 is not undone"),
    ],
    "5.4": [
        (nx.complete_graph(7), "is a clique tree"),
        (nx.cycle_graph(7), "works(graph)"),
        (nx.complete_graph(5), "5 nodes"),
        (nx.empty_graph(7), "pieces"),
        (nx.DiGraph(list(EXCEPTION.edges)), "one way"),
    ],
    "5.5": [([1] * 7, "does end"), ("1000000", "does end"), ("111000", "7, not 6")],
    "5.c": [(500, "stripes"), (1_000, "it is 0"), ("many", "number")],
    "5.6": [([1] * 9, "is right on"), ("100000000", "close vote"), ("0010010", "9, not 7")],
    "5.7": [(232, "another does better"), (0, "256 of 512"), (256, "from 0 to 255")],
    "6.a": [("000", "cannot tell"), ("010", "it is [1, 1, 1]"), ([1, 1], "3, not 2")],
    "6.1": [
        (lambda *run: last_row(*run).any(), "one is not enough"),
        (lambda *run: last_row(*run)[0], "only at the first"),
        (lambda *run: len(set(last_row(*run))) == 1, "parity of the start"),
        (lambda net, x, t, seed: last_row(net, x, t, 0).all(), "seed=seed"),
        (lambda net, x, t, seed: (net.run(x, t)[-1] == sum(x) % 2).all(), "seed=seed"),
        (lambda net, x, t, seed: last_row(net, x, t - 1, seed).all(), "last row"),
        (last_row, "True or False"),
    ],
    "6.2": [(0, "without noise"), (8, "later"), (40, "earlier"), (10**6, "sooner"), (0.75, "whole number")],
    "6.b": [("000", "x1 moves too"), ("111", "it is [1, 0, 0]"), (1, "3, not 1")],
    "6.c": [(True, "no harm"), ("yes", "sample"), (0.5, "True or False")],
    "6.d": [("01101", "waits"), ("11010", "it is [1, 0, 1, 0, 1]"), ("1010", "5, not 4")],
    "6.3": [
        ([0.02] * 3, "not finished"),
        ([0.5] * 3, "at step 200"),
        ([0.5, 0.1, 0.1], "vote less"),
        ([0.37, 0.86, 0.95], "each one of"),
        ({0.5, 0.1, 0.02}, "a list"),
    ],
    "6.e": [(2, "are clique trees"), (1, "it is 0"), ("some", "whole number")],
    "6.4": [
        ([555], "missing"),
        ([551, 555], "is a clique tree"),
        ([556, 1032], "from 0"),
        ([EXCEPTION], "numbers in the atlas"),
    ],
    "6.f": [(True, "counted twice"), ("yes", "it is False"), (3, "True or False")],
    "6.5": [
        ([3, 2, 2, 2], "diameters"),
        ([4, 4, 4, 3], "step 0"),
        ([3, 3, 2, 3], "graph 1076"),
        ([3], "each exception"),
    ],
}


@pytest.mark.parametrize("name", EXERCISES)
def test_right_answers_pass(name):
    assert len(RIGHT[name]) >= 3
    marks = [check(name, answer) for answer in RIGHT[name]]
    assert [(i, mark) for i, mark in enumerate(marks) if not mark] == []


@pytest.mark.parametrize("name", EXERCISES)
def test_wrong_answers_get_the_hint_for_their_mistake(name):
    assert len(WRONG[name]) >= 3
    marks = [(hint, check(name, answer)) for answer, hint in WRONG[name]]
    assert [(hint, mark) for hint, mark in marks if mark or hint not in mark.text] == []


@pytest.mark.parametrize("name", EXERCISES)
def test_nonsense_never_passes_or_raises(name):
    holds_itself = []
    holds_itself.append(holds_itself)
    data = [
        None,
        "?",
        "",
        -7.5,
        float("nan"),
        10**30,
        [],
        [[None]],
        [[1, 2], 3],
        {},
        {1: None},
        object(),
        list,
    ]
    functions = [lambda *_, result=result: result for result in [*data, "x"]]
    for answer in [*data, *functions, lambda *_: 1 / 0, holds_itself]:
        assert not check(name, answer)


@pytest.mark.parametrize("name", EXERCISES)
def test_a_blank_of_any_form_is_no_answer_yet(name):
    for blank in (..., "...", [...], [1, ..., ...], ["x1", "..."], [("...", "...")], {"x1": "..."}):
        assert check(name, blank).text.startswith(f"○ {name} has no answer yet.")


@pytest.mark.parametrize("seed", range(1, 21))
def test_answers_from_another_sample_pass(seed):
    def share(net, problem, t):
        return ct.success_rate(net, problem, sample=1000, at=t, seed=seed).share

    shaky = ct.noisy(ct.clique_tree(15), 0.001)
    assert check("6.2", next(t for t in range(7, 200) if share(shaky, "parity", t) < 0.75))
    traffic, vote = ct.cellular_automaton(21, 184), ct.cellular_automaton(21, 232)
    rings = {eta: ct.mixture([(traffic, 1 - eta), (vote, eta)]) for eta in (0.5, 0.1, 0.02)}
    assert check("6.3", [max(rings, key=lambda e: share(rings[e], "density", t)) for t in (25, 200, 1000)])


def test_hints_keep_to_the_question():
    assert "sizes" not in check("4.2", 7).text
    for answer in ([], [STARTS[1]], STARTS[1:], STARTS[1:9]):
        assert "0, 0, 0, 0, 0, 0, 0" not in check("5.1", answer).text

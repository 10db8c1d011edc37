"""Files as programs save them and people type them. inputs/expected.tsv says what each one means."""

import csv
import re
from itertools import product
from pathlib import Path

import networkx as nx
import pytest

import ctwidgets as ct
from tests.oracles import HAS_OLD_CHARDET

INPUTS = Path(__file__).with_name("inputs")
with (INPUTS / "expected.tsv").open(encoding="utf-8") as file:
    CASES = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]
STEPS = {
    "p = !q | r ; q = p ; r = q": (2, lambda p, q, r: {"p": int(not q or r), "q": p, "r": q}),
    "k = 3; p = 2 if q is 0 or r is 2, else 0 ; q = p ; r = q": (
        3,
        lambda p, q, r: {"p": 2 * (q == 0 or r == 2), "q": p, "r": q},
    ),
    'p = "IL-2" & !q ; q = p ; "IL-2" is an input': (
        2,
        lambda p, q, **rest: {"p": int(rest["IL-2"] and not q), "q": p, **rest},
    ),
}


def assert_graph(net, means, are_names_free):
    meant = nx.DiGraph()
    for u, arrow, v in (re.split(" (--|->) ", edge) for edge in means.split(" ; ")):
        meant.add_edges_from([(u, v), (v, u)] if arrow == "--" else [(u, v)])
    found = nx.DiGraph((net.names[u], net.names[v]) for u, v in net.arcs() if u != v)
    assert net.n == len(meant)
    assert nx.is_isomorphic(found, meant) if are_names_free else set(found.edges) == set(meant.edges)


def assert_steps(net, k, step):
    assert net.k == k
    for x in product(range(k), repeat=net.n):
        before, after = (dict(zip(net.names, each, strict=True)) for each in (x, net.step(x).tolist()))
        assert after == step(**before)


@pytest.mark.filterwarnings("ignore:.*encoding is a guess")
@pytest.mark.parametrize(("name", "form", "means", "cause"), CASES, ids=[case[0] for case in CASES])
def test_a_file_reads_as_what_it_means_or_is_refused_with_the_cause(name, form, means, cause):
    if HAS_OLD_CHARDET and name == "towns.csv":
        with pytest.warns(UserWarning, match="encoding is a guess"):
            ct.read_network(INPUTS / name)
        return
    try:
        if name.startswith("start-"):
            start = ct.read_state(INPUTS / name, ct.read_network(INPUTS / "start-network.bnet"))
        else:
            net = ct.read_network(INPUTS / name)
    except ValueError as error:
        words = cause.replace("a name that", "name").split(" or ")
        if cause != "-" and any(word.lower() in str(error).removeprefix(name).lower() for word in words):
            return
        raise
    if name.startswith("start-"):
        assert means == f"the start {' '.join(map(str, start))} of start-network.bnet"
    elif means in STEPS:
        assert_steps(net, *STEPS[means])
    else:
        assert_graph(net, means, "names are free" in form)

"""How the time and memory of reading grow with the size of a file, in each format."""

import tempfile
from functools import partial
from pathlib import Path

import networkx as nx
import numpy as np

import ctwidgets as ct
from benchmarks.growth import peak_bytes
from benchmarks.table import Row, duration, in_turns
from ctwidgets.formats.networks import parse_network
from tests.formats.samples import SAMPLES

SIZES = (5_000, 500)  # automata


def rows():
    yield from beside_networkx()
    for kind, (name, make) in SAMPLES.items():
        files = [make(size) for size in SIZES]
        reads = [partial(parse_network, data, name) for data in files]
        (large, larger), (small, smaller) = in_turns(*reads, repeats=3)
        assert larger.network.n > smaller.network.n > 100
        most, least = map(peak_bytes, reads)
        size = f"{len(files[0]) / 1e3:,.0f} kB"
        yield Row(f"{kind}, {size}: time", large / small, "<= 14", f"{duration(large)} and {duration(small)}")
        yield Row(f"{kind}: memory", most / least, "<= 14", f"{most / 1e6:.1f} and {least / 1e6:.2f} MB")


def beside_networkx():
    pairs = np.random.default_rng(0).integers(20_000, size=(100_000, 2)).tolist()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.txt")
        path.write_text("".join(f"n{u} n{v}\n" for u, v in pairs), encoding="utf-8")
        (ours, net), (theirs, graph) = in_turns(
            partial(ct.read_network, path), partial(nx.read_edgelist, path)
        )
    assert (net.n, net.arc_count - net.n) == (len(graph), 2 * (graph.size() - nx.number_of_selfloops(graph)))
    detail = f"{duration(ours)} and {duration(theirs)}"
    yield Row("100,000 edges, beside networkx's read_edgelist", ours / theirs, "<= 3", detail)

"""How the time and memory of reading grow with the size of a file, in each format."""

import tempfile
from functools import partial
from pathlib import Path

import ctwidgets as ct
from benchmarks.growth import peak_bytes
from benchmarks.table import Row, duration, in_turns
from tests.formats.samples import SAMPLES

SIZES = (5_000, 500)  # automata


def rows():
    for kind, (name, make) in SAMPLES.items():
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{size}-{name}") for size in SIZES]
            for path, size in zip(paths, SIZES, strict=True):
                path.write_bytes(make(size))
            reads = [partial(ct.read_network, path) for path in paths]
            (large, big_net), (small, small_net) = in_turns(*reads, repeats=3)
            assert big_net.n > small_net.n > 100
            most, least = map(peak_bytes, reads)
            size = f"{paths[0].stat().st_size / 1e3:,.0f} kB"
        yield Row(f"{kind}, {size}: time", large / small, "<= 14", f"{duration(large)} and {duration(small)}")
        yield Row(f"{kind}: memory", most / least, "<= 14", f"{most / 1e6:.1f} and {least / 1e6:.2f} MB")

"""How the time and memory of reading grow with the size of a file, in each format."""

from functools import partial

from benchmarks.growth import peak_bytes
from benchmarks.table import Row, duration, in_turns
from ctwidgets.formats.networks import parse_network
from tests.formats.samples import SAMPLES

SIZES = (5_000, 500)  # automata


def rows():
    for kind, (name, make) in SAMPLES.items():
        files = [make(size) for size in SIZES]
        reads = [partial(parse_network, data, name) for data in files]
        (large, larger), (small, smaller) = in_turns(*reads, repeats=3)
        assert larger.network.n > smaller.network.n > 100
        most, least = map(peak_bytes, reads)
        size = f"{len(files[0]) / 1e3:,.0f} kB"
        yield Row(f"{kind}, {size}: time", large / small, "<= 14", f"{duration(large)} and {duration(small)}")
        yield Row(f"{kind}: memory", most / least, "<= 14", f"{most / 1e6:.1f} and {least / 1e6:.2f} MB")

"""Many visits: the server's memory over 500 of them, and the static site with 300 at once."""

import asyncio
import statistics
import tempfile
import time
from pathlib import Path

import psutil

from benchmarks.pages import size_row, times_row, write_site
from tests.servers import ctwidgets_server, file_server, visit_without_a_browser

VISITS, CROWD = 500, 300


def memory_rows():
    with tempfile.TemporaryDirectory() as folder, ctwidgets_server(folder) as server:
        process, sizes = psutil.Process(server.process.pid), []
        for seed in range(VISITS):
            visit_without_a_browser(server, seed)
            sizes.append(process.memory_info().rss)
    # Jupyter keeps a closed connection for 60 s, on a timer. So memory rises for the first minute.
    first, middle, last = sizes[0], sizes[VISITS // 2 - 1], sizes[-1]
    yield size_row(f"The server's memory after {VISITS // 2} visits ÷ after one", middle, first)
    yield size_row(
        f"The server's memory after {VISITS} visits ÷ after {VISITS // 2}", last, middle, "<= 1.03"
    )


async def fetch_site(port, paths):
    """The seconds that one visitor waits for these files, one after the other."""
    began = time.perf_counter()
    for path in paths:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        writer.write(f"GET /{path} HTTP/1.0\r\n\r\n".encode())
        answer = await reader.read()
        writer.close()
        assert answer.startswith(b"HTTP/1.0 200")
    return time.perf_counter() - began


def crowd_rows():
    with tempfile.TemporaryDirectory() as folder:
        write_site(folder)
        trees = sorted(Path(folder).glob("trees/289-*.js"))

        async def visitors(port, count):
            each = (["index.html", f"trees/{trees[i % len(trees)].name}"] for i in range(count))
            return await asyncio.gather(*(fetch_site(port, paths) for paths in each))

        with file_server(folder) as host:
            port = int(host.url.split(":")[2].rstrip("/"))
            alone = statistics.median(asyncio.run(visitors(port, 1))[0] for _ in range(9))
            waits = asyncio.run(visitors(port, CROWD))
    for name, wait in (("median", statistics.median(waits)), ("worst", max(waits))):
        yield times_row(
            f"The static site's files for {CROWD} visitors at once, {name} ÷ alone", wait, alone, ""
        )


def rows():
    yield from memory_rows()
    yield from crowd_rows()

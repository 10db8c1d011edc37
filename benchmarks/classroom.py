"""A class on one server: 30 visitors arrive within a minute, change parameters, and leave."""

import statistics
import tempfile
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
from playwright.sync_api import expect, sync_playwright

import ctwidgets as ct
from benchmarks.pages import PAGES, first_picture, leave
from benchmarks.table import Row, duration
from tests.browser.pages import LAPTOP, eventually, type_into
from tests.servers import ctwidgets_server, kernels_of, launch_chromium

VISITORS, SPREAD = 30, 57  # seconds
WHEN_DRAWN = f"""(function look() {{
  if ({PAGES["explorer"][0]}) window.drawn = performance.now() / 1000; else setTimeout(look, 100);
}})()"""


def memory_of(server):
    """Shared pages count once: the sum of proportional set sizes."""
    main, total = psutil.Process(server.process.pid), 0
    for process in [main, *main.children(recursive=True)]:
        with suppress(psutil.NoSuchProcess):  # a kernel that is just ending
            total += process.memory_full_info().pss
    return total


def shows(page, **settings):
    """The page has its own state, and so nobody else's."""
    expect(page.get_by_role("status")).to_contain_text(
        repr(ct.Status(ct.Simulation(**settings))), timeout=120_000
    )


def arrive(browser, server):
    """Each in a browser profile of its own, with an empty cache."""
    pages = [browser.new_context(**LAPTOP).new_page() for _ in range(VISITORS)]
    for page in pages:
        page.add_init_script(WHEN_DRAWN)
    began = time.time() + 5
    for i, page in enumerate(pages):  # each has its own timer, so that none waits for another
        url, at = f"{server.url}?n={289 + 6 * i}&seed={i}", 1000 * (began + i * SPREAD / VISITORS)
        page.evaluate("([url, at]) => { setTimeout(() => location.assign(url), at - Date.now()) }", [url, at])
    time.sleep(began + SPREAD - time.time())
    return pages


def rows():
    with (
        tempfile.TemporaryDirectory() as folder,
        ctwidgets_server(folder) as server,
        sync_playwright() as playwright,
    ):
        browser = launch_chromium(playwright)
        for _ in range(2):  # the first visit also compiles the server's templates
            alone, page = first_picture(browser, server.url, "explorer")
            leave(page, server)
        before = memory_of(server)

        pages = arrive(browser, server)
        waits = [
            page.wait_for_function("window.drawn", timeout=600_000, polling=500).json_value()
            for page in pages
        ]
        arrivals = [page.evaluate("performance.timeOrigin") / 1000 for page in pages]
        assert max(arrivals) - min(arrivals) < 60
        for i, page in enumerate(pages):
            shows(page, n=289 + 6 * i, seed=i)
            type_into(page, "Values k", "3")
        for i, page in enumerate(pages):
            shows(page, n=289 + 6 * i, k=3, seed=i)
        kernels = kernels_of(server)
        assert len(kernels) == VISITORS
        each = (memory_of(server) - before) / VISITORS

        first = pages[0].evaluate("JSON.parse(document.getElementById('jupyter-config-data').text).kernelId")
        next(kernel for kernel in kernels if first in " ".join(kernel.cmdline())).kill()
        expect(pages[0].get_by_role("alert")).to_contain_text("kernel is lost", timeout=120_000)
        for i, page in list(enumerate(pages))[1:]:
            type_into(page, "Seed", str(100 + i))
            shows(page, n=289 + 6 * i, k=3, seed=100 + i)
        for page in pages:
            page.goto("about:blank")

        def all_gone():
            assert not kernels_of(server)

        eventually(all_gone, seconds=240)
        after = memory_of(server)

    for name, wait in (("median", statistics.median(waits)), ("worst", max(waits))):
        yield Row(
            f"First picture in a class of 30, {name} ÷ alone",
            wait / alone,
            "",
            f"{duration(wait)} and {duration(alone)}",
        )
    yield Row(
        "Memory per student ÷ the idle server",
        each / before,
        "",
        f"{each / 1e6:.0f} and {before / 1e6:.0f} MB",
    )
    yield Row(
        "Memory once all have left ÷ before",
        after / before,
        "",
        f"{after / 1e6:.0f} and {before / 1e6:.0f} MB",
    )
    kept, taken = after - before, each * VISITORS
    yield Row(
        "Memory not given back ÷ what the class took",
        kept / taken,
        "<= 0.05",
        f"{kept / 1e6:.0f} and {taken / 1e6:,.0f} MB",
    )
    yield from without_browsers()


def without_browsers():
    """The server's own part: the time until it has started a kernel, run the app and sent the page."""

    def fetch(i):
        time.sleep(i * SPREAD / VISITORS)
        began = time.perf_counter()
        with urllib.request.urlopen(f"{server.url}?seed={i}", timeout=300) as page:
            assert f"seed={i})" in page.read().decode()
        return time.perf_counter() - began

    with tempfile.TemporaryDirectory() as folder, ctwidgets_server(folder) as server:
        alone = min(fetch(0), fetch(0))
        with ThreadPoolExecutor(VISITORS) as visitors:
            waits = list(visitors.map(fetch, range(VISITORS)))
    for name, wait in (("median", statistics.median(waits)), ("worst", max(waits))):
        work = f"The server's part of that wait, with no browser beside it, {name} ÷ alone"
        yield Row(work, wait / alone, "", f"{duration(wait)} and {duration(alone)}")

"""What each of the server's patches earns: the server without it, beside the server with all of them."""

import re
import statistics
import tempfile
import time
import urllib.request

import psutil
from playwright.sync_api import Error, expect, sync_playwright

from benchmarks.pages import first_picture, leave, size_row, times_row
from benchmarks.table import Row
from tests.browser.pages import LAPTOP, ready, status, type_into
from tests.servers import changed_server, end_kernel, launch_chromium, page_of

VISITS = 100
STALL, STALLED_VISITS = 2.5, 3  # seconds, for which the page stands still as its first widget loads
STALLING = f"""const create = URL.createObjectURL;
URL.createObjectURL = (blob) => {{
  URL.createObjectURL = create;
  setTimeout(() => {{ for (const end = Date.now() + {1000 * STALL}; Date.now() < end; ); }});
  return create(blob);
}};"""
STOCK_TIMEOUT = "Object.defineProperty(AbortSignal, 'timeout', {writable: false})"


def time_for_page(server):
    began = time.perf_counter()
    page = page_of(server)
    seconds = time.perf_counter() - began
    end_kernel(server, re.search(r'"kernelId": "([\w-]+)"', page)[1])
    return seconds


def time_for_scripts(server, paths):
    began = time.perf_counter()
    for path in paths:
        urllib.request.urlopen(
            urllib.request.Request(server.url + path, None, {"Accept-Encoding": "gzip"})
        ).read()
    return time.perf_counter() - began


def memory_kept(server):
    process, sizes = psutil.Process(server.process.pid), []
    for visits in (20, VISITS):
        for _ in range(visits):
            time_for_page(server)
        sizes.append(process.memory_info().rss)
    return max(sizes[1] - sizes[0], 1e5)


def answers_after_a_stall(browser, server, script):
    page = browser.new_context(**LAPTOP).new_page()
    page.add_init_script(STALLING + script)
    try:
        page.goto(server.url, timeout=180_000)
        type_into(ready(page), "Values k", "3")
        expect(status(page)).to_contain_text("modulo 3", timeout=20_000)
        return True
    except (AssertionError, Error):
        return False
    finally:
        leave(page, server)


def rows():
    with tempfile.TemporaryDirectory() as folder, changed_server(folder, "pass") as ours:

        def without(name):
            return changed_server(folder, f"del patches.PATCHES[{name!r}]")

        def compare(name, measure):
            with without(name) as stock:
                rounds = [(measure(stock), measure(ours)) for _ in range(8)][1:]
            return map(statistics.median, zip(*rounds, strict=True))

        for name in ("forking", "prompt_client", "compiled_templates"):
            yield times_row(
                f"The server's time for a page, without `{name}`", *compare(name, time_for_page), ""
            )

        with sync_playwright() as playwright:
            browser = launch_chromium(playwright)
            _, page = first_picture(browser, ours.url, "explorer")
            urls = page.evaluate("performance.getEntriesByType('resource').map((each) => each.name)")
            leave(page, ours)
            counts = [
                sum(answers_after_a_stall(browser, ours, script) for _ in range(STALLED_VISITS))
                for script in (STOCK_TIMEOUT, "")
            ]
        paths = [url.removeprefix(ours.url) for url in urls if url.startswith(ours.url) and ".js" in url]
        times = compare("compressed_scripts", lambda server: time_for_scripts(server, paths))
        yield times_row("Its time for a first visit's scripts, without `compressed_scripts`", *times, "")
        with without("one_event_logger") as stock:
            work = f"The memory that it keeps after {VISITS} visits, without `one_event_logger`"
            yield size_row(work, memory_kept(stock), memory_kept(ours))
    work = f"Pages that answer after a stall of {STALL} s, without the longer wait for anywidget"
    yield Row(work, counts[0] / max(counts[1], 1), "", f"{counts[0]} and {counts[1]} of {STALLED_VISITS}")

"""The explorer beside a Voila page with one bare bqplot figure, on servers that are set up alike."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import nbformat
from playwright.sync_api import sync_playwright

from benchmarks.table import Row, duration
from tests.browser.pages import LAPTOP, eventually
from tests.oracles import SHAPES
from tests.servers import ctwidgets_server, kernels_of, launch_chromium, running

BARE = """import bqplot, ipywidgets, numpy as np
scales = {axis: bqplot.LinearScale(min=0, max=1) for axis in "xy"} | {"color": bqplot.ColorScale()}
dots, slider = bqplot.Scatter(scales=scales), ipywidgets.IntSlider()
def move(change=None):
    with dots.hold_sync():
        dots.x, dots.y, dots.color = np.random.default_rng(slider.value).random((3, 289))
slider.observe(move, "value")
move()
ipywidgets.VBox([slider, bqplot.Figure(marks=[dots])])"""
SERVE_BARE = "import ctwidgets.cli.server as s, pathlib; s.notebooks_folder = pathlib.Path.cwd; "
SERVE_BARE += "s.serve('localhost', 0, open_browser=False, allow_anyone=False, kernels=9, idle=600)"

# For each page: when its picture is whole, a value that changes with the picture, and its slider.
PAGES = {
    "bare": (
        "document.querySelectorAll('.dot.element').length === 289",
        "[...document.querySelectorAll('.object_grp')].at(-1).getAttribute('transform')",
        ".noUi-handle",
    ),
    "explorer": (
        "document.querySelectorAll('.ct-stage[aria-label]').length === 2 && "
        "document.querySelector('.ct-raster image[href]')",
        "document.querySelector('.ct-raster image').getAttribute('href')",
        "[data-name=shape] input",
    ),
}
# Milliseconds from the key to the frame after the one in which the picture changed.
WATCH = """(read) => {
  const now = new Function(`return ${read}`), before = now();
  const frame = () => new Promise(requestAnimationFrame);
  window.moved = new Promise((done) => addEventListener("keydown", async () => {
    const began = performance.now();
    do await frame(); while (now() === before);
    await frame();
    done(performance.now() - began);
  }, {once: true, capture: true}));
}"""


def first_picture(browser, url, name):
    """A first visit, with an empty cache."""
    page = browser.new_context(**LAPTOP).new_page()
    began = time.perf_counter()
    page.goto(url, wait_until="commit")
    page.wait_for_function(PAGES[name][0], timeout=120_000)
    return time.perf_counter() - began, page


def slider_move(page, name, key):
    page.locator(PAGES[name][2]).focus()
    page.evaluate(WATCH, PAGES[name][1])
    page.keyboard.press(key)
    seconds = page.evaluate("window.moved") / 1000
    page.wait_for_timeout(400)
    return seconds


def leave(page, server):
    page.goto("about:blank")
    page.context.close()

    def gone():
        assert not kernels_of(server)

    eventually(gone)


def visit(browser, server, name):
    seconds, page = first_picture(browser, f"{server.url}voila/render/{name}.ipynb", name)
    page.wait_for_timeout(1_500)
    moves = [slider_move(page, name, key) for key in ["ArrowRight"] * 4 + ["ArrowLeft"] * 4]
    (kernel,) = kernels_of(server)
    memory = kernel.memory_info().rss
    leave(page, server)
    return seconds, statistics.median(moves), memory


def rows():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(BARE)], metadata=kernel)
        nbformat.write(notebook, Path(folder, "bare.ipynb"))
        browser = launch_chromium(playwright)
        with ctwidgets_server(folder) as ours, running([sys.executable, "-c", SERVE_BARE], folder) as theirs:
            pairs = [(visit(browser, ours, "explorer"), visit(browser, theirs, "bare")) for _ in range(5)]
            (load, move, memory), bare = (
                [statistics.median(c) for c in zip(*side, strict=True)] for side in zip(*pairs, strict=True)
            )
            yield Row(
                "From a slider move to the picture, n = 289 ÷ a bare Scatter",
                move / bare[1],
                "<= 2",
                f"{duration(move)} and {duration(bare[1])}",
            )
            yield Row(
                "From the link to the first picture ÷ a bare figure",
                load / bare[0],
                "<= 1.2",
                f"{duration(load)} and {duration(bare[0])}",
            )
            yield Row(
                "A kernel's memory ÷ that page's",
                memory / bare[2],
                "<= 1.3",
                f"{memory / 1e6:.0f} and {bare[2] / 1e6:.0f} MB",
            )

            _, page = first_picture(browser, f"{ours.url}?n=5001&shape=caterpillar", "explorer")
            keys = ["ArrowLeft"] + ["ArrowRight"] * 4
            times = {
                shape: slider_move(page, "explorer", key) for shape, key in zip(SHAPES, keys, strict=True)
            }
            slowest = max(times, key=times.get)
            work = "From a slider move to the picture, n = 5,001 in its slowest shape ÷ n = 289"
            yield Row(work, times[slowest] / move, "", f"{duration(times[slowest])} ({slowest})")
            leave(page, ours)

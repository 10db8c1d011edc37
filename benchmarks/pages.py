"""The explorer as an app and as a static site, beside one bare bqplot figure under stock Voila."""

import statistics
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import nbformat
from playwright.sync_api import sync_playwright

from benchmarks.table import Row, duration
from ctwidgets.site.files import fixed_files, tree_files
from ctwidgets.site.folder import write_folder
from tests.browser.pages import LAPTOP, eventually
from tests.oracles import SHAPES
from tests.servers import ctwidgets_server, file_server, kernels_of, launch_chromium, stock_voila

BARE = """import bqplot, ipywidgets, numpy as np
scales = {axis: bqplot.LinearScale(min=0, max=1) for axis in "xy"} | {"color": bqplot.ColorScale()}
dots, slider = bqplot.Scatter(scales=scales), ipywidgets.IntSlider()
def move(change=None):
    with dots.hold_sync():
        dots.x, dots.y, dots.color = np.random.default_rng(slider.value).random((3, 289))
slider.observe(move, "value")
move()
ipywidgets.VBox([slider, bqplot.Figure(marks=[dots])])"""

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
        # The cells come from bqplot, and all else from the views. Both have to be new.
        "[document.querySelector('.ct-raster image').getAttribute('href'), "
        "document.querySelector('.ct-raster .ct-stage').ariaLabel]",
        "[data-name=shape] input",
    ),
    "tour": ("document.querySelector('.ct-board .ct-lines[d]')", "", ""),
    "site": (
        "document.querySelectorAll('.ct-stage[aria-label]').length === 2",
        "document.querySelector('.ct-raster .ct-stage').ariaLabel",
        "[data-name=shape] input",
    ),
}
# Milliseconds from the key to the frame after the one in which the picture changed.
WATCH = """(read) => {
  const now = new Function(`return [${read}].flat()`), before = now();
  const frame = () => new Promise(requestAnimationFrame);
  window.moved = new Promise((done) => addEventListener("keydown", async () => {
    const began = performance.now();
    do await frame(); while (now().some((value, i) => value === before[i]));
    await frame();
    done(performance.now() - began);
  }, {once: true, capture: true}));
}"""


def new_page(browser, url, name):
    """With an empty cache. Stock Voila ends a kernel only for a visitor who has its cookie."""
    context = browser.new_context(**LAPTOP)
    if name == "bare":
        context.add_cookies([{"name": "_xsrf", "value": "00", "url": url.partition("voila/")[0]}])
    return context.new_page()


def first_picture(browser, url, name):
    page = new_page(browser, url, name)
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


class Visit(NamedTuple):
    load: float
    move: float
    memory: float  # of its kernel


def visit(browser, server, name, path):
    seconds, page = first_picture(browser, server.url + path, name)
    page.wait_for_timeout(1_500)
    # Moving back would find a tree that the page or the kernel has kept.
    moves = [slider_move(page, name, "ArrowRight") for _ in SHAPES[1:]]
    memory = sum(kernel.memory_info().rss for kernel in kernels_of(server))
    leave(page, server)
    return Visit(seconds, statistics.median(moves), memory)


def first_picture_of_the_tour(browser, host):
    seconds, page = first_picture(browser, f"{host.url}site/tour.html", "tour")
    leave(page, host)
    return seconds


def large_moves(browser, server):
    """The seconds for a move to each shape at n = 5,001, in a kernel that has not laid that tree out."""
    times = {}
    for opening, key, shapes in [(SHAPES[0], "ArrowRight", SHAPES[1:]), (SHAPES[1], "ArrowLeft", SHAPES[:1])]:
        _, page = first_picture(browser, f"{server.url}?n=5001&shape={opening}", "explorer")
        page.wait_for_timeout(1_500)
        times |= {shape: slider_move(page, "explorer", key) for shape in shapes}
        leave(page, server)
    return times


def bytes_of_a_visit(browser, server, name, path):
    """All that reaches the browser, as the server sends it."""
    page, sizes = new_page(browser, server.url, name), []
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    network.on("Network.loadingFinished", lambda event: sizes.append(event["encodedDataLength"]))
    page.on("websocket", lambda socket: socket.on("framereceived", lambda frame: sizes.append(len(frame))))
    page.goto(server.url + path)
    page.wait_for_function(PAGES[name][0], timeout=120_000)
    page.wait_for_timeout(1_000)
    leave(page, server)
    return sum(sizes)


def write_site(folder):
    write_folder(Path(folder), fixed_files(None) | tree_files(lambda done, count: None))


def times_row(work, ours, theirs, target):
    return Row(work, ours / theirs, target, f"{duration(ours)} and {duration(theirs)}")


def size_row(work, ours, theirs, target=""):
    return Row(work, ours / theirs, target, f"{ours / 1e6:.3g} and {theirs / 1e6:.3g} MB")


def rows():
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(BARE)], metadata=kernel)
        nbformat.write(notebook, Path(folder, "bare.ipynb"))
        write_site(Path(folder, "site"))
        browser = launch_chromium(playwright)
        with ctwidgets_server(folder) as ours, stock_voila(folder, ".") as stock, file_server(folder) as host:
            places = [
                (ours, "explorer", "voila/render/explorer.ipynb"),
                (stock, "bare", "voila/render/bare.ipynb"),
                (host, "site", "site/"),
            ]
            sizes = [bytes_of_a_visit(browser, *place) for place in places]
            rounds = [[visit(browser, *place) for place in places] for _ in range(5)]
            app, bare, site = (
                Visit(*map(statistics.median, zip(*visits, strict=True)))
                for visits in zip(*rounds, strict=True)
            )
            tour = statistics.median(first_picture_of_the_tour(browser, host) for _ in range(5))
            tries = [large_moves(browser, ours) for _ in range(3)]

    large = {shape: statistics.median(each[shape] for each in tries) for shape in SHAPES}
    slowest = max(large, key=large.get)
    yield times_row("First picture of the app ÷ the bare page", app.load, bare.load, "<= 0.7")
    yield times_row("First picture of the static explorer ÷ the bare page", site.load, bare.load, "<= 0.15")
    yield times_row("First picture of the static tour ÷ the bare page", tour, bare.load, "<= 0.2")
    yield times_row("A slider move in the app, n = 289 ÷ the bare page", app.move, bare.move, "<= 2")
    work = f"A slider move at n = 5,001 in its slowest shape ({slowest}) ÷ n = 289"
    yield times_row(work, large[slowest], app.move, "<= 3")
    yield times_row("A slider move on the static site ÷ in the app", site.move, app.move, "<= 0.5")
    yield size_row("A kernel's resident memory ÷ the bare page's", app.memory, bare.memory, "<= 1.3")
    yield size_row("Bytes of a first visit to the app ÷ the bare page", sizes[0], sizes[1])
    yield size_row("Bytes of a first visit to the static explorer ÷ the bare page", sizes[2], sizes[1])

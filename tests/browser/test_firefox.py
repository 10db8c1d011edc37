"""The explorer and the tour in Firefox, as an app and as a site. Playwright cannot drive Debian's Firefox."""

import io
import shutil

import numpy as np
import pytest
from marionette_driver.marionette import Marionette
from PIL import Image

import ctwidgets as ct
from ctwidgets.drawing.palettes import colours
from tests.browser.pages import MARGIN, Site, eventually
from tests.browser.test_tour import STOPS
from tests.servers import free_port, missing


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    path = shutil.which("firefox-esr") or shutil.which("firefox")
    if path is None:
        missing("No Firefox found. Try `apt install firefox-esr`.")
    folder = tmp_path_factory.mktemp("firefox")
    # All but loopback goes to a proxy that does not exist.
    prefs = {"network.proxy.type": 1, "network.trr.mode": 5}
    for scheme in ("http", "ssl"):
        prefs |= {f"network.proxy.{scheme}": "127.0.0.1", f"network.proxy.{scheme}_port": free_port()}
    driver = Marionette(
        bin=path,
        port=free_port(),
        headless=True,
        prefs=prefs,
        workspace=str(folder),
        gecko_log=str(folder / "log"),
    )
    driver.start_session()
    driver.set_window_rect(width=1366, height=900)
    driver.timeout.implicit = 60
    yield driver
    driver.navigate("about:blank")
    driver.cleanup()


@pytest.fixture(params=["app", "site", "disk"])
def address(request, voila_running, site_running):
    """For an app's name, where it is."""
    if request.param == "app":
        return lambda app: f"{voila_running.url}voila/render/{app}.ipynb"
    root = site_running.url if request.param == "site" else f"{site_running.folder.as_uri()}/"
    return lambda app: f"{root}{Site.PATH}/{app.replace('explorer', 'index')}.html"


def find(firefox, selector):
    return firefox.find_element("css selector", selector)


def click(firefox, label):
    firefox.find_element("xpath", f"//button[. = '{label}' or @aria-label = '{label}']").click()


def expect_text(firefox, selector, words):
    def check():
        assert words in firefox.execute_script(
            f"return document.querySelector({selector!r})?.textContent ?? ''"
        )

    eventually(check, 60)


def test_the_explorer(firefox, address):
    firefox.navigate(f"{address('explorer')}?n=97&speed=120")
    expect_text(firefox, ".ct-status", repr(ct.Status(ct.Simulation(97))))
    find(firefox, "[data-name=k] input[type=range]").send_keys("\ue014")  # the right arrow
    sim = ct.Simulation(97, 3)
    expect_text(firefox, ".ct-status", repr(ct.Status(sim)))
    click(firefox, "Play")
    last = len(sim.history) - 1
    expect_text(firefox, ".ct-count", f"Step {last} of {last}")

    def check():
        shot = firefox.screenshot(find(firefox, ".ct-raster .ct-stage"), format="binary")
        seen = np.array(Image.open(io.BytesIO(shot)).convert("RGB"))
        plot = seen[MARGIN["top"] : -MARGIN["bottom"], MARGIN["left"] : -MARGIN["right"]]
        rows, columns = (
            ((np.arange(count) + 0.5) * side / count).astype(int)
            for count, side in zip(sim.history.shape, plot.shape, strict=False)
        )
        assert np.array_equal(plot[np.ix_(rows[:25], columns)], colours("greys", 3)[sim.history[:25]])

    eventually(check)
    find(firefox, ".ct-graph .ct-stage").send_keys("\ue014")
    expect_text(firefox, ".ct-graph", "x1 holds")


def test_the_tour(firefox, address):
    firefox.navigate(address("tour"))
    for stop in STOPS:
        expect_text(firefox, ".ct-tour h2", stop["title"])
        before = find(firefox, ".ct-stop").text
        click(firefox, "Show me")

        def has_changed(before=before):
            assert find(firefox, ".ct-stop").text != before

        eventually(has_changed)
        if stop is not STOPS[-1]:
            click(firefox, "Next")

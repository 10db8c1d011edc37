"""Every app on a phone and a laptop, in both themes."""

import os

import pytest
from playwright.sync_api import expect

from ctwidgets.apps.page import APPS
from tests.browser.pages import LAPTOP, PHONE, STICKING_OUT, button, expect_step
from tests.servers import missing

FINDINGS = """async () => (await axe.run(".ct-page")).violations
  .filter((finding) => ["serious", "critical"].includes(finding.impact))
  .map((finding) => [finding.id, ...finding.nodes.slice(0, 3).map((node) => node.html.slice(0, 150))])"""


@pytest.mark.parametrize(
    ("where", "app"),
    [*(("voila", app) for app in APPS), *(("site", app) for app in ("explorer", "tour", "paper"))],
)
@pytest.mark.parametrize(("device", "theme"), [(PHONE, "dark"), (LAPTOP, "light")], ids=["phone", "laptop"])
def test_it_fits_and_axe_finds_nothing_serious(request, where, app, device, theme):
    if "AXE" not in os.environ:
        missing("Try `npm install axe-core`, and set AXE to the path of its axe.min.js.")
    page = request.getfixturevalue(where).open(f"theme={theme}", app, device)
    expect(page.locator(".ct-page [aria-busy=true], [data-state=waiting]")).to_have_count(0)
    assert page.evaluate("document.documentElement.scrollWidth") == device["viewport"]["width"]
    assert page.evaluate(STICKING_OUT) == []
    page.add_script_tag(path=os.environ["AXE"])
    assert page.evaluate(FINDINGS) == []


@pytest.mark.parametrize(
    ("query", "device"),
    [("problem=synchronisation&start=equal", LAPTOP), ("", LAPTOP | {"reduced_motion": "reduce"})],
    ids=["flashing", "reduced motion"],
)
def test_nothing_plays_unasked_and_a_calm_run_shows_three_steps_a_second(voila, query, device):
    page = voila.open(query, device=device)
    page.wait_for_timeout(500)
    expect_step(page, 0)
    began = page.evaluate("performance.now()")
    button(page, "Play").click()
    page.wait_for_function("document.querySelector('[data-step]').dataset.step >= 6")
    # A slow machine only makes this longer. At the usual speed six steps take a quarter of a second.
    assert page.evaluate("performance.now()") - began > 1_800

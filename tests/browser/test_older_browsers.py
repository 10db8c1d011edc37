"""Chromium, without each part of the web's interface that MDN's data says an older Safari lacks."""

import json
import os
import re
from functools import cache
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ctwidgets.browser.bundle import join_styles
from tests.browser.pages import LAPTOP, Site, button, eventually, play_the_papers_run, ready, status
from tests.browser.test_tour import STOPS
from tests.servers import kernels_of, missing

OLDEST = 16.4
REMOVE = """for (const [owner, member] of %s) {
  const name = member?.replace(/_static$/, "");
  if (!member) delete globalThis[owner];
  else for (const place of [globalThis[owner], globalThis[owner]?.prototype, owner === "Window" && window]) {
    if (place && (place === globalThis[owner] || name === member)) Reflect.deleteProperty(place, name);
  }
}"""


@cache
def mdn():
    if "MDN_DATA" not in os.environ:
        missing("Try `npm install @mdn/browser-compat-data`, and set MDN_DATA to its data.json.")
    return json.loads(Path(os.environ["MDN_DATA"]).read_bytes())


def has(feature, version, prefix=None):
    support = feature["__compat"]["support"]["safari_ios"]
    for each in support if isinstance(support, list) else [support]:
        added = re.fullmatch(r"≤?(\d+(\.\d+)?)", str(each["version_added"]))
        is_plain = each.get("prefix") == prefix and not {"flags", "alternative_name"} & each.keys()
        if (
            added
            and is_plain
            and float(added[1]) <= version < float(each.get("version_removed", "inf").lstrip("≤"))
        ):
            return True
    return False


def as_safari(host, version):
    lacking = []
    for owner, feature in (mdn()["api"] | mdn()["javascript"]["builtins"]).items():
        members = [
            name for name in feature if "__compat" in feature[name] and not has(feature[name], version)
        ]
        lacking += [[owner, name] for name in members] if has(feature, version) else [[owner, None]]
    page = host.new_page(LAPTOP)
    page.add_init_script(REMOVE % json.dumps(lacking))
    return page


@pytest.fixture(params=["voila", "site"])
def host(request):
    return request.getfixturevalue(request.param)


def address(host, app):
    if isinstance(host, Site):
        return f"{host.server.url}{Site.PATH}/{app.replace('explorer', 'index')}.html"
    return f"{host.server.url}voila/render/{app}.ipynb"


def test_the_explorer_and_the_tour_on_the_oldest_safari(host):
    page = as_safari(host, OLDEST)
    page.goto(address(host, "explorer"))
    assert page.evaluate("[typeof Promise.withResolvers, typeof URL.parse]") != ["function"] * 2
    play_the_papers_run(ready(page))
    page.goto(address(host, "tour"))
    for stop in STOPS:
        expect(page.locator(".ct-tour h2")).to_contain_text(stop["title"])
        button(page, "New cards" if stop in (STOPS[0], STOPS[-1]) else "Show me").click()
        if stop is not STOPS[-1]:
            button(page, "Next").click()


@pytest.mark.parametrize("app", ["paper", "proof", "tradeoff", "race", "lab"])
def test_the_other_apps_on_the_oldest_safari(voila, app):
    page = as_safari(voila, OLDEST)
    page.goto(address(voila, app))
    expect(ready(page).get_by_role("navigation")).to_contain_text("Explorer")


@pytest.mark.parametrize("version", [12, 16.3])
def test_an_older_safari_gets_one_sentence(host, version):
    page, errors = as_safari(host, version), []
    page.on("pageerror", errors.append)
    before = set(kernels_of(host.server))
    page.goto(address(host, "explorer"), wait_until="commit")
    expect(page.get_by_role("alert")).to_contain_text(f"too old for this page, which needs Safari {OLDEST}")
    assert page.inner_text("body") == page.get_by_role("alert").inner_text()
    expect(status(page)).to_have_count(0)

    def has_no_kernel():
        assert set(kernels_of(host.server)) <= before

    eventually(has_no_kernel)
    assert errors == []


def test_the_oldest_safari_knows_the_styles():
    css, styles = mdn()["css"], re.sub(r"/\*.*?\*/", "", join_styles(), flags=re.S)
    properties = set(re.findall(r"^ +([a-z][a-z-]*): ", styles, re.M))
    features = {name: css["properties"][name] for name in properties}
    for group, pattern in [("selectors", r":([a-z-]+)"), ("at-rules", r"@([a-z-]+)")]:
        features |= {name: css[group][name] for name in re.findall(pattern, styles) if name in css[group]}
    functions = css["types"] | css["types"]["color"]
    features |= {name: functions[name] for name in re.findall(r"([a-z-]+)\(", styles) if name in functions}
    assert {"has", "container", "color-mix", "user-select"} <= features.keys()
    unknown = {name for name, feature in features.items() if not has(feature, OLDEST)}
    unknown -= {"-moz-range-thumb", "-webkit-slider-thumb", "resize"}  # looks, and a text box's handle
    assert {name for name in unknown if f"-webkit-{name}:" not in styles} == set()
    assert "&" not in styles  # nested rules came in 16.5

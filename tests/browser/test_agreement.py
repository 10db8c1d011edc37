"""A page shows its model and nothing else, whatever was done to it before."""

import random
import re
from urllib.parse import urlsplit

import numpy as np
import pytest
from playwright.sync_api import expect

from ctwidgets import Simulation
from tests.browser.pages import button, copied_link, eventually, pixels, stage, status, type_into

# What a page says and what its controls hold. Undo, a link and news tell of the visit, and not of the state.
SHOWN = """() => {
  const parts = ".ct-question, .ct-status, .ct-player, .ct-graph, .ct-raster, .ct-form, .ct-legend";
  const visible = (selector) => [...document.querySelectorAll(selector)].filter((el) => el.checkVisibility());
  const words = visible(parts)
    .map((el) => el.innerText.replace(el.querySelector(".ct-notice")?.innerText, ""));
  const held = visible(`:is(${parts}) :is(input, select, textarea, [aria-pressed])`)
    .map((el) => [el.value, el.checked, el.ariaPressed].join());
  return [...words.map((text) => text.replace(/\\s+/g, " ").trim()), ...held];
}"""
# Notes each frame in which the lowest rows of a raster could be seen through its cover.
WATCH_COVER = """window.leaks = [];
window.covered = 0;
(function look() {
  requestAnimationFrame(() => setTimeout(look));
  const stage = document.querySelector(".ct-raster .ct-stage");
  if (!stage) return;
  const figure = [...document.querySelectorAll(".ct-raster .bqplot svg")];
  if (figure.some((svg) => svg.checkVisibility({ visibilityProperty: true, opacityProperty: true })))
    leaks.push("bqplot's figure");
  if (/holds \\d from|right answer|That is wrong/.test(document.querySelector(".ct-status")?.innerText))
    leaks.push("the status");
  for (const canvas of stage.querySelectorAll(":scope > canvas")) {
    if (canvas.width < 200 || !stage.ariaLabel) continue;
    const { data } = canvas.getContext("2d").getImageData(80, canvas.height - 60, canvas.width - 160, 30);
    const isExact = (i, value) => data[i] === value && data[i + 2] === value && data[i + 3] === 255;
    let cells = 0;
    for (let i = 0; i < data.length; i += 4) cells += isExact(i, 0) || isExact(i, 255);
    if (cells > data.length / 16) leaks.push("the canvas");
    else covered += 1;
  }
})();"""


def actions(page, rng):
    def press(name):
        return lambda: button(page, name).is_visible() and button(page, name).click(force=True)

    def enter(name, low, high):
        box = page.get_by_role("textbox", name=name)
        return lambda: box.is_visible() and type_into(page, name, str(rng.randint(low, high)))

    def choose(label, *values):
        menu = page.get_by_label(label, exact=True)
        return lambda: menu.is_visible() and menu.select_option(rng.choice(values))

    def click(figure):
        return lambda: stage(page, figure).click(
            position={"x": rng.randint(60, 400), "y": rng.randint(30, 250)}
        )

    names = ["Shuffle", "Parity", "Synchronisation", "Undo", "Redo", "Why?", "Edge", "Select", "Change value"]
    return [
        *map(press, [*names, "Step forward", "Step forward", "Copy link"]),
        enter("Automata n", 3, 30),
        enter("Values k", 2, 3),
        choose("Start", "random", "single"),
        choose("Colours", "greys", "viridis"),
        choose("Ring", "gkl", "30"),
        choose("Speed", "5", "30"),
        page.get_by_label("Loop").click,
        click("graph"),
        click("raster"),
    ]


@pytest.mark.parametrize(
    ("where", "app", "seed"),
    [("voila", "lab", 1), ("voila", "lab", 2), ("voila", "explorer", 3), ("site", "explorer", 4)],
)
def test_after_random_actions_a_page_is_as_a_fresh_one(request, where, app, seed):
    host, rng = request.getfixturevalue(where), random.Random(seed)
    page = host.open("n=13", app)
    for _ in range(2):
        for _ in range(12):
            rng.choice(actions(page, rng))()
            page.wait_for_timeout(350)
        if app == "lab":  # a link has no tool
            button(page, "Select").click()
        if where == "site":  # and there it spells a shuffled start out
            page.get_by_label("Start", exact=True).select_option("typed")
        page.wait_for_timeout(350)
        page.get_by_role("slider", name="Step").fill("1")  # which closes an explanation
        fresh = host.open(urlsplit(copied_link(page)).query, app)

        for each in (page, fresh):  # a notice that takes one more line moves the figures by part of a pixel
            each.add_style_tag(content=".ct-notice { display: none }")

        def compare(fresh=fresh):
            assert page.evaluate(SHOWN) == fresh.evaluate(SHOWN)
            for figure in ("graph", "raster"):
                assert np.array_equal(pixels(stage(page, figure)), pixels(stage(fresh, figure))), figure

        eventually(compare, 10)
        host.leave(fresh)


def test_predict_never_shows_the_end_in_any_frame(voila):
    page = voila.new_page({"viewport": {"width": 1366, "height": 768}})
    page.add_init_script(WATCH_COVER)
    page.goto(f"{voila.server.url}voila/render/explorer.ipynb?n=61&predict=1&speed=2")
    expect(page.get_by_label("Predict")).to_be_checked(timeout=60_000)
    low = {"x": 200, "y": stage(page, "raster").bounding_box()["height"] - 20}
    for act in (
        button(page, "Shuffle").click,
        lambda: stage(page, "raster").click(position=low),
        button(page, "Play").click,
        button(page, "Shuffle").click,
        button(page, "Density").click,
    ):
        act()
        page.wait_for_timeout(700)
    assert page.evaluate("[[...new Set(leaks)], covered > 20]") == [[], True]
    page.get_by_label("Predict").uncheck()
    page.wait_for_function("leaks.length > 0")  # so the watch can see a raster


def test_a_saved_page_keeps_predict(voila, disk):
    page = voila.open("n=21&predict=1")
    page.get_by_label("Format").select_option(".html")
    with page.expect_download() as download:
        button(page, "Save").click()
    download.value.save_as(disk.server.folder / "saved.html")
    expect(disk.open("saved.html").get_by_label("Predict")).to_be_checked()


def test_an_explanation_and_a_link_go_with_their_state(voila):
    page = voila.open("edits=e2.8", "lab")
    button(page, "Why?").click()
    proof = page.get_by_role("link", name="Open the proof at this place")
    expect(proof).to_have_attribute("target", "_blank")
    button(page, "Undo").click()
    expect(proof).to_be_hidden()
    copied_link(page)
    button(page, "Step forward").click()
    expect(page.get_by_role("textbox", name="Link")).to_be_hidden()


def test_text_that_was_not_run_is_marked_and_then_put_aside(voila):
    page = voila.open(app="lab")
    box = page.get_by_role("textbox", name="Local functions")
    box.fill("a = b &")
    button(page, "Run these functions").click()
    expect(page.locator(".ct-editor [role=alert]")).not_to_be_empty()
    with page.expect_download():
        button(page, "Save").click()
    expect(page.locator(".ct-share")).to_contain_text("Your text has not been run")
    file = {"name": "swap.bnet", "mimeType": "text/plain", "buffer": b"u, v\nv, u\n"}
    page.locator("input[type=file]").first.set_input_files(file)
    expect(box).to_have_value("u = v\nv = u")
    expect(page.locator(".ct-editor [role=alert]")).to_be_empty()
    button(page, "Bring back my text").click()
    expect(box).to_have_value("a = b &")


def test_the_site_links_to_what_was_just_typed_and_says_that_it_loads(site):
    page, held = site.open(), []
    page.route("**/trees/**", lambda route: held.append(route))
    page.get_by_role("textbox", name="Automata n").fill("21")
    button(page, "Copy link").click()
    expect(status(page)).to_contain_text("Loading")
    held[0].continue_()
    expect(page.get_by_role("textbox", name="Link")).to_have_value(re.compile("n=21"))


def test_an_empty_lane_keeps_its_place_and_no_guess_follows_the_result(voila):
    page = voila.open("n=31&runners=bfo.rule150.balanced", "race")
    page.get_by_label("Lane 2").select_option("")
    expect(page.locator(".ct-lane")).to_have_count(2)
    expect(page.get_by_label("Lane 3")).to_have_value("balanced")
    page.get_by_role("slider", name="Step").press("End")
    expect(status(page)).to_contain_text("wins")
    expect(button(page, "Balanced tree")).to_be_disabled()
    button(page, "Present").click()
    expect(page.locator(".ct-asked b")).to_be_visible()


def test_play_is_in_sight_in_a_narrow_frame(disk):
    page = disk.play(Simulation(n=21), device={"viewport": {"width": 374, "height": 700}})
    expect(button(page, "Play")).to_be_in_viewport()


def test_the_labs_ring_and_score_are_in_sight(voila):
    page = voila.open(app="lab")
    expect(page.get_by_label("Ring", exact=True)).to_be_in_viewport()
    expect(page.locator(".ct-score")).to_be_in_viewport()

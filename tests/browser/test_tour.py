import re

import numpy as np
import pytest
from playwright.sync_api import expect

import ctwidgets as ct
from ctwidgets.views.tour.stops import tour_data
from tests.browser.pages import PHONE, STICKING_OUT, button, expect_step, module, ready, status
from tests.oracles import orbit

STOPS = tour_data()["stops"]


def stop_of(activity):
    return 1 + [stop["activity"] for stop in STOPS].index(activity)


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=re.compile(f"^{name}: ")).click()


@pytest.mark.parametrize("where", ["voila", "site"])
def test_every_stop_on_a_phone_asks_its_host_for_nothing(request, where):
    host = request.getfixturevalue(where)
    page = host.open(app="tour", device=PHONE)
    page.wait_for_timeout(1_000)
    host.sent.clear()
    host.asked.clear()
    for number, stop in enumerate(STOPS, 1):
        expect(page.get_by_role("heading", level=2)).to_have_text(stop["title"])
        before = page.locator(".ct-stop").inner_text()
        button(page, "Show me").tap()
        expect(page.locator(".ct-stop")).not_to_have_text(before, use_inner_text=True)
        assert page.evaluate(STICKING_OUT) == []
        if number < len(STOPS):
            button(page, "Next").tap()
    assert host.sent + host.asked == []
    page.reload()
    expect(ready(page).get_by_role("heading", level=2)).to_have_text(STOPS[-1]["title"])


def test_the_keyboard_alone_answers_and_goes_on(host):
    page = host.open("stop=2", app="tour")
    page.get_by_role("heading", level=2).last.focus()
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(".ct-task")).to_contain_text("Not quite")
    expect(page.locator(".ct-sums")).to_contain_text("A added 1 + 1 + 0 = 2, even, so 0")
    for _ in range(20):
        if page.evaluate("document.activeElement.textContent") != "Next":
            page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator(".ct-tour h2")).to_be_focused()
    page.get_by_role("button", name="A: 0").press("Space")
    button(page, "Play").press("Enter")
    expect(status(page)).to_contain_text("Broken!")


def test_drawing_growing_and_taking_the_tree_to_the_explorer(voila):
    page = voila.open(f"stop={stop_of('draw')}", app="tour")
    press(page, *"ABBCCDDEEA")
    expect(status(page)).to_contain_text("Not yet")
    press(page, *"CDACAD")
    expect(status(page)).to_contain_text("It works, for every start")
    button(page, "Next").click()
    press(page, "B", "G")
    button(page, "Play").click()
    expect(status(page)).to_contain_text("That is right")
    page.get_by_role("button", name=f"Stop {len(STOPS)}").click()
    page.get_by_role("link", name="your own tree").click()
    expect(page.locator(".ct-graph")).to_contain_text("9 automata: 4 cliques of 3", timeout=60_000)
    expect(status(page)).to_contain_text("the diameter is 4.")
    expect_step(page, 0)
    page.get_by_role("link", name="Lab").click()
    expect(page.locator(".ct-lab .ct-graph")).to_contain_text("9 automata", timeout=60_000)


def test_the_browsers_sum_rule_is_pythons(disk):
    rule, random = module(disk.new_page({}), "browser/parts/sum-rule.js"), np.random.default_rng(0)
    code = "(rule, [n, edges, ...rest]) => rule.runSumRule(rule.inputsOf(n, edges), ...rest)"
    for seed in range(30):
        k, adds_one = 2 + seed % 4, seed % 3 == 0
        edits = [("edge", 0, 2 * k)] * (seed % 2)
        sim = ct.Simulation(
            1 + 3 * k,
            k,
            shape="random",
            problem=["parity", "synchronisation"][adds_one],
            seed=seed,
            edits=edits,
        )
        start = random.integers(0, k, sim.n).tolist()
        edges = [[u, v] for u, v in sim.network.interaction_graph().edges if u < v]
        run = rule.evaluate(code, [sim.n, edges, k, adds_one, start])
        assert run["rows"] == sim.network.run(start, len(run["rows"]) - 1).tolist()
        transient, cycle = orbit(sim.network, start)
        is_seen = transient + len(cycle) < len(run["rows"])
        assert (run["transient"], run["period"]) == ((transient, len(cycle)) if is_seen else (None, None))

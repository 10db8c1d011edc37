"""The package's own server, Binder's files, and a real JupyterHub, all on loopback."""

import os
import re
import shutil
import sys
import urllib.error
import urllib.request
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from ctwidgets.cli import main
from tests.browser.pages import (
    LAPTOP,
    PHONE,
    Lab,
    Voila,
    button,
    close_tab,
    copied_link,
    eventually,
    expect_step,
    play_the_papers_run,
    ready,
    run_all,
    status,
    type_into,
)
from tests.servers import (
    ctwidgets_server,
    folder_of_length,
    free_port,
    kernels_of,
    lab_server,
    missing,
    page_of,
    running,
    stock_voila,
)

ROOT = Path(__file__).parents[2]


def expect_kernels(server, count, seconds=30):
    def check():
        assert len(kernels_of(server)) == count

    eventually(check, seconds)


def test_a_full_server_a_lost_kernel_and_a_closed_tab(browser, tmp_path):
    with ctwidgets_server(tmp_path, "--max-kernels", 2) as server, Voila(browser, server) as voila:
        first = voila.open("n=11")
        (kernel,) = kernels_of(server)
        second = voila.open("n=13&" + "x" * 100_000)
        expect(status(second)).to_contain_text("The link was too long")
        with pytest.raises(urllib.error.HTTPError, match="503") as refusal:
            urllib.request.urlopen(server.url, timeout=60)
        assert "this server is full" in refusal.value.read().decode()

        type_into(first, "Values k", "5")
        button(first, "Step forward").click()
        first.wait_for_url(re.compile("k=5.*t=1"))
        kernel.kill()
        expect(first.get_by_role("alert")).to_contain_text("kernel is lost")
        type_into(second, "Values k", "3")
        expect(status(second)).to_contain_text("modulo 3")
        close_tab(second)
        expect_kernels(server, 1)

        button(first, "Reload").click()
        expect(first.get_by_text("kernel is lost")).to_have_count(0)
        expect(status(ready(first))).to_contain_text("modulo 5")
        expect_step(first, 1)
        close_tab(first)
        expect_kernels(server, 0)


def test_a_visitor_keeps_their_place_on_a_full_server(browser, tmp_path):
    with ctwidgets_server(tmp_path, "--max-kernels", 3) as server, Voila(browser, server) as voila:
        laptop, _ = voila.open("n=11"), voila.open("n=13")
        phone = voila.new_page(PHONE)
        phone.add_init_script("addEventListener('beforeunload', (e) => e.stopImmediatePropagation())")
        phone.goto(f"{server.url}?n=15")
        for page, diameter in [(laptop, 5), (ready(phone), 7)] * 2:
            assert page.reload().status == 200
            expect(status(ready(page))).to_contain_text(f"the diameter is {diameter}")
            assert page.evaluate("document.compatMode") == "CSS1Compat"
        laptop.get_by_role("link", name="Tour", exact=True).click()
        expect(laptop.locator(".ct-stop")).to_be_visible()
        expect_kernels(server, 3)

        second_tab = laptop.context.new_page()
        second_tab.goto(server.url)
        expect(second_tab.get_by_role("heading")).to_contain_text("this server is full")
        with pytest.raises(urllib.error.HTTPError, match="503"):
            page_of(server)
        expect(laptop.get_by_text("kernel is lost")).to_have_count(0)


def test_a_mac(browser, tmp_path):
    with (
        folder_of_length(48) as folder,
        ctwidgets_server(tmp_path, "--no-fork", TMPDIR=folder) as server,
        Voila(browser, server) as voila,
    ):
        play_the_papers_run(voila.open())


def test_a_link_to_a_slow_run_opens_with_that_run_pending(voila):
    page = voila.open("n=5001&schedule=sequential&faults=3000.3.1&t=20")
    expect(status(page)).to_contain_text("Working out this run")
    type_into(page, "Automata n", "11")
    expect(status(page)).to_contain_text("At step 3,000 a fault sets x3 to 1")


@pytest.mark.parametrize("template", ["nosuch", "lab"])
def test_a_visitors_template_is_ignored(voila, template):
    expect(status(voila.open(f"n=11&template={template}"))).to_contain_text("the diameter is 5")


def test_a_phone_that_sends_only_pagehide_and_comes_back(browser, tmp_path):
    with ctwidgets_server(tmp_path) as server, Voila(browser, server) as voila:
        page = voila.open("n=11")
        type_into(page, "Values k", "5")
        page.wait_for_url(re.compile("k=5"))
        page.evaluate("dispatchEvent(new PageTransitionEvent('pagehide', {persisted: true}))")
        expect_kernels(server, 0)
        with page.expect_navigation():
            page.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', {persisted: true}))")
        expect(status(ready(page))).to_contain_text("modulo 5")
        type_into(page, "Values k", "3")
        expect(status(page)).to_contain_text("modulo 3")
        expect_kernels(server, 1)


def test_plain_voila_in_a_clone(browser, tmp_path):
    shutil.copytree(ROOT / "notebooks", tmp_path / "notebooks")
    shutil.copy(ROOT / "voila.json", tmp_path)
    with stock_voila(tmp_path, "notebooks/") as server, Voila(browser, server) as voila:
        page = voila.open("n=11&template=nosuch")
        expect_kernels(server, 1)
        close_tab(page)
        expect_kernels(server, 0)


def test_binder(browser, tmp_path):
    """CI points BINDER_PYTHON at an environment that was built from binder/ alone."""
    python = os.environ.get("BINDER_PYTHON", sys.executable)
    env = {"BINDER_LAUNCH_HOST": "https://mybinder.org/", "BINDER_REQUEST": "v2/gh/OWNER/REPO/HEAD"}
    if python == sys.executable:
        env["JUPYTER_CONFIG_PATH"] = str(ROOT / "binder")
    shutil.copytree(ROOT / "notebooks", tmp_path / "notebooks")
    with lab_server(tmp_path, "--ServerApp.base_url=/user/x/", python=python, **env) as server:
        with Voila(browser, server) as voila:
            page = voila.new_page(LAPTOP)
            page.goto(f"{server.url}user/x/voila/render/notebooks/explorer.ipynb?n=31&k=3&token=secret")
            link = urlsplit(copied_link(ready(page)))
            assert (link.netloc, link.path) == ("mybinder.org", "/v2/gh/OWNER/REPO/HEAD")
            assert parse_qs(link.query) == {"urlpath": ["voila/render/notebooks/explorer.ipynb?n=31&k=3"]}
            close_tab(page)
            expect_kernels(server, 0)
        with Lab(browser, server) as lab:
            page = lab.new_page({"viewport": {"width": 1366, "height": 3000}})
            page.goto(f"{server.url}user/x/lab/tree/notebooks/lessons/2-parity.ipynb?token=secret")
            assert "voila%2Frender%2Fnotebooks%2Fexplorer.ipynb%3Fk%3D2" in copied_link(run_all(page))


HUB = """load_subconfig({shipped!r})
c.JupyterHub.update(authenticator_class="dummy", spawner_class="simple", bind_url="http://127.0.0.1:{0}/class/")
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{1}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{2}"
c.SimpleLocalProcessSpawner.home_dir_template = {homes!r}
c.Spawner.args.append("--allow-root")
"""


def test_two_students_on_a_hub(browser, tmp_path, capsys):
    if shutil.which("configurable-http-proxy") is None:
        missing("JupyterHub needs its proxy. Try `npm install -g configurable-http-proxy`.")
    ports = [free_port() for _ in range(3)]
    paths = {"shipped": str(ROOT / "docs" / "jupyterhub_config.py"), "homes": str(tmp_path / "{username}")}
    (tmp_path / "jupyterhub_config.py").write_text(HUB.format(*ports, **paths))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    announces = r"now running.* (http://127\.0\.0\.1:\d+/)"
    with (
        running([sys.executable, "-m", "jupyterhub"], tmp_path, announces, PATH=path) as hub,
        Voila(browser, hub) as host,
    ):
        main(["link", "--hub", f"{hub.url}class", "--n", "31", "--k", "3", "--t", "4"])
        link = capsys.readouterr().out.strip()
        pages = {name: host.new_page(LAPTOP) for name in ("student1", "student2")}
        for name, page in pages.items():
            page.goto(link)
            page.get_by_label("Username").fill(name)
            page.get_by_label("Password").press("Enter")
            page.wait_for_url(f"**/user/{name}/voila/**", timeout=180_000)
            expect_step(ready(page), 4)
            expect(page.locator(".ct-graph")).to_contain_text("31 automata: 10 cliques of 4")
        first, second = pages.values()
        type_into(first, "Values k", "5")
        expect(status(first)).to_contain_text("modulo 5")
        assert copied_link(second) == link
        expect(status(second)).to_contain_text("modulo 3")
        close_tab(first)
        expect_kernels(hub, 1)

import gzip
import json
import socket
import sys
import urllib.error
import urllib.request
from contextlib import suppress

import psutil
import pytest

from ctwidgets.cli.server import token_for
from tests.servers import ctwidgets_server, kernels_of, running, visit_without_a_browser


def test_a_busy_port_a_foreign_kernel_and_the_home_page(tmp_path):
    foreign = tmp_path / "data" / "kernels" / "python3"
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text(
        json.dumps({"argv": ["false"], "display_name": "", "language": "python"})
    )
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with ctwidgets_server(tmp_path, "--port", port, JUPYTER_PATH=str(tmp_path / "data")) as server:
            assert f"Port {port} is in use" in server.log.read_text()
            with urllib.request.urlopen(server.url + "?n=11&k=5", timeout=120) as page:
                assert page.url.endswith("/voila/render/explorer.ipynb?n=11&k=5")
                assert "Simulation(n=11, k=5" in page.read().decode()
    assert server.process.returncode == 0


@pytest.mark.parametrize(("allow_anyone", "has_token"), [(False, True), (True, False)])
def test_serving_beyond_localhost_needs_a_token_unless_turned_off(allow_anyone, has_token):
    assert bool(token_for(["127.0.0.1", "0.0.0.0"], allow_anyone)) == has_token
    assert not token_for(["127.0.0.1", "::1"], allow_anyone)


def started(tmp_path, patch):
    """The server on loopback, with one of its constants changed."""
    code = f"import sys; from ctwidgets.cli import kernels, main, serve, server; {patch}; main(sys.argv[1:])"
    return running([sys.executable, "-c", code, "--no-browser", "--port", "0"], tmp_path)


def test_a_token_keeps_others_out(tmp_path):
    with started(tmp_path, "server.token_for = lambda *_: 'secret'") as server:
        assert "?token=secret" in server.log.read_text()
        with suppress(urllib.error.HTTPError), urllib.request.urlopen(server.url, timeout=120) as page:
            assert "Simulation(" not in page.read().decode()
        assert not kernels_of(server)
        with urllib.request.urlopen(server.url + "?token=secret", timeout=120) as page:
            assert "Simulation(" in page.read().decode()


def test_a_kernel_that_no_browser_attends_is_culled(tmp_path):
    with started(tmp_path, "kernels._DESERTED = 0; server._CULL_INTERVAL = 4") as server:
        with urllib.request.urlopen(server.url, timeout=120) as page:
            page.read(1)
            (kernel,) = kernels_of(server)
        kernel.wait(timeout=60)
        assert not kernels_of(server)


def test_where_nothing_can_be_forked_each_visitor_gets_a_new_python(tmp_path):
    with started(tmp_path, "serve.CAN_FORK = server.CAN_FORK = False") as server:
        assert "Simulation(n=11" in urllib.request.urlopen(server.url + "?n=11", timeout=120).read().decode()
        (kernel,) = kernels_of(server)
        assert kernel.ppid() == server.process.pid
        assert b"class Requests" in visit_without_a_browser(server)


def test_the_older_protocol_compressed_scripts_and_a_server_that_is_killed(tmp_path):
    with ctwidgets_server(tmp_path) as server:
        assert b"class Requests" in visit_without_a_browser(server)
        script = f"{server.url}voila/static/voila.js"
        packed = urllib.request.urlopen(urllib.request.Request(script, headers={"Accept-Encoding": "gzip"}))
        assert gzip.decompress(packed.read()) == urllib.request.urlopen(script).read()

        urllib.request.urlopen(server.url, timeout=120).read()
        children = psutil.Process(server.process.pid).children(recursive=True)
        assert len(kernels_of(server)) == 1
        server.process.kill()
        _, left = psutil.wait_procs(children, timeout=5)
        assert [child for child in left if child.status() != psutil.STATUS_ZOMBIE] == []

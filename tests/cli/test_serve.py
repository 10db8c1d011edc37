import json
import socket
import urllib.request

from tests.servers import ctwidgets_server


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

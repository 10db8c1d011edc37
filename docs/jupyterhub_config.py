"""JupyterHub for a class. From a clone: jupyterhub -f docs/jupyterhub_config.py

Students log in with their accounts on this machine. See teaching.md.
"""

from pathlib import Path

c = get_config()  # noqa: F821

c.Authenticator.allow_all = True
c.JupyterHub.active_server_limit = 35  # the next student is asked to try again later

# Each start copies the apps and the lessons into the student's home, and keeps any that they have changed.
c.Spawner.cmd = ["sh", "-c", 'ctwidgets notebooks . && exec jupyterhub-singleuser "$@"', "sh"]
c.Spawner.env_keep = ["PATH", "LANG"]
c.Spawner.environment = {
    "OPENBLAS_NUM_THREADS": "1",  # on a busy machine its threads spend their time waiting
    "JUPYTER_CONFIG_PATH": str(Path(__file__).resolve().parents[1] / "binder"),
}
c.Spawner.args = ["--ServerApp.shutdown_no_activity_timeout=3600"]
c.Spawner.default_url = "/lab/tree/lessons"
c.Spawner.http_timeout = 120  # a whole class starts at once

"""A student's Jupyter server, on Binder and under JupyterHub alike."""

c = get_config()  # noqa: F821

# Without this cookie, closing the tab of a first visit leaves its kernel running (voila#1458).
c.VoilaConfiguration.prelaunch_hook = lambda request, **page: request.xsrf_token and None

# A kernel ends after ten idle minutes with no browser attached.
c.MappingKernelManager.cull_idle_timeout = 600
c.MappingKernelManager.cull_interval = 60

# JupyterLab would ask other hosts for news, updates and extensions.
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"

"""A student's Jupyter server, on Binder and under JupyterHub alike."""

c = get_config()  # noqa: F821

# A template that a visitor names might not exist, or might ask other hosts.
c.VoilaConfiguration.allow_template_override = "NOTEBOOK"

# A kernel ends after ten idle minutes with no browser attached.
c.MappingKernelManager.cull_idle_timeout = 600
c.MappingKernelManager.cull_interval = 60

# JupyterLab would ask other hosts for news, updates and extensions.
c.LabApp.news_url = None
c.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
c.LabApp.extension_manager = "readonly"

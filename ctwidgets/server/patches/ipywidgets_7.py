"""With ipywidgets 7, which Colab has, the apps' boxes and images accept the page's scripts for version 8.

It relies on ipywidgets: pip puts the scripts for 8 beside the Python of 7, and those refuse a stock widget
only for the version that it names. The few that the apps use have the same state in both.
"""

from importlib.metadata import version
from typing import Any

from ctwidgets.server.patches import Changes


def apply(changes: Changes) -> None:
    if version("ipywidgets").startswith("7."):
        changes.config.ThisInterpreter.extensions = [__name__]


def load_ipython_extension(shell: Any) -> None:
    """This runs in each kernel."""
    import ipywidgets

    def accept_any_version(widget: ipywidgets.Widget) -> None:
        if widget.get_state("_model_module")["_model_module"].startswith("@jupyter-widgets/"):
            widget.set_trait("_model_module_version", "*")
            widget.set_trait("_view_module_version", "*")

    ipywidgets.Widget.on_widget_constructed(accept_any_version)

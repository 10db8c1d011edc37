"""The picture that a saved notebook shows in a widget's place: on GitHub, or exported as HTML."""

import base64
import os
from typing import Any

from IPython.core.getipython import get_ipython

_WIDGET = "application/vnd.jupyter.widget-view+json"


def add_picture(bundle: dict[str, Any], png: bytes) -> None:
    """Put `png` into a widget's output, or where that is not enough, into an output of its own.

    If a notebook has its widgets' state, nbconvert prefers a widget to the picture in the same output, and
    that widget is blank offline. An output for the widget "" is hidden by JupyterLab, while nbconvert finds
    no state for it, and takes its picture. Other editors may not know that empty name.
    """
    picture = {"image/png": base64.b64encode(png).decode()}
    shell: Any = get_ipython()
    kernel = getattr(shell, "kernel", None)
    if kernel is not None and ("JPY_SESSION_NAME" in os.environ or _is_unattended(kernel)):
        shell.display_pub.publish(picture | {_WIDGET: bundle[_WIDGET] | {"model_id": ""}})
    else:
        bundle.update(picture)


def _is_unattended(kernel: Any) -> bool:
    """As under `nbconvert --execute`, where nobody could answer `input()`."""
    return kernel.get_parent().get("content", {}).get("allow_stdin") is False

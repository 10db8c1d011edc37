"""The address of a live app, to which a site leads for whatever needs Python."""

import re
from typing import Any
from urllib.parse import quote, urlsplit

_RENDER = "voila/render/"


def live_data(address: str) -> dict[str, Any]:
    """What comes before "NAME.ipynb?QUERY" in a link, and whether that part is percent-encoded.

    >>> live_data("https://example.org/hub/login")
    {'prefix': 'https://example.org/hub/user-redirect/voila/render/', 'isEncoded': False}
    """
    parts = urlsplit(address)
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise ValueError("--live must be an address that begins with https:// or http://.")
    if "@" in parts.netloc or "token=" in parts.query.lower():
        raise ValueError(
            "--live holds a token or a password, and anyone can read a site. Give the address without it."
        )
    server, path = f"{parts.scheme}://{parts.netloc}", f"{parts.path.rstrip('/')}/"
    if re.search("/v2/(gh|gl|git|gist)/", path):  # a Binder launch
        inside = quote(f"{_RENDER}notebooks/", safe="")
        return {"prefix": f"{server}{path.rstrip('/')}?urlpath={inside}", "isEncoded": True}
    root, is_app, notebook = path.partition(f"/{_RENDER}")
    folder = notebook.rpartition(".ipynb")[0].rpartition("/")[0] + "/" if ".ipynb" in notebook else notebook
    root = root + "/" * bool(is_app)
    for sign in ("/hub/", "/user/"):
        if sign in root:
            root = f"{root.partition(sign)[0]}/hub/user-redirect/"
            break
    return {"prefix": f"{server}{root}{_RENDER}{folder.lstrip('/')}", "isEncoded": False}

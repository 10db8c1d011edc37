"""A last line by which a page shows that it was written here, and has not been changed since."""

from hashlib import sha256

_OPENING = b"<!-- ctwidgets handouts "


def add_stamp(page: bytes) -> bytes:
    return page + _OPENING + sha256(page).hexdigest().encode() + b" -->\n"


def is_untouched(data: bytes) -> bool:
    """Whether `data` is exactly what `add_stamp` gave.

    >>> is_untouched(add_stamp(b"<p>")), is_untouched(b"!" + add_stamp(b"<p>")), is_untouched(b"")
    (True, False, False)
    """
    page = data.rpartition(_OPENING)[0]
    return add_stamp(page) == data

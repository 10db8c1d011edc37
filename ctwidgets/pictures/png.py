"""Rasters as palette PNGs.

The page reads a run's values back out of this file (browser/parts/png.js). It relies on what no
imaging library promises: one IDAT chunk, no row filters, and pixel value = state.
"""

import struct
import zlib

import numpy as np
from numpy.typing import NDArray

from ctwidgets.limits import LimitError
from ctwidgets.networks.arrays import States

MAX_COLOURS = 256


def palette_png(cells: States, colours: NDArray[np.uint8], scale: int = 1) -> bytes:
    """A PNG in which cell (t, i) is a square of `scale` pixels, with the colour `colours[cells[t, i]]`."""
    if len(colours) > MAX_COLOURS:
        raise LimitError(f"A picture is limited to k = {MAX_COLOURS}, and here k = {len(colours):,}.")
    if scale > 1:
        cells = cells.repeat(scale, axis=0).repeat(scale, axis=1)
    height, width = cells.shape
    depth = next(bits for bits in (1, 2, 4, 8) if len(colours) <= 2**bits)
    per_byte = 8 // depth
    rows = np.zeros((height, 1 + -(-width // per_byte)), np.uint8)  # each begins with filter type 0
    if depth == 1:
        rows[:, 1:] = np.packbits(cells, axis=1)
    else:
        for j in range(per_byte):
            part = cells[:, j::per_byte]
            rows[:, 1 : 1 + part.shape[1]] |= part << np.uint8(8 - depth * (j + 1))
    chunks = [
        (b"IHDR", struct.pack(">IIBBBBB", width, height, depth, 3, 0, 0, 0)),
        (b"PLTE", colours.tobytes()),
        (b"IDAT", zlib.compress(rows.data, 1 if rows.size > 10**5 else 6)),
        (b"IEND", b""),
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in chunks
    )

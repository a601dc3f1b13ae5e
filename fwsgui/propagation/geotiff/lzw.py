"""TIFF's LZW, which tifffile leaves to a large package of codecs."""

import numpy as np
from numpy.typing import NDArray

from fwsgui.jit import compiled

_CLEAR, _END, _FIRST_FREE, _CODES = 256, 257, 258, 4096


@compiled
def _expand(packed: NDArray[np.uint8], out: NDArray[np.uint8]) -> int:
    """How many bytes were written before the end or a fault. Each code stands for an earlier run of `out`."""
    starts, lengths = np.zeros(_CODES, np.int64), np.zeros(_CODES, np.int64)
    free, width, held, bits, written = _FIRST_FREE, 9, 0, 0, 0
    for byte in packed:
        held = (held << 8 | int(byte)) & 0xFFFFFF
        bits += 8
        if bits < width:
            continue
        bits -= width
        code = held >> bits & ((1 << width) - 1)
        if code == _CLEAR:
            free, width = _FIRST_FREE, 9
            continue
        if code == _END or code >= free or written == len(out):
            break
        if code < _CLEAR:
            length = 1
            out[written] = code
        else:
            length = min(lengths[code], len(out) - written)
            for step in range(length):
                out[written + step] = out[starts[code] + step]
        if free < _CODES:
            starts[free], lengths[free] = written, length + 1
            free += 1
            if free == 1 << width and width < 12:
                width += 1
        written += length
    return written


def expanded(packed: bytes, size: int) -> bytes:
    """At most `size` bytes."""
    out = np.empty(size, np.uint8)
    return out[: _expand(np.frombuffer(packed, np.uint8), out)].tobytes()

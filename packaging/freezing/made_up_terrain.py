"""For the check: GeoTIFFs that each hold a ridge, and a link across each. Every compression loads code of its own."""

import struct
import zlib
from collections.abc import Callable
from pathlib import Path

_SIDE, _STEP_M, _UTM_30_NORTH = 100, 200.0, 32630
_METRES_PER_DEGREE = 111_000
_ENDS = "link,lat_a,lon_a,height_a_m,lat_b,lon_b,height_b_m,arrangement,channel,polarisation"


def _lzw(data: bytes) -> bytes:
    """Literals only, with the table cleared before its codes would grow past 9 bits."""
    codes = [code for start in range(0, len(data), 200) for code in (256, *data[start : start + 200])]
    bits = "".join(f"{code:09b}" for code in (*codes, 257))
    return int(bits + "0" * (-len(bits) % 8), 2).to_bytes((len(bits) + 7) // 8)


def _zstd(data: bytes) -> bytes:
    """One frame of one raw block."""
    return b"\x28\xb5\x2f\xfd\xa0" + struct.pack("<I", len(data)) + (len(data) << 3 | 1).to_bytes(3, "little") + data


_COMPRESSIONS: dict[str, tuple[int, Callable[[bytes], bytes]]] = {
    "Deflate": (8, zlib.compress),
    "LZW": (5, _lzw),
    "Zstandard": (50000, _zstd),
}


def _geotiff(compression: int, strip: bytes, west_m: float, north_m: float) -> bytes:
    plain = {256: _SIDE, 257: _SIDE, 258: 16, 259: compression, 262: 1, 273: 8, 277: 1, 278: _SIDE, 279: len(strip)}
    keys = (1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, _UTM_30_NORTH)
    tags = [struct.pack("<2H2I", tag, 4 if tag in (273, 279) else 3, 1, n) for tag, n in {**plain, 339: 2}.items()]
    body = strip + bytes(len(strip) % 2)
    for tag, kind, code, values in (
        (33550, 12, "d", (_STEP_M, _STEP_M, 0)),
        (33922, 12, "d", (0, 0, 0, west_m, north_m, 0)),
        (34735, 3, "H", keys),
    ):
        tags.append(struct.pack("<2H2I", tag, kind, len(values), 8 + len(body)))
        body += struct.pack(f"<{len(values)}{code}", *values)
    return b"II*\0" + struct.pack("<I", 8 + len(body)) + body + struct.pack("<H", len(tags)) + b"".join(tags) + bytes(4)


def write_ridges(folder: Path, links: Path) -> list[str]:
    """The links' names. Each ridge is 800 m above the plain, and runs north along the zone's meridian, 3 degrees W."""
    heights = struct.pack(f"<{_SIDE}h", *(900 if 45 <= column < 55 else 100 for column in range(_SIDE))) * _SIDE
    half_m, rows = _SIDE * _STEP_M / 2, [_ENDS]
    folder.mkdir()
    for lat, (name, (code, compress)) in enumerate(_COMPRESSIONS.items(), 40):
        north_m = 4_427_757 + (lat - 40) * _METRES_PER_DEGREE + half_m
        (folder / f"{name}.tif").write_bytes(_geotiff(code, compress(heights), 500_000 - half_m, north_m))
        rows.append(f"{name},{lat},-3.06,30,{lat},-2.94,30,F.383/29.65,1,H")
    links.write_text("\n".join(rows) + "\n")
    return list(_COMPRESSIONS)

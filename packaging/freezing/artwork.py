"""The icon in each system's format, drawn from the one SVG."""

import struct
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QBuffer, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

_ICO_SIZES = (16, 24, 32, 48, 64, 256)
_ICNS_SIZES = {b"ic11": 32, b"ic12": 64, b"ic07": 128, b"ic08": 256, b"ic09": 512, b"ic10": 1024}


class Icons(NamedTuple):
    png: Path
    ico: Path
    icns: Path


def _png(svg: Path, size: int) -> bytes:
    image = QImage(size, size, QImage.Format.Format_ARGB32)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(svg)).render(painter)
    buffer = QBuffer()
    image.save(buffer, "PNG")  # type: ignore[call-overload]  # the stubs ask for bytes, which Qt refuses
    return bytes(buffer.data().data())


def _ico(svg: Path) -> bytes:
    head, body = struct.pack("<3H", 0, 1, len(_ICO_SIZES)), b""
    for size in _ICO_SIZES:
        image, offset = _png(svg, size), 6 + 16 * len(_ICO_SIZES) + len(body)
        head += struct.pack("<4B2H2I", size % 256, size % 256, 0, 0, 1, 32, len(image), offset)
        body += image
    return head + body


def _icns(svg: Path) -> bytes:
    def chunk(kind: bytes, data: bytes) -> bytes:
        return kind + struct.pack(">I", len(data) + 8) + data

    return chunk(b"icns", b"".join(chunk(kind, _png(svg, size)) for kind, size in _ICNS_SIZES.items()))


def make_icons(svg: Path, folder: Path) -> Icons:
    icons = Icons(*(folder / f"fwsgui.{ending}" for ending in Icons._fields))
    for path, data in zip(icons, (_png(svg, 256), _ico(svg), _icns(svg)), strict=True):
        path.write_bytes(data)
    return icons

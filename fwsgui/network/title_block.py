"""What a title block may hold. The window, the commands and the project store all ask here."""

import struct
import zlib
from typing import NamedTuple

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.records import TitleBlock

TITLE_BLOCK_LABELS = {
    "organisation": tr("Organisation"),
    "author": tr("Author"),
    "reference": tr("Reference"),
    "date": tr("Date"),
    "revision": tr("Revision"),
}
LONGEST_ENTRY = 200
MAX_LOGO_BYTES = 1 << 20
MAX_LOGO_PIXELS = 4000
"""Along either side. A small file can still unpack to an image that fills the memory."""

_PNG_START = b"\x89PNG\r\n\x1a\n"
_JPEG_START = b"\xff\xd8\xff"
_JPEG_END = b"\xff\xd9"
_JPEG_FRAMES = (0xC0, 0xC1, 0xC2)
"""The markers that give the size of a baseline, an extended and a progressive image."""


class LogoSize(NamedTuple):
    """In pixels."""

    width: int
    height: int


def logo_size(logo: bytes) -> LogoSize:
    """Raises InputError unless `logo` is a whole PNG or JPEG file, within the limits."""
    if len(logo) > MAX_LOGO_BYTES:
        raise InputError(tr("a logo may be up to {limit} MiB; save a smaller copy", limit=MAX_LOGO_BYTES >> 20))
    if not logo.startswith((_PNG_START, _JPEG_START)):
        raise InputError(tr("a logo must be a PNG or JPEG image, and this is neither"))
    try:
        size = _png_size(logo) if logo.startswith(_PNG_START) else _jpeg_size(logo)
    except (struct.error, ValueError):
        raise damaged_logo() from None
    if not min(size):
        raise damaged_logo()
    if max(size) > MAX_LOGO_PIXELS:
        cause = tr(
            "a logo may be up to {limit:,} pixels each way, and this is {width:,} by {height:,}",
            limit=MAX_LOGO_PIXELS,
            width=size.width,
            height=size.height,
        )
        raise InputError(cause)
    return size


def damaged_logo() -> InputError:
    return InputError(tr("the logo's image is damaged or cut short; save it again as PNG or JPEG"))


def _png_size(data: bytes) -> LogoSize:
    """Each chunk is its length, its name, its contents, and a checksum of the last two."""
    at = len(_PNG_START)
    names: list[bytes] = []
    while names[-1:] != [b"IEND"]:
        length, name = struct.unpack_from(">I4s", data, at)
        end = at + 8 + length
        (checksum,) = struct.unpack_from(">I", data, end)
        if zlib.crc32(data[at + 4 : end]) != checksum:
            raise ValueError
        names.append(name)
        at = end + 4
    if names[0] != b"IHDR" or b"IDAT" not in names:
        raise ValueError
    return LogoSize(*struct.unpack_from(">II", data, len(_PNG_START) + 8))


def _jpeg_size(data: bytes) -> LogoSize:
    """Each segment is 0xFF, its marker and its length."""
    at = 2
    while True:
        lead, marker, length = struct.unpack_from(">BBH", data, at)
        if lead != 0xFF:
            raise ValueError
        if marker in _JPEG_FRAMES:
            break
        at += 2 + length
    if _JPEG_END not in data[at:]:
        raise ValueError
    height, width = struct.unpack_from(">HH", data, at + 5)
    return LogoSize(width, height)


def check_title_block(block: TitleBlock) -> None:
    """Raises InputError, which names the entry that is wrong."""
    for field, label in {
        "title": tr("Title"),
        "address": tr("Address"),
        "contact": tr("Contact"),
        **TITLE_BLOCK_LABELS,
    }.items():
        if len(getattr(block, field)) > LONGEST_ENTRY:
            raise InputError(tr("may be up to {limit} characters long", limit=LONGEST_ENTRY), place=label)
    if block.logo:
        logo_size(block.logo)

"""The samples of one image in a TIFF file, from only the strips or tiles that a window touches."""

import lzma
import sys
import zlib
from collections.abc import Callable
from itertools import product
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray
from tifffile import TIFF, TiffPage

from fwsgui.language import tr
from fwsgui.propagation.geotiff import lerc

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

_PLAIN, _LERC = 1, 34887
_LERC_PARAMETERS = 50674
_AROUND_LERC = (_PLAIN, 8, 50000)
"""What its second parameter stands for."""
_DIFFERENCES, _FLOAT_DIFFERENCES = 2, 3
_MOST_BLOCK_BYTES = 500_000_000


def _lzw(packed: bytes, size: int) -> bytes:
    from fwsgui.propagation.geotiff.lzw import expanded

    return expanded(packed, size)


def _inflated(packed: bytes, size: int) -> bytes:
    """With room to reach the checksum."""
    stream = zlib.decompressobj()
    data = stream.decompress(packed, size + 1)
    return data if stream.eof else b""


_UNPACK: dict[int, Callable[[bytes, int], bytes]] = {
    _PLAIN: lambda packed, size: packed,
    5: _lzw,
    8: _inflated,
    32946: _inflated,
    32773: lambda packed, size: bytes(TIFF.DECOMPRESSORS[32773](packed)),
    34925: lambda packed, size: lzma.LZMADecompressor().decompress(packed, size + 1),
    50000: lambda packed, size: zstd.ZstdDecompressor().decompress(packed, size + 1),
}


def damaged() -> ValueError:
    return ValueError(tr("it is damaged or cut short"))


class Samples:
    """Those of one band."""

    def __init__(self, page: TiffPage, band: int = 0) -> None:
        self.shape = rows, columns = int(page.imagelength), int(page.imagewidth)
        self._bits, self._predictor = page.bitspersample, int(page.predictor)
        kind = page.dtype
        self._is_packed = kind is not None and kind.kind in "bu" and self._bits % 8 != 0
        is_plain = kind is not None and kind.kind in "iuf" and kind.itemsize * 8 == self._bits
        if kind is None or not (is_plain or self._is_packed) or page.fillorder != 1:
            raise ValueError(tr("its samples are not plain numbers of 8, 16, 32 or 64 bits"))
        self._is_lerc, self._compression = page.compression == _LERC, int(page.compression)
        if self._is_lerc and lerc.is_installed() and page.parent.byteorder == "<":
            self._compression = _AROUND_LERC[page.tags.valueof(_LERC_PARAMETERS, (0, 0))[1]]
        if self._compression not in _UNPACK or self._predictor not in (1, _DIFFERENCES, _FLOAT_DIFFERENCES):
            method = page.predictor if self._compression in _UNPACK else page.compression
            cause = tr(
                "its compression, {method}, is not read; save it with Deflate or LZW",
                method=getattr(method, "name", method),
            )
            raise ValueError(cause)
        self.kind = kind
        self._stored = kind.newbyteorder(page.parent.byteorder)
        if self._compression in (_PLAIN, 32773):
            self._predictor = 1  # libtiff applies none to these
        self._bands, self._band, plane = (page.samplesperpixel, band, 0) if page.planarconfig == 1 else (1, 0, band)
        self._block = (page.tilelength, page.tilewidth) if page.is_tiled else (min(page.rowsperstrip, rows), columns)
        self._row_bytes = (self._block[1] * self._bands * self._bits + 7) // 8
        self._across = -(-columns // self._block[1])
        blocks = self._across * -(-rows // self._block[0])
        self._spans = list(zip(page.dataoffsets, page.databytecounts, strict=False))[plane * blocks :][:blocks]
        if not 0 < blocks <= len(self._spans):
            raise damaged()
        if max(start + count for start, count in self._spans) > page.parent.filehandle.size:
            raise damaged()
        if self._row_bytes * self._block[0] > _MOST_BLOCK_BYTES:
            raise ValueError(tr("its strips are too large; save it in tiles"))

    def _numbers(self, data: NDArray[np.uint8]) -> NDArray[Any]:
        """From rows of bytes."""
        rows, size = len(data), self.kind.itemsize
        if self._is_packed:
            bits = np.unpackbits(data, axis=1, count=self._block[1] * self._bands * self._bits)
            weights = (1 << np.arange(self._bits)[::-1]).astype(f"u{size}")
            return np.asarray(bits.reshape(rows, -1, self._bands, self._bits)[:, :, self._band] @ weights)
        if self._predictor == _FLOAT_DIFFERENCES:
            # A row holds every sample's highest byte, then every sample's next, all as differences.
            planes = data.reshape(rows, -1, self._bands)[..., self._band].cumsum(axis=1, dtype=np.uint8)
            planes = planes.reshape(rows, size, -1)
            return np.ascontiguousarray(planes.transpose(0, 2, 1)).view(self.kind.newbyteorder(">"))[..., 0]
        numbers = data.view(self._stored)[:, self._band :: self._bands]
        if self._predictor == _DIFFERENCES:
            return numbers.astype(self.kind).view(f"u{size}").cumsum(axis=1, dtype=f"u{size}").view(self.kind)
        return numbers

    def _rows(self, file: BinaryIO, start: int, count: int, first: int, end: int, void: float | None) -> NDArray[Any]:
        """Some rows of one strip or tile."""
        skipped, wanted = first * self._row_bytes, end * self._row_bytes
        size = self._block[0] * self._row_bytes
        if self._is_lerc:
            size = 2 * size + 1024  # it can be larger than its samples
        elif self._compression == _PLAIN and count >= wanted:
            start, count, skipped, wanted = start + skipped, wanted - skipped, 0, wanted - skipped
        file.seek(start)
        try:
            data = _UNPACK[self._compression](file.read(count), size)
        except (zlib.error, lzma.LZMAError, zstd.ZstdError):
            raise damaged() from None
        if self._is_lerc:
            numbers = lerc.decoded(data, (*self._block, self._bands), void) if data else None
            if numbers is None or len(numbers) < end:
                raise damaged()
            return numbers[first:end, :, self._band]
        if len(data) < wanted:
            raise damaged()
        return self._numbers(np.frombuffer(data, np.uint8)[skipped:wanted].reshape(-1, self._row_bytes))

    def read(self, file: BinaryIO, rows: range, columns: range, void: float | None = None) -> NDArray[np.float32]:
        """NaN for `void`, and where a sparse file leaves a block out."""
        window = np.full((len(rows), len(columns)), np.nan, np.float32)
        height, width = self._block
        tops = range(rows.start // height * height, rows.stop, height)
        lefts = range(columns.start // width * width, columns.stop, width)
        for top, left in product(tops, lefts):
            start, count = self._spans[top // height * self._across + left // width]
            if not count:
                continue
            if not start:
                raise damaged()
            north, south = max(top, rows.start), min(top + height, rows.stop)
            west, east = max(left, columns.start), min(left + width, columns.stop)
            numbers = self._rows(file, start, count, north - top, south - top, void)[:, west - left : east - left]
            part = window[north - rows.start : south - rows.start, west - columns.start : east - columns.start]
            with np.errstate(over="ignore", invalid="ignore"):
                part[:] = numbers
                if void is not None and self.kind.kind == "f":  # to within rounding, as GDAL has it
                    part[(part == np.float32(void)) | (np.abs(part - np.float32(void)) < abs(void) * 2**-21)] = np.nan
                elif void is not None:
                    part[numbers == void] = np.nan
        return window

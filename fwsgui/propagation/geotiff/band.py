"""What a GeoTIFF says of its first band, in its tags and in the files beside it. GDAL's order of precedence holds."""

import logging
import struct
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray
from pyproj import CRS
from pyproj.exceptions import CRSError
from tifffile import TiffFile, TiffFileError, TiffPage

from fwsgui.arrays import Floats
from fwsgui.language import tr
from fwsgui.propagation.geotiff import geokeys
from fwsgui.propagation.geotiff.samples import Samples, damaged

_PIXEL_SCALE, _TIE_POINTS, _MATRIX = 33550, 33922, 34264
_KEYS, _KEY_DOUBLES, _KEY_TEXT = 34735, 34736, 34737
_METADATA, _NO_DATA = 42112, 42113
_STARTS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_COLOURS = (2, 3, 5, 6)
"""RGB, palette, CMYK and YCbCr."""
_ALPHA = ((1,), (2,))
_FULL_SIZE_MASK = 4
_MOST_IMAGES = 64

# It would print its doubts. Those that matter are refusals here.
logging.getLogger("tifffile").disabled = True


@contextmanager
def _opened(path: Path) -> Iterator[TiffFile]:
    with path.open("rb") as file:
        if file.read(4) not in _STARTS:
            raise ValueError(tr("it is no TIFF file"))
        file.seek(0)
        try:
            with TiffFile(file) as tiff:
                yield tiff
        except (TiffFileError, struct.error, LookupError, TypeError, ArithmeticError, ElementTree.ParseError):
            raise damaged() from None
        except CRSError:
            raise geokeys.unknown() from None


def _refuse_lost_tags(page: TiffPage) -> None:
    """tifffile passes over a tag that it cannot read, which might be the scale."""
    file, layout = page.parent.filehandle, page.parent.tiff
    file.seek(page.offset)
    if not page.tags or struct.unpack(layout.tagnoformat, file.read(layout.tagnosize))[0] != len(page.tags):
        raise damaged()


def _images(tiff: TiffFile) -> list[TiffPage]:
    """tifffile stops at one that it cannot reach, which might be the mask."""
    pages = [page.aspage() for page in islice(tiff.pages, _MOST_IMAGES)]
    for page in pages:
        _refuse_lost_tags(page)
    layout, last = tiff.tiff, pages[-1]
    tiff.filehandle.seek(last.offset + layout.tagnosize + len(last.tags) * layout.tagsize)
    if len(pages) < _MOST_IMAGES and any(tiff.filehandle.read(layout.offsetsize)):
        raise damaged()
    return pages


def _numbers(page: TiffPage, code: int) -> list[Any]:
    return list(np.ravel(page.tags.valueof(code, ())).tolist())


def _text(page: TiffPage, code: int) -> bytes:
    if (tag := page.tags.get(code)) is None:
        return b""
    page.parent.filehandle.seek(tag.valueoffset)
    text = page.parent.filehandle.read(tag.count).rstrip(b"\0")
    if tag.count > 1 and not text:
        raise damaged()
    return text


def _beside(path: Path, *endings: str) -> Path | None:
    found = (path.with_suffix(spelling) for ending in endings for spelling in (ending, ending.upper()))
    return next((other for other in found if other.is_file()), None)


def _stated_within(page: TiffPage) -> dict[str, str]:
    stated = {"nodatavalue": _text(page, _NO_DATA).decode("latin-1")}
    if metadata := _text(page, _METADATA):
        root = ElementTree.fromstring(metadata.decode(errors="replace"))
        if page.samplesperpixel == 1 and not stated["nodatavalue"]:
            stated["nodatavalue"] = root.findtext("Item[@name='NODATA_VALUES']", "")
        items = root.iterfind("Item[@sample='0'][@role]")
        stated |= {item.attrib["role"].lower(): item.text or "" for item in items}
    return {name: text for name, text in stated.items() if text.strip()}


def _stated_beside(path: Path) -> dict[str, str]:
    """In the .aux.xml file, where GIS programs put what they do not write into the file itself."""
    if (other := _beside(path, f"{path.suffix}.aux.xml")) is None:
        return {}
    try:
        root = ElementTree.fromstring(other.read_text(encoding="utf-8-sig", errors="replace"))
    except ElementTree.ParseError:
        raise ValueError(f"{other.name}: {damaged()}") from None
    elements = [*root, *root.iterfind("PAMRasterBand[@band='1']/*")]
    stated = {element.tag.lower(): text for element in elements if (text := (element.text or "").strip())}
    if esri := root.findtext("Metadata[@domain='xml:ESRI']/GeodataXform/SpatialReference/WKT"):
        stated.setdefault("srs", esri)
    return stated


def _grid(path: Path, page: TiffPage, keys: geokeys.Keys, stated: dict[str, str]) -> Floats:
    scale, ties, matrix = (_numbers(page, code) for code in (_PIXEL_SCALE, _TIE_POINTS, _MATRIX))
    shift = 0.5 if geokeys.ties_centres(keys) else 0.0
    if "geotransform" in stated:
        x, a, b, y, d, e = map(float, stated["geotransform"].split(","))
        shift = 0
    elif ties and scale and scale[0] and scale[1]:
        if scale[1] < 0:
            raise ValueError(tr("its rows have a negative spacing, so it is unclear which way is north"))
        a, b, d, e = scale[0], 0, 0, -scale[1]
        x, y = ties[3] - ties[0] * a, ties[4] - ties[1] * e
    elif len(matrix) == 16:
        a, b, _, x, d, e, _, y = matrix[:8]
    elif world := _beside(path, ".tfw", f"{path.suffix}w", ".wld"):
        try:
            a, d, b, e, x, y = map(float, world.read_text(encoding="utf-8-sig").replace(",", ".").split()[:6])
        except ValueError:
            raise ValueError(f"{world.name}: {damaged()}") from None
        shift = 0.5
    else:
        raise ValueError(tr("it does not say where its grid lies"))
    grid = np.array([[a, b, x - (a + b) * shift], [d, e, y - (d + e) * shift], [0, 0, 1]])
    if not np.isfinite(grid).all() or a * e == b * d:
        raise ValueError(tr("it does not say where its grid lies"))
    return grid


def _mask(path: Path, tiff: TiffFile) -> tuple[Path, Samples] | None:
    """An image that is zero at the voids."""
    for page in _images(tiff):
        if page.subfiletype == _FULL_SIZE_MASK:
            return path, Samples(page)
    if other := _beside(path, f"{path.suffix}.msk"):
        with _opened(other) as masks:
            return other, Samples(masks.pages.first)
    return None


class Band:
    grid: Floats
    """From (column, row, 1) to (x, y, 1), with the first sample's outer corner at (0, 0)."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with _opened(path) as tiff:
            page = tiff.pages.first
            _refuse_lost_tags(page)
            keys = geokeys.keys_in(_numbers(page, _KEYS), _numbers(page, _KEY_DOUBLES), _text(page, _KEY_TEXT))
            stated = _stated_within(page) | _stated_beside(path)
            crs = CRS(stated["srs"]) if "srs" in stated else geokeys.horizontal_crs(keys)
            if crs is None or not (crs.is_geographic or crs.is_projected):
                raise ValueError(tr("it does not say what its coordinates are"))
            geokeys.refuse_unless_above_sea(crs, keys)
            self.crs = crs
            self.grid = _grid(path, page, keys, stated)
            self.is_picture = page.photometric in _COLOURS or stated.get("colorinterp", "").lower() == "red"
            self.unit = stated.get("unittype", "").strip()
            self.vertical_unit_m = geokeys.upward_unit_m(crs) or geokeys.vertical_unit_m(keys)
            self.scale, self.offset = float(stated.get("scale", 1)), float(stated.get("offset", 0))
            steps, ties = _numbers(page, _PIXEL_SCALE), _numbers(page, _TIE_POINTS)
            if self.vertical_unit_m and ties and any(steps[2:]) and not stated.keys() & {"scale", "offset"}:
                self.scale, self.offset = steps[2], ties[5] - ties[2] * steps[2]
            if not (self.scale and np.isfinite((self.scale, self.offset)).all()):
                raise damaged()
            self._void = float(stated["nodatavalue"].replace(",", ".")) if "nodatavalue" in stated else None
            self.samples = Samples(page)
            self._mask = _mask(path, tiff)
            if self._mask is None and page.samplesperpixel > 1 and page.extrasamples[-1:] in _ALPHA:
                self._mask = path, Samples(page, band=page.samplesperpixel - 1)
            if self._mask and self._mask[1].shape != self.samples.shape:
                raise damaged()

    def read(self, rows: range, columns: range) -> NDArray[np.float32]:
        """Before the scale and offset, with NaN at the voids."""
        with self._path.open("rb") as file:
            values = self.samples.read(file, rows, columns, self._void)
        if self._mask:
            path, mask = self._mask
            with path.open("rb") as file:
                values[~(mask.read(file, rows, columns) > 0)] = np.nan
        return values

"""The coordinate system that a GeoTIFF's keys give, by an EPSG code or by its parts."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from pyproj import CRS
from pyproj.crs import (  # type: ignore[attr-defined]
    BoundCRS,
    CoordinateOperation,
    Datum,
    Ellipsoid,
    GeographicCRS,
    PrimeMeridian,
    ProjectedCRS,
)
from pyproj.crs.coordinate_operation import ToWGS84Transformation
from pyproj.database import get_units_map
from pyproj.exceptions import CRSError

from fwsgui.language import tr

Keys = dict[int, Any]

_MODEL, _RASTER_TYPE, _CITATION = 1024, 1025, 1026
_GEOGRAPHIC, _DATUM, _MERIDIAN, _ANGLE_UNIT, _ELLIPSOID = 2048, 2050, 2051, 2054, 2056
_MAJOR_AXIS, _MINOR_AXIS, _INVERSE_FLATTENING, _MERIDIAN_LONGITUDE, _TO_WGS84 = 2057, 2058, 2059, 2061, 2062
_PROJECTED, _PROJECTED_CITATION, _PROJECTION, _METHOD, _UNIT, _UNIT_SIZE = 3072, 3073, 3074, 3075, 3076, 3077
_VERTICAL, _VERTICAL_UNIT = 4096, 4099
_DOUBLES, _TEXT = 34736, 34737
_USER_DEFINED = 32767
_DEGREES = (9102, 9122)
_ESRI = "ESRI PE String = "

_METHODS = {
    **{1: "tmerc", 3: "omerc", 7: "merc", 8: "lcc", 9: "lcc", 10: "laea", 11: "aea", 12: "aeqd", 13: "eqdc"},
    **{14: "stere", 15: "stere", 16: "sterea", 17: "eqc", 18: "cass", 19: "gnom", 20: "mill", 21: "ortho"},
    **{22: "poly", 23: "robin", 24: "sinu", 25: "vandg", 26: "nzmg", 28: "cea", 9815: "omerc"},
}
"""PROJ's name for each of GeoTIFF's projections."""
_PARAMETERS = {
    "lat_1": (3078,),
    "lat_2": (3079,),
    "lon_0": (3095, 3080, 3084, 3088),
    "lat_0": (3081, 3085, 3089),
    "x_0": (3082, 3090, 3086),
    "y_0": (3083, 3091, 3087),
    "k_0": (3092, 3093),
    "alpha": (3094,),
    "gamma": (3096,),
}
"""The keys that may hold each, since writers differ."""


def keys_in(directory: Sequence[int], doubles: Sequence[float], text: bytes) -> Keys:
    keys: Keys = {}
    for at in range(4, 4 + 4 * directory[3], 4) if directory else ():
        key, tag, count, value = (directory[at + step] for step in range(4))
        if tag == _TEXT:
            keys[key] = text[value : value + count].decode("latin-1").rstrip("|\0")
        elif tag == _DOUBLES:
            keys[key] = doubles[value] if count == 1 else doubles[value : value + count]
        else:
            keys[key] = directory[value] if tag else value
    return keys


def ties_centres(keys: Keys) -> bool:
    """PixelIsPoint: the file places a sample's centre, and not its corner."""
    return bool(keys.get(_RASTER_TYPE) == 2)


def _code(keys: Keys, key: int) -> int | None:
    return int(keys[key]) if 0 < keys.get(key, 0) < _USER_DEFINED else None


def unknown() -> ValueError:
    return ValueError(tr("its coordinate system is not known; save it in one that has an EPSG code"))


def _unit_m(code: int) -> float:
    for unit in get_units_map("EPSG", "linear", allow_deprecated=True).values():
        if unit.code == str(code):
            return unit.conv_factor
    raise unknown()


def _geographic(keys: Keys) -> CRS:
    if code := _code(keys, _GEOGRAPHIC):
        return CRS.from_epsg(code)
    if keys.get(_ANGLE_UNIT, _DEGREES[0]) not in _DEGREES:
        raise unknown()
    if code := _code(keys, _DATUM):
        return GeographicCRS(datum=Datum.from_epsg(code))
    if code := _code(keys, _ELLIPSOID):
        ellipsoid = Ellipsoid.from_epsg(code)
        shape: dict[str, Any] = {"a": ellipsoid.semi_major_metre, "b": ellipsoid.semi_minor_metre}
    elif _MAJOR_AXIS not in keys:
        raise unknown()
    elif keys.get(_INVERSE_FLATTENING):
        shape = {"a": keys[_MAJOR_AXIS], "rf": keys[_INVERSE_FLATTENING]}
    else:
        shape = {"a": keys[_MAJOR_AXIS], "b": keys.get(_MINOR_AXIS, keys[_MAJOR_AXIS])}
    if code := _code(keys, _MERIDIAN):
        meridian = PrimeMeridian.from_epsg(code)
        shape["pm"] = math.degrees(meridian.longitude * float(meridian.unit_conversion_factor))
    elif keys.get(_MERIDIAN_LONGITUDE):
        shape["pm"] = keys[_MERIDIAN_LONGITUDE]
    return CRS.from_dict({"proj": "longlat", **shape})


def _projection(keys: Keys, unit_m: float) -> Any:
    if code := _code(keys, _PROJECTION):
        return CoordinateOperation.from_epsg(code)
    method = keys.get(_METHOD, 0)
    if method not in _METHODS or keys.get(_ANGLE_UNIT, _DEGREES[0]) not in _DEGREES:
        raise unknown()
    terms = {name: keys[key] for name, places in _PARAMETERS.items() for key in reversed(places) if key in keys}
    terms |= {name: terms.get(name, 0) * unit_m for name in ("x_0", "y_0")}
    name, origin = _METHODS[method], terms.get("lat_0", 0)
    if name in ("merc", "eqc", "cea") and "lat_1" in terms:
        terms["lat_ts"] = terms.pop("lat_1")
    elif name == "omerc":
        terms["lonc"] = terms.pop("lon_0", 0)
        terms |= {"no_uoff": True} if method == 3 else {}
    elif method == 9:
        terms["lat_1"] = origin
    elif method == 15 and abs(origin) != 90:
        terms |= {"lat_ts": origin, "lat_0": math.copysign(90, origin)}
    return CRS.from_dict({"proj": name, **terms}).coordinate_operation


def _projected(keys: Keys) -> CRS:
    unit_m = _unit_m(code) if (code := _code(keys, _UNIT)) else keys.get(_UNIT_SIZE)
    if code := _code(keys, _PROJECTED):
        crs = CRS.from_epsg(code)
        if not unit_m or math.isclose(unit_m, crs.axis_info[0].unit_conversion_factor):
            return crs
    else:
        crs = ProjectedCRS(_projection(keys, unit_m or 1), geodetic_crs=_geographic(keys))
    if unit_m in (None, crs.axis_info[0].unit_conversion_factor):
        return crs
    described = crs.to_json_dict()
    described.pop("id", None)
    for axis in described["coordinate_system"]["axis"]:
        axis["unit"] = {"type": "LinearUnit", "name": "unit", "conversion_factor": unit_m}
    return CRS.from_json_dict(described)


def horizontal_crs(keys: Keys) -> CRS | None:
    model = keys.get(_MODEL)
    if not _code(keys, _PROJECTED) and model != 2:
        has_parts = model == 1 and (_code(keys, _PROJECTION) or keys.get(_METHOD) in _METHODS)
        for citation in (keys.get(_PROJECTED_CITATION, ""), keys.get(_CITATION, "")):
            if _ESRI in citation and (not has_parts or "Auxiliary_Sphere" in citation):
                return CRS.from_wkt(citation.partition(_ESRI)[2])
    if model == 1 or (model != 2 and _PROJECTED in keys):
        crs = _projected(keys)
    elif model == 2 or (model is None and _GEOGRAPHIC in keys):
        crs = _geographic(keys)
    else:
        return None
    if _TO_WGS84 in keys and not _code(keys, _PROJECTED):
        return BoundCRS(crs, "EPSG:4326", ToWGS84Transformation(crs.geodetic_crs, *keys[_TO_WGS84]))
    return crs


def vertical_unit_m(keys: Keys) -> float | None:
    """Codes from 5001 to 5106 are GeoTIFF 1.0's own, and have no unit."""
    if code := _code(keys, _VERTICAL_UNIT):
        return _unit_m(code)
    if (code := _code(keys, _VERTICAL)) and not 5001 <= code <= 5106:
        return upward_unit_m(CRS.from_epsg(code))
    return None


def refuse_unless_above_sea(crs: CRS, keys: Keys) -> None:
    """The ellipsoid is up to 106 m from the sea. Codes from 5001 to 5033 are GeoTIFF 1.0's ellipsoids."""
    axes, code = crs.axis_info[2:], _code(keys, _VERTICAL) or 0
    if not axes and code and not 5001 <= code <= 5106:
        with suppress(CRSError):
            axes = CRS.from_epsg(code).axis_info
    if any(axis.direction == "down" for axis in axes):
        raise ValueError(tr("its values are depths, and not heights"))
    if crs.name == "unknown" and crs.axis_info[2:]:  # PROJ's +vunits gives a unit, and says nothing of the datum
        return
    if any(axis.name.lower().startswith("ellipsoidal") for axis in axes) or (not axes and 5001 <= code <= 5033):
        raise ValueError(tr("its heights are above the ellipsoid; convert them to heights above the sea"))


def upward_unit_m(crs: CRS) -> float | None:
    return next((axis.unit_conversion_factor for axis in crs.axis_info if axis.direction == "up"), None)

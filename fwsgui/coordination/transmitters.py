"""What a link sends, in the terms in which it is notified. A value is stated, or supplied by named equipment."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import ENDS, End
from fwsgui.equipment.antenna_classes import antenna_class
from fwsgui.equipment.designators import KEPT_HEADER, emission_class
from fwsgui.errors import InputError
from fwsgui.network.hops import sent_hz
from fwsgui.network.particulars import STABILITY, particular
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Pattern, Transmitter, from_other_end, is_co_polar
from fwsgui.network.stations import (
    OMNI,
    Station,
    antenna_named,
    location,
    pattern_named,
    radio_named,
    system_named,
)
from fwsgui.network.values import designator_hz, parse_quantity
from fwsgui.radio.antennas import LEAST_DISH_DBI, Sector, cut_curve, lobes
from fwsgui.rules.survey import Survey

ALL_ROUND_DEG = 360.0
_CLASS_IN_DESIGNATOR = re.compile(r"[\dHKMG]{4}([A-Z][\dX][A-Z])")
_TOLERANCE = re.compile(r"(?:±|\+/?-)?\s*(\d*[.,]?\d+(?:e-?\d)?)\s*(%|ppm)?", re.ASCII)
_PPM_IN_ONE_PERCENT = 10_000
_CUT_STEP_DEG = 0.01


def transmitters_of(survey: Survey, link_id: int) -> tuple[Transmitter, ...]:
    """Return a transmitter for each carrier that each end sends. Withdrawn assignments are left out."""
    return transmitters_in(survey.project, survey.catalogue, link_id)


def transmitters_in(project: Project, catalogue: Catalogue, link_id: int) -> tuple[Transmitter, ...]:
    """Do as `transmitters_of`, for a project that has not been surveyed."""
    return transmitters_on(project, catalogue, project.assignments_of(link_id))


def transmitters_on(project: Project, catalogue: Catalogue, rows: Iterable[Assignment]) -> tuple[Transmitter, ...]:
    return tuple(
        _transmitter(project, catalogue, row, end, hz)
        for row in rows
        if not row.is_withdrawn
        for end in ENDS
        if (hz := sent_hz(row, end))
    )


def modulation_of(project: Project, row: Assignment) -> str:
    """Return the modulations that the assignment states, or else those of its radio."""
    if row.modulation or not row.system:
        return row.modulation
    if (radio := radio_named(project, row.system)) and radio.modes:
        return ", ".join(mode.modulation for mode in radio.modes)
    system = system_named(project, row.system)
    return system.text("modulation") if system else ""


def _transmitter(project: Project, catalogue: Catalogue, row: Assignment, end: End, hz: int) -> Transmitter:
    station = Station(project, row, end)
    link = station.link
    site = project.sites.get(link.site(end) or 0)
    position, ground_m, height_m = location(project, link, row, end)
    lat, lon = position or (None, None)
    gain_dbi, loss_db, power_dbm, _ = station.equipment
    arrangement = catalogue.find(row.arrangement) if row.arrangement else None
    pattern = pattern_named(project, station.antenna_name) if station.antenna_name else None
    repeaters = row.repeaters if end == "a" else from_other_end(row.repeaters)
    emission, stability = _emission(project, row), particular(row, STABILITY)
    stability_percent = _stability_percent(stability)
    return Transmitter(
        link=link.name,
        end=end,
        hz=hz,
        site=site.name if site else "",
        lat=lat,
        lon=lon,
        ground_m=ground_m,
        height_m=height_m,
        azimuth_deg=_azimuth_deg(station),
        width_hz=row.width_hz or (arrangement.width_hz if arrangement else None),
        polarisation=row.pol(end),
        eirp_dbm=None if power_dbm is None or gain_dbi is None else round(power_dbm + gain_dbi - (loss_db or 0), 6),
        gain_dbi=gain_dbi,
        beamwidth_deg=_beamwidth_deg(station, pattern, hz),
        emission=emission,
        stability_percent=stability_percent,
        power_dbm=power_dbm,
        loss_db=loss_db,
        antenna_class=antenna_class(pattern.antenna_class if pattern else station.antenna_name),
        repeaters=repeaters,
        site_id=site.id if site else None,
        stated_eirp_dbm=_stated_eirp_dbm(row, end),
        designated_hz=_designated_hz(row),
        unread_modulation="" if emission else _folded(modulation_of(project, row)),
        unread_stability=_folded(stability) if stability_percent is None else "",
    )


def _folded(text: str) -> str:
    return "".join(text.upper().split())


def _stated_eirp_dbm(row: Assignment, end: End) -> float | None:
    column = f"eirp_{end}_dbm"
    try:
        return parse_quantity(column, text) if (text := particular(row, column)) else None
    except InputError:
        return None


def _designated_hz(row: Assignment) -> int | None:
    """Return the width in a row's emission designator, or the widest if it states several."""
    words = re.findall(r"\w+", particular(row, KEPT_HEADER))
    return max(filter(None, map(designator_hz, words)), default=None)


def _azimuth_deg(station: Station) -> float | None:
    if station.aim_deg:
        return round(station.aim_deg.azimuth_deg, 6)
    return station.stated_azimuth_deg


def _beamwidth_deg(station: Station, pattern: Pattern | None, hz: int) -> float | None:
    """Return the half-power beamwidth in azimuth: a measured pattern's, a sector's, or F.699's for the gain."""
    if pattern and (measured_deg := _measured_beamwidth_deg(pattern)):
        return measured_deg
    if station.antenna_name.lower() == OMNI:
        return ALL_ROUND_DEG
    if isinstance(antenna := antenna_named(station.project, station.antenna_name, LEAST_DISH_DBI, hz), Sector):
        return float(antenna.width_deg)
    if (gain_dbi := station.equipment.gain_dbi) is None:
        return None
    # The main beam is 0.0025 (φ D/λ)² dB down.
    return round(min(2 * math.sqrt(3 / 0.0025) / lobes(gain_dbi, hz).ratio, ALL_ROUND_DEG), 4)


@lru_cache(maxsize=1024)
def _measured_beamwidth_deg(pattern: Pattern) -> float | None:
    cuts = [cut for key, cut in pattern.cuts if key.startswith("az") and is_co_polar(key)]
    if not cuts:
        return None
    angles_deg = np.arange(-180, 180, _CUT_STEP_DEG)
    levels_db = np.max([np.interp(angles_deg, *cut_curve(cut)) for cut in cuts], axis=0)
    return round(float(np.count_nonzero(levels_db >= levels_db.max() - 3)) * _CUT_STEP_DEG, 2)


def _emission(project: Project, row: Assignment) -> str:
    """Return the classes of emission in the stated designators, or else the one that the modulation implies."""
    stated = sorted(set(_CLASS_IN_DESIGNATOR.findall(particular(row, KEPT_HEADER).upper())))
    return ", ".join(stated) or emission_class(modulation_of(project, row))


def _stability_percent(text: str) -> float | None:
    if not (found := _TOLERANCE.fullmatch(text.lower())):
        return None
    number = float(found[1].replace(",", "."))
    return round(number / _PPM_IN_ONE_PERCENT, 12) if found[2] == "ppm" else number

"""What the project says of each antenna on a hop, in the terms of the record that is to describe it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import pairwise

from fwsgui.bands.countries import OTHER_COUNTRY, countries_near
from fwsgui.bands.fitting import End
from fwsgui.bands.frequency import MHZ
from fwsgui.equipment.mask_classes import mask_class
from fwsgui.files.hcm.fields import Field
from fwsgui.files.hcm.records import faced_by
from fwsgui.network.assumptions import assumed_for
from fwsgui.network.fitted import FittedProject
from fwsgui.network.jurisdictions import COUNTRY_OF_REGULATOR
from fwsgui.network.project_terrain import terrain_height_m
from fwsgui.network.records import Assignment, Repeater, from_other_end
from fwsgui.network.stations import (
    Station,
    equipment_of_system,
    location,
    other_end,
    pattern_named,
    radio_named,
    receive_loss_db,
    system_named,
)
from fwsgui.network.units import DBM_OVER_DBW
from fwsgui.radio.geometry import Position, angle_between_deg, elevation_deg, geodesic
from fwsgui.radio.masks import Mask, parse_mask
from fwsgui.radio.noise import noise_dbw
from fwsgui.radio.reflectors import Billboard

Atlas = Callable[[Position], list[str]]
"""The codes of the countries whose outlines hold a position."""


@dataclass
class Facts:
    """What the project says of one antenna, in the units of its record. None is unknown."""

    kind: str
    name: str
    position: Position | None
    ground_m: float | None
    height_m: float | None
    gain_dbi: float | None
    loss_db: float | None
    hz: int
    polarisation: str
    antenna: str = ""
    billboard: Billboard | None = None
    country: str = ""
    stated_azimuth_deg: float | None = None
    azimuth_deg: float | None = None
    elevation_deg: float | None = None
    width_hz: int | None = None
    mask: Mask | None = None
    """A radio's own curve."""
    mask_class: str = ""
    power_dbw: float | None = None
    atpc_db: float | None = None
    noise_dbw: float | None = None
    assumed: set[Field] = field(default_factory=set)
    """The values that the link does not state."""

    @property
    def altitude_m(self) -> float | None:
        return None if self.ground_m is None or self.height_m is None else self.ground_m + self.height_m

    def assume(self, field: Field, name: str, *values: object) -> None:
        """Gives an unknown value the first of `values` that is known."""
        known = [value for value in values if value not in (None, "")]
        if known and getattr(self, name) in (None, ""):
            setattr(self, name, known[0])
            self.assumed.add(field)


def facts_of(
    fitted: FittedProject, row: Assignment, sender: End, hz: int, polarisation: str, atlas: Atlas | None
) -> list[Facts]:
    """Return the facts of the TX, of each repeater's PRX and PTX, and of the RX, in that order."""
    project = fitted.project
    tx, rx = (
        _terminal(fitted, Station(project, row, end), kind, hz, polarisation)
        for end, kind in ((sender, "TX"), (other_end(sender), "RX"))
    )
    repeaters = row.repeaters if sender == "a" else from_other_end(row.repeaters)
    hop = [tx, *(face for one in repeaters for face in _faces(one, hz, polarisation)), rx]
    hub_end = project.links[row.link].hub
    hub = None
    if hub_end:
        hub = tx if hub_end == sender else rx
    for facts in hop:
        _find_ground(fitted, facts)
    for at, facts in enumerate(hop):
        _aim(facts, None if facts is hub and facts.stated_azimuth_deg is not None else hop[faced_by(facts.kind, at)])
    for repeater, (prx, ptx) in zip(repeaters, list(pairwise(hop))[1::2], strict=True):
        _add_billboard(repeater, prx, ptx)
    _find_countries(fitted, row, hop, atlas)
    return hop


def _terminal(fitted: FittedProject, station: Station, kind: str, hz: int, polarisation: str) -> Facts:
    """Return the facts of a TX or an RX. What the row leaves blank comes from the project's assumptions."""
    project, row, end, stated = fitted.project, station.row, station.end, station.equipment
    site = project.sites.get(station.link.site(end) or 0)
    position, ground_m, height_m = location(project, station.link, row, end)
    loss_db = stated.loss_db if kind == "TX" else receive_loss_db(station)
    facts = Facts(
        kind, site.name if site else "", position, ground_m, height_m, stated.gain_dbi, loss_db, hz, polarisation
    )
    facts.antenna = station.antenna_name
    facts.stated_azimuth_deg = station.stated_azimuth_deg

    assumption = assumed_for(project.assumptions.values(), station.link.operator, hz)
    system = None if system_named(project, row.system) else system_named(project, assumption.system)
    supplied = equipment_of_system(system) if system else None
    pattern = pattern_named(project, assumption.antenna)
    facts.assume(Field.HEIGHT, "height_m", assumption.height_m)
    facts.assume(
        Field.GAIN, "gain_dbi", assumption.gain_dbi, pattern and pattern.gain_dbi, supplied and supplied.gain_dbi
    )
    facts.assume(Field.PATTERN, "antenna", assumption.antenna)
    facts.width_hz = row.width_hz or (fitted.fit(row).width_hz if row.arrangement else None)
    facts.assume(Field.SPACING, "width_hz", assumption.width_hz, fitted.fit(row).width_hz)
    _add_mask(fitted, facts, row.system, row.mask)
    if not (facts.mask or facts.mask_class):
        _add_mask(fitted, facts, assumption.system if system else "", assumption.mask)
        facts.assumed |= {Field.MASK} if facts.mask or facts.mask_class else set()

    if kind == "TX":
        powers_dbm = stated.power_dbm, assumption.power_dbm, supplied.power_dbm if supplied else None
        facts.power_dbw, *assumed_dbw = (None if dbm is None else dbm - DBM_OVER_DBW for dbm in powers_dbm)
        facts.assume(Field.POWER, "power_dbw", *assumed_dbw)
        facts.atpc_db = _atpc_db(station)
    elif facts.width_hz:
        figures_db = stated.noise_figure_db, supplied and supplied.noise_figure_db, project.settings.noise_figure_db
        width_mhz = facts.width_hz / MHZ
        facts.noise_dbw, *assumed_dbw = (None if one is None else noise_dbw(width_mhz, one) for one in figures_db)
        facts.assume(Field.NOISE, "noise_dbw", *assumed_dbw)
    return facts


def _add_mask(fitted: FittedProject, facts: Facts, system_name: str, class_name: str) -> None:
    """A class in the row comes before the radio's own curves, as in the analysis."""
    facts.mask_class = mask_class(class_name)
    if not facts.mask_class and (system := system_named(fitted.project, system_name)):
        radio = radio_named(fitted.project, system_name)
        facts.mask = parse_mask(system.text("tx_mask" if facts.kind == "TX" else "rx_mask"))
        facts.mask_class = mask_class(radio.mask) if radio else ""


def _atpc_db(station: Station) -> float | None:
    """HCM takes all of it off the interference, so only a range that is stated for this very end is given."""
    row = station.row
    ours, theirs = (row.atpc_a, row.atpc_b) if station.end == "a" else (row.atpc_b, row.atpc_a)
    if ours == "no":
        return 0
    if theirs == "yes" and ours != "yes":
        return None
    return station.atpc_range_db


def _faces(one: Repeater, hz: int, polarisation: str) -> tuple[Facts, Facts]:
    """The waveguide's loss is given once, with the PRX."""
    place = one.name, one.position, one.ground_m, one.height_m
    return (
        Facts("PRX", *place, one.gain_a_dbi, one.loss_db, hz, polarisation),
        Facts("PTX", *place, one.gain_b_dbi, None, hz, polarisation),
    )


def _find_ground(fitted: FittedProject, facts: Facts) -> None:
    if facts.ground_m is None and facts.position:
        facts.assume(Field.GROUND, "ground_m", terrain_height_m(fitted.project.settings, facts.position))


def _aim(facts: Facts, faced: Facts | None) -> None:
    """Aim an antenna along the path; or as stated, and level, where there is no path to go by."""
    if faced and facts.position and faced.position and facts.position != faced.position:
        facts.azimuth_deg, distance_m = geodesic(facts.position, faced.position)
        if facts.altitude_m is not None and faced.altitude_m is not None:
            facts.elevation_deg = elevation_deg(faced.altitude_m - facts.altitude_m, distance_m)
    else:
        facts.azimuth_deg = facts.stated_azimuth_deg
    facts.assume(Field.ELEVATION, "elevation_deg", 0.0)


def _add_billboard(repeater: Repeater, prx: Facts, ptx: Facts) -> None:
    width_m, height_m = repeater.reflector_width_m, repeater.reflector_height_m
    if repeater.is_billboard:
        prx.gain_dbi = ptx.gain_dbi = None
    if width_m and height_m and prx.azimuth_deg is not None and ptx.azimuth_deg is not None:
        billboard = Billboard(width_m, height_m, angle_between_deg(prx.azimuth_deg, ptx.azimuth_deg) / 2, prx.hz)
        for face in (prx, ptx):
            face.billboard, face.gain_dbi = billboard, billboard.peak_dbi


def _find_countries(fitted: FittedProject, row: Assignment, hop: list[Facts], atlas: Atlas | None) -> None:
    """The grid decides well inside a country. Near a border the project's comes first, and then the outlines'."""
    nears = [countries_near(*facts.position) - {OTHER_COUNTRY} if facts.position else frozenset() for facts in hop]
    for facts, near in zip(hop, nears, strict=True):
        facts.country = next(iter(near)) if len(near) == 1 else ""
    ours = fitted.project.settings.country
    others = [COUNTRY_OF_REGULATOR.get(row.regulator, ""), *(facts.country for facts in hop)]
    for facts, near in zip(hop, nears, strict=True):
        drawn = atlas(facts.position) if atlas and facts.position and not facts.country else []
        likely = [ours, *drawn, *others]
        facts.assume(Field.COUNTRY, "country", *(code for code in likely if code in near), "" if near else ours)

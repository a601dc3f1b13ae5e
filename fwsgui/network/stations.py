"""One end of an assignment as a station: where it stands, where it points, and its equipment."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from fwsgui.bands.fitting import End
from fwsgui.equipment.antenna_classes import ClassDish, Yagi, antenna_class, class_envelope
from fwsgui.equipment.f758 import System, systems
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link, Pattern, Radio, Repeater
from fwsgui.network.units import DBM_OVER_DBW
from fwsgui.radio.antennas import LEAST_DISH_DBI, Antenna, Dish, Envelope, Measured, Omni, Sector
from fwsgui.radio.geometry import Position, elevation_deg, geodesic

OMNI = "omni"
YAGI = "yagi"
_SECTOR = re.compile(r"sector ?(\d{2,3})°?", re.IGNORECASE)


class Location(NamedTuple):
    """Where an end's antenna stands. None is unknown."""

    position: Position | None
    ground_m: float | None
    """The ground elevation is above the sea."""
    height_m: float | None
    """The antenna's height is above the ground."""


class Aim(NamedTuple):
    """The direction of an antenna's boresight."""

    azimuth_deg: float
    elevation_deg: float


class Equipment(NamedTuple):
    """One end's antenna gain, feeder loss, Tx power and noise figure. None is unknown."""

    gain_dbi: float | None
    loss_db: float | None
    power_dbm: float | None
    noise_figure_db: float | None


def other_end(end: End) -> End:
    return "b" if end == "a" else "a"


def at_other_end(name: str) -> str:
    """Return a field's or a column's name for the other end, such as `gain_b_dbi` for `gain_a_dbi`."""
    return "_".join({"a": "b", "b": "a"}.get(part, part) for part in name.split("_"))


def equipment_fields(end: End) -> tuple[str, ...]:
    """Return the fields in which a row states each part of `Equipment`."""
    return f"gain_{end}_dbi", f"loss_{end}_db", f"power_{end}_dbm", "noise_figure_db"


def radio_named(project: Project, name: str) -> Radio | None:
    key = name.upper()
    return next((radio for radio in project.radios.values() if radio.name.upper() == key), None)


def system_named(project: Project, name: str) -> System | None:
    """Find one of the project's radios, or else one of F.758's systems."""
    radio = radio_named(project, name)
    return radio.system if radio else systems().get(name.upper())


def pattern_named(project: Project, name: str) -> Pattern | None:
    return next((pattern for pattern in project.patterns.values() if pattern.name == name), None)


def equipment_of_system(system: System) -> Equipment:
    power_dbw, figure_db = system.power_dbw, system.noise_figure_db
    power_dbm = None if power_dbw is None else power_dbw + DBM_OVER_DBW
    return Equipment(system.number("gain_dbi"), system.number("loss_db"), power_dbm, figure_db and round(figure_db, 2))


def equipment(project: Project, row: Assignment, end: End) -> Equipment:
    """Return an end's equipment: what the row states, or else what its antenna and then its radio supply."""
    if end == "a":
        stated, antenna = Equipment(row.gain_a_dbi, row.loss_a_db, row.power_a_dbm, row.noise_figure_db), row.antenna_a
    else:
        stated, antenna = Equipment(row.gain_b_dbi, row.loss_b_db, row.power_b_dbm, row.noise_figure_db), row.antenna_b
    if antenna and stated.gain_dbi is None and (pattern := pattern_named(project, antenna)):
        stated = stated._replace(gain_dbi=pattern.gain_dbi)
    if row.system and (system := system_named(project, row.system)):
        return Equipment(
            *(
                supplied if own is None else own
                for own, supplied in zip(stated, equipment_of_system(system), strict=True)
            )
        )
    return stated


def antenna_named(
    project: Project, name: str, gain_dbi: float, hz: float, envelope: Envelope = "F.699", port: str = ""
) -> Antenna:
    """Return the radiation pattern that a name stands for.

    The name is one of the project's antennas, a class, `omni`, `yagi` or `sector 90`. Any other gives the reference
    envelope for the gain.
    """
    pattern = pattern_named(project, name) if name else None
    if pattern and pattern.cuts:
        return Measured(gain_dbi, pattern.name, dict(pattern.cuts), port)
    if pattern:
        name = pattern.antenna_class
    if (sector := _SECTOR.fullmatch(name)) and 10 <= int(sector[1]) <= 180:
        return Sector(gain_dbi, int(sector[1]))
    if name.lower() == YAGI:
        return Yagi(gain_dbi)
    of_class = class_envelope(antenna_class(name), hz / 1e6) if antenna_class(name) else None
    if of_class and hz < 1e9:
        return Yagi(gain_dbi, "FCC/A" if antenna_class(name) == "FCC/A" else "FCC/B")
    if name.lower() == OMNI or gain_dbi < LEAST_DISH_DBI:
        return Omni(gain_dbi, hz)
    return ClassDish(gain_dbi, hz, of_class) if of_class else Dish(gain_dbi, hz, envelope)


def names_an_antenna(project: Project, name: str) -> bool:
    """Return whether `name` says anything of the pattern. A maker's model does not, until the project has it."""
    return bool(antenna_class(name)) or not isinstance(antenna_named(project, name, LEAST_DISH_DBI, 6e9), Dish)


def location(project: Project, link: Link, row: Assignment, end: End) -> Location:
    """Return where an end stands. A row's own position or ground comes before its site's."""
    if end == "a":
        lat, lon, ground_m, height_m = row.lat_a, row.lon_a, row.ground_a_m, row.height_a_m
    else:
        lat, lon, ground_m, height_m = row.lat_b, row.lon_b, row.ground_b_m, row.height_b_m
    position = None if lat is None or lon is None else (lat, lon)
    if site := project.sites.get(link.site(end) or 0):
        position = position or site.position
        if ground_m is None:
            ground_m = site.ground_m
    return Location(position, ground_m, height_m)


@dataclass(frozen=True)
class Station:
    """One end of an assignment, with the values that follow from its row, its site and its named equipment."""

    project: Project
    row: Assignment
    end: End

    @property
    def link(self) -> Link:
        return self.project.links[self.row.link]

    @property
    def far(self) -> "Station":
        return Station(self.project, self.row, other_end(self.end))

    @property
    def label(self) -> str:
        return tr("{name}, end {end}", name=self.link.name, end=self.end.upper())

    @property
    def position(self) -> Position | None:
        return location(self.project, self.link, self.row, self.end).position

    @property
    def altitude_m(self) -> float:
        """The antenna's altitude is above the sea. An absent ground or height counts as 0."""
        _, ground_m, height_m = location(self.project, self.link, self.row, self.end)
        return (ground_m or 0) + (height_m or 0)

    @property
    def height_m(self) -> float:
        """The antenna's height is above the ground. An absent one counts as 0."""
        return location(self.project, self.link, self.row, self.end).height_m or 0

    @cached_property
    def equipment(self) -> Equipment:
        return equipment(self.project, self.row, self.end)

    def stated(self, field: str) -> Any:
        """Return what the row itself states for this end. `field` has braces for the end, as in "height_{}_m"."""
        return getattr(self.row, field.format(self.end))

    @property
    def stated_azimuth_deg(self) -> float | None:
        return self.row.azimuth_a_deg if self.end == "a" else self.row.azimuth_b_deg

    @property
    def atpc_range_db(self) -> float | None:
        """The range of power control is the row's, or else its radio's. It does not say which end has ATPC."""
        if self.row.atpc_range_db is None and (radio := radio_named(self.project, self.row.system)):
            return radio.atpc_range_db
        return self.row.atpc_range_db

    @property
    def antenna_name(self) -> str:
        return self.row.antenna_a if self.end == "a" else self.row.antenna_b

    @property
    def first_repeater(self) -> Repeater | None:
        """Return the passive repeater that this end's antenna faces, if the path has any."""
        if not self.row.repeaters:
            return None
        return self.row.repeaters[0 if self.end == "a" else -1]

    @property
    def faced(self) -> Location:
        """What the antenna faces is the first passive repeater, or else the far end."""
        if repeater := self.first_repeater:
            return Location(repeater.position, repeater.ground_m, repeater.height_m)
        return location(self.project, self.link, self.row, other_end(self.end))

    @property
    def aim_point(self) -> tuple[Position | None, float]:
        """Return the position and the altitude of what the antenna faces.

        A repeater whose ground is unknown is taken to be level with the antenna.
        """
        position, ground_m, height_m = self.faced
        if ground_m is None and self.first_repeater:
            return position, self.altitude_m
        return position, (ground_m or 0) + (height_m or 0)

    @property
    def route(self) -> list[Position | None]:
        """Return the positions along the path: this end's, each passive repeater's, and the far end's."""
        repeaters = self.row.repeaters if self.end == "a" else reversed(self.row.repeaters)
        return [self.position, *(repeater.position for repeater in repeaters), self.far.position]

    @cached_property
    def aim_deg(self) -> Aim | None:
        """The antenna points at `aim_point`. A hub, or an end that faces no position, is level along its azimuth."""
        here = self.position
        there, altitude_m = self.aim_point
        stated_deg = self.stated_azimuth_deg
        if stated_deg is not None and (self.link.hub == self.end or not (here and there)):
            return Aim(stated_deg % 360, 0)
        if not (here and there) or here == there:
            return None
        azimuth_deg, tilt_deg, _ = self.towards(there, altitude_m)
        return Aim(azimuth_deg, tilt_deg)

    def towards(self, position: Position, altitude_m: float) -> tuple[float, float, float]:
        """Return the azimuth and the elevation of a point in degrees, and its distance in metres."""
        assert self.position
        azimuth_deg, distance_m = geodesic(self.position, position)
        return azimuth_deg, elevation_deg(altitude_m - self.altitude_m, distance_m), distance_m

    def antenna(self, hz: float, envelope: Envelope = "F.699", port: str = "") -> Antenna:
        """Return the radiation pattern at `hz`. The end must have a gain."""
        assert self.equipment.gain_dbi is not None
        return antenna_named(self.project, self.antenna_name, self.equipment.gain_dbi, hz, envelope, port)


def receive_loss_db(station: Station) -> float | None:
    """Return the feeder loss on receiving: the row's, or else its radio's.

    F.758's Table 10 gives some systems another loss for receiving than for transmitting.
    """
    row = station.row
    stated_db = row.loss_a_db if station.end == "a" else row.loss_b_db
    system = system_named(station.project, row.system) if row.system and stated_db is None else None
    own_db = system.number("receive_loss_db") if system else None
    return station.equipment.loss_db if own_db is None else own_db

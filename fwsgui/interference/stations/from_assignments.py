"""Reads a project's assignments into the columns of `Ends`. `Reader.read` has the steps in order."""

from collections.abc import Sequence
from operator import attrgetter

import numpy as np
from msgspec.structs import replace

from fwsgui.arrays import Flags, Indices, distinct_rows, dot, or_else
from fwsgui.bands.fitting import ENDS, End, Fitter
from fwsgui.equipment.antenna_classes import antenna_class
from fwsgui.interference.equations import distance_km, elevation_rad
from fwsgui.interference.method import Method
from fwsgui.interference.stations.end_equipment import Equipper
from fwsgui.interference.stations.ends import POLS, Ends, merged
from fwsgui.interference.stations.equipment_library import Library
from fwsgui.interference.stations.hop_listings import add_hops
from fwsgui.interference.stations.record_columns import (
    at_both_ends,
    column,
    interleaved,
    numbered,
    numbered_at_both_ends,
    twice,
)
from fwsgui.interference.stations.repeater_legs import with_legs
from fwsgui.network.hops import operator_identity
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link, Site
from fwsgui.radio.antennas import LEAST_DISH_DBI, Antenna, Lobes, lobes, stands_upright
from fwsgui.radio.geometry import earth_centred_m

_NARROW_DBI = 25
"""A hub's dish of this gain, with no azimuth, is taken to serve one terminal alone."""
_SAME_GAIN_DB = 0.5
"""A diversity dish further than this from the main dish's gain is another model."""
_NOWHERE = Site(0)
_DIVERSITY_PARTS = ("height_{}_m", "gain_{}_dbi")
_OF_THE_HOP = ("path", "hop", "side", "copied_pols", "clashes")
"""The columns that `add_hops` fills in."""
_F699_FORMS_HZ = 0.5e9, 6e9, 80e9
"""A frequency for each form of F.699's envelope: below 1 GHz, up to 70 GHz, and above."""


class Reader:
    """Makes `Ends` from a project's assignments. New patterns and masks are numbered in `library`."""

    def __init__(self, project: Project, fitter: Fitter, method: Method, library: Library) -> None:
        self.project = project
        self.fitter = fitter
        self.method = method
        self.library = library

    def read(self, rows: Sequence[Assignment]) -> Ends:
        """The ends of `rows`, which are in the order of their ids. Hops are sought among them alone."""
        straight = self._straight(rows)
        add_hops(self.project, rows, straight, are_links=self.method.is_reference)
        ends = with_legs(self.project, self.method, self.library, rows, straight)
        if not self.method.is_reference and (diversity := self._diversity(rows, straight)):
            ends = merged(ends, diversity)
        legs = np.arange(len(ends)) // 2
        ends.leg = (legs - ends.row.searchsorted(ends.row) // 2).astype(np.int16)
        faces_far_end = _aim(ends)
        self._tilt(ends, faces_far_end)
        _add_lobes(ends)
        self._share_hubs(ends)
        return ends

    def _straight(self, rows: Sequence[Assignment], second_antennas: Flags | None = None) -> Ends:
        """One leg for each row, from A to B, with its place and its equipment, but no repeaters or aim yet."""
        links = [self.project.links[row.link] for row in rows]
        ends = Ends()
        self._identify(ends, rows, links)
        self._place(ends, rows, links)
        ends.mhz = at_both_ends(rows, "tx_{}_hz") / 1e6
        pols, pol_numbers = numbered_at_both_ends(rows, "pol_{}")
        ends.pol = np.array(list(map(POLS.index, pols)), dtype=np.int8)[pol_numbers]
        ends.legs_to_receiver = np.zeros(len(ends), dtype=np.int16)
        for name in ("is_repeater", "has_repeaters", "lacks_repeater_data", "is_diversity"):
            setattr(ends, name, np.zeros(len(ends), dtype=bool))
        is_second = np.zeros(len(ends), dtype=bool) if second_antennas is None else second_antennas
        Equipper(self.project, self.method, self.library, rows, ends).equip(self.fitter, links, is_second)
        ends.altitude_km = (np.nan_to_num(ends.ground_m) + np.nan_to_num(ends.height_m)) / 1000
        return ends

    def _identify(self, ends: Ends, rows: Sequence[Assignment], links: Sequence[Link]) -> None:
        """Fill in what each end belongs to."""
        number_of = self.library.names.number
        ends.row = twice([row.id for row in rows], np.int64)
        ends.link = twice([row.link for row in rows], np.int64)
        ends.own = twice([link.layer is None for link in links], bool)
        operators, numbers = numbered(map(attrgetter("operator"), links))
        ends.operator = twice(np.array([number_of(operator_identity(name)) for name in operators])[numbers], np.int32)
        call_signs, numbers = numbered_at_both_ends(rows, "call_sign_{}")
        ends.call_sign = np.array([number_of(sign.upper()) for sign in call_signs], dtype=np.int32)[numbers]
        if ends.call_sign.any():
            ends.call_sign *= twice([bool(row.regulator) for row in rows], bool)
        ends.is_hub = np.array([hub == end for hub in map(attrgetter("hub"), links) for end in ENDS], dtype=bool)

    def _place(self, ends: Ends, rows: Sequence[Assignment], links: Sequence[Link]) -> None:
        """Fill in where each end is. The row's own position and ground come before its site's."""
        keys = np.array([key or 0 for link in links for key in (link.site_a, link.site_b)], dtype=np.int64)
        distinct, at_site = np.unique(keys, return_inverse=True)
        sites = [self.project.sites[key] if key else _NOWHERE for key in distinct.tolist()]
        ends.lat = or_else(at_both_ends(rows, "lat_{}"), column(sites, "lat")[at_site])
        ends.lon = or_else(at_both_ends(rows, "lon_{}"), column(sites, "lon")[at_site])
        ends.ground_m = or_else(at_both_ends(rows, "ground_{}_m"), column(sites, "ground_m")[at_site])
        ends.ground_m = self.method.ground_m(ends.lat, ends.lon, ends.ground_m)
        ends.xyz = earth_centred_m(np.column_stack((ends.lat, ends.lon))) / 1000
        ends.terminal_xyz = ends.xyz
        ends.azimuth_deg = at_both_ends(rows, "azimuth_{}_deg")

    def _diversity(self, rows: Sequence[Assignment], straight: Ends) -> Ends | None:
        """The legs that lead to second antennas. They carry one direction, and send nothing of their own."""
        is_stated = np.isfinite(np.fmax(*(at_both_ends(rows, f"diversity_{part}") for part in _DIVERSITY_PARTS)))
        at: Indices = np.flatnonzero(is_stated & np.isfinite(straight.mhz[straight.far]))
        if not len(at):
            return None
        second_rows = [_with_second_antenna(rows[end // 2], ENDS[end % 2]) for end in at.tolist()]
        main = interleaved(at & ~1, at | 1)  # both ends of each main leg
        is_second = main == np.repeat(at, 2)
        ends = self._straight(second_rows, is_second)
        ends.mhz[is_second] = np.nan
        ends.is_diversity[:] = True
        for name in _OF_THE_HOP:
            setattr(ends, name, getattr(straight, name)[main])
        return with_legs(self.project, self.method, self.library, second_rows, ends)

    def _tilt(self, ends: Ends, faces_far_end: Flags) -> None:
        """Settle whose altitude and tilt are known.

        An antenna stays level if it stands upright, or its tilt is unknown.
        """
        if self.method.is_reference:
            ends.knows_altitude = np.ones(len(ends), dtype=bool)
            ends.knows_tilt = np.ones(len(ends), dtype=bool)
            return
        is_upright = np.zeros(len(ends), dtype=bool)
        for number, pattern in enumerate(self.library.patterns.things[:]):
            if isinstance(pattern, Antenna) and len(at := np.flatnonzero(ends.pattern == number)):
                is_upright[at] = stands_upright(pattern, ends.gain_dbi[at])
        ends.knows_altitude = np.isfinite(ends.ground_m + ends.height_m)
        is_tilted = ends.knows_altitude & ends.knows_altitude[ends.far] & faces_far_end
        ends.knows_tilt = np.where(is_upright, ends.knows_altitude, is_tilted)
        ends.tilt = np.where(is_tilted & ~is_upright, ends.tilt, 0)

    def _share_hubs(self, ends: Ends) -> None:
        """Make one `system` of the links on one carrier of a hub's antenna, since they share its time.

        A narrow dish with no azimuth is aimed at its own terminal, and is shared with nobody.
        """
        number_of = self.library.names.number
        ends.system = ends.hop.copy()
        ends.hub = np.zeros(len(ends), dtype=np.int32)
        is_dish = np.array([not isinstance(one, Antenna) for one in self.library.patterns.things])[ends.pattern]
        may_be_narrow = (ends.gain_dbi >= _NARROW_DBI) | (np.isnan(ends.gain_dbi) & (not self.method.is_reference))
        is_alone = is_dish & may_be_narrow & np.isnan(ends.azimuth_deg)
        for at in np.flatnonzero(ends.is_hub & ~is_alone).tolist():
            link = self.project.links[int(ends.link[at])]
            if site := link.site(ENDS[at % 2]):
                hub = number_of(str((site, link.operator, ends.pattern[at], ends.azimuth_deg[at])))
                for end in (at, at ^ 1):
                    ends.hub[end] = hub
                    ends.system[end] = -number_of(str((hub, ends.mhz[end], ends.pol[end])))


def has_other_diversity_model(row: Assignment, end: End) -> bool:
    """Whether an end's diversity dish differs from its main one, so that the row's model says nothing of it."""
    main_dbi = getattr(row, f"gain_{end}_dbi")
    second_dbi = getattr(row, f"diversity_gain_{end}_dbi")
    return second_dbi is not None and (main_dbi is None or abs(second_dbi - main_dbi) > _SAME_GAIN_DB)


def _with_second_antenna(row: Assignment, end: End) -> Assignment:
    """The row with its diversity antenna in place of the main one. What is not stated of it is the main one's."""
    fields = [part.format(end) for part in _DIVERSITY_PARTS]
    changes = {field: value for field in fields if (value := getattr(row, f"diversity_{field}")) is not None}
    if has_other_diversity_model(row, end) and not antenna_class(getattr(row, f"antenna_{end}")):
        changes[f"antenna_{end}"] = ""
    return replace(row, **changes)


def _aim(ends: Ends) -> Flags:
    """Give each antenna its axes, `ahead` and `right`, and its `tilt`. Returns whether each faces its far end."""
    lat = np.radians(ends.lat)
    lon = np.radians(ends.lon)
    east = np.column_stack((-np.sin(lon), np.cos(lon), 0 * lon))
    north = np.column_stack((-np.sin(lat) * np.cos(lon), -np.sin(lat) * np.sin(lon), np.cos(lat)))
    far = ends.far
    path = ends.xyz[far] - ends.xyz
    km = distance_km(ends.xyz[far], ends.xyz)
    faces_far_end: Flags = (km > 0) & ~(ends.is_hub & np.isfinite(ends.azimuth_deg))
    azimuth = np.where(faces_far_end, np.arctan2(dot(path, east), dot(path, north)), np.radians(ends.azimuth_deg))
    sin = np.sin(np.nan_to_num(azimuth))[:, None]
    cos = np.cos(np.nan_to_num(azimuth))[:, None]
    ends.ahead = east * sin + north * cos
    ends.right = east * cos - north * sin
    ends.tilt = np.where(faces_far_end, elevation_rad(ends.altitude_km[far] - ends.altitude_km, km), 0)
    ends.is_placed = np.isfinite(ends.xyz.sum(axis=1))
    ends.is_aimed = np.isfinite(azimuth) & ~ends.is_omni
    ends.is_usable = ends.is_placed & (ends.is_aimed | ends.is_omni) & np.isfinite(ends.gain_dbi + ends.width_mhz)
    # An antenna that is only taken for an omni could be a beam, unless it serves a hub or its aim is unknown.
    stays_omni = ends.is_omni & (ends.is_hub | np.isnan(azimuth))
    ends.best_pattern = np.where(stays_omni, ends.pattern, ends.best_pattern)
    return faces_far_end


def _add_lobes(ends: Ends) -> None:
    """Give each antenna F.699's envelope for its gain, in the form for its leg's higher frequency."""
    mhz = np.fmax(ends.mhz, ends.mhz[ends.far])
    form = np.select([mhz < 1000, mhz > 70_000], [0, 2], default=1)  # a place in `_F699_FORMS_HZ`
    gain_dbi = np.fmax(ends.gain_dbi, LEAST_DISH_DBI)
    first, numbers = distinct_rows(gain_dbi, form)
    distinct = [lobes(float(gain_dbi[at]), _F699_FORMS_HZ[form[at]]) for at in first.tolist()]
    ends.lobes = np.array(distinct).reshape(-1, len(Lobes._fields))[numbers]

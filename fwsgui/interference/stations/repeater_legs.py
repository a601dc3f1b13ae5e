"""Passive repeaters. A link through n of them is n + 1 legs, each with an antenna at both ends.

A repeater sends on what reaches it, so each leg has a transmitter, whose power is what the legs before leave. And what
a repeater picks up goes on to the receiver, so each leg has a receiver, whose loss is that of the legs after.
"""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from fwsgui.arrays import Floats, Indices, dot
from fwsgui.interference.equations import distance_km, path_loss_db
from fwsgui.interference.method import Method
from fwsgui.interference.stations.end_antennas import AntennaData, pattern_number, patterns_of
from fwsgui.interference.stations.ends import Assumed, Ends
from fwsgui.interference.stations.equipment_library import Library
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Repeater
from fwsgui.radio.antennas import LEAST_DISH_DBI
from fwsgui.radio.geometry import earth_centred_m
from fwsgui.radio.reflectors import MOST_FAR_FIELD_KS, Billboard


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value


def with_legs(project: Project, method: Method, library: Library, rows: Sequence[Assignment], ends: Ends) -> Ends:
    """The same ends, with a leg more for each repeater. `ends` has one leg for each of `rows`, from A to B."""
    counts = np.array([len(row.repeaters) + 1 for row in rows], dtype=np.intp)
    if counts.sum() == len(rows):
        return ends
    straight = np.repeat(np.arange(len(rows)), counts)
    legs = ends.take(np.column_stack((2 * straight, 2 * straight + 1)).ravel())
    firsts = 2 * (np.cumsum(counts) - counts)
    for at in np.flatnonzero(counts > 1).tolist():
        _Chain(project, method, library, rows[at], legs, int(firsts[at])).build()
    return legs


class _Chain:
    """The legs of one assignment, which start as copies of the straight one."""

    def __init__(
        self, project: Project, method: Method, library: Library, row: Assignment, ends: Ends, first: int
    ) -> None:
        self._project = project
        self._method = method
        self._library = library
        self._row = row
        self._ends = ends
        self._at: Indices = np.arange(first, first + 2 * len(row.repeaters) + 2)
        self._mhz = float(np.nan_to_num(np.fmax(ends.mhz[first], ends.mhz[first + 1]), nan=1))
        self._is_billboard = np.zeros(len(self._at), dtype=bool)

    def build(self) -> None:
        """Place and equip the repeaters, and then refer each direction's power and losses through them."""
        ends = self._ends
        at = self._at
        repeaters = self._row.repeaters
        ends.has_repeaters[at] = True
        ends.is_repeater[at[1:-1]] = True
        faces = at[1:-1].reshape(-1, 2)
        for repeater, both in zip(repeaters, faces, strict=True):
            self._place(repeater, both)
        is_too_near = False
        for repeater, both in zip(repeaters, faces, strict=True):
            if repeater.is_billboard:
                is_too_near |= self._add_billboard(repeater, both)
            else:
                self._add_dishes(repeater, both)
        self._refer_through(at, 1)
        self._refer_through(at[::-1], -1)
        if is_too_near:
            # The far-field gain is then only a bound. It serves for the harm to others, and not for the link itself.
            ends.assumed[faces.ravel()] |= int(Assumed.POWER)
        is_known = np.isfinite(ends.gain_dbi[at[1:-1]] + ends.xyz[at[1:-1]].sum(axis=1)).all()
        ends.lacks_repeater_data[at] = is_too_near or not is_known

    def _place(self, repeater: Repeater, faces: Indices) -> None:
        """Put both faces of a repeater at its position and height."""
        ends = self._ends
        lat, lon = repeater.position or (math.nan, math.nan)
        ends.lat[faces] = lat
        ends.lon[faces] = lon
        ends.xyz[faces] = earth_centred_m(np.array([[lat, lon]])) / 1000
        stated_m = np.full(len(faces), _or_nan(repeater.ground_m))
        ends.ground_m[faces] = self._method.ground_m(ends.lat[faces], ends.lon[faces], stated_m)
        ends.height_m[faces] = _or_nan(repeater.height_m)
        ends.altitude_km[faces] = (np.nan_to_num(ends.ground_m[faces]) + (repeater.height_m or 0)) / 1000
        ends.azimuth_deg[faces] = math.nan
        ends.is_hub[faces] = False
        ends.is_omni[faces] = False
        ends.assumed[faces] &= ~int(Assumed.PATTERN | Assumed.HEIGHT)

    def _add_dishes(self, repeater: Repeater, faces: Indices) -> None:
        """Equip a repeater of two dishes, back to back."""
        ends = self._ends
        regulator = "" if self._method.is_reference else self._row.regulator
        for face, gain_dbi in zip(faces, (repeater.gain_a_dbi, repeater.gain_b_dbi), strict=True):
            data = AntennaData("", LEAST_DISH_DBI if gain_dbi is None else gain_dbi, self._mhz, regulator)
            patterns = patterns_of(self._project, self._library, data)
            ends.gain_dbi[face] = _or_nan(gain_dbi)
            ends.pattern[face] = patterns.taken
            ends.best_pattern[face] = patterns.best
            ends.is_omni[face] = patterns.is_omni
            ends.assumed[face] |= int(Assumed.PATTERN)

    def _add_billboard(self, repeater: Repeater, faces: Indices) -> bool:
        """Equip a flat reflector. Returns whether an antenna is too near for its far-field gain to hold."""
        ends = self._ends
        up = ends.xyz[faces[0]] / np.linalg.norm(ends.xyz[faces[0]])
        rises_km = ends.altitude_km[faces ^ 1] - ends.altitude_km[faces]
        if not self._method.is_reference:  # a leg whose rise is unknown is level
            rises_km *= np.isfinite(ends.ground_m[faces ^ 1] + ends.ground_m[faces])
        legs = ends.xyz[faces ^ 1] - ends.xyz[faces] + rises_km[:, None] * up
        legs_km = np.sqrt(dot(legs, legs))
        ends.pattern[faces] = ends.best_pattern[faces] = 0
        ends.gain_dbi[faces] = math.nan
        if not (repeater.reflector_width_m and repeater.reflector_height_m and legs_km.min() > 0):
            return False
        included_deg = math.degrees(math.acos(np.clip(dot(legs[0], legs[1]) / legs_km.prod(), -1, 1)))
        billboard = Billboard(
            repeater.reflector_width_m, repeater.reflector_height_m, included_deg / 2, self._mhz * 1e6
        )
        ends.gain_dbi[faces] = billboard.peak_dbi
        ends.pattern[faces] = ends.best_pattern[faces] = pattern_number(self._library, billboard)
        self._is_billboard[faces - self._at[0]] = True
        return billboard.ks(float(legs_km.min())) > MOST_FAR_FIELD_KS

    def _refer_through(self, along: Indices, step: int) -> None:
        """Give each repeater the power that reaches it, and the loss from it on to the receiver.

        `along` holds the ends in the order that one direction's signal meets them. `step` is 1 towards B, and -1
        towards A.
        """
        ends = self._ends
        transmitters = along[::2]
        receivers = along[1::2]
        mhz = ends.mhz[transmitters[:1]]
        ends.legs_to_receiver[receivers] = step * np.arange(len(receivers))[::-1]
        if np.isnan(mhz[0]):
            return
        # A billboard's gain was worked out at the link's higher frequency. Each face has 20 log f.
        shortfall_db: Floats = self._is_billboard[along - self._at[0]] * 20 * np.log10(self._mhz / mhz)
        gains_dbi = ends.gain_dbi[along] - shortfall_db
        km = distance_km(ends.xyz[transmitters], ends.xyz[receivers])
        path_db = path_loss_db(mhz, km, self._method.gas_db_km(mhz))
        legs_db = np.maximum(path_db - gains_dbi[::2] - gains_dbi[1::2], 0)  # no leg can amplify
        waveguides_db = [repeater.loss_db or 0 for repeater in self._row.repeaters[::step]]

        arriving_dbm = ends.power_dbm[transmitters[0]] - np.nan_to_num(ends.tx_loss_db[transmitters[0]])
        for leg, (before, transmitter) in enumerate(pairwise(transmitters), start=1):
            arriving_dbm -= legs_db[leg - 1] + waveguides_db[leg - 1]
            ends.power_dbm[transmitter] = arriving_dbm
            ends.tx_loss_db[transmitter] = shortfall_db[2 * leg]
            if ends.assumed[before] & int(Assumed.GAIN | Assumed.POWER):
                ends.assumed[transmitter] |= int(Assumed.POWER)
        onward_db = np.nan_to_num(ends.rx_loss_db[receivers[-1]])
        for leg in reversed(range(len(receivers) - 1)):
            onward_db += legs_db[leg + 1] + waveguides_db[leg]
            ends.rx_loss_db[receivers[leg]] = onward_db + shortfall_db[2 * leg + 1]

"""Path profiles that have been analysed, kept for every carrier between the same two antennas, either way."""

from threading import Lock
from typing import Any

import numpy as np
from numpy.typing import NDArray

from fwsgui.propagation.grid import Grid
from fwsgui.propagation.many_paths import Terminals, path_profiles
from fwsgui.propagation.p452.layouts import PROFILE, Profiles, turn_round
from fwsgui.propagation.terrain import Terrain

_Bits = NDArray[np.uint64]
_LEAST_PLACES = 1 << 12
_MOST_PLACES = 1 << 20
_MIXER = np.uint64(0x9E3779B97F4A7C15)
"""2⁶⁴ over the golden ratio, the usual multiplier for a hash."""
_KEY_COLUMNS = 2 * len(Terminals._fields)


def _hashed(keys: _Bits) -> _Bits:
    mixed = np.zeros(len(keys), dtype=np.uint64)
    for column in keys.T:
        mixed = (mixed ^ column) * _MIXER
        mixed ^= mixed >> np.uint64(32)
    return mixed


class KeptProfiles:
    """A cache of bounded size, whose key is the bits of a path's two terminals.

    A path has one place in the table, by its hash, and gives way to any later path that has the same place.
    """

    def __init__(self, terrain: Terrain | None, delta_n: Grid | float) -> None:
        self._terrain = terrain
        self._delta_n = delta_n
        self._lock = Lock()
        self._added = 0
        self._empty(_LEAST_PLACES)

    def _empty(self, places: int) -> None:
        self._keys: _Bits = np.zeros((places, _KEY_COLUMNS), dtype=np.uint64)
        self._profiles: Profiles = np.zeros(places, dtype=PROFILE)

    def _places(self, hashes: _Bits) -> NDArray[Any]:
        return (hashes % np.uint64(len(self._keys))).astype(np.intp)

    def _put(self, keys: _Bits, profiles: Profiles) -> None:
        places, at = np.unique(self._places(_hashed(keys)), return_index=True)
        self._keys[places] = keys[at]
        self._profiles[places] = profiles[at]

    def _keep(self, keys: _Bits, profiles: Profiles) -> None:
        """Add these profiles. The table grows first, if it is a quarter full and may still grow."""
        self._added += len(keys)
        if len(self._keys) < min(4 * self._added, _MOST_PLACES):
            is_used = self._keys.any(axis=1)
            old = self._keys[is_used], self._profiles[is_used]
            self._empty(min(16 * self._added, _MOST_PLACES))
            self._put(*old)
        self._put(keys, profiles)

    def between(self, tx: Terminals, rx: Terminals) -> Profiles:
        """The profile of each path, whose antennas have heights above 0. A path is kept from its southern end."""
        is_turned = (tx.lat_deg > rx.lat_deg) | ((tx.lat_deg == rx.lat_deg) & (tx.lon_deg > rx.lon_deg))
        southern = np.where(is_turned, rx, tx)
        northern = np.where(is_turned, tx, rx)
        ends = np.column_stack((*southern, *northern)).astype(np.float64)
        keys = ends.view(np.uint64)
        hashes = _hashed(keys)
        with self._lock:
            places = self._places(hashes)
            found: Profiles = self._profiles[places]
            missing = np.flatnonzero((self._keys[places] != keys).any(axis=1))
        if len(missing):
            missing = missing[np.argsort(hashes[missing])]
            is_first = np.r_[True, (keys[missing[1:]] != keys[missing[:-1]]).any(axis=1)]
            new = missing[is_first]
            profiles = path_profiles(
                self._terrain, Terminals(*ends[new, :4].T), Terminals(*ends[new, 4:].T), self._delta_n
            )
            found[missing] = profiles[np.cumsum(is_first) - 1]
            with self._lock:
                self._keep(keys[new], profiles)
        turn_round(found, is_turned)
        return found

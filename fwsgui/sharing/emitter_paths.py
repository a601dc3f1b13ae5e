"""The paths from an emitter to the antennas that pick it up: their angles, gains and losses."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fwsgui.interference.equations import free_space_db
from fwsgui.interference.method import Method
from fwsgui.interference.over_terrain.ground import LONG_TERM_PERCENT, Model, most_enhancement_db
from fwsgui.radio.antennas import Antenna
from fwsgui.radio.geometry import geodesic
from fwsgui.sharing.pointing import Mount, Pointing, Range
from fwsgui.sharing.receivers import Pickup


class Emitter(NamedTuple):
    """The interfering station's antenna."""

    pointing: Pointing
    antenna: Antenna


class Path(NamedTuple):
    """One path from the emitter, with both antennas' gains along it."""

    km: float
    azimuth_deg: float
    """From the emitter."""
    tx_gain_dbi: float
    rx_gain_dbi: float
    clear_db: float
    """The loss in free space."""
    long_db: float
    short_db: float
    """These two are the basic transmission loss in the long term and the short."""
    model: Model


def _in_free_space(emitter: Emitter, pickup: Pickup, hz: int, horizons_deg: Sequence[float] | None) -> Path:
    """Returns the path with no loss to the ground. `horizons_deg` are both ends', on a trans-horizon path."""
    here = emitter.pointing.mount
    there = pickup.pointing.mount
    azimuth_deg, distance_m = geodesic(here.position, there.position)
    back_deg, _ = geodesic(there.position, here.position)
    out_deg = here.elevation_of(there, distance_m)
    in_deg = there.elevation_of(here, distance_m)
    if horizons_deg:
        out_deg, in_deg = (Range(horizon_deg, horizon_deg) for horizon_deg in horizons_deg)
    tx_gain_dbi = emitter.pointing.gain_dbi(emitter.antenna, azimuth_deg, out_deg)
    rx_gain_dbi = pickup.pointing.gain_dbi(pickup.antenna, back_deg, in_deg)
    km = distance_m / 1000
    loss_db = float(free_space_db(np.array(hz / 1e6), np.array(km)))
    return Path(km, azimuth_deg, tx_gain_dbi, rx_gain_dbi, loss_db, loss_db, loss_db, Model.FREE_SPACE)


def _least_loss_db(path: Path, percent: float) -> float:
    """Returns the least loss that any ground could give, for this percentage of the time."""
    return path.clear_db - float(most_enhancement_db(path.km, percent))


def _as_row(mount: Mount) -> list[float | None]:
    return [*mount.position, mount.height_m, mount.ground_m]


def paths_to(method: Method, emitter: Emitter, pickups: Sequence[tuple[Pickup, int]]) -> list[Path]:
    """Returns the path to each pickup, at its frequency in Hz. It is by P.452 over terrain or a smooth Earth."""
    percent = method.settings.short_term_percent
    ground = method.ground
    if not (ground and pickups):
        clear = (_in_free_space(emitter, pickup, hz, None) for pickup, hz in pickups)
        return [path._replace(short_db=_least_loss_db(path, percent)) for path in clear]

    from fwsgui.propagation.many_paths import Terminals  # loads the compiler

    tx = Terminals(*np.array([_as_row(emitter.pointing.mount)] * len(pickups), dtype=float).T)
    rx = Terminals(*np.array([_as_row(pickup.pointing.mount) for pickup, _ in pickups], dtype=float).T)
    mhz = np.array([hz / 1e6 for _, hz in pickups])
    traced = ground.trace(tx, rx, mhz)
    paths = []
    for (pickup, hz), profile in zip(pickups, traced.profiles, strict=True):
        horizons_deg = [math.degrees(profile[f"{end}_horizon_mrad"] / 1000) for end in ("tx", "rx")]
        is_trans_horizon = profile["tx_excess_slope"] > 0
        paths.append(_in_free_space(emitter, pickup, hz, horizons_deg if is_trans_horizon else None))
    refined = ground.losses(traced, mhz, np.array([path.tx_gain_dbi + path.rx_gain_dbi for path in paths]))
    found = []
    for path, long_db, short_db, model in zip(paths, refined.long_db, refined.short_db, refined.model, strict=True):
        if np.isnan(long_db):
            long_db = _least_loss_db(path, LONG_TERM_PERCENT)
            short_db = _least_loss_db(path, percent)
        found.append(path._replace(long_db=float(long_db), short_db=float(short_db), model=Model(model)))
    return found

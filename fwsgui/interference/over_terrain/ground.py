"""The loss of interfering paths by P.452, over a project's terrain or a smooth Earth.

`Ground.trace` finds each path's profile, and `Ground.losses` hands those to `propagation.p452`. They are two steps
because the antennas' gains, which troposcatter needs, are taken towards the horizons that the profile shows.
"""

from enum import IntEnum
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from fwsgui.arrays import Floats, Indices
from fwsgui.errors import InputError
from fwsgui.interference.over_terrain.climate import ProjectClimate, climate_of, forget_climate
from fwsgui.language import marked, tr
from fwsgui.network.project_terrain import forget_terrain, terrain_of
from fwsgui.network.records import Settings
from fwsgui.propagation import ASSUMPTIONS, HIGHEST_MHZ, LOWEST_MHZ
from fwsgui.propagation.p452.layouts import by_mechanism, no_profiles
from fwsgui.propagation.terrain import Terrain

if TYPE_CHECKING:
    from fwsgui.interference.over_terrain.profile_cache import KeptProfiles
    from fwsgui.propagation.many_paths import Terminals

LONG_TERM_PERCENT = 20
"""The percentage of the time for long-term interference (F.758-1 Annex 2 § 3.2)."""
PARTS = (tr("line of sight"), tr("diffraction"), tr("troposcatter"), tr("ducting"))
"""P.452's mechanisms, in the order of `p452.layouts.MECHANISMS`."""


class Model(IntEnum):
    """The propagation model of a case. Any but `TERRAIN` and `SMOOTH` is free space, with the reason why."""

    FREE_SPACE = 0
    TERRAIN = 1
    SMOOTH = 2
    NO_HEIGHT = 3
    HOLE = 4
    OUT_OF_RANGE = 5
    NO_GROUND = 6
    BOUND = 7


MODEL_NAMES = (
    marked("free space"),
    marked("P.452-18 over terrain"),
    marked("P.452-18 over a smooth Earth"),
    marked("free space: an antenna has no height"),
    marked("free space: the terrain has a hole on the path"),
    marked("free space: the frequency is outside P.452's range"),
    marked("free space: a site has no ground height"),
    marked("free space, as an upper bound"),
)
"""The name of each `Model`, as users read it."""


def most_enhancement_db(km: Floats | float, percent: float) -> Floats:
    """How far P.452's loss can fall below that of free space and gas, on any profile.

    Multipath and focusing give Esp = 2.6 (1 - exp(-0.1 d)) log(p / 50), eq. (10a). Eq. (60) can give 0.8 dB more, and
    P.452 rounds the constant of free space down by 0.05 dB.
    """
    by_distance = 1 - np.exp(-0.1 * km)
    enhancement_db: Floats = by_distance * (2.6 * np.log10(50 / percent) + 0.8) + 0.05
    return enhancement_db


class Traced(NamedTuple):
    """The model of each of some paths, and the analysis of its profile."""

    model: NDArray[np.integer[Any]]
    profiles: NDArray[Any]
    """As `p452.layouts.PROFILE`. They are NaN where the model is free space."""


class Refined(NamedTuple):
    """The loss of each of some paths, for the long term and the short. It is NaN where P.452 gives none."""

    model: NDArray[np.integer[Any]]
    long_db: Floats
    short_db: Floats
    parts_db: Floats
    """The long-term loss by each of `PARTS`."""


def _some(terminals: "Terminals", at: Indices) -> "Terminals":
    return type(terminals)(*(column[at] for column in terminals))


class Ground:
    """What a project's settings give P.452 to work over. `problem` says why its terrain cannot be read."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.terrain: Terrain | None = None
        self.problem = ""
        try:
            self.terrain = terrain_of(settings)
        except InputError as error:
            self.problem = str(error)

    @property
    def in_use(self) -> bool:
        return self.terrain is not None or self._settings.smooth_earth

    @cached_property
    def climate(self) -> ProjectClimate:
        return climate_of(self._settings)

    def describe_unread(self) -> list[str]:
        """What of the terrain could not be read. A damaged tile is known only once a path has crossed it."""
        lost = [tr("The terrain is not used: {problem}.", problem=self.problem)] if self.problem else []
        if self.terrain is not None and (unread := self.terrain.problems):
            lost.append(
                tr("Files of terrain not read: {count:,}, such as {first}.", count=len(unread), first=unread[0])
            )
        return lost

    def describe(self) -> list[str]:
        """The sentences that state how P.452 is used, or that it is not."""
        settings = self._settings
        lost = self.describe_unread()
        if not self.in_use:
            return [*lost, tr("No terrain or horizon: every path counts as clear, which overstates far interferers.")]
        over = tr(" and else ").join(
            [tr("terrain")] * (self.terrain is not None) + [tr("a smooth Earth")] * settings.smooth_earth
        )
        return [
            *lost,
            tr(
                "Cases that matter are by P.452-18 over {over}, for {long_term_percent} % and {short_term_percent:g} "
                "% of the time, with {refractivity}.",
                over=over,
                long_term_percent=LONG_TERM_PERCENT,
                short_term_percent=settings.short_term_percent,
                refractivity=self.climate.describe_refractivity(),
            ),
            tr("Where a path is not in sight, each antenna's gain is taken towards its horizon."),
            *ASSUMPTIONS,
        ]

    def prepare(self) -> None:
        """Load the compiled model, so that the UI thread never has to."""
        if self.in_use:
            from fwsgui.propagation.many_paths import Terminals

            zero = np.zeros(1)
            tx = Terminals(lat_deg=zero, lon_deg=zero, height_m=zero + 10, ground_m=zero)
            rx = tx._replace(lon_deg=zero + 0.1)
            mhz = np.array([6000.0])
            self.losses(self.trace(tx, rx, mhz), mhz, gains_db=zero)

    @cached_property
    def _kept(self) -> dict[Model, "KeptProfiles"]:
        """The profiles over the terrain and over a smooth Earth, in the order that the two are tried."""
        from fwsgui.interference.over_terrain.profile_cache import KeptProfiles  # loads the compiler

        kept = {}
        if self.terrain is not None:
            kept[Model.TERRAIN] = KeptProfiles(self.terrain, self.climate.refractivity.delta_n)
        if self._settings.smooth_earth:
            kept[Model.SMOOTH] = KeptProfiles(None, self.climate.refractivity.delta_n)
        return kept

    def trace(self, tx: "Terminals", rx: "Terminals", mhz: Floats) -> Traced:
        """Choose each path's model, and analyse its profile. A path is a `HOLE` until some model gives it one."""
        model = np.where((tx.height_m > 0) & (rx.height_m > 0), Model.HOLE, Model.NO_HEIGHT)
        model[(mhz < LOWEST_MHZ) | (mhz > HIGHEST_MHZ)] = Model.OUT_OF_RANGE
        profiles = no_profiles(len(mhz))
        for name, kept in self._kept.items():
            if name is Model.SMOOTH:  # a site that was taken to be at sea level could be hidden wrongly
                model[(model == Model.HOLE) & np.isnan(tx.ground_m + rx.ground_m)] = Model.NO_GROUND
            at = np.flatnonzero(model == Model.HOLE)
            profiles[at] = kept.between(_some(tx, at), _some(rx, at))
            model[at[np.isfinite(profiles["km"][at])]] = name
        return Traced(model, profiles)

    def losses(self, traced: Traced, mhz: Floats, gains_db: Floats) -> Refined:
        """P.452's basic transmission loss Lb. `gains_db` is the sum of the two antennas' gains along each path."""
        from fwsgui.propagation.many_paths import losses_over

        settings = self._settings
        percents = LONG_TERM_PERCENT, settings.short_term_percent
        long_term, short_term = losses_over(traced.profiles, mhz, gains_db, percents, self.climate.refractivity).T
        return Refined(traced.model, long_term["overall_db"], short_term["overall_db"], by_mechanism(long_term))


def forget_folders() -> None:
    """Makes the next analysis read the terrain and the climate maps anew, since their files may have changed."""
    forget_terrain()
    forget_climate()
    ground_of.cache_clear()


@lru_cache(maxsize=2)
def ground_of(settings: Settings) -> Ground:
    """One `Ground` serves every analysis with these settings, so that its tiles and profiles are kept."""
    return Ground(settings)

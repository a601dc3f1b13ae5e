"""What an analysis assumes, and the criterion that it judges by."""

from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Floats, or_else
from fwsgui.interference import equations
from fwsgui.interference.over_terrain.ground import Ground, ground_of
from fwsgui.language import tr
from fwsgui.network.records import Settings
from fwsgui.radio.gas import gas_db_km

NEAR_KM = 0.1
"""Nearer stations are co-sited. They are not in each other's far field, and so are left to the rule `co-site`."""
CLASH_SHARE = 0.1
"""A co-sited transmitter makes a receiver not checked, if the receiver's filter passes this share of it."""
KEYHOLE_DEG = 5.0
"""Within this angle of either beam, interferers are sought to the longer of the two coordination distances."""
_GAS_RANGE_GHZ = 0.03, 1000
BEST_OFF_BEAM_DEG = 6.0
"""At best, an elevation that is unknown is this far from the beam's. It is our assumption: few paths are steeper."""
FLOOR_SPAN = 0.1
"""The rejection's floor holds for carriers up to this share of their frequency apart, which is about a band."""
NEGLIGIBLE = 0.001
"""Less than this share of a receiver's limit is held against nobody, and is not worth refining."""
CLAUSE = "Project criterion; F.758-1 Annex 2 § 4"


class _Distances(NamedTuple):
    """Coordination distances. They are TIA TSB 10-F's at second hand, and unconfirmed."""

    round_km: float
    keyhole_km: float


_LOWER_BANDS = _Distances(round_km=200.0, keyhole_km=400.0)
_HIGHER_BANDS = _Distances(round_km=75.0, keyhole_km=140.0)
_HIGHER_BANDS_FROM_MHZ = 15_000


class Method(NamedTuple):
    """A project's settings, with the three simplifications that together make the reference method."""

    settings: Settings
    free_space: bool = False
    ideal_masks: bool = False
    radius_km: float | None = None

    @classmethod
    def of(cls, settings: Settings) -> "Method":
        """The method that a project's settings choose."""
        return cls(settings, settings.free_space, settings.ideal_masks, settings.radius_km)

    @property
    def is_reference(self) -> bool:
        """The reference method takes every link for a hop of its own, and gives no credit for fading or ATPC."""
        return self.free_space and self.ideal_masks and self.radius_km is not None

    def reach_km(self, mhz: Floats) -> tuple[Floats, Floats]:
        """The coordination distance at each frequency: all round, and within the keyhole of either beam."""
        if self.radius_km is not None:
            return np.full_like(mhz, self.radius_km), np.full_like(mhz, self.radius_km)
        is_lower = mhz < _HIGHER_BANDS_FROM_MHZ
        round_km = np.where(is_lower, _LOWER_BANDS.round_km, _HIGHER_BANDS.round_km)
        keyhole_km = np.where(is_lower, _LOWER_BANDS.keyhole_km, _HIGHER_BANDS.keyhole_km)
        return round_km, keyhole_km

    def gas_db_km(self, mhz: Floats) -> Floats:
        """P.676's attenuation γ in the standard atmosphere, or 0 if the method is free space alone."""
        if self.free_space or not mhz.size:
            return np.zeros_like(mhz)
        distinct, at = np.unique(mhz, return_inverse=True)
        return gas_db_km(np.clip(distinct / 1000, *_GAS_RANGE_GHZ).astype(np.float64))[at]

    @property
    def ground(self) -> Ground | None:
        """The terrain or the smooth Earth that P.452 works over, or None if P.452 is not in use."""
        if self.free_space:
            return None
        ground = ground_of(self.settings)
        return ground if ground.in_use else None

    @property
    def lost_terrain(self) -> str:
        """Why the project's terrain cannot be read; or nothing."""
        return "" if self.free_space else ground_of(self.settings).problem

    @property
    def lost_climate(self) -> str:
        """Why P.452 cannot have the ΔN and N0 of the project's maps; or nothing."""
        return ground.climate.problem if self.settings.climate_folder and (ground := self.ground) else ""

    def ground_m(self, lat: Floats, lon: Floats, stated_m: Floats) -> Floats:
        """The stated ground, or else the terrain's; NaN where there is neither. A 0 often stands for a blank."""
        at = np.flatnonzero((np.isnan(stated_m) | (stated_m == 0)) & np.isfinite(lat + lon))
        ground_m = stated_m.copy()
        if len(at) and self.ground and self.ground.terrain is not None:
            ground_m[at] = np.fmax(stated_m[at], self.ground.terrain.heights_m(lat[at], lon[at]))
        return ground_m

    @property
    def floor_share(self) -> float:
        """The share that a receiver passes of a carrier in its band, beyond the masks' ends. Ideal masks pass none."""
        return 0.0 if self.ideal_masks else float(10 ** (-self.settings.rejection_db / 10))

    def noise_mw(self, width_mhz: Floats, noise_figure_db: Floats) -> Floats:
        """The noise N of each receiver. One that states no noise figure has the project's."""
        return equations.noise_mw(width_mhz, or_else(noise_figure_db, self.settings.noise_figure_db))

    def limit_mw(self, width_mhz: Floats, noise_figure_db: Floats) -> Floats:
        """The aggregate interference that degrades each receiver's threshold by the project's criterion."""
        noise_mw = self.noise_mw(width_mhz, noise_figure_db)
        return equations.permissible_interference_mw(noise_mw, self.settings.degradation_db)

    def assumed(self) -> tuple[str, str, str]:
        """What is said of a receiver that states no noise figure, no feeder loss, and no threshold."""
        settings = self.settings
        return (
            tr("noise figure assumed {noise_figure:g} dB", noise_figure=settings.noise_figure_db),
            tr("feeder loss assumed 0 dB"),
            tr("threshold assumed {carrier_to_noise:g} dB over noise", carrier_to_noise=settings.carrier_to_noise_db),
        )

    def describe(self) -> list[str]:
        """The method in sentences, as commands and reports state it."""
        reach = (
            tr("Stations within {radius:g} km.", radius=self.radius_km)
            if self.radius_km is not None
            else tr(
                "Stations within 200 km, or 400 km within 5° of either beam; from 15 GHz, 75 and 140 km (TIA TSB "
                "10-F, unconfirmed)."
            )
        )
        return [
            tr("Free space.") if self.free_space else tr("Free space and gas (P.676, standard atmosphere)."),
            *([] if self.free_space else ground_of(self.settings).describe()),
            tr("Ideal masks.")
            if self.ideal_masks
            else tr("Where a radio has no masks or class, the looser of our generic mask and HCM/2."),
            *([] if self.ideal_masks else [self._describe_floor()]),
            tr(
                "Cross-polar gain is {xpd:g} dB down, as far as the floor, unless a pattern gives it.",
                xpd=self.settings.xpd_db,
            ),
            reach,
            *([] if self.is_reference else self._describe_hops()),
        ]

    def _describe_floor(self) -> str:
        return tr(
            "Beyond the masks' ends, a carrier within a tenth of the frequency is rejected by {rejection:g} dB.",
            rejection=self.settings.rejection_db,
        )

    def _describe_hops(self) -> list[str]:
        return [
            tr("Where a ground or a height is unknown, no discrimination in elevation is credited."),
            tr("The carriers of one hop do not interfere with each other, and each transmitter counts once."),
            tr(
                "An interferer on the wanted transmitter's mast fades with it, less {differential:g} dB.",
                differential=self.settings.differential_fading_db,
            ),
            tr("A known range of ATPC earns up to {credit:g} dB.", credit=self.settings.atpc_credit_db),
        ]

"""The receivers that a study protects, with the equipment, noise and fade margin that the judge gives them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.arrays import Floats, Indices
from fwsgui.bands.fitting import Fitter
from fwsgui.bands.frequency import MHZ, Span
from fwsgui.equipment.f758 import gain_range
from fwsgui.errors import InputError, keyed
from fwsgui.interference.method import Method
from fwsgui.interference.network import Network
from fwsgui.interference.stations.end_equipment import UNKNOWN_WIDTH_MHZ
from fwsgui.interference.stations.ends import Assumed
from fwsgui.interference.stations.equipment_library import Library
from fwsgui.interference.stations.from_assignments import Reader
from fwsgui.interference.terms.antenna_gains import is_dish
from fwsgui.interference.terms.wanted_signal import threshold_dbm, wanted_dbm
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, Values
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment
from fwsgui.network.stations import Station, antenna_named
from fwsgui.radio.antennas import Antenna, Envelope
from fwsgui.radio.noise import db
from fwsgui.sharing.pointing import Masts, Pointing, known

NOISE_FIGURE = Parameter(
    "noise_figure_db",
    tr("Noise figure, where a link has none"),
    "dB",
    0,
    60,
    help=tr("Empty takes the project's"),
    optional=True,
)
BAND_GAINS = Parameter(
    "band_gains",
    tr("Try the band's extreme gains too"),
    "",
    0,
    1,
    1,
    tr("1 follows Annex 4 § 6; 0 judges only the antennas that the links have"),
    whole=True,
)
EXTRA_LOSS = Parameter(
    "extra_loss_db",
    tr("Loss beyond free space"),
    "dB",
    0,
    200,
    0,
    tr("Shielding or terrain that you can vouch for"),
)
FROM_MHZ = Parameter(
    "from_mhz", tr("Lowest frequency"), "MHz", 30, 3_000_000, help=tr("Receivers outside the range are left out")
)
TO_MHZ = Parameter("to_mhz", tr("Highest frequency"), "MHz", 30, 3_000_000)
BAND = (FROM_MHZ, TO_MHZ)
HEIGHTS = tr("ground or antenna heights")
"""What is assumed where a beam's elevation is not known."""


def band_between(from_mhz: float, to_mhz: float) -> Span:
    if from_mhz >= to_mhz:
        raise InputError(tr("the highest frequency must be above the lowest"), place=keyed("to_mhz"))
    return Span(round(from_mhz * MHZ), round(to_mhz * MHZ))


class Scope(NamedTuple):
    """What a study covers."""

    project: Project
    fitter: Fitter
    rows: Sequence[Assignment]
    """In order of id."""
    end: str
    """The receiving end, or "" for both."""
    wants_charts: bool = True

    def network(self, values: Values) -> Network:
        """Returns the judge's view of these assignments, with the study's noise figure as the default."""
        settings = self.project.settings
        if "noise_figure_db" in values:
            settings = replace(settings, noise_figure_db=values["noise_figure_db"])
        reader = Reader(self.project, self.fitter, Method(settings), Library())
        return Network(reader, reader.read(self.rows))


class Pickup(NamedTuple):
    """An antenna by which interference reaches a receiver: its own, or a passive repeater's."""

    pointing: Pointing
    antenna: Antenna
    loss_db: float
    """From its port to the receiver."""


class Case(NamedTuple):
    """A receiver with one antenna."""

    name: str
    """`own` or `diversity` for an antenna that the link has; `highest` or `lowest` for the band's extremes."""
    pickups: tuple[Pickup, ...]
    """That antenna, and then those of the passive repeaters."""
    source: str
    """Where the antenna's gain is from."""
    fade_margin_db: float | None

    @property
    def antenna(self) -> Antenna:
        return self.pickups[0].antenna

    @property
    def is_installed(self) -> bool:
        return self.name in ("own", "diversity")

    @property
    def label(self) -> str:
        gains = {
            "own": tr("own gain"),
            "diversity": tr("diversity antenna"),
            "highest": tr("highest gain"),
            "lowest": tr("lowest gain"),
        }
        return f"{gains[self.name]}, {self.antenna.peak_dbi:.4g} dBi"


@dataclass(frozen=True, eq=False)
class Receiver:
    """A victim of a study: one of the network's carriers, at the end that receives it."""

    net: Network
    masts: Masts
    carrier: int
    repeater_ends: Sequence[int]
    """The repeaters' antennas that pick up for it."""
    has_diversity: bool
    noise_dbw_mhz: float
    fade_margin_db: float | None

    @property
    def end(self) -> int:
        return int(self.net.rx[self.carrier])

    @property
    def station(self) -> Station:
        return self.net.receiver(self.carrier)

    @property
    def hz(self) -> int:
        return round(float(self.net.mhz[self.carrier]) * MHZ)

    @property
    def span(self) -> Span:
        """Its channel, which is as wide as it might be if its width is unknown."""
        return Span.around(self.hz, round((known(self.net.width_mhz[self.carrier]) or UNKNOWN_WIDTH_MHZ) * MHZ))

    @cached_property
    def has_stated_width(self) -> bool:
        row = self.station.row
        fit = self.net.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz)
        return bool(fit.width_hz) and not fit.width_assumed

    @property
    def loss_db(self) -> float:
        return known(self.net.ends.rx_loss_db[self.end]) or 0

    @cached_property
    def _pointings(self) -> list[Pointing | None]:
        return [self.masts.pointing(end) for end in (self.end, *self.repeater_ends)]

    @property
    def missing(self) -> str:
        """What it lacks, such that nothing can be worked out."""
        if not self.net.ends.is_placed[self.end]:
            return tr("position")
        own, *of_repeaters = self._pointings
        if self.net.ends.lacks_repeater_data[self.end] or not all(of_repeaters):
            return tr("usable passive repeater: it lacks data, or is in an antenna's near field")
        return "" if own else tr("far end's position, or an azimuth")

    @property
    def doubt(self) -> str:
        """Why it cannot pass, though it can fail."""
        has_gain = known(self.net.ends.gain_dbi[self.end]) is not None
        return "" if has_gain else tr("the receiver's antenna has no gain")

    @property
    def has_open_tilt(self) -> bool:
        return any(pointing and not pointing.is_certain for pointing in self._pointings)

    @cached_property
    def assumed(self) -> tuple[str, ...]:
        """The names of the figures that are assumed for it."""
        ends = self.net.ends
        end = self.end
        flags = Assumed(int(ends.assumed[end]))
        is_assumed = {
            tr("noise figure"): np.isnan(ends.noise_figure_db[end]),
            tr("no feeder loss"): np.isnan(ends.rx_loss_db[end]),
            tr("width"): not self.has_stated_width,
            tr("gain"): Assumed.GAIN in flags,
            HEIGHTS: self.has_open_tilt or Assumed.HEIGHT in flags,
        }
        return tuple(name for name, holds in is_assumed.items() if holds)

    def _case(self, name: str, antenna: Antenna, source: str, envelope: Envelope) -> Case:
        """Gives it this antenna. A greater gain raises its fade margin, and all that its repeaters pick up."""
        ends = self.net.ends
        extra_gain_db = known(antenna.peak_dbi - ends.gain_dbi[self.end]) or 0
        own, *others = filter(None, self._pointings)
        pickups = [Pickup(own, antenna, self.loss_db)]
        for end, pointing in zip(self.repeater_ends, others, strict=True):
            face = self.masts.antenna(end, self.hz, envelope)
            assert face
            pickups.append(Pickup(pointing, face, (known(ends.rx_loss_db[end]) or 0) - extra_gain_db))
        margin_db = None if self.fade_margin_db is None else self.fade_margin_db + extra_gain_db
        return Case(name, tuple(pickups), source, margin_db)

    def cases(self, envelope: Envelope, values: Values) -> list[Case]:
        """Returns it with its own antenna, and with the band's highest and lowest gains.

        Either extreme can decide (Annex 4 § 6): the highest in the main beam, the lowest in the side lobes.
        """
        own = self.masts.antenna(self.end, self.hz, envelope)
        is_diversity = self.net.is_diversity[self.carrier]
        cases = [self._case("diversity" if is_diversity else "own", own, tr("the link"), envelope)] if own else []
        if own is None or (values["band_gains"] and not is_diversity):
            lowest, highest = gain_range(round(self.hz, -6), multipoint=bool(self.station.link.hub))
            for name, (gain_dbi, source) in (("highest", highest), ("lowest", lowest)):
                antenna = antenna_named(self.net.project, "", gain_dbi, self.hz, envelope)
                cases.append(self._case(name, antenna, source, envelope))
        return cases


def _fade_margins_db(net: Network, carriers: Indices) -> Floats:
    """A margin is NaN too where an unknown altitude may put one end outside a beam that is not aimed at it."""
    ends = net.ends
    is_aimed = is_dish(net.library, ends) & ~(ends.is_hub & np.isfinite(ends.azimuth_deg))
    is_sure = (ends.knows_altitude & ends.knows_altitude[ends.far]) | (is_aimed & is_aimed[ends.far])
    return np.where(is_sure[net.rx[carriers]], wanted_dbm(net, carriers) - threshold_dbm(net, carriers), np.nan)


def receivers(net: Network, end: str, *bands: Span) -> list[Receiver]:
    """Returns those that may receive in any of `bands`, at `end` or at both ends. H and V together are one."""
    half_mhz = np.nan_to_num(net.width_mhz, nan=UNKNOWN_WIDTH_MHZ) / 2
    is_covered = np.zeros(len(net), dtype=bool)
    for band in bands:
        is_covered |= (net.mhz + half_mhz > band.low_hz / MHZ) & (net.mhz - half_mhz < band.high_hz / MHZ)
    is_covered &= np.diff(net.rx, prepend=-1) != 0  # of an end's two polarisations, the first
    if end:
        is_covered &= net.rx % 2 == "ab".index(end)
    carriers = np.flatnonzero(is_covered & net.is_receiver)
    if not len(carriers):
        return []
    repeater_ends = defaultdict(list)
    for pickup in np.flatnonzero(is_covered & ~net.is_receiver).tolist():
        repeater_ends[int(net.receiver_of[pickup])].append(int(net.rx[pickup]))
    with_diversity = set(np.concatenate(net.diversity_receivers).tolist())
    noises_mw_mhz = net.method.noise_mw(np.ones(len(carriers)), net.ends.noise_figure_db[net.rx[carriers]])
    margins_db = _fade_margins_db(net, carriers)
    masts = Masts(net)
    return [
        Receiver(net, masts, carrier, repeater_ends[carrier], carrier in with_diversity, db(mw) - 30, known(margin_db))
        for carrier, mw, margin_db in zip(carriers.tolist(), noises_mw_mhz.tolist(), margins_db.tolist(), strict=True)
    ]

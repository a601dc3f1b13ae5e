"""Whether each receiver meets its link's availability target, at its lowest modulation and with its interference."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.bands.fitting import ENDS, End
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.arrays import Indices
from fwsgui.interference.diversity_branches import Branch, second_branches
from fwsgui.interference.network import Network
from fwsgui.interference.performance.clearance import Sight
from fwsgui.interference.performance.climate import climate_of
from fwsgui.interference.performance.outage import Diversity, Fading, Outage, allowed_percent
from fwsgui.interference.performance.own_paths import OwnPath, own_paths
from fwsgui.interference.stations.end_radios import Source
from fwsgui.interference.stations.ends import POLS, UNBOUNDED, Assumed
from fwsgui.interference.terms.wanted_signal import modes_of_each, threshold_dbm, wanted_dbm
from fwsgui.language import tr
from fwsgui.network.records import Link, Settings
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.p530.diversity import FrequencyDiversity, SpaceDiversity
from fwsgui.radio.p530.multipath import Multipath
from fwsgui.radio.p530.rain import RAREST_PERCENT
from fwsgui.rules.finding import Level


def is_target_stated(settings: Settings) -> bool:
    """Whether the project's target holds for every link. Until the user says, it does once it has been changed."""
    if settings.checks_availability is None:
        return settings.availability_percent != Settings(0).availability_percent
    return settings.checks_availability


def has_target(link: Link, settings: Settings) -> bool:
    """Whether the link or its project states a target. The default of `target_of` is no statement."""
    return link.target_percent is not None or is_target_stated(settings)


def target_of(link: Link, settings: Settings) -> float:
    """In percent of the year: the link's own, or else the project's."""
    return settings.availability_percent if link.target_percent is None else link.target_percent


class Availability(NamedTuple):
    link: str
    end: End
    mhz: float
    pol: str
    modulation: str
    """The lowest, which is held to the target. Blank if none is stated."""
    target_percent: float
    level: Level
    doubts: list[str]
    """What stands in the way of a pass."""
    assumed: list[str]
    fading: Fading | None = None
    """At the lowest modulation. None if it cannot be worked out."""


class _Levels(NamedTuple):
    """At one receiver."""

    wanted_dbm: float
    threshold_dbm: float
    degradation_db: float

    @property
    def margin_db(self) -> float:
        return self.wanted_dbm - self.threshold_dbm


def assess(
    analysis: Analysis, settings: Settings, progress: Progress = no_progress, carriers: Indices | None = None
) -> list[Availability]:
    """The receivers of `carriers`, or of the user's own links. A failure stands whatever is in doubt."""
    net = analysis.net
    carriers = np.flatnonzero(net.own & net.is_main_receiver) if carriers is None else carriers
    if not len(carriers):
        return []
    assessor = _Assessor(analysis, settings, carriers, progress)
    found: list[Availability] = []
    for carrier, path in zip(carriers.tolist(), own_paths(net, carriers, assessor.climate), strict=True):
        if len(found) % 1000 == 0:
            progress(len(found) / len(carriers))
        found.append(assessor.receiver(carrier, path))
    return found


class _Assessor:
    """Holds the levels at some receivers and at their second branches."""

    def __init__(self, analysis: Analysis, settings: Settings, carriers: Indices, progress: Progress) -> None:
        net = analysis.net
        self._analysis = analysis
        self._settings = settings
        self.climate = climate_of(settings)
        self._branches = second_branches(net, carriers)
        seconds = [branch.carrier for branches in self._branches.values() for branch in branches]
        every = np.union1d(carriers, np.array(seconds, dtype=np.intp))
        analysis.work_out(every, progress)
        levels = np.column_stack((wanted_dbm(net, every), threshold_dbm(net, every), analysis.degradation_db(every)))
        self._levels = dict(zip(every.tolist(), map(_Levels._make, levels.tolist()), strict=True))
        lowest = (modes[0] for modes in modes_of_each(net, carriers))
        self._lowest_modes = dict(zip(carriers.tolist(), lowest, strict=True))
        self._stand_ins = net.method.assumed()

    def receiver(self, carrier: int, path: OwnPath) -> Availability:
        net, levels = self._analysis.net, self._levels[carrier]
        link = net.project.links[int(net.link[carrier])]
        pol = POLS[net.pol[carrier]]
        modulation = self._lowest_modes[carrier].modulation
        target_percent = target_of(link, self._settings)
        named = link.name, ENDS[net.rx[carrier] % 2], float(net.mhz[carrier]), pol, modulation, target_percent
        if self._analysis.sight[carrier] == Sight.OBSTRUCTED:
            return Availability(*named, Level.ERROR, [tr("terrain obstructs its path")], [])
        if not math.isfinite(sum(levels)):
            return Availability(*named, Level.NOT_CHECKED, _lacking(net, carrier), [])
        assumed = self._assumed(carrier)
        if self.climate.problem:
            level = Level.NOT_CHECKED if levels.margin_db > levels.degradation_db else Level.ERROR
            return Availability(*named, level, [self.climate.lost_text], assumed)

        doubts: list[str] = []
        rain = path.rain(pol)
        multipath = path.multipath(assumed, doubts)
        fading = Fading(*levels, rain, multipath, tuple(self._diversity(carrier, multipath, assumed)))
        doubts += rain.beyond_range() + multipath.beyond_range() + self._doubts(carrier) + path.clearance_doubts()
        outage, allowed = fading.outage(with_interference=True), allowed_percent(target_percent)
        _note_ranges(fading, outage, allowed, assumed, doubts)
        level = Level.ERROR if outage.least > allowed else Level.NOT_CHECKED if doubts else Level.PASS
        best = path.multipath_at_best() if level is Level.ERROR else None
        if best and fading._replace(multipath=best).outage(with_interference=True).least <= allowed:
            assumed.append(tr("the miss rests on the assumed ground, so terrain may clear it"))
        return Availability(*named, level, doubts, assumed, fading)

    def _diversity(self, carrier: int, multipath: Multipath, assumed: list[str]) -> Iterator[Diversity]:
        if multipath.is_negligible:
            return
        main = self._levels[carrier]
        for branch in self._branches.get(carrier, ()):
            second = self._levels[branch.carrier]
            if not (math.isfinite(sum(second)) and (branch.spacing_m > 0 or branch.separation_mhz)):
                assumed.append(tr("diversity is not credited, since its spacing or its signal level is unknown"))
                continue
            weaker_db = main.margin_db - second.margin_db
            yield Diversity(_law(branch, multipath), weaker_db, second.degradation_db - main.degradation_db)

    def _doubts(self, carrier: int) -> list[str]:
        analysis, net = self._analysis, self._analysis.net
        doubts = []
        if analysis.sums["unassessed"][carrier]:
            doubts.append(tr("some interferers are not assessed, so their interference is left out"))
        if analysis.co_site[carrier] != Level.PASS:
            doubts.append(tr("a co-sited transmitter is too near in frequency"))
        if analysis.sight[carrier] == Sight.IN_DOUBT and net.method.lost_terrain:
            doubts.append(tr("its own path may be obstructed"))
        if net.ends.has_repeaters[net.rx[carrier]]:
            doubts.append(tr("it has passive repeaters, and its legs are taken as one path of their whole length"))
        return doubts

    def _assumed(self, carrier: int) -> list[str]:
        net = self._analysis.net
        ends, rx = net.ends, int(net.rx[carrier])
        figure, loss, threshold = self._stand_ins
        from_project = int(ends.assumed[rx] | ends.assumed[rx ^ 1])
        assumed = []
        source = self._lowest_modes[carrier].source
        if source is Source.NOISE:
            assumed.append(threshold)
        elif from_project & Assumed.MODULATION.value:
            assumed.append(tr("the radio or modulation is the project's assumption"))
        if source is Source.ETSI:
            assumed.append(tr("thresholds and capacities are ETSI's worst, which real radios better by several dB"))
        if from_project & (UNBOUNDED.value | Assumed.HEIGHT.value):
            assumed.append(tr("a power, gain, width or height is the project's assumption"))
        if math.isnan(ends.noise_figure_db[rx]):
            assumed.append(figure)
        if math.isnan(ends.rx_loss_db[rx] + ends.tx_loss_db[rx ^ 1]):
            assumed.append(loss)
        if not net.pol[carrier]:
            assumed.append(tr("polarisation assumed horizontal, the worse in rain"))
        return assumed


def _law(branch: Branch, multipath: Multipath) -> SpaceDiversity | FrequencyDiversity:
    if branch.separation_mhz:
        return FrequencyDiversity(multipath.ghz, multipath.path.km, branch.separation_mhz / 1000)
    return SpaceDiversity(multipath.ghz, multipath.path.km, branch.spacing_m, multipath.occurrence_percent)


def _lacking(net: Network, carrier: int) -> list[str]:
    """Why a receiver has no fade margin."""
    doubts = []
    if lacks := net.lacks(carrier, sending=True):
        doubts.append(tr("the transmitter has {lacks}", lacks=lacks))
    if lacks := net.lacks(carrier, sending=False):
        doubts.append(tr("the receiver has {lacks}", lacks=lacks))
    return doubts or [tr("both ends are at one position")]


def _note_ranges(fading: Fading, outage: Outage, allowed: float, assumed: list[str], doubts: list[str]) -> None:
    """A formula that is out of its range is a doubt if the verdict turns on it."""
    uncredited = list(dict.fromkeys(filter(None, (branch.law.beyond_range() for branch in fading.diversity))))
    is_open = outage.least <= allowed < outage.most
    if is_open and outage.rain.least + outage.multipath.most > allowed:
        doubts += uncredited
    else:
        assumed += uncredited
        if is_open:
            doubts.append(tr("the verdict lies beyond the rain law, which holds from 0.001 to 1 % of the year"))
    is_extrapolated = outage.rain.least < outage.rain.most < RAREST_PERCENT
    if is_extrapolated and outage.most <= allowed < RAREST_PERCENT + outage.multipath.most:
        assumed.append(tr("the rain law is extrapolated below 0.001 % of the year"))

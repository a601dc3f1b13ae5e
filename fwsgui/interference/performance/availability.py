"""Whether each receiver meets its link's availability target, at its lowest modulation and with its interference.

The fade margin is the received signal level, less the threshold and its degradation. `own_paths` gives the path's rain
and multipath, and `outage` the least and the most time for which they take that margin. The receiver fails if even the
least is more than the target allows. It passes if the most is allowed and nothing is in doubt.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.bands.fitting import ENDS, End
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.diversity_branches import Branch, second_branches
from fwsgui.interference.network import Network
from fwsgui.interference.over_terrain.climate import climate_of
from fwsgui.interference.own_path.clearance import PathState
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

_RECEIVERS_BETWEEN_REPORTS = 1000


def is_target_stated(settings: Settings) -> bool:
    """Says whether the project's target holds for every link. If the user has not said, it does once changed."""
    if settings.checks_availability is None:
        return settings.availability_percent != Settings(0).availability_percent
    return settings.checks_availability


def has_target(link: Link, settings: Settings) -> bool:
    """Says whether the link or its project states a target. The default of `target_of` is no statement."""
    return link.target_percent is not None or is_target_stated(settings)


def target_of(link: Link, settings: Settings) -> float:
    """Returns the target in percent of the year: the link's own, or else the project's."""
    return settings.availability_percent if link.target_percent is None else link.target_percent


class Availability(NamedTuple):
    """The verdict on one receiver against its target, with what that rests on."""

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
    """The received signal level, the threshold and its degradation, at one receiver. Unknown is NaN."""

    wanted_dbm: float
    threshold_dbm: float
    degradation_db: float

    @property
    def margin_db(self) -> float:
        """The fade margin without interference."""
        return self.wanted_dbm - self.threshold_dbm

    @property
    def are_known(self) -> bool:
        return math.isfinite(sum(self))


def assess(
    analysis: Analysis, settings: Settings, progress: Progress = no_progress, carriers: Indices | None = None
) -> list[Availability]:
    """Judges the receivers of `carriers`, or of the user's own links. A failure stands whatever is in doubt."""
    net = analysis.net
    carriers = np.flatnonzero(net.own & net.is_main_receiver) if carriers is None else carriers
    if not len(carriers):
        return []
    assessor = _Assessor(analysis, settings, carriers, progress)
    found: list[Availability] = []
    for carrier, path in zip(carriers.tolist(), own_paths(net, carriers, assessor.climate), strict=True):
        if len(found) % _RECEIVERS_BETWEEN_REPORTS == 0:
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
        self._default_texts = net.method.assumed()

    def receiver(self, carrier: int, path: OwnPath) -> Availability:
        """Judges one receiver."""
        net = self._analysis.net
        levels = self._levels[carrier]
        link = net.project.links[int(net.link[carrier])]
        pol = POLS[net.pol[carrier]]
        modulation = self._lowest_modes[carrier].modulation
        target_percent = target_of(link, self._settings)
        end = ENDS[net.rx[carrier] % 2]
        result = partial(Availability, link.name, end, float(net.mhz[carrier]), pol, modulation, target_percent)
        if self._analysis.own_path_state[carrier] == PathState.OBSTRUCTED:
            return result(Level.ERROR, doubts=[tr("terrain obstructs its path")], assumed=[])
        if not levels.are_known:
            return result(Level.NOT_CHECKED, doubts=_lacking(net, carrier), assumed=[])
        assumed = self._assumed(carrier)
        if self.climate.problem:  # with no margin, it fails in any climate
            level = Level.NOT_CHECKED if levels.margin_db > levels.degradation_db else Level.ERROR
            return result(level, doubts=[self.climate.lost_text], assumed=assumed)

        doubts: list[str] = []
        rain = path.rain(pol)
        multipath = path.multipath(assumed, doubts)
        diversity = tuple(self._diversity(carrier, multipath, assumed))
        fading = Fading(levels.wanted_dbm, levels.threshold_dbm, levels.degradation_db, rain, multipath, diversity)
        outage = fading.outage(with_interference=True)
        allowed = allowed_percent(target_percent)
        doubts += rain.beyond_range() + multipath.beyond_range() + self._doubts(carrier) + path.clearance_doubts()
        _note_ranges(fading, outage, allowed, assumed, doubts)
        fails = outage.least > allowed
        if not fails:
            return result(Level.NOT_CHECKED if doubts else Level.PASS, doubts, assumed, fading)

        best = path.multipath_at_best()
        if best and fading._replace(multipath=best).outage(with_interference=True).least <= allowed:
            assumed.append(tr("the miss rests on the assumed ground, so terrain may clear it"))
        return result(Level.ERROR, doubts, assumed, fading)

    def _diversity(self, carrier: int, multipath: Multipath, assumed: list[str]) -> Iterator[Diversity]:
        """Yields its second branches, and adds a line to `assumed` for each that cannot be worked out."""
        if multipath.is_negligible:
            return
        main = self._levels[carrier]
        for branch in self._branches.get(carrier, ()):
            second = self._levels[branch.carrier]
            if not (second.are_known and (branch.spacing_m > 0 or branch.separation_mhz)):
                assumed.append(tr("diversity is not credited, since its spacing or its signal level is unknown"))
                continue
            weaker_db = main.margin_db - second.margin_db
            more_degraded_db = second.degradation_db - main.degradation_db
            yield Diversity(_law(branch, multipath), weaker_db, more_degraded_db)

    def _doubts(self, carrier: int) -> list[str]:
        """Names what keeps it from passing, whatever its outage."""
        analysis = self._analysis
        net = analysis.net
        doubts = []
        if analysis.sums["unassessed"][carrier]:
            doubts.append(tr("some interferers are not assessed, so their interference is left out"))
        if analysis.co_site[carrier] != Level.PASS:
            doubts.append(tr("a co-sited transmitter is too near in frequency"))
        if analysis.own_path_state[carrier] == PathState.IN_DOUBT and net.method.lost_terrain:
            doubts.append(tr("its own path may be obstructed"))
        if net.ends.has_repeaters[net.rx[carrier]]:
            doubts.append(tr("it has passive repeaters, and its legs are taken as one path of their whole length"))
        return doubts

    def _assumed(self, carrier: int) -> list[str]:
        """Names each figure of its equipment that is not the link's own."""
        net = self._analysis.net
        ends = net.ends
        rx = int(net.rx[carrier])
        far_end = rx ^ 1
        noise_figure_text, feeder_loss_text, threshold_text = self._default_texts
        from_project = int(ends.assumed[rx] | ends.assumed[far_end])
        assumed = []
        source = self._lowest_modes[carrier].source
        if source is Source.NOISE:
            assumed.append(threshold_text)
        elif from_project & Assumed.MODULATION.value:
            assumed.append(tr("the radio or modulation is the project's assumption"))
        if source is Source.ETSI:
            assumed.append(tr("thresholds and capacities are ETSI's worst, which real radios better by several dB"))
        if from_project & (UNBOUNDED.value | Assumed.HEIGHT.value):
            assumed.append(tr("a power, gain, width or height is the project's assumption"))
        if math.isnan(ends.noise_figure_db[rx]):
            assumed.append(noise_figure_text)
        if math.isnan(ends.rx_loss_db[rx] + ends.tx_loss_db[far_end]):
            assumed.append(feeder_loss_text)
        if not net.pol[carrier]:
            assumed.append(tr("polarisation assumed horizontal, the worse in rain"))
        return assumed


def _law(branch: Branch, multipath: Multipath) -> SpaceDiversity | FrequencyDiversity:
    if branch.separation_mhz:
        return FrequencyDiversity(multipath.ghz, multipath.path.km, branch.separation_mhz / 1000)
    return SpaceDiversity(multipath.ghz, multipath.path.km, branch.spacing_m, multipath.occurrence_percent)


def _lacking(net: Network, carrier: int) -> list[str]:
    """Says why a receiver has no fade margin."""
    doubts = []
    if lacks := net.lacks(carrier, sending=True):
        doubts.append(tr("the transmitter has {lacks}", lacks=lacks))
    if lacks := net.lacks(carrier, sending=False):
        doubts.append(tr("the receiver has {lacks}", lacks=lacks))
    return doubts or [tr("both ends are at one position")]


def _note_ranges(fading: Fading, outage: Outage, allowed: float, assumed: list[str], doubts: list[str]) -> None:
    """Adds each formula that is out of its range to `doubts` if the verdict turns on it, or else to `assumed`."""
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

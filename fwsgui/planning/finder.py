"""The channel finder: every channel, side and polarisation for an assignment, by its worst margin."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.errors import InputError
from fwsgui.interference.aggregate.receiver_sums import Sums
from fwsgui.interference.aggregate.summation import aggregate_interference
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.arrays import Indices
from fwsgui.interference.case_budget import Case
from fwsgui.interference.criteria import short_term_is_open, short_term_limit_mw
from fwsgui.interference.method import NEGLIGIBLE
from fwsgui.interference.network import Network
from fwsgui.interference.performance.rules import availability, lost_climate, obstructed
from fwsgui.interference.stations.ends import POLS, Assumed
from fwsgui.interference.terms.wanted_signal import fade_margin_db, short_term_permissible_mw
from fwsgui.network.jurisdictions import Jurisdictions
from fwsgui.network.operations import tuned, tuning_of
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.status import withdrawn_text
from fwsgui.planning.judging import study_levels
from fwsgui.planning.probe import CoSited, Levels, Neighbours, Surroundings, alone, joined
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.antennas import Floats
from fwsgui.radio.noise import db
from fwsgui.rules.finding import Level

_FEW_VICTIMS = 2000
"""Up to this many, every receiver that is reached is worked out. Beyond, those that get a negligible share are not."""
_EXACT_TO = 4
"""Times the most that one carrier adds at a receiver. A wider margin there may be understated, over terrain."""


class Margin(NamedTuple):
    """How far the interference at one receiver is under what is allowed."""

    db: float
    allowed_mw: float
    other: int | None
    """The carrier that is the worst interferer, or the victim."""
    causes: bool
    end: int
    """Of the assignment: 0 for A."""
    pol: int
    unassessed: int
    near: int
    is_short_term: bool = False
    """It is that of one interferer in the short term, against the receiver's whole fade margin."""
    doubt: float = 0
    """How much of the unassessed neighbours' power gets through the filters."""


@dataclass(frozen=True, eq=False)
class Option:
    net: Network
    arrangement: Arrangement
    channel: Channel
    row: Assignment
    """As it would be."""
    margins: tuple[Margin, ...]
    """The worst first."""
    other: str
    """The link that sets the margin."""
    forbidden: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    faults: tuple[str, ...] = ()
    """The rules that the link breaks on any channel."""
    unchecked: tuple[str, ...] = ()
    """The judge's rules that could not be checked, beside `interference`."""
    co_site_mhz: float = math.inf
    """The least spacing between a transmitter and a receiver on one of its sites. It breaks ties."""

    @property
    def margin_db(self) -> float:
        return self.margins[0].db

    @property
    def unassessed(self) -> int:
        return sum(margin.unassessed for margin in self.margins)

    @property
    def is_in_doubt(self) -> bool:
        return bool(self.unassessed or self.unchecked)

    @property
    def level(self) -> Level:
        if self.forbidden or self.faults or self.margin_db < 0:
            return Level.ERROR
        return Level.NOT_CHECKED if self.is_in_doubt else Level.WARNING if self.warnings else Level.PASS


def _tunings(net: Network, row: Assignment, arrangement: Arrangement) -> Iterator[tuple[Channel, Assignment]]:
    jurisdiction = Jurisdictions(net.project, net.fitter.catalogue).of(row)
    fit = net.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz, jurisdiction)
    duplex = len(fit.distinct_carriers) != 1 and any(channel.partner for channel in arrangement.channels)
    pols: tuple[Polarisation, ...] = ("HV",) if "HV" in (row.pol_a, row.pol_b) else ("H", "V")
    for channel in arrangement.by_frequency:
        for pol in pols if channel.partner or not duplex else ():
            yield channel, replace(tuned(row, fit, arrangement, channel), pol_a=pol, pol_b=pol)


class _Sent(NamedTuple):
    end: int
    mhz: float
    pol: int


def _sent_by(row: Assignment) -> list[_Sent]:
    frequencies = [(end, hz / 1e6) for end, hz in enumerate((row.tx_a_hz, row.tx_b_hz)) if hz]
    return [_Sent(end, mhz, pol) for end, mhz in frequencies for pol in (1, 2) if POLS[pol] in row.pol_a]


class _Trial:
    """The cases of some tunings that are alike but for their frequencies and polarisations."""

    def __init__(self, net: Network, around: Surroundings, tunings: list[Assignment]) -> None:
        self.around = around
        self.own = own = alone(net, tunings[0])
        self.co_sited = CoSited(net, around, own)
        self.received: dict[_Sent, list[tuple[Levels, float]]] = {}
        """At the main antenna and any diversity antenna, each with its fade margin."""
        self.caused: dict[_Sent, Levels] = {}
        every = sorted({sent for tuning in tunings for sent in _sent_by(tuning)})
        for end in {sent.end for sent in every}:
            tunings_mhz = sorted({sent.mhz for sent in every if sent.end == end})
            carriers = np.flatnonzero((own.tx % 2 == end) & (own.slot % 2 == 0))
            sending = [
                Neighbours(net, around, own, carrier, tunings_mhz, causes=True)
                for carrier in carriers[~own.is_diversity[carriers]].tolist()
            ]
            receiving: dict[int, list[Neighbours]] = {}
            for carrier in carriers.tolist():
                pickup = Neighbours(net, around, own, carrier, tunings_mhz, causes=False)
                receiving.setdefault(int(own.receiver_of[carrier]), []).append(pickup)
            margins_db = fade_margin_db(own, np.array(list(receiving))).tolist()
            for sent in (sent for sent in every if sent.end == end):
                self.caused[sent] = joined([one.at(sent.mhz, sent.pol) for one in sending])
                antennas = [joined([one.at(sent.mhz, sent.pol) for one in pickups]) for pickups in receiving.values()]
                weaker_db = pickup.weaker_wanted_db(sent.mhz)
                self.received[sent] = [
                    (one, margin - weaker_db) for one, margin in zip(antennas, margins_db, strict=True)
                ]


def _trials(net: Network, row: Assignment, tunings: list[Assignment]) -> dict[Assignment, _Trial]:
    """The gain of a repeater, or of a dish of assumed diameter, changes with the channel."""
    own = alone(net, tunings[0])
    differs_by_channel = bool(row.repeaters) or own.ends.assumes(Assumed.GAIN).any()
    has_copies = bool(net.is_copy[np.isin(net.hop, net.hop[net.carriers_of(row.id)])].any())
    groups: dict[tuple[bool, object], list[Assignment]] = {}
    for tuning in tunings:
        frequencies = tuning.tx_a_hz, tuning.tx_b_hz
        stays = has_copies and frequencies == (row.tx_a_hz, row.tx_b_hz)
        groups.setdefault((stays, differs_by_channel and frequencies), []).append(tuning)
    surroundings = {stays: Surroundings(net, row, stays=stays) for stays in {key[0] for key in groups}}
    found: dict[Assignment, _Trial] = {}
    for (stays, _), alike in groups.items():
        found |= dict.fromkeys(alike, _Trial(net, surroundings[stays], alike))
    return found


class _Permissible(NamedTuple):
    """For every carrier that is a receiver."""

    long_mw: Floats
    short_term_mw: Floats


def _permissible(analysis: Analysis, row: Assignment, caused: list[Levels], progress: Progress) -> _Permissible:
    net = analysis.net
    is_felt = np.zeros(len(net), dtype=bool)
    matters_briefly = np.zeros(len(net), dtype=bool)
    for levels in caused:
        is_felt[levels.others] = True
        matters_briefly[levels.others[levels.short_term_mw > net.limit_mw[levels.others] * NEGLIGIBLE]] = True
    if np.count_nonzero(is_felt) > _FEW_VICTIMS or len(net) > 10 * _FEW_VICTIMS:
        is_felt[:] = False
        for levels in caused:
            is_felt[levels.others[2 * levels.judged_mw > net.limit_mw[levels.others] * NEGLIGIBLE]] = True
    permissible = _Permissible(net.limit_mw.copy(), np.full(len(net), np.inf))
    felt = np.flatnonzero(is_felt)
    most_mw = np.zeros(len(net))
    for levels in caused if analysis.net.method.ground else ():
        np.maximum.at(most_mw, levels.others, levels.judged_mw)
    leaving = _as_it_is(net, row, felt)
    permissible.long_mw[felt] = analysis.permissible_mw(felt, leaving, progress, exact_to_mw=most_mw[felt] * _EXACT_TO)
    permissible.short_term_mw[matters_briefly] = short_term_permissible_mw(net, np.flatnonzero(matters_briefly))
    return permissible


def _on_any_channel(own: Network) -> set[tuple[Level, str]]:
    """What the judge's rules find of the link's own path and budget, with no neighbour."""
    mains = np.flatnonzero(own.is_main_receiver)
    found = (
        *obstructed(own, own.row),
        *availability(Analysis(own), mains),
        *lost_climate(own, mains),
    )
    return {(finding.level, finding.rule) for _, finding in found}


def rules_at(level: Level, found: set[tuple[Level, str]]) -> tuple[str, ...]:
    return tuple(sorted(rule for its_level, rule in found if its_level is level))


def _options(analysis: Analysis, row: Assignment, arrangement: Arrangement, progress: Progress) -> Iterator[Option]:
    net = analysis.net
    tunings = list(_tunings(net, row, arrangement))
    trials = _trials(net, row, [tuning for _, tuning in tunings])
    caused = [levels for trial in set(trials.values()) for levels in trial.caused.values()]
    permissible = _permissible(analysis, row, caused, progress)
    on_any_channel = _on_any_channel(trials[tunings[0][1]].own)
    by_studies = study_levels(net, [tuning for _, tuning in tunings], progress)
    for (channel, tuning), by_study in zip(tunings, by_studies, strict=True):
        trial = trials[tuning]
        margins = [_received_margin(net, row, tuning, trial, sent) for sent in _sent_by(tuning)]
        margins.append(_caused_margin(net, trial, _sent_by(tuning), permissible))
        margins.sort(key=lambda margin: margin.db)
        at_sites, co_site_mhz = trial.co_sited.at(tuning)
        on_this_channel = {(level, "co-site") for level in at_sites} | {(by_study, "study")}
        yield Option(
            net,
            arrangement,
            channel,
            tuning,
            tuple(margins),
            other="" if margins[0].other is None else net.name(margins[0].other),
            forbidden=rules_at(Level.ERROR, on_this_channel),
            warnings=rules_at(Level.WARNING, on_this_channel | on_any_channel),
            faults=rules_at(Level.ERROR, on_any_channel),
            unchecked=rules_at(Level.NOT_CHECKED, on_this_channel | on_any_channel),
            co_site_mhz=co_site_mhz,
        )


def _received_margin(net: Network, row: Assignment, tuning: Assignment, trial: _Trial, sent: _Sent) -> Margin:
    own = trial.own
    if tuning_of(tuning) == tuning_of(row):
        overlaps = int(net.clashes[net.carriers_of(row.id)].any())
    else:
        overlaps = trial.around.overlaps(sent.end, sent.mhz, float(own.width_mhz[0]), sent.pol)
    limit_mw = own.limit_mw[:1]
    margins = []
    for levels, margin_db in trial.received[sent]:
        short_limit = short_term_limit_mw(own.noise_mw[:1], limit_mw, np.array([margin_db]))
        strongest_mw = levels.short_term_mw.max(initial=0, keepdims=True)
        unassessed = levels.unassessed + overlaps + int(short_term_is_open(strongest_mw, short_limit, limit_mw)[0])
        for allowed_mw, mw, each_mw, is_short_term in (
            (float(limit_mw[0]), levels.judged_mw.sum(), levels.judged_mw, False),
            (float(short_limit[0]), strongest_mw[0], levels.short_term_mw, True),
        ):
            if not is_short_term or (mw and not math.isnan(allowed_mw)):
                worst = _first_by_name(net, levels.others, each_mw)
                where = False, sent.end ^ 1, sent.pol, unassessed, levels.near
                margins.append(Margin(db(allowed_mw) - db(mw), allowed_mw, worst, *where, is_short_term, levels.doubt))
    least = min(margins, key=lambda margin: margin.db)
    return least._replace(unassessed=max(margin.unassessed for margin in margins))


def _caused_margin(net: Network, trial: _Trial, every: list[_Sent], permissible: _Permissible) -> Margin:
    """Both ends of a TDD link, or both polarisations, may reach one victim."""
    added = [trial.caused[sent] for sent in every]
    others, mw, short_term_mw, doubt, unassessed, near = joined(added)
    victims, numbers = np.unique(others, return_inverse=True)
    load = np.bincount(numbers, mw) / permissible.long_mw[victims]
    short_load = np.nan_to_num(short_term_mw / permissible.short_term_mw[others])
    unassessed += int(short_term_is_open(short_term_mw, permissible.short_term_mw[others], net.limit_mw[others]).sum())
    is_short_term = bool(short_load.max(initial=0) > load.max(initial=0))
    if is_short_term:
        victims, load = others, short_load
    victim = _first_by_name(net, victims, load)
    most = every[int(np.argmax([levels.judged_mw[levels.others == victim].sum() for levels in added]))]
    allowed_mw = 0 if victim is None else float(permissible[is_short_term][victim])
    where = True, most.end, most.pol, unassessed, near
    return Margin(-db(load.max(initial=0)), allowed_mw, victim, *where, is_short_term, doubt)


def _first_by_name(net: Network, carriers: Indices, amounts: Floats) -> int | None:
    """The carrier with the greatest amount."""
    greatest: list[int] = carriers[amounts == amounts.max(initial=0)].tolist()
    return min(greatest, key=net.name, default=None)


def _as_it_is(net: Network, row: Assignment, victims: Indices) -> Sums:
    """What the assignment would take away from `victims` by leaving: nothing, if another lists its transmitter too."""
    on_hop = np.flatnonzero(np.isin(net.hop, net.hop[net.carriers_of(row.id)]) & (net.row != row.id))
    listed_again_mhz = net.mhz[on_hop[~net.transmits[on_hop] & ~net.is_diversity[on_hop]]]
    carriers = np.array(net.carriers_of(row.id), dtype=int)
    leaving = carriers[net.transmits[carriers] & ~np.isin(net.mhz[carriers], listed_again_mhz)]
    return aggregate_interference(net, victims, leaving)


def _doubt(option: Option) -> tuple[bool, float, int]:
    return option.is_in_doubt, round(sum(margin.doubt for margin in option.margins), 9), option.unassessed


def rank(
    analysis: Analysis, row: Assignment, arrangements: Sequence[Arrangement], progress: Progress = no_progress
) -> list[Option]:
    """The best first, whatever the rules say. The margin is infinite where nobody is in reach."""
    if row.is_withdrawn:
        raise InputError(withdrawn_text(analysis.net.project.links[row.link].name))
    options = [option for one in arrangements for option in _options(analysis, row, one, progress)]
    # A margin that leaves somebody out ranks below any whole one that is clear.
    return sorted(
        options,
        key=lambda one: (
            one.margin_db < 0,
            one.margin_db >= 0 and _doubt(one),
            -round(one.margin_db, 6),
            -one.co_site_mhz,
        ),
    )


def case_of_margin(option: Option, margin: Margin) -> Case | None:
    """As it would be with the option assigned."""
    if margin.other is None:
        return None
    whole = option.net
    rows = sorted((option.row, whole.receiver(margin.other).row), key=lambda row: row.id)
    net = Network(whole.reader, whole.reader.read(rows))
    other = int(net.same_as(whole, np.array([margin.other]))[0])
    takes_part, ends = (~net.is_diversity, net.tx) if margin.causes else (net.is_receiver, net.rx)
    cases = [
        Case(net, own, other) if margin.causes else Case(net, other, own)
        for own in net.carriers_of(option.row.id)
        if takes_part[own] and ends[own] % 2 == margin.end and net.pol[own] == margin.pol
    ]
    return max(cases, key=lambda case: case.paths.judged_mw[0])

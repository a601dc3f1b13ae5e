"""Every case that concerns some links: what their receivers suffer, and what their transmitters cause."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import MHZ
from fwsgui.files.hcm.account import Account, Gap
from fwsgui.files.hcm.fields import LABELS, Field
from fwsgui.files.hcm.records import HcmRecord
from fwsgui.files.hcm.writing import Writer
from fwsgui.interference.hcm.degradation import Terms, terms_of
from fwsgui.interference.hcm.path_loss import Paths, sphere_km
from fwsgui.interference.method import FLOOR_SPAN, NEAR_KM, Method
from fwsgui.language import tr
from fwsgui.network.plausibility import PATH_KM
from fwsgui.network.records import Assignment
from fwsgui.network.stations import location
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.geometry import Position, earth_centred_m
from fwsgui.reports.hcm.carriers import Carrier, lacks
from fwsgui.reports.hcm.countries import countries_at
from fwsgui.rules.survey import Survey

_REACH_IN_WIDTHS = 3.5
"""An unknown mask is taken to reach this many channel widths from its centre, as HCM's own do."""
_WIDEST_MHZ = 112.0


class Case(NamedTuple):
    """One interferer at one victim."""

    interferer: Carrier
    victim: Carrier
    terms: Terms | None
    via: str = ""
    """The passive repeaters on the way."""
    problem: str = ""
    """It says why the case has no terms, if it has none."""
    is_own_link: bool = False
    """It is the wanted signal, unless the file meant its two records as interferer and victim. It is in no sum."""


@dataclass
class Calculation:
    cases: dict[Carrier, list[Case]] = field(default_factory=dict)
    """The cases are by victim."""
    chosen: set[Carrier] = field(default_factory=set)
    """The others' cases are only those that the chosen links cause."""
    account: Account = field(default_factory=Account)


def calculate(survey: Survey, links: Collection[int], progress: Progress = no_progress) -> Calculation:
    """Write the links in reach as HCM records, and work out each case that concerns the chosen `links`."""
    project, writer = survey.project, Writer(survey, countries_at, with_unknown_ends=True)
    method = Method.of(project.settings)
    carriers = [
        Carrier(project.links[row.link].name, project.links[row.link].layer, hop)
        for row in _rows_in_reach(survey, method, links)
        for hop in writer.hops(row)
    ]
    found = Calculation(chosen={one for one in carriers if one.hop.row.link in links}, account=writer.account)
    for row in (row for link in links for row in project.live_assignments_of(link)):
        if not (row.tx_a_hz or row.tx_b_hz):
            found.account.note(Gap.MISSING, LABELS[Field.FREQUENCY], project.links[row.link].name)
    senders = [(one, one.tx) for one in carriers if one.tx]
    is_chosen = np.array([one in found.chosen for one, _ in senders], dtype=bool)
    mhz = np.array([(tx.hz or 0) / MHZ for _, tx in senders])
    reach_mhz = np.array(
        [one.transmitter.mask.offsets[-1] if one.transmitter else _reach_mhz(tx) for one, tx in senders]
    )
    xyz_km = earth_centred_m(np.array([_near(one, tx) for one, tx in senders]).reshape(-1, 2)) / 1000
    slack_km = np.array([_slack_km(tx) for _, tx in senders])
    paths = Paths(project.settings)
    for done, victim in enumerate(carriers):
        progress(done / len(carriers))
        if (rx := victim.rx) is None:
            continue
        rx_mhz = (rx.hz or 0) / MHZ
        rx_reach_mhz = victim.receiver.mask.offsets[-1] if victim.receiver else _reach_mhz(rx)
        km = np.linalg.norm(xyz_km - earth_centred_m(np.array([_near(victim, rx)])) / 1000, axis=1)
        is_far = km - slack_km - _slack_km(rx) > _furthest_km(method, rx_mhz)
        concerns = (np.abs(mhz - rx_mhz) < reach_mhz + rx_reach_mhz) & ~is_far & (is_chosen | (victim in found.chosen))
        cases = [case for at in np.flatnonzero(concerns) for case in cases_between(paths, senders[at][0], victim)]
        if cases or victim in found.chosen:
            found.cases[victim] = cases
    return found


def _furthest_km(method: Method, mhz: float) -> float:
    """Return the search distance along a beam, which is the greater of the two."""
    _, keyhole_km = method.reach_km(np.array([mhz]))
    return float(keyhole_km.item())


def _slack_km(record: HcmRecord) -> float:
    """Return how far a station may be from where `_near` puts it."""
    _, longest_km = PATH_KM
    return 0 if record.position else longest_km


def _near(carrier: Carrier, record: HcmRecord) -> Position:
    """An end with no position is within a path's length of the rest of its hop."""
    return next(filter(None, (one.position for one in (record, *carrier.records))), (np.nan, np.nan))


def _reach_mhz(record: HcmRecord) -> float:
    return _REACH_IN_WIDTHS * (record.width_hz / MHZ if record.width_hz else _WIDEST_MHZ)


def _rows_in_reach(survey: Survey, method: Method, links: Collection[int]) -> list[Assignment]:
    """Return the rows that could matter, so that most of a large register is never turned into records."""
    project = survey.project
    rows = [row for _, row in sorted(project.assignments.items()) if row.tx_a_hz or row.tx_b_hz]
    is_chosen = np.array([row.link in links for row in rows], dtype=bool)
    if is_chosen.all() or not is_chosen.any():
        return rows if is_chosen.any() else []
    mhz = np.array([(row.tx_a_hz or np.nan, row.tx_b_hz or np.nan) for row in rows]) / MHZ
    places = [
        location(project, project.links[row.link], row, end).position or (np.nan, np.nan)
        for row in rows
        for end in ENDS
    ]
    xyz_km = earth_centred_m(np.array(places)).reshape(-1, 2, 3) / 1000
    lowest_mhz, highest_mhz = np.nanmin(mhz[is_chosen]), np.nanmax(mhz[is_chosen])
    is_in_band = ((mhz > lowest_mhz * (1 - FLOOR_SPAN)) & (mhz < highest_mhz * (1 + FLOOR_SPAN))).any(axis=1)
    reach_km = _furthest_km(method, lowest_mhz * (1 - FLOOR_SPAN))
    ours_km = xyz_km[is_chosen].reshape(-1, 3)
    is_far = ((xyz_km < ours_km.min(axis=0) - reach_km) | (xyz_km > ours_km.max(axis=0) + reach_km)).any(axis=2)
    return [rows[at] for at in np.flatnonzero(is_chosen | (is_in_band & ~is_far.all(axis=1)))]


def _is_near(one: Position | None, other: Position | None) -> bool:
    return one is not None and other is not None and sphere_km(one, other) < NEAR_KM


def _are_on_one_hop(one: Carrier, other: Carrier) -> bool:
    """They are of one link; or one is a reference layer's listing of the other."""
    if one.hop.row.link == other.hop.row.link:
        return True
    if one.layer == other.layer or not (one.tx and one.rx and other.tx and other.rx) or one.tx.hz != other.tx.hz:
        return False
    return _is_near(one.tx.position, other.tx.position) and _is_near(one.rx.position, other.rx.position)


def cases_between(paths: Paths, interferer: Carrier, victim: Carrier) -> Iterator[Case]:
    """Yield the direct case, and those by way of either's passive repeaters. Masks that do not overlap give none."""
    tx, rx = interferer.tx, victim.rx
    assert tx
    assert rx
    if _are_on_one_hop(interferer, victim):
        if interferer is victim and tx[Field.COUNTRY].upper() != rx[Field.COUNTRY].upper():
            yield from (case._replace(is_own_link=True) for case in direct_case(paths, interferer, victim))
        return
    for sent in range(0, len(interferer.passives) + 1, 2):
        for picked in range(len(victim.passives), -1, -2):
            yield from _case(paths, interferer, victim, [*interferer.passives[:sent], *victim.passives[picked:]])
    if len(interferer.passives) % 2:
        yield Case(interferer, victim, None, problem=tr("a passive repeater lacks one of its antennas"))


def direct_case(paths: Paths, interferer: Carrier, victim: Carrier) -> Iterator[Case]:
    return _case(paths, interferer, victim, [])


def _case(paths: Paths, interferer: Carrier, victim: Carrier, passives: list[HcmRecord]) -> Iterator[Case]:
    tx, rx = interferer.tx, victim.rx
    assert tx
    assert rx
    case = Case(interferer, victim, None, " + ".join(one[Field.NAME] or one.kind for one in passives[::2]))
    antennas = interferer.antennas | victim.antennas
    route = [tx, *passives, rx]
    if not (interferer.transmitter and victim.receiver):
        yield case._replace(problem=lacks(rx if interferer.transmitter else tx))
    elif len(passives) % 2:
        yield case._replace(problem=tr("a passive repeater lacks one of its antennas"))
    elif lacking := [record for record in passives if record not in antennas]:
        yield case._replace(problem=lacks(lacking[0]))
    elif any(_is_near(one.position, other.position) for one, other in zip(route[::2], route[1::2], strict=True)):
        yield case._replace(problem=tr("the antennas are within 100 m"))
    elif terms := terms_of(paths, interferer.transmitter, [antennas[record] for record in route], victim.receiver):
        yield case._replace(terms=terms)

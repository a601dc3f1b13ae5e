"""Who must be told of some links: the operators who could affect them or be affected, and the countries near by.

47 CFR 101.103(d) gives no distance, so an operator is a party whatever its margin, if it has a case in the search area.
The rule covers growth channels too, so it is one with no case if it has a link in the band there.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.bands.countries import OTHER_COUNTRY
from fwsgui.coordination.borders import COARSENESS_KM, Crossing, crossings_of, zones_of
from fwsgui.coordination.case_text import antenna_label, case_sentence, why_unassessed
from fwsgui.coordination.neighbours import neighbours_of
from fwsgui.errors import InputError, quoted
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.mutual.by_owner import Mutual, mutual_cases
from fwsgui.interference.mutual.cases import NO_OWNER, MutualCase, worst_first
from fwsgui.interference.network import Network
from fwsgui.language import counted, tr
from fwsgui.network.hops import is_call_sign
from fwsgui.network.project import Project
from fwsgui.network.records import PartyKey, PartyKind, operator_key, party_key
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.finding import Grade


class Party(NamedTuple):
    """An operator or a country that must be told, with the cases or the border that make it a party."""

    kind: PartyKind
    name: str
    """This is an operator's name or a country's code. A call sign or a layer stands in for an operator."""
    label: str
    distance_km: float | None
    """This is the length of its worst case's path, or the distance to its border."""
    margin_db: float | None
    """This is the least margin among its cases."""
    grade: Grade
    """This is the grade of its worst case. A country's is a note."""
    worst: str
    remark: str
    cases: Sequence[MutualCase] = ()
    """An operator's cases come worst first."""
    slight: int = 0
    """How many more cases it has, all negligible."""
    nearest_km: float | None = None
    crossings: Sequence[Crossing] = ()
    """A country's crossings come nearest first."""
    neighbour: MutualCase | None = None
    """For an operator with no case: our station and its nearest, with no figures. Both carriers are ours."""

    @property
    def key(self) -> PartyKey:
        return party_key(self.kind, self.name)

    @property
    def only_shares_band(self) -> bool:
        return self.neighbour is not None and self.grade == Grade.NOTE

    @property
    def worst_case(self) -> MutualCase | None:
        return _worst_of(self.cases) if self.cases else self.neighbour


class _Owner(NamedTuple):
    name: str
    label: str


class _Owners:
    """Gives a number to whoever each link belongs to."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._numbers: dict[str, int] = {}
        self._of_link: dict[int, int] = {}
        self.owners: list[_Owner] = []
        organisation = net.project.title_block.organisation.strip()
        self.user = self._number(_Owner(organisation, organisation or tr("Your own links")))

    def _number(self, owner: _Owner) -> int:
        number = self._numbers.setdefault(operator_key(owner.name), len(self.owners))
        if number == len(self.owners):
            self.owners.append(owner)
        return number

    def of_link(self, link: int) -> int:
        if link not in self._of_link:
            owner = _owner_of(self._net.project, link)
            self._of_link[link] = self._number(owner) if owner else self.user
        return self._of_link[link]

    def of_strangers(self, links: Collection[int], carriers: Indices) -> Indices:
        return self.of_other_links(links, self._net.link[carriers])

    def of_other_links(self, links: Collection[int], others: Indices) -> Indices:
        """Return each other link's owner.

        Those of whoever has `links` get `NO_OWNER`. So do the user's links with no operator, if `links` are the user's.
        """
        every = self._net.project.links
        owner, is_users = self.of_link(min(links)), all(every[link].layer is None for link in links)

        def number(link: int) -> int:
            is_unnamed = every[link].layer is None and not every[link].operator.strip()
            return NO_OWNER if self.of_link(link) == owner or (is_users and is_unnamed) else self.of_link(link)

        distinct, at = np.unique(others, return_inverse=True)
        return np.array(list(map(number, distinct.tolist())), dtype=np.int64)[at]


def _owner_of(project: Project, key: int) -> _Owner | None:
    """Return whoever a link belongs to, or None if that is the user."""
    link = project.links[key]
    if name := link.operator.strip():
        return _Owner(name, name)
    if link.layer is None:
        return None
    row = project.assignments_of(key)[0]
    if sign := next(filter(is_call_sign, (row.call_sign_a.upper(), row.call_sign_b.upper())), ""):
        return _Owner(sign, tr("Licensee of {call_sign}", call_sign=sign))
    layer = project.layers[link.layer].name
    return _Owner(layer, tr("Unnamed operators in {layer}", layer=layer))


def _refuse_incomplete(net: Network, links: Collection[int]) -> None:
    """Refuse a link with no frequency or position, since finding nobody would read as if nobody need be told."""
    project = net.project
    for link in links:
        name = quoted(project.links[link].name)
        rows = project.live_assignments_of(link)
        if not rows:
            raise InputError(tr("{link} is withdrawn, so it has no parties to find", link=name))
        if not all(net.carriers_of(row.id) for row in rows):
            raise InputError(tr("{link} needs a frequency before its parties can be found", link=name))
    lost = np.isin(net.ends.link, list(links)) & ~net.ends.is_placed
    if lost.any():
        station = antenna_label(net, int(lost.argmax()))
        raise InputError(tr("{station} needs a position before its parties can be found", station=station))


def _worst_of(cases: Sequence[MutualCase]) -> MutualCase:
    """Return the case with the least margin, or the first if none has any."""
    return min(cases, key=lambda case: math.inf if case.margin_db is None else case.margin_db)


def _known(km: float) -> float | None:
    return km if math.isfinite(km) else None


def _neighbours(
    net: Network, owners: _Owners, links: Collection[int], carriers: Indices, progress: Progress
) -> Iterator[tuple[int, MutualCase]]:
    """Yield each owner's nearest station in the band, as a note; and its nearest with no channel, as not checked."""
    found = neighbours_of(net, carriers, progress)
    numbers = owners.of_other_links(links, net.ends.link[found.end])
    carrier_at = {int(ends[carrier]): carrier for ends in (net.rx, net.tx) for carrier in carriers.tolist()}
    for at in np.unique(numbers * 2 + found.has_channel, return_index=True)[1].tolist():
        if numbers[at] != NO_OWNER:
            ours, theirs, km = int(found.our_end[at]), int(found.end[at]), float(found.km[at])
            grade, carrier = Grade.NOTE if found.has_channel[at] else Grade.NOT_CHECKED, carrier_at[ours]
            yield int(numbers[at]), MutualCase(carrier, carrier, ours, theirs, True, "unassessed", grade, km)


def _without_case(net: Network, owner: _Owner, near: list[MutualCase]) -> Party:
    first = worst_first(near)[0]
    if first.grade == Grade.NOTE:
        text = tr(
            "{station} is in the band, with no case on today's channels", station=antenna_label(net, first.rx_end)
        )
    else:
        text = _no_channel_text(net, first)
    return Party(
        kind="operator",
        name=owner.name or owner.label,
        label=owner.label,
        distance_km=_known(first.km),
        margin_db=None,
        grade=first.grade,
        worst=text,
        remark=tr("no operator is named") if owner.name != owner.label else "",
        nearest_km=_known(min(one.km for one in near)),
        neighbour=first,
    )


def _no_channel_text(net: Network, near: MutualCase) -> str:
    link = net.project.links[int(net.ends.link[near.rx_end])]
    return tr("{link} has no channel yet, so it is not checked", link=link.name)


def _operator(net: Network, owner: _Owner, found: list[Mutual], near: list[MutualCase]) -> Party:
    cases = worst_first(case for one in found for case in one.cases)
    if not cases:
        return _without_case(net, owner, near)
    untuned = [one for one in near if one.grade == Grade.NOT_CHECKED][:1]
    worst, remarks = _worst_of(cases), [_no_channel_text(net, one) for one in untuned]
    if unsure := [case for case in cases if case.grade == Grade.NOT_CHECKED]:
        why = why_unassessed(net, unsure[0])
        remarks.append(tr("{cases} not assessed: {why}", cases=counted(len(unsure), "case"), why=why))
    if any(case.kind == "co-site" for case in cases):
        remarks.append(tr("has a station on the same site"))
    if owner.name != owner.label:
        remarks.append(tr("no operator is named"))
    return Party(
        kind="operator",
        name=owner.name or owner.label,
        label=owner.label,
        distance_km=_known(worst.km),
        margin_db=worst.margin_db,
        grade=max(one.grade for one in (cases[0], *untuned)),
        worst=case_sentence(net, worst),
        remark="; ".join(remarks),
        cases=cases,
        slight=sum(one.slight for one in found),
        nearest_km=_known(float(np.fmin.reduce([one.nearest_km for one in found]))),
    )


def _operators(analysis: Analysis, links: Collection[int], progress: Progress) -> list[Party]:
    """Return the operators that are parties. Where the links have several, each is a party to the others'."""
    net, owners = analysis.net, _Owners(analysis.net)
    by_owner: dict[int, list[int]] = {}
    for link in links:
        by_owner.setdefault(owners.of_link(link), []).append(link)
    found: dict[int, list[Mutual]] = {}
    near: dict[int, list[MutualCase]] = {}
    for some in by_owner.values():
        carriers = np.flatnonzero(np.isin(net.link, some))
        for owner, mutual in mutual_cases(analysis, carriers, partial(owners.of_strangers, some), progress).items():
            found.setdefault(owner, []).append(mutual)
        for owner, neighbour in _neighbours(net, owners, some, carriers, progress):
            near.setdefault(owner, []).append(neighbour)
    parties = [_operator(net, owners.owners[key], found.get(key, []), near.get(key, [])) for key in {*found, *near}]
    return sorted(parties, key=_rank)


def _rank(party: Party) -> tuple[bool, int, float, str]:
    """Sort the worst party first, and those that only share the band last."""
    margin_db = math.inf if party.margin_db is None else party.margin_db
    return party.only_shares_band, -party.grade, margin_db, party.name


def _country_remarks(crossings: Sequence[Crossing]) -> Iterator[str]:
    if any(one.holds_far_end for one in crossings):
        yield tr("the link has a station there")
    yield from [one.doubt for one in crossings if one.doubt][:1]
    if all(one.km > one.zone.km and not one.holds_far_end for one in crossings):
        yield tr("just beyond the distance on this map")
    if crossings[0].zone.is_altitude_open:
        yield tr("the antenna's height above the sea is unknown, so the longer distance holds")
    if crossings[0].territory.code == OTHER_COUNTRY:
        yield tr("it has no ISO 3166 code")
    yield tr("borders are good to about {km:g} km", km=COARSENESS_KM)


def _countries(net: Network, links: Collection[int]) -> Iterator[Party]:
    by_code: dict[str, list[Crossing]] = {}
    for crossing in crossings_of(zones_of(net, links)):
        by_code.setdefault(crossing.territory.code, []).append(crossing)
    for code, crossings in by_code.items():
        km, zone = crossings[0].km, crossings[0].zone
        label = ", ".join(dict.fromkeys(one.territory.name for one in crossings))
        worst = tr(
            "{km:.0f} km from {station}, whose coordination distance is {distance:g} km",
            km=km,
            station=zone.station,
            distance=zone.km,
        )
        remark = "; ".join(_country_remarks(crossings))
        yield Party("country", code, label, km, None, Grade.NOTE, worst, remark, nearest_km=km, crossings=crossings)


def parties_of(analysis: Analysis, link_ids: Collection[int], progress: Progress = no_progress) -> list[Party]:
    """Return the operators, worst first, and then the countries, nearest first.

    Raises InputError for a link with no frequency or position.
    """
    links = list(dict.fromkeys(link_ids))
    _refuse_incomplete(analysis.net, links)
    return [*_operators(analysis, links, progress), *_countries(analysis.net, links)]

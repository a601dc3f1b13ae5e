"""Who must be told of some links: the operators who could affect them or be affected, and the countries near by.

47 CFR 101.103(d) gives no distance, so an operator is a party whatever its margin, if it has a case in the search area.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from fwsgui.bands.countries import OTHER_COUNTRY
from fwsgui.coordination.borders import COARSENESS_KM, Crossing, crossings_of, zones_of
from fwsgui.coordination.case_text import antenna_label, case_sentence, why_unassessed
from fwsgui.errors import InputError, quoted
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.ends import Indices
from fwsgui.interference.mutual import NO_OWNER, Mutual, MutualCase, mutual_cases, worst_first
from fwsgui.interference.network import Network
from fwsgui.language import counted, tr
from fwsgui.network.hops import is_call_sign
from fwsgui.network.project import Project
from fwsgui.network.records import PartyKind, operator_key
from fwsgui.rules.checker import Progress, no_progress
from fwsgui.rules.finding import Grade


class Party(NamedTuple):
    kind: PartyKind
    name: str
    """An operator as it is written, or a country's three-letter code. With no operator, a call sign or a layer."""
    label: str
    distance_km: float | None
    """The path of its worst case, or the way to its border."""
    margin_db: float | None
    """The least that can be given."""
    grade: Grade
    """Of its worst case. A country's is a note."""
    worst: str
    remark: str
    cases: Sequence[MutualCase] = ()
    """An operator's, worst first."""
    slight: int = 0
    """How many more cases it has, all negligible."""
    nearest_km: float | None = None
    crossings: Sequence[Crossing] = ()
    """A country's, nearest first."""

    @property
    def worst_case(self) -> MutualCase | None:
        return _worst_of(self.cases) if self.cases else None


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
        """`NO_OWNER` for the carriers of whoever has these links. The user's links with no operator are theirs."""
        net, every = self._net, self._net.project.links
        owner, is_users = self.of_link(min(links)), all(every[link].layer is None for link in links)

        def number(link: int) -> int:
            is_unnamed = every[link].layer is None and not every[link].operator.strip()
            return NO_OWNER if self.of_link(link) == owner or (is_users and is_unnamed) else self.of_link(link)

        distinct, at = np.unique(net.link[carriers], return_inverse=True)
        return np.array(list(map(number, distinct.tolist())), dtype=np.int64)[at]


def _owner_of(project: Project, key: int) -> _Owner | None:
    """None is the user."""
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
    """Nothing could be found for such a link, which would read as if nobody need be told."""
    project = net.project
    for link in links:
        name = quoted(project.links[link].name)
        rows = [row for row in project.assignments_of(link) if row.status != "withdrawn"]
        if not rows:
            raise InputError(tr("{link} is withdrawn, so it has no parties to find", link=name))
        if not all(net.carriers_of(row.id) for row in rows):
            raise InputError(tr("{link} needs a frequency before its parties can be found", link=name))
    lost = np.isin(net.ends.link, list(links)) & ~net.ends.is_placed
    if lost.any():
        station = antenna_label(net, int(lost.argmax()))
        raise InputError(tr("{station} needs a position before its parties can be found", station=station))


def _worst_of(cases: Sequence[MutualCase]) -> MutualCase:
    """The one with the least margin. If none has any, the first."""
    return min(cases, key=lambda case: math.inf if case.margin_db is None else case.margin_db)


def _known(km: float) -> float | None:
    return None if math.isnan(km) else km


def _operator(net: Network, owner: _Owner, found: list[Mutual]) -> Party:
    cases = worst_first(case for one in found for case in one.cases)
    worst, remarks = _worst_of(cases), []
    if unsure := [case for case in cases if case.grade == Grade.NOT_CHECKED]:
        why = why_unassessed(net, unsure[0])
        remarks.append(tr("{cases} not assessed: {why}", cases=counted(len(unsure), "case"), why=why))
    if any(case.kind == "co-site" for case in cases):
        remarks.append(tr("has a station on the same site"))
    if owner.name != owner.label:
        remarks.append(tr("no operator is named"))
    return Party(
        "operator",
        owner.name or owner.label,
        owner.label,
        _known(worst.km),
        worst.margin_db,
        cases[0].grade,
        case_sentence(net, worst),
        "; ".join(remarks),
        cases,
        sum(one.slight for one in found),
        _known(float(np.fmin.reduce([one.nearest_km for one in found]))),
    )


def _operators(analysis: Analysis, links: Collection[int], progress: Progress) -> list[Party]:
    """Where the links have several operators, each is a party to the others'."""
    net, owners = analysis.net, _Owners(analysis.net)
    by_owner: dict[int, list[int]] = {}
    for link in links:
        by_owner.setdefault(owners.of_link(link), []).append(link)
    found: dict[int, list[Mutual]] = {}
    for some in by_owner.values():
        carriers = np.flatnonzero(np.isin(net.link, some))
        for owner, mutual in mutual_cases(analysis, carriers, partial(owners.of_strangers, some), progress).items():
            found.setdefault(owner, []).append(mutual)
    parties = [_operator(net, owners.owners[owner], some) for owner, some in found.items()]
    return sorted(parties, key=lambda one: (-one.grade, math.inf if one.margin_db is None else one.margin_db, one.name))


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
    """Operators, worst first, and then countries, nearest first. A link with no frequency or position is refused."""
    links = list(dict.fromkeys(link_ids))
    _refuse_incomplete(analysis.net, links)
    return [*_operators(analysis, links, progress), *_countries(analysis.net, links)]

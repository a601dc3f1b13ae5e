"""Rule `high-low`: different links that send in both halves of a band from one place.

A transmitter then stands beside a receiver of its own half. No Recommendation forbids that between links, so the clause
is good practice, and the radius of a place is a setting of the project.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from fwsgui.bands.arrangement import Arrangement, Half
from fwsgui.bands.fitting import ENDS, Carrier, Fit
from fwsgui.errors import quoted
from fwsgui.language import tr
from fwsgui.network.records import Assignment, Link, Site
from fwsgui.network.values import number_text
from fwsgui.radio.geometry import chord_m
from fwsgui.rules.finding import GOOD_PRACTICE, Finding, Level, not_checked
from fwsgui.rules.halves import halves_clause, in_half, opposed
from fwsgui.rules.places import Place, place_of
from fwsgui.rules.survey import Sent, Survey, rows_of


class Sender(Struct, frozen=True, order=True, gc=False):
    """A carrier at the site that sends it. Sorts by age, a register's links being older than the user's."""

    own: bool
    link: int
    assignment: int
    end: str
    site: int
    carrier: Carrier


SendersAt = Callable[[int], Sequence[Sender]]
_FEW_SENDERS = 16
_MANY_SENDERS = 100
_Side = tuple[Arrangement | None, Half | None]


def add_senders(senders: list[Sender], link: Link, rows: list[Assignment], fits: list[Fit]) -> None:
    """Append a link's carriers that are in a half of their band, and are sent from a site."""
    for at, fit in enumerate(fits):
        for carrier in fit.carriers:
            if carrier.half and (site := link.site_a if carrier.end == "a" else link.site_b):
                senders.append(Sender(not link.layer, link.id, rows[at].id, carrier.end, site, carrier))


def senders_at(survey: Survey, site: int) -> list[Sender]:
    senders: list[Sender] = []
    for link in survey.project.links_at(site):
        rows = survey.project.live_assignments_of(link.id)
        add_senders(senders, link, rows, list(map(survey.fit, rows)))
    return without_copies(survey, [sender for sender in senders if sender.site == site])


def without_copies(survey: Survey, senders: list[Sender]) -> list[Sender]:
    """Leave out a reference layer's listings of the user's own transmitters, so that each is there once."""
    copied = survey.hops.copied
    return [one for one in senders if (one.assignment, one.end) not in copied] if copied else senders


class _Around(NamedTuple):
    """What is sent from within the radius of a place."""

    earliest: list[Sender]
    by_link: dict[tuple[int, int], list[Sender]]
    """These are by site and link."""


class Surroundings:
    """Gathers what is sent around each place, for one pass over the places. A crowd's is gathered once."""

    def __init__(self, survey: Survey, senders: SendersAt) -> None:
        self._places, self._senders = survey.places, senders
        self._kept: dict[Place, _Around] = {}

    def sent_from(self, places: Iterable[Place]) -> list[Sender]:
        """Return what is sent from these places, the oldest link first."""
        sites_at = self._places.sites_at
        return sorted([one for place in places for site in sites_at.get(place, ()) for one in self._senders(site)])

    def of(self, place: Place) -> _Around | None:
        """Return what is sent from within the radius of a place, or None unless several links send there."""
        place = self._places.alike(place)
        if place in self._kept:
            return self._kept[place]
        senders = self.sent_from(self._places.around(place))
        if not senders or senders[0].link == senders[-1].link:
            return None
        around = _Around(_earliest(senders), {})
        for one in senders:
            around.by_link.setdefault((one.site, one.link), []).append(one)
        if len(senders) > _MANY_SENDERS:
            self._kept[place] = around
        return around


def _earliest(around: list[Sender]) -> list[Sender]:
    """Keep the two oldest links on each carrier, which is enough to find the first that is not the asker's own."""
    if len(around) < _FEW_SENDERS:
        return around
    links: dict[Carrier, set[int]] = {}
    kept = []
    for one in around:
        seen = links.setdefault(one.carrier, set())
        if len(seen) < 2 and one.link not in seen:
            seen.add(one.link)
            kept.append(one)
    return kept


def _first_against(sender: Sender, others: list[Sender]) -> Sender | None:
    for other in others:
        if other.link != sender.link and opposed(sender.carrier, other.carrier):
            return other
    return None


def places_at_risk(survey: Survey, senders: Sequence[Sender]) -> list[Place]:
    """Return every place where `high_low` could find something, and few others.

    It is the quick way through a whole project.
    """
    sides = {carrier: (carrier.arrangement, carrier.half) for carrier in {sender.carrier for sender in senders}}
    bit_of = {side: 1 << index for index, side in enumerate(set(sides.values()))}
    # Each side of an arrangement is a bit. A site's are those that it sends on, and those that may oppose them.
    against = {side: sum(bit for other, bit in bit_of.items() if _may_oppose(side, other)) for side in bit_of}
    bits = {carrier: (bit_of[side], against[side]) for carrier, side in sides.items()}
    sent: dict[int, int] = {}
    clashing = set()
    for sender in senders:
        site, (own, opposing) = sender.site, bits[sender.carrier]
        before = sent.get(site, 0)
        sent[site] = before | own
        if before & opposing:
            clashing.add(site)
    places = survey.places
    return [
        place
        for place, sites in places.sites_at.items()
        if len(sites) > 1 or places.has_neighbours(place) or not clashing.isdisjoint(sites)
    ]


def _may_oppose(side: _Side, other: _Side) -> bool:
    arrangement, half = side
    other_arrangement, other_half = other
    assert arrangement and other_arrangement
    if arrangement is other_arrangement:
        return half is not other_half
    return arrangement.band.span.overlap_hz(other_arrangement.band.span) >= 0


def high_low(survey: Survey, place: Place, surroundings: Surroundings) -> list[Finding]:
    """Report each link that sends from `place`, against the oldest link there that sends in the opposite half.

    Every pair would be too many at a hub. This way each link involved is named, once for each end.
    """
    if not (around := surroundings.of(place)):
        return []
    clashes: dict[tuple[int, int], tuple[Sender, Sender, list[int]]] = {}
    for sender in surroundings.sent_from((place,)):
        if other := _first_against(sender, around.earliest):
            _, _, rows = clashes.setdefault((sender.link, other.link), (sender, other, []))
            rows.append(sender.assignment)
    findings = []
    for sender, other, rows in clashes.values():
        if sender < other:
            # Two links that name each other make one finding, reported for the later.
            there = place_of(survey.project.sites[other.site])
            theirs = around if there == place else surroundings.of(there)
            answer = _first_against(other, theirs.earliest) if theirs else None
            if answer and answer.link == sender.link:
                continue
        rows += [
            one.assignment for one in around.by_link[other.site, other.link] if opposed(one.carrier, sender.carrier)
        ]
        finding = Finding(
            level=Level.WARNING,
            rule="high-low",
            clause=_clause(sender.carrier),
            message=_message(survey, sender, other),
            link=sender.link,
            assignments=tuple(dict.fromkeys(rows)),
            other=other.link,
            site=sender.site,
        )
        findings.append(finding)
    return findings


@lru_cache(maxsize=16384)
def _clause(carrier: Carrier) -> str:
    return f"{GOOD_PRACTICE}, with the halves of {halves_clause(carrier)}"


def _message(survey: Survey, sender: Sender, other: Sender) -> str:
    project = survey.project
    site, where = project.sites[sender.site], tr("the same site")
    if other.site != sender.site and site.position and (there := project.sites[other.site]).position:
        radius = number_text(project.settings.high_low_radius_m)
        where = tr(
            "{label}, {chord:.0f} m away (the radius is {radius} m)",
            label=there.label,
            chord=chord_m(site.position, there.position),
            radius=radius,
        )
    mixed = sender.carrier.arrangement is not other.carrier.arrangement
    return tr(
        "At {label}, {name} sends {one}, while {other} sends {other_side} from {where}. A transmitter then stands "
        "beside a receiver of its own half.",
        label=site.label,
        name=quoted(project.links[sender.link].name),
        one=in_half(sender.carrier, mixed),
        other=quoted(project.links[other.link].name),
        other_side=in_half(other.carrier, mixed),
        where=where,
    )


def high_low_unchecked(survey: Survey, link: Link, ends: tuple[Site | None, Site | None]) -> Iterator[Finding]:
    """Report an end with no position as not checked, since it may stand beside any other link of its band."""
    unplaced = {end: site for end, site in zip(ENDS, ends, strict=True) if site is None or site.position is None}
    exposed: list[Sent] = [
        one
        for one in survey.sent_by(link)
        if one.carrier.end in unplaced
        and one.carrier.half
        and one.fit.arrangement
        and survey.has_company(one.fit.arrangement.band)
    ]
    if exposed:
        lacks = [
            tr("end {end} has no site", end=end.upper())
            if site is None
            else tr("{label} has no position", label=site.label)
            for end, site in unplaced.items()
            if any(one.carrier.end == end for one in exposed)
        ]
        message = tr("Links at neighbouring sites are not checked: {lacks}.", lacks=tr(" and ").join(lacks))
        yield not_checked("high-low", _clause(exposed[0].carrier), message, "position").about(
            link.id, rows_of(*exposed)
        )

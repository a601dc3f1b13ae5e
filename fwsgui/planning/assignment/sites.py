"""What stands together at a site, and the rings of sites round which high and low cannot alternate."""

from collections import deque
from collections.abc import Iterator

from fwsgui.bands.band import Band
from fwsgui.bands.fitting import Carrier, End
from fwsgui.network.records import Assignment
from fwsgui.rules.places import place_of
from fwsgui.rules.survey import Survey


def sites_near(survey: Survey, site: int | None) -> list[int]:
    """The site, and those that are close enough to count as one with it."""
    around = [] if site is None else survey.places.around(place_of(survey.project.sites[site]))
    return [other for place in around for other in survey.places.sites_at[place]]


def overlapping(one: Carrier | None, other: Carrier | None) -> bool:
    return bool(one and other and one.span.overlap_hz(other.span) > 0)


def shares_time(survey: Survey, row: Assignment, end: End, other: Assignment, its_end: End) -> bool:
    """Whether they are TDD links of one hub or one hop, which do not send while the other receives."""
    if not (survey.fit(row).tdd and survey.fit(other).tdd):
        return False
    links = survey.project.links
    is_one_hub = links[row.link].hub == end and links[other.link].hub == its_end
    hop = survey.hops.hop_of.get(row.link)
    return is_one_hub or (hop is not None and hop is survey.hops.hop_of.get(other.link))


def _far_sites(survey: Survey, site: int, band: Band) -> Iterator[int]:
    """The far sites of the duplex links that stand at a site, in a band."""
    for near in sites_near(survey, site):
        for link in survey.project.links_at(near):
            fits = map(survey.fit, survey.project.live_assignments_of(link.id))
            arrangements = (fit.arrangement for fit in fits if fit.paired and fit.arrangement)
            if any(one.band.span.overlap_hz(band.span) > 0 for one in arrangements):
                yield from (min(sites_near(survey, far)) for far in link.sites if far != near)


def odd_ring(survey: Survey, site: int, band: Band) -> list[int]:
    """A ring of an odd number of sites, reached from `site`, whose sides therefore cannot alternate; or nothing.

    The search is breadth first. A link between two sites that are equally many hops away closes such a ring.
    """
    first = min(sites_near(survey, site))
    routes = {first: [first]}
    waiting = deque([first])
    while waiting:
        here = waiting.popleft()
        for there in _far_sites(survey, here, band):
            if there not in routes:
                routes[there] = [*routes[here], there]
                waiting.append(there)
            elif there != here and len(routes[there]) == len(routes[here]):
                shared = sum(one == other for one, other in zip(routes[here], routes[there], strict=True))
                return routes[here][shared - 1 :] + routes[there][shared:][::-1]
    return []

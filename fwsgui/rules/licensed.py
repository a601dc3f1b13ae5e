"""Which carriers of a hop's licences stand for which of the user's own, on the same frequency or on another."""

from collections.abc import Iterator
from typing import NamedTuple

from fwsgui.bands.frequency import TOLERANCE_HZ
from fwsgui.network.hop_carriers import HopCarrier, carriers_of, copies_in
from fwsgui.network.hops import Hop, Listing, call_signs_of

_SAME_BAND = 1.1
"""A link that is retuned, or has its sides swapped, keeps its frequencies within this ratio."""


class Match(NamedTuple):
    """One of the user's carriers, with the licences' listings of it."""

    own: HopCarrier
    licences: list[HopCarrier]
    """There may be several, or none."""


class Licensed(NamedTuple):
    """A link of the user's, against the licences of its hop."""

    own: Listing
    matches: list[Match]
    """There is one for each of its carriers."""
    is_certain: bool
    """It shares a carrier or a call sign with them. Otherwise it may be a further link on a licensed hop."""
    only_licensed: list[HopCarrier]
    """These are the carriers of those licences that none of the user's links has."""

    @property
    def listed(self) -> list[HopCarrier]:
        return [licence for match in self.matches for licence in match.licences]

    @property
    def copies(self) -> list[HopCarrier]:
        """Return the licences' carriers that only list the user's, and so are no transmitters of their own."""
        return [licence for match in self.certain_matches for licence in match.licences]

    @property
    def certain_matches(self) -> list[Match]:
        """A link that keeps some of its licensed carriers may have gained a channel, and not moved one."""
        kept = [
            match for match in self.matches if any(abs(one.hz - match.own.hz) <= TOLERANCE_HZ for one in match.licences)
        ]
        return (kept or self.matches) if self.is_certain else []


class _Claim(NamedTuple):
    """A link of the user's, while its carriers are being matched."""

    listing: Listing
    matches: list[Match]
    tied: set[int]
    """These are the licences with which it shares a carrier or a call sign."""


def _key(carrier: HopCarrier) -> tuple[int, str]:
    return carrier.row.id, carrier.end


def _retuned_from(own: HopCarrier, spare: list[HopCarrier], tied: set[int]) -> list[HopCarrier]:
    """Return the listings of the nearest spare carrier in its band and direction. Licences in `tied` come first."""
    alike = [one for one in spare if one.side == own.side and 1 / _SAME_BAND < one.hz / own.hz < _SAME_BAND]
    if not alike:
        return []
    nearest = min(alike, key=lambda one: (one.row.link not in tied, abs(one.hz - own.hz), one.pol != own.pol, one.hz))
    return [one for one in alike if abs(one.hz - nearest.hz) <= TOLERANCE_HZ and one.pol == nearest.pol]


def licensed_links(hop: Hop) -> Iterator[Licensed]:
    """Yield the user's links on the hop for which a licence lists a carrier."""
    licences = [listing for listing in hop.listings if listing.link.layer]
    if not licences:
        return
    copies: dict[tuple[int, str], list[HopCarrier]] = {}
    for copy in copies_in(hop):
        copies.setdefault(_key(copy.own), []).append(copy.licence)
    claimed = {_key(licence) for listed in copies.values() for licence in listed}
    spare = [one for one in carriers_of(Hop(licences)) if _key(one) not in claimed]

    found = []
    for listing in (listing for listing in hop.listings if listing.link.layer is None):
        carriers = carriers_of(Hop([listing]))
        call_signs = call_signs_of(listing)
        tied = {licence.row.link for own in carriers for licence in copies.get(_key(own), ())}
        tied |= {licence.link.id for licence in licences if call_signs & call_signs_of(licence)}
        matches = [Match(own, copies.get(_key(own), [])) for own in carriers]
        found.append(_Claim(listing, matches, tied))

    # A link that is known to be a licence's has the first claim on that licence's other carriers.
    for _, matches, tied in sorted(found, key=lambda claim: not claim.tied):
        for at, (own, listed) in enumerate(matches):
            if not listed:
                matches[at] = Match(own, _retuned_from(own, spare, tied))
                taken = set(map(_key, matches[at].licences))
                spare = [one for one in spare if _key(one) not in taken]

    for listing, matches, tied in found:
        if links := {licence.row.link for match in matches for licence in match.licences}:
            yield Licensed(listing, matches, bool(links & tied), [one for one in spare if one.row.link in links])

"""The carriers of one hop: which are a register's copies of the user's own, and which are listed twice by mistake."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS, End
from fwsgui.bands.frequency import TOLERANCE_HZ, Span
from fwsgui.equipment.antenna_classes import ClassDish
from fwsgui.network.hops import ONE_MAST_M, Hop, Listing, is_call_sign, masts_apart_m, sent_hz
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link
from fwsgui.network.stations import Station, other_end, radio_named
from fwsgui.radio.antennas import Dish

_DESIGNED_OVERLAP = 0.02
"""This is a share of two carriers' mean width. The FCC's 30 MHz channels, 29.65 MHz apart, overlap by 0.012."""
_DIVERSITY_SPACING_M = 1.0
NARROW_DBI = 25
MOST_COMPARED = 64
"""Where more carriers than this overlap, each is compared with this many. One clash is enough to report it."""

WidthOf = Callable[[Assignment], int | None]
"""Gives a row's width in hertz, stated or derived."""


class HopCarrier(NamedTuple):
    """One carrier of one of the links that list a hop."""

    listing: Listing
    row: Assignment
    end: End
    """This end sends it, as its own link names the end."""
    hz: int

    @property
    def side(self) -> End:
        """Return the same end as the path names it."""
        return self.listing.end_at(self.end)

    @property
    def pol(self) -> str:
        return self.row.pol(self.end)

    def height_at(self, side: End) -> float | None:
        return self.row.height_a_m if self.listing.end_at(side) == "a" else self.row.height_b_m


def carriers_of(hop: Hop) -> list[HopCarrier]:
    return [
        HopCarrier(listing, row, end, hz)
        for listing in hop.listings
        for row in listing.rows
        for end in ENDS
        if (hz := sent_hz(row, end))
    ]


class Copy(NamedTuple):
    """A reference layer's listing of a carrier that the user also has."""

    own: HopCarrier
    licence: HopCarrier
    pols: str
    """The user's carrier stands for these of the licence's polarisations. It is blank if that states none."""


def copies_in(hop: Hop) -> Iterator[Copy]:
    """Yield each listing of an own carrier. A polarisation that is licensed beside it is another transmitter."""
    carriers = carriers_of(hop)
    licensed = [carrier for carrier in carriers if carrier.listing.link.layer]
    for own in (carrier for carrier in carriers if licensed and carrier.listing.link.layer is None):
        same = [one for one in licensed if one.side == own.side and abs(one.hz - own.hz) <= TOLERANCE_HZ]
        licensed_pols = {pol for one in same for pol in one.pol}
        # If they have none in common, the licence has the other polarisation or the user has stated none.
        covered = licensed_pols & set(own.pol) or set(sorted(licensed_pols)[:1])
        for licence in same:
            pols = "".join(pol for pol in licence.pol if pol in covered)
            if pols or not licence.pol:
                yield Copy(own, licence, pols)


class Clash(NamedTuple):
    """Two of the user's links with overlapping carriers on one hop, and nothing to show that it is meant."""

    first: HopCarrier
    second: HopCarrier

    @property
    def is_one_carrier(self) -> bool:
        """Whether they have the same centre and direction, and so could be one transmitter or an XPIC pair."""
        return self.first.side == self.second.side and abs(self.first.hz - self.second.hz) <= TOLERANCE_HZ


def has_no_xpic(project: Project, row: Assignment) -> bool:
    """Whether the row names a radio that is known to have no cross-polar interference canceller."""
    radio = radio_named(project, row.system) if row.system else None
    return radio is not None and radio.xpic == "no"


def _shows_diversity(one: HopCarrier, other: HopCarrier) -> bool:
    """Whether they share their antenna at one end of the hop, and have one above the other at the receiving end."""

    def spacing_m(side: End) -> float | None:
        one_m = one.height_at(side)
        other_m = other.height_at(side)
        return None if one_m is None or other_m is None else abs(one_m - other_m)

    sending_m, receiving_m = spacing_m(one.side), spacing_m(other_end(one.side))
    if sending_m is None or receiving_m is None:
        return False
    is_duplex = all(carrier.row.tx_a_hz and carrier.row.tx_b_hz for carrier in (one, other))
    if is_duplex:  # rows of a table have both directions, whichever end has the second antenna
        return (sending_m >= _DIVERSITY_SPACING_M) != (receiving_m >= _DIVERSITY_SPACING_M)
    return sending_m < _DIVERSITY_SPACING_M <= receiving_m


def _is_tdd(row: Assignment) -> bool:
    return bool(row.tx_a_hz and row.tx_b_hz and abs(row.tx_a_hz - row.tx_b_hz) <= TOLERANCE_HZ)


def is_licence(row: Assignment) -> bool:
    """Return whether a row has a regulator and a call sign.

    A regulator alone may have been entered for its antenna standard.
    """
    return bool(row.regulator) and (is_call_sign(row.call_sign_a) or is_call_sign(row.call_sign_b))


def is_multipoint(project: Project, link: Link, row: Assignment) -> bool:
    """Whether other links could share its hub. A narrow dish with no azimuth serves its own terminal alone."""
    if not link.hub:
        return False
    hub = Station(project, row, link.hub)
    gain_dbi = hub.equipment.gain_dbi
    if gain_dbi is None or gain_dbi < NARROW_DBI or getattr(row, f"azimuth_{link.hub}_deg") is not None:
        return True
    return not isinstance(hub.antenna(row.tx_a_hz or row.tx_b_hz or 6e9), Dish | ClassDish)


def _share_a_hub(project: Project, clash: Clash) -> bool:
    if not all(is_multipoint(project, carrier.listing.link, carrier.row) for carrier in clash):
        return False
    return len({carrier.listing.end_at("a") == carrier.listing.link.hub for carrier in clash}) == 1


def _are_alike(project: Project, clash: Clash) -> bool:
    """Whether they stand on the same masts and take the same way, so that a design can be read from their figures."""
    one, other = clash
    listings = (carrier.listing._replace(rows=[carrier.row]) for carrier in clash)
    has_one_route = len(one.row.repeaters) == len(other.row.repeaters)
    return has_one_route and masts_apart_m(project, *listings) <= ONE_MAST_M


def is_licensed(clash: Clash) -> bool:
    """Whether a regulator lists both: as two paths of one hop, or as alternative widths of one path."""
    one, other = clash.first.row, clash.second.row
    return is_licence(one) and is_licence(other) and (one.link != other.link or one.width_hz != other.width_hz)


def is_meant(project: Project, clash: Clash) -> bool:
    """Whether the overlap is the hop's own design: diversity, protection, XPIC, or a licence that lists it so."""
    one, other = clash
    if is_licensed(clash):
        return True
    if one.side != other.side:
        # Two TDD rows on one frequency also meet in the same direction, and that pair decides.
        return _is_tdd(one.row) and _is_tdd(other.row) and abs(one.hz - other.hz) <= TOLERANCE_HZ
    roles = {one.row.role, other.row.role}
    if {one.pol, other.pol} == {"H", "V"}:
        may_cancel = not any(has_no_xpic(project, carrier.row) for carrier in clash)
        return "xpic" in roles or (may_cancel and _are_alike(project, clash))
    if not clash.is_one_carrier:
        return False
    if "xpic" in roles and not (one.pol and other.pol):
        return True
    return bool(roles & {"diversity", "protection"}) or (_shows_diversity(one, other) and _are_alike(project, clash))


def share_spectrum(one: Span, other: Span) -> bool:
    """Whether two carriers overlap by more than the sliver that adjacent channels of some plans do."""
    if abs(one.centre_hz - other.centre_hz) <= TOLERANCE_HZ:
        return True
    if one.low_hz < other.centre_hz < one.high_hz or other.low_hz < one.centre_hz < other.high_hz:
        return True
    return one.overlap_hz(other) > _DESIGNED_OVERLAP * (one.width_hz + other.width_hz) / 2


def clashes_in(
    project: Project, hop: Hop, width_of: WidthOf, is_news: Callable[[HopCarrier, HopCarrier], bool] = lambda *_: True
) -> Iterator[Clash]:
    """Yield the overlaps among the user's links on a hop that nothing explains, each with the older row first.

    The links of a multipoint hub share their carriers by design. `is_news` says whether a clash of two, the older
    first, would add to those yielded so far.
    """
    own = [one for one in carriers_of(hop) if one.listing.link.layer is None]
    spans = [Span.around(one.hz, width_of(one.row) or TOLERANCE_HZ) for one in own]
    # Sweeping upward, these are the carriers so far that reach the present one.
    reaching: list[tuple[Span, HopCarrier]] = []
    for span, one in sorted(zip(spans, own, strict=True), key=lambda pair: (pair[0], pair[1].row.id)):
        reaching = [(other_span, other) for other_span, other in reaching if other_span.high_hz >= span.low_hz]
        for other_span, other in reaching:
            first, second = (one, other) if one.row.id < other.row.id else (other, one)
            if one.row.link != other.row.link and is_news(first, second) and share_spectrum(span, other_span):
                clash = Clash(first, second)
                if not (is_meant(project, clash) or _share_a_hub(project, clash)):
                    yield clash
        reaching.append((span, one))
        if len(reaching) > MOST_COMPARED:
            del reaching[MOST_COMPARED // 2]  # the first stay, since the oldest row is the one to name

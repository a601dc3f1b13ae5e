"""Which frequencies are taken where a link stands."""

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.fitting import ENDS, End
from fwsgui.bands.frequency import Span
from fwsgui.language import tr
from fwsgui.rules.places import place_of
from fwsgui.rules.survey import Survey


class Occupancy:
    """The carriers of one link, and of every link at its sites or within the high-low radius of them."""

    def __init__(
        self, survey: Survey, sites: tuple[int | None, int | None], link: int | None, ignoring: int | None = None
    ) -> None:
        project = survey.project
        near = {end: _sites_near(survey, site) for end, site in zip(ENDS, sites, strict=True)}
        links = {other.id for site in near["a"] | near["b"] for other in project.links_at(site)}
        self._taken: dict[Span, dict[str, None]] = {}
        self._sent_from: dict[End, set[int]] = {"a": set(), "b": set()}
        for other in (project.links[key] for key in sorted(links | ({link} if link else set()))):
            for one in survey.sent_by(other):
                if one.assignment.id == ignoring or (one.assignment.id, one.carrier.end) in survey.hops.copied:
                    continue
                who, carrier = tr("this link") if other.id == link else other.name, one.carrier
                # Only the channel counts: a carrier a little too wide does not take its neighbours.
                span = min((carrier.channel or carrier).span, carrier.span, key=lambda span: span.width_hz)
                self._taken.setdefault(span, {})[f"{who} ({one.pol})" if one.pol else who] = None
                for end in ENDS:
                    is_sent_there = carrier.end == end if other.id == link else other.site(carrier.end) in near[end]
                    if is_sent_there:
                        self._sent_from[end].add(carrier.centre_hz)

    def users(self, span: Span) -> list[str]:
        """Name the links that send or receive in `span`, with their polarisations."""
        sharing = (
            names
            for taken, names in self._taken.items()
            if taken.overlap_hz(span) > 0 or span.low_hz < taken.centre_hz < span.high_hz
        )
        return list(dict.fromkeys(name for names in sharing for name in names))

    def users_of(self, channel: Channel) -> list[str]:
        """Name the links that have the channel or its partner."""
        partner = channel.span.shifted((channel.partner_hz or channel.centre_hz) - channel.centre_hz)
        return list(dict.fromkeys(self.users(channel.span) + self.users(partner)))

    def clash(self, arrangement: Arrangement, channel: Channel) -> str:
        """Say why an end would send in both halves if A were on `channel`, or return nothing."""
        for end, half in zip(ENDS, (channel.half.other, channel.half), strict=True) if channel.half else ():
            if any(arrangement.half_covering(hz) is half for hz in self._sent_from[end]):
                return tr("{end} already sends in the {text}", end=end.upper(), text=half.words)
        return ""


def _sites_near(survey: Survey, site: int | None) -> set[int]:
    around = [] if site is None else survey.places.around(place_of(survey.project.sites[site]))
    return {other for place in around for other in survey.places.sites_at.get(place, ())}

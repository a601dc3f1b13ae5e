"""Rule `same-carrier`: two of the user's links on one hop share spectrum, and nothing shows that it is meant."""

from collections.abc import Iterator
from functools import partial

from fwsgui.bands.frequency import WIDEST_HZ, Span, mhz
from fwsgui.errors import quoted
from fwsgui.language import tr
from fwsgui.network.hop_carriers import Clash, HopCarrier, WidthOf, clashes_in
from fwsgui.network.hops import Hop
from fwsgui.network.records import Assignment
from fwsgui.rules.finding import GOOD_PRACTICE, Finding, Verdict, fails, not_checked
from fwsgui.rules.survey import Survey


def same_carrier(survey: Survey, hop: Hop) -> Iterator[Finding]:
    """Report each row once, against the oldest row that it clashes with. The clause is good practice."""
    own = [listing for listing in hop.listings if listing.link.layer is None]
    if len(own) < 2:
        return
    certain = _by_later_row(survey, hop, partial(_known_width_hz, survey))
    for clash in certain.values():
        yield _finding(fails("same-carrier", GOOD_PRACTICE, _message(survey, clash)), clash)
    if all(_known_width_hz(survey, row) for listing in own for row in listing.rows):
        return
    for row, clash in _by_later_row(survey, hop, partial(_greatest_width_hz, survey)).items():
        if row not in certain:
            message = tr("{both} on one hop. They may overlap: a width is missing.", both=_both(survey, clash))
            yield _finding(not_checked("same-carrier", GOOD_PRACTICE, message, "width"), clash)


def _known_width_hz(survey: Survey, row: Assignment) -> int | None:
    fit = survey.fit(row)
    return survey.assumed_width_hz(row) or (None if fit.width_assumed else fit.width_hz)


def _greatest_width_hz(survey: Survey, row: Assignment) -> int:
    """A width that is unknown may be that of the widest channel in its band."""
    if known_hz := _known_width_hz(survey, row):
        return known_hz
    hz = row.tx_a_hz or row.tx_b_hz or 0
    bands = survey.catalogue.bands_touching(Span(hz, hz))
    return max((one.width_hz for band in bands for one in survey.catalogue.in_band(band)), default=WIDEST_HZ)


def _by_later_row(survey: Survey, hop: Hop, width_of: WidthOf) -> dict[int, Clash]:
    """Return one clash for each row that has any: the one with the oldest other row."""
    found: dict[int, Clash] = {}

    def rank(clash: Clash) -> tuple[int, bool, str]:
        return clash.first.row.id, not clash.is_one_carrier, clash.second.end

    def is_news(first: HopCarrier, second: HopCarrier) -> bool:
        known = found.get(second.row.id)
        return known is None or (first.row.id <= known.first.row.id and rank(Clash(first, second)) < rank(known))

    for clash in clashes_in(survey.project, hop, width_of, is_news):
        found.pop(clash.second.row.id, None)
        found[clash.second.row.id] = clash
    return {clash.second.row.id: clash for clash in sorted(found.values(), key=rank)}


def _finding(verdict: Verdict, clash: Clash) -> Finding:
    earlier, later = clash.first.row, clash.second.row
    return verdict.about(later.link, (later.id, earlier.id), earlier.link)


def _sends(survey: Survey, carrier: HopCarrier) -> str:
    link = carrier.listing.link
    return tr(
        "{name} sends {sent} from {site}",
        name=quoted(link.name),
        sent=f"{mhz(carrier.hz)} MHz {carrier.pol}".strip(),
        site=survey.project.site_label(link.site(carrier.end)) or carrier.end.upper(),
    )


def _both(survey: Survey, clash: Clash) -> str:
    return tr(" and ").join((_sends(survey, clash.second), _sends(survey, clash.first)))


def _message(survey: Survey, clash: Clash) -> str:
    if clash.first.side != clash.second.side:
        why = tr("They overlap in opposite directions, so a transmitter is in the passband of the receiver beside it.")
    elif {clash.first.pol, clash.second.pol} == {"H", "V"}:
        why = tr("They overlap on opposite polarisations, and a radio has no XPIC to part them.")
    elif clash.is_one_carrier:
        why = tr("That is one carrier twice, and nothing shows it to be diversity, protection or XPIC.")
    else:
        why = tr("They overlap, and their polarisations do not part them.")
    return tr("{both} on one hop. {why}", both=_both(survey, clash), why=why)

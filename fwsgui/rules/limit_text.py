"""The limits and closures that touch a band, in words, for its page and for reports."""

from collections.abc import Iterator

from fwsgui.bands.band import Band
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.frequency import Span, listed
from fwsgui.bands.regulations import Closure, Limit
from fwsgui.language import cited, tr
from fwsgui.network.jurisdictions import country_text


def describe_limit(limit: Limit, span: Span) -> str:
    """Say what a limit sets within `span`."""
    return _sentence(limit, span, "; ".join(_figures(limit)))


def regulations_of(catalogue: Catalogue, band: Band) -> list[str]:
    """Return a sentence for each limit and closure in the band, and one to say that no more is known."""
    limits = [limit for limit in (*band.limits, *catalogue.limits) if _within(limit, band.span)]
    sentences = [describe_limit(limit, band.span) for limit in limits]
    sentences += [
        _sentence(closure, band.span, tr("closed to new links"))
        for closure in catalogue.closures
        if _within(closure, band.span)
    ]
    sentences.append(no_other_limit() if limits else no_limit())
    return sentences


def no_limit() -> str:
    return tr(
        "We know of no limit on e.i.r.p. here. Article 21 of the Radio Regulations or a national rule may set one."
    )


def no_other_limit() -> str:
    return tr("We know of no other limit here. Article 21 of the Radio Regulations or a national rule may set one.")


def _within(rule: Limit | Closure, span: Span) -> list[Span]:
    shared = [part for part in rule.ranges if part.overlap_hz(span) > 0]
    return [Span(max(part.low_hz, span.low_hz), min(part.high_hz, span.high_hz)) for part in shared]


def _sentence(rule: Limit | Closure, span: Span, what: str) -> str:
    where = listed(_within(rule, span))
    if rule.countries:
        where = tr("{ranges}, in {countries}", ranges=where, countries=country_text(rule.countries))
    return f"{where}: {what} ({cited(rule.source)}). {rule.note}".rstrip()


def _figures(limit: Limit) -> Iterator[str]:
    if limit.eirp_dbw is not None:
        yield tr("{eirp:g} dBW e.i.r.p.", eirp=limit.eirp_dbw)
    if limit.shortest_km:
        yield tr("less on a path under {length:g} km", length=limit.shortest_km)
    if limit.full_gain_dbi is not None:
        yield tr("less with a gain under {gain:g} dBi", gain=limit.full_gain_dbi)
    if limit.power_dbw is not None:
        yield tr("{power:g} dBW into the antenna", power=limit.power_dbw)
    if limit.transmitter_dbw is not None:
        yield tr("{power:g} dBW from the transmitter", power=limit.transmitter_dbw)
    if limit.transmitter_dbw_100mhz is not None:
        yield tr("{power:.1f} dBW in 100 MHz", power=limit.transmitter_dbw_100mhz)
    if limit.elevation_deg is not None:
        yield tr("at most {angle:g}° of elevation", angle=limit.elevation_deg)
    if limit.arc_above_dbw is not None:
        yield tr(
            "above {eirp:g} dBW, {angle:g}° from the geostationary arc", eirp=limit.arc_above_dbw, angle=limit.arc_deg
        )

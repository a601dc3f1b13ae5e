"""Rules about one assignment and its arrangement: band edges, raster, pairing and width.

Their clause is the one that defines the arrangement, unless a rule's docstring names another.
"""

from collections.abc import Iterator

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.fitting import Carrier, Fit, tdd_gap
from fwsgui.bands.frequency import Span, listed, mhz
from fwsgui.errors import quoted
from fwsgui.language import tr
from fwsgui.rules.finding import Verdict, fails, not_checked

NO_PLAN = "No band plan"


def judge(fit: Fit, asked_for: str) -> list[Verdict]:
    """Hold one assignment to its arrangement. `asked_for` is the arrangement that the row names, if any."""
    verdicts = []
    arrangement = fit.arrangement
    if asked_for and not fit.named:
        instead = tr(" The row is judged by {id} instead.", id=arrangement.id) if arrangement else ""
        message = tr(
            "No band plan defines the arrangement {asked_for}.{instead}", asked_for=quoted(asked_for), instead=instead
        )
        verdicts.append(fails("no-plan", NO_PLAN, message))
    if not fit.carriers:
        clause = arrangement.clause if arrangement else NO_PLAN
        message = tr("No channel or frequency is given, so nothing is checked.")
        return [*verdicts, not_checked("off-raster", clause, message, "channel")]
    if arrangement is None:
        sent = tr(" or ").join(mhz(carrier.centre_hz) for carrier in fit.distinct_carriers)
        message = tr(
            "No band plan covers {sent} MHz, so band edges, raster, pairing, width and halves are not checked.",
            sent=sent,
        )
        return [*verdicts, fails("no-plan", NO_PLAN, message)]
    if fit.unlisted:
        return [*verdicts, _unlisted(fit, arrangement)]
    if fit.disputed:
        verdicts.append(_disputed(fit, arrangement))
    basis = "" if fit.named else tr(" The row names no arrangement; {id} fits it best.", id=arrangement.id)
    for rule in (_out_of_band, _off_raster, _duplex, _too_wide, _outside_core, _off_pattern):
        verdicts += [verdict._replace(message=verdict.message + basis) for verdict in rule(fit, arrangement)]
    return verdicts


def _unlisted(fit: Fit, arrangement: Arrangement) -> Verdict:
    """Rule `no-plan`, for frequencies that fit none of our plans in a band where others are in use."""
    misfits = [verdict.message for rule in (_off_raster, _duplex) for verdict in rule(fit, arrangement)]
    message = tr(
        "It fits none of our plans for this band, but they are not all that are in use, so band edges, raster, "
        "pairing and width are not checked. Add its plan, or name an arrangement to hold it to. {misfit}",
        misfit=" ".join(misfits),
    )
    return fails("no-plan", arrangement.clause, message)


def _disputed(fit: Fit, arrangement: Arrangement) -> Verdict:
    """Rule `no-plan`, for frequencies that fit a plan of only some of the countries that the link may be in."""
    why = (
        tr("It fits {id}, but the link is near a border, and it fits no plan of the other side.", id=arrangement.id)
        if fit.jurisdiction.possible
        else tr("It fits only {id}, a national plan, and no position puts the link in a country.", id=arrangement.id)
    )
    remedy = tr("Name the arrangement, or choose the project's country.")
    return fails("no-plan", arrangement.clause, f"{why} {remedy}")


def sends(fit: Fit, carrier: Carrier) -> str:
    sent = mhz(carrier.centre_hz)
    return (
        tr("Both ends send {sent} MHz", sent=sent)
        if fit.tdd
        else tr("{end} sends {sent} MHz", end=carrier.end.upper(), sent=sent)
    )


def known_span(fit: Fit, carrier: Carrier) -> Span:
    """Return what a carrier is known to occupy. An assumed width fails nobody, so then only the centre counts."""
    return Span.around(carrier.centre_hz, 0) if fit.width_assumed else carrier.span


def beyond(fit: Fit, allowed: tuple[Span, ...]) -> str:
    """Return the arithmetic for each carrier that is not inside `allowed`, or nothing if all are."""
    sentences = []
    for carrier in fit.distinct_carriers:
        span = known_span(fit, carrier)
        nearest = min(allowed, key=lambda limits: limits.excess_hz(span))
        excess_hz = nearest.excess_hz(span)
        if not excess_hz:
            continue
        is_below = span.low_hz + excess_hz == nearest.low_hz
        sentence = tr(
            "{sends}{extent}, which reaches {excess} MHz {side} {edge}.",
            sends=sends(fit, carrier),
            extent=f" ± {mhz(span.width_hz // 2)} = {span} MHz" if span.width_hz else "",
            excess=mhz(excess_hz),
            side=tr("below") if is_below else tr("above"),
            edge=mhz(nearest.low_hz if is_below else nearest.high_hz),
        )
        sentences.append(sentence)
    return " ".join(sentences)


def width_unknown(fit: Fit) -> bool:
    return fit.width_hz is None or fit.width_assumed


def _out_of_band(fit: Fit, arrangement: Arrangement) -> Iterator[Verdict]:
    """Rule `out-of-band`: the whole width of each carrier lies within the arrangement's band."""
    band = tr("The band is {ranges}.", ranges=listed(arrangement.ranges))
    if crossing := beyond(fit, arrangement.ranges):
        yield fails("out-of-band", arrangement.clause, f"{crossing} {band}")
    elif width_unknown(fit):
        yield not_checked(
            "out-of-band",
            arrangement.clause,
            tr("No width is given, so only the centre is known to be in band. {band}", band=band),
            "width",
        )


def _off_raster(fit: Fit, arrangement: Arrangement) -> Iterator[Verdict]:
    """Rule `off-raster`: each carrier is centred on a channel.

    A plan may also allow a part of a channel (`subdivide`, F.747-1 Annex 2), or TDD in the centre gap (`tdd_in_gap`,
    F.1520-1 Annex 1 Note 1 and Annex 2). `bands.fitting` has found which of these holds.
    """
    sentences = []
    for carrier in fit.distinct_carriers:
        if carrier.standing == "off":
            nearest = arrangement.nearest(carrier.centre_hz)
            offset_hz = carrier.centre_hz - nearest.centre_hz
            sentences.append(
                tr(
                    "{sends}, which is no channel of {id}: it is {offset} MHz {text} channel {name} ({working}).",
                    sends=sends(fit, carrier),
                    id=arrangement.id,
                    offset=mhz(abs(offset_hz)),
                    text=tr("above") if offset_hz > 0 else tr("below"),
                    name=nearest.name,
                    working=arrangement.working(nearest),
                )
            )
    if sentences and fit.tdd and (gap := tdd_gap(arrangement)):
        sentences.append(tr("Nor is it wholly inside the centre gap, {gap} MHz, where TDD is allowed.", gap=gap))
    if sentences:
        yield fails("off-raster", arrangement.clause, " ".join(sentences))


def _duplex(fit: Fit, arrangement: Arrangement) -> Iterator[Verdict]:
    """Rule `duplex`: the two ends send a channel and its partner, a duplex spacing apart."""
    if len(fit.carriers) < 2 or fit.tdd or fit.paired:
        return
    a, b = fit.carriers
    if a.channel and b.channel:
        expected = tr("Channel {name} has no partner.", name=a.channel.name)
        if a.channel.partner_hz is not None:
            spacing = mhz(abs(a.channel.partner_hz - a.channel.centre_hz))
            expected = tr(
                "The partner of {name} is {partner}, {spacing} MHz away.",
                name=a.channel.name,
                partner=a.channel.partner,
                spacing=spacing,
            )
            if b.channel.name == a.channel.partner:
                expected = tr("As parts of partner channels they should be {spacing} MHz apart.", spacing=spacing)
        message = tr(
            "A sends channel {name} ({centre} MHz) and B sends channel {other} ({other_centre} MHz), {apart} MHz "
            "apart. {expected}",
            name=a.channel.name,
            centre=mhz(a.centre_hz),
            other=b.channel.name,
            other_centre=mhz(b.centre_hz),
            apart=mhz(abs(a.centre_hz - b.centre_hz)),
            expected=expected,
        )
        yield fails("duplex", arrangement.clause, message)


def _too_wide(fit: Fit, arrangement: Arrangement) -> Iterator[Verdict]:
    """Rule `too-wide`: a carrier is no wider than its channel."""
    channel = mhz(arrangement.width_hz)
    if fit.width_hz is None or fit.width_assumed:
        assumed = (
            tr(" The channel's {channel} MHz is assumed for drawing only.", channel=channel)
            if fit.width_assumed
            else ""
        )
        yield not_checked("too-wide", arrangement.clause, tr("No width is given.{assumed}", assumed=assumed), "width")
    elif fit.width_hz > arrangement.width_hz:
        width, excess = mhz(fit.width_hz), mhz(fit.width_hz - arrangement.width_hz)
        message = tr(
            "The carrier is {excess} MHz too wide: {width} MHz in a channel of {channel} MHz.",
            excess=excess,
            width=width,
            channel=channel,
        )
        yield fails("too-wide", arrangement.clause, message)


def _outside_core(fit: Fit, arrangement: Arrangement) -> Iterator[Verdict]:
    """Rule `outside-core`: each carrier lies within the preferred bands (`core`, F.1098-1 recommends 1)."""
    rules = arrangement.band.rules
    if not rules.core:
        return
    core = tr("The preferred bands are {core_ranges}.", core_ranges=listed(rules.core_ranges))
    if crossing := beyond(fit, rules.core_ranges):
        yield fails("outside-core", rules.core, f"{crossing} {core}")
    elif width_unknown(fit):
        yield not_checked(
            "outside-core",
            rules.core,
            tr("No width is given, so only the centre is known to be inside. {core}", core=core),
            "width",
        )


def _off_pattern(_fit: Fit, arrangement: Arrangement) -> Iterator[Verdict]:
    if verdict := off_pattern(arrangement):
        yield verdict


def off_pattern(arrangement: Arrangement) -> Verdict | None:
    """Rule `off-pattern`: a user's own arrangement lies on one of its band's homogeneous patterns.

    The clause is that of the nearest pattern.
    """
    channel = arrangement.off_pattern if arrangement.own else None
    if channel is None:
        return None
    pattern = min(arrangement.band.patterns, key=lambda pattern: pattern.distance_hz(channel.centre_hz))
    distance_hz = pattern.distance_hz(channel.centre_hz)
    where = (
        tr("is {distance} MHz from", distance=mhz(distance_hz))
        if distance_hz
        else tr("is on another pattern than its fellows,")
    )
    message = tr(
        "{id} is on none of the band's homogeneous patterns, by its centres or by its edges. Channel {name} at "
        "{centre} MHz {where} {formula}{text}.",
        id=arrangement.id,
        name=channel.name,
        centre=mhz(channel.centre_hz),
        where=where,
        formula=pattern.formula,
        text=tr(", with {reference}", reference=pattern.reference) if pattern.reference else "",
    )
    return fails("off-pattern", pattern.clause, message)

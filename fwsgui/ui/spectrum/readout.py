"""The line that says what is under the mouse."""

from math import floor, log10

from fwsgui.bands.frequency import Span, mhz
from fwsgui.language import cited, tr
from fwsgui.network.records import Assignment
from fwsgui.network.status import status_word
from fwsgui.reports.comparison import KIND_WORDS
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import GRADE_WORDS, Level, rule_names
from fwsgui.rules.survey import Survey
from fwsgui.ui.bench.finder_options import summary
from fwsgui.ui.bench.tuning import tuning_text, width_text
from fwsgui.ui.spectrum.frame import Frame, Hit


def describe(checker: Checker, frame: Frame, x: float, hit: Hit) -> str:
    if (one := hit.difference) and (comparison := frame.scene.comparison):
        sides = filter(None, (comparison.words.brief(one, theirs=theirs) for theirs in (False, True)))
        return f"{comparison.words.name(one)}, {KIND_WORDS[one.kind]}: {' → '.join(sides)}"
    if option := hit.option:
        action = tr("see why") if option.level is Level.ERROR else tr("assign")
        return tr(
            "Channel {name}, {pol_a}: {summary}. Click to {action}.",
            name=option.channel.name,
            pol_a=option.row.pol_a,
            summary=summary(option),
            action=action,
        )
    if hit.arrangement and hit.channel:
        channel = hit.channel
        partner = (
            tr("partner {partner} at {partner_mhz} MHz", partner=channel.partner, partner_mhz=mhz(channel.partner_hz))
            if channel.partner
            else tr("unpaired")
        )
        where = f"{mhz(channel.centre_hz)} MHz ({channel.span})"
        return tr(
            "{id} channel {name}: {where}, {partner}. Click to assign.",
            id=hit.arrangement.id,
            name=channel.name,
            where=where,
            partner=partner,
        )
    if hit.mark:
        mark, carrier = hit.mark, hit.mark.carrier
        width = width_text(carrier.span.width_hz, assumed=not mark.width_known)
        rules = rule_names(finding.rule for finding in checker.findings_of(mark.assignments[:1]))
        more = tr(" and {count} more", count=len(mark.assignments) - 1) if len(mark.assignments) > 1 else ""
        channel_name = tr(" (channel {name})", name=carrier.channel.name) if carrier.channel else ""
        sent, pol = (
            tr("{end} sends {centre} MHz", end=carrier.end.upper(), centre=mhz(carrier.centre_hz)),
            mark.pol or tr("polarisation unknown"),
        )
        status = ": ".join(filter(None, (GRADE_WORDS[mark.level].capitalize(), rules)))
        if mark.status:
            status = f"{status_word(mark.status).capitalize()}. {status}"
        hint = tr("Reference layer") if hit.row and hit.row.is_reference else tr("Drag to retune")
        return f"{mark.link}{more}: {sent}{channel_name}, {width}, {pol}. {status}. {hint}."
    if x < frame.left:
        return (
            hit.row.label
            if hit.row
            else f"{hit.arrangement.id}: {cited(hit.arrangement.clause)}"
            if hit.arrangement
            else ""
        )
    # No more digits than a pixel is worth.
    hz, pixel_hz = round(frame.hz(x)), 1 / frame.pixels_per_hz
    peaks = [
        (trace, trace.measure(Span.around(hz, round(max(pixel_hz, trace.step_hz)) + 2)).peak_db)
        for trace in frame.content.traces
    ]
    levels = "".join(f"; {trace.scan.name} {peak_db:.1f} dB" for trace, peak_db in peaks if peak_db is not None)
    return f"{mhz(round(hz, -floor(log10(pixel_hz))))} MHz{levels}"


def describe_drop(survey: Survey, landing: Assignment) -> str:
    return tr(
        "Release to move {name} to {tuning_text}. Esc cancels.",
        name=survey.project.links[landing.link].name,
        tuning_text=tuning_text(survey, landing),
    )

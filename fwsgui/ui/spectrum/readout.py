"""The line that says what is under the mouse."""

from math import floor, log10

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.frequency import Span, mhz
from fwsgui.language import cited, tr
from fwsgui.network.records import Assignment
from fwsgui.network.status import status_word
from fwsgui.planning.finder import Option
from fwsgui.reports.comparison import KIND_WORDS
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import GRADE_WORDS, Level, rule_names
from fwsgui.rules.survey import Survey
from fwsgui.ui.bench.finder_options import summary
from fwsgui.ui.bench.tuning import tuning_text, width_text
from fwsgui.ui.spectrum.frame import Frame, Hit
from fwsgui.ui.spectrum.scene import Mark


def describe(checker: Checker, frame: Frame, x: float, hit: Hit) -> str:
    """Return the status bar's line for what the mouse is on, at the pixel column `x`."""
    if (one := hit.difference) and (comparison := frame.scene.comparison):
        sides = filter(None, (comparison.words.brief(one, theirs=theirs) for theirs in (False, True)))
        return f"{comparison.words.name(one)}, {KIND_WORDS[one.kind]}: {' → '.join(sides)}"
    if hit.option:
        return _describe_option(hit.option)
    if hit.arrangement and hit.channel:
        return _describe_channel(hit.arrangement, hit.channel)
    if hit.mark:
        return _describe_carrier(checker, hit.mark, is_reference=bool(hit.row and hit.row.is_reference))
    if x >= frame.left:
        return _describe_frequency(frame, x)
    if hit.row:
        return hit.row.label
    return f"{hit.arrangement.id}: {cited(hit.arrangement.clause)}" if hit.arrangement else ""


def _describe_option(option: Option) -> str:
    return tr(
        "Channel {name}, {pol_a}: {summary}. Click to {action}.",
        name=option.channel.name,
        pol_a=option.row.pol_a,
        summary=summary(option),
        action=tr("see why") if option.level is Level.ERROR else tr("assign"),
    )


def _describe_channel(arrangement: Arrangement, channel: Channel) -> str:
    partner = tr("unpaired")
    if channel.partner:
        partner = tr(
            "partner {partner} at {partner_mhz} MHz", partner=channel.partner, partner_mhz=mhz(channel.partner_hz)
        )
    return tr(
        "{id} channel {name}: {where}, {partner}. Click to assign.",
        id=arrangement.id,
        name=channel.name,
        where=f"{mhz(channel.centre_hz)} MHz ({channel.span})",
        partner=partner,
    )


def _describe_carrier(checker: Checker, mark: Mark, *, is_reference: bool) -> str:
    carrier = mark.carrier
    more = tr(" and {count} more", count=len(mark.assignments) - 1) if len(mark.assignments) > 1 else ""
    sent = tr("{end} sends {centre} MHz", end=carrier.end.upper(), centre=mhz(carrier.centre_hz))
    channel_name = tr(" (channel {name})", name=carrier.channel.name) if carrier.channel else ""
    width = width_text(carrier.span.width_hz, assumed=not mark.width_known)
    pol = mark.pol or tr("polarisation unknown")
    rules = rule_names(finding.rule for finding in checker.findings_of(mark.assignments[:1]))
    verdict = ": ".join(filter(None, (GRADE_WORDS[mark.level].capitalize(), rules)))
    if mark.status:
        verdict = f"{status_word(mark.status).capitalize()}. {verdict}"
    hint = tr("Reference layer") if is_reference else tr("Drag to retune")
    return f"{mark.link}{more}: {sent}{channel_name}, {width}, {pol}. {verdict}. {hint}."


def _describe_frequency(frame: Frame, x: float) -> str:
    """Give the frequency, with no more digits than a pixel is worth, and each scan's level there."""
    hz = round(frame.hz(x))
    pixel_hz = 1 / frame.pixels_per_hz
    text = f"{mhz(round(hz, -floor(log10(pixel_hz))))} MHz"
    for trace in frame.content.traces:
        under_mouse = Span.around(hz, round(max(pixel_hz, trace.step_hz)) + 2)
        if (peak_db := trace.measure(under_mouse).peak_db) is not None:
            text += f"; {trace.scan.name} {peak_db:.1f} dB"
    return text


def describe_drop(survey: Survey, landing: Assignment) -> str:
    return tr(
        "Release to move {name} to {tuning_text}. Esc cancels.",
        name=survey.project.links[landing.link].name,
        tuning_text=tuning_text(survey, landing),
    )

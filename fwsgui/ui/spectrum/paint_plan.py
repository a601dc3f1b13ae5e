"""The band plan's part of a panel: shading, header, channel lanes, duplex spacing and axis."""

from math import ceil, floor, inf, log10

from fwsgui.bands.arrangement import Arrangement, Channel, Half
from fwsgui.bands.frequency import MHZ, Span, mhz
from fwsgui.language import cited, tr, translated
from fwsgui.ui.spectrum.frame import DUPLEX, HEADER, Extent, Frame, Highlight, channels_in_view, tiers
from fwsgui.ui.spectrum.scene import Bars
from fwsgui.ui.widgets.pen import CENTRE, NORMAL, RIGHT, SMALL, STRONG, Pen, faded, fitted, text_width

_TITLE_BOTTOM = 17


def ticks_hz(frame: Frame) -> range:
    """Return the round frequencies in view, as many as have space for their labels."""
    wanted_hz = (56 if frame.high_hz - frame.low_hz > 20 * MHZ else 80) / frame.pixels_per_hz
    power = 10 ** max(floor(log10(wanted_hz)), 0)
    step_hz = next(power * multiple for multiple in (1, 2, 5, 10) if power * multiple >= wanted_hz)
    return range(ceil(frame.low_hz / step_hz) * step_hz, floor(frame.high_hz) + 1, step_hz)


def paint_background(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    """Shade what lies outside every band, the guard bands and the centre gap, and light the selected carriers."""
    theme = pen.theme
    content = frame.content
    bottom = frame.axis_top
    x = frame.left
    for span in frame.scene.checker.catalogue.covered:
        if extent := frame.extent(span):
            pen.fill(x, _TITLE_BOTTOM, extent.left, bottom, theme.outside)
            x = max(x, extent.right)
    pen.fill(x, _TITLE_BOTTOM, frame.right, bottom, theme.outside)
    for lead in content.leads:
        for spans, colour in ((lead.guards, theme.guard), (lead.gaps, theme.gap)):
            for extent in filter(None, map(frame.extent, spans)):
                pen.fill(extent.left, _TITLE_BOTTOM, extent.right, bottom, colour)
    for hz in ticks_hz(frame):
        x = round(frame.x(hz))
        pen.fill(x, frame.occupancy_top, x + 1, bottom, theme.grid)
    edges = {hz for band in content.bands for hz in band.span}
    edges |= {hz for lead in content.leads for span in lead.ranges for hz in span}
    for hz in edges:
        if frame.low_hz <= hz <= frame.high_hz:
            x = round(frame.x(hz))
            pen.fill(x, _TITLE_BOTTOM, x + 1, bottom, theme.faint)
    for lit, alpha in ((highlight.columns, 26), (highlight.pair, 34)):
        for span in lit:
            if extent := frame.extent(span, 3):
                pen.fill(extent.left, HEADER, extent.right, bottom, faded(theme.accent, alpha))


def paint_header(pen: Pen, frame: Frame) -> None:
    """Name each band, and under that its halves, centre gap and guard bands."""
    theme = pen.theme
    for region in frame.content.regions:
        if extent := frame.extent(region.span):
            lead = next((lead for lead in frame.content.leads if region.span.holds(lead.band.span)), None)
            name = fitted(translated(lead.band.name) if lead else region.name, 300, STRONG)
            full = tr("{name}: no band plan", name=name)
            if region.planned:
                source = fitted(cited(lead.band.source), 300, STRONG) if lead else ""
                full = f"{name}, {lead.band.span if lead else region.span} MHz" + (f" ({source})" if source else "")
            pen.centred(*extent, 8, (full, name), theme.ink, STRONG)
    middle = (_TITLE_BOTTOM + HEADER) / 2
    for lead in frame.content.leads:
        labels: list[tuple[Span, tuple[str, ...]]] = [
            (span, (half.words, tr("lower") if half is Half.LOWER else tr("upper"))) for half, span in lead.halves
        ]
        labels += [
            (span, (tr("centre gap {width}", width=mhz(span.width_hz)), tr("centre gap"), tr("gap")))
            for span in lead.gaps
        ]
        labels += [(span, (tr("guard {width}", width=mhz(span.width_hz)), tr("guard"))) for span in lead.guards]
        for span, choices in labels:
            if extent := frame.extent(span):
                pen.centred(*extent, middle, choices, theme.faint, SMALL)
    pen.fill(frame.left, _TITLE_BOTTOM - 1, frame.right, _TITLE_BOTTOM, theme.line)


def paint_lanes(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    theme = pen.theme
    for lane, top, bottom in frame.lanes:
        if bottom - top >= 10:
            label = lane.label if isinstance(lane, Bars) else lane.id
            style = STRONG if lane in frame.content.leads and len(frame.lanes) > 1 else NORMAL
            pen.text(frame.left - 8, (top + bottom) / 2, fitted(label, frame.left - 12, style), theme.ink, style, RIGHT)
        if isinstance(lane, Bars):
            for span, whole in lane.bars:
                if extent := frame.extent(span, 2):
                    pen.box(extent.left, top + 1, extent.right, bottom - 1, theme.line, theme.unpaired)
                    if bottom - top >= 12:
                        text = fitted(whole, 400, SMALL)
                        initials = "".join(word[0] for word in text.split())
                        pen.centred(*extent, (top + bottom) / 2, (text, initials), theme.ink, SMALL)
        else:
            hovered = highlight.hover.channel if highlight.hover.arrangement is lane else None
            _paint_channels(pen, frame, lane, top + 1, bottom - 1, hovered)


def _paint_channels(pen: Pen, frame: Frame, lane: Arrangement, top: int, bottom: int, hovered: Channel | None) -> None:
    """Paint an arrangement's channels; or only the ranges that they fill, if they are too narrow to tell apart."""
    theme = pen.theme
    colours = {Half.LOWER: theme.lower, Half.UPPER: theme.upper, None: theme.unpaired}
    pixels = lane.width_hz * frame.pixels_per_hz
    if min(pixels, (lane.parameters.xs_hz or lane.width_hz) * frame.pixels_per_hz * tiers(lane)) < 4:
        for half, span in (*((None, span) for span in lane.occupied[:200]), *lane.halves[:200]):
            if extent := frame.extent(span, 1):
                pen.box(extent.left, top, extent.right, bottom, theme.line, colours[half])
        return
    count = tiers(lane)
    height = (bottom - top) / count
    widest = text_width(lane.channels[-1].name, SMALL) + 3
    # Where a name is a little wider than its channel, every fifth is named, over its neighbours' edges.
    every = 0
    if height >= 11 and widest <= pixels:
        every = 1
    elif height >= 11 and widest <= 2.2 * pixels and count == 1:
        every = 5
    labels = []
    for index in channels_in_view(frame, lane):
        channel = lane.by_frequency[index]
        if extent := frame.extent(channel.span):
            upper = round(top + index % count * height)
            lit = hovered is not None and channel.name in (hovered.name, hovered.partner)
            colour = theme.accent if lit else colours[channel.half]
            pen.box(extent.left, upper, min(extent.right + 1, frame.right), round(upper + height), theme.line, colour)
            if every and not channel.number % every:
                if every > 1 and frame.left + widest < extent.left < frame.right - widest:
                    extent = Extent(round(sum(extent) / 2 - widest / 2) - 1, round(sum(extent) / 2 + widest / 2) + 1)
                labels.append((extent, upper + height / 2, channel, theme.paper if lit else theme.ink))
    for extent, middle, channel, colour in labels:
        choices = (f"{channel.name}: {mhz(channel.centre_hz)}", channel.name) if pixels > 80 else (channel.name,)
        if every > 1 and colour is theme.ink:
            pen.fill(extent.left + 2, round(middle) - 5, extent.right - 1, round(middle) + 5, colours[channel.half])
        pen.centred(*extent, middle, choices, colour, SMALL)


def paint_duplex(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    """Draw a dimension line between the pair that is hovered or selected, or else between the first channel's."""
    pair = highlight.pair or (highlight.columns if highlight.duplex else ())
    colour = pen.theme.accent
    centres = [span.centre_hz for span in pair] if len(pair) == 2 else []
    if not centres and len(frame.content.leads) == 1 and (first := frame.content.leads[0].channels[0]).partner_hz:
        centres = [first.centre_hz, first.partner_hz]
        colour = pen.theme.faint
    span = Span(min(centres), max(centres)) if centres else None
    extent = frame.extent(span) if span and span.width_hz else None
    if not (span and extent):
        return
    y = frame.duplex_top + DUPLEX // 2
    text = tr("duplex {width} MHz", width=mhz(span.width_hz))
    half = round(text_width(text, SMALL) / 2) + 5 if text_width(text, SMALL) + 20 < extent.width else 0
    middle = sum(extent) // 2
    pen.fill(extent.left, y, middle - half, y + 1, colour)
    pen.fill(middle + half, y, extent.right, y + 1, colour)
    if half:
        pen.text(middle, y, text, colour, SMALL, CENTRE)
    for hz, x in zip(span, extent, strict=True):
        if frame.low_hz <= hz <= frame.high_hz:
            pen.fill(x, y - 5, x + 1, y + 5, colour)


def paint_axis(pen: Pen, frame: Frame, highlight: Highlight) -> None:
    theme = pen.theme
    top = frame.axis_top
    pen.fill(frame.left, top, frame.right, top + 1, theme.faint)
    pen.text(frame.left - 26, top + 13, tr("Frequency, MHz"), theme.faint, NORMAL, RIGHT)
    marker_x = frame.x(highlight.marker_hz) if highlight.marker_hz else inf
    for hz in ticks_hz(frame):
        x = round(frame.x(hz))
        pen.fill(x, top, x + 1, top + 5, theme.faint)
        half = text_width(mhz(hz)) / 2
        if frame.left - 20 <= x - half and x + half <= frame.width and abs(x - marker_x) > half + 40:
            pen.text(x, top + 13, mhz(hz), theme.ink, NORMAL, CENTRE)
    if highlight.marker_hz and frame.low_hz <= highlight.marker_hz <= frame.high_hz:
        x = round(frame.x(highlight.marker_hz))
        text = mhz(highlight.marker_hz)
        pen.fill(x, _TITLE_BOTTOM, x + 1, top + 5, theme.accent)
        half = round(text_width(text, STRONG) / 2) + 5
        x = min(x, int(frame.width) - half)
        pen.fill(x - half, top + 5, x + half, top + 21, theme.accent)
        pen.text(x, top + 13, text, theme.paper, STRONG, CENTRE)

"""Pages about the band plans: a band, an arrangement, a frequency."""

from functools import partial

from fwsgui.bands.arrangement import Arrangement, Half
from fwsgui.bands.band import Band
from fwsgui.bands.frequency import listed, mhz
from fwsgui.bands.lookup import Identification, Match, identify
from fwsgui.language import cited, counted, tr, translated
from fwsgui.rules.limit_text import regulations_of
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.widgets.page import Cell, Page
from fwsgui.ui.widgets.plan_facts import arrangement_facts

_MOST_CHANNELS = 400


def arrangement_link(bench: Workbench, arrangement: Arrangement) -> Cell:
    return arrangement.id, partial(bench.select, Selection(arrangement=arrangement))


def band_page(page: Page, bench: Workbench, band: Band) -> None:
    page.title(translated(band.name), f"{band.span} MHz, {cited(band.source)}")
    if band.rules.core:
        page.text(
            tr(
                "Preferred: {core_ranges} ({clause}).",
                core_ranges=listed(band.rules.core_ranges),
                clause=cited(band.rules.core),
            )
        )
    page.notes(band.notes)
    if band.incomplete:
        page.faint(tr("Other arrangements than these are in use, so a row that fits none of them is not checked."))
    if band.patterns:
        page.heading(tr("Homogeneous patterns"))
    for pattern in band.patterns:
        numbers = tr("n = {numbers} to {last}", numbers=pattern.numbers[0], last=pattern.numbers[-1])
        page.formula([f"f = {pattern.formula}", f"{numbers}, {pattern.reference}" if pattern.reference else numbers])
        page.faint(cited(pattern.clause))
    page.heading(tr("Arrangements"))
    page.table(
        [tr("Id"), tr("Width, MHz")],
        [[arrangement_link(bench, one), mhz(one.width_hz)] for one in bench.catalogue.in_band(band)],
    )
    page.heading(tr("Power limits and closed channels"))
    for sentence in regulations_of(bench.catalogue, band):
        page.text(sentence)


def arrangement_page(page: Page, editing: Editing, arrangement: Arrangement) -> None:
    bench = editing.bench
    page.title(arrangement.id, cited(arrangement.clause))
    page.formula(arrangement.formula_lines())
    page.faint(arrangement.derivation)
    page.notes(note for note in arrangement.notes if note.kind == "misprint")
    arrangement_facts(page, arrangement)
    if arrangement not in bench.shown:
        page.offer((tr("Show it on the spectrum"), partial(bench.show, arrangement)))
    if arrangement.use != "channels":
        page.offer((tr("Give a block to an operator..."), partial(editing.add_block, arrangement)))
    if arrangement.rules.movable and arrangement.reference:
        page.text((tr("Move {name}...", name=arrangement.reference.name), partial(editing.move_reference, arrangement)))
    if arrangement.own and not arrangement.moved_from:
        page.text((tr("Change or remove it..."), partial(editing.change_arrangement, arrangement)))
    page.heading({"channels": tr("Channels"), "blocks": tr("Blocks"), "slots": tr("Slots")}[arrangement.use] + ", MHz")
    channels = [channel for channel in arrangement.channels if channel.half is not Half.UPPER]
    rows: list[list[Cell]] = []
    for channel in channels[:_MOST_CHANNELS]:
        pair = [channel, *([arrangement.channel(channel.partner)] if channel.partner else [])]
        cells: list[Cell] = [
            (mhz(one.centre_hz), partial(select_frequency, bench, one.centre_hz))
            if arrangement.use == "channels"
            else str(one.span)
            for one in pair
        ]
        advice = (
            [translated(arrangement.portion_of(channel).replace("point-to-point", "P-P"))]
            if arrangement.portions
            else []
        )
        rows.append([channel.name, *cells, *[tr("unpaired")] * (2 - len(pair)), *advice])
    header = ["n", tr("Lower"), tr("Upper")]
    if arrangement.portions:
        header.append(tr("Advice"))
    page.table(header, rows)
    if len(channels) > _MOST_CHANNELS:
        page.faint(tr("File > Export > Channels lists all {count:,}.", count=len(channels)))
    page.notes(note for note in arrangement.notes if note.kind != "misprint")
    page.notes(arrangement.band.notes)


def select_frequency(bench: Workbench, hz: int) -> None:
    bench.select(Selection(frequency=identify(bench.catalogue, hz)))


def frequency_page(page: Page, editing: Editing, found: Identification) -> None:
    page.title(
        f"{mhz(found.hz)} MHz",
        tr("is {channels}", channels=counted(len(found.matches), "channel")) if found.matches else tr("is no channel"),
    )
    for match in found.matches:
        _match(page, editing, match)
    if found.nearest:
        offset_hz = found.nearest.channel.centre_hz - found.hz
        if not any(band.span.covers(found.hz) for band in editing.bench.catalogue.bands):
            page.text(tr("No band plan covers it."))
        apart = mhz(abs(offset_hz))
        page.text(
            tr("The nearest is {apart} MHz above:", apart=apart)
            if offset_hz > 0
            else tr("The nearest is {apart} MHz below:", apart=apart)
        )
        _match(page, editing, found.nearest)


def _match(page: Page, editing: Editing, match: Match) -> None:
    arrangement, channel = match
    page.heading(tr("Channel {name}, {width} MHz wide", name=channel.name, width=mhz(arrangement.width_hz)))
    page.text(arrangement_link(editing.bench, arrangement))
    page.text(
        tr("Partner {partner} at {partner_mhz} MHz", partner=channel.partner, partner_mhz=mhz(channel.partner_hz))
        if channel.partner
        else tr("Unpaired")
    )
    page.faint(f"{arrangement.working(channel)}\n{cited(arrangement.clause)}")
    page.text((tr("Add a link on it..."), partial(editing.add_link, arrangement, channel)))

"""Pages about a reference layer and a scan."""

from functools import partial

import numpy as np

from fwsgui.bands.frequency import mhz
from fwsgui.interference.layer_conflicts import reference_receivers
from fwsgui.language import counted, tr
from fwsgui.network.records import Layer, Scan
from fwsgui.reports.scans import arrangements_under
from fwsgui.rules.finding import Level, Tally
from fwsgui.rules.scan_trace import STATE_WORDS, trace_of
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.details.conflicts import conflicts_section
from fwsgui.ui.details.first_page import register_steps
from fwsgui.ui.details.grounds import offer_missing_equipment
from fwsgui.ui.details.plan_pages import select_frequency
from fwsgui.ui.widgets.page import Cell, Page

_MOST_SIGNALS = 20
_MOST_CHANNELS = 60


def _visibility(page: Page, bench: Workbench, key: int) -> None:
    page.text((tr("Show it") if key in bench.hidden else tr("Hide it"), partial(bench.toggle_hidden, [key])))


def layer_page(page: Page, editing: Editing, layer: Layer) -> None:
    bench = editing.bench
    links = [link.id for link in bench.project.links.values() if link.layer == layer.id]
    page.title(
        layer.name, tr("Reference layer of {links}, added {date}", links=counted(len(links), "link"), date=layer.date)
    )
    if not bench.project.has_own_links():
        register_steps(page, bench)
    _own_conflicts(page, editing, links)
    page.heading(tr("About the layer"))
    for paragraph in layer.about.splitlines():
        page.text(paragraph)
    page.text(tr("It is read-only. Your links are checked against it even while it is hidden."))
    _visibility(page, bench, layer.id)


def _own_conflicts(page: Page, editing: Editing, links: list[int]) -> None:
    bench = editing.bench
    follower = bench.interference
    analysis = bench.interference.analysis
    if follower.busy or not analysis:
        page.verdict(Level.NOT_CHECKED, tr("its interference is being worked out"))
        return
    mains = np.flatnonzero(reference_receivers(analysis.net) & np.isin(analysis.net.link, links))
    if not follower.judges_layers:
        if len(mains):
            page.verdict(Level.NOT_CHECKED, tr("the interference among its own links"))
            page.offer((tr("Work out its own conflicts"), follower.judge_layers))
        return
    findings = bench.checker.findings()[bench.checker.counts.total() :]
    in_layer = set(links)
    failures = [one for one in findings if one.basis and one.link in in_layer]
    conflicts_section(page, bench, Tally.of(failures), failures)
    levels = analysis.levels(analysis.worse_antennas(mains)).tolist()
    text = tr(
        "Receivers: {passing:,} pass, {failing:,} fail, {unchecked:,} not checked.",
        passing=levels.count(Level.PASS),
        failing=levels.count(Level.ERROR),
        unchecked=levels.count(Level.NOT_CHECKED),
    )
    page.text(text)
    offer_missing_equipment(page, editing)


def scan_page(page: Page, editing: Editing, scan: Scan) -> None:
    bench = editing.bench
    trace = trace_of(scan)
    page.title(
        scan.name,
        tr(
            "{span} MHz, {text} of {sweeps}",
            span=trace.span,
            text=tr("max-hold") if scan.mode == "peak" else tr("mean"),
            sweeps=counted(scan.sweeps, "sweep"),
        ),
    )
    page.text(tr("Occupied means above {threshold_text}.", threshold_text=trace.threshold_text))
    page.offer((tr("Trace, offset and threshold..."), partial(editing.change_scan, scan)))
    _visibility(page, bench, scan.id)
    signals = trace.unexplained(bench.survey)
    page.heading(tr("{signals} that no assignment explains", signals=counted(len(signals), "signal")))
    rows: list[list[Cell]] = []
    for signal in signals[:_MOST_SIGNALS]:
        go = partial(select_frequency, bench, signal.peak_hz)
        rows.append(
            [(mhz(round(signal.span.centre_hz, -3)), go), mhz(round(signal.span.width_hz, -3)), f"{signal.peak_db:.1f}"]
        )
    if rows:
        page.table(["MHz", tr("Width"), tr("Peak, dB")], rows)
    arrangements = arrangements_under(trace, bench.shown)
    if not arrangements:
        page.text(
            tr(
                "No ticked arrangement lies under this scan. Tick one, or set the offset, to see which channels are "
                "clear."
            )
        )
    for arrangement in arrangements[:3]:
        page.heading(arrangement.id)
        measured = [(channel, trace.measure(channel.span)) for channel in arrangement.channels]
        covered = [
            [channel.name, STATE_WORDS[reading.state], f"{reading.peak_db:.1f}"]
            for channel, reading in measured
            if reading.peak_db is not None
        ]
        page.table([tr("Channel"), tr("State"), tr("Peak, dB")], covered[:_MOST_CHANNELS])
        if outside := sum(reading.peak_db is None for _, reading in measured):
            page.faint(counted(outside, "other channel is not measured.", "other channels are not measured."))

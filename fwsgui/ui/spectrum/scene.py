"""What the spectrum shows for a range of frequencies. No Qt here."""

from collections.abc import Container, Iterable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.band import Band
from fwsgui.bands.fitting import Carrier
from fwsgui.bands.frequency import Span
from fwsgui.language import tr, translated
from fwsgui.network.records import Link, Status
from fwsgui.planning.finder import Option
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Grade
from fwsgui.rules.scan_trace import Signal, Trace, trace_of
from fwsgui.ui.bench.comparison import Comparison
from fwsgui.ui.spectrum.carriers import (
    LOOKS,
    POL_BITS,
    REFERENCE_ROW,
    Carriers,
    CarrierTable,
    Coverage,
    Integers,
    Kinds,
    look_of,
)
from fwsgui.ui.spectrum.regions import Region, find_regions

Grouping = Literal["site", "link"]
_CACHED_ROWS = 500


class Mark(NamedTuple):
    """A carrier in a row, standing for every assignment there that looks the same."""

    carrier: Carrier
    pol: str
    sent: bool
    """It is sent from the row's site, or from end A of the row's link."""
    level: Grade
    look: int
    """The look is one of `LOOKS`."""
    width_known: bool
    link: str
    assignments: list[int]
    status: Status = ""
    """It is given only where the colours are by status."""


@dataclass
class Row:
    """The carriers of one site or one link."""

    key: int
    label: str
    marks: list[Mark]
    """The mildest come first, so that a conflict is painted last."""

    @property
    def is_reference(self) -> bool:
        return self.key >= REFERENCE_ROW

    @cached_property
    def coverage(self) -> Coverage:
        values = np.array([(*mark.carrier.span, POL_BITS[mark.pol], mark.look) for mark in self.marks], dtype=np.int64)
        return Coverage(Kinds(*values.reshape(-1, len(Kinds._fields)).T))


class Bars(NamedTuple):
    """A lane of labelled ranges: blocks held, or parts of the band that a source sets aside."""

    label: str
    bars: list[tuple[Span, str]]


class Content(NamedTuple):
    """What a panel shows for one range of frequencies, from top to bottom."""

    regions: list[Region]
    bands: list[Band]
    leads: list[Arrangement]
    """For each region, the arrangement whose guard bands and centre gap are shaded."""
    lanes: list[Arrangement | Bars]
    rows: Integers
    """Ids of sites or links, in the project's order; those of reference layers last, with `REFERENCE_ROW` added."""
    traces: list[Trace]


class Scene:
    """The project's carriers, scans and ticked arrangements, ready to be laid out in a `Frame`."""

    def __init__(
        self,
        checker: Checker,
        shown: Sequence[Arrangement],
        by: Grouping = "site",
        hidden: Container[int | None] = (),
        grades: Mapping[int, Grade] | None = None,
        by_status: bool = False,
    ) -> None:
        self.checker = checker
        self.hidden = hidden
        self.by_status = by_status
        self.grades = grades
        """For a report on some links: the only assignments that show a status."""
        self.table = CarrierTable(checker, hidden, grades, by_status)
        self.shown = shown
        self.by = by
        self.lead: Arrangement | None = None
        self.options: Sequence[Option] = ()
        """The channel finder's options."""
        self.comparison: Comparison | None = None
        self._contents: dict[tuple[Region, ...], Content] = {}
        self._rows: dict[int, Row] = {}
        self._derive()

    def update(self, assignments: Iterable[int]) -> None:
        self.table.update(assignments)
        self._derive()

    def arrange(self, shown: Sequence[Arrangement], lead: Arrangement | None, by: Grouping) -> None:
        if (shown, lead, by) != (self.shown, self.lead, self.by):
            self.shown = shown
            self.lead = lead
            self.by = by
            self._contents.clear()
            self._rows.clear()

    def with_lanes(self, shown: Sequence[Arrangement]) -> "Scene":
        """Return another view of the same carriers, with other arrangements ticked."""
        view = copy(self)
        view.shown = shown
        view._contents = {}
        return view

    def _derive(self) -> None:
        self.traces = [
            trace_of(scan) for key, scan in sorted(self.checker.project.scans.items()) if key not in self.hidden
        ]
        self._unexplained: dict[Trace, list[Signal]] = {}
        self.regions = find_regions(self.checker.catalogue, self.table, [trace.span for trace in self.traces])
        self.coverage = Coverage(self.table.in_use())
        self._contents.clear()
        self._rows.clear()

    def unexplained(self, trace: Trace) -> list[Signal]:
        if trace not in self._unexplained:
            self._unexplained[trace] = trace.unexplained(self.checker.survey)
        return self._unexplained[trace]

    def region_at(self, hz: float) -> Region:
        """Return the region that holds `hz`, or the nearest."""
        return min(self.regions, key=lambda region: max(region.span.low_hz - hz, hz - region.span.high_hz))

    def content(self, low_hz: float, high_hz: float) -> Content:
        """Lanes and rows change only when a region comes into view or leaves it, and not at every pan."""
        margin_hz = (high_hz - low_hz) * 0.05
        regions = [region for region in self.regions if region.span.high_hz >= low_hz and region.span.low_hz <= high_hz]
        # A neighbouring band that only shows in the margin does not bring its lanes along.
        central = [
            region
            for region in regions
            if region.span.high_hz > low_hz + margin_hz and region.span.low_hz < high_hz - margin_hz
        ]
        key = tuple(central or regions)
        if key not in self._contents:
            self._contents[key] = self._content(list(key))
        return self._contents[key]

    def _content(self, regions: list[Region]) -> Content:
        catalogue = self.checker.catalogue
        bands = [band for band in catalogue.bands if any(region.span.holds(band.span) for region in regions)]
        lanes: list[Arrangement | Bars] = []
        leads = []
        for region in regions:
            ticked = [one for one in self.shown if region.span.holds(one.band.span)]
            leads += [self.lead] if self.lead in ticked else ticked[:1]
            order = {one: index for index, one in enumerate(catalogue.arrangements)} if len(ticked) > 1 else {}
            lanes += sorted(ticked, key=lambda one: order.get(one, len(order)))
        lanes += self._bars(bands, leads)
        carriers = self.table.within(region.span for region in regions)
        traces = [trace for trace in self.traces if any(region.span.overlap_hz(trace.span) > 0 for region in regions)]
        keys = np.sort(self._row_keys(carriers))  # np.unique hashes, which takes several times as long
        return Content(regions, bands, leads, lanes, keys[np.diff(keys, prepend=0) != 0], traces)

    def _bars(self, bands: list[Band], leads: list[Arrangement]) -> list[Bars]:
        survey = self.checker.survey
        advice = [(span, tr("preferred")) for band in bands for span in band.rules.core_ranges]
        advice += [
            (span, translated(portion.name)) for lead in leads for portion in lead.portions for span in portion.ranges
        ]
        held = [
            (span, block.operator)
            for block in survey.project.blocks.values()
            for span in block.spans
            if any(band.span.overlap_hz(span) > 0 for band in bands)
        ]
        return [lane for lane in (Bars(tr("Advice"), advice), Bars(tr("Blocks held"), held)) if lane.bars]

    def _row_keys(self, carriers: Carriers) -> Integers:
        """Return two row keys for each carrier, one for each end. A link with no site is a row by itself."""
        if self.by == "link":
            return np.concatenate((carriers.link, carriers.link))
        second = np.where(carriers.site_b != 0, carriers.site_b, carriers.link)
        first = np.where(carriers.site_a != 0, carriers.site_a, second)
        return np.concatenate((first, np.where(carriers.site_b != 0, carriers.site_b, first)))

    def worst_rows(self, span: Span, count: int, among: Sequence[int] = (), kept: Sequence[int] = ()) -> Integers:
        """Return up to `count` rows with carriers in `span`: those `kept`, and then those with the worst verdicts."""
        carriers = self.table.within([span])
        keys = self._row_keys(carriers)
        levels = np.tile(self.table.kinds.look[carriers.kind], 2)
        ranked = keys[np.lexsort((keys, -levels, ~np.isin(keys, kept)))]
        ranked = ranked[np.isin(ranked, among)] if among else ranked
        _, first = np.unique(ranked, return_index=True)
        return np.sort(ranked[np.sort(first)[:count]])

    def rows_of(self, link: Link) -> list[int]:
        keys = link.sites if link.sites and self.by == "site" else (link.id,)
        return [key + REFERENCE_ROW if link.layer else key for key in keys]

    def row(self, key: int) -> Row:
        if key not in self._rows:
            if len(self._rows) > _CACHED_ROWS:
                self._rows.clear()
            self._rows[key] = self._row(key)
        return self._rows[key]

    def _row(self, row_key: int) -> Row:
        project = self.checker.project
        key = row_key % REFERENCE_ROW
        site = project.sites.get(key)
        marks: dict[tuple[Span, str, bool, Grade, int, Status], Mark] = {}
        for link in project.links_at(key) if site else [project.links[key]]:
            for assignment, fit, carrier in self.checker.survey.sent_by(link, withdrawn=True):
                sent = link.site(carrier.end) == key if site else carrier.end == "a"
                pol = assignment.pol(carrier.end)
                level = self.checker.grade(assignment.id)
                if self.grades is not None and not assignment.is_withdrawn:
                    level = self.grades.get(assignment.id, Grade.PASS)
                look = look_of(self.checker, link, assignment, self.grades, self.by_status)
                known = fit.width_hz is not None and not fit.width_assumed
                status: Status = assignment.status if self.by_status and not assignment.is_withdrawn else ""
                mark = Mark(carrier, pol, sent, level, look, known, link.name, [], status)
                marks.setdefault((carrier.span, pol, sent, level, look, status), mark).assignments.append(assignment.id)
        label = site.label if site else project.links[key].name
        return Row(
            row_key, label, sorted(marks.values(), key=lambda mark: (LOOKS.index(mark.look), mark.level, mark.sent))
        )

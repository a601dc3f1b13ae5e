"""The stretches of spectrum worth going to: the catalogue's bands, and wherever else the project has carriers."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.frequency import GHZ, MHZ, Span, merged
from fwsgui.rules.finding import Grade
from fwsgui.ui.bench.shown import planned_spans
from fwsgui.ui.spectrum.carriers import CarrierTable

_BREAK = 0.055
"""Carriers with no plan are one region until a gap of this share of their frequency, wider than a duplex gap."""
_MARGIN_HZ = 20 * MHZ


class Region(NamedTuple):
    """A stretch of spectrum with one name: a band, or a cluster of carriers or a scan outside every band."""

    span: Span
    name: str
    planned: bool
    carriers: int
    worst: Grade
    scanned: bool = False

    @property
    def in_use(self) -> bool:
        return self.scanned or self.carriers > 0

    @property
    def view(self) -> Span:
        return padded(self.span)


def padded(span: Span, share: float = 0.03) -> Span:
    margin_hz = round(span.width_hz * share)
    return Span(span.low_hz - margin_hz, span.high_hz + margin_hz)


def find_regions(catalogue: Catalogue, table: CarrierTable, scans: Sequence[Span] = ()) -> list[Region]:
    counts = table.counts[table.counts > 0]
    low_hz, high_hz, _, look = table.in_use()
    regions = []
    unplanned = np.ones(len(low_hz), dtype=np.bool_)
    for span, name in planned_spans(catalogue):
        inside = (high_hz >= span.low_hz) & (low_hz <= span.high_hz)
        unplanned &= ~inside
        regions.append(Region(span, name, True, int(counts[inside].sum()), Grade(look[inside].max(initial=0))))
    order = np.flatnonzero(unplanned)[np.argsort(low_hz[unplanned])]
    cuts = np.flatnonzero(np.diff(low_hz[order]) > low_hz[order][1:] * _BREAK) + 1
    for members in np.split(order, cuts) if len(order) else ():
        span = Span(int(low_hz[members].min()) - _MARGIN_HZ, int(high_hz[members].max()) + _MARGIN_HZ)
        regions.append(
            Region(span, _name(span), False, int(counts[members].sum()), Grade(look[members].max(initial=0)))
        )
    for span in merged(scans):
        if not any(2 * region.span.overlap_hz(span) > min(span.width_hz, region.span.width_hz) for region in regions):
            regions.append(Region(span, _name(span), False, 0, Grade.PASS))
    return sorted(
        region._replace(scanned=any(region.span.overlap_hz(span) > 0 for span in scans)) for region in regions
    )


def _name(span: Span) -> str:
    return f"{span.centre_hz / GHZ:.{0 if span.low_hz > 10 * GHZ else 1}f} GHz"

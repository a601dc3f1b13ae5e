"""The stretches of spectrum that a report draws."""

from fwsgui.bands.frequency import Span, hull, merged
from fwsgui.reports.coordination.scope import Scope


def spans_in_use(scope: Scope) -> list[Span]:
    """Return a span for each band, with all that is sent in it.

    Carriers with no plan share one if their frequencies are within a fifth of each other.
    """
    planned, unplanned = [], []
    for fit in {scope.checker.survey.fit(row) for row in scope.rows}:
        spans = [carrier.span for carrier in fit.carriers]
        if fit.arrangement:
            band = fit.arrangement.band.span
            near = [span for span in spans if span.overlap_hz(band) > -band.width_hz // 4]
            planned.append(hull([*fit.arrangement.ranges, *near]))
            spans = [span for span in spans if span not in near]
        unplanned += spans
    reaches = merged(Span.around(span.centre_hz, span.centre_hz // 5) for span in unplanned)
    groups = [hull(span for span in unplanned if reach.covers(span.centre_hz)) for reach in reaches]
    widened = [Span.around(span.centre_hz, max(span.width_hz, span.centre_hz // 100)) for span in groups]
    joined: list[Span] = []
    for span in sorted(planned + widened):
        # Bands that only touch stay apart.
        if joined and joined[-1].overlap_hz(span) > min(span.width_hz, joined[-1].width_hz) // 4:
            span = hull((joined.pop(), span))
        joined.append(span)
    return joined

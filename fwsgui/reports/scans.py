"""A scan's results as tables."""

from collections.abc import Iterable

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.frequency import mhz
from fwsgui.network.values import number_text
from fwsgui.reports.tables import Table
from fwsgui.rules.scan_trace import Trace
from fwsgui.rules.survey import Survey


def arrangements_under(trace: Trace, arrangements: Iterable[Arrangement]) -> list[Arrangement]:
    return [one for one in arrangements if any(span.overlap_hz(trace.span) > 0 for span in one.occupied)]


def scan_table(trace: Trace, arrangements: Iterable[Arrangement], survey: Survey) -> Table:
    """Yield a row for each channel, and then for each signal that no assignment explains."""
    threshold = number_text(trace.threshold_db)
    yield ["state", "arrangement", "channel", "centre_mhz", "width_mhz", "peak_db", "threshold_db", "measured_percent"]
    for one in arrangements:
        for channel in one.channels:
            state, peak_db, measured = trace.measure(channel.span)
            yield [
                state,
                one.id,
                channel.name,
                mhz(channel.centre_hz),
                mhz(one.width_hz),
                number_text(peak_db),
                threshold,
                f"{measured * 100:.0f}",
            ]
    for span, _, level_db in trace.unexplained(survey):
        yield ["unexplained", "", "", mhz(span.centre_hz), mhz(span.width_hz), number_text(level_db), threshold, "100"]

"""Retuning from the canvas, the menus and the keys."""

from collections.abc import Sequence

from msgspec.structs import replace

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.fitting import End, Fit
from fwsgui.bands.frequency import MHZ, mhz
from fwsgui.interference.analysis import Analysis
from fwsgui.language import counted, tr
from fwsgui.network.operations import mode_of, tuned, with_sides_swapped
from fwsgui.network.records import Assignment
from fwsgui.planning.offers import channel_offers
from fwsgui.rules.finding import Level
from fwsgui.rules.survey import Survey
from fwsgui.ui.bench.workbench import Workbench

_MOST_CHANNELS = 2000
_FREE_STEP_HZ = MHZ // 4
"""What a carrier with no band plan snaps to."""


def tuning_text(survey: Survey, row: Assignment) -> str:
    fit = survey.fit(row)
    sent = " / ".join(mhz(carrier.centre_hz) for carrier in fit.distinct_carriers) + " MHz"
    return tr("channel {channel_name} ({sent})", channel_name=fit.channel_name, sent=sent) if fit.channel_name else sent


def width_text(width_hz: int | None, *, assumed: bool) -> str:
    if not width_hz:
        return tr("width unknown")
    return tr("{width} MHz assumed", width=mhz(width_hz)) if assumed else tr("{width} MHz wide", width=mhz(width_hz))


def _sending(row: Assignment, fit: Fit, arrangement: Arrangement, end: End, channel: Channel) -> Assignment:
    """Return `row` with `end` on `channel`, and the other end following."""
    if end == "b" and channel.partner and not fit.tdd:
        channel = arrangement.channel(channel.partner)
    return tuned(row, fit, arrangement, channel)


def _usable(arrangement: Arrangement, fit: Fit) -> list[Channel]:
    """Return the channels to move among. A duplex assignment would lose a direction on an unpaired one."""
    paired = [channel for channel in arrangement.by_frequency if channel.partner]
    return paired if paired and len(fit.distinct_carriers) == 2 else list(arrangement.by_frequency)


def dropped(survey: Survey, row: Assignment, end: End, hz: int) -> Assignment:
    """Return `row` as it lands when the carrier that `end` sends is dragged to `hz`."""
    fit = survey.fit(row)
    held = fit.carrier(end)
    assert held
    if fit.arrangement:
        channel = min(_usable(fit.arrangement, fit), key=lambda channel: abs(channel.centre_hz - hz))
        landed = _sending(row, fit, fit.arrangement, end, channel)
        return row if (landed.tx_a_hz, landed.tx_b_hz) == (row.tx_a_hz, row.tx_b_hz) else landed
    shift_hz = round((hz - held.centre_hz) / _FREE_STEP_HZ) * _FREE_STEP_HZ
    moved = {f"tx_{carrier.end}_hz": carrier.centre_hz + shift_hz for carrier in fit.carriers}
    return replace(row, **moved) if min(moved.values()) >= 100 * MHZ else row


def assigned(row: Assignment, fit: Fit, arrangement: Arrangement, channel: Channel) -> Assignment:
    """Return `row` with A on `channel`; or B, if only B sends."""
    return _sending(row, fit, arrangement, fit.carriers[0].end if fit.carriers else "a", channel)


def next_free(survey: Survey, analysis: Analysis | None, row: Assignment) -> Assignment:
    """Return `row` on the nearest channel of its half that a picker would offer as free, or else with no channel.

    `row` is not yet in the project.
    """
    fit = survey.fit(row)
    if not (fit.arrangement and fit.carriers):
        return row
    arrangement = fit.arrangement
    first = fit.carriers[0]
    usable = _usable(arrangement, fit)
    with survey.project.drafting(""):
        offers = channel_offers(survey, analysis, survey.project.put(row), arrangement, mode_of(fit), _MOST_CHANNELS)
    levels = {tuned(row, fit, arrangement, offer.channel): offer.level for offer in offers}

    def is_free(channel: Channel) -> bool:
        return levels.get(assigned(row, fit, arrangement, channel), Level.ERROR) is not Level.ERROR

    def preference(channel: Channel) -> tuple[Level, bool, int]:
        """The mildest verdict comes first, then a channel above before one below, and then the nearest."""
        offset_hz = channel.centre_hz - first.centre_hz
        return levels[assigned(row, fit, arrangement, channel)], offset_hz < 0, abs(offset_hz)

    if free := [channel for channel in usable if channel.half is first.half and is_free(channel)]:
        return assigned(row, fit, arrangement, min(free, key=preference))
    return replace(row, arrangement=arrangement.id, tx_a_hz=None, tx_b_hz=None)


def retune(bench: Workbench, rows: Sequence[Assignment], label: str = "") -> bool:
    """Put these rows in the project as one undo step, and return False if that is refused."""
    if not label and len(rows) == 1:
        label = tr(
            "Move {name} to {tuning_text}",
            name=bench.project.links[rows[0].link].name,
            tuning_text=tuning_text(bench.survey, rows[0]),
        )
    return bench.edit(
        label or tr("Retune {assignments}", assignments=counted(len(rows), "assignment")),
        lambda project: [project.put(row) for row in rows],
    )


def selected_rows(bench: Workbench) -> list[tuple[Assignment, Fit]]:
    rows = [bench.project.assignments[key] for key in bench.selection.assignments]
    return [(row, bench.survey.fit(row)) for row in rows]


def step_channel(bench: Workbench, step: int) -> None:
    """Move each selected assignment to the next channel up or down, within its half."""
    moved = []
    for row, fit in selected_rows(bench):
        if fit.arrangement and fit.carriers:
            first = fit.carriers[0]
            beyond = [
                channel
                for channel in _usable(fit.arrangement, fit)[::step]
                if (channel.centre_hz - (first.channel or first).centre_hz) * step > 0
                and first.half in (channel.half, None)
            ]
            moved += [_sending(row, fit, fit.arrangement, first.end, channel) for channel in beyond[:1]]
    retune(bench, moved)


def swap_sides(bench: Workbench) -> None:
    retune(
        bench, [with_sides_swapped(row, fit) for row, fit in selected_rows(bench)], tr("Swap the high and low sides")
    )

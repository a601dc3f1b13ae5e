"""Rule `needs-agreement`: uses that a clause allows only by the administrations' agreement."""

from collections.abc import Iterator
from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.frequency import mhz
from fwsgui.language import tr
from fwsgui.network.records import Link
from fwsgui.rules.finding import Finding, fails
from fwsgui.rules.polarisation import by_channel, channel_of, polarisations_of
from fwsgui.rules.survey import Sent, Survey, rows_of

_MOST_CHANNELS = 200
"""On a link with more channels than this, narrower ones are not sought inside each."""


class _Use(NamedTuple):
    """A use of some carriers that a clause allows only by agreement."""

    clause: str
    reason: str
    carriers: list[Sent]


def needs_agreement(_survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Report each use that needs the administrations' agreement, unless one of its rows records it."""
    reported: set[tuple[str, frozenset[int]]] = set()
    for clause, what, carriers in (*_by_arrangement(sent), *_by_polarisation(sent)):
        rows = rows_of(*carriers)
        if (clause, frozenset(rows)) not in reported and not any(one.assignment.is_agreed for one in carriers):
            reported.add((clause, frozenset(rows)))
            message = tr(
                "{what} That needs the agreement of the administrations concerned, and none is recorded.", what=what
            )
            yield fails("needs-agreement", clause, message).about(link.id, rows)


def agreements_for(arrangement: Arrangement) -> Iterator[tuple[str, str]]:
    """Yield the clause and the reason for each agreement that any use of the arrangement needs.

    The plan's keys are `agreement` for a channel width (F.747-1 recommends 6), `movable` for another reference
    frequency (F.383-10 recommends 6), and `own_arrangements` (F.747-1 and F.1098-1, recommends 5).
    """
    if arrangement.rules.agreement:
        yield (
            arrangement.rules.agreement,
            tr("{id} has channels of {width} MHz.", id=arrangement.id, width=mhz(arrangement.width_hz)),
        )
    if arrangement.moved_from and arrangement.reference:
        shift = mhz(arrangement.reference.hz - arrangement.moved_from.hz)
        what = tr(
            "{reference} is {shift} MHz from the preferred {hz} MHz.",
            reference=arrangement.reference,
            shift=shift,
            hz=mhz(arrangement.moved_from.hz),
        )
        yield arrangement.rules.movable, what
    if arrangement.own and arrangement.band.rules.own_arrangements:
        yield arrangement.band.rules.own_arrangements, tr("{id} is a user's own arrangement.", id=arrangement.id)


def _by_arrangement(sent: list[Sent]) -> Iterator[_Use]:
    for one in sent:
        if one.fit.arrangement and one.carrier is one.fit.carriers[0]:
            for clause, what in agreements_for(one.fit.arrangement):
                yield _Use(clause, what, [one])


def _by_polarisation(sent: list[Sent]) -> Iterator[_Use]:
    """Yield the uses of H and V that need agreement.

    They are one channel on both (`co_channel`, F.383-10 recommends 4), and a channel on one with its partner on the
    other (`alternate`, F.383-10 recommends 3).
    """
    if len(polarisations_of(sent)) < 2:
        return
    used = by_channel(sent)
    for (arrangement, name), carriers in used.items():
        channel = channel_of(carriers)
        partners = used.get((arrangement, channel.partner), [])
        if arrangement.rules.co_channel and len(used) < _MOST_CHANNELS:
            # A narrower channel inside this one is co-channel with it too.
            inside = (others for others in used.values() if channel.span.holds(channel_of(others).span))
            carriers = [one for others in inside for one in others]
        here = polarisations_of(carriers)
        there = polarisations_of(partners)
        if arrangement.rules.co_channel and len(here) == 2:
            what = tr(
                "Channel {name} ({centre} MHz) is used on both H and V, which is co-channel reuse.",
                name=name,
                centre=mhz(channel.centre_hz),
            )
            yield _Use(arrangement.rules.co_channel, what, carriers + partners)
        elif arrangement.rules.alternate and len(here) == len(there) == 1 and here != there:
            what = tr(
                "Channel {name} is on {here} and its partner {partner} on {there}.",
                name=name,
                here=here.pop(),
                partner=channel.partner,
                there=there.pop(),
            )
            yield _Use(arrangement.rules.alternate, what, carriers + partners)

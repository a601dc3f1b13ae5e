"""Rules about how a link's channels share polarisations and antennas (F.383 recommends 3 and 4, Note 1)."""

from collections.abc import Iterator
from itertools import product

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.frequency import mhz
from fwsgui.language import tr
from fwsgui.network.records import Assignment, Link
from fwsgui.rules.finding import Finding, fails, not_checked
from fwsgui.rules.survey import Sent, Survey, rows_of

ByChannel = dict[tuple[Arrangement, str], list[Sent]]
"""This holds a link's carriers by their arrangement and the name of their channel."""


def by_channel(sent: list[Sent]) -> ByChannel:
    used: ByChannel = {}
    for one in sent:
        if one.carrier.arrangement and one.carrier.channel:
            used.setdefault((one.carrier.arrangement, one.carrier.channel.name), []).append(one)
    return used


def polarisations_of(carriers: list[Sent]) -> set[str]:
    return {pol for one in carriers for pol in one.pol}


def channel_of(carriers: list[Sent]) -> Channel:
    channel = carriers[0].carrier.channel
    assert channel
    return channel


def _is_declared_reuse(carriers: list[Sent]) -> bool:
    """Return whether a role or a licence puts the channel on both H and V, so that no neighbour could alternate."""
    return len(polarisations_of(carriers)) == 2 and any(
        one.assignment.role or one.assignment.regulator for one in carriers
    )


def polarisation(_survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Rule `polarisation`: adjacent channels in one half of the band should alternate between H and V.

    The plan's key is `alternate` (F.383-10 recommends 3).
    """
    yield from _unstated_polarisations(link, sent)
    if len(rows_of(*sent)) > 1:
        yield from _adjacent_on_one_polarisation(link, sent)


def _unstated_polarisations(link: Link, sent: list[Sent]) -> Iterator[Finding]:
    unstated: dict[int, str] = {}
    for one in sent:
        rules = one.fit.arrangement and one.fit.arrangement.rules
        if not one.pol and rules and (rules.alternate or rules.co_channel):
            unstated[one.assignment.id] = rules.alternate or rules.co_channel
    for row, clause in unstated.items():
        message = tr("A polarisation is missing, so alternation and co-channel use are not checked.")
        yield not_checked("polarisation", clause, message, "polarisation").about(link.id, (row,))


def _adjacent_on_one_polarisation(link: Link, sent: list[Sent]) -> Iterator[Finding]:
    used = by_channel(sent)
    reported: set[frozenset[int]] = set()
    for (arrangement, name), below in used.items():
        channel = channel_of(below)
        following = arrangement.channel_at(channel.centre_hz + (arrangement.parameters.xs_hz or 0))
        if not arrangement.rules.alternate or following is None:
            continue
        if following is channel or following.half is not channel.half:
            continue
        above = used.get((arrangement, following.name), [])
        shared = polarisations_of(below) & polarisations_of(above)
        # With both polarisations on both channels the link is co-channel, and nothing is left to alternate.
        if len(shared) != 1 or _is_declared_reuse(below) or _is_declared_reuse(above):
            continue
        pol = shared.pop()
        rows = tuple(sorted(rows_of(*(one for one in below + above if pol in one.pol)), reverse=True))
        if frozenset(rows) not in reported:
            reported.add(frozenset(rows))
            message = tr(
                "Adjacent channels {name} ({centre} MHz) and {other} ({other_centre} MHz) are both on {pol}. Odd and "
                "even channels should alternate.",
                name=name,
                centre=mhz(channel.centre_hz),
                other=following.name,
                other_centre=mhz(following.centre_hz),
                pol=pol,
            )
            yield fails("polarisation", arrangement.rules.alternate, message).about(link.id, rows)


def branching(_survey: Survey, link: Link, sent: list[Sent]) -> Iterator[Finding]:
    """Rule `branching`: the two channels on either side of the centre gap may need special filters on one antenna.

    The plan's key is `branching`, which names them (F.383-10 Note 1, for channels 8 and 1').
    """
    innermost = [
        one
        for one in sent
        if one.carrier.channel
        and one.fit.arrangement
        and one.carrier.channel.name in one.fit.arrangement.rules.branching_channels
    ]
    if len(innermost) < 2:
        return
    used = by_channel(innermost)
    for arrangement in dict.fromkeys(arrangement for arrangement, _ in used):
        first, second = (used.get((arrangement, name), []) for name in arrangement.rules.branching_channels)
        for one, other in product(first, second):
            if _share_an_antenna(one.assignment, other.assignment):
                apart_hz = abs(one.carrier.centre_hz - other.carrier.centre_hz)
                message = tr(
                    "{one} and {other} are only {apart} MHz apart, {gap} MHz edge to edge. On a common antenna "
                    "they may need special branching and filters. One antenna is assumed unless their heights differ "
                    "at both ends.",
                    one=one,
                    other=other,
                    apart=mhz(apart_hz),
                    gap=mhz(apart_hz - arrangement.width_hz),
                )
                rows = tuple(sorted(rows_of(one, other), reverse=True))
                yield fails("branching", arrangement.rules.branching, message).about(link.id, rows)
                break


def _share_an_antenna(one: Assignment, other: Assignment) -> bool:
    """Return whether two rows may share an antenna, which they do unless their heights differ at both ends."""
    heights_m = ((one.height_a_m, other.height_a_m), (one.height_b_m, other.height_b_m))
    return any(one_m is None or other_m is None or one_m == other_m for one_m, other_m in heights_m)

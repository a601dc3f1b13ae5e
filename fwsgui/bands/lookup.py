"""Reverse look-up: which channel is this frequency?"""

from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.frequency import TOLERANCE_HZ


class Match(NamedTuple):
    arrangement: Arrangement
    channel: Channel


class Identification(NamedTuple):
    hz: int
    matches: list[Match]
    nearest: Match | None
    """It is given only when nothing matches."""


def _suits(arrangement: Arrangement, width_hz: int) -> bool:
    """A carrier fills more than half of its channel, and licences round up: 30 MHz for 29.65."""
    return 0.5 * arrangement.width_hz < width_hz <= 1.05 * arrangement.width_hz


def identify(catalogue: Catalogue, hz: int, width_hz: int | None = None) -> Identification:
    """Find every channel centred on `hz`, of those that suit `width_hz` if it is given; or else the nearest."""
    closest = [Match(arrangement, arrangement.nearest(hz)) for arrangement in catalogue.arrangements]
    suited = [match for match in closest if width_hz is None or _suits(match.arrangement, width_hz)]
    matches = [match for match in suited if abs(match.channel.centre_hz - hz) <= TOLERANCE_HZ]
    if matches:
        return Identification(
            hz, [match for match in matches if match.arrangement.width_hz == width_hz] or matches, None
        )
    # A channel of another width in the same band is more use than one of the right width in another band.
    in_band = [match for match in closest if match.arrangement.band.span.covers(hz)]
    candidates = [match for match in in_band if match in suited] or in_band or suited or closest
    return Identification(hz, [], min(candidates, key=lambda match: abs(match.channel.centre_hz - hz), default=None))

"""What a user's arrangement must satisfy, once it has been read."""

from itertools import pairwise

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.frequency import listed, mhz
from fwsgui.bands.yaml_document import YamlDocument
from fwsgui.errors import InputError
from fwsgui.language import tr

MAX_CHANNEL_NUMBERS = 50_000
"""This limit is for all the arrangements of one file together."""


def validate(made: Arrangement, document: YamlDocument, path: str, numbers_left: int) -> int:
    """Refuse an arrangement whose channels are unsound. Returns how many channel numbers the file may still have."""
    count = sum(len(run.numbers) for run in made.runs)
    numbers_left -= count
    with document.at(f"{path}.names"):
        if made.names and (len({n.upper() for n in made.names}) != count or len(made.names) != count):
            raise InputError(tr("names must be {count} different names, one for each channel number", count=count))
        if not all(name.isalnum() for name in made.names):
            raise InputError(tr("a channel's name is made of letters and digits"))
    with document.at(f"{path}.ranges_mhz"):
        if not all(made.band.span.holds(span) for span in made.ranges):
            raise InputError(
                tr("{ranges} is not inside the band, {span} MHz", ranges=listed(made.ranges), span=made.band.span)
            )
    with document.at(f"{path}.channels"):
        if not count:
            raise InputError(tr("there are no channels; give channels, split, merge or interleave"))
        if numbers_left < 0:
            raise InputError(tr("more channels than the limit of {limit:,} in one file", limit=MAX_CHANNEL_NUMBERS))
        if len({n for run in made.runs for n in run.numbers}) != count:
            raise InputError(tr("a channel number is used twice"))
        for channel in made.channels:
            if not any(span.holds(channel.span) for span in made.ranges):
                raise InputError(
                    tr(
                        "channel {name} covers {span} MHz, outside {ranges}",
                        name=channel.name,
                        span=channel.span,
                        ranges=listed(made.ranges),
                    )
                )
        for below, above in pairwise(made.by_frequency):
            if below.centre_hz == above.centre_hz:
                raise InputError(
                    tr(
                        "channels {name} and {other} are both at {centre} MHz",
                        name=below.name,
                        other=above.name,
                        centre=mhz(below.centre_hz),
                    )
                )
            if below.half and above.half is below.half.other and below.span.overlap_hz(above.span) > 0:
                raise InputError(
                    tr(
                        "channels {name} and {other} overlap, though in opposite halves",
                        name=below.name,
                        other=above.name,
                    )
                )
    return numbers_left

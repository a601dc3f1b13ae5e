"""Which earlier transmitters are the same link's and the same end's as later ones, whatever they are now called."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS
from fwsgui.network.records import Transmitter
from fwsgui.network.stations import other_end
from fwsgui.radio.geometry import chord_m

_SAME_PLACE = 0.5
"""Two ends with at least this `_nearness` are taken for one."""


class Counterparts(NamedTuple):
    """The same transmitters before and after a change. Either list may be empty."""

    before: list[Transmitter]
    after: list[Transmitter]


def by_carrier(before: Sequence[Transmitter], after: Sequence[Transmitter]) -> Iterator[Counterparts]:
    """Yield the counterparts for each frequency that each end of each link sends."""
    for old, new in _by_link(before, after):
        is_turned = _is_turned(old, new)
        carriers: dict[tuple[str, int], Counterparts] = {}
        for one in new:
            carriers.setdefault((one.end, one.hz), Counterparts([], [])).after.append(one)
        for one in old:
            end = other_end(one.end) if is_turned else one.end
            carriers.setdefault((end, one.hz), Counterparts([], [])).before.append(one)
        yield from carriers.values()


def _by_link(before: Sequence[Transmitter], after: Sequence[Transmitter]) -> list[Counterparts]:
    """Match links by name. A renamed link is the only one on each side, or is known by where it stands."""
    links: dict[str, Counterparts] = {}
    for one in after:
        links.setdefault(one.link, Counterparts([], [])).after.append(one)
    for one in before:
        links.setdefault(one.link, Counterparts([], [])).before.append(one)
    gone = [old for old, new in links.values() if not new]
    for old, new in links.values():
        if gone and not old:
            likest = max(gone, key=lambda other: max(_likeness(other, new)))
            if len(links) == 2 or max(_likeness(likest, new)) >= _SAME_PLACE * len({one.end for one in new}):
                gone.remove(likest)
                old += likest
                likest.clear()
    return list(links.values())


def _is_turned(old: list[Transmitter], new: list[Transmitter]) -> bool:
    """Return whether the link is now written from its other end. Ends that only swap frequencies have not turned."""
    straight, turned = _likeness(old, new)
    return turned > straight and turned >= _SAME_PLACE


def _likeness(old: list[Transmitter], new: list[Transmitter]) -> tuple[float, float]:
    """Return how near two links' ends are: as they are written, and with one of the links turned round."""
    was, now = ({one.end: one for one in side} for side in (old, new))
    straight = sum(_nearness(was.get(end), now.get(end)) for end in ENDS)
    return straight, sum(_nearness(was.get(other_end(end)), now.get(end)) for end in ENDS)


def _nearness(old: Transmitter | None, new: Transmitter | None) -> float:
    """Return 1 for two transmitters at one place, and a half for two that are a kilometre apart."""
    if old is None or new is None:
        return 0
    if old.position and new.position:
        return 1 / (1 + chord_m(old.position, new.position) / 1000)
    return float(bool(old.site and old.site == new.site) or bool(old.site_id and old.site_id == new.site_id))

"""Which earlier transmitters are the same link's and the same end's as later ones, whatever they are now called."""

from collections.abc import Iterator, Sequence

from fwsgui.bands.fitting import ENDS
from fwsgui.network.records import Transmitter
from fwsgui.network.stations import other_end
from fwsgui.radio.geometry import chord_m

Both = tuple[list[Transmitter], list[Transmitter]]
"""Before and after. Either may be empty."""
_SAME_PLACE = 0.5


def by_carrier(before: Sequence[Transmitter], after: Sequence[Transmitter]) -> Iterator[Both]:
    """Those that one end of one link sends on one frequency."""
    for old, new in _by_link(before, after):
        is_turned = _is_turned(old, new)
        carriers: dict[tuple[str, int], Both] = {}
        for one in new:
            carriers.setdefault((one.end, one.hz), ([], []))[1].append(one)
        for one in old:
            carriers.setdefault((other_end(one.end) if is_turned else one.end, one.hz), ([], []))[0].append(one)
        yield from carriers.values()


def _by_link(before: Sequence[Transmitter], after: Sequence[Transmitter]) -> list[Both]:
    """By name. A renamed link is the only one on each side, or is known by where it stands."""
    links: dict[str, Both] = {}
    for side, transmitters in ((1, after), (0, before)):
        for one in transmitters:
            links.setdefault(one.link, ([], []))[side].append(one)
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
    """Whether the link is now written from its other end. Ends that only swap frequencies have not turned."""
    straight, turned = _likeness(old, new)
    return turned > straight and turned >= _SAME_PLACE


def _likeness(old: list[Transmitter], new: list[Transmitter]) -> tuple[float, float]:
    """Of the places of their ends: as they are written, and with one turned round."""
    was, now = ({one.end: one for one in side} for side in (old, new))
    straight = sum(_nearness(was.get(end), now.get(end)) for end in ENDS)
    return straight, sum(_nearness(was.get(other_end(end)), now.get(end)) for end in ENDS)


def _nearness(old: Transmitter | None, new: Transmitter | None) -> float:
    """1 at one place, and a half at a kilometre."""
    if old is None or new is None:
        return 0
    if old.position and new.position:
        return 1 / (1 + chord_m(old.position, new.position) / 1000)
    return float(bool(old.site and old.site == new.site) or bool(old.site_id and old.site_id == new.site_id))

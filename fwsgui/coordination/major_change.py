"""Whether a change must be coordinated again, by 47 CFR 1.929(a)(6) and (d)(1).

What is known on one side only cannot be shown to be minor, and so counts as major. The exceptions of (d)(2) and (d)(3),
for MAS and DEMS stations, are not applied.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.bands.frequency import mhz
from fwsgui.coordination.counterparts import by_carrier
from fwsgui.coordination.transmitters import ALL_ROUND_DEG
from fwsgui.equipment.antenna_classes import ClassDish, class_envelope, class_title
from fwsgui.equipment.designators import bandwidth_code
from fwsgui.errors import quoted
from fwsgui.language import tr
from fwsgui.network.records import Repeater, Transmitter
from fwsgui.network.values import designator_hz
from fwsgui.radio.antennas import LEAST_DISH_DBI
from fwsgui.radio.geometry import angle_between_deg

CLAUSE = "47 CFR 1.929"
MOVE_ARCSEC = 5
RISE_M = 3
TURN_DEG = 1
EIRP_RISE_DB = 3

_PLACES = 3
"""Differences are rounded before they are judged, so that exactly a limit is not over it."""
_ARCSEC_PLACES = 2
"""Positions with six decimals of a degree are up to 0.004″ out."""
_LABELS = {
    "lat": tr("the position"),
    "ground_m": tr("the height of the ground"),
    "height_m": tr("the antenna's height"),
    "azimuth_deg": tr("the azimuth"),
    "width_hz": tr("the width"),
    "polarisation": tr("the polarisation"),
    "power_dbm": tr("the power"),
    "gain_dbi": tr("the antenna's gain"),
    "loss_db": tr("the line loss"),
    "eirp_dbm": tr("the e.i.r.p."),
    "beamwidth_deg": tr("the beamwidth"),
    "antenna_class": tr("the antenna's class"),
    "emission": tr("the class of emission"),
    "stability_percent": tr("the frequency tolerance"),
}
_REPEATER_SIZES = ("gain_a_dbi", "gain_b_dbi", "loss_db", "reflector_width_m", "reflector_height_m")

_ARCSEC_PER_DEGREE = 3600
_Verdict = tuple[bool, str]
"""A verdict is whether a change is major, and the sentence that says why."""


class Change(NamedTuple):
    """One way in which one carrier differs. The carriers of one antenna may each have the same `text`."""

    is_major: bool
    text: str
    before: Transmitter | None
    after: Transmitter | None
    fields: tuple[str, ...]
    """These fields of `Transmitter` differ. A carrier that is added or deleted has `hz`."""
    aspect: tuple[str, ...] = ("hz",)
    """These are all the fields that its test reads."""


def changes(before: Sequence[Transmitter], after: Sequence[Transmitter]) -> list[Change]:
    """Return the changes to one link or several, the major ones first. A link's or a site's new name is no change."""
    if before == after:
        return []
    found = [change for old, new in by_carrier(before, after) for change in _of_carrier(old, new)]
    return sorted(found, key=lambda change: not change.is_major)


def _of_carrier(old: list[Transmitter], new: list[Transmitter]) -> Iterator[Change]:
    """Yield the changes to what one end sends on one frequency, which may be on several polarisations."""
    if not old:
        for one in new:
            text = tr("End {end} adds {mhz} MHz; a new frequency is major", end=one.end.upper(), mhz=mhz(one.hz))
            yield Change(is_major=True, text=text, before=None, after=one, fields=("hz",))
        return
    unmatched = list(old)
    for one in new:
        its_own: list[Change] = []
        for candidates in _predecessors(one, old):
            compared = [_Predecessor(was, _compared(was, one, old, new)) for was in candidates]
            was, differing = min(compared, key=partial(_unlikeness, unmatched))
            its_own += [change for change in differing if change not in its_own]
            unmatched = [other for other in unmatched if other is not was]
        yield from its_own
    for was in unmatched:
        if not any(set(was.polarisation) < set(one.polarisation) for one in new):
            yield Change(is_major=False, text=_dropped(was, is_last=not new), before=was, after=None, fields=("hz",))


class _Predecessor(NamedTuple):
    """An earlier transmitter that a later one could be measured from, with the changes that this would give."""

    was: Transmitter
    changes: list[Change]


def _unlikeness(unmatched: list[Transmitter], one: _Predecessor) -> tuple[bool, int, bool]:
    """Rank a predecessor: one with no major change comes first, then the fewest changes, then one still unmatched."""
    return is_major(one.changes), len(one.changes), not any(one.was is other for other in unmatched)


def _predecessors(new: Transmitter, old: list[Transmitter]) -> list[list[Transmitter]]:
    """Each of its polarisations is measured from what was sent on that one."""
    by_polarisation = ([was for was in old if pol in was.polarisation] for pol in new.polarisation)
    return list(filter(None, by_polarisation)) or [old]


def is_major(found: Iterable[Change]) -> bool:
    return any(change.is_major for change in found)


def reasons(found: Sequence[Change]) -> list[str]:
    """Return each sentence once: those of the major changes, or else of all."""
    return list(dict.fromkeys(change.text for change in [one for one in found if one.is_major] or found))


def _dropped(was: Transmitter, *, is_last: bool) -> str:
    if is_last:
        return tr("End {end} drops {mhz} MHz; removing a frequency is minor", end=was.end.upper(), mhz=mhz(was.hz))
    return tr("End {end} drops one of its carriers on {mhz} MHz, which is minor", end=was.end.upper(), mhz=mhz(was.hz))


def _compared(old: Transmitter, new: Transmitter, olds: list[Transmitter], news: list[Transmitter]) -> list[Change]:
    """Run each of `_TESTS` whose fields differ. `olds` and `news` are all that share their end and frequency."""
    found = []
    for aspect, test in _TESTS:
        fields = tuple(name for name in aspect if getattr(old, name) != getattr(new, name))
        if not fields or (fields == ("polarisation",) and _keeps_polarisations(old, new, olds, news)):
            continue
        one_sided = _one_sided(old, new, fields)
        for major, text in [one_sided] if one_sided else test(old, new):
            found.append(Change(major, text, old, new, fields, aspect))
    return found


def _keeps_polarisations(old: Transmitter, new: Transmitter, olds: list[Transmitter], news: list[Transmitter]) -> bool:
    """One row of HV is the same as a row of H and a row of V."""
    had, has = ({pol for one in side for pol in one.polarisation} for side in (olds, news))
    return bool(old.polarisation and new.polarisation) and set(new.polarisation) <= had and set(old.polarisation) <= has


def _one_sided(old: Transmitter, new: Transmitter, fields: Iterable[str]) -> _Verdict | None:
    """Return a major verdict if one of the fields is known on only one side."""
    for name in filter(_LABELS.__contains__, fields):
        values = {"end": new.end.upper(), "what": _LABELS[name]}
        if getattr(old, name) in (None, ""):
            return True, tr("At end {end}, {what} was not known before, so the change counts as major", **values)
        if getattr(new, name) in (None, ""):
            return True, tr("At end {end}, {what} is no longer known, so the change counts as major", **values)
    return None


def _rise(old: object, new: object, *names: str) -> float:
    """Return the rise in the sum of these fields. One that neither states is taken not to have changed."""
    return round(float(sum((getattr(new, name) or 0) - (getattr(old, name) or 0) for name in names)), _PLACES)


def _moved_arcsec(old: Transmitter | Repeater, new: Transmitter | Repeater) -> tuple[float, float]:
    """Return how far an antenna has moved in latitude and in longitude."""
    old_lat, old_lon = old.position or (0, 0)
    lat, lon = new.position or (0, 0)
    north = abs(lat - old_lat) * _ARCSEC_PER_DEGREE
    east = angle_between_deg(lon, old_lon) * _ARCSEC_PER_DEGREE
    return round(north, _ARCSEC_PLACES), round(east, _ARCSEC_PLACES)


def _position(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """A move of a transmitting antenna by more than `MOVE_ARCSEC` of latitude or longitude is major."""
    end = new.end.upper()
    north, east = _moved_arcsec(old, new)
    if north or east:
        text = tr(
            "End {end}'s antenna has moved {north:g}″ in latitude and {east:g}″ in longitude; over {limit}″ in either "
            "is major",
            end=end,
            north=north,
            east=east,
            limit=MOVE_ARCSEC,
        )
        yield max(north, east) > MOVE_ARCSEC, text
    elif not new.position and old.site != new.site and old.site_id != new.site_id:
        yield True, tr("End {end} is at another site, and with no positions the move counts as major", end=end)


def _height(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """A rise of a transmitting antenna by more than `RISE_M` above the sea is major."""
    rise_m = _rise(old, new, "ground_m", "height_m")
    values = {"end": new.end.upper(), "rise": abs(rise_m), "limit": RISE_M}
    if rise_m > 0:
        text = tr("End {end}'s antenna is {rise:g} m higher above the sea; over {limit} m is major", **values)
        yield rise_m > RISE_M, text
    elif rise_m:
        yield False, tr("End {end}'s antenna is {rise:g} m lower, which is minor", **values)


def _azimuth(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """A turn by more than `TURN_DEG` is major, unless the antenna is omnidirectional."""
    turn_deg = round(angle_between_deg(old.azimuth_deg or 0, new.azimuth_deg or 0), _PLACES)
    if turn_deg and not old.beamwidth_deg == new.beamwidth_deg == ALL_ROUND_DEG:
        values = {"end": new.end.upper(), "turn": turn_deg, "limit": TURN_DEG}
        yield turn_deg > TURN_DEG, tr("End {end}'s antenna has turned {turn:g}°; over {limit}° is major", **values)


def _eirp(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """A rise in e.i.r.p. by more than `EIRP_RISE_DB` is major. If that is unknown, its terms show the rise."""
    if new.eirp_dbm is None:
        rise_db = round(_rise(old, new, "power_dbm", "gain_dbi") - _rise(old, new, "loss_db"), _PLACES)
    else:
        rise_db = _rise(old, new, "eirp_dbm")
    values = {"end": new.end.upper(), "rise": abs(rise_db), "limit": EIRP_RISE_DB}
    if rise_db > 0:
        yield rise_db > EIRP_RISE_DB, tr("End {end}'s e.i.r.p. is {rise:g} dB up; over {limit} dB is major", **values)
    elif rise_db:
        yield False, tr("End {end}'s e.i.r.p. is {rise:g} dB down, which is minor", **values)


def _stated_eirp(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """A side that states none has the one from its power and gain."""
    was, now = (one.eirp_dbm if one.stated_eirp_dbm is None else one.stated_eirp_dbm for one in (old, new))
    old, new = replace(old, eirp_dbm=was), replace(new, eirp_dbm=now)
    one_sided = _one_sided(old, new, ("eirp_dbm",))
    yield from [one_sided] if one_sided else _eirp(old, new)


def _designated_width(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """A side with no designator has its own width, as a designator would round it."""
    was, now = (
        one.designated_hz or (designator_hz(bandwidth_code(one.width_hz)) if one.width_hz else None)
        for one in (old, new)
    )
    if was != now and (old.width_hz, new.width_hz) != (was, now):
        old, new = replace(old, width_hz=was), replace(new, width_hz=now)
        one_sided = _one_sided(old, new, ("width_hz",))
        yield from [one_sided] if one_sided else _width(old, new)


def _unread(field: str, figure: str) -> Callable[[Transmitter, Transmitter], Iterator[_Verdict]]:
    """Return the test for text that does not give `figure`. Where one side has the figure, its own test speaks."""

    def test(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
        if getattr(old, figure) == getattr(new, figure):
            text = tr(
                "At end {end}, {what} cannot be read from {old} or {new}, so the change counts as major",
                end=new.end.upper(),
                what=_LABELS[figure],
                old=quoted(getattr(old, field)),
                new=quoted(getattr(new, field)),
            )
            yield True, text

    return test


def _width(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    values = {"end": new.end.upper(), "old": mhz(old.width_hz), "new": mhz(new.width_hz)}
    text = tr("End {end}'s width goes from {old} to {new} MHz; any increase is major", **values)
    yield _rise(old, new, "width_hz") > 0, text


def _polarisation(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    values = {"end": new.end.upper(), "old": old.polarisation, "new": new.polarisation}
    yield True, tr("End {end}'s polarisation goes from {old} to {new}; any change is major", **values)


def _emission(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    values = {"end": new.end.upper(), "old": old.emission, "new": new.emission}
    yield True, tr("End {end}'s class of emission goes from {old} to {new}; any change is major", **values)


def _beamwidth(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    old_deg, new_deg = (round(one.beamwidth_deg or 0, _PLACES) for one in (old, new))
    if old_deg != new_deg:
        values = {"end": new.end.upper(), "old": old_deg, "new": new_deg}
        yield (
            new_deg > old_deg,
            tr("End {end}'s beamwidth goes from {old:g}° to {new:g}°; any increase is major", **values),
        )


def _antenna_class(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """The rule names only the beamwidth. We read a class that allows more off the axis as a wider beam."""
    values = {"end": new.end.upper(), "old": class_title(old.antenna_class), "new": class_title(new.antenna_class)}
    was, now = (class_envelope(one.antenna_class, new.hz / 1e6) for one in (old, new))
    if was and now:
        angles_deg, peak_dbi = np.arange(0, 180.25, 0.25), max(new.gain_dbi or 0, was.least_gain_dbi, LEAST_DISH_DBI)
        old_dbi, new_dbi = (ClassDish(peak_dbi, new.hz, one).gains_dbi(angles_deg)[0] for one in (was, now))
        if round(float((new_dbi - old_dbi).max()), _PLACES) <= 0:
            yield False, tr("End {end}'s antenna goes from {old} to {new}, which is no wider, and is minor", **values)
            return
    yield True, tr("End {end}'s antenna goes from {old} to {new}, which may be wider; a wider beam is major", **values)


def _stability(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    was, now = old.stability_percent or 0, new.stability_percent or 0
    old_text, new_text = (np.format_float_positional(one, trim="-") for one in (was, now))
    values = {"end": new.end.upper(), "old": old_text, "new": new_text}
    yield now > was, tr("End {end}'s frequency tolerance goes from {old} to {new} %; any increase is major", **values)


def _repeaters(old: Transmitter, new: Transmitter) -> Iterator[_Verdict]:
    """A passive repeater sends the signal on, so we hold it to the limits of a transmitting antenna."""
    if len(old.repeaters) != len(new.repeaters):
        counts = {"old": len(old.repeaters), "new": len(new.repeaters)}
        yield True, tr("The passive repeaters go from {old} to {new}; another route is major", **counts)
        return
    for at, (was, now) in enumerate(zip(old.repeaters, new.repeaters, strict=True)):
        yield from _repeater(was, now, at + 1 if new.end == "a" else len(new.repeaters) - at)


def _repeater(old: Repeater, new: Repeater, number: int) -> Iterator[_Verdict]:
    names = ("position", "ground_m", "height_m", *_REPEATER_SIZES)
    if any((getattr(old, name) is None) != (getattr(new, name) is None) for name in names):
        yield True, tr("A value of repeater {number} is known on one side only, which counts as major", number=number)
        return
    if move := max(_moved_arcsec(old, new)):
        values = {"number": number, "move": move, "limit": MOVE_ARCSEC}
        yield move > MOVE_ARCSEC, tr("Repeater {number} has moved {move:g}″; over {limit}″ is major", **values)
    if rise_m := _rise(old, new, "ground_m", "height_m"):
        values = {"number": number, "rise": rise_m, "limit": RISE_M}
        text = tr("Repeater {number}'s height above the sea changes by {rise:+g} m; over +{limit} m is major", **values)
        yield rise_m > RISE_M, text
    if any(_rise(old, new, name) < 0 for name in _REPEATER_SIZES if name != "loss_db"):
        yield True, tr("Repeater {number} is smaller; a wider beam is major", number=number)
    elif gain_db := round(_passive_gain_db(new) - _passive_gain_db(old), _PLACES):
        values = {"number": number, "rise": gain_db, "limit": EIRP_RISE_DB}
        text = tr("Repeater {number}'s gain changes by {rise:+g} dB; over +{limit} dB is major", **values)
        yield gain_db > EIRP_RISE_DB, text


def _passive_gain_db(repeater: Repeater) -> float:
    """Return a repeater's gain, less a constant. A billboard's two-way gain goes with the square of its area."""
    area_m2 = (repeater.reflector_width_m or 1) * (repeater.reflector_height_m or 1)
    dishes_db = (repeater.gain_a_dbi or 0) + (repeater.gain_b_dbi or 0) - (repeater.loss_db or 0)
    return 20 * float(np.log10(area_m2)) if repeater.is_billboard else dishes_db


_TESTS = (
    (("lat", "lon", "site_id"), _position),
    (("ground_m", "height_m"), _height),
    (("azimuth_deg",), _azimuth),
    (("power_dbm", "gain_dbi", "loss_db", "eirp_dbm"), _eirp),
    (("stated_eirp_dbm",), _stated_eirp),
    (("width_hz",), _width),
    (("designated_hz",), _designated_width),
    (("polarisation",), _polarisation),
    (("emission",), _emission),
    (("unread_modulation",), _unread("unread_modulation", "emission")),
    (("beamwidth_deg",), _beamwidth),
    (("antenna_class",), _antenna_class),
    (("stability_percent",), _stability),
    (("unread_stability",), _unread("unread_stability", "stability_percent")),
    (("repeaters",), _repeaters),
)
"""Each test follows the fields of `Transmitter` that it reads, and runs only if one of them differs."""

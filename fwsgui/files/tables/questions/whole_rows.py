"""Questions from what a row's values say of each other: path lengths, azimuths, and the plans' channels."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from statistics import median

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.frequency import GHZ, MHZ, mhz, parse_number
from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import Values
from fwsgui.files.link_table.pairing import ends_of
from fwsgui.files.tables.headers import AXES
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.questions.frequencies import frequencies_by_row, is_on_a_channel
from fwsgui.files.tables.questions.question import (
    Answer,
    Question,
    about,
    as_it_is,
    as_text,
    example,
    read_as,
    set_uses,
)
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.uses import FREQUENCY_PAIR, SOUTH, WEST, Use, end_of, kind_of
from fwsgui.language import tr
from fwsgui.network.plausibility import PATH_KM
from fwsgui.radio.geometry import angle_between_deg, bearing_deg, chord_m

_ROWS_TRIED = 200
_AIM_DEG = 20
"""A stated azimuth is further than this from the bearing only if something is misread. Magnetic ones are nearer."""
_LEAST_AIMED_M = 500
_LENGTH_KM = {"km": 1, "mi": 1.609344, "m": 0.001}
_LENGTH_SHARE, _LENGTH_SLACK_KM = 0.15, 0.6
_ADJACENT_HZ = 60 * MHZ
_PLACES = (*AXES, "position", "easting", "northing")


def questions(mapping: Mapping, catalogue: Catalogue) -> Iterator[Question]:
    yield from _lists(mapping)
    if all(map(mapping.is_stated, mapping.index_of.values())):
        return
    rows = rows_of_sample(mapping)
    yield from _frequencies(mapping, rows, catalogue)
    places = [at for column, at in mapping.index_of.items() if kind_of(column) in _PLACES]
    has_length = "length_km" in mapping.index_of
    guessed = [at for at in places if not (at in mapping.settled if has_length else mapping.is_stated(at))]
    if guessed and (cause := _wrong_with_paths(mapping, rows)):
        yield about(mapping, guessed[0], cause, [*_mended_positions(mapping), as_it_is(mapping, *guessed)])


def rows_of_sample(mapping: Mapping, most: int = _ROWS_TRIED) -> list[Values]:
    """Read up to `most` rows from across the sample, leaving out those that cannot be read."""
    rows = mapping.sample.rows
    with suppress(InputError):
        return [one for _, one in read_rows(rows[:: len(rows) // most + 1], mapping) if not isinstance(one, InputError)]
    return []


def _lists(mapping: Mapping) -> Iterator[Question]:
    """With no column for end B, two frequencies in a cell may be go and return."""
    at = mapping.index_of.get("tx_a_mhz")
    if at is None or at in mapping.settled or mapping.has_values("tx_b_mhz"):
        return
    use = mapping.uses[at]
    if any(len(row) == 2 for row in frequencies_by_row(mapping, at, use)):
        answers = [
            set_uses(mapping, tr("Go and return"), {at: Use(FREQUENCY_PAIR, use.unit)}),
            set_uses(mapping, tr("Two carriers from end A"), {at: use}),
        ]
        yield about(mapping, at, tr("two frequencies in a cell could be go and return, or two carriers"), answers)


def _frequencies(mapping: Mapping, rows: list[Values], catalogue: Catalogue) -> Iterator[Question]:
    for column in ("tx_a_mhz", "tx_b_mhz"):
        at, sent = mapping.index_of.get(column), {row[column] for row in rows if column in row}
        if at is None or mapping.is_stated(at) or not sent:
            continue
        is_whole = all(hz % GHZ == 0 for hz in sent) and mapping.uses[at].unit != "MHz"
        is_short = all(len(text.rstrip("GHZ").strip()) < 3 for text in mapping.sample.texts(at))
        if is_whole and (is_short or not any(is_on_a_channel(hz, catalogue) for hz in sent)):
            cause = tr("{text} looks like the name of a band, and not a carrier", text=example(mapping, at))
            yield about(mapping, at, cause, [as_it_is(mapping, at), as_text(mapping, at)])
    duplex = [row for row in rows if "tx_a_mhz" in row and "tx_b_mhz" in row]
    at = mapping.index_of.get("width_mhz")
    spacings = [(abs(row["tx_a_mhz"] - row["tx_b_mhz"]), row["width_mhz"]) for row in duplex if "width_mhz" in row]
    is_spacing = spacings and all(spacing and width > spacing - MHZ for spacing, width in spacings)
    if at is not None and not mapping.is_stated(at) and is_spacing:
        cause = tr("a width of {width} MHz is as much as the duplex spacing", width=mhz(spacings[0][1]))
        yield about(mapping, at, cause, [as_it_is(mapping, at), as_text(mapping, at)])
    at = mapping.index_of.get("tx_b_mhz")
    if at is not None and not mapping.is_stated(at) and mapping.meanings[at].end == "2" and _are_adjacent(duplex):
        cause = tr("it is so near the first frequency that it may be a second carrier, and not the return")
        second = Use("tx_a_mhz", mapping.uses[at].unit, 2)
        yield about(mapping, at, cause, [read_as(mapping, at, second), as_it_is(mapping, at)])
    are_equal = duplex and all(row["tx_a_mhz"] == row["tx_b_mhz"] for row in duplex)
    if at is not None and not mapping.is_stated(at) and are_equal and _ends_are_sides(mapping, at):
        cause = tr("each receiver has its transmitter's frequency, which could be one way or TDD")
        answers = [set_uses(mapping, tr("One way"), {at: Use()}), set_uses(mapping, "TDD", {at: mapping.uses[at]})]
        yield about(mapping, at, cause, answers)


def _are_adjacent(duplex: list[Values]) -> bool:
    return bool(duplex) and all(0 < abs(row["tx_a_mhz"] - row["tx_b_mhz"]) <= _ADJACENT_HZ for row in duplex)


def _ends_are_sides(mapping: Mapping, frequency_at: int) -> bool:
    """Whether end B is called the receiver, as in Rx site and Rx frequency."""
    places = [at for column, at in mapping.index_of.items() if column in ("site_b", "lat_b")]
    return bool(places) and all(mapping.meanings[at].side == "rx" for at in (*places, frequency_at))


def _wrong_with_paths(mapping: Mapping, rows: list[Values]) -> str:
    """What most of the rows agree is wrong. One wrong row is for the rule doubtful-data to flag."""
    paths = [(row, a, b, chord_m(a, b) / 1000) for row in rows for a, b in [ends_of(row)] if a and b]
    if not paths:
        return ""
    if (length_km := median(km for *_, km in paths)) > PATH_KM[1]:
        return tr("as read, the two ends are {km:,.0f} km apart", km=length_km)
    if length_km == 0:
        return tr("as read, the two ends are at one place")
    if (at := mapping.index_of.get("length_km")) is not None:
        stated = [(length, km) for row, *_, km in paths if (length := _stated_length(row, mapping.headers[at]))]
        scales = [_LENGTH_KM[unit]] if (unit := mapping.uses[at].unit) else _LENGTH_KM.values()
        if stated and not any(_mostly([_is_near(length * scale, km) for length, km in stated]) for scale in scales):
            length, km = stated[0]
            return tr(
                "the positions give a path of {km:.1f} km, where {header} has {length:g}",
                km=km,
                header=quoted(mapping.headers[at]),
                length=length,
            )
    aims = [
        (row[column], bearing_deg(start, end))
        for row, a, b, km in paths
        for column, start, end in (("azimuth_a_deg", a, b), ("azimuth_b_deg", b, a))
        if column in row and km * 1000 > _LEAST_AIMED_M and not row.get("hub") and not row.get("repeater_count")
    ]
    if any(stated for stated, _ in aims) and not _mostly([angle_between_deg(*aim) <= _AIM_DEG for aim in aims]):
        stated_deg, found_deg = max(aims, key=lambda aim: angle_between_deg(*aim))
        return tr(
            "the positions give an azimuth of {found:.0f}°, where the table has {stated:g}°",
            found=found_deg,
            stated=stated_deg,
        )
    return ""


def _mostly(outcomes: list[bool]) -> bool:
    return sum(outcomes) * 2 >= len(outcomes)


def _is_near(stated_km: float, km: float) -> bool:
    return math.isclose(stated_km, km, rel_tol=_LENGTH_SHARE, abs_tol=_LENGTH_SLACK_KM)


def _stated_length(row: Values, header: str) -> float | None:
    with suppress(InputError):
        return float(parse_number(dict(row.get("extra", ())).get(header, "").rstrip("kmi"), "decimal"))
    return None


def _mended_positions(mapping: Mapping) -> Iterator[Answer]:
    """The changes after which the rows agree with themselves."""
    of_axis = {at: use for at, use in enumerate(mapping.uses) if kind_of(use.column) in AXES}
    degrees = {at: use for at, use in of_axis.items() if len(use.column) == len("lat_a")}
    swapped = {at: Use(AXES[use.column.startswith("lat")] + use.column[3:]) for at, use in of_axis.items()}
    south = {at: Use(use.column, SOUTH) for at, use in degrees.items() if kind_of(use.column) == "lat"}
    west = {at: Use(use.column, WEST) for at, use in degrees.items() if kind_of(use.column) == "lon"}
    trials = {
        tr("The longitudes are west"): west,
        tr("The latitudes are south"): south,
        tr("They are south and west"): south | west,
        tr("Swap latitudes and longitudes"): swapped,
        tr("Swap them at end B"): {at: use for at, use in swapped.items() if end_of(use.column) == "b"},
    }
    for label, chosen in trials.items():
        trial = replace(mapping.with_uses(chosen), settled=mapping.settled)
        rows = rows_of_sample(trial) if chosen else []
        if any(all(ends_of(row)) for row in rows) and not _wrong_with_paths(trial, rows):
            yield set_uses(mapping, label, chosen)

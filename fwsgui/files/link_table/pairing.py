"""Joining rows that hold one direction each into duplex links."""

from collections.abc import Hashable, Iterable, Iterator

import numpy as np
from numpy.typing import NDArray

from fwsgui.bands.fitting import Fitter
from fwsgui.files.link_table.duplex_rows import duplex_row
from fwsgui.files.link_table.link_columns import Values, keep_as_text, turned
from fwsgui.network.records import SAME_SITE_M
from fwsgui.radio.crowds import Indices, is_crowded, leaders_in_crowd
from fwsgui.radio.geometry import Position, close_pairs, earth_centred_m

_SAME_BAND = 1.2
"""Go and return frequencies are within this ratio of each other."""
_MOST_TRIED = 64


def _one_way(values: Values) -> int:
    """Return the frequency of a row with one direction, or 0 for any other row."""
    a, b = values.get("tx_a_mhz"), values.get("tx_b_mhz")
    return 0 if a and b else a or b or 0


def ends_of(values: Values) -> tuple[Position | None, Position | None]:
    """Return the positions of ends A and B."""
    a = (values["lat_a"], values["lon_a"]) if "lat_a" in values and "lon_a" in values else None
    b = (values["lat_b"], values["lon_b"]) if "lat_b" in values and "lon_b" in values else None
    return a, b


def _places(stated: Iterable[Position | None]) -> dict[Position | None, Hashable]:
    """Two licences seldom survey one mast alike, so positions close together are one place."""
    positions = sorted({position for position in stated if position})
    points_m = earth_centred_m(np.array(positions, dtype=np.float64).reshape(-1, 2))

    def later_and_near(one: int, others: Indices) -> NDArray[np.bool_]:
        is_near: NDArray[np.bool_] = ((points_m[others] - points_m[one]) ** 2).sum(axis=1) <= SAME_SITE_M**2
        return is_near & (others > one)

    if is_crowded(points_m, SAME_SITE_M):
        return dict(zip(positions, leaders_in_crowd(points_m, SAME_SITE_M, later_and_near).tolist(), strict=True))
    place = list(range(len(positions)))
    for first, second in sorted(map(sorted, close_pairs(points_m, SAME_SITE_M))):
        place[second] = min(place[second], place[first])
    return dict(zip(positions, place, strict=True))


def group_directions(rows: list[tuple[int, Values]], fitter: Fitter) -> None:
    """Give one-way rows that name no link a `group` for each pair of ends, turning those that run the other way.

    A register's rows name their `path`. Each path stays a link, joined with the path that returns it if there is one.
    """
    loose = [
        at for at, (_, values) in enumerate(rows) if "link" not in values and "group" not in values and _one_way(values)
    ]
    places = _places(position for at in loose for position in ends_of(rows[at][1]))
    paths: dict[tuple[Hashable, Hashable], dict[Hashable, list[int]]] = {}
    for at in loose:
        values = rows[at][1]
        position_a, position_b = ends_of(values)
        a = places.get(position_a, values.get("site_a"))
        b = places.get(position_b, values.get("site_b"))
        if "path" in values or (a is not None and b is not None and a != b):
            paths.setdefault((a, b), {}).setdefault(values.get("path") or (values.get("operator"),), []).append(at)
    for (a, b), forward in paths.items():
        backward = paths.get((b, a), {}) if a != b and None not in (a, b) else {}
        for key, members in forward.items():
            first = rows[members[0]][1]
            if "path" in first:
                ours = [rows[at][1] for at in members]
                answers = {
                    other: _answers(ours, [rows[at][1] for at in back], fitter)
                    for other, back in list(backward.items())[:_MOST_TRIED]
                }
                key = max(answers, key=answers.__getitem__) if any(answers.values()) else None
            for at in (returning := backward.pop(key, [])):
                values = turned(rows[at][1])
                rows[at] = (rows[at][0], values)
                if values.get("operator", "") not in ("", first.get("operator")):
                    keep_as_text(values, "operator_b", values.pop("operator"))
            for at in members + returning:
                rows[at][1].update(group=("path", members[0]), path=first.get("path", ""), joined=True)
        forward.clear()


def _answers(ours: list[Values], theirs: list[Values], fitter: Fitter) -> int:
    """Score how well one path's frequencies answer another's. Partners count most, and one operator a little."""
    return sum(
        1000 * are_partners + (one.get("operator") == other.get("operator"))
        for one, other, are_partners in _pairs_in_band(ours[:_MOST_TRIED], theirs[:_MOST_TRIED], fitter)
    )


def _pairs_in_band(ours: list[Values], theirs: list[Values], fitter: Fitter) -> Iterator[tuple[Values, Values, bool]]:
    """Each pair of one-way rows in one band, and whether their channels are partners."""
    returning = [(other, _one_way(other)) for other in theirs]
    for one in ours:
        hz = _one_way(one)
        for other, other_hz in returning:
            if in_one_band(hz, other_hz):
                fit = fitter.fit(one.get("arrangement", ""), min(hz, other_hz), max(hz, other_hz), one.get("width_mhz"))
                yield one, other, fit.paired or fit.tdd


def in_one_band(hz: int, other_hz: int) -> bool:
    """Return whether two frequencies are near enough to be the go and the return of one link."""
    return 1 / _SAME_BAND < hz / other_hz < _SAME_BAND


def merge_directions(rows: list[Values], fitter: Fitter) -> list[Values]:
    """Return one link's rows, with each that was written from the other end merged into the row that it returns."""
    back = [values for values in rows if values.get("turned") and _one_way(values)]
    out = [values for values in rows if not values.get("turned") and _one_way(values)] if back else []
    if not out or len(out) * len(back) > _MOST_TRIED**3:
        return rows
    merged: dict[int, Values | None] = {}

    def merge(one: Values, other: Values) -> None:
        if id(one) not in merged and id(other) not in merged and (both := duplex_row(one, other)):
            merged[id(one)], merged[id(other)] = both, None

    pairs = [(one, other) for one, other, are_partners in _pairs_in_band(out, back, fitter) if are_partners]
    # A channel that is used on H and on V goes back on the same one.
    for one, other in sorted(pairs, key=lambda pair: _polarisation(pair[0]) != _polarisation(pair[1])):
        merge(one, other)
    if len(merged) == len(out) + len(back):
        return _after_merging(rows, merged)
    # With no plan to name partners, or a wrong partner, go by one spacing that fits all that are left.
    out_left = sorted((values for values in out if id(values) not in merged), key=_carrier)
    back_left = sorted((values for values in back if id(values) not in merged), key=_carrier)
    spacings_hz = {_one_way(one) - _one_way(other) for one, other in zip(out_left, back_left, strict=False)}
    if len(out_left) == len(back_left) and len(spacings_hz) == 1:
        for one, other in zip(out_left, back_left, strict=True):
            if in_one_band(_one_way(one), _one_way(other)):
                merge(one, other)
    return _after_merging(rows, merged)


def _after_merging(rows: list[Values], merged: dict[int, Values | None]) -> list[Values]:
    return [kept for values in rows if (kept := merged.get(id(values), values))]


def _polarisation(values: Values) -> str:
    return str(values.get("pol_a" if "tx_a_mhz" in values else "pol_b", ""))


def _carrier(values: Values) -> tuple[int, str]:
    return _one_way(values), _polarisation(values)

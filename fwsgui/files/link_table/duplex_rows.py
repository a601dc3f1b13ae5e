"""Makes one duplex row of two rows that hold a direction each."""

from msgspec.structs import asdict

from fwsgui.files.link_table.link_columns import DIVERSITY_COLUMNS, EQUIPMENT, READ_COLUMNS, RECEIVE_LOSS, Values
from fwsgui.files.link_table.modulation_lists import modulation_list
from fwsgui.files.link_table.withdrawals import is_withdrawn
from fwsgui.network.records import SAME_SITE_M, Repeater
from fwsgui.radio.geometry import chord_m

_MUST_AGREE = ("arrangement", "width_mhz", "system", "agreed", "status", "status_dates")
_TOLERANCES = {
    column: 3 if column.endswith(("_m", "_deg")) else 1 for column in (*EQUIPMENT, "eirp_a_dbm", "eirp_b_dbm")
}
"""How far two rows may differ on one value: 3 m, 3° or 1 dB."""
_OF_END_B = frozenset(
    column for column in (*READ_COLUMNS, RECEIVE_LOSS.format("b")) if "_b_" in column or column.endswith("_b")
)
_DIVERSITY_A = [column.format("a") for column in DIVERSITY_COLUMNS]
_DIVERSITY_B = [column.format("b") for column in DIVERSITY_COLUMNS]


def duplex_row(one: Values, other: Values) -> Values | None:
    """Join two one-way rows that name their ends alike.

    Returns None if one row could not hold both without losing something that matters.
    """
    if ("tx_a_mhz" in one) == ("tx_a_mhz" in other) or not _agree(one, other):
        return None
    from_a, from_b = (one, other) if "tx_a_mhz" in one else (other, one)
    # Each transmitter's own row is the better witness for its end.
    both = from_b | from_a
    both |= {column: from_b[column] for column in _OF_END_B.intersection(from_b)}
    # A diversity antenna only receives, so there it is the other row.
    both |= {column: from_b[column] for column in _DIVERSITY_A if column in from_b}
    both |= {column: from_a[column] for column in _DIVERSITY_B if column in from_a}
    if "repeaters" in one and "repeaters" in other:
        both["repeaters"] = tuple(map(_completed, from_a["repeaters"], from_b["repeaters"]))
    return both | _radios(from_a, from_b) | _texts(one, other, both)


def _agree(one: Values, other: Values) -> bool:
    if any(column in one and column in other and one[column] != other[column] for column in _MUST_AGREE):
        return False
    if is_withdrawn(one) != is_withdrawn(other):
        return False
    for column, tolerance in _TOLERANCES.items():
        if column in one and column in other and abs(one[column] - other[column]) > tolerance:
            return False
    return _same_route(one, other)


def _same_route(one: Values, other: Values) -> bool:
    """A table may list the repeaters on one of its two rows only. A register's path that lists none is direct."""
    ours = one.get("repeaters", ())
    theirs = other.get("repeaters", ())
    if not (ours and theirs):
        return ours == theirs or not one.get("path")
    return len(ours) == len(theirs) and all(map(_same_place, ours, theirs))


def _same_place(one: Repeater, other: Repeater) -> bool:
    return one.position is None or other.position is None or chord_m(one.position, other.position) <= SAME_SITE_M


def _completed(one: Repeater, other: Repeater) -> Repeater:
    stated = {field: value for field, value in asdict(one).items() if value not in (None, "")}
    return Repeater(**asdict(other) | stated)


def _differ(column: str, one: Values, other: Values) -> bool:
    return column in one and column in other and one[column] != other[column]


def _radios(one: Values, other: Values) -> Values:
    """What a row says once for both radios, where the two directions differ on it."""
    radios: Values = {}
    if _differ("modulation", one, other):
        radios["modulation"] = modulation_list((one["modulation"], other["modulation"]))
    if _differ("mask", one, other):
        radios["mask"] = f"{one['mask']} / {other['mask']}"  # which names no class, so neither is relied on
    if _differ("atpc_range_db", one, other):
        radios["atpc_range_db"] = min(one["atpc_range_db"], other["atpc_range_db"])
    return radios


def _texts(one: Values, other: Values, both: Values) -> Values:
    """The notes and kept text of the two rows, and any role or regulator that `both` has no room for."""
    parts: dict[str, list[str]] = {"notes": []}
    for values in (one, other):
        displaced = [(column, values[column]) for column in ("role", "regulator") if _differ(column, values, both)]
        for header, text in (("notes", values.get("notes", "")), *values.get("extra", ()), *displaced):
            parts.setdefault(header, []).append(text)
    joined = {header: " / ".join(dict.fromkeys(filter(None, texts))) for header, texts in parts.items()}
    return {"notes": joined.pop("notes"), "extra": tuple(joined.items())}

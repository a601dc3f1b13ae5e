"""A network manager lists a link twice, once from each radio. Each such row is left with what its radio sends."""

from collections.abc import Hashable, Iterable, Iterator

from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import Read, Values


def _seen_from(values: Values, ends: str) -> Hashable:
    """The link's name, and each end's place and frequency. None unless it has all of those."""
    places = [values.get(f"site_{end}") or (values.get(f"lat_{end}"), values.get(f"lon_{end}")) for end in ends]
    sent = [values.get(f"tx_{end}_mhz") for end in ends]
    is_whole = all(sent) and (None, None) not in places and places[0] != places[1]
    return (values.get("link"), values.get("operator"), *places, *sent) if is_whole else None


def one_way_where_mirrored(rows: Iterable[Read]) -> Iterator[Read]:
    """`pairing` then makes one duplex row of the two."""
    held = list(rows)
    listed = {_seen_from(values, "ab") for _, values in held if not isinstance(values, InputError)} - {None}
    for line, values in held:
        if not isinstance(values, InputError) and _seen_from(values, "ba") in listed:
            del values["tx_b_mhz"]
            values.pop("group", None)
        yield line, values

"""Hops to rows of the link table. Two hops share a row only where the row then holds all that both say."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from fwsgui.bands.fitting import End
from fwsgui.bands.frequency import MHZ
from fwsgui.equipment.designators import KEPT_HEADER
from fwsgui.files.hcm.equipment import FileEquipment
from fwsgui.files.hcm.fields import Field
from fwsgui.files.hcm.hops import Hop, Passive
from fwsgui.files.hcm.kept import ONLY, Source, hop_texts
from fwsgui.files.hcm.records import HcmRecord
from fwsgui.files.link_table.link_columns import Values, turned
from fwsgui.files.link_table.pairing import in_one_band
from fwsgui.files.registers.register import stated
from fwsgui.network.records import Repeater
from fwsgui.network.units import DBM_OVER_DBW
from fwsgui.radio.geometry import angle_between_deg
from fwsgui.radio.noise import noise_dbw

_SAME_AIM_DEG = 3.0
_MOST_TRIED = 64
_OF_AN_END = ("lat_{}", "lon_{}", "ground_{}_m", "height_{}_m", "gain_{}_dbi", "loss_{}_db", "antenna_{}")
_SHARED = (
    *(column.format(end) for column in _OF_AN_END for end in "ab"),
    *("width_mhz", "noise_figure_db", "system", "mask", "repeaters"),
)
"""A row has one of each for both directions."""
_OF_ONE_DIRECTION = ("tx_{}_mhz", "power_{}_dbm", "atpc_{}")


@dataclass
class _Row:
    """A row of the link table, with the hops that it stands for."""

    values: Values
    hops: dict[End, list[Hop]] = field(default_factory=dict)
    """They are by the end that sends them."""
    only: str = ""

    @property
    def first(self) -> HcmRecord:
        return next(iter(self.hops.values()))[0].first


def link_name(hop: Hop) -> str:
    """Return the name in a hop's remarks, or else one made of its stations' names."""
    names = dict.fromkeys(filter(None, (record[Field.NAME] for record in (hop.tx, hop.rx) if record)))
    return hop.first.remarks.link or " - ".join(names)


def operator_of(hop: Hop) -> str:
    countries = (record[Field.COUNTRY].upper() for record in hop.records)
    return hop.first.remarks.operator or next(filter(None, countries), "")


def notes_of(hops: Sequence[Hop]) -> str:
    """Return the records' remarks in the file's order, each once."""
    records = sorted((record for hop in hops for record in hop.records), key=lambda record: record.line)
    return " / ".join(dict.fromkeys(filter(None, (record.remarks.notes for record in records))))


def repeater_of(passive: Passive) -> Repeater:
    """Return the repeater that a PRX and a PTX describe, with end A as the transmitter."""
    prx, ptx = passive
    either = prx or ptx
    assert either
    losses_db = [record.loss_db for record in passive if record and record.loss_db is not None]
    lat, lon = either.position or (None, None)
    return Repeater(
        name=either[Field.NAME],
        lat=lat,
        lon=lon,
        ground_m=either.ground_m,
        height_m=either.height_m,
        gain_a_dbi=prx.gain_dbi if prx else None,
        gain_b_dbi=ptx.gain_dbi if ptx else None,
        loss_db=round(sum(losses_db), 4) if losses_db else None,
    )


def rows_of(hops: Sequence[Hop], source: Source, equipment: FileEquipment) -> Iterator[tuple[int, Values]]:
    """Yield each row with its first line. Hops between the same two positions are one link."""
    links: dict[Hashable, list[Hop]] = {}
    for hop in hops:
        links.setdefault(_link_key(hop), []).append(hop)
    for members in links.values():
        first = members[0]
        rows: list[_Row] = []
        for hop in members:
            for row in _one_way_rows(hop, _sender(hop, first), equipment):
                if not any(_add_polarisation(earlier, row) for earlier in rows[-_MOST_TRIED:]):
                    rows.append(row)
        link = {"path": link_name(first), "group": ("hcm", first.first.line), "joined": True}
        for row in _paired(rows):
            yield row.first.line, stated(row.values | link | {"operator": operator_of(first)} | _texts(row, source))


def _link_key(hop: Hop) -> Hashable:
    places = frozenset(record.position for record in (hop.tx, hop.rx) if record)
    if hop.first.remarks.link:
        return hop.first.remarks.link, places
    if None in places:
        return hop.first.line
    aim = None if hop.tx and hop.rx else hop.first.azimuth_deg
    return places, aim, hop.first.remarks.operator


def _sender(hop: Hop, first: Hop) -> End:
    """End A is where the link's first hop starts; or the one station that is known."""
    if not (hop.tx and hop.rx):
        return "a" if hop.tx else "b"
    same_name = hop.tx.position is not None or hop.tx[Field.NAME] == first.first[Field.NAME]
    return "a" if hop.tx.position == first.first.position and same_name else "b"


def _one_way_rows(hop: Hop, sender: End, equipment: FileEquipment) -> list[_Row]:
    """A receiver on another frequency than its transmitter gets a row of its own, so that it is protected there."""
    tx, rx = hop.tx, hop.rx
    shared = _end_columns(tx, "a", equipment) | _end_columns(rx, "b", equipment) | equipment.radio_columns(hop)
    shared["repeaters"] = tuple(map(repeater_of, hop.passives)) or None
    if tx and rx and tx.hz != rx.hz:
        parts = [("TX", _carrier_columns(tx, None)), ("RX", _carrier_columns(None, rx))]
    else:
        parts = [("", _carrier_columns(tx, rx))]
    rows = []
    for only, carrier in parts:
        values = stated(shared | carrier)
        if sender == "b":
            values = turned(values)
            del values["turned"]  # or the importer would pair it by its own, looser rules
        rows.append(_Row(values, {sender: [hop]}, only))
    return rows


def _end_columns(record: HcmRecord | None, end: End, equipment: FileEquipment) -> Values:
    if record is None:
        return {}
    lat, lon = record.position or (None, None)
    values = (lat, lon, record.ground_m, record.height_m, record.gain_dbi, record.loss_db, equipment.antenna(record))
    columns: Values = {column.format(end): value for column, value in zip(_OF_AN_END, values, strict=True)}
    return columns | {f"site_{end}": record[Field.NAME], f"azimuth_{end}_deg": record.azimuth_deg}


def _carrier_columns(tx: HcmRecord | None, rx: HcmRecord | None) -> Values:
    """Return the columns of one carrier.

    `Field.POWER` is the most that the transmitter sends, as a row's power is, and `Field.ATPC` is for that end alone.
    """
    first = tx or rx
    assert first
    width_hz = first.width_hz or (rx.width_hz if rx else None)
    values: Values = {"tx_a_mhz": first.hz, "width_mhz": width_hz, "pol_a": first.polarisation}
    if tx and rx and tx.polarisation != rx.polarisation:
        values["pol_a"] = ""  # a row has one for both, and unknown earns no discrimination
    if tx and tx.power_dbw is not None:
        values["power_a_dbm"] = round(tx.power_dbw + DBM_OVER_DBW, 4)
    if tx and tx.atpc_db is not None:
        values |= {"atpc_a": "yes", "atpc_range_db": tx.atpc_db} if tx.atpc_db else {"atpc_a": "no"}
    if rx and rx.noise_dbw is not None and width_hz:
        values["noise_figure_db"] = round(rx.noise_dbw - noise_dbw(width_hz / MHZ, 0), 2)
    return values


def _agree(one: _Row, other: _Row, columns: Sequence[str]) -> bool:
    for end in "ab":
        one_deg = one.values.get(f"azimuth_{end}_deg")
        other_deg = other.values.get(f"azimuth_{end}_deg")
        if one_deg is not None and other_deg is not None and angle_between_deg(one_deg, other_deg) > _SAME_AIM_DEG:
            return False
    return not (one.only or other.only) and all(one.values.get(name) == other.values.get(name) for name in columns)


def _add_polarisation(row: _Row, other: _Row) -> bool:
    """Make one HV row of an H row and a V row, if nothing else differs. Returns whether it did."""
    (end,) = other.hops
    pols = {one.values.get(f"pol_{end}") for one in (row, other)}
    columns = (*_SHARED, "atpc_range_db", *(column.format(end) for column in _OF_ONE_DIRECTION))
    if pols != {"H", "V"} or not _agree(row, other, columns):
        return False
    row.values[f"pol_{end}"] = "HV"
    row.hops[end] += other.hops[end]
    return True


def _can_pair(out: _Row, back: _Row) -> bool:
    ranges_db = {row.values["atpc_range_db"] for row in (out, back) if "atpc_range_db" in row.values}
    is_in_band = in_one_band(out.values["tx_a_mhz"], back.values["tx_b_mhz"])
    # One station's TX says nothing of noise, and its RX nothing of ATPC.
    is_one_station = out.hops["a"][0].rx is None and back.hops["b"][0].tx is None
    columns = [column for column in _SHARED if not (is_one_station and column == "noise_figure_db")]
    return is_in_band and len(ranges_db) < 2 and _agree(out, back, columns)


def _paired(rows: list[_Row]) -> list[_Row]:
    """Join each row from end A with the first that can return it: the next in the file, or else by frequency."""
    outs = sorted((row for row in rows if "a" in row.hops), key=lambda row: row.values["tx_a_mhz"])
    backs = sorted((row for row in rows if "b" in row.hops), key=lambda row: row.values["tx_b_mhz"])
    merged: set[int] = set()
    candidates = [
        *((out, back) for out, back in pairwise(rows) if out.first.remarks.link),
        *(
            (out, back)
            for is_strict in (True, False)
            for out in outs[:_MOST_TRIED]
            for back in backs[:_MOST_TRIED]
            if not is_strict or out.values.get("pol_a") == back.values.get("pol_b")
        ),
    ]
    for out, back in candidates:
        if list(out.hops) == ["a"] and list(back.hops) == ["b"] and id(back) not in merged and _can_pair(out, back):
            out.values = back.values | out.values
            out.hops |= back.hops
            merged.add(id(back))
    return [row for row in rows if id(row) not in merged]


def _texts(row: _Row, source: Source) -> Values:
    extra = [(KEPT_HEADER, row.first[Field.DESIGNATOR])] * bool(row.first[Field.DESIGNATOR])
    extra += [*source.texts(), *([(ONLY, row.only)] * bool(row.only))]
    extra += [text for end, hops in row.hops.items() for text in hop_texts(end, hops)]
    return {"extra": tuple(extra), "notes": notes_of([hop for hops in row.hops.values() for hop in hops])}

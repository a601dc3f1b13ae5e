"""Which records belong together. The format does not say, so their order, references and aim decide."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from fwsgui.files.hcm.records import HcmRecord
from fwsgui.radio.geometry import Position, angle_between_deg, bearing_deg

_FACING_DEG = 5.0
_MOST_TRIED = 200


class Passive(NamedTuple):
    """The records of a passive repeater's receiving and transmitting sides. A file may lack either."""

    prx: HcmRecord | None
    ptx: HcmRecord | None


@dataclass
class Hop:
    """The records of one direction of a link, on one polarisation."""

    tx: HcmRecord | None = None
    rx: HcmRecord | None = None
    passives: list[Passive] = field(default_factory=list)
    """They are in the order that the signal meets them."""

    @property
    def records(self) -> list[HcmRecord]:
        """Return its records in the order that the signal meets them."""
        return [one for one in (self.tx, *(one for pair in self.passives for one in pair), self.rx) if one]

    @property
    def first(self) -> HcmRecord:
        record = self.tx or self.rx
        assert record
        return record

    def add(self, record: HcmRecord) -> None:
        """Add a record. A PRX or a PTX completes the last repeater if that lacks it, and otherwise starts another."""
        last = self.passives[-1] if self.passives else None
        if record.kind == "TX":
            self.tx = record
        elif record.kind == "RX":
            self.rx = record
        elif record.kind == "PRX":
            if last and last.prx is None:
                self.passives[-1] = Passive(record, last.ptx)
            else:
                self.passives.append(Passive(record, None))
        elif last and last.ptx is None:
            self.passives[-1] = Passive(last.prx, record)
        else:
            self.passives.append(Passive(None, record))


def miss_deg(record: HcmRecord, target: Position | None) -> float | None:
    """Return the angle between a record's azimuth and the bearing of `target`, if both are known."""
    if record.azimuth_deg is None or not (record.position and target) or record.position == target:
        return None
    return angle_between_deg(record.azimuth_deg, bearing_deg(record.position, target))


def _face(tx: HcmRecord, rx: HcmRecord) -> bool:
    misses = miss_deg(tx, rx.position), miss_deg(rx, tx.position)
    return tx.hz == rx.hz and all(miss is not None and miss <= _FACING_DEG for miss in misses)


def _share_reference(tx: HcmRecord, rx: HcmRecord) -> bool:
    return bool(tx.link_reference) and tx.link_reference == rx.link_reference and tx.hz == rx.hz


def hops_of(records: Sequence[HcmRecord]) -> list[Hop]:
    """Join records into hops, in the file's order.

    Passive records go with the TX before them; with no TX or RX at all they are in no hop.
    """
    active = [record for record in records if not record.is_passive]
    partners = _partners(active, {record.line for record in records if record.is_passive})
    taken = set(partners.values())
    hops = [
        Hop(record, partners.get(record)) if record.kind == "TX" else Hop(None, record)
        for record in active
        if record not in taken
    ]
    owners = [hop for hop in hops if hop.tx] or hops
    lines = [hop.first.line for hop in owners]
    for record in records:
        if record.is_passive and owners:
            owners[max(bisect_left(lines, record.line) - 1, 0)].add(record)
    return hops


def _partners(active: list[HcmRecord], passive_lines: set[int]) -> dict[HcmRecord, HcmRecord]:
    """Find each TX's RX. The surest signs are tried first."""
    partners: dict[HcmRecord, HcmRecord] = {}
    free = {record for record in active if record.kind == "RX"}
    following = {one: [other] for one, other in pairwise(active)}

    def could_be_hop(tx: HcmRecord, rx: HcmRecord) -> bool:
        """A TX and an RX at one place are one station's two directions."""
        for ours, theirs in ((tx.link_reference, rx.link_reference), (tx.remarks.link, rx.remarks.link)):
            if ours and theirs and ours != theirs:
                return False
        return tx.position is None or tx.position != rx.position or tx.line + 1 in passive_lines

    def match(candidates: Callable[[HcmRecord], list[HcmRecord]], fits: Callable[[HcmRecord, HcmRecord], bool]) -> None:
        for tx in active:
            if tx.kind == "TX" and tx not in partners:
                found = (rx for rx in candidates(tx) if rx in free and fits(tx, rx) and could_be_hop(tx, rx))
                if rx := next(found, None):
                    partners[tx] = rx
                    free.remove(rx)

    def next_record(tx: HcmRecord) -> list[HcmRecord]:
        return following.get(tx, [])

    def is_named_alike(tx: HcmRecord, rx: HcmRecord) -> bool:
        return _share_reference(tx, rx) or (bool(tx.remarks.link) and tx.hz == rx.hz)

    match(next_record, lambda tx, rx: tx.polarisation == rx.polarisation and (is_named_alike(tx, rx) or _face(tx, rx)))
    match(next_record, lambda tx, rx: tx.line + 1 in passive_lines and tx.hz == rx.hz)
    alike: dict[tuple[int | None, str, str], list[HcmRecord]] = {}
    for record in active:
        if record in free:
            alike.setdefault((record.hz, record.polarisation, record.link_reference), []).append(record)

    def on_its_carrier(tx: HcmRecord) -> list[HcmRecord]:
        return alike.get((tx.hz, tx.polarisation, tx.link_reference), [])[:_MOST_TRIED]

    match(on_its_carrier, _face)
    match(on_its_carrier, _share_reference)
    match(next_record, lambda _tx, _rx: True)
    return partners

"""The records that a row was read from, which it keeps as text so that they can be written again without loss."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fwsgui.bands.fitting import End
from fwsgui.errors import InputError
from fwsgui.files.hcm.hops import Hop
from fwsgui.files.hcm.records import parse_record
from fwsgui.network.records import Assignment

SOURCE = "hcm_source"
HEADER = "hcm_header"
ONLY = "hcm_only"
"""TX or RX: the one record that the row stands for, where its hop's two are on different frequencies."""
_RECORD = re.compile(r"hcm_record_(?P<end>[ab])(?P<hop>\d{1,3})_\d{1,3}")
"""The end that sends, the hop's number in that direction, and the record's in the hop."""
_NUMBERED = re.compile(r"#(?P<line>\d{1,9}): (?P<text>.*)")


class Source(NamedTuple):
    """The file that a row came from."""

    checksum: str
    records: int
    header: str

    def texts(self) -> list[tuple[str, str]]:
        return [(SOURCE, f"{self.checksum}/{self.records}"), *([(HEADER, self.header)] * bool(self.header))]


def hop_texts(end: End, hops: Sequence[Hop]) -> Iterator[tuple[str, str]]:
    for number, hop in enumerate(hops, 1):
        for at, record in enumerate(hop.records, 1):
            yield f"hcm_record_{end}{number}_{at}", f"#{record.line}: {record.text}"


def source_of(row: Assignment) -> Source | None:
    texts = dict(row.extra)
    found = re.fullmatch(r"(?P<checksum>\w+)/(?P<records>\d{1,9})", texts.get(SOURCE, ""))
    return Source(found["checksum"], int(found["records"]), texts.get(HEADER, "")) if found else None


def kept_hops(row: Assignment, end: End) -> list[Hop]:
    """Return the hops that `end` sends, as they were read. A record that was spoiled in a table is passed over."""
    hops: dict[str, Hop] = {}
    for header, text in row.extra:
        if (key := _RECORD.fullmatch(header)) and key["end"] == end and (numbered := _NUMBERED.fullmatch(text)):
            try:
                record = parse_record(int(numbered["line"]), numbered["text"])
            except InputError:
                continue
            hops.setdefault(key["hop"], Hop()).add(record)
    return [hop for hop in hops.values() if hop.tx or hop.rx]

"""What a file's records say that is doubtful, or that our analysis takes otherwise."""

from collections.abc import Iterator

from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError, at_line, quoted
from fwsgui.files.hcm.curves import cuts_of
from fwsgui.files.hcm.fields import LABELS, Field
from fwsgui.files.hcm.hops import Hop, miss_deg
from fwsgui.files.hcm.records import HcmRecord, with_faced
from fwsgui.language import tr

_DOUBTFUL_AIM_DEG = 3.0
_POSITION_LENGTH = 15


def doubts_of(hop: Hop) -> Iterator[InputError]:
    for cause in _of_hop(hop):
        yield InputError(cause, place=at_line(hop.first.line))
    for record, faced in with_faced(hop.records):
        for cause in _of_record(record, faced):
            yield InputError(cause, place=at_line(record.line))


def _of_hop(hop: Hop) -> Iterator[str]:
    tx, rx = hop.tx, hop.rx
    if any(None in pair for pair in hop.passives):
        yield tr("a passive repeater has only one of PRX and PTX, so the link cannot be checked")
    if not (tx and rx):
        yield tr("this {kind} has no record for its far end, which stays unknown", kind=hop.first.kind)
        return
    if tx.hz != rx.hz:
        yield tr(
            "the TX is on {sent} MHz and its RX on {received} MHz, so each has a row, and the RX's has no power",
            sent=mhz(tx.hz),
            received=mhz(rx.hz),
        )
    elif tx.polarisation != rx.polarisation:
        yield tr("the TX and its RX differ in polarisation, so it counts as unknown")
    countries = tx[Field.COUNTRY].upper(), rx[Field.COUNTRY].upper()
    if all(countries) and countries[0] != countries[1]:
        yield tr(
            "the TX is in {one} and the RX in {other}; they are read as one link, and not as interferer and victim",
            one=quoted(countries[0]),
            other=quoted(countries[1]),
        )


def _of_record(record: HcmRecord, faced: HcmRecord | None) -> Iterator[str]:
    if record.missing:
        yield tr("required, but blank: {fields}", fields=", ".join(LABELS[field] for field in record.missing))
    if record.position and len(record[Field.POSITION]) != _POSITION_LENGTH:
        yield tr("the position {text} lacks a leading zero", text=quoted(record[Field.POSITION]))
    if record.azimuth_deg != record.stated_azimuth_deg:
        yield tr("the azimuth {text} is more than a full turn, and is not used", text=quoted(record[Field.AZIMUTH]))
    elif faced and (miss := miss_deg(record, faced.position) or 0) > _DOUBTFUL_AIM_DEG:
        yield tr("the azimuth is {miss:.0f}° off the path; our analysis aims the antenna along the path", miss=miss)
    if record.is_passive and record.diagrams:
        yield tr("a repeater's pattern serves only the HCM method; our analysis takes the envelope for its gain")
    elif record.diagrams and not cuts_of(record.diagrams):
        yield tr("a cross-polar pattern with no co-polar one is not used")
    if not (record.is_passive or record.mask or record.mask_class) and record[Field.CLASS]:
        yield tr("there are no masks for the class {text}, so the mask is unknown", text=quoted(record[Field.CLASS]))

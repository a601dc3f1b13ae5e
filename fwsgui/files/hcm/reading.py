"""Knows an HCM file by its content, and reads it as a register."""

import codecs
import re
import zlib

from fwsgui.errors import InputError, at_line
from fwsgui.files.hcm.doubts import doubts_of
from fwsgui.files.hcm.equipment import FileEquipment
from fwsgui.files.hcm.fields import CODE_PAGE, Field, HeaderField
from fwsgui.files.hcm.hops import hops_of
from fwsgui.files.hcm.kept import Source
from fwsgui.files.hcm.records import HcmRecord, kind_of, parse_record
from fwsgui.files.hcm.rows import rows_of
from fwsgui.files.registers.register import Register
from fwsgui.files.text import decode
from fwsgui.language import tr
from fwsgui.progress import Progress, no_progress

KIND = "HCM"
_HEAD_BYTES = 32_768
_FEWEST_FIELDS = 30
"""Fewer than a record needs, so that a short one is refused as a record."""
_SIGNS = re.compile(r"[^;]*;[\d., ]*; *[kMG] *;|.*; *\d{1,3}[EW]\d{5,6}[NS]\d{4} *;", re.IGNORECASE)
"""A frequency with its unit, or a position. A table whose header starts with TX has neither."""
_END_OF_FILE = "\x1a"
"""DOS programs mark the end of a file with this."""
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def _lines(text: str) -> list[tuple[int, str]]:
    lines = re.split(r"\r\n|\r|\n", text.rstrip(_END_OF_FILE + "\r\n"))
    return [(number, line) for number, line in enumerate(lines, 1) if line.strip()]


def _is_header(line: str) -> bool:
    """A spoiled record is no header, or it would be lost without a word."""
    return not (kind_of(line) or _has_position(line) or _is_long(line))


def _is_long(line: str) -> bool:
    return len(line.rstrip("; ").split(";")) >= _FEWEST_FIELDS


def is_hcm(data: bytes) -> bool:
    head = data[:_HEAD_BYTES].removeprefix(codecs.BOM_UTF8)
    lines = [
        line for _, line in _lines(head.decode("utf-16" if head.startswith(_WIDE_MARKS) else CODE_PAGE, "replace"))
    ]
    if lines and not kind_of(lines[0]) and _is_long(lines[0]):
        return any(kind_of(line) and _has_position(line) for line in lines[1:3])  # or it is a table's header
    return any(kind_of(line) and (_has_position(line) or _is_long_record(line)) for line in lines[:3])


def _has_position(line: str) -> bool:
    cells = line.split(";")
    return len(cells) > Field.POSITION and bool(_SIGNS.match(f";{cells[Field.POSITION]};"))


def _is_long_record(line: str) -> bool:
    return line.count(";") >= _FEWEST_FIELDS and bool(_SIGNS.match(line))


def _encoding_of(data: bytes) -> str:
    """Return the IBM PC's code page, unless an editor has plainly saved the file as Unicode."""
    if data.startswith(_WIDE_MARKS):
        return "utf-16"
    try:
        return CODE_PAGE if data.decode("utf-8").isascii() else "utf-8"
    except UnicodeError:
        return CODE_PAGE


def read_hcm(data: bytes, encoding: str = "", progress: Progress = no_progress) -> Register:
    """Read the records, join them into one-way hops, and make rows of those.

    A record that cannot be read is refused by its line.
    """
    encoding = encoding or _encoding_of(data)
    lines = _lines(decode(data, encoding))
    has_header = bool(lines) and _is_header(lines[0][1])
    header = lines.pop(0)[1] if has_header else ""
    register = Register(KIND, "", may_be_own=True)
    records: list[HcmRecord] = []
    for done, (number, line) in enumerate(lines):
        if not done % 1000:
            progress(done / len(lines))
        try:
            records += [parse_record(number, line)] if line.strip("; \t") else []
        except InputError as error:
            register.rows.append((number, error))
    count = len(records) + len(register.rows)
    hops = hops_of(records)
    if records and not hops:
        raise InputError(tr("a passive repeater needs a TX or an RX"), place=at_line(records[0].line))
    equipment = FileEquipment()
    register.rows += rows_of(hops, Source(f"crc{zlib.crc32(data):08x}", count, header), equipment)
    register.entries = equipment.entries
    register.reading = tr(
        "Records: {records:,}. One-way hops: {hops:,}. Radios and antennas with curves of their own: {entries:,}. "
        "The country stands for an operator that is not named. Every field is kept for export.",
        records=len(records),
        hops=len(hops),
        entries=len(equipment.entries),
    )
    promised = dict(zip(HeaderField, header.split(";"), strict=False)).get(HeaderField.RECORDS, "").strip()
    if promised.isdecimal() and promised.lstrip("0") != str(count):
        cause = tr(
            "the header counts {promised} records, and the file has {count}", promised=promised[:20], count=count
        )
        register.remarks.append(InputError(cause))
    if encoding != CODE_PAGE:
        cause = tr("read as {encoding}; if names look wrong, give the encoding", encoding=encoding)
        register.remarks.append(InputError(cause))
    register.remarks += [doubt for hop in hops for doubt in doubts_of(hop)]
    return register

"""The project's links as an HCM file. A row that came from one is written as it was read, with its edits."""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS, End
from fwsgui.errors import InputError
from fwsgui.files.hcm.account import Account, Gap
from fwsgui.files.hcm.amending import Moved, Past, amend, has_moved
from fwsgui.files.hcm.cells import Cells, Note, field_text, in_code_page
from fwsgui.files.hcm.facts import Atlas, Facts, facts_of
from fwsgui.files.hcm.fields import CODE_PAGE, LABELS, Field, HeaderField
from fwsgui.files.hcm.hops import Hop, Passive
from fwsgui.files.hcm.kept import ONLY, Source, kept_hops, source_of
from fwsgui.files.hcm.records import HcmRecord, Remarks, faced_by, parse_record
from fwsgui.language import tr
from fwsgui.network.fitted import FittedProject
from fwsgui.network.particulars import particular
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment

HCM_SUFFIX = ".txt"
_OF_A_STAND_IN = (
    Field.KIND,
    Field.FREQUENCY,
    Field.UNIT,
    Field.NAME,
    Field.COUNTRY,
    Field.POSITION,
    Field.POLARISATION,
)


class Line(NamedTuple):
    """One record as it is written."""

    text: str
    record: HcmRecord | None
    """One that the format would refuse has only its frequency, place and polarisation. None if it has not those."""
    place: int | None
    """Its line in the file that it came from, if it is the first to be written for that line."""


class WrittenHop(NamedTuple):
    """The records of one direction of a row, on one polarisation."""

    row: Assignment
    sender: End
    lines: list[Line]
    """They are in the order of the signal."""


class Written(NamedTuple):
    """A whole file, with its number of records and what the user should know of it."""

    data: bytes
    records: int
    account: Account


class Writer:
    """Writes rows as records, and keeps the account of what is missing, assumed or does not fit."""

    def __init__(self, fitted: FittedProject, atlas: Atlas | None = None, *, with_unknown_ends: bool = False) -> None:
        """A file has no record for an end with no name or position, but a calculation must count it as unknown."""
        self._with_unknown_ends = with_unknown_ends
        self._atlas = atlas
        self._fitted = fitted
        self._project = fitted.project
        self._used: set[tuple[Source | None, int]] = set()
        self._kept: dict[int, dict[int, dict[End, list[Hop]]]] = {}
        self.account = Account()

    def _kept_of_link(self, link: int) -> dict[int, dict[End, list[Hop]]]:
        if link not in self._kept:
            rows = self._project.assignments_of(link)
            self._kept[link] = {row.id: {end: kept_hops(row, end) for end in ENDS} for row in rows}
        return self._kept[link]

    def hops(self, row: Assignment) -> Iterator[WrittenHop]:
        """Yield a hop for each direction and polarisation of a row. A withdrawn row has none."""
        if row.is_withdrawn:
            return
        link = self._project.links[row.link]
        note = partial(self.account.note, link=link.name)
        self._note_what_has_no_place(row, note)
        of_link = self._kept_of_link(row.link)
        kept = of_link[row.id]
        link_hops = [hop for by_end in of_link.values() for hops in by_end.values() for hop in hops]
        past = Past(self._project, row, [*kept["a"], *kept["b"]], link_hops)
        for sender, hz in zip(ENDS, (row.tx_a_hz, row.tx_b_hz), strict=True):
            for polarisation, hop in _with_kept(list(row.pol(sender)) or [""], kept[sender]) if hz else ():
                facts = facts_of(self._fitted, row, sender, hz or 0, polarisation, self._atlas)
                yield WrittenHop(row, sender, list(self._lines(row, facts, hop, past, note)))

    def _note_what_has_no_place(self, row: Assignment, note: Note) -> None:
        if not (row.tx_a_hz or row.tx_b_hz):
            note(Gap.MISSING, tr("a frequency, without which a row is not written"))
        diversity = (
            row.diversity_height_a_m,
            row.diversity_gain_a_dbi,
            row.diversity_height_b_m,
            row.diversity_gain_b_dbi,
        )
        if any(value is not None for value in diversity):
            note(Gap.UNFIT, tr("diversity antennas, which are left out"))
        if self._project.links[row.link].hub:
            note(Gap.UNFIT, tr("multipoint hubs, which are written as the end of a link"))

    def _lines(self, row: Assignment, facts: list[Facts], hop: Hop | None, past: Past, note: Note) -> Iterator[Line]:
        records = _in_step(hop, len(row.repeaters))
        moved = [has_moved(one, record, past) for one, record in zip(facts, _placing(records), strict=True)]
        is_rerouted = hop is not None and len(hop.passives) != len(row.repeaters)
        link = self._project.links[row.link]
        for at in _wanted(row, facts, hop, records, is_whole=self._with_unknown_ends):
            record, faced = records[at], faced_by(facts[at].kind, at)
            cells = Cells(self._project, row, facts[at], note, record.text.split(";") if record else ())
            place = None
            if record and hop:
                path_moved = Moved(
                    along_ground=is_rerouted or moved[at].along_ground or moved[faced].along_ground,
                    at_all=is_rerouted or moved[at].at_all or moved[faced].at_all,
                )
                amend(cells, facts, at, record, hop, past, path_moved)
                place = self._claim(row, record, cells)
            else:
                is_named = hop is None or hop.first.remarks.link
                cells.fill(Remarks(link.name, link.operator, row.notes) if is_named else Remarks(notes=row.notes))
            text = in_code_page(";".join(cells.cells) + ";" * (record is None), note)
            yield Line(text, _read_again(text, record, note), place)

    def _claim(self, row: Assignment, record: HcmRecord, cells: Cells) -> int | None:
        """A copy of a row is another assignment, and has neither its status, its dates nor its reference."""
        key = source_of(row), record.line
        if key in self._used:
            cells.cells[Field.STATUS : Field.REFERENCE + 1] = [""] * (Field.REFERENCE + 1 - Field.STATUS)
            return None
        self._used.add(key)
        return record.line


def _with_kept(polarisations: list[str], kept: list[Hop]) -> Iterator[tuple[str, Hop | None]]:
    """Yield each polarisation with the hop that was read for it, or else with any other that was read."""
    own = {hop.first.polarisation: hop for hop in kept}
    left = [hop for hop in kept if hop.first.polarisation not in polarisations] or kept
    for polarisation in polarisations:
        yield polarisation, own.get(polarisation) or next(iter(left), None)


def _in_step(hop: Hop | None, repeaters: int) -> list[HcmRecord | None]:
    """Return the record that was read for each of the hop's antennas, or None where there was none."""
    passives = hop.passives if hop and len(hop.passives) == repeaters else [Passive(None, None)] * repeaters
    return [hop.tx if hop else None, *(one for pair in passives for one in pair), hop.rx if hop else None]


def _placing(records: list[HcmRecord | None]) -> list[HcmRecord | None]:
    """Return the record that says where each antenna stood. For a repeater it is the PRX, or else the PTX."""
    passives = [prx or ptx for prx, ptx in zip(records[1:-1:2], records[2:-1:2], strict=True)]
    return [records[0], *(record for record in passives for _ in range(2)), records[-1]]


def _wanted(
    row: Assignment, facts: list[Facts], hop: Hop | None, records: list[HcmRecord | None], *, is_whole: bool
) -> list[int]:
    """Return the indices of the antennas to write.

    A record that the file lacked is not made up, until the row has something to say of it.
    """
    only = particular(row, ONLY) if hop else ""
    tx, rx = facts[0], facts[-1]
    has_tx = only != "RX" or (tx.power_dbw is not None and Field.POWER not in tx.assumed)
    has_rx = only != "TX" or (rx.noise_dbw is not None and Field.NOISE not in rx.assumed)
    if only == "RX" and has_tx:
        records[:-1] = [None] * (len(records) - 1)
    if only == "TX" and has_rx:
        records[-1] = None

    def is_wanted(one: Facts, record: HcmRecord | None) -> bool:
        if not (has_rx if one is rx else has_tx):
            return False
        if one is tx or one is rx:
            is_stated = (is_whole and not hop) or one.position or one.name
            return bool(record or is_stated or not (hop or tx.position or rx.position))
        return bool(record or one.gain_dbi is not None or not any(records[1:-1]))

    return [at for at, pair in enumerate(zip(facts, records, strict=True)) if is_wanted(*pair)]


def _read_again(text: str, before: HcmRecord | None, note: Note) -> HcmRecord | None:
    """Parse a record that was just written, and note what the format would find missing."""
    try:
        record = before if before and before.text == text else parse_record(before.line if before else 0, text)
    except InputError as error:
        note(Gap.MISSING, tr("a value that the format allows, since {cause}", cause=error.cause))
        return _stand_in(text)
    for field in record.missing:
        what = tr("the country, which the map leaves open; set the project's") if field is Field.COUNTRY else ""
        note(Gap.MISSING, what if what and not before else LABELS[field])
    return record


def _stand_in(text: str) -> HcmRecord | None:
    """Return what can be kept of a refused record, so that a calculation counts it as unknown and not as absent."""
    cells = text.split(";")[: Field.PATTERN]
    try:
        return parse_record(0, ";".join(cell if at in _OF_A_STAND_IN else "" for at, cell in enumerate(cells)))
    except InputError:
        return None


def rows_to_exchange(project: Project, links: Iterable[int] = ()) -> list[int]:
    """Return the assignments of `links`; or else the user's own; or, with none, those of the reference layers."""
    chosen = sorted({row.id for link in links for row in project.assignments_of(link)})
    return chosen or project.assignments_in({None}) or sorted(project.assignments)


def hcm_file(fitted: FittedProject, rows: Sequence[int], atlas: Atlas | None = None) -> Written:
    """Write `rows` as a file. Records that were read keep their order, file by file, and new ones follow."""
    project, writer = fitted.project, Writer(fitted, atlas)
    sources: dict[Source | None, int] = {}
    ordered: list[tuple[float, float, str]] = []
    is_as_read = True
    for hop in (hop for key in rows for hop in writer.hops(project.assignments[key])):
        places = [line.place for line in hop.lines if line.place is not None]
        rank = sources.setdefault(source_of(hop.row), len(sources)) if places else math.inf
        is_whole = len(places) == len(hop.lines)
        is_as_read &= is_whole
        ordered += [(rank, (line.place or 0) if is_whole else min(places, default=0), line.text) for line in hop.lines]
    if not ordered:
        raise InputError(tr("there is no carrier to write; withdrawn rows and those with no frequency are left out"))
    lines = [text for *_, text in sorted(ordered, key=lambda line: line[:2])]
    source = next(iter(sources)) if len(sources) == 1 else None
    note = partial(writer.account.note, link=tr("the header"))
    if source and is_as_read and source.records == len(lines):
        header = source.header
    else:
        header = _header(project, source, lines, note)
    text = "".join(f"{line}\r\n" for line in [in_code_page(header, note), *lines] if line)
    return Written(text.encode(CODE_PAGE), len(lines), writer.account)


def _header(project: Project, source: Source | None, lines: list[str], note: Note) -> str:
    """Return the header that was read, with the new count; or else make one from the title block."""
    if source and source.header:
        cells = source.header.split(";")
        cells += [""] * (len(HeaderField) + 1 - len(cells))  # the last field ends with a semicolon too
    else:
        block = project.title_block
        countries = {line.split(";")[Field.COUNTRY] for line in lines} - {""}
        country = project.settings.country or (countries.pop() if len(countries) == 1 else "")
        texts = {
            HeaderField.FILE_NUMBER: "1",
            HeaderField.CONTENTS: block.title,
            HeaderField.COUNTRY: country,
            HeaderField.PERSON: block.author,
            HeaderField.DATE: f"{date.today():%d%m%Y}",
        }
        cells = [*(field_text(texts.get(field, ""), note) for field in HeaderField), ""]
    cells[HeaderField.RECORDS] = str(len(lines))
    return ";".join(cells)

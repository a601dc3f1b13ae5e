"""Brings a record that was read up to date with its row. A field that was not edited keeps its very text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from fwsgui.bands.countries import country_names
from fwsgui.files.hcm.cells import NUMBERS, Cells
from fwsgui.files.hcm.curves import cuts_of, stated_mask
from fwsgui.files.hcm.equipment import antenna_model, is_of_class
from fwsgui.files.hcm.facts import Facts
from fwsgui.files.hcm.fields import Field
from fwsgui.files.hcm.hops import Hop
from fwsgui.files.hcm.records import HcmRecord
from fwsgui.files.hcm.rows import link_name, notes_of, operator_of, repeater_of
from fwsgui.network.particulars import DESIGNATOR, RADIO_MODEL, particular
from fwsgui.network.project import Project
from fwsgui.network.records import SAME_SITE_M, Assignment
from fwsgui.network.stations import names_an_antenna, pattern_named, system_named
from fwsgui.radio.geometry import chord_m

_SAME = 0.006
"""Values are stored to a hundredth."""
_MADE_UP = re.compile(r"^row \d+|( \((line )?\d+\))+$")
"""What import adds to a link's name where it is blank or taken."""


@dataclass
class Past:
    """What was read of a row, and of its link. A link has one name, operator and pair of sites for all its records."""

    project: Project
    row: Assignment
    row_hops: Sequence[Hop]
    link_hops: Sequence[Hop]

    def __post_init__(self) -> None:
        link = self.project.links[self.row.link]
        self.positions = {record.position for hop in self.link_hops for record in hop.records}
        self.grounds_m = {record.ground_m for hop in self.link_hops for record in hop.records}
        self.azimuths_deg = {record.azimuth_deg for hop in self.row_hops for record in hop.records}
        names = {link_name(hop) for hop in self.link_hops}
        self.is_renamed = not names & {link.name, _MADE_UP.sub("", link.name)}
        self.has_new_operator = link.operator not in map(operator_of, self.link_hops)
        self.has_new_notes = self.row.notes != notes_of(self.row_hops)
        designator = particular(self.row, DESIGNATOR)
        was_read = any(designator == record[Field.DESIGNATOR] for hop in self.row_hops for record in hop.records)
        self.new_designator = "" if was_read else designator

    def names_at(self, place: HcmRecord) -> set[str]:
        """Return what the link's records call a station. With no position, it may be any of theirs."""
        records = (record for hop in self.link_hops for record in hop.records)
        return {one[Field.NAME] for one in records if not (place.position and one.position) or _is_near(one, place)}


def _is_near(one: HcmRecord, other: HcmRecord) -> bool:
    assert one.position
    assert other.position
    return chord_m(one.position, other.position) <= SAME_SITE_M


def _differ(one: float | None, other: float | None) -> bool:
    return one != other if one is None or other is None else abs(one - other) > _SAME


class Moved(NamedTuple):
    """How an antenna has moved since its record was read."""

    along_ground: bool
    """Its azimuth must then be written anew."""
    at_all: bool
    """This includes a change of height, after which its elevation must be written anew."""


def has_moved(facts: Facts, place: HcmRecord | None, past: Past) -> Moved:
    """Compare an antenna with the record that placed it. With no record, it has moved if it now has a position."""
    if place is None:
        is_placed = facts.position is not None
        return Moved(along_ground=is_placed, at_all=is_placed)
    along_ground = _has_new_position(facts, place, past)
    has_new_height = Field.HEIGHT not in facts.assumed and _differ(facts.height_m, place.height_m)
    return Moved(along_ground, at_all=along_ground or has_new_height or _has_new_ground(facts, place, past))


def _has_new_position(facts: Facts, place: HcmRecord, past: Past) -> bool:
    """A blank that another record of the same site fills is no edit."""
    return facts.position != place.position and not (place.position is None and facts.position in past.positions)


def _has_new_ground(facts: Facts, place: HcmRecord, past: Past) -> bool:
    is_from_site = place.ground_m is None and facts.ground_m in past.grounds_m
    return not (is_from_site or Field.GROUND in facts.assumed) and _differ(facts.ground_m, place.ground_m)


def _placed_by(record: HcmRecord, hop: Hop) -> HcmRecord:
    """A repeater stands where its PRX says."""
    return next((prx for prx, ptx in hop.passives if ptx is record and prx), record)


def amend(
    cells: Cells,
    antennas: Sequence[Facts],
    at: int,
    record: HcmRecord,
    hop: Hop,
    past: Past,
    path_moved: Moved,
) -> None:
    """Rewrite the fields of `record` that differ from the antenna at `at`.

    `path_moved` says whether that antenna, or the one that it faces, has moved.
    """
    facts = antennas[at]
    place = _placed_by(record, hop)
    if facts.name not in past.names_at(place):
        cells.text(Field.NAME, facts.name)
    if _has_new_position(facts, place, past):
        cells.position()
    if _has_new_ground(facts, place, past):
        cells.number(Field.GROUND)
    for field in (Field.HEIGHT, Field.GAIN, Field.POWER, Field.ATPC, Field.NOISE):
        name = NUMBERS[field].name
        before = getattr(place if field is Field.HEIGHT else record, name)
        is_unknowable = field in facts.assumed or (field is Field.NOISE and not facts.width_hz)
        is_borrowed = field is Field.ATPC and _borrows_atpc(record, past)
        if not (is_unknowable or is_borrowed) and _differ(getattr(facts, name), before):
            cells.number(field)
    passive = next((pair for pair in hop.passives if record in pair), None)
    loss_db = antennas[at - 1].loss_db if record.kind == "PTX" else facts.loss_db  # a repeater has one for both
    if _differ(loss_db, repeater_of(passive).loss_db if passive else record.loss_db):
        cells.number(Field.LOSS)

    _amend_carrier(cells, facts, record, hop, past)
    if not record.is_passive and facts.stated_azimuth_deg not in past.azimuths_deg:
        cells.azimuth(facts.azimuth_deg if facts.stated_azimuth_deg is None else facts.stated_azimuth_deg)
    elif path_moved.along_ground and facts.azimuth_deg is not None:
        cells.azimuth(facts.azimuth_deg)
    if path_moved.at_all and Field.ELEVATION not in facts.assumed:
        cells.number(Field.ELEVATION)


def _borrows_atpc(record: HcmRecord, past: Past) -> bool:
    """Whether the row's range was read for its other transmitter, and neither end claims it now."""
    row = past.row
    was_read = any(hop.tx and hop.tx.atpc_db for hop in past.row_hops)
    return was_read and record.atpc_db is None and "yes" not in (row.atpc_a, row.atpc_b)


def _amend_carrier(cells: Cells, facts: Facts, record: HcmRecord, hop: Hop, past: Past) -> None:
    """Where a hop's two ends are on different frequencies, a row stands for one of them."""
    tuned = record if not record.is_passive else hop.first
    is_retuned = facts.hz != tuned.hz
    if is_retuned:
        cells.frequency()
    is_split = hop.tx and hop.rx and hop.tx.hz != hop.rx.hz
    alike = [tuned] if is_split else [one for one in (hop.tx, hop.rx) if one]
    polarisations = {one.polarisation for one in alike}
    is_turned = facts.polarisation != (polarisations.pop() if len(polarisations) == 1 else "")
    if is_turned:
        cells.text(Field.POLARISATION, facts.polarisation)
    if record.is_passive:
        if facts.billboard:
            cells.antenna()
        return

    width_hz = next(filter(None, (one.width_hz for one in alike)), None)
    is_widened = Field.SPACING not in facts.assumed and facts.width_hz != width_hz
    if past.new_designator:
        cells.text(Field.DESIGNATOR, "")
    if is_widened:
        cells.width()
    elif past.new_designator:
        cells.designator()
    if (model := particular(past.row, RADIO_MODEL)) and model != record[Field.RADIO_TYPE]:
        cells.text(Field.RADIO_MAKER, "")
        cells.text(Field.RADIO_TYPE, model)
    if _has_new_mask(facts, record, past, is_retuned or is_widened):
        cells.mask()
    if _has_new_antenna(facts, record, past.project, is_turned):
        cells.antenna()
    _amend_remarks(cells, record, past)


def _has_new_mask(facts: Facts, record: HcmRecord, past: Past, has_new_carrier: bool) -> bool:
    """A row that came back from a link table names a radio that is no longer there. The record still has its mask."""
    is_lost = past.row.system and not facts.mask_class and not system_named(past.project, past.row.system)
    if is_lost or Field.MASK in facts.assumed:
        return False
    if facts.mask_class and not facts.mask:
        return facts.mask_class != record.mask_class or not is_of_class(record) or has_new_carrier
    return facts.mask != stated_mask(record)


def _has_new_antenna(facts: Facts, record: HcmRecord, project: Project, is_turned: bool) -> bool:
    if Field.PATTERN in facts.assumed:
        return False
    cuts = cuts_of(record.diagrams)
    if pattern := pattern_named(project, facts.antenna):
        is_for_one_port = any(kind not in ("CP", "XP") for kind, _ in record.diagrams)
        return not cuts or pattern.cuts != cuts or (is_turned and is_for_one_port)
    if facts.antenna and names_an_antenna(project, facts.antenna):
        return facts.antenna != antenna_model(record) or _differ(facts.gain_dbi, record.gain_dbi)
    return facts.antenna != antenna_model(record) and not (facts.antenna and cuts)


def _amend_remarks(cells: Cells, record: HcmRecord, past: Past) -> None:
    link, before = past.project.links[past.row.link], record.remarks
    is_country = link.operator in country_names() and not before.operator
    now = before
    if past.has_new_operator and is_country:
        cells.text(Field.COUNTRY, link.operator)
    elif past.has_new_operator:
        now = now._replace(link=link.name, operator=link.operator)
    if past.is_renamed:
        now = now._replace(link=link.name)
    if past.has_new_notes:
        now = now._replace(notes=past.row.notes)
    if now != before:
        cells.text(Field.REMARKS, now.text())

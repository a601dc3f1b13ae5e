"""A project's records, their fields and their values in words, as a comparison of two copies shows them."""

import re
import zlib

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import listed, mhz
from fwsgui.coordination.answers import party_label
from fwsgui.files.link_table.repeater_columns import REPEATER_COLUMNS
from fwsgui.language import counted, tr, translated
from fwsgui.network.assumptions import ASSUMED_FIELDS
from fwsgui.network.parameters import Parameter
from fwsgui.network.project import Project
from fwsgui.network.radio_values import CURVE_LABELS, RADIO_NUMBERS, radio_texts
from fwsgui.network.records import (
    Assignment,
    Assumption,
    Baseline,
    Block,
    Consultation,
    Mode,
    Notice,
    Radio,
    Record,
    Site,
    Study,
    Waiver,
)
from fwsgui.network.settings import SETTINGS, WEATHER
from fwsgui.network.status import STATUSES, status_word
from fwsgui.network.title_block import TITLE_BLOCK_LABELS
from fwsgui.network.values import number_text
from fwsgui.sharing.running import KINDS

_STORED_WORDS: dict[str, str] = {
    "agreed": tr("agreed"),
    "objected": tr("objected"),
    "silent": tr("silent"),
    "first": tr("first notice"),
    "revision": tr("revision"),
    "information": tr("minor change"),
    "renewal": tr("renewal"),
    **{str(status): status_word(status) for status in STATUSES},
}
_WITH_STORED_WORDS = ("status", "status_dates", "answer", "kind")
_GIST_FIELDS: dict[type[Record], tuple[str, ...]] = {
    Assumption: ASSUMED_FIELDS,
    Notice: ("kind", "date", "links", "wanted_by", "applied"),
    Consultation: ("sent", "received", "answer", "answered", "note"),
}
_LONGEST_VALUE = 120
_TITLES = {
    "name": tr("Name"),
    "link": tr("Link"),
    "operator": tr("Operator"),
    "hub": tr("Hub"),
    "system": tr("System"),
    "agreed": tr("Agreed"),
    "notes": tr("Notes"),
    "locked": tr("Locked"),
    "extra": tr("Other columns"),
    "lat": tr("Latitude"),
    "lon": tr("Longitude"),
    "ground_m": tr("Ground, m"),
    "site": tr("Site"),
    "antenna": tr("Antenna"),
    "height_m": tr("Height, m"),
    "gain_dbi": tr("Gain, dBi"),
    "loss_db": tr("Loss, dB"),
    "power_dbm": tr("Power, dBm"),
    "azimuth_deg": tr("Azimuth, degrees"),
    "noise_figure_db": tr("Noise figure, dB"),
    "mask": tr("Mask"),
    "modulation": tr("Modulation"),
    "role": tr("Role"),
    "atpc": tr("ATPC"),
    "atpc_range_db": tr("ATPC range, dB"),
    "diversity_height_m": tr("Diversity height, m"),
    "diversity_gain_dbi": tr("Diversity gain, dBi"),
    "call_sign": tr("Call sign"),
    "regulator": tr("Regulator"),
    "repeaters": tr("Passive repeaters"),
    "target_percent": tr("Availability target, %"),
    "overrides_rain_map": tr("The rain rate overrides the map"),
    "checks_availability": tr("Availability is checked"),
    "free_space": tr("Free space only"),
    "ideal_masks": tr("Ideal masks"),
    "radius_km": tr("Radius, km"),
    "reflector_width_m": tr("Reflector width, m"),
    "reflector_height_m": tr("Reflector height, m"),
    "modes": tr("Modulations"),
    "modes_width_mhz": tr("Width of the modulations, MHz"),
    "xpic": tr("XPIC"),
    "antenna_class": tr("Antenna class"),
    "diameter_m": tr("Diameter, m"),
    "width_mhz": tr("Width, MHz"),
    "high_low_radius_m": tr("High-low radius"),
    "country": tr("Country"),
    "families_off": tr("Families left out"),
    "low_mhz": tr("Lowest frequency"),
    "high_mhz": tr("Highest frequency"),
    "title": tr("Title"),
    "logo": tr("Logo"),
    **TITLE_BLOCK_LABELS,
    "duplex_mhz": tr("Duplex spacing, MHz"),
    "reason": tr("Reason"),
    "date": tr("Date"),
    "text": tr("Text"),
    "about": tr("Description"),
    "offset_mhz": tr("Offset, MHz"),
    "inverted": tr("Inverted"),
    "threshold_db": tr("Threshold, dB"),
    "capacity": tr("Capacity"),
    "cuts": tr("Pattern"),
    "end": tr("End"),
    "terrain_folder": tr("Terrain folder"),
    "climate_folder": tr("Folder of climate maps"),
    "smooth_earth": tr("Smooth Earth"),
    "status": tr("Status"),
    "status_dates": tr("Status dates"),
    "address": tr("Address"),
    "contact": tr("Contact"),
    "notice_days": tr("Days to answer"),
    "days": tr("Days to answer"),
    "transmitters": tr("Transmitters"),
    "links": tr("Links"),
    "kind": tr("Kind"),
    "previous": tr("Earlier notice"),
    "wanted_by": tr("Answer wanted by"),
    "applied": tr("Applied for"),
    "notice": tr("Notice"),
    "party": tr("Party"),
    "distance_km": tr("Distance, km"),
    "margin_db": tr("Margin, dB"),
    "sent": tr("Sent"),
    "received": tr("Received"),
    "answer": tr("Answer"),
    "answered": tr("Answered"),
    "note": tr("Note"),
}
"""This has the title of each field, by the field's name without its end."""


def field_title(field: str) -> str:
    """Return a field's title as the window shows it, such as "Gain B (dBi)" for `gain_b_dbi`."""
    if field in REPEATER_COLUMNS:
        number, name = REPEATER_COLUMNS[field]
        return tr("Repeater {number}, {title}", number=number, title=field_title(name))
    parts = field.split("_")
    end = "".join(part.upper() for part in parts if part in ENDS)
    plain = "_".join(part for part in parts if part not in ENDS)
    title = _TITLES.get(plain) or next((one.label for one in (*SETTINGS, *WEATHER) if one.name == field), "")
    title = title or plain.replace("_", " ").capitalize()
    name, comma, unit = title.partition(",")
    return f"{name} {end}".strip() + (f" ({unit.strip()})" if comma else "")


def in_words(field: str, value: str) -> str:
    """Return a value with its stored words in the user's language. A table for scripts keeps the stored ones."""
    if field not in _WITH_STORED_WORDS:
        return value
    return re.sub(r"[a-z][a-z-]+", lambda word: _STORED_WORDS.get(word[0], word[0]), value)


def record_name(project: Project, record: Record) -> str:
    """Return what a user knows the record by. An assignment, a baseline or a waiver goes by its link's name."""
    if isinstance(record, Assignment):
        return project.links[record.link].name
    if isinstance(record, Baseline):
        return project.links[record.id].name
    if isinstance(record, Consultation):
        return f"{project.notices[record.notice].name}: {party_label(record)}"
    if isinstance(record, Waiver):
        return record_name(project, project.links.get(record.owner) or project.blocks[record.owner])
    if isinstance(record, Site):
        return record.name or (record.label if record.position else "")
    if isinstance(record, Assumption):
        return _scope(record)
    return record.operator if isinstance(record, Block) else getattr(record, "name", "")


def _scope(assumption: Assumption) -> str:
    """Return where an assumption applies, such as "North, 5925-6425 MHz"."""
    has_band = assumption.low_hz or assumption.high_hz
    band = f"{mhz(assumption.low_hz or 0)}-{mhz(assumption.high_hz)} MHz" if has_band else ""
    return ", ".join(filter(None, (assumption.operator, band))) or tr("the whole project")


def record_gist(project: Project, record: Record) -> str:
    """Return a short account of a record that only one of the two copies has."""
    if names := _GIST_FIELDS.get(type(record)):
        values = {name.replace("_hz", "_mhz"): in_words(name, value_text(project, record, name)) for name in names}
        return "; ".join(f"{field_title(name)}: {value}" for name, value in values.items() if value) or tr("present")
    if isinstance(record, Baseline):
        return ", ".join(filter(None, (counted(len(record.transmitters), "transmitter"), record.date)))
    if isinstance(record, Waiver):
        return f"{translated(record.subject.partition('|')[0])}: {record.reason} ({record.date})"
    if isinstance(record, Site) and record.position:
        return f"{record.lat}, {record.lon}"
    return listed(record.spans) if isinstance(record, Block) else getattr(record, "date", "") or tr("present")


def value_text(project: Project, record: Record | None, name: str) -> str:
    """Return one field of a record as text. An id is given as the name of the record that it stands for."""
    value = getattr(record, name)
    if value is None:
        return ""
    if name in ("site_a", "site_b", "link"):
        other = (project.links if name == "link" else project.sites).get(value)
        return record_name(project, other) if other else ""
    if name in ("notice", "previous"):
        return project.notices[value].name
    if name == "links":
        value = tuple(project.links[key].name if key in project.links else tr("a deleted link") for key in value)
    if name.endswith("_hz"):
        return mhz(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return number_text(value)
    if isinstance(value, bytes):
        return f"{len(value)} B, CRC {zlib.crc32(value):08x}" if value else ""
    if isinstance(value, tuple):
        value = ", ".join("=".join(map(str, item)) if isinstance(item, tuple) else str(item) for item in value[:20])
    text = " ".join(str(value).split())
    return text[:_LONGEST_VALUE] + "…" * (len(text) > _LONGEST_VALUE)


def inputs_of(record: Record | None) -> dict[str, str]:
    """Return a radio's figures or a study's inputs, by their labels on its form."""
    if isinstance(record, Radio):
        texts = radio_texts(record)
        labels = {name: _labelled(parameter) for name, parameter in RADIO_NUMBERS.items()} | CURVE_LABELS
        listed_apart = ("mask", "xpic", "atpc_range_db", "modulations_width_mhz")
        return {labels.get(key) or field_title(key): text for key, text in texts.items() if key not in listed_apart}
    if isinstance(record, Study) and (kind := KINDS.get(record.kind)):
        values = dict(record.values)
        return {_labelled(one): number_text(float(values[one.name])) for one in kind.parameters if one.name in values}
    return {}


def _labelled(parameter: Parameter) -> str:
    return f"{parameter.label} ({parameter.unit})" if parameter.unit else parameter.label


def modes_only_in(radio: Radio, other: Radio) -> str:
    """Return the modulations that `other` lacks, or all of them if the two differ only in their order."""
    modes = [mode for mode in radio.modes if mode not in other.modes]
    return ", ".join(map(_mode_text, radio.modes if set(radio.modes) == set(other.modes) else modes))


def _mode_text(mode: Mode) -> str:
    capacity = "" if mode.capacity_mbps is None else f" {number_text(mode.capacity_mbps)} Mbit/s"
    return f"{mode.modulation} {number_text(mode.threshold_dbm)} dBm{capacity}"

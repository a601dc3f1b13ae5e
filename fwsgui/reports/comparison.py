"""The differences between two copies, in words and as a table."""

import re
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator

from fwsgui.bands.fitting import ENDS, Fitter
from fwsgui.bands.frequency import listed, mhz
from fwsgui.coordination.answers import party_label
from fwsgui.coordination.major_change import changes
from fwsgui.coordination.major_differences import MajorDifferences, Verdict
from fwsgui.files.link_table.repeater_columns import REPEATER_COLUMNS, repeater_cells
from fwsgui.language import counted, marked, tr, translated
from fwsgui.network.assumptions import ASSUMED_FIELDS
from fwsgui.network.comparison.differences import Difference, Kind
from fwsgui.network.parameters import Parameter
from fwsgui.network.project import Project
from fwsgui.network.radio_values import CURVE_LABELS, RADIO_NUMBERS, radio_texts
from fwsgui.network.records import (
    Assignment,
    Assumption,
    Baseline,
    Block,
    Consultation,
    Layer,
    Link,
    Mode,
    Notice,
    OwnPlan,
    Pattern,
    Radio,
    Record,
    Scan,
    Settings,
    Site,
    Study,
    TitleBlock,
    Waiver,
)
from fwsgui.network.settings import SETTINGS, WEATHER
from fwsgui.network.status import STATUSES, status_word
from fwsgui.network.title_block import TITLE_BLOCK_LABELS
from fwsgui.network.values import number_text
from fwsgui.reports.tables import Table, polarisation_text
from fwsgui.sharing.running import KINDS

KIND_WORDS: dict[Kind, str] = {
    "added": tr("added"),
    "removed": tr("removed"),
    "retuned": tr("retuned"),
    "changed": tr("changed"),
}
_WHAT: dict[type[Record], str] = {
    Assignment: marked("assignment"),
    Link: marked("link"),
    Site: marked("site"),
    Block: marked("block"),
    Waiver: marked("waiver"),
    OwnPlan: marked("plan"),
    Radio: marked("radio"),
    Pattern: marked("pattern"),
    Assumption: marked("assumption"),
    Study: marked("study"),
    Scan: marked("scan"),
    Layer: marked("layer"),
    Settings: marked("settings"),
    TitleBlock: marked("title block"),
    Baseline: marked("baseline"),
    Notice: marked("notice"),
    Consultation: marked("consultation"),
}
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
_TUNING = ("arrangement", "channel", "tx_a_mhz", "tx_b_mhz", "width_mhz", "polarisation")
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
"""By a field's name without its end."""


class Describer:
    def __init__(self, ours: Project, theirs: Project, fitter: Fitter) -> None:
        self._ours, self._theirs, self.fitter = ours, theirs, fitter
        self._majors = MajorDifferences(ours, theirs, fitter.catalogue)
        self._verdicts: dict[Difference, Verdict | None] = {}

    def major(self, one: Difference) -> Verdict | None:
        """None where the question does not arise."""
        if one not in self._verdicts:
            self._verdicts[one] = self._majors.verdict(one)
        return self._verdicts[one]

    def what(self, one: Difference) -> str:
        """An id. An assignment that brings or takes its link is the link."""
        row, lacking = one.record, self._theirs if one.ours else self._ours
        whole = isinstance(row, Assignment) and not (one.ours and one.theirs) and row.link not in lacking.links
        return "link" if whole else _WHAT[type(row)]

    def name(self, one: Difference) -> str:
        return _name(self._ours if one.ours else self._theirs, one.record)

    def tuning(self, record: Record | None) -> list[str]:
        """By `_TUNING`."""
        if not isinstance(record, Assignment):
            return [""] * len(_TUNING)
        fit = self.fitter.fit(record.arrangement, record.tx_a_hz, record.tx_b_hz, record.width_hz)
        frequencies = map(mhz, (record.tx_a_hz, record.tx_b_hz, fit.width_hz))
        return [
            record.arrangement or fit.arrangement_id,
            fit.channel_name,
            *frequencies,
            polarisation_text(record, fit),
        ]

    def fields(self, one: Difference) -> list[tuple[str, str, str]]:
        """Each that differs, by its column's name, with our value and theirs."""
        ours, theirs = one.ours, one.theirs
        found: list[tuple[str, str, str]] = []
        for name in one.fields:
            if name == "repeaters" and isinstance(ours, Assignment) and isinstance(theirs, Assignment):
                found += _repeater_fields(ours, theirs)
            elif name == "modes" and isinstance(ours, Radio) and isinstance(theirs, Radio):
                found.append((name, _modes_only_in(ours, theirs), _modes_only_in(theirs, ours)))
            elif (
                name == "transmitters" and isinstance(ours, Baseline | Notice) and isinstance(theirs, Baseline | Notice)
            ):
                texts = dict.fromkeys(change.text for change in changes(ours.transmitters, theirs.transmitters))
                how = ". ".join(texts) or tr("only names differ")
                found.append((name, str(len(ours.transmitters)), f"{len(theirs.transmitters)} ({how})"))
            else:
                column = name.replace("_hz", "_mhz")
                found.append((column, _value(self._ours, ours, name), _value(self._theirs, theirs, name)))
        return found

    def brief(self, one: Difference, *, theirs: bool) -> str:
        """One side of it, for a cell."""
        record = one.theirs if theirs else one.ours
        if record is None:
            return ""
        fields = self.fields(one)
        parts = []
        if isinstance(record, Assignment) and one.kind != "changed":
            arrangement, channel, tx_a, tx_b, width, pol = self.tuning(record)
            sent = " / ".join(filter(None, (tx_a, tx_b)))
            parts = [f"{arrangement} {channel}".strip(), f"{sent} MHz" if sent else tr("no channel"), pol]
            parts += [tr("{width} MHz wide", width=width)] * bool(width and "width_hz" in one.fields)
            fields = [field for field in fields if not field[0].startswith((*_TUNING, "pol_"))]
        elif not fields:
            parts = [_gist(self._theirs if theirs else self._ours, record)]
        titled = [
            (field_title(name), _in_words(name, here), _in_words(name, there))
            for name, here, there in fields
            if name not in ("cells", "values")
        ]
        titled += _inputs_that_differ(one)
        others = [f"{title}: {values[theirs] or tr('none')}" for title, *values in titled]
        return "; ".join(filter(None, (", ".join(filter(None, parts)), *others)))

    def table(self, found: Iterable[Difference]) -> Table:
        yield [
            "change",
            "what",
            "name",
            *(f"old_{name}" for name in _TUNING),
            *_TUNING,
            "fields",
            "old",
            "new",
            "major",
            "major_because",
        ]
        for one in found:
            fields, verdict = self.fields(one), self._majors.verdict(one)
            yield [
                one.kind,
                self.what(one),
                self.name(one),
                *self.tuning(one.ours),
                *self.tuning(one.theirs),
                *("; ".join(field[at] for field in fields) for at in range(3)),
                "" if verdict is None else "yes" if verdict.is_major else "no",
                ". ".join(verdict.reasons) if verdict else "",
            ]


def differences_text(found: Iterable[Difference]) -> str:
    counts = Counter(one.kind for one in found)
    texts: dict[Kind, str] = {
        "added": counted(counts["added"], "added", "added"),
        "removed": counted(counts["removed"], "removed", "removed"),
        "retuned": counted(counts["retuned"], "retuned", "retuned"),
        "changed": counted(counts["changed"], "changed", "changed"),
    }
    return ", ".join(text for kind, text in texts.items() if counts[kind]) or tr("no differences")


def _inputs(record: Record | None) -> dict[str, str]:
    """A radio's figures or a study's inputs, by their labels on its form."""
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


def _inputs_that_differ(one: Difference) -> list[tuple[str, str, str]]:
    if {"cells", "values"}.isdisjoint(one.fields):
        return []
    ours, theirs = _inputs(one.ours), _inputs(one.theirs)
    both = ((label, ours.get(label, ""), theirs.get(label, "")) for label in ours | theirs)
    return [(label, our_text, their_text) for label, our_text, their_text in both if our_text != their_text]


def _repeater_fields(ours: Assignment, theirs: Assignment) -> Iterator[tuple[str, str, str]]:
    """Their number, and each value that differs, under its column of the link table."""
    if len(ours.repeaters) != len(theirs.repeaters):
        yield "repeaters", str(len(ours.repeaters)), str(len(theirs.repeaters))
    our_cells, their_cells = repeater_cells(ours.repeaters), repeater_cells(theirs.repeaters)
    for column in our_cells | their_cells:
        if our_cells.get(column) != their_cells.get(column):
            yield column, our_cells.get(column, ""), their_cells.get(column, "")


def _modes_only_in(radio: Radio, other: Radio) -> str:
    """All of them, if the two differ only in their order."""
    modes = [mode for mode in radio.modes if mode not in other.modes]
    return ", ".join(map(_mode_text, radio.modes if set(radio.modes) == set(other.modes) else modes))


def _mode_text(mode: Mode) -> str:
    capacity = "" if mode.capacity_mbps is None else f" {number_text(mode.capacity_mbps)} Mbit/s"
    return f"{mode.modulation} {number_text(mode.threshold_dbm)} dBm{capacity}"


def _scope(assumption: Assumption) -> str:
    """Where it applies, such as "North, 5925-6425 MHz"."""
    has_band = assumption.low_hz or assumption.high_hz
    band = f"{mhz(assumption.low_hz or 0)}-{mhz(assumption.high_hz)} MHz" if has_band else ""
    return ", ".join(filter(None, (assumption.operator, band))) or tr("the whole project")


def field_title(field: str) -> str:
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


def _in_words(field: str, value: str) -> str:
    """A table of differences has what is stored, and the window the user's language."""
    if field not in _WITH_STORED_WORDS:
        return value
    return re.sub(r"[a-z][a-z-]+", lambda word: _STORED_WORDS.get(word[0], word[0]), value)


def _name(project: Project, record: Record) -> str:
    if isinstance(record, Assignment):
        return project.links[record.link].name
    if isinstance(record, Baseline):
        return project.links[record.id].name
    if isinstance(record, Consultation):
        return f"{project.notices[record.notice].name}: {party_label(record)}"
    if isinstance(record, Waiver):
        return _name(project, project.links.get(record.owner) or project.blocks[record.owner])
    if isinstance(record, Site):
        return record.name or (record.label if record.position else "")
    if isinstance(record, Assumption):
        return _scope(record)
    return record.operator if isinstance(record, Block) else getattr(record, "name", "")


def _gist(project: Project, record: Record) -> str:
    if names := _GIST_FIELDS.get(type(record)):
        values = {name.replace("_hz", "_mhz"): _in_words(name, _value(project, record, name)) for name in names}
        return "; ".join(f"{field_title(name)}: {value}" for name, value in values.items() if value) or tr("present")
    if isinstance(record, Baseline):
        return ", ".join(filter(None, (counted(len(record.transmitters), "transmitter"), record.date)))
    if isinstance(record, Waiver):
        return f"{translated(record.subject.partition('|')[0])}: {record.reason} ({record.date})"
    if isinstance(record, Site) and record.position:
        return f"{record.lat}, {record.lon}"
    return listed(record.spans) if isinstance(record, Block) else getattr(record, "date", "") or tr("present")


def _value(project: Project, record: Record | None, name: str) -> str:
    value = getattr(record, name)
    if value is None:
        return ""
    if name in ("site_a", "site_b", "link"):
        other = (project.links if name == "link" else project.sites).get(value)
        return _name(project, other) if other else ""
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

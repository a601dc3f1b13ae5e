"""The differences between two copies, in words and as a table."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fwsgui.bands.fitting import Fitter
from fwsgui.bands.frequency import mhz
from fwsgui.coordination.major_change import changes
from fwsgui.coordination.major_differences import MajorDifferences, Verdict
from fwsgui.files.link_table.repeater_columns import repeater_cells
from fwsgui.language import counted, marked, tr
from fwsgui.network.comparison.differences import Difference, Kind
from fwsgui.network.project import Project
from fwsgui.network.records import (
    Assignment,
    Assumption,
    Baseline,
    Block,
    Consultation,
    Layer,
    Link,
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
from fwsgui.reports.record_text import (
    field_title,
    in_words,
    inputs_of,
    modes_only_in,
    record_gist,
    record_name,
    value_text,
)
from fwsgui.reports.tables import Table, polarisation_text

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


class Tuning(NamedTuple):
    """An assignment's tuning as text. The fields' names are those of the table's columns."""

    arrangement: str = ""
    channel: str = ""
    tx_a_mhz: str = ""
    tx_b_mhz: str = ""
    width_mhz: str = ""
    polarisation: str = ""


class FieldDifference(NamedTuple):
    """One field that differs, with its value in each copy."""

    name: str
    ours: str
    theirs: str


class Describer:
    """Puts the differences between two copies into words, and says which are major changes."""

    def __init__(self, ours: Project, theirs: Project, fitter: Fitter) -> None:
        self._ours = ours
        self._theirs = theirs
        self.fitter = fitter
        self._majors = MajorDifferences(ours, theirs, fitter.catalogue)
        self._verdicts: dict[Difference, Verdict | None] = {}

    def major(self, one: Difference) -> Verdict | None:
        """Return whether a difference is a major change, or None where the question does not arise."""
        if one not in self._verdicts:
            self._verdicts[one] = self._majors.verdict(one)
        return self._verdicts[one]

    def what(self, one: Difference) -> str:
        """Return the id of the kind of record that differs.

        An assignment that brings or takes its link counts as the link.
        """
        row, lacking = one.record, self._theirs if one.ours else self._ours
        whole = isinstance(row, Assignment) and not (one.ours and one.theirs) and row.link not in lacking.links
        return "link" if whole else _WHAT[type(row)]

    def name(self, one: Difference) -> str:
        return record_name(self._ours if one.ours else self._theirs, one.record)

    def tuning(self, record: Record | None) -> Tuning:
        """Return an assignment's tuning. That of any other record is blank."""
        if not isinstance(record, Assignment):
            return Tuning()
        fit = self.fitter.fit(record.arrangement, record.tx_a_hz, record.tx_b_hz, record.width_hz)
        return Tuning(
            arrangement=record.arrangement or fit.arrangement_id,
            channel=fit.channel_name,
            tx_a_mhz=mhz(record.tx_a_hz),
            tx_b_mhz=mhz(record.tx_b_hz),
            width_mhz=mhz(fit.width_hz),
            polarisation=polarisation_text(record, fit),
        )

    def fields(self, one: Difference) -> list[FieldDifference]:
        """Return each field that differs, by the name of its column."""
        ours, theirs = one.ours, one.theirs
        found: list[FieldDifference] = []
        for name in one.fields:
            if name == "repeaters" and isinstance(ours, Assignment) and isinstance(theirs, Assignment):
                found += _repeater_fields(ours, theirs)
            elif name == "modes" and isinstance(ours, Radio) and isinstance(theirs, Radio):
                found.append(FieldDifference(name, modes_only_in(ours, theirs), modes_only_in(theirs, ours)))
            elif (
                name == "transmitters" and isinstance(ours, Baseline | Notice) and isinstance(theirs, Baseline | Notice)
            ):
                texts = dict.fromkeys(change.text for change in changes(ours.transmitters, theirs.transmitters))
                how = ". ".join(texts) or tr("only names differ")
                found.append(FieldDifference(name, str(len(ours.transmitters)), f"{len(theirs.transmitters)} ({how})"))
            else:
                column = name.replace("_hz", "_mhz")
                found.append(
                    FieldDifference(column, value_text(self._ours, ours, name), value_text(self._theirs, theirs, name))
                )
        return found

    def brief(self, one: Difference, *, theirs: bool) -> str:
        """Return one side of a difference, short enough for a cell."""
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
            fields = [field for field in fields if not field.name.startswith((*Tuning._fields, "pol_"))]
        elif not fields:
            parts = [record_gist(self._theirs if theirs else self._ours, record)]
        titled = [
            FieldDifference(field_title(name), in_words(name, here), in_words(name, there))
            for name, here, there in fields
            if name not in ("cells", "values")
        ]
        titled += _inputs_that_differ(one)
        others = [f"{field.name}: {(field.theirs if theirs else field.ours) or tr('none')}" for field in titled]
        return "; ".join(filter(None, (", ".join(filter(None, parts)), *others)))

    def table(self, found: Iterable[Difference]) -> Table:
        yield [
            "change",
            "what",
            "name",
            *(f"old_{name}" for name in Tuning._fields),
            *Tuning._fields,
            "fields",
            "old",
            "new",
            "major",
            "major_because",
        ]
        for one in found:
            fields = self.fields(one)
            verdict = self._majors.verdict(one)
            major = "yes" if verdict and verdict.is_major else "no"
            yield [
                one.kind,
                self.what(one),
                self.name(one),
                *self.tuning(one.ours),
                *self.tuning(one.theirs),
                "; ".join(field.name for field in fields),
                "; ".join(field.ours for field in fields),
                "; ".join(field.theirs for field in fields),
                major if verdict else "",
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


def _inputs_that_differ(one: Difference) -> list[FieldDifference]:
    if {"cells", "values"}.isdisjoint(one.fields):
        return []
    ours, theirs = inputs_of(one.ours), inputs_of(one.theirs)
    inputs = (FieldDifference(label, ours.get(label, ""), theirs.get(label, "")) for label in ours | theirs)
    return [field for field in inputs if field.ours != field.theirs]


def _repeater_fields(ours: Assignment, theirs: Assignment) -> Iterator[FieldDifference]:
    """Yield the number of repeaters, and each of their values, where these differ."""
    if len(ours.repeaters) != len(theirs.repeaters):
        yield FieldDifference("repeaters", str(len(ours.repeaters)), str(len(theirs.repeaters)))
    our_cells, their_cells = repeater_cells(ours.repeaters), repeater_cells(theirs.repeaters)
    for column in our_cells | their_cells:
        if our_cells.get(column) != their_cells.get(column):
            yield FieldDifference(column, our_cells.get(column, ""), their_cells.get(column, ""))

"""The one step that gives equipment to the selection, or assumes it for an operator, a band or the project."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from PySide6.QtWidgets import QGridLayout, QGroupBox, QLabel, QLineEdit, QRadioButton, QWidget

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import Span
from fwsgui.errors import InputError
from fwsgui.language import counted, tr, translated
from fwsgui.network.assumptions import dish_gain_dbi, given_values
from fwsgui.network.equipping import EQUIPMENT_LABELS, assume, equipment_texts, give_to_rows, parse_equipment
from fwsgui.network.plausibility import doubts_about
from fwsgui.network.records import Assumption
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.coverage import (
    Kind,
    count_held_to_standard,
    count_lacking,
    count_outside_class,
    count_unusable,
    kinds_of,
    reached_by,
)
from fwsgui.ui.equipment.fields import Field, faint_label, on_change, open_picker, placed_by_label, set_text, text_of
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label

_ENDS = [Choice("ab", tr("Both ends")), Choice("a", tr("End A")), Choice("b", tr("End B"))]
_SCOPE_LABELS = {"operator": tr("Operator"), "band": tr("Band, MHz")}


def _band_choices(bench: Workbench, kinds: Counter[Kind]) -> list[Choice]:
    """Return the bands that have links, with how many assignments each has."""
    by_hz: Counter[int] = Counter()
    for kind, count in kinds.items():
        by_hz[kind.hz] += count
    choices: dict[Span, Choice] = {}
    for band in bench.catalogue.bands:
        if count := sum(count for hz, count in by_hz.items() if band.span.covers(hz)):
            label = f"{band.span}    {translated(band.name)}, {counted(count, 'assignment')}"
            choices.setdefault(band.span, Choice(str(band.span), label))
    return list(choices.values())


def give_equipment(parent: QWidget, bench: Workbench) -> None:
    GiveDialog(parent, bench).run()


class GiveDialog(FormDialog):
    """The form of some equipment, and of where it goes: into the selected rows, or into an assumption."""

    def __init__(
        self,
        parent: QWidget,
        bench: Workbench,
        texts: Mapping[str, str] | None = None,
        *,
        only_assume: bool = False,
        editing: Assumption | None = None,
        wanted: str = "antenna",
    ) -> None:
        """`texts` fills the form, by the names that `parse_equipment` reads, and the field `wanted` has the focus.

        `editing` is an assumption to change.
        """
        only_assume = only_assume or editing is not None
        super().__init__(parent, tr("Assume equipment") if only_assume else tr("Give equipment"), tr("OK"))
        self.setMinimumWidth(680)
        self._bench = bench
        self._editing = editing
        project = bench.project
        selected = [project.assignments[key] for key in bench.selection.assignments]
        self._rows = [] if only_assume else [row for row in selected if not project.layer_of(row)]
        self._kinds = kinds_of(bench.survey, project.assignments.values())
        self.to_selection = QRadioButton(
            tr("&Write it into {assignments}", assignments=counted(len(self._rows), "selected assignment"))
        )
        self.to_scope = QRadioButton(tr("&Assume it wherever a link states none, in reference layers too"))
        self.ends = picker(_ENDS)
        self.fields = self._make_fields()
        self.notes = {name: faint_label() for name in EQUIPMENT_LABELS}
        self.summary = plain_label(wrap=True)
        self.summary.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        self.column.insertWidget(0, self._scope_box())
        self.column.insertWidget(1, self._equipment_box())
        self.column.insertWidget(2, self.summary, 1)
        (self.to_selection if self._rows else self.to_scope).setChecked(True)
        if selected and not self._rows and not only_assume:
            # A reference layer's rows cannot be written in, but their operator can be given an assumption.
            set_text(self.fields["operator"], project.links[selected[0].link].operator)
        for name, text in (equipment_texts(editing) if editing else texts or {}).items():
            set_text(self.fields[name], text)
        for field in self.fields.values():
            on_change(field, self.revalidate)
        self.to_scope.toggled.connect(self.revalidate)
        self.fields[wanted].setFocus()
        self.revalidate()

    def _make_fields(self) -> dict[str, Field]:
        bench = self._bench
        operators = pickers.named(kind.operator for kind in self._kinds)
        return {
            "operator": open_picker(operators, tr("Every operator")),
            "band": open_picker(_band_choices(bench, self._kinds), tr("Every band; or type a range")),
            "antenna": open_picker(pickers.antenna_choices(bench), tr("A class, or one of yours")),
            "diameter_m": QLineEdit(placeholderText=tr("Such as 0.6, or 6 ft")),
            "gain_dbi": QLineEdit(placeholderText=tr("In place of a diameter")),
            "height_m": QLineEdit(placeholderText=tr("Above the ground")),
            "system": open_picker(pickers.radio_choices(bench), tr("One of yours, or of F.758")),
            "mask": open_picker(pickers.MASK_CHOICES, tr("Such as HCM/4H")),
            "modulation": open_picker(pickers.MODULATION_CHOICES, tr("Such as 256QAM")),
            "power_dbm": QLineEdit(placeholderText=tr("The transmitter's output")),
            "width_mhz": QLineEdit(placeholderText=tr("Such as 28")),
        }

    def _add_row(self, grid: QGridLayout, label: str, field: Field, span: int = 1) -> int:
        """Return the number of the new row."""
        row = grid.rowCount()
        caption = QLabel(f"{label}:")
        caption.setBuddy(field)
        caption.setMinimumWidth(self.fontMetrics().horizontalAdvance("0") * 16)
        grid.addWidget(caption, row, 0)
        grid.addWidget(field, row, 1, 1, span)
        return row

    def _scope_box(self) -> QGroupBox:
        box = QGroupBox(tr("Where"))
        grid = QGridLayout(box)
        grid.setColumnStretch(1, 1)
        self.ends.setAccessibleName(tr("Ends to give it to"))
        self.ends.setMinimumContentsLength(12)
        grid.addWidget(self.to_selection, 0, 0, 1, 2)
        grid.addWidget(self.ends, 0, 2)
        grid.addWidget(self.to_scope, 1, 0, 1, 3)
        for name, label in _SCOPE_LABELS.items():
            self._add_row(grid, label, self.fields[name], span=2)
        for widget in (self.to_selection, self.ends, self.to_scope):
            widget.setVisible(bool(self._rows))
        return box

    def _equipment_box(self) -> QGroupBox:
        box = QGroupBox(tr("What (leave the rest empty)"))
        grid = QGridLayout(box)
        grid.setColumnStretch(1, 1)
        grid.setColumnMinimumWidth(2, self.fontMetrics().horizontalAdvance("0") * 26)
        for name, label in EQUIPMENT_LABELS.items():
            row = self._add_row(grid, label, self.fields[name])
            grid.addWidget(self.notes[name], row, 2)
        return box

    @cached_property
    def _selected_kinds(self) -> Counter[Kind]:
        return kinds_of(self._bench.survey, self._rows)

    def _given(self) -> Assumption:
        texts = {name: text_of(field) for name, field in self.fields.items() if field.isEnabled()}
        with placed_by_label(EQUIPMENT_LABELS | _SCOPE_LABELS):
            return parse_equipment(self._bench.project, texts)

    def revalidate(self) -> None:
        """An empty form is no mistake, but there is nothing to accept yet."""
        super().revalidate()
        is_filled = any(text_of(self.fields[name]).strip() for name in EQUIPMENT_LABELS)
        self.ok.setEnabled(self.ok.isEnabled() and is_filled)

    def review(self) -> None:
        is_assumption = self.to_scope.isChecked()
        self.ends.setEnabled(not is_assumption)
        for name in _SCOPE_LABELS:
            self.fields[name].setEnabled(is_assumption)
        self.ok.setText(tr("Assume") if is_assumption else tr("Write"))
        given = self._given()
        kinds = reached_by(given, self._kinds) if is_assumption else self._selected_kinds
        self._annotate(given, kinds)
        self.summary.setText(self._summary(given, kinds) if is_assumption else tr("This replaces what the rows state."))

    def _annotate(self, given: Assumption, kinds: Counter[Kind]) -> None:
        lacking = count_lacking(kinds)
        for name, note in self.notes.items():
            if lacking[name]:
                note.setText(tr("not stated in {count:,} of {total:,}", count=lacking[name], total=kinds.total()))
            else:
                note.setText(tr("stated in all") if kinds else "")
        if outside := count_outside_class(self._bench.project, given.antenna, kinds):
            self.notes["antenna"].setText(tr("no table for the band of {count:,}", count=outside))
        frequencies_hz = [kind.hz for kind in kinds if kind.hz]
        gains = ""
        if given.diameter_m and frequencies_hz:
            low_dbi = dish_gain_dbi(given.diameter_m, min(frequencies_hz))
            high_dbi = dish_gain_dbi(given.diameter_m, max(frequencies_hz))
            gains = tr("gives {gains} dBi", gains="-".join(dict.fromkeys((f"{low_dbi:.1f}", f"{high_dbi:.1f}"))))
        self.notes["diameter_m"].setText(gains)

    def _summary(self, given: Assumption, kinds: Counter[Kind]) -> str:
        if not kinds:
            return tr("It applies to no assignment that the project has now.")
        sentences = [
            tr("It applies to {count:,} of {total:,} assignments.", count=kinds.total(), total=self._kinds.total())
        ]
        others = [one for one in self._bench.project.assumptions.values() if one != self._editing]
        waiting = count_unusable(self._bench.project, [*others, given], kinds)
        if waiting:
            sentences.append(tr("{count:,} still lack a gain or a power, which a study needs.", count=waiting))
        if given.antenna and not given.operator and (licensed := count_held_to_standard(kinds)):
            sentences.append(
                tr("{count:,} keep their regulator's antenna standard, unless you name an operator.", count=licensed)
            )
        return " ".join(sentences)

    def doubts(self) -> list[str]:
        return doubts_about(given_values(self._given()))

    def carry_out(self) -> None:
        bench = self._bench
        given = self._given()
        if not given_values(given):
            raise InputError(tr("fill in at least one value"))
        if self.to_scope.isChecked():
            with bench.project.drafting(
                tr("Change an assumption") if self._editing else tr("Assume equipment")
            ) as edit:
                assume(bench.project, given, self._editing)
        else:
            label = tr("Give equipment to {assignments}", assignments=counted(len(self._rows), "assignment"))
            ends = [end for end in ENDS if end in self.ends.currentData()]
            with bench.project.drafting(label) as edit:
                give_to_rows(bench.project, bench.survey.fitter, [row.id for row in self._rows], given, ends)
        bench.commit(edit)

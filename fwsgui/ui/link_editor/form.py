"""The editor's form, with ends A and B side by side. It reads itself as a `LinkDraft`."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace
from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QLabel, QLineEdit, QPushButton, QWidget

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.fitting import ENDS, End
from fwsgui.errors import InputError, located
from fwsgui.interference.performance.availability import is_target_stated
from fwsgui.language import counted, tr
from fwsgui.network.link_draft import LinkDraft, Place, copy_of, place_of, site_changes, unused_site_name
from fwsgui.network.plausibility import doubts_about, doubts_about_path
from fwsgui.network.records import Assignment, Link, new_id
from fwsgui.network.status import dates_text, newly_planned, today, with_status
from fwsgui.network.targets import parse_target
from fwsgui.network.values import number_text, parse_text
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import on_change, open_picker, set_text, text_of
from fwsgui.ui.equipment.repeater_page import Stop
from fwsgui.ui.equipment.repeaters import RepeatersDialog
from fwsgui.ui.link_editor.equipment import AT_EACH_END, END_NAMES, EquipmentFields, texts_of
from fwsgui.ui.link_editor.memory import Memory
from fwsgui.ui.link_editor.place import PlaceFields
from fwsgui.ui.link_editor.start import Start
from fwsgui.ui.widgets.messages import menu_text, plain_label

_CAPTIONS = {
    "height_{}_m": tr("Antenna &height"),
    "gain_{}_dbi": tr("Antenna &gain"),
    "power_{}_dbm": tr("Tx po&wer"),
    "loss_{}_db": tr("&Feeder loss"),
    "antenna_{}": tr("An&tenna"),
    "diversity_height_{}_m": tr("Di&versity height"),
    "diversity_gain_{}_dbi": tr("Diversity gain"),
}


class LinkForm(QWidget):
    """The left-hand side of the editor: the places, the equipment and the names."""

    changed = Signal()

    def __init__(self, bench: Workbench, start: Start, memory: Memory) -> None:
        super().__init__()
        project = bench.project
        self._bench = bench
        self._memory = memory
        self._is_new = start.row is None
        self._link = project.links[start.row.link] if start.row else Link(new_id(), "")
        self._row = start.row or Assignment(new_id(), self._link.id)
        if start.like:
            self._link, self._row = copy_of(project, start.like)
        if self._is_new:
            self._row = newly_planned(self._row)
        self.new_end: End = "a" if self._link.hub == "b" else "b"
        """The end that a copy of a link does not share with it."""
        self._repeaters = self._row.repeaters
        self._recalled: dict[str, str] | None = None if start.row or start.like else {}
        """The equipment that came from memory. None if none is to."""
        self._hz = 0
        sites = pickers.site_choices(bench)
        self.places = {end: PlaceFields(bench, sites, END_NAMES[end], is_new=self._is_new) for end in ENDS}
        self.equipment = EquipmentFields(bench, start.row)
        self.operator = open_picker(pickers.operator_choices(bench), "")
        self.name = QLineEdit(self._link.name, placeholderText=tr("After its sites"))
        self.target = QLineEdit(placeholderText=tr("None; such as 99.99 %"))
        if is_target_stated(project.settings):
            self.target.setPlaceholderText(f"({project.settings.availability_percent:g} %)")
        self.status = pickers.picker(pickers.STATUS_CHOICES)
        self.status.setCurrentIndex(self.status.findData(self._row.status))
        self.status.setToolTip(dates_text(self._row))
        self.status.currentIndexChanged.connect(lambda _: self.changed.emit())
        self.repeaters_button = QPushButton(autoDefault=False)
        self._lay_out()
        self._fill(start)
        for place in self.places.values():
            place.changed.connect(self.changed)
        self.equipment.changed.connect(self.changed)
        for field in (self.operator, self.name, self.target):
            on_change(field, lambda *_: self.changed.emit())
        self.repeaters_button.clicked.connect(self._edit_repeaters)

    def _lay_out(self) -> None:
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        for column, end in enumerate(ENDS, 1):
            heading = plain_label(END_NAMES[end])
            heading.setStyleSheet("font-weight: 600")
            grid.addWidget(heading, 0, column)
            grid.setColumnStretch(column, 1)
        places = self.places.values()
        fields = self.equipment.fields
        rows: list[tuple[str, Sequence[QWidget]] | None] = [
            (tr("&Site"), [one.site for one in places]),
            (tr("&Position"), [one.position for one in places]),
            (tr("Gro&und"), [one.ground for one in places]),
            *((_CAPTIONS[form], [fields[form.format(end)] for end in ENDS]) for form in AT_EACH_END),
            None,
            (tr("&Radio"), [fields["system"]]),
            (tr("&Modulation"), [fields["modulation"]]),
            (tr("Mas&k class"), [fields["mask"]]),
            (tr("Noise f&igure"), [fields["noise_figure_db"]]),
            (tr("Avai&lability target"), [self.target]),
            (tr("Passive rep&eaters"), [self.repeaters_button]),
            None,
            (tr("&Operator"), [self.operator]),
            (tr("&Name"), [self.name]),
            (tr("Status"), [self.status]),
        ]
        for at, row in enumerate(rows, 1):
            if row is None:
                grid.setRowMinimumHeight(at, 8)
                continue
            text, widgets = row
            caption = QLabel(text)
            caption.setBuddy(widgets[0])
            grid.addWidget(caption, at, 0)
            for column, widget in enumerate(widgets, 1):
                widget.setMinimumWidth(130)
                grid.addWidget(widget, at, column, 1, 3 - len(widgets))
        grid.setRowStretch(len(rows) + 1, 1)

    def _fill(self, start: Start) -> None:
        project = self._bench.project
        source = start.row or start.like
        link = project.links[source.link] if source else None
        set_text(self.operator, link.operator if link else self._likeliest_operator())
        if link and link.target_percent is not None:
            self.target.setText(f"{number_text(link.target_percent)} %")
        if start.like:
            self.equipment.fill(texts_of(self._row))
        shown: dict[End, Place | None] = {}
        if source:
            shown = {end: place_of(project, source, end) for end in ENDS if start.row or end != self.new_end}
        for end, site in zip(ENDS, start.sites or (), strict=False):
            shown[end] = Place(site.id, site.label if site.id in project.sites else "", site.position, site.ground_m)
        taken = ""
        for end, place in shown.items():
            if place is not None:
                is_own = place.site in project.sites and project.sites[place.site].layer is None
                name = project.sites[place.site].name if place.site in project.sites else ""
                taken = place.name if is_own else unused_site_name(project, name, taken)
                is_unshared = start.row is not None and len(project.links_at(place.site)) == 1
                self.places[end].show_place(place._replace(name=taken), may_rename=is_unshared)
        self._show_repeaters()

    @property
    def hub_text(self) -> str:
        """What the form has no field for; or nothing."""
        if not self._link.hub:
            return ""
        azimuth_deg = getattr(self._row, f"azimuth_{self._link.hub}_deg")
        text = tr("End {end} is a multipoint hub.", end=self._link.hub.upper())
        return text if azimuth_deg is None else text + " " + tr("Its azimuth is {azimuth:g}°.", azimuth=azimuth_deg)

    def _likeliest_operator(self) -> str:
        """Return the last operator that was used, if this project has it; or else the project's only one."""
        project = self._bench.project
        last = self._memory.operator
        operators = {link.operator for link in project.links.values() if link.layer is None}
        operators = (operators | {block.operator for block in project.blocks.values()}) - {""}
        if last in operators:
            return last
        return operators.pop() if len(operators) == 1 else ""

    def recall_equipment(self, arrangement: Arrangement) -> None:
        """Fill in the equipment of the last link in its band, where the user has typed nothing."""
        if self._recalled is None:
            return
        typed = {name for name, text in self.equipment.texts().items() if text != self._recalled.get(name, "")}
        last = self._memory.equipment(arrangement.band, self._bench.project)
        self._recalled = {name: last.get(name, "") for name in self.equipment.fields if name not in typed}
        self.equipment.fill(self._recalled)

    def _show_repeaters(self) -> None:
        names = ", ".join(one.name for one in self._repeaters if one.name)[:40]
        text = names or counted(len(self._repeaters), "passive repeater") if self._repeaters else tr("None")
        self.repeaters_button.setText(menu_text(f"{text}..."))

    def _edit_repeaters(self) -> None:
        ends = []
        for end, fields in self.places.items():
            try:
                place = fields.place()
                ends.append(Stop(place.name or end.upper(), place.position))
            except InputError:
                ends.append(Stop(end.upper(), None))
        dialog = RepeatersDialog(self, self._bench, self._repeaters, ends, self._hz, tr("In order from A to B."))
        if dialog.run():
            self._repeaters = dialog.repeaters
            self._show_repeaters()
            self.changed.emit()

    def _target_percent(self) -> float | None:
        with located(place=tr("Availability target")):
            return parse_target(self.target.text())

    def draft(self, hz: int) -> LinkDraft:
        """Read the form, for a link that works near `hz`, on the channel that it had.

        Raises InputError if it cannot.
        """
        self._hz = hz
        places = self.places["a"].place(), self.places["b"].place()
        for fields, place in zip(self.places.values(), places, strict=True):
            fields.show_terrain(place.position)
        row = replace(self._row, repeaters=self._repeaters, **self.equipment.values(hz))
        if (status := self.status.currentData()) != row.status:
            row = with_status(replace(row, status_dates="") if self._is_new else row, status, today())
        names = {"name": parse_text(self.name.text()), "operator": parse_text(text_of(self.operator))}
        return LinkDraft(replace(self._link, target_percent=self._target_percent(), **names), row, places)

    def doubts(self, draft: LinkDraft) -> list[str]:
        """Return the doubts about what has been changed, which include moving a site that other links share."""
        project = self._bench.project
        figures: dict[str, Any] = self.equipment.values(self._hz)
        is_moved = False
        shared = []
        for end, place in zip(ENDS, draft.places, strict=True):
            was = None if self._is_new else place_of(project, self._row, end)
            site = project.sites.get(place.site)
            is_moved |= was is None or was.position != place.position
            if place.ground_m not in (was and was.ground_m, site and site.ground_m):
                figures[f"ground_{end}_m"] = place.ground_m
            others = [link for link in project.links_at(place.site) if link.id != self._link.id]
            if site and others:
                moves, is_raised = site_changes(site, place, was)
                names = {"site": site.label, "links": counted(len(others), "other link")}
                if moves and site.position:
                    shared.append(tr("This moves {site}, for {links} too.", **names))
                elif is_raised and site.ground_m is not None:
                    shared.append(tr("This changes the ground at {site}, for {links} too.", **names))
        path = doubts_about_path(*(place.position for place in draft.places)) if is_moved else []
        return [*doubts_about(figures), *path, *shared]

"""The path profile of the selected link or interference case."""

from dataclasses import replace
from itertools import pairwise

from PySide6.QtWidgets import QDialogButtonBox, QHBoxLayout, QLabel, QPushButton, QWidget

from fwsgui.bands.fitting import ENDS
from fwsgui.errors import InputError
from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.delimited import csv_file
from fwsgui.interference.own_path.profile import Mast, Profile, profile_between
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.project_terrain import terrain_of
from fwsgui.network.records import Assignment
from fwsgui.network.stations import location
from fwsgui.radio.p530.clearance import MEDIAN_K
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.pickers import DecimalBox
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.terrain.profile_plot import ProfileFigure, ProfileView
from fwsgui.ui.terrain.settings import WeatherDialog
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label, sentence, tell
from fwsgui.ui.widgets.preferences import Preferences

_TALLEST_M = 1000


def _criteria_k(profile: Profile) -> list[tuple[str, float]]:
    return [(tr("&Median k"), MEDIAN_K), (tr("Lo&w k"), profile.clearance.low_k)]


class ProfileDialog(FormDialog):
    """The profile, with boxes to try other antenna heights and another k."""

    def __init__(self, parent: QWidget, bench: Workbench, profile: Profile, row: Assignment | None) -> None:
        """`row` is None for an interference case."""
        super().__init__(parent, tr("Path profile"), tr("Apply heights"), cancel=tr("Close"))
        self._bench = bench
        self._row = row
        self._editable = row is not None and bench.project.layer_of(row) is None and not row.repeaters
        self._name = bench.project.links[row.link].name if row else tr("Interference")
        self.view = ProfileView(profile, row is None)
        controls = QHBoxLayout()
        self.heights = [
            self._box(controls, label, height_m, (min(height_m, 0), max(height_m, _TALLEST_M)), 1)
            for label, height_m in zip(
                (tr("&Left antenna, m"), tr("&Right antenna, m")), profile.heights_m, strict=True
            )
        ]
        self._first = [box.value() for box in self.heights]
        self.k = self._box(controls, tr("Earth radius factor &k"), profile.k, (0.001, 100), 0.1)
        self.k.setToolTip(tr("Of the drawing. The verdict is always at the median and the low k."))
        self.k_buttons = [] if row is None else [self._k_button(controls, *one) for one in _criteria_k(profile)]
        hint = tr("Drag an antenna to try another height.")
        if row and row.repeaters:
            hint = tr("Of its {count} legs, this is the least clear.", count=len(row.repeaters) + 1)
        controls.addWidget(plain_label(hint, wrap=True), 1)
        for box in (*self.heights, self.k):
            box.valueChanged.connect(self._redraw)
        self.view.dragged.connect(lambda end, height_m: self.heights[end].setValue(height_m))
        self.column.insertWidget(0, self.view, 1)
        self.column.insertLayout(1, controls)
        self.buttons.addButton(tr("Export..."), QDialogButtonBox.ButtonRole.ActionRole).clicked.connect(self._export)
        self.ok.setEnabled(False)
        self.resize(1100, 660)

    def _box(
        self, controls: QHBoxLayout, title: str, value: float, limits: tuple[float, float], step: float
    ) -> DecimalBox:
        box = DecimalBox()
        label = QLabel(title)
        box.setDecimals(3 if step < 1 else 1)
        box.setRange(*limits)
        box.setSingleStep(step)
        box.setValue(value)
        label.setBuddy(box)
        controls.addWidget(label)
        controls.addWidget(box)
        controls.addSpacing(12)
        return box

    def _k_button(self, controls: QHBoxLayout, title: str, k: float) -> QPushButton:
        button = QPushButton(title, autoDefault=False)
        button.clicked.connect(lambda: self.k.setValue(k))
        controls.addWidget(button)
        return button

    def _changes(self) -> dict[str, float]:
        boxes = zip(ENDS, self.heights, self._first, strict=True)
        return {f"height_{end}_m": box.value() for end, box, first in boxes if box.value() != first}

    def _redraw(self) -> None:
        a, b = self.heights
        self.view.profile = replace(self.view.profile, heights_m=(a.value(), b.value()), k=self.k.value())
        self.view.update()
        self.ok.setEnabled(self._editable and bool(self._changes()))

    def _export(self) -> None:
        kinds = {".png": tr("PNG image"), ".csv": tr("CSV table")}
        if path := Choosers(self, Preferences(), self._bench).save(
            tr("Export the profile"), tr("{name} profile", name=self._name), kinds
        ):
            with self.showing_refusals():
                if path.suffix.lower() == ".csv":
                    write_bytes(path, csv_file(self.view.profile.table()))
                else:
                    ProfileFigure(self.view.profile, self._row is None).save(path)

    def carry_out(self) -> None:
        if (shown := self._row) is None:
            return

        def change(project: Project) -> None:
            # A link's other carriers at the same height are on the same antenna.
            for row in project.assignments_of(shown.link):
                changes = self._changes().items()
                project.update(
                    row,
                    **{field: height_m for field, height_m in changes if getattr(row, field) == getattr(shown, field)},
                )

        self._bench.edit(tr("Change the antenna heights of {name}", name=self._name), change)


def _chosen(bench: Workbench) -> tuple[list[Mast], float | None, Assignment | None]:
    """Return the masts along the selected path, its frequency in MHz, and its assignment unless it is an interference
    path.
    """
    project = bench.project
    selection = bench.selection
    if len(selection.case_stations) == 2:
        victim, interferer = selection.case_stations
        masts = [Mast(one.label, one.position, None, one.height_m or None) for one in (interferer, victim)]
        return masts, interferer.frequency_mhz or None, None
    rows = [project.assignments[key] for key in selection.assignments if key in project.assignments]
    if len({row.link for row in rows}) != 1:
        raise InputError(tr("select one link, or an interference case, first"))
    row = rows[0]
    link = project.links[rows[0].link]
    masts = []
    for end in ENDS:
        position, ground_m, height_m = location(project, link, row, end)
        if position is None:
            raise InputError(tr("end {end} of {name} has no position", end=end.upper(), name=link.name))
        site_label = project.site_label(link.site(end))
        label = tr("{name}, end {end} ({site_label})", name=link.name, end=end.upper(), site_label=site_label)
        masts.append(Mast(label, position, ground_m, height_m))
    for number, repeater in enumerate(row.repeaters, start=1):
        label = repeater.name or tr("passive repeater")
        if repeater.position is None:
            raise InputError(tr("passive repeater {number} of {name} has no position", number=number, name=link.name))
        masts.insert(number, Mast(label, repeater.position, repeater.ground_m, repeater.height_m))
    # The lower frequency has the wider zone.
    return masts, min((hz / 1e6 for hz in (row.tx_a_hz, row.tx_b_hz) if hz), default=None), row


def _severity(leg: Profile) -> tuple[Level, float]:
    return leg.verdict()[0], leg.clearance.shortfall_m


def show_profile(parent: QWidget, bench: Workbench) -> None:
    try:
        masts, mhz, row = _chosen(bench)
        if not bench.project.settings.terrain_folder:
            WeatherDialog(parent, bench, tr("A path profile needs a folder of terrain.")).run()
        if (terrain := terrain_of(bench.project.settings)) is None:
            return
        legs = [replace(profile_between(terrain, a, b, mhz), is_interfering=row is None) for a, b in pairwise(masts)]
    except InputError as error:
        tell(parent, tr("There is no profile to show."), sentence(str(error)))
        return
    ProfileDialog(parent, bench, max(legs, key=_severity), row).run()

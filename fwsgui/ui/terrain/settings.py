"""The project's terrain, its climate and its availability target."""

from collections.abc import Callable
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtWidgets import QCheckBox, QFileDialog, QGridLayout, QHBoxLayout, QLabel, QLineEdit, QPushButton, QWidget

from fwsgui.errors import InputError
from fwsgui.interference.over_terrain.climate import ProjectClimate, climate_of, forget_climate
from fwsgui.interference.over_terrain.ground import ground_of
from fwsgui.interference.performance.availability import is_target_stated
from fwsgui.language import counted, tr
from fwsgui.network.parameters import settled
from fwsgui.network.project_terrain import forget_terrain, terrain_of
from fwsgui.network.settings import WEATHER, require_both_or_neither
from fwsgui.network.values import number_text
from fwsgui.propagation.climate_maps import LAYOUTS
from fwsgui.propagation.grid import Grid
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label, sentence, tooltip
from fwsgui.ui.widgets.tasks import run_task
from fwsgui.ui.widgets.theme import current_theme

_LISTED = 3


def _path(box: QLineEdit) -> str:
    text = box.text().strip()
    return text and str(Path(text).absolute())


def _maps_in(climate: ProjectClimate) -> dict[str, Grid]:
    """Return the maps that were found, by the setting that each stands in for."""
    quantities = climate._asdict() | climate.refractivity._asdict()
    return {name: quantities[name] for name in LAYOUTS if isinstance(quantities[name], Grid)}


def _maps_text(climate: ProjectClimate) -> str:
    if climate.problem:
        return sentence(climate.problem)
    maps = _maps_in(climate)
    if not maps:
        return tr("No maps. The figures below hold for every path.")
    text = tr("Each path takes its own {symbols}.", symbols=", ".join(LAYOUTS[name].symbol for name in maps))
    absent = [f"{one.file_name} ({one.recommendation})" for name, one in LAYOUTS.items() if name not in maps]
    return f"{text} {tr('Not found: {names}.', names=', '.join(absent))}" if absent else text


class WeatherDialog(FormDialog):
    """The folders of terrain and of climate maps, and the climate's figures."""

    def __init__(self, parent: QWidget, bench: Workbench, reason: str = "") -> None:
        explanation = tr(
            "These are saved with the project. The climate starts as a temperate example: enter your region's, or "
            "choose your own copy of ITU's maps."
        )
        super().__init__(parent, tr("Terrain and weather"), tr("Apply"), f"{reason} {explanation}".strip())
        self._bench = bench
        settings = bench.project.settings
        self.folder = self._folder_row(tr("Terrain folder"), tr("&Choose..."), settings.terrain_folder, self._look)
        self.folder.setPlaceholderText(tr("SRTM .hgt tiles, zipped or not, or GeoTIFFs"))
        self.found = plain_label(wrap=True)
        self.form.addRow("", self.found)
        self.smooth = self._check_row(
            tr("Where there is no terrain, use P.452 over a &smooth Earth instead of free space"), settings.smooth_earth
        )
        self.maps = self._folder_row(tr("Climate maps"), tr("Ch&oose..."), settings.climate_folder, self._look_for_maps)
        self.maps.setPlaceholderText(tr("A folder with ITU's downloads of P.837-7, P.530-18 and P.452, zipped or not"))
        self.maps_found = plain_label(wrap=True)
        self.form.addRow("", self.maps_found)
        self.overrides_rain = self._check_row(
            tr("Use the &rain rate below, and not the map's"), settings.overrides_rain_map
        )
        self.overrides_rain.toggled.connect(self._enable_boxes)
        self.checks_availability = self._check_row(
            tr("&Warn of any link that misses the availability target. One with its own target is always checked"),
            is_target_stated(settings),
        )
        self.boxes: dict[str, QLineEdit] = {}
        self.column.insertLayout(2, self._figures())
        self.setMinimumWidth(900)
        self._maps_read: str | None = None
        self._climate = climate_of(replace(settings, climate_folder=""))
        self._look()
        self._look_for_maps()

    def _folder_row(self, title: str, button: str, folder: str, look: Callable[[], None]) -> QLineEdit:
        box = QLineEdit(folder)
        box.setAccessibleName(title)
        box.editingFinished.connect(look)

        def choose() -> None:
            if name := QFileDialog.getExistingDirectory(self, title, box.text()):
                box.setText(name)
                look()

        browse = QPushButton(button, autoDefault=False)
        browse.clicked.connect(choose)
        line = QHBoxLayout()
        line.addWidget(box)
        line.addWidget(browse)
        self.form.addRow(title, line)
        return box

    def _check_row(self, text: str, is_checked: bool) -> QCheckBox:
        box = QCheckBox(text)
        box.setChecked(is_checked)
        self.form.addRow("", box)
        return box

    def _figures(self) -> QGridLayout:
        grid = QGridLayout()
        grid.setColumnStretch(2, 1)
        for row, one in enumerate(WEATHER):
            box = self.boxes[one.name] = QLineEdit(number_text(getattr(self._bench.project.settings, one.name)))
            box.setFixedWidth(self.fontMetrics().horizontalAdvance("0") * 11)
            box.setToolTip(tr("{low:g} to {high:g}", low=one.low, high=one.high))
            box.textEdited.connect(self.revalidate)
            label = QLabel(", ".join(filter(None, (one.label, one.unit))))
            label.setBuddy(box)
            meaning = plain_label(one.help, wrap=True)
            meaning.setStyleSheet(f"color: {current_theme().faint.name()}")
            for column, widget in enumerate((label, box, meaning)):
                grid.addWidget(widget, row, column)
        return grid

    def _look(self) -> None:
        forget_terrain()
        try:
            terrain = terrain_of(replace(self._bench.project.settings, terrain_folder=_path(self.folder)))
        except InputError as error:
            self.found.setText(sentence(str(error)))
            return
        problems = (
            [] if terrain is None else [tr("Not read: {problem}", problem=problem) for problem in terrain.problems]
        )
        lines = [tr("No terrain.") if terrain is None else counted(len(terrain), "tile found.", "tiles found.")]
        lines += problems[:_LISTED]
        if len(problems) > _LISTED:
            lines.append(tr("Further files not read: {count}.", count=len(problems) - _LISTED))
        self.found.setText("\n".join(lines))
        self.found.setToolTip(tooltip("\n".join(problems[:40])))

    def _look_for_maps(self) -> None:
        """Reads the folder anew if it is another, or was refused."""
        folder = _path(self.maps)
        if folder == self._maps_read:
            return
        self._maps_read = folder
        forget_climate()
        settings = replace(self._bench.project.settings, climate_folder=folder, overrides_rain_map=False)
        self._climate = run_task(tr("Reading the climate maps"), lambda _: climate_of(settings), cancellable=False)
        if self._climate.problem:
            self._maps_read = None
        self.maps_found.setText(_maps_text(self._climate))
        self.maps_found.setToolTip(tooltip("\n".join(grid.source for grid in _maps_in(self._climate).values())))
        self._enable_boxes()

    def _enable_boxes(self) -> None:
        """A figure that a map replaces is greyed."""
        mapped = set(_maps_in(self._climate))
        self.overrides_rain.setEnabled("rain_mm_h" in mapped)
        if self.overrides_rain.isChecked():
            mapped.discard("rain_mm_h")
        if "log_k" in mapped:
            mapped.add("gradient_1_percent")
        for name, box in self.boxes.items():
            box.setEnabled(name not in mapped)

    def _values(self) -> dict[str, float | None]:
        given = {}
        try:
            for one in WEATHER:
                if text := self.boxes[one.name].text().strip():
                    given[one.name] = one.read(text)
            values = settled(WEATHER, given)
        except InputError as error:
            one = next(one for one in WEATHER if one.name == error.place)
            raise InputError(error.cause, place="" if one.words in error.cause else one.label) from error
        require_both_or_neither(values.get("log_k"), values.get("dn75"))
        return {one.name: values.get(one.name) for one in WEATHER}

    def review(self) -> None:
        self._values()

    def carry_out(self) -> None:
        values = {
            **self._values(),
            "terrain_folder": _path(self.folder),
            "smooth_earth": self.smooth.isChecked(),
            "climate_folder": _path(self.maps),
            "overrides_rain_map": self.overrides_rain.isChecked(),
        }
        if self.checks_availability.isChecked() != is_target_stated(self._bench.project.settings):
            values["checks_availability"] = self.checks_availability.isChecked()
        terrain_of(replace(self._bench.project.settings, terrain_folder=_path(self.folder)))
        self._look_for_maps()
        self._climate.refuse_if_lost()
        ground_of.cache_clear()
        self._bench.edit(tr("Change terrain and weather"), lambda project: project.update(project.settings, **values))


def show_weather(parent: QWidget, bench: Workbench) -> None:
    WeatherDialog(parent, bench).run()

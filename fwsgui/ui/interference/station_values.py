"""The form for what the user knows of a station: its polarisation, its heights, or its power, gain and width."""

from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import mhz
from fwsgui.errors import InputError, located
from fwsgui.files.link_table.link_columns import PARSERS
from fwsgui.interference.remedies.facts import Fact
from fwsgui.interference.remedies.statements import place_of
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.stations import Station, location
from fwsgui.network.values import number_text
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog


def lacking_fields(station: Station) -> list[str]:
    """Return those of the row's fields for power, gain and width that nothing states; or else all three."""
    end = station.end
    equipment = station.equipment
    sends = getattr(station.row, f"tx_{end}_hz") is not None
    lacks = {
        f"power_{end}_dbm": sends and equipment.power_dbm is None,
        f"gain_{end}_dbi": equipment.gain_dbi is None,
        "width_hz": station.row.width_hz is None,
    }
    return [field for field in lacks if lacks[field]] or list(lacks)


class StationValuesDialog(FormDialog):
    """Takes the one kind of fact that a failure's remedy asks for, even for a reference layer's station."""

    def __init__(self, parent: QWidget, bench: Workbench, station: Station, fact: Fact) -> None:
        explanation = tr("What you know of the real equipment of {name}.", name=station.link.name)
        if layer := bench.project.layers.get(station.link.layer or 0):
            explanation += " " + tr("It is entered in the reference layer {layer}.", layer=layer.name)
        super().__init__(parent, tr("State real values"), tr("State it"), explanation)
        self._bench = bench
        self._station = station
        self.boxes: dict[str, QLineEdit] = {}
        """The keys are the link table's columns."""
        self._labels: dict[str, str] = {}
        self.polarisation: QComboBox | None = None
        row = station.row
        end = station.end
        if fact is Fact.POLARISATION:
            self.polarisation = QComboBox()
            self.polarisation.addItems(["H", "V", "HV"])
            self.polarisation.setCurrentIndex(-1)
            self.polarisation.currentIndexChanged.connect(self.revalidate)
            self.form.addRow(tr("&Polarisation sent:"), self.polarisation)
        elif fact is Fact.HEIGHTS:
            for side in ENDS:
                _, ground_m, height_m = location(bench.project, station.link, row, side)
                self._add(tr("Ground {end}, m", end=side.upper()), f"ground_{side}_m", number_text(ground_m))
                self._add(tr("Antenna height {end}, m", end=side.upper()), f"height_{side}_m", number_text(height_m))
        else:
            self._add(tr("Power, dBm"), f"power_{end}_dbm", number_text(getattr(row, f"power_{end}_dbm")))
            self._add(tr("Gain, dBi"), f"gain_{end}_dbi", number_text(getattr(row, f"gain_{end}_dbi")))
            self._add(tr("Width, MHz"), "width_mhz", mhz(row.width_hz))
        self.ok.setEnabled(False)

    def _add(self, label: str, column: str, text: str) -> None:
        box = self.boxes[column] = QLineEdit(text, placeholderText=tr("not known"))
        box.textEdited.connect(self.revalidate)
        self._labels[column] = label
        self.form.addRow(label, box)

    def _values(self) -> dict[str, object]:
        """Return what was typed, by the row's fields. A blank leaves the row as it is."""
        values: dict[str, object] = {}
        if self.polarisation is not None and self.polarisation.currentText():
            values[f"pol_{self._station.end}"] = self.polarisation.currentText()
        for column, box in self.boxes.items():
            if box.text().strip():
                with located(place=self._labels[column]):
                    values["width_hz" if column == "width_mhz" else column] = PARSERS[column](box.text())
        return values

    def review(self) -> None:
        if not self._values():
            raise InputError(tr("give at least one value"))

    def carry_out(self) -> None:
        self._bench.edit(tr("State real values at {place}", place=place_of(self._station)), self._enter, layers=True)

    def _enter(self, project: Project) -> None:
        """A ground belongs to the site, unless the row has one of its own."""
        row = self._station.row
        values = self._values()
        for end in ENDS:
            site = project.sites.get(self._station.link.site(end) or 0)
            field = f"ground_{end}_m"
            if site and field in values and getattr(row, field) is None:
                project.update(site, ground_m=values.pop(field))
        project.update(row, **values)

"""The fields of one passive repeater."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QWidget

from fwsgui.errors import InputError, located
from fwsgui.files.link_table.link_columns import PARSERS
from fwsgui.language import tr
from fwsgui.network.records import Repeater
from fwsgui.network.values import number_text
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import Field, on_change, open_picker, set_text, text_of

_PLACE = {
    "name": tr("Name"),
    "lat": tr("Latitude"),
    "lon": tr("Longitude"),
    "ground_m": tr("Ground, m"),
    "height_m": tr("Height of its centre, m"),
}
_DISHES = {
    "gain_a_dbi": tr("Gain towards A, dBi"),
    "gain_b_dbi": tr("Gain towards B, dBi"),
    "loss_db": tr("Loss between them, dB"),
}
_REFLECTOR = {"reflector_width_m": tr("Reflector width, m"), "reflector_height_m": tr("Reflector height, m")}
_LABELS = _PLACE | _DISHES | _REFLECTOR
_BILLBOARD = "billboard"
_KINDS = [Choice("dishes", tr("Two dishes back to back")), Choice(_BILLBOARD, tr("Billboard reflector"))]


class RepeaterForm(QWidget):
    """A repeater's place, and either its two dishes or its reflector."""

    changed = Signal()

    def __init__(self, bench: Workbench, repeater: Repeater) -> None:
        super().__init__()
        self._bench = bench
        self._original = repeater
        self.kind = picker(_KINDS)
        self.kind.setCurrentIndex(repeater.is_billboard)
        name = open_picker(pickers.site_choices(bench), tr("Type a name, or pick a site"))
        name.setCompleter(None)  # type: ignore[arg-type]  # a new name would complete to a site's
        self.fields: dict[str, Field] = {field: name if field == "name" else QLineEdit() for field in _LABELS}
        for field in _REFLECTOR:
            self.fields[field].setProperty("placeholderText", tr("Such as 6.1, or 20 ft"))
        place = QFormLayout()
        self._equipment = QFormLayout()
        self._equipment.addRow(tr("&Kind:"), self.kind)
        body = QHBoxLayout(self)
        body.setSpacing(18)
        for form, labels in ((place, _PLACE), (self._equipment, _DISHES | _REFLECTOR)):
            form.setSpacing(6)
            body.addLayout(form, 1)
            for field, label in labels.items():
                form.addRow(f"{label}:", self.fields[field])
        self.setTabOrder(self.fields["height_m"], self.kind)
        for field, box in self.fields.items():
            value = getattr(repeater, field)
            set_text(box, value if isinstance(value, str) else number_text(value))
            on_change(box, lambda *_: self.changed.emit())
        name.activated.connect(self._take_site)
        self.kind.currentIndexChanged.connect(self._follow_kind)
        self._follow_kind()

    @property
    def _is_billboard(self) -> bool:
        return bool(self.kind.currentData() == _BILLBOARD)

    def _follow_kind(self) -> None:
        for field in _DISHES | _REFLECTOR:
            self._equipment.setRowVisible(self.fields[field], (field in _REFLECTOR) == self._is_billboard)
        self.changed.emit()

    def _take_site(self) -> None:
        for site in self._bench.project.sites_labelled(text_of(self.fields["name"]))[:1]:
            for field in ("lat", "lon", "ground_m"):
                set_text(self.fields[field], number_text(getattr(site, field)))

    def repeater(self) -> Repeater:
        """Raises InputError for a value that cannot be read. Values out of sight stay, unless the kind has changed."""
        values = {}
        if self._is_billboard == self._original.is_billboard:
            values = {field: getattr(self._original, field) for field in _LABELS}
        for field in _PLACE | (_REFLECTOR if self._is_billboard else _DISHES):
            with located(place=_LABELS[field]):
                values[field] = PARSERS[f"repeater_1_{field}"](text_of(self.fields[field]))
        repeater = Repeater(**values)
        if self._is_billboard and not repeater.is_billboard:  # only its size tells it from two dishes
            raise InputError(tr("a billboard needs its width and height"))
        return repeater

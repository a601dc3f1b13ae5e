"""What the pickers offer, in the tables and the dialogs alike."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QLocale, QSize, Qt
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.frequency import mhz
from fwsgui.equipment import f758
from fwsgui.equipment.antenna_classes import ANTENNA_CLASSES
from fwsgui.equipment.mask_classes import MASK_CLASSES
from fwsgui.equipment.modulations import LEAST_BITS, modulation_name
from fwsgui.language import tr
from fwsgui.network.operations import Mode
from fwsgui.network.records import Assignment
from fwsgui.network.stations import OMNI, YAGI
from fwsgui.network.status import STATUSES, status_word
from fwsgui.planning.offers import channel_offers
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.theme import current_theme

MOST_CHOICES = 2000
SECTORS = tuple(f"sector {width_deg}" for width_deg in (60, 90, 120))
_MOST_OFFERED_BITS = 12


class Choice(NamedTuple):
    """One item of a picker: what it stores, what it shows, and any verdict to mark it with."""

    value: str
    label: str = ""
    level: Level | None = None


STATUS_CHOICES = [*(Choice(status, status_word(status)) for status in STATUSES), Choice("", tr("no status"))]
MASK_CHOICES = [Choice(name) for name in MASK_CLASSES]
MODULATION_CHOICES = [Choice(modulation_name(bits)) for bits in range(LEAST_BITS, _MOST_OFFERED_BITS + 1)]


def named(values: Iterable[str]) -> list[Choice]:
    return [Choice(value) for value in sorted({value for value in values if value}, key=str.casefold)[:MOST_CHOICES]]


def site_choices(bench: Workbench) -> list[Choice]:
    return named(site.label for site in bench.project.sites.values() if site.layer is None)


def operator_choices(bench: Workbench) -> list[Choice]:
    project = bench.project
    return named(
        [
            *(link.operator for link in project.links.values() if link.layer is None),
            *(block.operator for block in project.blocks.values()),
        ]
    )


def antenna_choices(bench: Workbench) -> list[Choice]:
    """Offer the user's own antennas, then the classes, then the other shapes."""
    own = named(pattern.name for pattern in bench.project.patterns.values())
    return [*own, *map(Choice, (*ANTENNA_CLASSES, YAGI, OMNI, *SECTORS))]


def radio_choices(bench: Workbench) -> list[Choice]:
    """Offer the user's own radios, then F.758's systems."""
    choices = named(radio.name for radio in bench.project.radios.values())
    for system in f758.systems().values():
        about = (f"{system.words('band')} GHz", system.words("modulation"), system.words("capacity"))
        choices.append(Choice(system.id, f"{system.id}    {', '.join(filter(None, about))}"))
    return choices


def arrangement_choices(bench: Workbench) -> list[Choice]:
    """Offer the ticked arrangements first, since they are the ones being worked in."""
    every = sorted(bench.catalogue.arrangements, key=lambda arrangement: arrangement.band.span)
    return [Choice(one.id) for one in dict.fromkeys((*bench.shown, *every)) if one.use != "slots"]


def channel_choices(bench: Workbench, row: Assignment, arrangement: Arrangement, mode: Mode) -> list[Choice]:
    """Offer each channel for end A, with what the rules and the judge say of it. Call it while drafting."""
    choices = []
    for channel, level, state in channel_offers(
        bench.survey, bench.interference.current, row, arrangement, mode, MOST_CHOICES
    ):
        sent = " / ".join(mhz(hz) for hz in (channel.centre_hz, channel.partner_hz) if hz)
        choices.append(Choice(channel.name, f"{channel.name}    {sent}    {state}", level))
    return choices


def fill(box: QComboBox, choices: Iterable[Choice]) -> None:
    """The list is made as wide as its labels, however narrow the box."""
    box.clear()
    box.setMaxVisibleItems(17)
    box.view().setIconSize(QSize(14, 14))
    # Otherwise the Fusion style drops a list as tall as the screen over the box.
    box.setStyleSheet("QComboBox { combobox-popup: 0; }")
    widest = 0
    for value, label, level in choices:
        box.addItem(label or value, value)
        if level is not None:
            box.setItemData(box.count() - 1, verdict_icon(level, current_theme()), Qt.ItemDataRole.DecorationRole)
        widest = max(widest, box.fontMetrics().horizontalAdvance(label or value))
    box.view().setMinimumWidth(min(widest + 56, 700))


def picker(choices: list[Choice], *, editable: bool = False) -> QComboBox:
    box = QComboBox(editable=editable, insertPolicy=QComboBox.InsertPolicy.NoInsert)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    fill(box, choices)
    box.setCurrentIndex(-1 if editable else 0)
    return box


def chosen(box: QComboBox) -> str:
    """Return the value of the item shown, or what was typed in its place."""
    index = box.findText(box.currentText())
    return str(box.itemData(index)) if index >= 0 else box.currentText().strip()


class DecimalBox(QDoubleSpinBox):
    """A box that takes either decimal mark. Qt would drop the one that is not the system's, and make 305 of 30.5."""

    def __init__(self) -> None:
        super().__init__()
        self.setLocale(QLocale.c())

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        return super().validate(text.replace(",", "."), position)

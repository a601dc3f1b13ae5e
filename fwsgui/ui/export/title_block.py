"""The title block's fields in the report dialog, and what is offered again in the next project."""

from contextlib import suppress
from datetime import date

from msgspec.structs import replace
from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QFormLayout, QGroupBox, QHBoxLayout, QLineEdit, QPushButton

from fwsgui.errors import InputError, located, printable
from fwsgui.files.disk import write_bytes
from fwsgui.files.logo import read_logo
from fwsgui.folders import user_path
from fwsgui.language import tr
from fwsgui.network.records import BLANK_TITLE_BLOCK, TitleBlock
from fwsgui.network.title_block import LONGEST_ENTRY, MAX_LOGO_BYTES
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.export.logo import logo_image
from fwsgui.ui.widgets.messages import plain_label
from fwsgui.ui.widgets.preferences import Preferences

_LABELS = {
    "organisation": tr("&Organisation:"),
    "author": tr("&Author:"),
    "reference": tr("&Reference:"),
    "date": tr("&Date:"),
    "revision": tr("Re&vision:"),
}
_REMEMBERED = ("organisation", "author", "address", "contact")
_LOGO_FILE = "logo"
_PREVIEW = QSize(150, 40)


def offered(block: TitleBlock, preferences: Preferences) -> TitleBlock:
    """Return the project's title block; or if it has none yet, the names, address and logo last entered."""
    if block != BLANK_TITLE_BLOCK:
        return block
    texts = {field: preferences.text(f"title-block/{field}")[:LONGEST_ENTRY] for field in _REMEMBERED}
    with suppress(InputError):  # there is none, or it is damaged
        logo = read_logo(user_path(_LOGO_FILE))
        logo_image(logo)
        block = replace(block, logo=logo)
    return replace(block, **texts)


def remember(shown: TitleBlock, entered: TitleBlock, preferences: Preferences) -> None:
    """Keep only what the user changed, so that exporting a colleague's project does not replace their own name."""
    for field in _REMEMBERED:
        if getattr(entered, field) != getattr(shown, field):
            preferences.set(f"title-block/{field}", getattr(entered, field))
    if entered.logo != shown.logo:
        with suppress(InputError, OSError):  # the project still has it
            user_path().mkdir(parents=True, exist_ok=True)
            write_bytes(user_path(_LOGO_FILE), entered.logo)


class TitleBlockFields(QGroupBox):
    """The boxes of the title block, and its logo."""

    refused = Signal(object)
    """The InputError of an image that cannot be the logo."""
    logo_changed = Signal()

    def __init__(self, block: TitleBlock, choosers: Choosers) -> None:
        super().__init__(tr("Title block, saved with the project"))
        self._block = block
        self._choosers = choosers
        form = QFormLayout(self)
        self.boxes = {field: QLineEdit(getattr(block, field), maxLength=LONGEST_ENTRY) for field in _LABELS}
        for field, box in self.boxes.items():
            form.addRow(_LABELS[field], box)
        self.boxes["date"].setPlaceholderText(tr("The day of export: {date}", date=date.today().isoformat()))
        self.preview = plain_label()
        self.preview.setMinimumHeight(_PREVIEW.height())
        choose = QPushButton(tr("Choose a lo&go..."), autoDefault=False)
        choose.clicked.connect(self._choose_logo)
        self._remove = QPushButton(tr("Re&move"), autoDefault=False)
        self._remove.clicked.connect(lambda: self._set_logo(b""))
        logo = QHBoxLayout()
        logo.addWidget(self.preview, 1)
        logo.addWidget(choose)
        logo.addWidget(self._remove)
        form.addRow(tr("Logo:"), logo)
        self._set_logo(block.logo)

    def entered(self) -> TitleBlock:
        return replace(self._block, **{field: printable(box.text()).strip() for field, box in self.boxes.items()})

    def _choose_logo(self) -> None:
        if path := self._choosers.open(tr("Choose a logo"), tr("Images (*.png *.jpg *.jpeg)")):
            try:
                logo = read_logo(path)
                with located(path):
                    logo_image(logo)
            except InputError as error:
                error.file = path.name
                self.refused.emit(error)
            else:
                self._set_logo(logo)

    def _set_logo(self, logo: bytes) -> None:
        self._block = replace(self._block, logo=logo)
        self._remove.setEnabled(bool(logo))
        if (image := QImage.fromData(logo)).isNull():
            self.preview.setText(tr("PNG or JPEG, up to {limit} MiB", limit=MAX_LOGO_BYTES >> 20))
        else:
            small = image.scaled(
                _PREVIEW, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            )
            self.preview.setPixmap(QPixmap.fromImage(small))
        self.logo_changed.emit()

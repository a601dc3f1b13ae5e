"""Which families of band plans apply to the project, and which country's rules."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.countries import OTHER_COUNTRY, country_names
from fwsgui.errors import InputError
from fwsgui.language import tr, translated
from fwsgui.network.jurisdictions import country_text
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import menu_text, plain_label


class FamiliesDialog(FormDialog):
    """A picker of the country, and a box to tick for each family."""

    def __init__(self, parent: QWidget, bench: Workbench) -> None:
        explanation = tr(
            "A row that names no arrangement is judged by the best fit in these families. A national family's plans, "
            "power limits and closed channels hold only in its country, and for rows that name its arrangements."
        )
        super().__init__(parent, tr("Families of plans"), tr("Apply"), explanation)
        self._bench = bench
        settings = bench.project.settings
        self.country = _country_box(bench.catalogue, settings.country)
        self.form.addRow(tr("&Country"), self.country)
        self.boxes: dict[str, QCheckBox] = {}
        for family in bench.catalogue.families:
            box = self.boxes[family] = QCheckBox(menu_text(translated(family)))
            box.setChecked(family not in settings.families_off)
            box.toggled.connect(self.revalidate)
            self.form.addRow(box, plain_label(_coverage(bench.catalogue, family), wrap=True))
        self.setMinimumWidth(560)

    def review(self) -> None:
        if not any(box.isChecked() for box in self.boxes.values()):
            raise InputError(tr("at least one family must apply"))

    def carry_out(self) -> None:
        off = tuple(family for family, box in self.boxes.items() if not box.isChecked())
        country = self.country.currentData()
        self._bench.edit(
            tr("Choose the families of plans"),
            lambda project: project.update(project.settings, families_off=off, country=country),
        )


def _country_box(catalogue: Catalogue, chosen: str) -> QComboBox:
    """It lists only the countries that have a plan, since all the others are judged alike."""
    box = QComboBox()
    box.addItem(tr("From where each link is"), "")
    names = {translated(name): code for code, name in country_names().items() if code in (*catalogue.countries, chosen)}
    for name, code in sorted(names.items()):
        box.addItem(name, code)
    box.addItem(tr("Another country"), OTHER_COUNTRY)
    box.setCurrentIndex(box.findData(chosen))
    return box


def _coverage(catalogue: Catalogue, family: str) -> str:
    """Name the family's bands, and its countries if it is national."""
    arrangements = [one for plan in catalogue.plans for one in plan.arrangements if one.family == family]
    bands = sorted({one.band for one in arrangements}, key=lambda band: band.span)
    names = ", ".join(translated(band.name) for band in bands)
    if not all(one.countries for one in arrangements):
        return names
    countries = frozenset(code for one in arrangements for code in one.countries)
    return tr("{bands}. Only in {countries}.", bands=names, countries=country_text(countries))

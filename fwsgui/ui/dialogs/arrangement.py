"""Define an arrangement of one's own, with a live preview. The result is a plan file like any other."""

from PySide6.QtGui import QFontDatabase, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QDialogButtonBox, QHBoxLayout, QLineEdit, QPlainTextEdit, QTabWidget, QWidget

from fwsgui.bands import plan_schema as keys
from fwsgui.bands.arrangement import Arrangement, Half
from fwsgui.bands.band import Band
from fwsgui.bands.fitting import Fit
from fwsgui.bands.frequency import MHZ, mhz
from fwsgui.bands.plan_file import write_plan
from fwsgui.errors import InputError
from fwsgui.files.plan_library import keep_in_library
from fwsgui.language import tr, translated
from fwsgui.network.own_plans import catalogue_for, missing_copies
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import OwnPlan, new_id
from fwsgui.rules.checker import Checker
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.spectrum.frame import Frame, Highlight
from fwsgui.ui.spectrum.paint_plan import paint_axis, paint_background, paint_duplex, paint_header, paint_lanes
from fwsgui.ui.spectrum.regions import padded
from fwsgui.ui.spectrum.scene import Scene
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.page import Page
from fwsgui.ui.widgets.page_view import PageView
from fwsgui.ui.widgets.pen import Pen
from fwsgui.ui.widgets.plan_facts import arrangement_facts
from fwsgui.ui.widgets.theme import current_theme

_FORM = 0
_YAML = 1


class _Preview(QWidget):
    """The arrangement's channels, as the spectrum would draw them."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(150)
        self.scene: Scene | None = None

    def paintEvent(self, _event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            pen = Pen(painter, current_theme())
            painter.fillRect(self.rect(), pen.theme.paper)
            if self.scene and self.scene.lead:
                frame = Frame(self.scene, *padded(self.scene.lead.band.span), self.width(), self.height())
                paint_background(pen, frame, Highlight())
                paint_header(pen, frame)
                for paint in (paint_lanes, paint_duplex, paint_axis):
                    paint(pen, frame, Highlight())


class ArrangementDialog(FormDialog):
    """Defines or changes a plan. An existing one is changed as YAML, since a file may hold more than the form can."""

    def __init__(
        self, parent: QWidget, bench: Workbench, existing: Arrangement | None = None, misfit: Fit | None = None
    ) -> None:
        """A new one starts in the band of `misfit`, the link that it is wanted for."""
        super().__init__(
            parent,
            tr("Change a band plan") if existing else tr("Define an arrangement"),
            tr("Change") if existing else tr("Add"),
        )
        self.resize(900, 600)
        self._bench = bench
        self._old = bench.catalogue.plan_of(existing) if existing else None
        self._misfit = misfit
        self._made: Arrangement | None = None
        bands = [Choice(band.id, f"{translated(band.name)}, {band.span} MHz") for band in bench.catalogue.bands]
        self.band = picker([*bands, Choice("", tr("Another band"))])
        self.id = QLineEdit()
        self.range = QLineEdit()
        self.width_mhz = QLineEdit()
        self.reference = QLineEdit()
        self.lower_half = QLineEdit()
        self.upper_half = QLineEdit()
        self.numbers = QLineEdit()
        self.source = QLineEdit()
        self.upper_half.setPlaceholderText(tr("Empty for unpaired channels"))
        self.source.setText(tr("Own plan"))
        self.source.setToolTip(tr("The document that findings will cite"))
        self.yaml = QPlainTextEdit(self._old.text if self._old else "", tabChangesFocus=True)
        self.yaml.setFont(QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont))
        self.keep = QCheckBox(tr("&Keep it in my plans folder too, for other projects"))
        self.facts = PageView()
        self._preview = _Preview()
        self.tabs = QTabWidget()
        self._lay_out()
        if self._old:
            self.tabs.setTabVisible(_FORM, False)
            self.tabs.setCurrentIndex(_YAML)
            self.buttons.addButton(
                tr("Remove from the project"), QDialogButtonBox.ButtonRole.DestructiveRole
            ).clicked.connect(self._remove)
        elif misfit:
            self.band.setCurrentIndex(self.band.findData(misfit.arrangement.band.id if misfit.arrangement else ""))
            self._propose()
        else:
            working = bench.working_arrangement()
            self.band.setCurrentIndex(max(self.band.findData(working.band.id), 0) if working else 0)
            self._propose()
        self.band.currentIndexChanged.connect(self._propose)
        self.yaml.textChanged.connect(self.revalidate)
        self.revalidate()

    def _lay_out(self) -> None:
        self.column.removeItem(self.form)
        self.form.setParent(None)
        page = QWidget()
        page.setLayout(self.form)
        self.form.addRow(tr("&Band:"), self.band)
        for label, box in (
            (tr("Band &edges, MHz:"), self.range),
            (tr("&Id:"), self.id),
            (tr("Channel &width, MHz:"), self.width_mhz),
            ("&f0, MHz:", self.reference),
            (tr("&Lower half, fn ="), self.lower_half),
            (tr("&Upper half, f'n ="), self.upper_half),
            (tr("&Numbers, n ="), self.numbers),
            (tr("&Source:"), self.source),
        ):
            self.form.addRow(label, box)
            box.textEdited.connect(self._write_yaml)
        self.tabs.addTab(page, tr("Formula"))
        self.tabs.addTab(self.yaml, "YAML")
        row = QHBoxLayout()
        row.addWidget(self.tabs, 3)
        row.addWidget(self.facts, 2)
        self.column.insertLayout(0, row, 1)
        self.column.insertWidget(1, self._preview)
        self.column.insertWidget(2, self.keep)
        self.problem.setMinimumHeight(2 * self.fontMetrics().height())

    def _chosen_band(self) -> Band | None:
        return next((band for band in self._bench.catalogue.bands if band.id == self.band.currentData()), None)

    def _other_band_mhz(self) -> tuple[int, int]:
        """Return edges to start from: 5 % beyond the carriers that no plan covers."""
        if self._misfit is None:
            return 4400, 5000
        sent_mhz = [carrier.centre_hz // MHZ for carrier in self._misfit.carriers]
        return min(sent_mhz) * 95 // 100, max(sent_mhz) * 105 // 100 + 16

    def _propose(self) -> None:
        """Fill the form with a valid arrangement to start from: six pairs about the middle of the band."""
        band = self._chosen_band()
        low, high = (hz // MHZ for hz in band.span) if band else self._other_band_mhz()
        width = (high - low) // 160 * 10 or max((high - low) // 16, 1)
        name = f"Own/{band.id if band else 'new'}"
        number = 1
        while self._bench.catalogue.find(f"{name}/{number}"):
            number += 1
        self.range.setEnabled(band is None)
        self.range.setText(f"{low}..{high}")
        self.id.setText(f"{name}/{number}")
        self.width_mhz.setText(str(width))
        self.reference.setText(str((low + high) // 2))
        self.lower_half.setText(f"f0 - {8 * width} + {width} n")
        self.upper_half.setText(f"f0 + {width} + {width} n")
        self.numbers.setText("1..6")
        self._write_yaml()

    def _write_yaml(self) -> None:
        name = self.id.text().strip()
        band = self.band.currentData()
        lower = self.lower_half.text().strip()
        upper = self.upper_half.text().strip()
        run = (
            keys.RunKeys(self.numbers.text(), lower, upper)
            if upper
            else keys.RunKeys(self.numbers.text(), unpaired=lower)
        )
        reference = f"f0 = {self.reference.text()}" if self.reference.text().strip() else ""
        arrangement = keys.ArrangementKeys(
            name, name, band, width_mhz=self.width_mhz.text(), reference=reference, channels=(run,)
        )
        bands = () if band else (keys.BandKeys(name, f"{self.range.text().replace('..', '-')} MHz", self.range.text()),)
        plan = keys.PlanKeys(
            format=keys.PLAN_FORMAT, source=self.source.text().strip(), bands=bands, arrangements=(arrangement,)
        )
        self.yaml.setPlainText(write_plan(plan))

    def _edit(self, text: str | None) -> Edit:
        """Replace the old plan with `text`, or with nothing."""
        bench = self._bench
        carried = next(
            (plan for plan in bench.project.plans.values() if self._old and plan.text == self._old.text), None
        )
        with bench.project.drafting("") as edit:
            if text is None and carried:
                bench.project.remove(carried)
            elif text is not None and carried:
                bench.project.update(carried, text=text)
            elif text is not None:
                # The new plan may build on a band from the library, which must then travel too.
                band = self._chosen_band()
                for copy in missing_copies(
                    bench.project, bench.catalogue, bench.catalogue.in_band(band)[:1] if band and not self._old else []
                ):
                    bench.project.put(copy)
                bench.project.put(
                    OwnPlan(new_id(), self._old.name if self._old else f"{self.id.text().strip()}.yaml", text)
                )
            self._catalogue = catalogue_for(bench.project, bench.library.plans)
        return edit

    def review(self) -> None:
        self._made = self._preview.scene = None
        page = Page(current_theme())
        try:
            self._edit(text := self.yaml.toPlainText())
            plan = next(plan for plan in self._catalogue.plans if plan.text == text)
            self._made = made = plan.arrangements[0]
            if not self._old and self._bench.catalogue.find(made.id):
                raise InputError(tr("there is already an arrangement {id}", id=made.id))
            scene = self._preview.scene = Scene(
                Checker(Project(), self._catalogue), [one for one in plan.arrangements[:3] if one.band is made.band]
            )
            scene.lead = made
            arrangement_facts(page, made)
            lower = [channel for channel in made.channels if channel.half is not Half.UPPER][:60]
            page.table(
                ["n", tr("Lower, MHz"), tr("Upper, MHz")],
                [[channel.name, mhz(channel.centre_hz), mhz(channel.partner_hz)] for channel in lower],
            )
        except InputError as error:
            raise InputError(error.cause, place=error.place if self.tabs.currentIndex() == _YAML else "") from None
        finally:
            self.facts.show_page(page, keep_place=True)
            self._preview.update()

    def carry_out(self) -> None:
        assert self._made
        bench = self._bench
        text = self.yaml.toPlainText()
        name = self._made.id
        if self.keep.isChecked():
            keep_in_library(name, text, replacing=self._old.text if self._old else None)
        edit = self._edit(text)
        edit.label = f"{(tr('Change') if self._old else tr('Define'))} {name}"
        bench.commit(edit)
        if self.keep.isChecked():
            bench.reload_library()
        arrangement = bench.catalogue.get(name)
        bench.show(arrangement)
        bench.select(Selection(arrangement=arrangement))

    def _remove(self) -> None:
        try:
            edit = self._edit(None)
            if not edit.changes:
                raise InputError(tr("this plan is not in the project but in your plans folder; delete its file there"))
        except InputError as error:
            self.problem.setText(str(error))
            return
        edit.label = tr("Remove a band plan")
        self._bench.commit(edit)
        self.reject()

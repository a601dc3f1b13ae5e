"""Give an operator a run of blocks or slots, or change one that it holds."""

from msgspec.structs import replace
from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QWidget

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.frequency import Span, listed, mhz
from fwsgui.errors import InputError, quoted
from fwsgui.language import cited, tr, translated
from fwsgui.network.operations import block_of
from fwsgui.network.records import Block
from fwsgui.network.values import parse_text
from fwsgui.rules.finding import Level
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.pickers import Choice, picker
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.form import FormDialog
from fwsgui.ui.widgets.messages import plain_label


class BlockDialog(FormDialog):
    """Chooses the operator, the scheme of blocks, and the first and last of the run."""

    def __init__(
        self,
        parent: QWidget,
        bench: Workbench,
        scheme: Arrangement | None = None,
        first: Channel | None = None,
        block: Block | None = None,
    ) -> None:
        explanation = tr(
            "Adjacent blocks merge into one holding. The operator's links in this band must then stay inside it."
        )
        super().__init__(
            parent,
            tr("Change a block") if block else tr("Add a block"),
            tr("Change") if block else tr("Add"),
            explanation,
        )
        self._bench = bench
        self._old = block
        catalogue = bench.catalogue
        schemes = [one for band in catalogue.bands for one in catalogue.in_band(band) if one.use != "channels"]
        self.operator = picker(pickers.operator_choices(bench), editable=True)
        self.scheme = picker(
            [
                Choice(one.id, f"{translated(one.band.name)}: {translated(one.name)} ({cited(one.clause)})")
                for one in sorted(schemes, key=lambda one: one.use)
            ]
        )
        self.first = picker([])
        self.last = picker([])
        self.paired = QCheckBox(tr("&Paired with the other sub-band (FDD)"))
        self.paired.setChecked(not block or block.duplex_hz is not None)
        self._result = plain_label(wrap=True)
        for label, widget in (
            (tr("&Operator:"), self.operator),
            (tr("&Band:"), self.scheme),
            (tr("&From:"), self.first),
            (tr("&To:"), self.last),
        ):
            self.form.addRow(label, widget)
        self.form.addRow("", self.paired)
        self.form.addRow(tr("Holding:"), self._result)
        if scheme := (bench.survey.scheme_of(block) if block else scheme):
            self.scheme.setCurrentIndex(self.scheme.findData(scheme.id))
        self._offer()
        if block and scheme:
            self.operator.setCurrentText(block.operator)
            for box, hz in ((self.first, block.low_hz + 1), (self.last, block.high_hz - 1)):
                box.setCurrentIndex(box.findData(scheme.nearest(hz).name))
        elif first:
            for box in (self.first, self.last):
                box.setCurrentIndex(box.findData(first.name))
        self.scheme.currentIndexChanged.connect(self._offer)
        self.first.currentIndexChanged.connect(self._keep_in_order)
        for signal in (self.operator.currentTextChanged, self.last.currentIndexChanged, self.paired.toggled):
            signal.connect(self.revalidate)
        self.revalidate()

    def _holder(self, span: Span) -> str:
        blocks = (block for block in self._bench.project.blocks.values() if block is not self._old)
        return next((block.operator for block in blocks if any(held.overlap_hz(span) > 0 for held in block.spans)), "")

    def _offer(self) -> None:
        choices = []
        for channel in self._bench.catalogue.get(self.scheme.currentData()).channels:
            holder = self._holder(channel.span)
            label = f"{channel.name}    {channel.span}    " + (
                tr("held by {holder}", holder=holder) if holder else tr("free")
            )
            choices.append(Choice(channel.name, label, Level.ERROR if holder else Level.PASS))
        for box in (self.first, self.last):
            with QSignalBlocker(box):
                pickers.fill(box, choices)
                box.setCurrentIndex(next((at for at, choice in enumerate(choices) if choice.level is Level.PASS), 0))
        self.revalidate()

    def _keep_in_order(self) -> None:
        self.last.setCurrentIndex(max(self.first.currentIndex(), self.last.currentIndex()))
        self.revalidate()

    def _block(self, operator: str) -> Block:
        scheme = self._bench.catalogue.get(self.scheme.currentData())
        first, last = (scheme.channel(box.currentData()) for box in (self.first, self.last))
        return block_of(operator, first, last, paired=self.paired.isChecked())

    def review(self) -> None:
        self._result.clear()
        block = self._block("anyone")
        self._result.setText(
            f"{'2 × ' if block.duplex_hz else ''}{mhz(block.spans[0].width_hz)} MHz: {listed(block.spans)}"
        )
        if holder := next(filter(None, map(self._holder, block.spans)), ""):
            raise InputError(tr("{holder} already holds part of that", holder=quoted(holder)))

    def carry_out(self) -> None:
        block = self._block(parse_text(pickers.chosen(self.operator)))
        if self._old:
            block = replace(block, id=self._old.id)
        self._bench.edit(
            tr(
                "Give {operator} {block_name}", operator=block.operator, block_name=self._bench.survey.block_name(block)
            ),
            lambda project: project.put(block),
        )
        self._bench.select(Selection(blocks=(block.id,)))

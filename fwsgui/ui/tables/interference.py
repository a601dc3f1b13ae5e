"""The table of receivers, and the channel finder's."""

from collections.abc import Iterable, Sequence
from functools import partial

import numpy as np

from fwsgui.bands.frequency import mhz
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.layer_conflicts import reference_receivers
from fwsgui.interference.network import SLOTS
from fwsgui.interference.receiver_grades import receiver_grades
from fwsgui.language import tr, translated
from fwsgui.network.project import Edit
from fwsgui.planning.finder import Option
from fwsgui.reports.interference import receiver_columns
from fwsgui.reports.options import option_effect, option_model, option_remarks
from fwsgui.rules.finding import GRADE_WORDS, Grade
from fwsgui.ui.bench.finder_options import (
    assign,
    is_current,
    margin_text,
    option_key,
    selection_of_option,
    verdict_text,
)
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.commands.editing import Editing
from fwsgui.ui.tables.source import Column, Source
from fwsgui.ui.widgets.messages import sentence

_FIGURES = {
    "degradation_db": tr("Threshold degradation, dB"),
    "judged_dbm": tr("I after credits, dBm"),
    "interference_dbm": tr("I unfaded, dBm"),
    "noise_dbm": "N, dBm",
    "wanted_dbm": tr("RSL, dBm"),
    "c_over_i_db": "C/I, dB",
    "fade_margin_db": tr("Fade margin, dB"),
}


class ReceiverSource(Source[int]):
    """A row's key is its carrier's."""

    noun = "receiver"
    title = tr("Interferen&ce")
    wraps = True

    def __init__(self, editing: Editing) -> None:
        super().__init__(editing)
        self.cells: dict[str, list[str]] = {}
        self._at: dict[int, int] = {}
        self._worst_first: list[int] = []
        self._grades: list[int] = []
        self._is_diversity: list[bool] = []
        self._analysis: Analysis | None = None
        self._has_layers = False

    @property
    def hint(self) -> str:  # type: ignore[override]
        if self.bench.list_reference and self.bench.project.layers and not self.bench.interference.busy:
            return tr("A large layer's own conflicts are worked out on request: select it under Layers.")
        idle = tr("Each receiver of your own links is listed here, and any reference receiver that they harm.")
        return tr("Working out the interference...") if self.bench.interference.busy else idle

    def _text(self, column: str, key: int) -> str:
        return self.cells[column][self._at[key]]

    def _figure(self, column: str, title: str) -> Column[int]:
        text = partial(self._text, column)
        return Column(title, 8, text, number=lambda key: float(text(key)) if text(key) else None)

    def make_columns(self) -> list[Column[int]]:
        def grade(key: int) -> Grade:
            return Grade(self._grades[self._at[key]])

        def end(key: int) -> str:
            return self._text("end", key).upper() + tr(", diversity") * self._is_diversity[self._at[key]]

        def operator(key: int) -> str:
            return tr("yes") if self._text("within_operator", key) else ""

        def model(key: int) -> str:
            return translated(self._text("model", key))

        figures = [self._figure(*figure) for figure in _FIGURES.items()]
        return [
            Column(tr("Victim"), 15, partial(self._text, "link")),
            Column(tr("End"), 9, end),
            self._figure("rx_mhz", "Rx, MHz"),
            Column(tr("Pol."), 3, partial(self._text, "polarisation")),
            Column(tr("Verdict"), 17, lambda key: GRADE_WORDS[grade(key)], level=grade),
            figures[0],
            Column(tr("Worst interferer"), 15, partial(self._text, "worst")),
            Column(tr("Same operator"), 4, operator, help=tr("Victim and interferer belong to one operator.")),
            Column(tr("Clears with"), 50, partial(self._text, "clears_with"), tip=partial(self._text, "clears_with")),
            *figures[1:],
            Column(tr("Propagation model"), 18, model, tip=model),
            Column(tr("Notes"), 30, partial(self._text, "notes"), tip=partial(self._text, "notes")),
        ]

    def keys(self) -> list[int]:
        """List firm failures, then assumed ones, and then the rest; the user's own first among equals."""
        follower = self.bench.interference
        has_layers = self.bench.list_reference and follower.judges_layers
        if follower.analysis is not self._analysis or has_layers != self._has_layers:
            self._analysis = follower.analysis
            self._has_layers = has_layers
            self._at = {}
            self._worst_first = []
            if follower.analysis:
                self._list(follower.analysis)
        return self._worst_first.copy()

    def _list(self, analysis: Analysis) -> None:
        net = analysis.net
        listed = analysis.listed()
        if self._has_layers:
            listed = np.union1d(listed, analysis.worse_antennas(np.flatnonzero(reference_receivers(net))))
        keys = net.keys(listed)
        grades = receiver_grades(analysis, listed)
        self.cells = receiver_columns(analysis, listed)
        self._at = {key: at for at, key in enumerate(keys)}
        self._grades = grades.tolist()
        self._is_diversity = net.is_diversity[listed].tolist()
        order = np.lexsort((~net.own[listed], -np.maximum(grades, Grade.WARNING)))
        self._worst_first = list(map(keys.__getitem__, order.tolist()))

    def rows_change(self, edit: Edit) -> bool:
        return False

    def selection_of(self, keys: Sequence[int]) -> Selection:
        rows = tuple(dict.fromkeys(key // SLOTS for key in keys if key // SLOTS in self.bench.project.assignments))
        return Selection(rows, receiver=keys[0] if len(keys) == 1 else None)

    def selected(self, selection: Selection) -> Iterable[int]:
        if selection.receiver:
            return [selection.receiver]
        net = self._analysis.net if self._analysis else None
        return [net.key(one) for row in selection.assignments[:1000] for one in net.carriers_of(row)] if net else []

    def is_reference(self, key: int) -> bool:
        row = self.bench.project.assignments.get(key // SLOTS)
        return bool(row and self.bench.project.layer_of(row))


class ChannelSource(Source[Option]):
    """A row's key is one of the channel finder's options."""

    noun = "channel"
    title = tr("C&hannel finder")

    @property
    def hint(self) -> str:  # type: ignore[override]
        follower = self.bench.interference
        if not follower.question:
            return tr("Select one of your own assignments, and its channels are ranked here and on the spectrum.")
        if not follower.question.arrangements:
            return tr("This assignment is in no arrangement. Give it one in the Assignments table.")
        if follower.busy:
            return tr("Ranking the channels...")
        return tr("{sentence} Fill that in under Assignments or Sites.", sentence=sentence(follower.refusal))

    def _name(self, option: Option) -> str:
        return option.channel.name + (tr("  (now)") if is_current(self.bench, option) else "")

    def make_columns(self) -> list[Column[Option]]:
        return [
            Column(tr("Channel"), 9, self._name),
            Column(tr("Pol."), 3, lambda one: one.row.pol_a),
            Column("Tx A, MHz", 9, lambda one: mhz(one.row.tx_a_hz), number=lambda one: one.row.tx_a_hz),
            Column("Tx B, MHz", 9, lambda one: mhz(one.row.tx_b_hz), number=lambda one: one.row.tx_b_hz),
            Column(tr("Verdict"), 16, verdict_text, level=lambda one: one.level),
            Column(tr("Margin, dB"), 9, margin_text, number=lambda one: one.margin_db),
            Column(
                tr("This link is"),
                11,
                lambda one: {"causes": tr("interferer"), "suffers": tr("victim")}.get(option_effect(one), ""),
            ),
            Column(tr("Other link"), 30, lambda one: one.other),
            Column(tr("Propagation model"), 18, lambda one: translated(option_model(one))),
            Column(tr("Notes"), 30, option_remarks, tip=option_remarks),
        ]

    def keys(self) -> list[Option]:
        return sorted(self.bench.interference.options, key=lambda option: bool(option.forbidden))

    def rows_change(self, edit: Edit) -> bool:
        return False

    def selection_of(self, keys: Sequence[Option]) -> Selection:
        return selection_of_option(self.bench, keys[0]) if keys else Selection(self.bench.selection.assignments)

    def selected(self, selection: Selection) -> Iterable[Option]:
        return [option for option in self.bench.interference.options if option_key(option) == selection.option]

    def activate(self, key: Option) -> None:
        assign(self.bench, key)

"""The list of the channels that the link could have, with their margins."""

from typing import Literal, NamedTuple

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem

from fwsgui.bands.frequency import mhz
from fwsgui.language import tr
from fwsgui.network.operations import Mode, frequencies
from fwsgui.network.records import Polarisation
from fwsgui.planning.link_trial import Tuning
from fwsgui.rules.finding import Level, rule_names
from fwsgui.ui.bench.finder_options import margin_text, summary, verdict_text
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.messages import tooltip
from fwsgui.ui.widgets.theme import current_theme

_MARGIN_COLUMN = 3
_VERDICT_COLUMN = 4


class ChannelPick(NamedTuple):
    """A channel, by its name, and a polarisation."""

    channel: str
    pol: Polarisation


Pick = ChannelPick | Literal["kept", "none"]
"""A channel; or the frequencies that the assignment has; or no channel yet."""


def _remark(tuning: Tuning) -> str:
    option = tuning.option
    if option is None:
        return tr("not checked") if tuning.level is Level.NOT_CHECKED else tuning.state.partition("; ")[0]
    if rules := option.forbidden + option.faults:
        return rule_names(rules)
    if option.margin_db < 0:
        return option.other
    is_last_resort = option.level is Level.PASS and option.arrangement.is_last_resort(option.channel)
    return rule_names(option.warnings) or (tr("last resort") if is_last_resort else verdict_text(option))


class ChannelList(QTreeWidget):
    """A row for each channel and polarisation, the best first."""

    picked = Signal()
    """The user, and not the editor, has chosen a row."""

    def __init__(self) -> None:
        super().__init__()
        self.setMinimumWidth(350)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setAccessibleName(tr("Channels"))
        self.setHeaderLabels([tr("Channel"), tr("Tx A"), tr("Tx B"), tr("Margin"), tr("Verdict")])
        self.headerItem().setToolTip(
            _MARGIN_COLUMN, tooltip(tr("In dB: the worst of what the link would receive and cause."))
        )
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(_VERDICT_COLUMN, QHeaderView.ResizeMode.Stretch)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._picks: list[Pick] = []
        self.currentItemChanged.connect(lambda *_: self.picked.emit())

    @property
    def pick(self) -> Pick:
        at = self.currentIndex().row()
        return self._picks[at] if at >= 0 else "none"

    def show_tunings(self, tunings: list[Tuning], mode: Mode, as_it_is: str, pick: Pick) -> None:
        """`as_it_is` describes frequencies that the assignment has, and that are none of the tunings."""
        theme = current_theme()
        with QSignalBlocker(self):
            self.clear()
            self._picks = []
            if as_it_is:
                self._add_wide("kept", as_it_is)
            for tuning in tunings:
                sent = (mhz(hz) for hz in frequencies(tuning.channel, mode))
                margin = margin_text(tuning.option) if tuning.option else ""
                item = QTreeWidgetItem(self, [f"{tuning.channel.name} {tuning.pol}", *sent, margin, _remark(tuning)])
                item.setIcon(0, verdict_icon(tuning.level, theme))
                item.setTextAlignment(_MARGIN_COLUMN, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                tip = tooltip(summary(tuning.option) if tuning.option else tuning.state)
                for column in range(self.columnCount()):
                    item.setToolTip(column, tip)
                    if tuning.level is Level.ERROR:
                        item.setForeground(column, theme.faint)
                self._picks.append(ChannelPick(tuning.channel.name, tuning.pol))
            self._add_wide("none", tr("No channel yet"))
            if pick in self._picks and (current := self.topLevelItem(self._picks.index(pick))):
                self.setCurrentItem(current)
                self.scrollToItem(current)

    def _add_wide(self, pick: Pick, text: str) -> None:
        QTreeWidgetItem(self, [text]).setFirstColumnSpanned(True)
        self._picks.append(pick)

"""A source's rows, sorted and filtered by a plain list of keys: a proxy model takes seconds at this size."""

import math
from collections.abc import Callable, Iterable
from itertools import filterfalse
from operator import itemgetter
from sys import intern
from typing import Any, Generic

import numpy as np
from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QFont

from fwsgui.ui.tables.source import Column, K, Listing, Source
from fwsgui.ui.widgets.icons import verdict_icon
from fwsgui.ui.widgets.messages import tooltip
from fwsgui.ui.widgets.theme import current_theme

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_ROLE = Qt.ItemDataRole
_DISPLAY = _ROLE.DisplayRole.value
_EDIT = _ROLE.EditRole.value
_DECORATION = _ROLE.DecorationRole.value
_TOOLTIP = _ROLE.ToolTipRole.value
_FONT = _ROLE.FontRole.value
_ALIGNMENT = _ROLE.TextAlignmentRole.value
_FOREGROUND = _ROLE.ForegroundRole.value
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


def _natural(text: str) -> str:
    """Puts "Link 9" before "Link 10", and blanks last."""
    stem = text.rstrip("0123456789")
    return stem.casefold() + text[len(stem) :].rjust(20, "\0") if text else "\U0010ffff"


def _sort_key(column: Column[K]) -> Callable[[K], Any]:
    text = column.text
    number = column.number
    level = column.level
    if level:
        return lambda key: -level(key)
    if number:
        return lambda key: math.nan if (value := number(key)) is None else float(value)
    return lambda key: intern(_natural(text(key)))


class TableModel(QAbstractTableModel, Generic[K]):
    """A row keeps its place while it is edited. Sorting and filtering are redone when rows come or go."""

    def __init__(self, source: Source[K]) -> None:
        super().__init__()
        self.source = source
        self.rows: list[K] = []
        self.total = 0
        self.matched = 0
        """How many of the source's `total` keys pass the filter."""
        self._has_layers = False
        self._words: list[str] = []
        self._order: tuple[int, bool] = (-1, False)
        self._prepared: dict[K, tuple[Any, ...]] = {}
        """For each row, the text that the filter searches, and then a sort key for each prepared column."""
        self._sort_keys = [_sort_key(column) for column in source.columns]
        self._italic = QFont()
        self._italic.setItalic(True)
        self.heading_font = QFont()
        self.heading_font.setWeight(QFont.Weight.DemiBold)

    def positions(self, keys: Iterable[K]) -> list[int]:
        """Return the rows that show any of `keys`, in order."""
        wanted = set(keys)
        if len(wanted) > 4:
            return [row for row, key in enumerate(self.rows) if key in wanted]
        # Comparing is quicker than hashing every finding.
        return sorted(self.rows.index(key) for key in wanted if key in self.rows)

    def set_filter(self, text: str) -> None:
        self._words = text.casefold().split()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = (column, order == Qt.SortOrder.DescendingOrder)
        self.rebuild()

    def forget(self, keys: Iterable[K] | None = None) -> None:
        """The text of these rows, or of any, may have changed."""
        if keys is None:
            self._prepared = {}
        for key in keys or ():
            self._prepared.pop(key, None)

    def prepare(self, keys: Iterable[K]) -> None:
        """Work out the text that the filter searches, and what the first columns sort by."""
        known = self._prepared
        searchable = self.source.searchable
        sort_keys = self._sort_keys[: self.source.prepared_columns]
        for key in filterfalse(known.__contains__, keys):
            known[key] = (searchable(key).casefold(), *[sort_key(key) for sort_key in sort_keys])

    def clear(self) -> None:
        self.show_rows([])

    def rebuild(self) -> None:
        keys = self.source.keys()
        self.total = len(keys)
        if self._words:
            self.prepare(keys)
        texts = self._prepared
        for word in self._words:
            keys = [key for key in keys if word in texts[key][0]]
        column, descending = self._order
        if column >= 0:
            keys = self._sorted(keys, column, descending)
        self.matched = len(keys)
        self.show_rows(self.source.arranged(keys, Listing(bool(self._words), column, descending)))

    def show_rows(self, keys: list[K]) -> None:
        self.beginResetModel()
        self.rows = keys
        self._has_layers = bool(self.source.bench.project.layers)
        self.endResetModel()

    def _sorted(self, keys: list[K], at: int, descending: bool) -> list[K]:
        """Rows that have no figure come last, whichever the direction."""
        column = self.source.columns[at]
        values: list[Any]
        if column.numbers:
            values = column.numbers(keys)
        elif at < self.source.prepared_columns:
            self.prepare(keys)
            values = list(map(itemgetter(at + 1), map(self._prepared.__getitem__, keys)))
        else:
            values = list(map(self._sort_keys[at], keys))
        if column.number:
            order = np.argsort(np.array(values, dtype=float) * (-1 if descending else 1), kind="stable").tolist()
        else:
            order = sorted(range(len(keys)), key=values.__getitem__, reverse=descending)
        return list(map(keys.__getitem__, order))

    def rowCount(self, _parent: Index = _ROOT) -> int:
        return len(self.rows)

    def columnCount(self, _parent: Index = _ROOT) -> int:
        return len(self.source.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return (
            _EDITABLE
            if self.source.columns[index.column()].write
            and not (self._has_layers and self.source.is_reference(self.rows[index.row()]))
            else _READ_ONLY
        )

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _DISPLAY) -> object:
        if orientation == Qt.Orientation.Vertical:
            return section + 1 if role == _DISPLAY else None
        column = self.source.columns[section]
        if role == _ALIGNMENT:
            return _LEFT  # the sort arrow is at the right
        if role == _TOOLTIP:
            return tooltip(column.help)
        return column.title if role == _DISPLAY else None

    def data(self, index: Index, role: int = _DISPLAY) -> object:
        column = self.source.columns[index.column()]
        key = self.rows[index.row()]
        if role == _DISPLAY:
            text = column.text(key).replace("\n", " ")
            return f"({text})" if column.assumed and column.assumed(key) else text
        if role == _ALIGNMENT:
            return _RIGHT if column.number else _LEFT
        if role == _DECORATION:
            return verdict_icon(column.level(key), current_theme()) if column.level else None
        if role in (_FONT, _FOREGROUND):
            if column.is_link:
                return current_theme().accent if role == _FOREGROUND else None
            if role == _FONT and self.source.is_heading(key):
                return self.heading_font
            if column.assumed and column.assumed(key):
                return self._italic if role == _FONT else current_theme().faint
            if role == _FOREGROUND and self.source.is_withdrawn(key):
                return current_theme().withdrawn
            if role == _FOREGROUND and self._has_layers and self.source.is_reference(key):
                return current_theme().reference
        elif role == _EDIT:
            return column.text(key)
        elif role == _TOOLTIP and (about := column.tip or column.assumed):
            return tooltip(about(key))
        return None

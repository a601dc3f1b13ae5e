"""Copy and paste between a table and a spreadsheet."""

from typing import Any

from PySide6.QtGui import QGuiApplication

from fwsgui.errors import InputError
from fwsgui.files.link_table.link_export import link_table
from fwsgui.files.tables.delimited import Row, join_rows, unguard
from fwsgui.language import counted, tr
from fwsgui.network.project import Project
from fwsgui.ui.tables.assignments import AssignmentSource
from fwsgui.ui.tables.view import TableView


def copy_cells(view: TableView[Any], *, headers: bool = False) -> None:
    """Copy the selection. With headers, assignments go as the whole link table, which pastes back without loss."""
    keys = view.selected_keys()
    columns = [view.source.columns[at] for at in view.selected_columns()]
    if not keys:
        return
    rows = [[column.title for column in columns]] * headers + [[column.text(key) for column in columns] for key in keys]
    if headers and isinstance(view.source, AssignmentSource):
        rows = list(link_table(view.bench.survey, keys))
    QGuiApplication.clipboard().setText(join_rows(rows, "\t"))
    view.bench.said.emit(tr("Copied {rows}", rows=counted(len(keys), "row")))


def _cells(row: Row) -> list[str]:
    _line, cells = row
    return cells


def paste_cells(view: TableView[Any], rows: list[Row]) -> None:
    """One value fills the selection. More go from its first cell on, and add rows at the end; so does no selection."""
    selected = view.selected_rows()
    columns = view.selected_columns()
    titles = [column.title for column in view.source.columns]
    if rows and titles[: len(_cells(rows[0]))] == _cells(rows[0]):
        rows = rows[1:]
    if not rows or not any(column.write for column in view.source.columns):
        return
    if selected and len(rows) == 1 and len(_cells(rows[0])) <= 1:
        target = columns if len(columns) < len(view.source.columns) else [view.currentIndex().column()]
        view.fill(view.selected_keys(), target, unguard("".join(_cells(rows[0]))))
        return
    left = columns[0] if columns else 0
    # Whole rows were copied with their hidden columns. Other cells go into the columns that show.
    are_whole_rows = left == 0 and any(len(cells) == len(titles) for _, cells in rows)
    places = list(range(len(titles))) if are_whole_rows else [at for at in view.shown_columns() if at >= left]
    targets = view.table.rows[selected[0] :][: len(rows)] if selected else []
    written = []

    def change(_project: Project) -> None:
        for index, (line, cells) in enumerate(rows):
            if index >= len(targets) and not any(cells):
                continue
            if any(cells[len(places) :]):
                raise InputError(
                    tr("more cells than there are columns to its right"), place=tr("pasted line {line}", line=line)
                )
            key = targets[index] if index < len(targets) else view.source.new_row()
            if key is None:
                raise InputError(tr("there is no row to paste it into"), place=tr("pasted line {line}", line=line))
            written.append(key)
            for column, cell in zip(places, cells or [""], strict=False):
                try:
                    view.write(key, column, unguard(cell))
                except InputError as error:
                    error.place = tr("pasted line {line}, {place}", line=line, place=error.place)
                    raise

    if view.bench.edit(tr("Paste {rows}", rows=counted(len(rows), "row")), change):
        filled = places[: max(1, *(len(cells) for _, cells in rows))]
        view.select_cells(written, range(left, filled[-1] + 1))

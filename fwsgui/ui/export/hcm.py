"""The window's export to HCM's exchange format."""

from PySide6.QtWidgets import QWidget

from fwsgui.errors import InputError
from fwsgui.files.disk import write_bytes
from fwsgui.files.hcm.account import Gap
from fwsgui.files.hcm.writing import HCM_SUFFIX, hcm_file, rows_to_exchange
from fwsgui.language import counted, tr
from fwsgui.reports.hcm.countries import countries_at
from fwsgui.ui.bench.choosers import Choosers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.messages import ask, confirm, sentence
from fwsgui.ui.widgets.tasks import refusals, run_task

_MOST_SHOWN = 12


def selected_links(bench: Workbench) -> set[int]:
    """Return the links of the selected rows, or else of the selected reference layers."""
    project = bench.project
    selection = bench.selection
    links = bench.selected_links()
    return links or {key for key, link in project.links.items() if link.layer in selection.layers}


def export_hcm(window: QWidget, bench: Workbench, choosers: Choosers) -> None:
    """Whatever is missing, assumed or does not fit is shown before anything is written."""
    with refusals(window, bench.said.emit, tr("Nothing was exported.")):
        rows = _rows_wanted(window, bench)
        if rows is None:
            return
        if not rows:
            raise InputError(tr("there are no links to export"))
        written = run_task(
            tr("Making the HCM records"), lambda _: hcm_file(bench.survey, rows, countries_at), cancellable=False
        )
        if lines := [sentence(line) for line in written.account.lines()]:
            is_incomplete = written.account.has(Gap.MISSING)
            headline = (
                tr("Some required values are missing.")
                if is_incomplete
                else tr("Check these before you send the file.")
            )
            details = "\n".join(lines) if len(lines) > _MOST_SHOWN else ""
            if not confirm(window, headline, "\n".join(lines[:_MOST_SHOWN]), tr("&Go on"), details):
                return
        name = tr("{name} HCM", name=bench.name)
        if path := choosers.save(tr("Export as HCM"), name, {HCM_SUFFIX: tr("HCM exchange file")}):
            write_bytes(path, written.data)
            bench.said.emit(tr("Exported {name}", name=path.name))


def _rows_wanted(window: QWidget, bench: Workbench) -> list[int] | None:
    """Ask whether to export only the selection. Return the rows, or None if the user backs out."""
    links = selected_links(bench)
    every = rows_to_exchange(bench.project)
    selected = rows_to_exchange(bench.project, links)
    if selected == every:
        return every
    headline = tr("Export only the selection, which is {links}?", links=counted(len(links), "link"))
    answer = ask(window, headline, "", [tr("The &selection"), tr("&All the links"), tr("Cancel")])
    return {0: selected, 1: every}.get(answer)

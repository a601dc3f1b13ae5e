"""Every command of the window, declared once: its menu, keys, icon and when it is possible."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from fwsgui.language import tr
from fwsgui.ui.bench import tuning
from fwsgui.ui.interference.settings import InterferenceDialog
from fwsgui.ui.shell.help import HelpWindow, about

if TYPE_CHECKING:
    from fwsgui.ui.shell.main_window import MainWindow

_Key = QKeySequence.StandardKey


@dataclass(frozen=True)
class Command:
    id: str
    text: str
    run: Callable[[], object]
    keys: tuple[str | _Key, ...] = ()
    icon: str = ""
    possible: Callable[[], object] | None = None


@dataclass(frozen=True)
class Menu:
    """None is a separator. A menu with no entries is filled by the window."""

    title: str
    entries: tuple["Command | Menu | None", ...] = ()


RECENT, THEME, PANES = Menu(tr("Open &recent")), Menu(tr("&Theme")), Menu(tr("&Panes"))
LANGUAGE = Menu(tr("Lan&guage (Idioma)"))
EXPORT = tr("&Export")
TOOLBAR = ("new", "open", "save", None, "undo", "redo", None, "add-link", "fit", None, "export-figure")
ROW_MENU = (
    "copy",
    "copy-headers",
    "paste",
    None,
    "edit-link",
    "add-link",
    "copy-link",
    "add-channel",
    "find-channel",
    "swap",
    "channel-up",
    "channel-down",
    None,
    "give",
    "repeaters",
    None,
    "delete-rows",
)
RECORD_MENU = (
    "record-answer",
    "mark-coordinated",
    None,
    "notice",
    "notice-again",
    "add-party",
    None,
    "copy",
    "delete-rows",
)
CANVAS_MENU = (
    "edit-link",
    "add-link",
    "add-channel",
    "find-channel",
    "swap",
    "channel-up",
    "channel-down",
    "delete",
    None,
    "fit",
    "fit-all",
    "export-figure",
)
MAP_MENU = (
    "edit-link",
    "draw-link",
    "add-channel",
    "swap",
    "delete",
    None,
    "fit-selection",
    "fit",
    "fit-all",
    "export-figure",
)
TEXT_BY_FRONT = {
    "fit": (tr("&Fit the band"), tr("&Fit my sites")),
    "fit-all": (tr("Fit &every band in use"), tr("Fit &every site")),
    "export-figure": (tr("&Spectrum as PNG or SVG..."), tr("&Map as PNG...")),
}
"""Commands that act on whichever is in front, and what they are called for the spectrum and for the map."""


def menus(window: "MainWindow") -> tuple[Menu, ...]:
    return tuple(menu(window) for menu in (_file, _edit, _view, _plan, _equipment, _studies, _coordination, _help))


def _file(window: "MainWindow") -> Menu:
    files = window.documents
    export = (
        Command(
            "export-report", tr("Coordination &report as PDF..."), partial(window.export_report, "report"), ("Ctrl+P",)
        ),
        Command("export-sheets", tr("&Data sheets as PDF..."), partial(window.export_report, "sheets")),
        Command("export-workbook", tr("&Workbook as xlsx..."), partial(window.export_report, "xlsx")),
        Command("export-kml", tr("Links as &KML..."), partial(window.export_report, "kml")),
        Command(
            "export-hcm",
            tr("&HCM exchange file..."),
            lambda: import_module("fwsgui.ui.export.hcm").export_hcm(window, window.bench, files.choosers),
        ),
        None,
        Command("export-figure", TEXT_BY_FRONT["export-figure"][0], window.export_figure, ("Ctrl+E",), "figure"),
        Command("export-map", tr("&Map as PNG..."), window.export_map),
        None,
        Command("export-links", tr("&Link table as CSV..."), files.exports.links, ("Ctrl+Shift+E",), "table"),
        Command("export-findings", tr("&Findings as CSV..."), files.exports.findings),
        Command("export-channels", tr("&Channels as CSV..."), files.exports.channels),
        Command(
            "export-scan",
            tr("Sc&an results as CSV..."),
            files.exports.scan,
            possible=lambda: window.bench.project.scans,
        ),
    )
    entries = (
        Command("new", tr("&New"), files.new, (_Key.New,), "new"),
        Command("open", tr("&Open..."), files.open, (_Key.Open,), "open"),
        RECENT,
        Command("example", tr("Open the e&xample"), files.open_example),
        None,
        Command("save", tr("&Save"), files.save, (_Key.Save,), "save"),
        Command("save-as", tr("Save &as..."), files.save_as, ("Ctrl+Shift+S",)),
        None,
        Command("import", tr("Add links from a &table..."), files.import_table, ("Ctrl+I",)),
        Command("add-register", tr("Add a re&ference layer..."), files.add_register),
        Command("add-scan", tr("Add a s&can..."), files.add_scan),
        None,
        Command("compare", tr("Com&pare with another copy..."), files.compare),
        Menu(EXPORT, export),
        None,
        Command("quit", tr("&Quit"), window.close, ("Ctrl+Q",)),
    )
    return Menu(tr("&File"), entries)


def _edit(window: "MainWindow") -> Menu:
    bench, editing, tables = window.bench, window.editing, window.tables
    stack = bench.undo_stack

    def assignments() -> tuple[int, ...]:
        return bench.selection.assignments

    def rows() -> bool:
        return tables.current.selectionModel().hasSelection()

    entries = (
        Command("undo", tr("&Undo"), stack.undo, (_Key.Undo,), "undo", stack.canUndo),
        Command("redo", tr("&Redo"), stack.redo, ("Ctrl+Y", "Ctrl+Shift+Z"), "redo", stack.canRedo),
        None,
        Command("copy", tr("&Copy"), window.copy, (_Key.Copy,), "copy"),
        Command(
            "copy-headers",
            tr("Copy with &headers"),
            partial(window.copy, headers=True),
            ("Ctrl+Shift+C",),
            possible=rows,
        ),
        Command("paste", tr("&Paste"), window.paste, (_Key.Paste,)),
        Command("delete", tr("&Delete"), window.delete, (_Key.Delete,), "delete", lambda: rows() or assignments()),
        Command(
            "delete-rows",
            tr("Delete ro&ws"),
            lambda: tables.current.delete_selected(),
            ("Ctrl+Delete",),
            possible=lambda: rows() and tables.current is not tables.findings,
        ),
        Command("filter", tr("&Filter rows"), partial(window.focus, tables.filter), (_Key.Find,)),
        None,
        Command("add-link", tr("Add &link..."), editing.add_link, ("Ctrl+L",), "add"),
        Command(
            "edit-link", tr("&Edit the link..."), editing.edit_link, ("Ctrl+Enter", "Ctrl+Return"), possible=assignments
        ),
        Command("copy-link", tr("Add a link li&ke it..."), editing.copy_link, ("Ctrl+Shift+D",), possible=assignments),
        Command(
            "draw-link",
            tr("Draw a link on the &map"),
            lambda: window.centre.show_map().set_drawing(True),
            ("Ctrl+Shift+L",),
        ),
        Command(
            "add-channel", tr("&Add a channel to the link"), editing.add_channel, ("Ctrl+D",), possible=assignments
        ),
        Command("set-status", tr("Se&t status..."), editing.set_status, possible=assignments),
        Command("add-site", tr("Add s&ite"), tables.add_site),
        Command("add-block", tr("Add &block..."), editing.add_block),
        None,
        Command(
            "channel-up",
            tr("&Next channel up"),
            partial(tuning.step_channel, bench, 1),
            ("Alt+Right",),
            possible=assignments,
        ),
        Command(
            "channel-down",
            tr("Next channel d&own"),
            partial(tuning.step_channel, bench, -1),
            ("Alt+Left",),
            possible=assignments,
        ),
        Command("swap", tr("&Swap high and low"), partial(tuning.swap_sides, bench), ("Ctrl+R",), possible=assignments),
    )
    return Menu(tr("&Edit"), entries)


def _view(window: "MainWindow") -> Menu:
    bench, centre = window.bench, window.centre
    entries = (
        Command("show-spectrum", tr("Spectr&um"), partial(centre.go_to, "spectrum"), ("Alt+1",)),
        Command("show-map", tr("&Map"), partial(centre.go_to, "map"), ("Alt+2", "Ctrl+M")),
        Command("show-both", tr("Side b&y side"), partial(centre.go_to, "both"), ("Alt+3",)),
        None,
        Command("go-to", tr("Go to a fre&quency"), partial(window.focus, window.go_to), ("Ctrl+G",), "search"),
        Command("go-to-place", tr("Go to a place"), centre.ask_for_place, ("Ctrl+Shift+G",)),
        Command("zoom-in", tr("Zoom &in"), lambda: centre.front.zoom(1.5), ("Ctrl++", "Ctrl+=")),
        Command("zoom-out", tr("Zoom &out"), lambda: centre.front.zoom(1 / 1.5), ("Ctrl+-",)),
        Command("fit", TEXT_BY_FRONT["fit"][0], lambda: centre.front.fit(), ("Ctrl+0",), "fit"),
        Command("fit-all", TEXT_BY_FRONT["fit-all"][0], lambda: centre.front.fit_all(), ("Ctrl+9",)),
        Command(
            "fit-selection",
            tr("Sho&w the selection on the map"),
            lambda: centre.show_map().fit_selection(),
            ("Ctrl+J",),
            possible=lambda: bench.selection.assignments or bench.selection.sites or bench.selection.sightlines,
        ),
        Command("next-band", tr("&Next band"), lambda: centre.show_spectrum().step_band(1), ("Ctrl+PgDown",)),
        Command("previous-band", tr("Pre&vious band"), lambda: centre.show_spectrum().step_band(-1), ("Ctrl+PgUp",)),
        None,
        *(
            Command(
                f"tab-{view.source.noun}",
                view.source.title,
                partial(window.show_table, view),
                ("Ctrl+T" if view is window.tables.record else f"Ctrl+{number}",),
                possible=(lambda: bench.comparison) if view is window.tables.differences else None,
            )
            for number, view in enumerate(window.tables.views, 1)
        ),
        Command("columns", tr("Choose columns..."), window.tables.choose_columns, ("Ctrl+Shift+H",)),
        Command("next-pane", tr("Ne&xt pane"), window.focus_next_pane, ("F6",)),
        None,
        PANES,
        THEME,
        LANGUAGE,
        Command("reset-layout", tr("&Reset the layout"), window.panes.reset),
    )
    return Menu(tr("&View"), entries)


def _plan(window: "MainWindow") -> Menu:
    bench, editing = window.bench, window.editing

    def movable() -> bool:
        arrangement = bench.working_arrangement()
        return bool(arrangement and arrangement.rules.movable)

    def move() -> None:
        if arrangement := bench.working_arrangement():
            editing.move_reference(arrangement)

    def followed() -> object:
        return bench.selection.findings

    entries = (
        Command("next-finding", tr("&Next finding"), partial(editing.step_finding, 1), ("F8",)),
        Command("previous-finding", tr("&Previous finding"), partial(editing.step_finding, -1), ("Shift+F8",)),
        Command(
            "fix", tr("&Fix the finding"), lambda: editing.fix(bench.selection.findings), ("Ctrl+.",), possible=followed
        ),
        Command(
            "waive", tr("&Waive the finding..."), lambda: editing.waive(bench.selection.findings), possible=followed
        ),
        Command("radius", tr("High-low &radius..."), editing.set_radius),
        None,
        Command("families", tr("Fam&ilies of plans..."), editing.choose_families),
        Command("define", tr("&Define an arrangement..."), editing.change_arrangement),
        Command("move-f0", tr("&Move f0..."), move, possible=movable),
        Command("add-plan", tr("&Add a band plan file..."), window.documents.add_plan_file),
        Command("plans-folder", tr("&Open my plans folder"), window.open_plans_folder),
        Command("reload-plans", tr("Re&load my plans"), window.reload_plans),
    )
    return Menu(tr("&Plan"), entries)


def _equipment(window: "MainWindow") -> Menu:
    """Their dialogs are imported when they are asked for, to keep the start quick."""
    bench = window.bench
    choosers = window.documents.choosers

    def show(module: str, name: str, *more: object) -> Callable[[], object]:
        return lambda: getattr(import_module(f"fwsgui.ui.equipment.{module}"), name)(window, bench, *more)

    entries = (
        Command("give", tr("&Give equipment..."), show("give", "give_equipment"), ("Ctrl+U",)),
        Command("assumptions", tr("A&ssumptions..."), show("assume", "show_assumptions"), ("Ctrl+Shift+U",)),
        Command(
            "repeaters",
            tr("&Passive repeaters..."),
            show("repeaters", "edit_repeaters"),
            possible=lambda: bench.selection.assignments,
        ),
        None,
        Command("antennas", tr("&Antennas..."), show("library", "show_library", choosers, "antennas")),
        Command("systems", tr("&Radios..."), show("library", "show_library", choosers, "radios")),
        Command("masks", tr("&Masks and thresholds..."), show("library", "show_library", choosers, "masks")),
        None,
        Command("load-equipment", tr("&Load an equipment file..."), show("library", "load_file", choosers)),
        Command(
            "save-equipment",
            tr("Sa&ve your equipment as a file..."),
            show("library", "save_file", choosers),
            possible=lambda: bench.project.patterns or bench.project.radios,
        ),
    )
    return Menu(tr("E&quipment"), entries)


def _studies(window: "MainWindow") -> Menu:
    """Their dialogs are imported when they are asked for, to keep the start quick."""
    bench, choosers = window.bench, window.documents.choosers

    def dialog(module: str, name: str, *more: object) -> Callable[[], object]:
        return lambda: getattr(import_module(f"fwsgui.ui.sharing.{module}"), name)(window, bench, *more).run()

    def terrain(module: str, name: str, *more: object) -> Callable[[], object]:
        return lambda: getattr(import_module(f"fwsgui.ui.terrain.{module}"), name)(window, bench, *more)

    def assign() -> None:
        import_module("fwsgui.ui.assignment.dialog").AssignDialog(window, bench).run()

    entries = (
        Command("find-channel", tr("&Find a channel"), bench.finder_wanted.emit, ("Ctrl+K",)),
        Command("assign", tr("Assi&gn channels..."), assign, ("Ctrl+Shift+K",)),
        Command("criterion", tr("&Interference criterion..."), lambda: InterferenceDialog(window, bench).run()),
        Command(
            "hcm",
            tr("HC&M calculation..."),
            lambda: import_module("fwsgui.ui.interference.hcm").show_hcm(window, bench, choosers),
        ),
        None,
        Command("profile", tr("&Path profile..."), terrain("profile", "show_profile")),
        Command("availability", tr("A&vailability..."), terrain("availability", "show_availability", choosers)),
        Command("weather", tr("Terrain and &weather..."), terrain("settings", "show_weather")),
        Command("fill-ground", tr("Fill in ground &heights"), terrain("ground", "fill_ground")),
        None,
        Command("criteria", tr("Sharing &criteria..."), dialog("criteria", "CriteriaDialog")),
        Command("studies", tr("Sharing s&tudies..."), dialog("studies", "StudiesDialog", choosers)),
    )
    return Menu(tr("&Studies"), entries)


def _coordination(window: "MainWindow") -> Menu:
    """Its dialogs are imported when they are asked for, to keep the start quick."""
    bench = window.bench

    def run(name: str) -> Callable[[], object]:
        return lambda: getattr(import_module("fwsgui.ui.coordination.commands").Coordinating(window.documents), name)()

    def links() -> object:
        return bench.selection.assignments

    def notices() -> object:
        return bench.project.notices

    def parties() -> None:
        import_module("fwsgui.ui.coordination.parties").show_parties(window, bench, window.documents.choosers)

    def answer() -> None:
        import_module("fwsgui.ui.coordination.answering").answer_notice(window.documents)

    entries = (
        Command("parties", tr("Find the &parties..."), parties, ("Ctrl+Shift+P",), possible=links),
        Command("notice", tr("Draw up a &notice..."), run("give_notice"), ("Ctrl+Shift+N",), possible=links),
        Command("notice-again", tr("&Write the notice again..."), run("write_again"), possible=notices),
        Command("add-party", tr("Add a part&y..."), run("add_party"), possible=notices),
        Command(
            "record-answer", tr("&Record dates and answers..."), run("record"), ("Ctrl+Shift+R",), possible=notices
        ),
        Command("mark-coordinated", tr("Mark it &coordinated"), run("mark_coordinated"), possible=notices),
        None,
        Command("answer-notice", tr("&Answer a notice..."), answer),
        None,
        Command("export-record", tr("&Export the record, as CSV or a calendar..."), run("export")),
    )
    return Menu(tr("&Coordination"), entries)


def _help(window: "MainWindow") -> Menu:
    entries = (
        Command("help", tr("&Manual"), lambda: HelpWindow(window).show(), ("F1",)),
        Command("about", tr("&About FWS Planner"), partial(about, window)),
    )
    return Menu(tr("&Help"), entries)

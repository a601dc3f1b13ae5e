"""Every command of the window, declared once: its menu, keys, icon and when it is possible."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from PySide6.QtGui import QKeySequence

from fwsgui.language import tr
from fwsgui.ui.bench import tuning
from fwsgui.ui.interference.settings import InterferenceDialog
from fwsgui.ui.shell import launch
from fwsgui.ui.shell.help import HelpWindow, about
from fwsgui.ui.shell.workspace import Workspace
from fwsgui.ui.widgets.painted_plot import ZOOM_STEP

_Key = QKeySequence.StandardKey


@dataclass(frozen=True)
class Command:
    """One entry of a menu. The toolbar, the context menus and `Workbench.command_wanted` name it by its `id`."""

    id: str
    text: str
    run: Callable[[], object]
    keys: tuple[str | _Key, ...] = ()
    icon: str = ""
    possible: Callable[[], object] | None = None
    """The command is enabled while this returns something true, or always if there is none."""


@dataclass(frozen=True)
class Menu:
    """A menu, in which an entry of None is a separator. One with no entries is filled by `MainWindow`."""

    title: str
    entries: tuple["Command | Menu | None", ...] = ()


class FrontTexts(NamedTuple):
    """What a command is called while the spectrum is in front, and while the map is."""

    spectrum: str
    map: str


RECENT = Menu(tr("Open &recent"))
THEME = Menu(tr("&Theme"))
PANES = Menu(tr("&Panes"))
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
PLAIN_ROW_MENU = ("copy", "copy-headers", "paste", None, "delete-rows")
FINDING_MENU = ("fix", "waive", None, "copy")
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
    "fit": FrontTexts(tr("&Fit the band"), tr("&Fit my sites")),
    "fit-all": FrontTexts(tr("Fit &every band in use"), tr("Fit &every site")),
    "export-figure": FrontTexts(tr("&Spectrum as PNG or SVG..."), tr("&Map as PNG...")),
}
"""The commands that act on the spectrum or the map, whichever is in front."""


def menus(window: Workspace) -> tuple[Menu, ...]:
    return tuple(menu(window) for menu in (_file, _edit, _view, _plan, _equipment, _studies, _coordination, _help))


def _file(window: Workspace) -> Menu:
    files = window.documents
    export = (
        Command(
            "export-report",
            tr("Coordination &report as PDF..."),
            partial(launch.export_report, files, "report"),
            ("Ctrl+P",),
        ),
        Command("export-sheets", tr("&Data sheets as PDF..."), partial(launch.export_report, files, "sheets")),
        Command("export-workbook", tr("&Workbook as xlsx..."), partial(launch.export_report, files, "xlsx")),
        Command("export-kml", tr("Links as &KML..."), partial(launch.export_report, files, "kml")),
        Command("export-hcm", tr("&HCM exchange file..."), partial(launch.export_hcm, files)),
        None,
        Command("export-figure", TEXT_BY_FRONT["export-figure"].spectrum, window.export_figure, ("Ctrl+E",), "figure"),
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


def _edit(window: Workspace) -> Menu:
    bench = window.bench
    editing = window.editing
    tables = window.tables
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


def _view(window: Workspace) -> Menu:
    bench = window.bench
    centre = window.centre
    entries = (
        Command("show-spectrum", tr("Spectr&um"), partial(centre.go_to, "spectrum"), ("Alt+1",)),
        Command("show-map", tr("&Map"), partial(centre.go_to, "map"), ("Alt+2", "Ctrl+M")),
        Command("show-both", tr("Side b&y side"), partial(centre.go_to, "both"), ("Alt+3",)),
        None,
        Command("go-to", tr("Go to a fre&quency"), partial(window.focus, window.go_to), ("Ctrl+G",), "search"),
        Command("go-to-place", tr("Go to a place"), centre.ask_for_place, ("Ctrl+Shift+G",)),
        Command("zoom-in", tr("Zoom &in"), lambda: centre.front.zoom(ZOOM_STEP), ("Ctrl++", "Ctrl+=")),
        Command("zoom-out", tr("Zoom &out"), lambda: centre.front.zoom(1 / ZOOM_STEP), ("Ctrl+-",)),
        Command("fit", TEXT_BY_FRONT["fit"].spectrum, lambda: centre.front.fit(), ("Ctrl+0",), "fit"),
        Command("fit-all", TEXT_BY_FRONT["fit-all"].spectrum, lambda: centre.front.fit_all(), ("Ctrl+9",)),
        Command(
            "fit-selection",
            tr("Sho&w the selection on the map"),
            lambda: centre.show_map().fit_selection(),
            ("Ctrl+J",),
            possible=lambda: bench.selection.assignments or bench.selection.sites or bench.selection.case_stations,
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


def _plan(window: Workspace) -> Menu:
    bench = window.bench
    editing = window.editing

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


def _equipment(window: Workspace) -> Menu:
    bench = window.bench
    files = window.documents

    entries = (
        Command("give", tr("&Give equipment..."), partial(launch.give_equipment, files), ("Ctrl+U",)),
        Command("assumptions", tr("A&ssumptions..."), partial(launch.assumptions, files), ("Ctrl+Shift+U",)),
        Command(
            "repeaters",
            tr("&Passive repeaters..."),
            partial(launch.repeaters, files),
            possible=lambda: bench.selection.assignments,
        ),
        None,
        Command("antennas", tr("&Antennas..."), partial(launch.library, files, "antennas")),
        Command("systems", tr("&Radios..."), partial(launch.library, files, "radios")),
        Command("masks", tr("&Masks and thresholds..."), partial(launch.library, files, "masks")),
        None,
        Command("load-equipment", tr("&Load an equipment file..."), partial(launch.load_equipment, files)),
        Command(
            "save-equipment",
            tr("Sa&ve your equipment as a file..."),
            partial(launch.save_equipment, files),
            possible=lambda: bench.project.patterns or bench.project.radios,
        ),
    )
    return Menu(tr("E&quipment"), entries)


def _studies(window: Workspace) -> Menu:
    bench = window.bench
    files = window.documents

    entries = (
        Command("find-channel", tr("&Find a channel"), bench.finder_wanted.emit, ("Ctrl+K",)),
        Command("assign", tr("Assi&gn channels..."), partial(launch.assign, files), ("Ctrl+Shift+K",)),
        Command("criterion", tr("&Interference criterion..."), lambda: InterferenceDialog(window, bench).run()),
        Command("hcm", tr("HC&M calculation..."), partial(launch.hcm_calculation, files)),
        None,
        Command("profile", tr("&Path profile..."), partial(launch.profile, files)),
        Command("availability", tr("A&vailability..."), partial(launch.availability, files)),
        Command("weather", tr("Terrain and &weather..."), partial(launch.weather, files)),
        Command("fill-ground", tr("Fill in ground &heights"), partial(launch.fill_ground, files)),
        None,
        Command("criteria", tr("Sharing &criteria..."), partial(launch.sharing_criteria, files)),
        Command("studies", tr("Sharing s&tudies..."), partial(launch.sharing_studies, files)),
    )
    return Menu(tr("&Studies"), entries)


def _coordination(window: Workspace) -> Menu:
    bench = window.bench
    files = window.documents

    def links() -> object:
        return bench.selection.assignments

    def notices() -> object:
        return bench.project.notices

    entries = (
        Command(
            "parties", tr("Find the &parties..."), partial(launch.parties, files), ("Ctrl+Shift+P",), possible=links
        ),
        Command(
            "notice",
            tr("Draw up a &notice..."),
            lambda: launch.coordinating(files).give_notice(),
            ("Ctrl+Shift+N",),
            possible=links,
        ),
        Command(
            "notice-again",
            tr("&Write the notice again..."),
            lambda: launch.coordinating(files).write_again(),
            possible=notices,
        ),
        Command("add-party", tr("Add a part&y..."), lambda: launch.coordinating(files).add_party(), possible=notices),
        Command(
            "record-answer",
            tr("&Record dates and answers..."),
            lambda: launch.coordinating(files).record(),
            ("Ctrl+Shift+R",),
            possible=notices,
        ),
        Command(
            "mark-coordinated",
            tr("Mark it &coordinated"),
            lambda: launch.coordinating(files).mark_coordinated(),
            possible=notices,
        ),
        None,
        Command("answer-notice", tr("&Answer a notice..."), partial(launch.answer_notice, files)),
        None,
        Command(
            "export-record",
            tr("&Export the record, as CSV or a calendar..."),
            lambda: launch.coordinating(files).export(),
        ),
    )
    return Menu(tr("&Coordination"), entries)


def _help(window: Workspace) -> Menu:
    entries = (
        Command("help", tr("&Manual"), lambda: HelpWindow(window).show(), ("F1",)),
        Command("about", tr("&About FWS Planner"), partial(about, window)),
    )
    return Menu(tr("&Help"), entries)

"""Open any file that the product reads, known by its content, and check it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.bands.plan_file import Plan
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.disk import name_of, read_bytes
from fwsgui.files.link_import import ImportReport, import_links
from fwsgui.files.registers.archive import as_member, members_of
from fwsgui.files.registers.ised import is_ised, read_ised
from fwsgui.files.registers.register import Register
from fwsgui.files.registers.tafl import is_tafl, is_tafl_row, read_tafl, tafl_rows
from fwsgui.files.registers.uls import is_uls, read_uls
from fwsgui.files.repeater_columns import REPEATER_COLUMNS
from fwsgui.files.scans import looks_like_scan
from fwsgui.files.scans.reading import ScanOptions, read_accounted
from fwsgui.files.store import SQLITE_MAGIC, read_project
from fwsgui.files.tables.layouts import IGNORED, Use
from fwsgui.files.tables.mapping import Mapping, guess_mapping
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.sheet import Sheet, SheetOptions
from fwsgui.files.tables.source import read_sheet
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.own_plans import catalogue_for, missing_copies
from fwsgui.network.project import Project
from fwsgui.network.records import Record
from fwsgui.rules.checker import Checker, Progress, no_progress

PROJECT_SUFFIX = ".fws"


@dataclass
class Table:
    sheet: Sheet
    mapping: Mapping
    data: bytes = b""
    """The file, to be read again if the user corrects its encoding or sheet."""


Content = Project | Register | Table | Sheet
"""A bare sheet is a scan."""


@dataclass(frozen=True)
class ReadOptions:
    """What a script says in place of the window's questions."""

    sheet: SheetOptions = field(default_factory=SheetOptions)
    decimal: str = ""
    uses: Sequence[tuple[str, Use]] = ()
    """By header."""
    families: Sequence[str] = ()
    """The only families of plans that apply; with none, the project's choice, or all."""
    country: str = ""
    """The code of the country whose plans and rules apply, in place of the project's choice."""
    scan: ScanOptions = field(default_factory=ScanOptions)
    tell: Callable[[str], None] = lambda _line: None
    """Is given the account of what was read of a scan."""


@dataclass
class Opened:
    checker: Checker
    report: ImportReport | None
    """None for a project; for a table or register, how its rows fared."""


def recognise(path: Path, options: SheetOptions | None = None, progress: Progress = no_progress) -> Content:
    with located(path):
        if path.name.upper() == "HD.DAT" and path.is_file():  # a file dialog cannot choose the folder
            path = path.parent
        if register := _streamed_register(path, progress):
            return register
        data = read_bytes(path)
        if data.startswith(SQLITE_MAGIC) or path.suffix.lower() == PROJECT_SUFFIX:
            return read_project(data)
        sheet = read_sheet(data, options or SheetOptions(), progress)
        if is_ised(sheet.text):
            return read_ised(sheet.text, progress)
        if any(is_tafl_row(cells) for _, cells in sheet.head(1)):  # as a spreadsheet saved it
            return read_tafl(sheet.rows(), progress)
        return sheet if looks_like_scan(sheet) else Table(sheet, guess_mapping(sheet), data)


def _streamed_register(path: Path, progress: Progress) -> Register | None:
    """A register that may be too large to read whole, if `path` is one."""
    if path.is_dir() or (path.is_file() and _starts_with(path, b"PK\x03\x04")):
        with members_of(path) as members:
            if is_uls(members):
                return read_uls(members, progress)
            if lists := [member for name, member in members.items() if name.endswith(".CSV") and is_tafl(member)]:
                return read_tafl(tafl_rows(lists, progress), progress)
    elif path.is_file() and is_tafl(member := as_member(path)):
        return read_tafl(tafl_rows([member], progress), progress)
    return None


def is_project(path: Path) -> bool:
    return path.is_file() and _starts_with(path, SQLITE_MAGIC)


def require_links(path: Path, report: ImportReport | None) -> None:
    """What has no report and is no project is a scan."""
    if report is None and not is_project(path):
        raise InputError(tr("is a scan, and has no links to compare"), path)


def _starts_with(path: Path, magic: bytes) -> bool:
    with path.open("rb") as file:
        return file.read(len(magic)) == magic


def add_links(
    project: Project,
    library: Sequence[Plan],
    content: Register | Table,
    layer: int | None = None,
    progress: Progress = no_progress,
) -> ImportReport:
    catalogue = catalogue_for(project, library)
    if isinstance(content, Register):
        report = import_links(project, catalogue, content.rows, layer, progress, len(content.rows))
        if any(arrangement.family == content.family for arrangement in catalogue.arrangements):
            _name_arrangements(project, report.added, catalogue.without(catalogue.families_but([content.family])))
        report.skipped = content.skipped
        report.remarks.insert(0, InputError(content.reading, place=content.kind))
        return report
    sheet = content.sheet
    report = import_links(project, catalogue, read_rows(sheet.rows(), content.mapping), layer, progress, sheet.count)
    report.columns = [use.column for use in content.mapping.uses]
    report.is_whole = not report.refused and _is_read_whole(content)
    if REPEATER_COLUMNS.keys() & report.columns:
        report.columns = [*report.columns, "repeaters"]
    if unread := content.mapping.unread():
        report.remarks.insert(0, InputError(unread, place=at_line(content.mapping.header_line)))
    if sheet.options.encoding not in ("", "cp1252") and not sheet.options.encoding.startswith("utf"):
        report.remarks.insert(
            0,
            InputError(
                tr("read as {encoding}; if names look wrong, give the encoding", encoding=sheet.options.encoding)
            ),
        )
    return report


def _is_read_whole(table: Table) -> bool:
    """Text with no layout, no dropped column, and no title or comment."""
    sheet, mapping = table.sheet, table.mapping
    if sheet.sheets or mapping.layout or any(use.column == IGNORED for use in mapping.uses):
        return False
    if sheet.head(1)[0][0] < mapping.header_line:
        return False
    return "#" not in sheet.text or not any(
        cells[0].startswith("#") and not any(cells[1:]) for _, cells in sheet.rows()
    )


def _name_arrangements(project: Project, assignments: list[int], catalogue: Catalogue) -> None:
    """Only where the width is known, since a named arrangement would lend its own."""
    fitter = Fitter(catalogue)
    for row in [project.assignments[key] for key in assignments]:
        fit = fitter.fit("", row.tx_a_hz, row.tx_b_hz, row.width_hz)
        if row.width_hz and all(carrier.standing == "channel" for carrier in fit.carriers):
            project.update(row, arrangement=fit.arrangement_id)


def checked(project: Project, library: Sequence[Plan], progress: Progress = no_progress) -> Checker:
    try:
        catalogue = catalogue_for(project, library)
    except InputError as error:
        raise InputError(
            error.cause, place=tr("band plan {file}, {place}", file=error.file, place=error.place)
        ) from None
    return Checker(project, catalogue, progress)


def read_file(path: Path, library: Sequence[Plan], options: ReadOptions) -> tuple[Project, ImportReport | None]:
    """With no questions asked. A register's links become the project's own, so that they are checked."""
    with located(path), collector_paused():
        content, report = recognise(path, options.sheet), None
        project = content if isinstance(content, Project) else Project()
        if options.families:
            project.update(
                project.settings, families_off=catalogue_for(project, library).families_but(options.families)
            )
        if options.country:
            project.update(project.settings, country=options.country)
        if isinstance(content, Sheet):
            scan, account = read_accounted(content, name_of(path), options.scan)
            project.put(scan)
            for line in account:
                options.tell(f"{path}: {line}")
        elif not isinstance(content, Project):
            if isinstance(content, Table):
                content.mapping = _corrected(content.mapping, options)
            report = add_links(project, library, content)
            for problem in (*report.refused, *report.remarks):
                problem.file = str(path)
        return project, report


def read_whole(path: Path, library: Sequence[Plan], options: ReadOptions) -> tuple[Project, ImportReport | None]:
    """For scripts, where a row that was left out could pass for a row that passed."""
    project, report = read_file(path, library, options)
    if report and (refused := report.refused):
        refused[0].cause += (
            tr(" (and {count:,} more rows are refused)", count=len(refused) - 1) if len(refused) > 1 else ""
        )
        raise refused[0]
    return project, report


def open_file(path: Path, library: Sequence[Plan] = (), options: ReadOptions = ReadOptions()) -> Opened:
    return _opened(path, library, *read_file(path, library, options))


def open_whole(path: Path, library: Sequence[Plan] = (), options: ReadOptions = ReadOptions()) -> Opened:
    return _opened(path, library, *read_whole(path, library, options))


def _opened(path: Path, library: Sequence[Plan], project: Project, report: ImportReport | None) -> Opened:
    with located(path), collector_paused():
        return Opened(checked(project, library), report)


def _corrected(mapping: Mapping, options: ReadOptions) -> Mapping:
    headers = [header.casefold() for header in mapping.headers]
    for header, use in options.uses:
        if header.casefold() not in headers:
            raise InputError(
                tr("there is no column {header}", header=quoted(header)), place=at_line(mapping.header_line)
            )
        mapping = mapping.with_use(headers.index(header.casefold()), use)
    return replace(mapping, decimal=options.decimal or mapping.decimal)


def records_to_save(checker: Checker) -> list[Record]:
    """The project, with a copy of each library plan that it is judged by."""
    project, catalogue = checker.project, checker.catalogue
    if not catalogue.own_plans:
        return project.records()
    return [*project.records(), *missing_copies(project, catalogue, checker.survey.arrangements_in_use())]

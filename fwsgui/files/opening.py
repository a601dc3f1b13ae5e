"""Open any file that the product reads, known by its content."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.bands.plan_file import Plan
from fwsgui.errors import InputError, located
from fwsgui.files.disk import name_of, read_bytes
from fwsgui.files.hcm.reading import is_hcm, read_hcm
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.link_table.link_columns import Read
from fwsgui.files.link_table.link_import import import_links
from fwsgui.files.link_table.repeater_columns import REPEATER_COLUMNS
from fwsgui.files.registers.archive import as_member, members_of
from fwsgui.files.registers.ised import is_ised, read_ised
from fwsgui.files.registers.register import Register
from fwsgui.files.registers.tafl import is_tafl, is_tafl_row, read_tafl, tafl_rows
from fwsgui.files.registers.uls import is_uls, read_uls
from fwsgui.files.scans.reading import ScanOptions, read_scan
from fwsgui.files.scans.recognising import looks_like_scan
from fwsgui.files.store import SQLITE_MAGIC, read_project
from fwsgui.files.tables.account import account
from fwsgui.files.tables.choices import TableChoices
from fwsgui.files.tables.questions.question import question_from
from fwsgui.files.tables.reading import Reading
from fwsgui.files.tables.sheet import Sheet, SheetOptions
from fwsgui.files.tables.source import best_sheet, read_source
from fwsgui.files.tables.table import Table, single_table, table_of
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.library import merge_entries
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Project
from fwsgui.network.records import Pattern, Radio
from fwsgui.network.values import AmbiguousError
from fwsgui.progress import Progress, no_progress

PROJECT_SUFFIX = ".fws"


Content = Project | Register | Table | Sheet
"""A bare sheet is a scan."""


@dataclass(frozen=True)
class ReadOptions:
    """What a script says in place of the window's questions."""

    sheet: SheetOptions = field(default_factory=SheetOptions)
    table: TableChoices = field(default_factory=TableChoices)
    families: Sequence[str] = ()
    """The only families of plans that apply; with none, the project's choice, or all."""
    country: str = ""
    """The code of the country whose plans and rules apply, in place of the project's choice."""
    scan: ScanOptions = field(default_factory=ScanOptions)
    tell: Callable[[str], None] = lambda _line: None
    """Is given the account of what was read of a scan."""


def recognise(
    path: Path, options: SheetOptions | None = None, progress: Progress = no_progress, *, is_no_scan: bool = False
) -> Content:
    """Read a file as whatever its content shows it to be: a project, a register, a table or a scan."""
    with located(path):
        if path.name.upper() == "HD.DAT" and path.is_file():  # a file dialog cannot choose the folder
            path = path.parent
        if register := _streamed_register(path, progress):
            return register
        data = read_bytes(path)
        if data.startswith(SQLITE_MAGIC) or path.suffix.lower() == PROJECT_SUFFIX:
            return read_project(data)
        if is_hcm(data):
            return read_hcm(data, options.encoding if options else "", progress)
        source = read_source(data, options or SheetOptions(), progress)
        sheet = best_sheet(source, options.sheet if options else "")
        if is_ised(sheet.text):
            return read_ised(sheet.text, progress)
        if any(is_tafl_row(cells) for _, cells in sheet.head(1)):  # as a spreadsheet saved it
            return read_tafl(sheet.rows(), progress)
        return sheet if not is_no_scan and looks_like_scan(sheet) else table_of(source, data)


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
    """Refuse a scan, which is what has no report and is no project."""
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
    """Add a register's or a table's rows to the user's own links, or to a reference layer."""
    catalogue = catalogue_for(project, library)
    if isinstance(content, Register):
        report = import_links(project, catalogue, _with_equipment(project, content), layer, progress, len(content.rows))
        if any(arrangement.family == content.family for arrangement in catalogue.arrangements):
            _name_arrangements(project, report.added, catalogue.without(catalogue.families_but([content.family])))
        report.skipped = content.skipped
        report.remarks[:0] = [InputError(content.reading, place=content.kind), *content.remarks]
        return report
    reading = Reading(content)
    expected = sum(part.sheet.count for part in content.parts_with("links"))
    report = import_links(project, catalogue, reading.rows(), layer, progress, expected)
    report.columns = reading.columns + ["repeaters"] * bool(REPEATER_COLUMNS.keys() & reading.columns)
    report.is_whole = not report.refused and reading.is_whole
    report.account = account(reading)
    for encoding in {part.sheet.options.encoding for part in content.parts_with("links", "sites")}:
        if encoding not in ("", "cp1252") and not encoding.startswith("utf"):
            remark = tr("read as {encoding}; if names look wrong, give the encoding", encoding=encoding)
            report.remarks.insert(0, InputError(remark))
    return report


def _with_equipment(project: Project, register: Register) -> list[Read]:
    """Adds its radios and antennas, and gives its rows with the names that those have in the project."""
    names: dict[tuple[str, str], str] = {}
    for kind, columns in ((Radio, ("system",)), (Pattern, ("antenna_a", "antenna_b"))):
        merge = merge_entries(project, [entry for entry in register.entries if isinstance(entry, kind)])
        names |= {(column, old): new for old, new in merge.renamed for column in columns}
    if not names:
        return register.rows
    return [
        (line, row)
        if isinstance(row, InputError)
        else (line, row | {column: new for (column, old), new in names.items() if row.get(column) == old})
        for line, row in register.rows
    ]


def _name_arrangements(project: Project, assignments: list[int], catalogue: Catalogue) -> None:
    """Name the regulator's arrangement on each row that fits one.

    Rows with no width are left, since a named arrangement would lend its own.
    """
    fitter = Fitter(catalogue)
    for row in [project.assignments[key] for key in assignments]:
        fit = fitter.fit("", row.tx_a_hz, row.tx_b_hz, row.width_hz)
        if row.width_hz and all(carrier.standing == "channel" for carrier in fit.carriers):
            project.update(row, arrangement=fit.arrangement_id)


def read_file(
    path: Path, library: Sequence[Plan], options: ReadOptions, rows: Sheet | None = None
) -> tuple[Project, ImportReport | None]:
    """Read a file with no questions asked. A register's links become the project's own, so that they are checked."""
    with located(path), collector_paused():
        is_no_scan = bool(options.table.layout or options.table.uses)
        content = recognise(path, options.sheet, is_no_scan=is_no_scan) if rows is None else single_table(rows)
        report = None
        project = content if isinstance(content, Project) else Project()
        if options.families:
            project.update(
                project.settings, families_off=catalogue_for(project, library).families_but(options.families)
            )
        if options.country:
            project.update(project.settings, country=options.country)
        if isinstance(content, Sheet):
            scan, account = read_scan(content, name_of(path), options.scan)
            project.put(scan)
            for line in account:
                options.tell(f"{path}: {line}")
        elif not isinstance(content, Project):
            if isinstance(content, Table):
                options.table.apply_to(content)
                require_no_question(content, catalogue_for(project, library))
            report = add_links(project, library, content)
            if isinstance(content, Table):
                report.refused = [_as_question(error, content) for error in report.refused]
            for problem in (*report.refused, *report.remarks):
                problem.file = str(path)
        return project, report


def read_whole(
    path: Path, library: Sequence[Plan], options: ReadOptions, rows: Sheet | None = None
) -> tuple[Project, ImportReport | None]:
    """Read a file, or refuse it if any row is bad.

    In a script, a row that was left out could pass for one that passed.
    """
    project, report = read_file(path, library, options, rows)
    if report and (refused := report.refused):
        refused[0].cause += (
            tr(" (and {count:,} more rows are refused)", count=len(refused) - 1) if len(refused) > 1 else ""
        )
        raise refused[0]
    return project, report


def _as_question(error: InputError, table: Table) -> InputError:
    return question_from(error, table.parts[error.sheet].mapping) if isinstance(error, AmbiguousError) else error


def require_no_question(table: Table, catalogue: Catalogue) -> None:
    table.verify()
    for _, question in table.questions(catalogue):
        raise question

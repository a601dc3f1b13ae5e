"""From a job's inputs to its project, telling what was read and how."""

from collections.abc import Sequence

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.countries import parse_country
from fwsgui.bands.plan_file import Plan
from fwsgui.errors import InputError, located, quoted
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.opening import ReadOptions, read_whole
from fwsgui.files.plan_library import Library, valid_library
from fwsgui.files.scans.reading import ScanOptions
from fwsgui.files.tables.choices import TableChoices
from fwsgui.files.tables.grids import parse_grid
from fwsgui.files.tables.layouts import read_layout
from fwsgui.files.tables.sheet import SheetOptions
from fwsgui.files.tables.uses import Use, measured_as, parse_use, units_of
from fwsgui.interference.over_terrain.ground import forget_folders
from fwsgui.jobs.equipment import add_equipment
from fwsgui.jobs.inputs import Inputs
from fwsgui.jobs.method import apply_method, method_settings
from fwsgui.jobs.overwriting import protect_inputs, protect_what_was_read
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Project
from fwsgui.network.records import Link
from fwsgui.rules.checker import Checker

_MOST_REMARKS = 20


def _library(inputs: Inputs) -> Library:
    library = valid_library(inputs.plan_files)
    for remark in library.remarks:
        inputs.tell(str(remark))
    return library


def catalogue_of(inputs: Inputs) -> Catalogue:
    catalogue = _library(inputs).catalogue
    return catalogue.without(catalogue.families_but(inputs.families)) if inputs.families else catalogue


def sheet_options(inputs: Inputs) -> SheetOptions:
    separator = "\t" if inputs.separator in ("tab", "\\t") else inputs.separator
    return SheetOptions(inputs.encoding, separator, inputs.sheets[-1] if inputs.sheets else "")


def scan_options(inputs: Inputs) -> ScanOptions:
    return ScanOptions(inputs.frequency_column, inputs.unit, tuple(inputs.level_columns))


def _use(text: str) -> tuple[str, Use]:
    header, equals, target = text.rpartition("=")
    if not equals:
        raise InputError(tr("{text} is not HEADER=COLUMN, with a column of the link table", text=quoted(text)))
    use = parse_use(target)
    # With no unit it has the one in its column's name.
    return header, Use(use.column, use.unit or units_of(use.column)[0], use.slot) if measured_as(use.column) else use


def _table_choices(inputs: Inputs) -> TableChoices:
    with located(place="--column"):
        uses = list(map(_use, inputs.columns))
    with located(place="--grid"):
        grid = parse_grid(inputs.grid) if inputs.grid else ""
    return TableChoices(
        read_layout(inputs.mapping) if inputs.mapping else None,
        inputs.sheets,
        uses,
        {"point": ".", "comma": ","}.get(inputs.decimal or "", ""),
        grid,
        inputs.letter_o or "",
        inputs.keep_unread,
    )


def open_checked(inputs: Inputs) -> Checker:
    with collector_paused():
        return Checker(*open_project(inputs))


def open_project(inputs: Inputs) -> tuple[Project, Catalogue]:
    return open_reported(inputs)[:2]


def open_reported(inputs: Inputs, more_plans: Sequence[Plan] = ()) -> tuple[Project, Catalogue, ImportReport | None]:
    protect_inputs(inputs)
    forget_folders()  # a script may run many jobs, and change its tiles between them
    method = method_settings(inputs)
    library = (*more_plans, *_library(inputs).plans)
    with located(place="--country"):
        country = parse_country(inputs.country) if inputs.country else ""
    account: list[str] = []
    options = ReadOptions(
        sheet_options(inputs),
        _table_choices(inputs),
        inputs.families,
        country,
        scan_options(inputs),
        account.append,
    )
    project, report = read_whole(inputs.file, library, options, inputs.rows)
    add_equipment(project, inputs, report)
    apply_method(project, method)
    protect_what_was_read(inputs, project.settings, report)
    for line in account:
        inputs.tell(line)
    if report:
        _tell_what_was_read(inputs, report)
    with located(inputs.file):
        return project, catalogue_for(project, library), report


def _tell_what_was_read(inputs: Inputs, report: ImportReport) -> None:
    for line in report.account:
        inputs.tell(line if line.startswith(" ") else f"{inputs.file}: {line}")
    for remark in report.remarks[:_MOST_REMARKS]:
        inputs.tell(str(remark))
    if len(report.remarks) > _MOST_REMARKS:
        inputs.tell(tr("and {count:,} more remarks", count=len(report.remarks) - _MOST_REMARKS))
    if report.skipped:
        text = tr(
            "{file}: skipped {skipped:,} carriers: {skipped_text}",
            file=inputs.file,
            skipped=report.skipped.total(),
            skipped_text=report.skipped_text(),
        )
        inputs.tell(text)


def link_named(project: Project, name: str) -> Link:
    if not (link := project.link_named(name)):
        raise InputError(tr("there is no link {name}", name=quoted(name)), place="--link")
    return link

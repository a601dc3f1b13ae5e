"""The commands' input: what their options say about plans and tables, and what is said back about a file."""

from argparse import Namespace
from collections.abc import Iterator, Sequence

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.countries import parse_country
from fwsgui.bands.frequency import parse_frequency
from fwsgui.bands.plan_file import Plan
from fwsgui.cli.equipment import add_equipment
from fwsgui.cli.method import apply_method, method_settings
from fwsgui.cli.output import say
from fwsgui.cli.overwriting import protect_what_was_read
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.opening import ReadOptions, read_whole
from fwsgui.files.plan_library import Library, valid_library
from fwsgui.files.scans.reading import ScanOptions
from fwsgui.files.tables.choices import TableChoices
from fwsgui.files.tables.grids import parse_grid
from fwsgui.files.tables.guessing import guess_mapping
from fwsgui.files.tables.heading import header_score
from fwsgui.files.tables.layouts import read_layout
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.sheet import SheetOptions, text_sheet
from fwsgui.files.tables.uses import Use, measured_as, parse_use, units_of
from fwsgui.files.text import decode
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Project
from fwsgui.network.records import Link
from fwsgui.rules.checker import Checker

_MOST_REMARKS = 20


def _library(arguments: Namespace) -> Library:
    library = valid_library(arguments.plan)
    for remark in library.remarks:
        say(str(remark))
    return library


def catalogue_of(arguments: Namespace) -> Catalogue:
    catalogue = _library(arguments).catalogue
    return catalogue.without(catalogue.families_but(arguments.family)) if arguments.family else catalogue


def sheet_options(arguments: Namespace) -> SheetOptions:
    separator = "\t" if arguments.separator in ("tab", "\\t") else arguments.separator
    return SheetOptions(arguments.encoding, separator, arguments.sheet[-1] if arguments.sheet else "")


def scan_options(arguments: Namespace) -> ScanOptions:
    return ScanOptions(arguments.frequency_column, arguments.unit, tuple(arguments.level_column))


def _use(text: str) -> tuple[str, Use]:
    header, equals, target = text.rpartition("=")
    if not equals:
        raise InputError(tr("{text} is not HEADER=COLUMN, with a column of the link table", text=quoted(text)))
    use = parse_use(target)
    # With no unit it has the one in its column's name.
    return header, Use(use.column, use.unit or units_of(use.column)[0], use.slot) if measured_as(use.column) else use


def _table_choices(arguments: Namespace) -> TableChoices:
    with located(place="--column"):
        uses = list(map(_use, arguments.column))
    with located(place="--grid"):
        grid = parse_grid(arguments.grid) if arguments.grid else ""
    return TableChoices(
        read_layout(arguments.mapping) if arguments.mapping else None,
        arguments.sheet,
        uses,
        {"point": ".", "comma": ","}.get(arguments.decimal, ""),
        grid,
        arguments.letter_o or "",
        arguments.keep_unread,
    )


def open_checked(arguments: Namespace) -> Checker:
    with collector_paused():
        return Checker(*open_project(arguments))


def open_project(arguments: Namespace) -> tuple[Project, Catalogue]:
    return open_reported(arguments)[:2]


def open_reported(
    arguments: Namespace, more_plans: Sequence[Plan] = ()
) -> tuple[Project, Catalogue, ImportReport | None]:
    method = method_settings(arguments)
    library = (*more_plans, *_library(arguments).plans)
    with located(place="--country"):
        country = parse_country(arguments.country) if arguments.country else ""
    account: list[str] = []
    options = ReadOptions(
        sheet_options(arguments),
        _table_choices(arguments),
        arguments.family,
        country,
        scan_options(arguments),
        account.append,
    )
    project, report = read_whole(arguments.file, library, options)
    add_equipment(project, arguments, report)
    apply_method(project, method)
    protect_what_was_read(arguments, project.settings, report)
    for line in account:
        say(line)
    if report:
        for line in report.account:
            say(line if line.startswith(" ") else f"{arguments.file}: {line}")
        for remark in report.remarks[:_MOST_REMARKS]:
            say(str(remark))
        if len(report.remarks) > _MOST_REMARKS:
            say(tr("and {count:,} more remarks", count=len(report.remarks) - _MOST_REMARKS))
        if report.skipped:
            say(
                tr(
                    "{file}: skipped {skipped:,} carriers: {skipped_text}",
                    file=arguments.file,
                    skipped=report.skipped.total(),
                    skipped_text=report.skipped_text(),
                )
            )
    with located(arguments.file):
        return project, catalogue_for(project, library), report


def frequencies_in(data: bytes) -> Iterator[int]:
    """One on each line; or a table's, if the first line is a header."""
    text = decode(data)
    sheet = text_sheet(text)
    if not any(header_score(cells) for _, cells in sheet.head(1)):
        for number, line in enumerate(text.splitlines(), 1):
            if line.strip():
                with located(place=at_line(number)):
                    yield parse_frequency(line.strip().strip('"'))
        return
    for _, values in read_rows(sheet.rows(), guess_mapping(sheet)):
        if isinstance(values, InputError):
            raise values
        yield from (values[column] for column in ("tx_a_mhz", "tx_b_mhz") if column in values)


def link_named(project: Project, name: str) -> Link:
    if not (link := project.link_named(name)):
        raise InputError(tr("there is no link {name}", name=quoted(name)), place="--link")
    return link

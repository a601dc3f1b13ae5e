"""The command `export`."""

import re
from argparse import Namespace
from pathlib import Path

from fwsgui.bands.frequency import Span, parse_frequency
from fwsgui.cli.hcm import export_hcm
from fwsgui.cli.output import needing_qt, say
from fwsgui.cli.reading import link_named, open_checked
from fwsgui.errors import InputError, located, printable, quoted, readable
from fwsgui.files.disk import name_of, write_bytes
from fwsgui.files.hcm.writing import HCM_SUFFIX
from fwsgui.files.link_table.link_export import left_out, link_table
from fwsgui.files.logo import read_logo
from fwsgui.files.opening import PROJECT_SUFFIX
from fwsgui.files.store import save_project
from fwsgui.files.tables.delimited import csv_file
from fwsgui.language import tr
from fwsgui.network.title_block import LONGEST_ENTRY, TITLE_BLOCK_LABELS, check_title_block
from fwsgui.planning.judging import judge_all
from fwsgui.reports.coordination.kml import kml_bytes, unplaced_text
from fwsgui.reports.coordination.scope import Scope, links_covered
from fwsgui.rules.checked_files import records_to_save
from fwsgui.rules.checker import Checker

_REPORTS = (".pdf", ".xlsx", ".kml")
_ENDINGS = (".csv", PROJECT_SUFFIX, ".png", ".svg", *_REPORTS, HCM_SUFFIX)


def export(arguments: Namespace) -> int:
    output = arguments.output
    ending = output.suffix.lower()
    if ending not in _ENDINGS:
        cause = tr("cannot write this kind of file; end the name in one of {endings}", endings=", ".join(_ENDINGS))
        raise InputError(cause, output)
    if arguments.link and ending not in (".csv", *_REPORTS, HCM_SUFFIX):
        raise InputError(tr("applies only to .csv, .pdf, .xlsx, .kml and .txt"), output, "--link")
    entries = _title_block_entries(arguments)
    checker = open_checked(arguments)
    _fill_title_block(checker, entries)
    with located(arguments.file, "--link"):
        links = [link_named(checker.project, name).id for name in arguments.link]
    links = links or (sorted(checker.project.links) if arguments.reference else [])
    title = (
        (checker.project.title_block.title or name_of(arguments.file))
        if arguments.title is None
        else readable(arguments.title)
    )
    if ending == PROJECT_SUFFIX:
        save_project(records_to_save(checker), output)
    elif ending == ".csv":
        rows = sorted({row.id for link in links for row in checker.project.assignments_of(link)})
        write_bytes(output, csv_file(link_table(checker.survey, rows or None)))
        if missing := left_out(checker.project, layers=not arguments.reference):
            say(tr("a link table has no place for {missing}; the project keeps them", missing=", ".join(missing)))
    elif ending == HCM_SUFFIX:
        export_hcm(checker.survey, links, arguments)
    elif ending in _REPORTS:
        with located(output):
            write_bytes(output, _report(checker, title, links or None, ending, arguments))
    else:
        _figure(checker, title, arguments)
    return 0


def _title_block_entries(arguments: Namespace) -> dict[str, str | bytes]:
    """Those that the options give. An empty one clears the project's."""
    given = {
        field: getattr(arguments, field.replace("reference", "document_reference")) for field in TITLE_BLOCK_LABELS
    }
    entries: dict[str, str | bytes] = {
        field: printable(text).strip() for field, text in given.items() if text is not None
    }
    if arguments.title is not None:
        entries["title"] = printable(arguments.title)[:LONGEST_ENTRY]
    if arguments.logo is not None:
        entries["logo"] = read_logo(Path(arguments.logo)) if arguments.logo else b""
    return entries


def _fill_title_block(checker: Checker, entries: dict[str, str | bytes]) -> None:
    project = checker.project
    with project.drafting("") as edit:
        check_title_block(project.update(project.title_block, **entries))
    if edit.changes:
        checker.apply(edit)


def _report(checker: Checker, title: str, links: list[int] | None, ending: str, arguments: Namespace) -> bytes:
    if ending == ".pdf":
        with needing_qt():
            from fwsgui.ui.export.pdf import check_size, pdf_bytes
            from fwsgui.ui.widgets.drawing import without_window
        without_window(arguments.output)
        covered = links_covered(checker.project, links, checker.project.settings.hidden)
        check_size(checker.project, covered, arguments.contents)
    scope = Scope(checker, judge_all(checker), title, links, checker.project.settings.hidden)
    if ending == ".pdf":
        return pdf_bytes(scope, arguments.contents, arguments.paper)
    if ending == ".xlsx":
        from fwsgui.reports.coordination.workbook import workbook_bytes

        return workbook_bytes(scope, arguments.paper)
    data, unplaced = kml_bytes(scope)
    if unplaced:
        say(unplaced_text(unplaced))
    return data


def _figure(checker: Checker, title: str, arguments: Namespace) -> None:
    size = re.fullmatch(r"(\d{1,6})(?:[x×](\d{1,6}))?", arguments.size.lower())
    if not size:
        raise InputError(tr("{size} is not a size such as 1600x900", size=quoted(arguments.size)), place="--size")
    with located(place="--range"):
        span = Span(*sorted(map(parse_frequency, arguments.range))) if arguments.range else None
    with needing_qt():
        from fwsgui.ui.export.figure import FigureOptions, export_without_window
    judge_all(checker)
    options = FigureOptions(title, int(size[1]), int(size[2]) if size[2] else None, span, arguments.by)
    export_without_window(checker, options, arguments.output)

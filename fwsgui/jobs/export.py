"""The job `export`: a project as a link table, a project file, a figure, a report or an HCM file."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, NamedTuple

from fwsgui.bands.frequency import Span, parse_frequency
from fwsgui.errors import InputError, located, needing_qt, printable, quoted, readable
from fwsgui.files.disk import name_of, write_bytes
from fwsgui.files.hcm.writing import HCM_SUFFIX, hcm_file, rows_to_exchange
from fwsgui.files.link_table.link_export import left_out, link_table
from fwsgui.files.logo import read_logo
from fwsgui.files.opening import PROJECT_SUFFIX
from fwsgui.files.store import save_project
from fwsgui.files.tables.delimited import csv_file
from fwsgui.jobs.inputs import Inputs, require_choices, require_ending
from fwsgui.jobs.opening import link_named, open_checked
from fwsgui.jobs.overwriting import protect_inputs
from fwsgui.language import tr
from fwsgui.network.title_block import LONGEST_ENTRY, check_title_block
from fwsgui.planning.judging import judge_all
from fwsgui.reports.coordination.kml import kml_bytes, unplaced_text
from fwsgui.reports.coordination.scope import Scope, links_covered
from fwsgui.reports.hcm.countries import countries_at
from fwsgui.rules.checked_files import records_to_save
from fwsgui.rules.checker import Checker
from fwsgui.rules.survey import Survey

_REPORTS = (".pdf", ".xlsx", ".kml")
_ENDINGS = (".csv", PROJECT_SUFFIX, ".png", ".svg", *_REPORTS, HCM_SUFFIX)


@dataclass(frozen=True)
class Document:
    """What goes into the output, and how it looks. Each field is an option of the command."""

    link_names: Sequence[str] = ()
    title: str | None = None
    contents: str = "report"
    paper: str = "a4"

    title_block: Mapping[str, str | None] = field(default_factory=dict)
    """Entries that replace the project's. None keeps the project's entry, and "" clears it."""
    logo: str | None = None

    size: str = "2000"
    range: Sequence[str] | None = None
    by: Literal["site", "link"] = "site"

    def __post_init__(self) -> None:
        require_choices(self)


class Exported(NamedTuple):
    """What was exported."""

    survey: Survey
    assignments: list[int] | None
    """None stands for all the user's own."""


def export(inputs: Inputs, document: Document) -> Exported:
    """Writes `inputs.output`, if there is one."""
    output = inputs.output
    ending = require_ending(output, _ENDINGS) if output else ""
    if output and document.link_names and ending not in (".csv", *_REPORTS, HCM_SUFFIX):
        raise InputError(tr("applies only to .csv, .pdf, .xlsx, .kml and .txt"), output, "--link")
    logos = [Path(document.logo)] if document.logo else []
    inputs = replace(inputs, may_rewrite_table=not document.link_names, also_read=logos)
    protect_inputs(inputs)  # before the logo is read
    entries = _title_block_entries(document)
    checker = open_checked(inputs)
    _fill_title_block(checker, entries)

    project = checker.project
    with located(inputs.file, "--link"):
        links = [link_named(project, name).id for name in document.link_names]
    if not links and inputs.reference:
        links = sorted(project.links)
    # With no links chosen, the user's own are meant.
    rows = sorted({row.id for link in links for row in project.assignments_of(link)}) or None
    title = (project.title_block.title or name_of(inputs.file)) if document.title is None else readable(document.title)

    if output is None:
        pass
    elif ending == PROJECT_SUFFIX:
        save_project(records_to_save(checker), output)
    elif ending == ".csv":
        write_bytes(output, csv_file(link_table(checker.survey, rows)))
        if missing := left_out(project, layers=not inputs.reference):
            inputs.tell(
                tr("a link table has no place for {missing}; the project keeps them", missing=", ".join(missing))
            )
    elif ending == HCM_SUFFIX:
        _write_hcm(inputs, output, checker, links)
    elif ending in _REPORTS:
        with located(output):
            write_bytes(output, _report(inputs, output, document, checker, title, links or None))
    else:
        _write_figure(output, document, checker, title)
    return Exported(checker.survey, rows)


def _title_block_entries(document: Document) -> dict[str, str | bytes]:
    entries: dict[str, str | bytes] = {
        name: printable(text).strip() for name, text in document.title_block.items() if text is not None
    }
    if document.title is not None:
        entries["title"] = printable(document.title)[:LONGEST_ENTRY]
    if document.logo is not None:
        entries["logo"] = read_logo(Path(document.logo)) if document.logo else b""
    return entries


def _fill_title_block(checker: Checker, entries: dict[str, str | bytes]) -> None:
    project = checker.project
    with project.drafting("") as edit:
        check_title_block(project.update(project.title_block, **entries))
    if edit.changes:
        checker.apply(edit)


def _write_hcm(inputs: Inputs, output: Path, checker: Checker, links: Sequence[int]) -> None:
    with located(inputs.file):
        written = hcm_file(checker.survey, rows_to_exchange(checker.project, links), countries_at)
    write_bytes(output, written.data)
    inputs.tell(tr("{file}: HCM records written: {count:,}", file=output, count=written.records))
    for line in written.account.lines():
        inputs.tell(line)


def _report(
    inputs: Inputs, output: Path, document: Document, checker: Checker, title: str, links: list[int] | None
) -> bytes:
    ending = output.suffix.lower()
    if ending == ".pdf":
        with needing_qt():
            from fwsgui.ui.export.pdf import check_size, pdf_bytes
            from fwsgui.ui.widgets.drawing import without_window
        without_window(output)
        covered = links_covered(checker.project, links, checker.project.settings.hidden)
        check_size(checker.project, covered, document.contents)
    scope = Scope(checker, judge_all(checker), title, links, checker.project.settings.hidden)
    if ending == ".pdf":
        return pdf_bytes(scope, document.contents, document.paper)
    if ending == ".xlsx":
        from fwsgui.reports.coordination.workbook import workbook_bytes

        return workbook_bytes(scope, document.paper)
    data, unplaced = kml_bytes(scope)
    if unplaced:
        inputs.tell(unplaced_text(unplaced))
    return data


def _write_figure(output: Path, document: Document, checker: Checker, title: str) -> None:
    size = re.fullmatch(r"(\d{1,6})(?:[x×](\d{1,6}))?", document.size.lower())
    if not size:
        raise InputError(tr("{size} is not a size such as 1600x900", size=quoted(document.size)), place="--size")
    with located(place="--range"):
        span = Span(*sorted(map(parse_frequency, document.range))) if document.range else None
    with needing_qt():
        from fwsgui.ui.export.figure import FigureOptions, export_without_window
    judge_all(checker)
    options = FigureOptions(title, int(size[1]), int(size[2]) if size[2] else None, span, document.by)
    export_without_window(checker, options, output)

"""The commands `notice` and `deadlines`."""

from argparse import Namespace
from datetime import date

from msgspec.structs import replace

from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import inputs_of
from fwsgui.coordination import notices
from fwsgui.coordination.dates import parse_date
from fwsgui.coordination.deadlines import entries
from fwsgui.coordination.parties import parties_of
from fwsgui.errors import InputError, located, needing_qt, printable, quoted
from fwsgui.files.disk import write_bytes
from fwsgui.files.tables.delimited import csv_file
from fwsgui.jobs.inputs import require_ending
from fwsgui.jobs.opening import link_named, open_checked, open_project
from fwsgui.language import counted, tr
from fwsgui.network.records import Notice, operator_key
from fwsgui.network.title_block import check_title_block
from fwsgui.planning.judging import analysis_of
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices.contents import missing, one_way_warnings
from fwsgui.reports.notices.notice import NoticeDocument
from fwsgui.reports.notices.record import calendar_bytes, record_table
from fwsgui.rules.survey import Survey


def _date(text: str | None, option: str) -> str:
    with located(place=option):
        return parse_date(text or "")


def notice(arguments: Namespace) -> int:
    """It follows any notice of the same links that the project holds, and changes no file but its output."""
    ending = require_ending(arguments.output, (".pdf", ".xlsx"))
    day, wanted_by = (
        _date(arguments.date, "--date") or date.today().isoformat(),
        _date(arguments.expedited, "--expedited"),
    )
    checker = open_checked(inputs_of(arguments))
    project = checker.project
    with located(arguments.file, "--link"):
        links = sorted({link_named(project, name).id for name in arguments.link})
        drawn = _drawn_up(checker.survey, links, day, wanted_by, arguments)
    given = {field: getattr(arguments, field) for field in ("organisation", "address", "contact")}
    block = replace(
        project.title_block, **{field: printable(text) for field, text in given.items() if text is not None}
    )
    operators = {project.links[link].operator for link in links}
    block = replace(block, organisation=block.organisation or (operators.pop() if len(operators) == 1 else ""))
    check_title_block(block)
    scope = Scope(checker, analysis_of(checker), drawn.name, links, title_block=block)
    with located(arguments.file):
        parties = parties_of(scope.analysis, links)
    if arguments.party and operator_key(arguments.party) not in {operator_key(party.name) for party in parties}:
        raise InputError(tr("{name} is not one of the parties", name=quoted(arguments.party)), place="--party")
    for line in missing(scope):
        say(tr("missing from the notice: {what}", what=printable(line)))
    for warning in one_way_warnings(scope):
        say(printable(warning))
    document = NoticeDocument(scope, drawn, parties, arguments.party)
    if ending == ".pdf":
        with needing_qt():
            from fwsgui.ui.export.pdf import document_bytes
            from fwsgui.ui.widgets.drawing import without_window
        without_window(arguments.output)
        data = document_bytes(scope, document.blocks(), arguments.paper)
    else:
        data = document.workbook(arguments.paper)
    write_bytes(arguments.output, data)
    say(
        tr(
            "{name} is for {parties}",
            name=drawn.name,
            parties=counted(len(parties) + len(document.also_told), "party", "parties"),
        )
    )
    return 0


def _drawn_up(survey: Survey, links: list[int], day: str, wanted_by: str, arguments: Namespace) -> Notice:
    project = survey.project
    previous = notices.latest_notice(project, links)
    is_as_given = not (arguments.date or wanted_by or arguments.document_reference or arguments.period_days)
    if previous and is_as_given and not notices.changes_since(survey, previous):
        return previous
    name = printable(arguments.document_reference or notices.unused_name(project, previous))
    kind = notices.likely_kind(survey, previous, date.fromisoformat(day))
    days = project.title_block.notice_days if arguments.period_days is None else arguments.period_days
    return notices.drawn_up(survey, links, name, day, previous, kind, days, wanted_by)


def deadlines(arguments: Namespace) -> int:
    ending = require_ending(arguments.output, (".csv", ".ics")) if arguments.output else ""
    today = date.fromisoformat(_date(arguments.date, "--date") or date.today().isoformat())
    survey = Survey(*open_project(inputs_of(arguments)))
    project, listed = survey.project, entries(survey, today)
    if not ending:
        print_table(record_table(project, listed))
    else:
        data = calendar_bytes(project, listed) if ending == ".ics" else csv_file(record_table(project, listed))
        write_bytes(arguments.output, data)
    return 0

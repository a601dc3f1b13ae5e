"""The command `reply`."""

from argparse import Namespace
from datetime import date

from msgspec.structs import replace

from fwsgui.bands.catalogue import Catalogue
from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import inputs_of
from fwsgui.coordination.dates import parse_date
from fwsgui.coordination.impact import Impact
from fwsgui.coordination.proposal import Proposal, links_in, notice_name, read_proposal
from fwsgui.errors import located, needing_qt, printable
from fwsgui.files.disk import write_bytes
from fwsgui.files.opening import recognise, require_no_question
from fwsgui.files.plan_library import valid_library
from fwsgui.files.tables.table import Table
from fwsgui.jobs.analysis import tell_method
from fwsgui.jobs.inputs import require_ending
from fwsgui.jobs.opening import open_project
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.project import Project
from fwsgui.network.title_block import check_title_block
from fwsgui.reports.coordination.blocks import Banner, Paragraph
from fwsgui.reports.coordination.scope import Scope
from fwsgui.reports.notices.reply import Letterhead, findings, receivers_table, reply_blocks, reply_workbook

_ENDINGS = (".pdf", ".xlsx")
_EVERY_CASE = 1 << 30


def reply(arguments: Namespace) -> int:
    output = arguments.output
    if output:
        require_ending(output, _ENDINGS)
    with collector_paused():
        project, catalogue = open_project(inputs_of(arguments))
        head = _letterhead(arguments, project)
        with located(arguments.proposal):
            proposal = _read(arguments, project, catalogue)
            links = proposal.links_named(arguments.link)
        with located(arguments.file):
            impact = Impact(project.records(), catalogue, proposal, links, strongest=_EVERY_CASE)
        impact.find_alternatives()
    if output:
        with located(output):
            write_bytes(
                output, _document(arguments, impact, head._replace(reference=head.reference or impact.reference))
            )
    tell_method(inputs_of(arguments), impact.net.method)
    print_table(receivers_table(impact))
    for block in findings(impact, with_cases=False):
        if isinstance(block, Banner | Paragraph):
            say(block.text.replace("\n", " "))
    return 0


def _letterhead(arguments: Namespace, project: Project) -> Letterhead:
    given = {name: getattr(arguments, name) for name in ("organisation", "address", "contact")}
    issuer = replace(project.title_block, **{name: printable(text) for name, text in given.items() if text is not None})
    check_title_block(issuer)
    dates = []
    for name in ("date", "notice-date", "received"):
        with located(place=f"--{name}"):
            dates.append(parse_date(getattr(arguments, name.replace("-", "_"))))
    return Letterhead(issuer, printable(arguments.notice), dates[0] or date.today().isoformat(), *dates[1:])


def _read(arguments: Namespace, project: Project, catalogue: Catalogue) -> Proposal:
    """A row that was left out could pass for a row that passed, so none may be."""
    path = arguments.proposal
    content = links_in(recognise(path))
    if isinstance(content, Table):
        require_no_question(content, catalogue)
    proposal = read_proposal(project.records(), valid_library(arguments.plan_files).plans, content, notice_name(path))
    if proposal.report.refused:
        raise proposal.report.refused[0]
    for line in proposal.report.account:
        say(line if line.startswith(" ") else f"{path}: {line}")
    return proposal


def _document(arguments: Namespace, impact: Impact, head: Letterhead) -> bytes:
    if arguments.output.suffix.lower() == ".xlsx":
        return reply_workbook(impact, head, arguments.paper)
    with needing_qt():
        from fwsgui.ui.export.pdf import document_bytes
        from fwsgui.ui.widgets.drawing import without_window
    without_window(arguments.output)
    title = tr("Reply to {name}", name=head.reference)
    scope = Scope(impact.checker, impact.analysis, title, (), (), head.issuer)
    return document_bytes(scope, reply_blocks(impact, head), arguments.paper)

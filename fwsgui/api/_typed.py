"""The functions that take a file or rows, and return typed rows. The commands run the same `jobs`."""

from collections.abc import Iterable
from typing import Any, Literal, Unpack, overload

from msgspec.structs import replace

from fwsgui.api._options import File, Links, Options, chosen_links, inputs_of, names
from fwsgui.api._results import Assigned, LinkTable, Rows
from fwsgui.files.link_table.link_export import LinkRow, left_out, link_rows
from fwsgui.files.opening import is_project
from fwsgui.files.tables.given_rows import cell_text
from fwsgui.jobs import assign as assign_job
from fwsgui.jobs import budget as budget_job
from fwsgui.jobs import export as export_job
from fwsgui.jobs import interference as interference_job
from fwsgui.jobs import suggest as suggest_job
from fwsgui.jobs.inputs import Inputs
from fwsgui.language import tr
from fwsgui.network.records import Settings
from fwsgui.reports.assignment import change_rows, problem_lines
from fwsgui.reports.cells import rows_of
from fwsgui.reports.rows import BudgetRow, CaseRow, OptionRow, ReceiverRow
from fwsgui.rules.survey import Survey

_Name = str | int
"""Of a link, an arrangement or a channel."""


@overload
def interference(links: Links, *, cases: Literal[False] = False, **options: Unpack[Options]) -> Rows[ReceiverRow]: ...
@overload
def interference(links: Links, *, cases: Literal[True], **options: Unpack[Options]) -> Rows[CaseRow]: ...
def interference(links: Links, *, cases: bool = False, **options: Unpack[Options]) -> Rows[Any]:
    """A row for each receiver, with its verdict. With `cases`, a row for each interferer and victim."""
    messages: list[str] = []
    inputs = inputs_of(links, options, messages)
    batches = interference_job.cases(inputs) if cases else [interference_job.receivers(inputs)]
    return Rows((row for batch in batches for row in rows_of(batch)), messages)


def suggest(
    links: Links, link: _Name, *, arrangements: _Name | Iterable[_Name] = (), **options: Unpack[Options]
) -> Rows[OptionRow]:
    """The channels and polarisations that the rules allow `link`, best first. By default, in its own arrangement."""
    messages: list[str] = []
    link_name = cell_text(link)
    return Rows(suggest_job.suggest(inputs_of(links, options, messages), link_name, names(arrangements)), messages)


def assign(
    links: Links,
    output: File | None = None,
    *,
    goal: Literal["margin", "channels", "repair"] = "margin",
    choose_all: bool = False,
    exclude: _Name | Iterable[_Name] = (),
    ignore_scans: bool = False,
    seconds: float = 10,
    steps: int | None = None,
    seed: int = 1,
    **options: Unpack[Options],
) -> Assigned:
    """Gives channels to the rows that name an arrangement but no channel. `output` is a .csv or .fws file to write."""
    messages: list[str] = []
    search = assign_job.Search(goal, choose_all, names(exclude), ignore_scans, seconds, steps, seed)
    inputs = inputs_of(links, options, messages, output)
    plan = assign_job.assign(inputs, search)
    links_with_changes = _link_table(inputs, plan.checker.survey, None, messages)
    assigned = Assigned(change_rows(plan), messages)
    assigned.links = links_with_changes
    assigned.problems = problem_lines(plan)
    return assigned


def budget(links: Links, link: _Name | Iterable[_Name] | None = None, **options: Unpack[Options]) -> Rows[BudgetRow]:
    """The link budget and availability of each receiver at each modulation. By default, of every link."""
    messages: list[str] = []
    return Rows(budget_job.budget(inputs_of(links, options, messages), chosen_links(link)), messages)


def export(
    links: Links,
    output: File | None = None,
    *,
    link: _Name | Iterable[_Name] | None = None,
    title: str | None = None,
    contents: Literal["report", "sheets", "both"] = "report",
    paper: Literal["a4", "letter"] = "a4",
    **options: Unpack[Options],
) -> Rows[LinkRow]:
    """The link table, with every column filled that can be derived. The ending of `output` chooses what is written."""
    messages: list[str] = []
    document = export_job.Document(chosen_links(link), None if title is None else cell_text(title), contents, paper)
    inputs = inputs_of(links, options, messages, output)
    exported = export_job.export(inputs, document)
    return _link_table(inputs, exported.survey, exported.assignments, messages)


def _link_table(inputs: Inputs, survey: Survey, assignments: list[int] | None, messages: list[str]) -> LinkTable:
    """A project holds more than its links, such as the reference layers that interfere with them. That is told."""
    project, lacks = survey.project, []
    if inputs.rows is None and is_project(inputs.file):
        lacks = left_out(project, layers=not inputs.reference)
        but_for_the_view = replace(project.settings, shown=(), hidden=())
        if but_for_the_view != Settings(project.settings.id):
            lacks.append(tr("settings"))
    if lacks:
        messages.append(tr("a link table has no place for {missing}", missing=", ".join(lacks)))
    table = LinkTable(link_rows(survey, assignments), messages)
    table.lacks = lacks
    return table

"""The functions that take a file or rows, and return typed rows. The commands run the same `jobs`."""

from collections.abc import Iterable
from typing import Any, Literal, TypeVar, Unpack, overload

from fwsgui.api._options import File, Links, Options, chosen_links, inputs_of, names
from fwsgui.files.link_table.link_export import LinkRow, link_rows
from fwsgui.files.tables.given_rows import cell_text
from fwsgui.jobs import assign as assign_job
from fwsgui.jobs import budget as budget_job
from fwsgui.jobs import export as export_job
from fwsgui.jobs import interference as interference_job
from fwsgui.jobs import suggest as suggest_job
from fwsgui.reports.assignment import change_rows, problem_lines
from fwsgui.reports.cells import rows_of
from fwsgui.reports.rows import BudgetRow, CaseRow, ChangeRow, OptionRow, ReceiverRow

_Row = TypeVar("_Row")
_Name = str | int
"""Of a link, an arrangement or a channel."""


class Rows(list[_Row]):
    """A list of dictionaries, ready for `pandas.DataFrame`."""

    messages: list[str]
    """What the command says on standard error: what was read, assumed and left out. Keep it with the figures."""

    def __init__(self, rows: Iterable[_Row] = (), messages: Iterable[str] = ()) -> None:
        super().__init__(rows)
        self.messages = list(messages)


class Assigned(Rows[ChangeRow]):
    """The changes that `assign` makes."""

    links: list[LinkRow]
    """The whole link table with those changes, as `export` gives it."""
    problems: list[str]
    """What the plan leaves failing, not checked or untuned. It is empty only if the plan is clean."""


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
    plan = assign_job.assign(inputs_of(links, options, messages, output), search)
    assigned = Assigned(change_rows(plan), messages)
    assigned.links = list(link_rows(plan.checker.survey))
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
    document = export_job.Document(chosen_links(link), title, contents, paper)
    return Rows(export_job.export(inputs_of(links, options, messages, output), document), messages)

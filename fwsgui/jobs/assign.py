"""The job `assign`: choosing channels for many links at once, and writing the result."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from fwsgui.bands.catalogue import Catalogue
from fwsgui.coordination import major_change
from fwsgui.coordination.agreement import without_outgrown_agreements
from fwsgui.coordination.baselines import EditEffect
from fwsgui.errors import InputError, located, quoted
from fwsgui.files.disk import write_bytes
from fwsgui.files.link_table.link_export import left_out, link_table
from fwsgui.files.opening import PROJECT_SUFFIX
from fwsgui.files.store import save_project
from fwsgui.files.tables.delimited import csv_file
from fwsgui.interference.method import Method
from fwsgui.jobs.analysis import tell_method
from fwsgui.jobs.inputs import Inputs, Number, number_in_range, require_choices
from fwsgui.jobs.opening import open_project
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.parameters import Parameter
from fwsgui.network.project import Change, Edit, Project
from fwsgui.network.records import Assignment
from fwsgui.planning.assignment.plan import Plan
from fwsgui.planning.assignment.planner import make_plan
from fwsgui.planning.assignment.request import Request, own_rows, parse_excluded, waiting_rows
from fwsgui.planning.search.effort import Effort
from fwsgui.progress import Progress, no_progress
from fwsgui.reports.assignment import problem_lines, verdict
from fwsgui.reports.major_changes import link_text
from fwsgui.rules.checked_files import records_to_save

_SECONDS = Parameter("--seconds", tr("Time"), "s", 0.01, 86_400)


@dataclass(frozen=True)
class Search:
    """What to choose, and for how long. Each field is an option of the command."""

    goal: str = "margin"
    choose_all: bool = False
    exclude: Sequence[str] = ()
    ignore_scans: bool = False
    seconds: Number = 10
    steps: int | str | None = None
    seed: int | str = 1

    def __post_init__(self) -> None:
        require_choices(self)

    def effort(self) -> Effort:
        seed = _whole("--seed", self.seed)
        seconds = number_in_range(_SECONDS, self.seconds)
        steps = None if self.steps is None else _whole("--steps", self.steps)
        return Effort(seed, seconds, steps)


def assign(inputs: Inputs, search: Search) -> Plan:
    """Makes the plan, and writes the project with its changes to `inputs.output`, if there is one."""
    if inputs.output:
        _require_writable(inputs.output)
    effort = search.effort()

    def stage(name: str) -> Progress:
        inputs.tell(f"{name.lower()}...")
        return no_progress

    with collector_paused():
        project, catalogue = open_project(replace(inputs, may_rewrite_table=True))
        method = Method.of(project.settings)
        rows = own_rows(project) if search.choose_all or search.goal == "repair" else waiting_rows(project)
        with located(place="--exclude"):
            excluded = parse_excluded(",".join(search.exclude), project, catalogue, rows)
        tell_method(inputs, method)
        if not rows:
            inputs.tell(tr("no assignment lacks a frequency; --all chooses them all anew"))
        request = Request(rows, search.goal, excluded, not search.ignore_scans)
        plan = make_plan(project.records(), catalogue, method, request, effort, stage)

        changes_by_link = _follow_coordination(project, catalogue, plan)
        if inputs.output:
            _write(inputs, inputs.output, plan)

    for line in problem_lines(plan):
        inputs.tell(line)
    for name, changes in changes_by_link.items():
        if major_change.is_major(changes):
            inputs.tell(link_text(name, changes))
    seed = _whole("--seed", search.seed)
    inputs.tell(
        tr("{verdict} To repeat it: --seed {seed} --steps {steps}", verdict=verdict(plan), seed=seed, steps=plan.steps)
    )
    return plan


def _follow_coordination(project: Project, catalogue: Catalogue, plan: Plan) -> dict[str, list[major_change.Change]]:
    """As after any edit in the window, a coordinated link keeps its baseline, and a major change ends an agreement.

    Returns the changes to each coordinated link, by its name. `project` is as it was before the plan.
    """
    edit = Edit("", [Change(*change) for change in plan.changes])
    effect = EditEffect(project, catalogue, edit)
    baselines, changes_by_link = effect.outcome()
    plan.checker.project.apply(baselines)

    planned = plan.checker.project.assignments
    amended = without_outgrown_agreements(project, catalogue, edit, effect.reached)
    rows = [row for _, row in amended.changes if isinstance(row, Assignment)]
    if ended := [Change(planned[row.id], row) for row in rows if row.agreed != planned[row.id].agreed]:
        plan.checker.apply(Edit("", ended))
    return changes_by_link


def _whole(option: str, given: int | str) -> int:
    text = str(given)
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise InputError(tr("{text} is not a whole number of up to 18 digits", text=quoted(text)), place=option)
    return int(text)


def _require_writable(output: Path) -> None:
    """It is checked first, so that no search is made in vain."""
    if output.suffix.lower() not in (".csv", PROJECT_SUFFIX):
        raise InputError(
            tr(
                "cannot write this kind of file; end the name in .csv or {project_suffix}",
                project_suffix=PROJECT_SUFFIX,
            ),
            output,
        )
    if not output.parent.is_dir():
        raise InputError(tr("there is no such folder"), output)


def _write(inputs: Inputs, output: Path, plan: Plan) -> None:
    if output.suffix.lower() == PROJECT_SUFFIX:
        save_project(records_to_save(plan.checker), output)
        return
    write_bytes(output, csv_file(link_table(plan.checker.survey)))
    if missing := left_out(plan.checker.project):
        inputs.tell(tr("a link table has no place for {missing}", missing=", ".join(missing)))

"""The command `assign`."""

from argparse import Namespace

from fwsgui.cli.interference import open_with_method, say_assumptions
from fwsgui.cli.output import print_table, say
from fwsgui.coordination.baselines import EditEffect
from fwsgui.coordination.major_change import is_major
from fwsgui.errors import InputError, located, quoted
from fwsgui.files.disk import write_bytes
from fwsgui.files.link_table.link_export import left_out, link_table
from fwsgui.files.opening import PROJECT_SUFFIX
from fwsgui.files.store import save_project
from fwsgui.files.tables.delimited import csv_file
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.parameters import Parameter, read_option
from fwsgui.network.project import Change, Edit
from fwsgui.planning.assignment.planner import make_plan
from fwsgui.planning.assignment.request import Request, own_rows, parse_excluded, waiting_rows
from fwsgui.planning.search.effort import Effort
from fwsgui.progress import Progress, no_progress
from fwsgui.reports.assignment import changes_table, problems, verdict
from fwsgui.reports.major_changes import link_text
from fwsgui.rules.checked_files import records_to_save

_SECONDS = Parameter("--seconds", tr("Time"), "s", 0.01, 86_400)


def _whole(option: str, text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) < 19):
        raise InputError(tr("{text} is not a whole number of up to 18 digits", text=quoted(text)), place=option)
    return int(text)


def _stage(name: str) -> Progress:
    say(f"{name.lower()}...")
    return no_progress


def assign(arguments: Namespace) -> int:
    output, seed = arguments.output, _whole("--seed", arguments.seed)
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
    seconds = read_option(_SECONDS, arguments.seconds)
    effort = Effort(seed, seconds, None if arguments.steps is None else _whole("--steps", arguments.steps))
    with collector_paused():
        project, catalogue, method = open_with_method(arguments)
        every = arguments.all or arguments.goal == "repair"
        rows = own_rows(project) if every else waiting_rows(project)
        with located(place="--exclude"):
            excluded = parse_excluded(",".join(arguments.exclude), project, catalogue, rows)
        say_assumptions(method)
        if not rows:
            say(tr("no assignment lacks a frequency; --all chooses them all anew"))
        request = Request(rows, arguments.goal, excluded, not arguments.ignore_scans)
        plan = make_plan(project.records(), catalogue, method, request, effort, _stage)
        edit = Edit("", [Change(*change) for change in plan.changes])
        baselines, standing = EditEffect(project, catalogue, edit).outcome()
        plan.checker.project.apply(baselines)
        if output.suffix.lower() == PROJECT_SUFFIX:
            save_project(records_to_save(plan.checker), output)
        else:
            write_bytes(output, csv_file(link_table(plan.checker.survey)))
            if missing := left_out(project):
                say(tr("a link table has no place for {missing}", missing=", ".join(missing)))
        print_table(changes_table(plan))
        for problem in problems(plan):
            say(": ".join(filter(None, problem)))
        for name, found in standing.items():
            if is_major(found):
                say(link_text(name, found))
        say(
            tr(
                "{verdict} To repeat it: --seed {seed} --steps {steps}",
                verdict=verdict(plan),
                seed=seed,
                steps=plan.steps,
            )
        )
    return 0

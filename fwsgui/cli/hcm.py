"""HCM in the commands: `export` to its format, and `interference --method hcm`."""

from argparse import Namespace
from collections.abc import Sequence

from fwsgui.cli.output import print_table, say
from fwsgui.cli.reading import open_project
from fwsgui.errors import InputError, located
from fwsgui.files.disk import write_bytes
from fwsgui.files.hcm.writing import hcm_file, rows_to_exchange
from fwsgui.language import tr
from fwsgui.reports.hcm.countries import countries_at
from fwsgui.rules.survey import Survey


def export_hcm(survey: Survey, links: Sequence[int], arguments: Namespace) -> None:
    with located(arguments.file):
        written = hcm_file(survey, rows_to_exchange(survey.project, links), countries_at)
    write_bytes(arguments.output, written.data)
    say(tr("{file}: HCM records written: {count:,}", file=arguments.output, count=written.records))
    for line in written.account.lines():
        say(line)


def hcm_interference(arguments: Namespace) -> int:
    from fwsgui.reports.hcm.calculation import calculate  # loads the compiler
    from fwsgui.reports.hcm.tables import cases_table, describe, receivers_table

    for option in ("propagation", "mask", "criterion"):
        if getattr(arguments, option) not in (None, "default"):
            raise InputError(tr("does not apply to the method hcm"), place=f"--{option}")
    project, catalogue = open_project(arguments)
    rows = project.assignments if arguments.reference else rows_to_exchange(project)
    found = calculate(Survey(project, catalogue), {project.assignments[key].link for key in rows})
    for line in describe(project.settings, found):
        say(line)
    print_table(cases_table(found) if arguments.cases else receivers_table(found))
    return 0

"""The command `interference --method hcm`."""

from fwsgui.cli.output import print_table, say
from fwsgui.errors import InputError
from fwsgui.files.hcm.writing import rows_to_exchange
from fwsgui.jobs.inputs import Inputs
from fwsgui.jobs.opening import open_project
from fwsgui.language import tr
from fwsgui.rules.survey import Survey


def hcm_interference(inputs: Inputs, *, cases: bool) -> int:
    from fwsgui.reports.hcm.calculation import calculate  # loads the compiler
    from fwsgui.reports.hcm.tables import cases_table, describe, receivers_table

    for option, given in (
        ("propagation", inputs.propagation),
        ("mask", inputs.mask),
        ("criterion", inputs.criterion_db),
    ):
        if given not in (None, "default"):
            raise InputError(tr("does not apply to the method hcm"), place=f"--{option}")
    project, catalogue = open_project(inputs)
    rows = project.assignments if inputs.reference else rows_to_exchange(project)
    found = calculate(Survey(project, catalogue), {project.assignments[key].link for key in rows})
    for line in describe(project.settings, found):
        say(line)
    print_table(cases_table(found) if cases else receivers_table(found))
    return 0

"""The options `--equipment` and `--assume`."""

from collections.abc import Mapping, Sequence

from fwsgui.errors import InputError, quoted
from fwsgui.files.equipment_file import read_equipment
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.jobs.inputs import Inputs
from fwsgui.language import tr
from fwsgui.network.assumptions import given_values
from fwsgui.network.equipping import assume, parse_equipment
from fwsgui.network.library import merge_entries
from fwsgui.network.project import Project
from fwsgui.network.stations import radio_named

OTHER_NAMES = {"radio": "system"}


def _assume_all(project: Project, assumptions: Sequence[Mapping[str, str]]) -> None:
    for texts in assumptions:
        given = parse_equipment(project, {OTHER_NAMES.get(name, name): text for name, text in texts.items()})
        if not given_values(given):
            raise InputError(tr("an operator or a band comes before the values that it limits, and none follows"))
        assume(project, given)


def _drop_answered_remarks(project: Project, report: ImportReport) -> None:
    """The table was read before the equipment, so it missed names that the project now has."""
    radios = [name for name in {row.system for row in project.assignments.values()} if radio_named(project, name)]
    answered = {tr("there is no system {system}, so it supplies nothing", system=quoted(name)) for name in radios}
    answered.update(
        tr("there is no pattern {name} yet, so the envelope for its gain stands in", name=quoted(pattern.name))
        for pattern in project.patterns.values()
    )
    report.remarks[:] = [remark for remark in report.remarks if remark.cause not in answered]


def add_equipment(project: Project, inputs: Inputs, report: ImportReport | None) -> None:
    """The files come first, so that an assumption can name what is in them."""
    for path in inputs.equipment_files:
        for clash in merge_entries(project, read_equipment(path)).clashes():
            inputs.tell(f"{path}: {clash}")
    if report and inputs.equipment_files:
        _drop_answered_remarks(project, report)
    try:
        _assume_all(project, inputs.assume)
    except InputError as error:
        error.place = f"--assume {error.place}".strip()
        raise

"""The options `--equipment` and `--assume`."""

from argparse import Namespace
from collections.abc import Sequence

from fwsgui.cli.output import say
from fwsgui.errors import InputError, quoted
from fwsgui.files.equipment_file import read_equipment
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.language import tr
from fwsgui.network.assumptions import given_values
from fwsgui.network.equipping import assume, parse_equipment
from fwsgui.network.library import merge_entries
from fwsgui.network.project import Project
from fwsgui.network.stations import radio_named

_SCOPE_NAMES = {"operator", "band"}
_OTHER_NAMES = {"radio": "system"}


def _grouped(options: Sequence[str]) -> list[dict[str, str]]:
    """An `operator` or a `band` that follows a value starts another assumption."""
    groups: list[dict[str, str]] = []
    for option in options:
        name, _, text = option.partition("=")
        if not text.strip():
            raise InputError(tr("{text} is not NAME=VALUE", text=quoted(option)))
        name = _OTHER_NAMES.get(name.strip(), name.strip())
        if not groups or (name in _SCOPE_NAMES and groups[-1].keys() - _SCOPE_NAMES):
            groups.append({})
        if name in groups[-1]:
            raise InputError(tr("the key {value} is given twice", value=quoted(name)))
        groups[-1][name] = text
    return groups


def _assume_all(project: Project, options: Sequence[str]) -> None:
    for texts in _grouped(options):
        given = parse_equipment(project, texts)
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


def add_equipment(project: Project, arguments: Namespace, report: ImportReport | None) -> None:
    """The files come first, so that an assumption can name what is in them."""
    for path in arguments.equipment:
        for clash in merge_entries(project, read_equipment(path)).clashes():
            say(f"{path}: {clash}")
    if report and arguments.equipment:
        _drop_answered_remarks(project, report)
    try:
        _assume_all(project, arguments.assume)
    except InputError as error:
        error.place = f"--assume {error.place}".strip()
        raise

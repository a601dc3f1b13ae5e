"""A file's project together with its checker: opening one, and what is saved of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from fwsgui.bands.plan_file import Plan
from fwsgui.errors import InputError, located
from fwsgui.files.example import example_project
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.opening import ReadOptions, read_file, read_whole
from fwsgui.language import tr
from fwsgui.memory import collector_paused
from fwsgui.network.own_plans import catalogue_for, missing_copies
from fwsgui.network.project import Project
from fwsgui.network.records import Record
from fwsgui.progress import Progress, no_progress
from fwsgui.rules.checker import Checker


@dataclass
class Opened:
    """A file's project, checked."""

    checker: Checker
    report: ImportReport | None
    """It says how the rows of a table or a register fared. A project file has none."""


def checked(project: Project, library: Sequence[Plan], progress: Progress = no_progress) -> Checker:
    """Check a project against the product's band plans, its own, and those of the user's `library`."""
    try:
        catalogue = catalogue_for(project, library)
    except InputError as error:
        raise InputError(
            error.cause, place=tr("band plan {file}, {place}", file=error.file, place=error.place)
        ) from None
    return Checker(project, catalogue, progress)


def open_file(path: Path, library: Sequence[Plan] = (), options: ReadOptions | None = None) -> Opened:
    """Read and check a file. Rows that cannot be read are left out, and the report lists them."""
    return _opened(path, library, *read_file(path, library, options or ReadOptions()))


def open_whole(path: Path, library: Sequence[Plan] = (), options: ReadOptions | None = None) -> Opened:
    """Read and check a file, raising InputError if any of its rows cannot be read."""
    return _opened(path, library, *read_whole(path, library, options or ReadOptions()))


def open_example(library: Sequence[Plan] = ()) -> Checker:
    return checked(example_project(library), library)


def _opened(path: Path, library: Sequence[Plan], project: Project, report: ImportReport | None) -> Opened:
    with located(path), collector_paused():
        return Opened(checked(project, library), report)


def records_to_save(checker: Checker) -> list[Record]:
    """Return the project's records, with a copy of each library plan that it is judged by."""
    project, catalogue = checker.project, checker.catalogue
    if not catalogue.own_plans:
        return project.records()
    return [*project.records(), *missing_copies(project, catalogue, checker.survey.arrangements_in_use())]

"""The four functions that return a command's rows as text."""

from collections.abc import Iterable, Sequence

from fwsgui.api._options import File, paths
from fwsgui.bands import lookup
from fwsgui.bands.frequency import parse_frequency, parse_width
from fwsgui.files.plan_library import valid_library
from fwsgui.folders import reachable
from fwsgui.planning.judging import judge_all
from fwsgui.reports import tables
from fwsgui.rules.checked_files import open_whole


def plans(*, plan_files: File | Iterable[File] = ()) -> list[dict[str, str]]:
    """Every arrangement, with its parameters. `plan_files` adds band plans, as `--plan` does."""
    return _by_column(tables.plans_table(valid_library(paths(plan_files)).catalogue))


def channels(arrangement: str, *, plan_files: File | Iterable[File] = ()) -> list[dict[str, str]]:
    """The channels of the arrangement with this id."""
    return _by_column(tables.channels_table([valid_library(paths(plan_files)).catalogue.get(arrangement)]))


def identify(
    frequency: float | str, *, width_mhz: float | None = None, plan_files: File | Iterable[File] = ()
) -> list[dict[str, str]]:
    """The channels that a frequency is. Give MHz, or text with a unit."""
    catalogue = valid_library(paths(plan_files)).catalogue
    width_hz = None if width_mhz is None else parse_width(str(width_mhz))
    return _by_column(tables.identify_table([lookup.identify(catalogue, parse_frequency(str(frequency)), width_hz)]))


def check(file: File, *, plan_files: File | Iterable[File] = ()) -> list[dict[str, str]]:
    """The findings in a project or a table, worst first."""
    checker = open_whole(reachable(file), valid_library(paths(plan_files)).plans).checker
    judge_all(checker)
    return _by_column(tables.findings_table(checker))


def _by_column(table: Iterable[Sequence[str]]) -> list[dict[str, str]]:
    header, *rows = table
    return [dict(zip(header, row, strict=True)) for row in rows]

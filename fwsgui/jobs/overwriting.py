"""Keeps a job from replacing a file that it reads with something that holds less."""

import contextlib
from collections.abc import Iterator
from pathlib import Path

from fwsgui.errors import InputError
from fwsgui.files.disk import is_present, is_same_file
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.opening import PROJECT_SUFFIX, is_project
from fwsgui.files.plan_library import library_files
from fwsgui.jobs.inputs import Inputs
from fwsgui.language import tr
from fwsgui.network.records import Settings
from fwsgui.propagation.climate_maps import LAYOUTS
from fwsgui.propagation.tile_folder import files_under


def protect_inputs(inputs: Inputs) -> None:
    """Runs before anything is read. Only the whole link table may replace a table, and only a project a project."""
    output, file = inputs.output, inputs.file
    if output is None or not is_present(output):
        return
    if any(is_same_file(output, path) for path in (*_paths_given(inputs), *library_files())):
        raise _lost(output)
    if inputs.rows is not None:
        return
    if is_same_file(output, file):
        ending = output.suffix.lower()
        if is_project(file):
            if ending != PROJECT_SUFFIX:
                raise _lost(output)
        elif ending != ".csv" or not inputs.may_rewrite_table:
            raise _lost(output)
    elif any(is_same_file(output, path) for path in _register_files(file)):
        raise _lost(output)


def protect_what_was_read(inputs: Inputs, settings: Settings, report: ImportReport | None) -> None:
    """Once FILE has been read, and before anything is said about it."""
    output = inputs.output
    if output is None or not is_present(output):
        return
    is_read = inputs.rows is None and is_same_file(output, inputs.file)
    if is_read and not (report.is_whole if report else is_project(inputs.file)):
        raise InputError(
            tr("is the file that is being read, and holds more than the link table would; choose another name"), output
        )
    if any(is_same_file(output, path) for path in _terrain_and_climate(settings, output.suffix.lower())):
        raise _lost(output)


def _lost(output: Path) -> InputError:
    return InputError(tr("is the file that is being read, and would be lost; choose another name"), output)


def _paths_given(inputs: Inputs) -> Iterator[Path]:
    yield from inputs.also_read
    yield from inputs.plan_files
    yield from inputs.equipment_files
    yield from filter(None, (inputs.mapping, inputs.terrain, inputs.climate))


def _register_files(file: Path) -> list[Path]:
    """Those of a register that is read from a folder. An earlier export beside them is no part of it."""
    with contextlib.suppress(OSError):
        if file.name.upper() == "HD.DAT":
            return list(file.parent.glob("*.[dD][aA][tT]"))
        return [path for path in file.iterdir() if path.is_file() and _could_be_register(path)]
    return []


def _could_be_register(path: Path) -> bool:
    if path.suffix.lower() != ".csv":
        return path.suffix.lower() in (".dat", ".zip")
    with path.open("rb") as file:
        return not file.read(8).removeprefix(b"\xef\xbb\xbf").startswith(b"link,")


def _terrain_and_climate(settings: Settings, ending: str) -> Iterator[Path]:
    """No tile has an ending that a command writes, so a file with the output's is read only if it is a climate map."""
    maps = {layout.file_name.lower() for layout in LAYOUTS.values()}
    for folder in filter(None, (settings.terrain_folder, settings.climate_folder)):
        yield Path(folder)
        for path in files_under(Path(folder), []):
            if path.suffix.lower() != ending or path.name.lower() in maps:
                yield path

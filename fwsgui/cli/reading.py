"""What the command line and standard input give a job."""

from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import fields
from pathlib import Path
from typing import Any

from fwsgui.bands.frequency import parse_frequency
from fwsgui.cli.streams import say
from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.files.tables.guessing import guess_mapping
from fwsgui.files.tables.heading import header_score
from fwsgui.files.tables.rows import read_rows
from fwsgui.files.tables.sheet import text_sheet
from fwsgui.files.text import decode
from fwsgui.jobs.equipment import OTHER_NAMES
from fwsgui.jobs.inputs import Inputs
from fwsgui.language import tr

_SCOPE_NAMES = {"operator", "band"}


def options_of(arguments: Namespace, dataclass: Any) -> dict[str, Any]:
    """The options that are stored under the name of one of its fields. A command may lack some."""
    return {field.name: getattr(arguments, field.name) for field in fields(dataclass) if field.name in arguments}


def inputs_of(arguments: Namespace) -> Inputs:
    """Any further path on the command line is taken for a file that the command reads."""
    given = options_of(arguments, Inputs)
    given["file"] = given.get("file") or Path()  # a command such as `plans` reads no links
    with located(place="--assume"):
        given["assume"] = _assumptions(given.get("assume", ()))
    also_read = [path for name, path in vars(arguments).items() if isinstance(path, Path) and name not in given]
    return Inputs(**given, also_read=also_read, tell=say)


def _assumptions(options: Sequence[str]) -> list[dict[str, str]]:
    """An `operator` or a `band` that follows a value starts another assumption."""
    groups: list[dict[str, str]] = []
    for option in options:
        name, _, text = option.partition("=")
        if not text.strip():
            raise InputError(tr("{text} is not NAME=VALUE", text=quoted(option)))
        name = OTHER_NAMES.get(name.strip(), name.strip())
        if not groups or (name in _SCOPE_NAMES and groups[-1].keys() - _SCOPE_NAMES):
            groups.append({})
        if name in groups[-1]:
            raise InputError(tr("the key {value} is given twice", value=quoted(name)))
        groups[-1][name] = text
    return groups


def frequencies_in(data: bytes) -> Iterator[int]:
    """One on each line; or a table's, if the first line is a header."""
    text = decode(data)
    sheet = text_sheet(text)
    if not any(header_score(cells) for _, cells in sheet.head(1)):
        for number, line in enumerate(text.splitlines(), 1):
            if line.strip():
                with located(place=at_line(number)):
                    yield parse_frequency(line.strip().strip('"'))
        return
    for _, values in read_rows(sheet.rows(), guess_mapping(sheet)):
        if isinstance(values, InputError):
            raise values
        yield from (values[column] for column in ("tx_a_mhz", "tx_b_mhz") if column in values)

"""What a job is given: the links, how to read them, and the method to judge them by."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from fwsgui.errors import InputError, quoted
from fwsgui.files.tables.sheet import Sheet
from fwsgui.jobs.choices import CHOICES
from fwsgui.language import tr
from fwsgui.network.parameters import Parameter, read_option, settled

Number = float | str
"""A number, or the text that was typed for it."""


@dataclass(frozen=True)
class Inputs:
    """Each field is an option of the commands, and docs/commands.md says what it does. None or "" is the default."""

    file: Path
    """Where the links are. With `rows` it is only the name that messages give them."""
    tell: Callable[[str], None]
    """Is given each message: what was read, assumed and left out, and the summary."""
    rows: Sheet | None = None
    output: Path | None = None
    may_rewrite_table: bool = False
    """Whether the output is the whole link table, and so may replace the table that is read."""
    also_read: Sequence[Path] = ()
    """Further files that the job reads, which the output must not replace."""

    plan_files: Sequence[Path] = ()
    families: Sequence[str] = ()
    country: str = ""
    reference: bool = False
    equipment_files: Sequence[Path] = ()
    assume: Sequence[Mapping[str, str]] = ()
    """Each assumption's values by name, with any `operator` and `band` that limit it."""

    # How to read a table.
    encoding: str = ""
    separator: str = ""
    sheets: Sequence[str] = ()
    decimal: str | None = None
    mapping: Path | None = None
    columns: Sequence[str] = ()
    grid: str = ""
    letter_o: str | None = None
    keep_unread: bool = False

    # How to read a scan.
    frequency_column: str = ""
    unit: str = ""
    level_columns: Sequence[str] = ()

    # The method. Each replaces the project's setting.
    propagation: str | None = None
    terrain: Path | None = None
    climate: Path | None = None
    mask: str | None = None
    radius_km: Number | None = None
    criterion_db: Number | None = None
    target_percent: Number | None = None
    rain_mm_h: Number | None = None
    log_k: Number | None = None
    dn75: Number | None = None

    def __post_init__(self) -> None:
        require_choices(self)


def require_choices(options: object) -> None:
    """Refuses a word that its option does not accept. A misspelt one must not pass for the default."""
    for name, words in CHOICES.items():
        word = getattr(options, name, None)
        if word is not None and word not in words:
            raise InputError(
                tr("{text} is not one of {words}", text=quoted(str(word)), words=", ".join(words)), place=name
            )


def number_in_range(parameter: Parameter, given: Number) -> float:
    """It is refused by the parameter's name if it is out of range."""
    if isinstance(given, str):
        return read_option(parameter, given)
    return settled([parameter], {parameter.name: float(given)})[parameter.name]


def require_ending(output: Path, endings: Sequence[str]) -> str:
    """The ending of the file to be written, in lower case."""
    ending = output.suffix.lower()
    if ending not in endings:
        cause = tr("cannot write this kind of file; end the name in one of {endings}", endings=", ".join(endings))
        raise InputError(cause, output)
    return ending

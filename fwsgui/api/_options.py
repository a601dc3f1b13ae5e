"""The arguments that the typed functions share, and how they become a job's `Inputs`."""

from collections.abc import Callable, Iterable, Mapping
from numbers import Real
from os import PathLike
from pathlib import Path
from typing import Any, Literal, Protocol, TypedDict, runtime_checkable

from fwsgui.api._results import LinkTable
from fwsgui.errors import InputError, located
from fwsgui.files.tables.given_rows import cell_text, sheet_of_columns, sheet_of_rows
from fwsgui.folders import reachable
from fwsgui.jobs.inputs import Inputs
from fwsgui.language import tr

File = str | PathLike[str]


@runtime_checkable
class DataFrame(Protocol):
    """pandas' table, which is known by what it offers, since pandas is no dependency."""

    @property
    def index(self) -> Any: ...

    @property
    def columns(self) -> Any: ...

    def items(self) -> Iterable[tuple[Any, Any]]: ...


Links = File | Iterable[Mapping[str, Any]] | DataFrame
"""A project, a table or a register on disk; or the rows of a link table."""

_ROWS = Path("rows")
"""What messages call links that come from no file."""


class Options(TypedDict, total=False):
    """Each is an option of the commands, with its unit in its name. None or "" is the same as leaving it out."""

    # The method. Each replaces the project's setting.
    terrain: File
    climate: File
    propagation: Literal["default", "free-space", "smooth-earth"]
    mask: Literal["default", "ideal"]
    radius_km: float | Literal["keyhole"]
    criterion_db: float
    target_percent: float
    rain_mm_h: float
    log_k: float
    dn75: float

    # The plans and equipment that apply.
    plan_files: File | Iterable[File]
    families: str | Iterable[str]
    country: str
    equipment_files: File | Iterable[File]
    assume: Mapping[str, Any] | Iterable[Mapping[str, Any]]
    reference: bool

    # The answers to a table's questions.
    mapping: File
    columns: Mapping[str, str]
    sheets: str | Iterable[str]
    encoding: str
    separator: str
    decimal: Literal["point", "comma"]
    grid: str
    letter_o: Literal["east", "west"]
    keep_unread: bool


def one_or_more(given: Any) -> list[Any]:
    """A lone value stands for a list of one, so that text is never taken letter by letter."""
    is_lone = isinstance(given, str | bytes | Mapping) or not isinstance(given, Iterable)
    return [given] if is_lone else list(given)


def names(given: Any) -> list[str]:
    """A name may come as a number, as when pandas has read a column of licence numbers."""
    return [] if given is None else [cell_text(name) for name in one_or_more(given)]


def chosen_links(given: Any) -> list[str]:
    """None chooses every link. A filter that matched nothing must not do so too."""
    chosen = names(given)
    if given is not None and not chosen:
        raise InputError(tr("the list is empty"), place="--link")
    return chosen


def _columns_of(frame: DataFrame) -> list[tuple[str, Any]]:
    """A level of the index that has a name, such as `link`, is a column like any other.

    `array` gives each value in its column's own type, so that a float32 is known for one.
    """
    levels = [
        (name, frame.index.get_level_values(level))
        for level, name in enumerate(frame.index.names)
        if name is not None and name not in frame.columns
    ]
    return [(name, values.array) for name, values in (*levels, *frame.items())]


def _number(given: Any) -> float | str:
    """Text is read as the command reads it. A missing value is refused, and never taken for the default."""
    return float(given) if isinstance(given, Real) else cell_text(given)


def paths(given: Any) -> list[Path]:
    return [reachable(path) for path in one_or_more(given)]


def _assumptions(given: Any) -> list[dict[str, str]]:
    groups = one_or_more(given)
    if not all(isinstance(group, Mapping) for group in groups):
        raise InputError(tr("an assumption is a dictionary of values by name"))
    return [{name: cell_text(value) for name, value in group.items()} for group in groups]


def _columns(given: Mapping[str, str]) -> list[str]:
    return [f"{header}={column}" for header, column in given.items()]


_CONVERTERS: dict[str, Callable[[Any], Any]] = {
    "terrain": reachable,
    "climate": reachable,
    "mapping": reachable,
    "plan_files": paths,
    "equipment_files": paths,
    "families": names,
    "sheets": names,
    "assume": _assumptions,
    "columns": _columns,
    **dict.fromkeys(("radius_km", "criterion_db", "target_percent", "rain_mm_h", "log_k", "dn75"), _number),
    **dict.fromkeys(("country", "encoding", "separator", "grid"), cell_text),
}


def inputs_of(links: Links, options: Options, messages: list[str], output: File | None = None) -> Inputs:
    """The job adds its messages to `messages`."""
    given: dict[str, Any] = {}
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"there is no option {name!r}; the options are {', '.join(Options.__annotations__)}")
        if value is None or (isinstance(value, str) and not value):
            continue
        with located(place=name):
            given[name] = _CONVERTERS[name](value) if name in _CONVERTERS else value
    if output is not None:
        given["output"] = reachable(output)
    if isinstance(links, str | PathLike):
        return Inputs(reachable(links), messages.append, **given)
    with located(_ROWS):
        if isinstance(links, LinkTable) and links.lacks:
            cause = tr(
                "these lack their project's {missing}, so the verdicts could differ; write a .fws and pass its path, "
                "or pass list(rows) to take the links alone",
                missing=", ".join(links.lacks),
            )
            raise InputError(cause)
        rows = sheet_of_columns(_columns_of(links)) if isinstance(links, DataFrame) else sheet_of_rows(links)
    return Inputs(_ROWS, messages.append, rows, **given)

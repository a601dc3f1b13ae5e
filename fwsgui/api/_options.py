"""The arguments that the typed functions share, and how they become a job's `Inputs`."""

from collections.abc import Callable, Iterable, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, Literal, Protocol, TypedDict, runtime_checkable

from fwsgui.errors import InputError, located
from fwsgui.files.tables.given_rows import cell_text, sheet_of_rows
from fwsgui.folders import reachable
from fwsgui.jobs.inputs import Inputs
from fwsgui.language import tr

File = str | PathLike[str]


@runtime_checkable
class DataFrame(Protocol):
    """pandas' table, which is known by what it offers, since pandas is no dependency."""

    @property
    def index(self) -> Any: ...

    def __contains__(self, column: Any, /) -> bool: ...

    def reset_index(self) -> Any: ...

    def to_dict(self, orient: Literal["records"], /) -> Any: ...


Links = File | Iterable[Mapping[str, Any]] | DataFrame
"""A project, a table or a register on disk; or the rows of a link table."""

_ROWS = Path("rows")
"""What messages call links that come from no file."""


class Options(TypedDict, total=False):
    """Each is an option of the commands, with its unit in its name. None is the same as leaving it out."""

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


def _records(frame: DataFrame) -> Any:
    """An index with a name, such as `link`, is a column like any other."""
    is_named = any(name is not None and name not in frame for name in frame.index.names)
    return (frame.reset_index() if is_named else frame).to_dict("records")


def _paths(given: Any) -> list[Path]:
    return [reachable(path) for path in one_or_more(given)]


def _assumptions(given: Any) -> list[dict[str, str]]:
    with located(place="assume"):
        return [{name: cell_text(value) for name, value in group.items()} for group in one_or_more(given)]


def _columns(given: Mapping[str, str]) -> list[str]:
    return [f"{header}={column}" for header, column in given.items()]


_CONVERTERS: dict[str, Callable[[Any], Any]] = {
    "terrain": reachable,
    "climate": reachable,
    "mapping": reachable,
    "plan_files": _paths,
    "equipment_files": _paths,
    "families": names,
    "sheets": names,
    "assume": _assumptions,
    "columns": _columns,
}


def inputs_of(links: Links, options: Options, messages: list[str], output: File | None = None) -> Inputs:
    """The job adds its messages to `messages`."""
    given: dict[str, Any] = {}
    for name, value in options.items():
        if name not in Options.__annotations__:
            raise TypeError(f"there is no option {name!r}; the options are {', '.join(Options.__annotations__)}")
        if value is not None:
            given[name] = _CONVERTERS[name](value) if name in _CONVERTERS else value
    if output is not None:
        given["output"] = reachable(output)
    if isinstance(links, str | PathLike):
        return Inputs(reachable(links), messages.append, **given)
    with located(_ROWS):
        rows = sheet_of_rows(_records(links) if isinstance(links, DataFrame) else links)
    return Inputs(_ROWS, messages.append, rows, **given)

"""The user's own band plans, which are offered to every project."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from fwsgui.bands.catalogue import Catalogue, builtin_catalogue
from fwsgui.bands.plan_file import Plan
from fwsgui.errors import InputError, located, readable
from fwsgui.files.disk import read_bytes, write_bytes
from fwsgui.files.text import decode, guess_encoding
from fwsgui.folders import user_path
from fwsgui.language import tr

MAX_PLAN_BYTES = 8 << 20


@dataclass
class Library:
    catalogue: Catalogue
    """The product's plans and these."""
    plans: list[Plan] = field(default_factory=list)
    refused: list[InputError] = field(default_factory=list)
    remarks: list[InputError] = field(default_factory=list)


def library_folder() -> Path:
    return user_path("plans")


def read_plan_text(path: Path) -> tuple[str, InputError | None]:
    """Return a plan's text, with a remark if its encoding is a guess."""
    with located(path):
        data = read_bytes(path, MAX_PLAN_BYTES)
        encoding = guess_encoding(data)
        remark = InputError(tr("read as {encoding}; if names look wrong, save it as UTF-8", encoding=encoding), path)
        return decode(data, encoding), None if encoding.startswith("utf") else remark


def load_library(extra: Iterable[Path] = ()) -> Library:
    """The plans in the user's folder, in the order of their names, and then those in `extra`."""
    library = Library(builtin_catalogue())
    for path in (*library_files(), *extra):
        try:
            text, remark = read_plan_text(path)
            if all(plan.text != text for plan in library.plans):
                library.catalogue = library.catalogue.with_plan(readable(path.name), text)
                library.plans.append(library.catalogue.plans[-1])
                library.remarks += [remark] if remark else []
        except InputError as error:
            error.file = str(path)
            library.refused.append(error)
    return library


def valid_library(extra: Iterable[Path] = ()) -> Library:
    """Load the library or refuse it. In a script, a plan that was silently left out would change the verdicts."""
    library = load_library(extra)
    if library.refused:
        raise library.refused[0]
    return library


def keep_in_library(name: str, text: str, replacing: str | None = None) -> Path:
    """Save a plan in the user's folder: over the file whose text is `replacing`, or else under a free name."""
    path = next((path for path in library_files() if replacing and _holds(path, replacing)), None) or _free_path(name)
    write_bytes(path, text.encode())
    return path


def library_files() -> list[Path]:
    return sorted(path for path in library_folder().glob("*") if path.suffix.lower() in (".yaml", ".yml"))


def _holds(path: Path, text: str) -> bool:
    try:
        return read_plan_text(path)[0] == text
    except InputError:
        return False


def _free_path(name: str) -> Path:
    folder = library_folder()
    stem = re.sub(r"[^\w.-]+", "-", name.removesuffix(".yaml")).strip("-.")[:80] or "plan"
    path, number = folder / f"{stem}.yaml", 1
    while path.exists():
        number += 1
        path = folder / f"{stem}-{number}.yaml"
    with located(folder):
        folder.mkdir(parents=True, exist_ok=True)
    return path

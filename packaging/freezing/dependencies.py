"""The packages that the product needs. As a script, it succeeds if this Python can build the folder as it is."""

import sys
import tomllib
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

_ROOT = Path(__file__).resolve().parents[2]


def _applying(lines: Iterable[str], extras: Iterable[str] = ()) -> list[Requirement]:
    """Those whose markers fit this system."""
    stated = [Requirement(text) for line in lines if (text := line.partition("#")[0].strip())]
    cases = [{"extra": extra} for extra in ("", *extras)]
    return [each for each in stated if not each.marker or any(map(each.marker.evaluate, cases))]


def needed(*more: str) -> set[str]:
    """With what they need in turn. Raises `PackageNotFoundError` at one that is not installed."""
    project = tomllib.loads((_ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    waiting = _applying([*project["dependencies"], *more])
    found: set[str] = set()
    while waiting:
        each = waiting.pop()
        if (name := canonicalize_name(each.name)) not in found:
            found.add(name)
            waiting += _applying(metadata.requires(name) or [], each.extras)
    return found


def other_modules() -> list[str]:
    """Those of whatever else this Python has, which a library's optional import would bring into the folder."""
    ours = {*needed(), "fwsgui"}
    return sorted(
        module
        for module, packages in metadata.packages_distributions().items()
        if module.isidentifier()
        and module not in sys.stdlib_module_names
        and ours.isdisjoint(map(canonicalize_name, packages))
    )


def installed_as_pinned() -> bool:
    try:
        names = needed("pyinstaller")
    except metadata.PackageNotFoundError:
        return False
    pins = _applying((_ROOT / "packaging" / "constraints.txt").read_text(encoding="utf-8").splitlines())
    return all(metadata.version(pin.name) in pin.specifier for pin in pins if canonicalize_name(pin.name) in names)


if __name__ == "__main__":
    sys.exit(not installed_as_pinned())

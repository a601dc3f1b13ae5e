"""The steps of the trial. Each takes the user's further arguments, and returns an exit status."""

from collections.abc import Callable
from pathlib import Path

import launch

from wine_setup.prefix import Prefix, windows_path
from wine_setup.smoke import smoke

_BUNDLE = launch.ROOT / "packaging" / "bundle.py"


def test(prefix: Prefix, arguments: list[str]) -> int:
    caches = {"NUMBA_CACHE_DIR": windows_path(prefix.folder / "numba")}
    cache = f"cache_dir={windows_path(prefix.folder / 'pytest')}"
    return prefix.call(prefix.python, "-m", "pytest", "-o", cache, *arguments, more=caches)


def build(prefix: Prefix, arguments: list[str]) -> int:
    return prefix.call(prefix.python, _BUNDLE, prefix.folder / "dist", *arguments, cwd=Path.cwd())


def check(prefix: Prefix, arguments: list[str]) -> int:
    return build(prefix, ["--check", *arguments])


def run(prefix: Prefix, arguments: list[str]) -> int:
    if arguments[0].lower().endswith(".exe"):
        return prefix.call(*arguments, cwd=Path.cwd())
    return prefix.call(prefix.python, *arguments, cwd=Path.cwd(), more={"PYTHONPATH": windows_path(launch.ROOT)})


BY_NAME: dict[str, Callable[[Prefix, list[str]], int]] = {
    "smoke": lambda prefix, _: smoke(prefix),
    "test": test,
    "build": build,
    "check": check,
    "run": run,
}

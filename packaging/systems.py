"""The systems and Pythons for which every pinned package has a wheel. Run, it fails on any other.

Any Python 3 that a system comes with must be able to read this file.
"""

import platform
import re
import sys
import sysconfig
from typing import NamedTuple

OLDEST_PYTHON = 11


class System(NamedTuple):
    name: str
    newest_python: int
    oldest_release: "tuple[int, ...]"
    """Of glibc or macOS. Qt's wheels set it."""
    target: str
    """As uv names it."""


SYSTEMS = {
    "linux-x86_64": System("Linux", 15, (2, 34), "x86_64-manylinux_2_34"),
    "linux-aarch64": System("Arm Linux", 15, (2, 39), "aarch64-manylinux_2_39"),
    "win-amd64": System("Windows", 15, (), "x86_64-pc-windows-msvc"),
    "macosx-arm64": System("an Apple silicon Mac", 15, (14,), "aarch64-apple-darwin"),
    "macosx-x86_64": System("an Intel Mac", 13, (14,), "x86_64-apple-darwin"),
}


class Host(NamedTuple):
    kind: str
    """What this Python was built for, as in `SYSTEMS`."""
    release: "tuple[int, ...]"
    python: "tuple[int, int]"
    variant: str = ""
    """Such as PyPy."""


def this_host() -> Host:
    kind, release = sysconfig.get_platform(), ""
    if kind.startswith("macosx"):
        kind, release = f"macosx-{platform.machine()}", platform.mac_ver()[0]
    elif kind.startswith("linux"):
        library, version = platform.libc_ver()
        release = version if library == "glibc" else ""
    variant = platform.python_implementation().replace("CPython", "")
    if sysconfig.get_config_var("Py_GIL_DISABLED"):
        variant = "free-threaded"
    if sys.maxsize < 2**32:
        variant = "32-bit"
    return Host(kind, tuple(map(int, re.findall(r"\d+", release))), sys.version_info[:2], variant)


def refusal(host: Host) -> str:
    """One line that says what to install, or nothing if the host will do."""
    is_windows = host.kind.startswith(("win", "mingw", "msys", "cygwin"))
    system = SYSTEMS.get("win-amd64" if is_windows else host.kind)
    if system is None:
        return f"FWS Planner cannot be set up on {host.kind}: use Windows, or 64-bit Linux or macOS on x86 or Arm."
    # A Python built for an old macOS calls every later one 10.16.
    if host.release < system.oldest_release and host.release != (10, 16):
        needed, found = (".".join(map(str, release)) for release in (system.oldest_release, host.release))
        if host.kind.startswith("macosx"):
            return f"FWS Planner needs macOS {needed} or later, and this is {found}: update macOS."
        return (
            f"FWS Planner needs glibc {needed} or later on {system.name}, and this has {found or 'none'}: "
            "install a distribution such as Ubuntu 24.04 or Debian 13."
        )
    variant = host.variant or ("" if host.kind in SYSTEMS else host.kind)
    if not variant and (3, OLDEST_PYTHON) <= host.python <= (3, system.newest_python):
        return ""
    found = "Python {}.{}".format(*host.python) + (f" ({variant})" if variant else "")
    build = "x86-64" if is_windows else "64-bit"
    return (
        f"FWS Planner needs Python 3.{OLDEST_PYTHON} to 3.{system.newest_python} on {system.name}, and this is "
        f"{found}: install the standard {build} Python 3.{system.newest_python}, and run this command with it."
    )


def refuse_unsupported() -> None:
    line = refusal(this_host())
    if line:
        sys.exit(line)


if __name__ == "__main__":
    refuse_unsupported()

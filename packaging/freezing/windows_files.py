"""On Windows the folder takes the Visual C++ runtime, which a machine may lack, and nothing of Windows itself."""

import re
import sys
from collections.abc import Callable, Iterable
from importlib import import_module, metadata
from pathlib import Path, PureWindowsPath

from trimming import Entry

RUNTIME = re.compile(r"(msvcp|vcruntime|concrt)140(?P<part>_\w+)?(?P<renamed>-[0-9a-f]+)?\.dll", re.IGNORECASE)
"""A wheel may have its own copy, renamed."""
_OF_WINDOWS = re.compile(
    r"((api|ext)-ms-win-.*|ucrtbase|msvcrt|ntdll|kernel32|advapi32|user32|gdi32|shell32|shlwapi|shcore|ole32|oleaut32"
    r"|combase|comctl32|comdlg32|rpcrt4|version|psapi|userenv|authz|netapi32|mpr|winmm|imm32|uxtheme|dwmapi|dwrite"
    r"|d2d1|d3d9|d3d11|d3d12|dxgi|dcomp|opengl32|mscms|icu|icuuc|icuin|setupapi|cfgmgr32|wtsapi32|uiautomationcore"
    r"|propsys|bcrypt|bcryptprimitives|ncrypt|crypt32|secur32|ws2_32|iphlpapi|wldap32|normaliz|dbghelp|powrprof)\.dll",
    re.IGNORECASE,
)
"""What every Windows 10 has. Under Wine some of these are stand-ins, which would hide the real ones."""
_WINE_MARKS = (b"Wine builtin DLL", b"Wine placeholder DLL")


def _file_name(name: str) -> str:
    return PureWindowsPath(name).name.lower()


def _is_shared_runtime(name: str) -> bool:
    found = RUNTIME.fullmatch(_file_name(name))
    return bool(found and not found["renamed"])


def file_version(path: Path) -> tuple[int, int]:
    pefile = import_module("pefile")
    with pefile.PE(str(path), fast_load=True) as program:
        program.parse_data_directories([pefile.DIRECTORY_ENTRY["IMAGE_DIRECTORY_ENTRY_RESOURCE"]])
        return program.VS_FIXEDFILEINFO[0].FileVersionMS, program.VS_FIXEDFILEINFO[0].FileVersionLS


def newest_runtime() -> dict[str, Path]:
    """From Qt's wheels and from Python, by name. A process loads one of each name, and only the newest suits all."""
    wheels = [
        Path(str(file.locate())) for name in ("shiboken6", "PySide6_Essentials") for file in metadata.files(name) or []
    ]
    copies = [path for path in (*wheels, *Path(sys.base_prefix).glob("*.dll")) if _is_shared_runtime(path.name)]
    return {path.name.lower(): path for path in sorted(copies, key=file_version)}


def completed(files: list[Entry], links_to: Callable[[str], set[str]], runtime: dict[str, Path]) -> list[Entry]:
    """The runtime goes once at the top, where every library finds it: numba needs it, and does not bring it."""
    files = [e for e in files if not _is_shared_runtime(e[0]) and not _OF_WINDOWS.fullmatch(_file_name(e[0]))]
    present = {_file_name(name) for name, _, _ in files}
    waiting = [source for _, source, kind in files if kind in ("BINARY", "EXTENSION")]
    missing = []
    while waiting:
        source = waiting.pop()
        for name in sorted(set(map(_file_name, links_to(source))) - present):
            if name in runtime:
                present.add(name)
                files.append((name, str(runtime[name]), "BINARY"))
                waiting.append(str(runtime[name]))
            elif not _OF_WINDOWS.fullmatch(name):
                missing.append(f"{source} needs {name}")
    if missing:
        sys.exit("\n".join([*missing, "If every Windows 10 has such a file, add it to windows_files.py."]))
    return files


def intruders(paths: Iterable[Path]) -> list[str]:
    """Files of Windows, or of Wine, that have got into a folder."""
    problems = []
    for path in paths:
        if _OF_WINDOWS.fullmatch(path.name):
            problems.append(f"{path.name} belongs to Windows")
        elif path.suffix.lower() == ".dll":
            with path.open("rb") as file:
                if file.read(96)[64:].startswith(_WINE_MARKS):
                    problems.append(f"{path.name} belongs to Wine")
    return problems

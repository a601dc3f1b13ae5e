"""What Windows shows of a program in its properties, in Task Manager and under "Open with"."""

import re
from importlib import import_module
from typing import Any

_ENGLISH, _UNICODE = 0x0409, 1200


def version_details(program: str, description: str, version: str) -> Any:
    api = import_module("PyInstaller.utils.win32.versioninfo")
    numbers = (*map(int, re.findall(r"\d+", version)[:3]), 0, 0, 0)[:4]
    texts = {
        "FileDescription": description,
        "FileVersion": version,
        "InternalName": "fwsgui",
        "OriginalFilename": f"{program}.exe",
        "ProductName": "FWS Planner",
        "ProductVersion": version,
    }
    table = api.StringTable(f"{_ENGLISH:04X}{_UNICODE:04X}", [api.StringStruct(*pair) for pair in texts.items()])
    return api.VSVersionInfo(
        ffi=api.FixedFileInfo(filevers=numbers, prodvers=numbers),
        kids=[api.StringFileInfo([table]), api.VarFileInfo([api.VarStruct("Translation", [_ENGLISH, _UNICODE])])],
    )

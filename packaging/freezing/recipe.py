"""The build, from analysis to the finished folder. It runs inside PyInstaller."""

import functools
import hashlib
import runpy
import shutil
import sys
from importlib import import_module, metadata
from pathlib import Path
from typing import Any

import artwork
import dependencies
import layout
import notices
import system_files
import trimming
import windows_files
from trimming import Entry
from version_details import version_details

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
VERSION: str = runpy.run_path(str(ROOT / "fwsgui" / "__init__.py"))["__version__"]
# Imported by name: by numba, and by pyqtgraph.
HIDDEN = ["numba_cache", "PySide6.QtOpenGL", "PySide6.QtOpenGLWidgets"]


def product_modules() -> list[str]:
    files = (path.relative_to(ROOT).with_suffix("") for path in sorted((ROOT / "fwsgui").rglob("*.py")))
    return [".".join(file.parts).removesuffix(".__init__") for file in files if file.name != "__main__"]


def _stamp(work: Path) -> Path:
    """It names the cache of compiled code, so it changes with whatever that code may depend on."""
    versions = (sys.version, *map(metadata.version, ("numba", "llvmlite", "numpy")))
    digest = hashlib.sha256(repr(versions).encode())
    for path in sorted([*(ROOT / "fwsgui").rglob("*.py"), *(ROOT / "resources").rglob("*.csv")]):
        digest.update(path.read_bytes())
    path = work / "build-id"
    path.write_text(digest.hexdigest()[:16])
    return path


def _programs(api: Any, analysis: Any, icon: Path) -> list[Any]:
    """On Windows a program either has a console or has none, so there is one of each."""
    consoles = {
        "win32": {"FWS Planner": False, "fwsgui": True},
        "darwin": {"fwsgui": False},
    }.get(sys.platform, {layout.LINUX_PROGRAM: True})
    archive = api.PYZ(analysis.pure)
    options = {
        "exclude_binaries": True,
        "upx": False,
        "icon": str(icon) if sys.platform == "win32" else None,
        "contents_directory": layout.INSIDE if sys.platform in ("win32", "darwin") else ".",
    }
    programs = []
    for name, console in consoles.items():
        description = "FWS Planner commands" if console else "FWS Planner"
        details = version_details(name, description, VERSION) if sys.platform == "win32" else None
        programs.append(api.EXE(archive, analysis.scripts, name=name, console=console, version=details, **options))
    return programs


def build(folder: Path, work: Path, frozen: Path, *, trim: bool) -> None:
    api = import_module("PyInstaller.building.build_main")
    imports = import_module("PyInstaller.depend.bindepend").get_imports
    layout.require_replaceable(folder)
    icons = artwork.make_icons(ROOT / "resources" / "icons" / "fwsgui.svg", work)
    analysis = api.Analysis(
        [str(HERE / "entry.py")],
        pathex=[str(ROOT), str(HERE)],
        hiddenimports=[*product_modules(), *HIDDEN],
        excludes=[*trimming.MODULES, *dependencies.other_modules()] if trim else [],
    )
    files: list[Entry] = [*analysis.binaries, *analysis.datas, ("build-id", str(_stamp(work)), "DATA")]
    for name in ("plans", "resources", "docs"):
        found = (path for path in sorted((ROOT / name).rglob("*")) if path.is_file())
        files += [(str(Path("fwsgui/_data", path.relative_to(ROOT))), str(path), "DATA") for path in found]
    links_to = functools.cache(lambda source: {Path(name).name for name, _ in imports(source)})
    if trim:
        files = trimming.trimmed(files, links_to)
    if trim and sys.platform == "win32":
        files = windows_files.completed(files, links_to, windows_files.newest_runtime())
    if trim and sys.platform == "linux":
        files = system_files.completed(files, imports)

    collected = api.COLLECT(*_programs(api, analysis, icons.ico), files, name="fwsgui", upx=False)
    made = frozen / "fwsgui"
    if sys.platform == "darwin":
        plist = {"NSHighResolutionCapable": True, "CFBundleDisplayName": "FWS Planner"}
        api.BUNDLE(
            collected,
            name=layout.MAC_APP,
            icon=str(icons.icns),
            version=VERSION,
            bundle_identifier="fwsgui",
            info_plist=plist,
        )
        made = frozen / layout.MAC_APP
    if trim and sys.platform == "linux":
        trimming.strip(made, files)

    staged = frozen / folder.name
    shutil.rmtree(staged, ignore_errors=True)
    layout.arrange(made, staged, icons.png)
    text, refused = notices.written([*files, *analysis.pure, *analysis.scripts], VERSION)
    (staged / notices.FILE).write_text(text, encoding="utf-8")
    refused += windows_files.intruders(staged.rglob("*"))
    if trim and (problems := [*refused, *layout.unfit_for_a_stick(staged)]):
        sys.exit("\n".join(["The folder is not fit to pass on:", *problems]))
    layout.deliver(staged, folder)
    print(f"{folder}: {layout.size_of(folder)}")
    if trim and sys.platform == "win32":
        archive = layout.zipped(folder, VERSION)
        print(f"{archive}: {archive.stat().st_size / 1e6:.0f} MB")

"""THIRD-PARTY.txt, written from the sources of the files and modules that are in the folder."""

import json
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
from collections import defaultdict
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

import licensing
from trimming import Entry

FILE = "THIRD-PARTY.txt"
_TEXTS = Path(__file__).resolve().with_name("licences")
_ROOT = _TEXTS.parents[2]
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|authors", re.IGNORECASE)
_HEAD = """Third-party notices for FWS Planner {version}

This folder includes the work listed below, each part under its own licence. Each library that is under the LGPL is a
separate file, unmodified but for its symbols, which you may replace with your own build. The source of a system library
is the source package of the name and version given, from {system}.
The source of a Python package, and how its libraries were built, is at its home page.
"""


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace").strip()


def _output(*command: str) -> str:
    if not shutil.which(command[0]):
        return ""
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return "" if done.returncode else done.stdout.strip()


def _system_package(source: Path) -> tuple[str, list[Path]]:
    """Its name and version, and its licence files; by dpkg or rpm."""
    real = str(source.resolve())
    for path in (real, real.removeprefix("/usr"), str(source)):
        if package := _output("dpkg-query", "--search", path).partition(": ")[0]:
            title = _output("dpkg-query", "--show", "--showformat=${source:Package} ${source:Version}", package)
            return title, [Path("/usr/share/doc", package.partition(":")[0], "copyright")]
    title = _output("rpm", "-qf", "--queryformat", "%{SOURCERPM}", real)
    return title, [Path(line) for line in _output("rpm", "-qf", "--licensefiles", real).splitlines()]


def _wheel_texts(wheel: metadata.Distribution) -> list[str]:
    about = wheel.metadata
    addresses = [*(about.get_all("Home-page") or []), *(about.get_all("Project-URL") or [])]
    texts = ["\n".join([*(about.get_all("License-Expression") or []), *addresses[:4]])]
    for file in wheel.files or []:
        path = Path(str(file.locate()))
        if file.parts[0].endswith(".dist-info") and _LICENCE_FILE.search(str(file)):
            texts.append(f"--- {'/'.join(file.parts[1:])}\n\n{_read(path)}")
        elif file.name.endswith(".cyclonedx.json"):  # the crates in a Rust library
            lines = [
                f"{part['name']} {part['version']}: "
                + ", ".join(
                    filter(None, (*(x.get("expression") for x in part.get("licenses", [])), part.get("author")))
                )
                for part in json.loads(_read(path)).get("components", [])
            ]
            texts.append("--- It is built from\n\n" + "\n".join(lines))
    return texts


def _python_text() -> str:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    return next(_read(path) for place in places for path in sorted(place.glob("LICENSE*.txt")))


def _conda_packages() -> dict[str, tuple[str, list[str]]]:
    """By a library's name, its package's title and texts. python.org's Python has them in its own text."""
    found: dict[str, tuple[str, list[str]]] = {}
    for record in Path(sys.base_prefix, "conda-meta").glob("*.json"):
        about = json.loads(_read(record))
        if about["name"] != "python":
            paths = sorted(Path(about.get("extracted_package_dir", record), "info", "licenses").rglob("*"))
            texts = [
                about.get("license", ""),
                *(_read(path) for path in paths if path.suffix not in (".RTF", ".DOCX") and path.is_file()),
            ]
            libraries = (Path(name).name for name in about["files"] if re.search(r"\.(dll|so|dylib)", name))
            found |= dict.fromkeys(libraries, (f"{about['name']} {about['version']}", texts))
    return found


def _is_library(entry: Entry) -> bool:
    """Qt's plugins, and the modules that PyInstaller takes for libraries, are their packages' own."""
    return entry[2] == "BINARY" and not re.search(r"[/\\]plugins[/\\]|\.cpython-|\.pyd$|\.abi3\.so$", entry[0])


def _parts(entries: Iterable[Entry]) -> tuple[dict[str, list[Entry]], dict[str, list[str]], list[str]]:
    """Each part's files and texts, by its title; and the files that belong to no known part."""
    roots = {wheel: Path(str(wheel.locate_file(""))).resolve() for wheel in metadata.distributions()}
    wheels = {root / file: wheel for wheel, root in roots.items() for file in wheel.files or []}
    python, stdlib = f"Python {platform.python_version()}", Path(sysconfig.get_path("stdlib")).resolve()
    conda = _conda_packages()
    files: dict[str, list[Entry]] = defaultdict(list)
    texts, strays = {python: [_python_text()]}, []
    for entry in entries:
        name, source = entry[0], Path(entry[1]).resolve()
        if wheel := wheels.get(source):
            title = f"{wheel.name} {wheel.version}"
            if title not in texts:
                texts[title] = _wheel_texts(wheel)
        elif entry[2] == "SYMLINK" or entry[1] == "-" or source.is_relative_to(_ROOT):
            continue
        elif source.name in conda and source.is_relative_to(Path(sys.base_prefix).resolve()):
            title, found = conda[source.name]
            texts[title] = found
        elif sys.platform != "linux" or source.is_relative_to(stdlib) or name.startswith("libpython"):
            title = python
        else:
            title, paths = _system_package(Path(entry[1]))
            if not (found := [_read(path) for path in paths if path.is_file()]):
                strays.append(f"{name}: no package of this system gives its licence")
                continue
            texts.setdefault(title, found)
        files[title].append(entry)
    return files, texts, strays


def written(entries: Iterable[Entry], version: str) -> tuple[str, list[str]]:
    """The notices, and the reasons not to pass the folder on."""
    files, texts, refused = _parts(entries)
    shared = {name: _TEXTS / f"{name}.txt" for name in ("LGPL-3.0", "GPL-3.0", "Apache-2.0")}
    sections = {
        "Qt": _read(_TEXTS / "Qt.txt").replace("{version}", metadata.version("shiboken6")),
        "The base map": _read(_ROOT / "resources" / "map" / "README.md").split("\n\n")[1],
        "The equipment tables": _read(_ROOT / "resources" / "equipment" / "NOTICES.txt"),
    }
    for title in sorted(files, key=str.lower):
        lines = []
        for name, _, _ in sorted(filter(_is_library, files[title])):
            terms = licensing.licence_of(name)
            if licensing.is_gpl(name):
                refused.append(f"{name} is under the GPL")
            elif not terms and sys.platform != "darwin":
                refused.append(f"{name} is not in licensing.py; find its licence, and add it")
            lines.append(f"{Path(name).name}: {terms[0] if terms else 'see below'}")
            shared |= {text: _TEXTS / f"{text}.txt" for text in terms[1:]}
        sections[title] = "\n\n".join(filter(None, ("\n".join(lines), *texts[title])))
    # Debian's notices point to texts that a stick does not have.
    for name in set(re.findall(r"/usr/share/common-licenses/([\w.-]*\w)", "".join(sections.values()))):
        path = Path("/usr/share/common-licenses", name)
        if path.is_file() and _read(path) not in map(_read, shared.values()):
            shared[path.resolve().name] = path
    sections |= {f"Licence text: {name}": _read(path) for name, path in sorted(shared.items())}
    system = platform.freedesktop_os_release()["PRETTY_NAME"] if sys.platform == "linux" else "the makers of Python"
    rule = "=" * 100
    head = _HEAD.format(version=version, system=system) + "".join(f"\n  {title}" for title in sections)
    body = "".join(f"\n\n\n{rule}\n{title}\n{rule}\n\n{text}" for title, text in sections.items())
    return f"{head}{body}\n", refused

"""Runs a built folder as a user would. `packaging/bundle.py --check` starts it."""

import csv
import random
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
import zlib
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

import layout
import licensing
import windows_files
from bare_machine import BareLinux, Machine, x_server
from made_up_terrain import write_ridges

_EXAMPLE = Path(__file__).resolve().parents[2] / "resources" / "examples" / "links.csv"
_LINKS = 3000
_ENDS = "link,lat_a,lon_a,height_a_m,gain_a_dbi,power_a_dbm,lat_b,lon_b,height_b_m,gain_b_dbi,power_b_dbm"
_CASE = (
    "f,p,htg,hrg,phit_e,phit_n,phir_e,phir_n,Gt,Gr,pol,dct,dcr,press,temp,DN,N0\n"
    "6,1,30,30,-4,40,-4,40.45,20,20,1,500,500,1013,15,45,325\n"
)


class FailedError(Exception):
    pass


def _expect(true: object, otherwise: str) -> None:
    if not true:
        raise FailedError(otherwise)


def _network(links: int, *, tuned: bool) -> str:
    """Made up, and crowded enough to interfere."""
    chance, rows = random.Random(1), [f"{_ENDS},arrangement,channel,polarisation"]
    for n in range(links):
        lat, lon, channel = chance.uniform(37, 43), chance.uniform(-8, -1), n % 8 + 1 if tuned else ""
        far = f"{lat + chance.uniform(-0.2, 0.2):.5f},{lon + chance.uniform(0.05, 0.2):.5f}"
        rows.append(f"L{n},{lat:.5f},{lon:.5f},30,39,30,{far},30,39,30,F.383/29.65,{channel},H")
    return "\n".join(rows) + "\n"


def _write_inputs(folder: Path) -> None:
    shutil.copyfile(_EXAMPLE, folder / "example.csv")
    (folder / "large.csv").write_text(_network(_LINKS, tuned=True))
    (folder / "untuned.csv").write_text(_network(40, tuned=False))
    (folder / "profile.csv").write_text("d,h,g,zone\n" + "".join(f"{km},{km % 7 * 30},0,A2\n" for km in range(51)))
    (folder / "cases.csv").write_text(_CASE)
    for name in ("example", "large"):
        with import_module("xlsxwriter").Workbook(folder / f"{name}.xlsx") as book:
            sheet = book.add_worksheet()
            for n, row in enumerate(csv.reader((folder / f"{name}.csv").read_text(encoding="utf-8").splitlines())):
                sheet.write_row(n, 0, row)


def _state(folder: Path, pattern: str = "*") -> dict[Path, int]:
    return {path.relative_to(folder): path.lstat().st_mtime_ns for path in folder.rglob(pattern)}


class Checks:
    """Each returns what it saw, or raises `FailedError`."""

    def __init__(self, machine: Machine, pictures: Path) -> None:
        self._machine, self._pictures = machine, pictures
        self._before = _state(machine.copy)
        self._large = ""

    def _out(self, *arguments: str, home: bool = True, inside: bool = False) -> str:
        done = self._machine.run(*arguments, home=home, inside=inside)
        _expect(not done.returncode and "Traceback" not in done.stderr, f"{done.stdout[-500:]}{done.stderr[-2000:]}")
        return done.stdout

    def _rows(self, *arguments: str) -> str:
        rows = len(self._out(*arguments).splitlines()) - 1
        _expect(rows > 0, "no rows")
        return f"{rows:,} row(s)"

    def _keep(self, picture: str) -> Path:
        _expect((self._machine.files / picture).read_bytes().startswith(b"\x89PNG"), f"{picture} is no picture")
        return shutil.copyfile(self._machine.files / picture, self._pictures / picture)

    def contents(self) -> str:
        copy = self._machine.copy
        problems = [*layout.unfit_for_a_stick(copy), *windows_files.intruders(copy.rglob("*"))]
        problems += [f"{path.name} is under the GPL" for path in copy.rglob("*") if licensing.is_gpl(path.name)]
        _expect(not problems, "\n".join(problems))
        _expect("LESSER GENERAL" in (copy / "THIRD-PARTY.txt").read_text(encoding="utf-8"), "no text of the LGPL")
        return layout.size_of(copy)

    def version(self) -> str:
        return self._out("--version").strip()

    def parts(self) -> str:
        return self._out("--self-test").strip()

    def interference(self, name: str = "example.csv") -> str:
        return self._rows("interference", name)

    def compiling(self) -> str:
        self._large = self._out("interference", "large.csv")
        _expect(len(self._large.splitlines()) == 2 * _LINKS + 1, "not a row for each receiver")
        _expect(_state(self._machine.home, "levels.add_up-*.nbc"), "the kernel was not compiled, or not cached")
        return f"{_LINKS:,} links"

    def cached_after_moving(self) -> str:
        before = _state(self._machine.home, "*.nb?")
        self._machine.move()
        large = "/files/large.csv" if isinstance(self._machine, BareLinux) else str(self._machine.files / "large.csv")
        _expect(self._out("interference", large, inside=True) == self._large, "the results differ")
        _expect(_state(self._machine.home, "*.nb?") == before, "it compiled again")
        return "nothing compiled"

    def no_home(self) -> str:
        _expect(self._out("interference", "large.csv", home=False) == self._large, "the results differ")
        return "the same results"

    def assign(self) -> str:
        return self._rows("assign", "untuned.csv", "-o", "tuned.csv", "--seconds", "1")

    def pathloss(self) -> str:
        return self._rows("pathloss", "profile.csv", "cases.csv")

    def workbook(self) -> str:
        _expect(self._out("interference", "example.xlsx") == self._out("interference", "example.csv"), "not as CSV")
        return "the same results as from CSV"

    def finder(self) -> str:
        return self._rows("suggest", "large.csv", "--link", "L1")

    def geotiff(self) -> str:
        ridges = write_ridges(self._machine.files / "terrain", self._machine.files / "ridges.csv")
        done = self._machine.run("check", "ridges.csv", "--terrain", "terrain")
        errors = [row for row in csv.reader(done.stdout.splitlines()) if {"obstructed", "error"} <= set(row)]
        unseen = [name for name in ridges if not any(name in row for row in errors)]
        _expect(not unseen, f"no ridge in {', '.join(unseen)}\n{done.stdout[-1000:]}{done.stderr[-2000:]}")
        return f"a ridge found in each of {', '.join(ridges)}"

    def menu(self) -> str:
        before = self._machine.menu()
        if any("FWS Planner" in line for line in before):
            return "not tried, since it would replace the entry that you have"
        try:
            self._out("--add-to-menu")
            self._out("--add-to-menu")
            _expect(
                any(Path(self._machine.stick).name in line for line in self._machine.menu()), "nothing starts this copy"
            )
        finally:
            self._out("--remove-from-menu")
        _expect(self._machine.menu() == before, f"this is left: {self._machine.menu()}")
        return "added twice, removed, and as it was"

    def figure(self) -> str:
        self._out("export", "example.csv", "-o", "figure.png")
        return str(self._keep("figure.png"))

    def reports(self) -> str:
        starts = {"report.pdf": b"%PDF", "report.xlsx": b"PK", "figure.svg": b"<"}
        for name, start in starts.items():
            self._out("export", "example.csv", "-o", name)
            _expect((self._machine.files / name).read_bytes().startswith(start), f"{name} is not what its name says")
        return ", ".join(starts)

    def window(self) -> str:
        self._out("export", "large.csv", "-o", "large.fws")
        start = time.time()
        shown, found = self._out("--self-test", "large.fws", "window.png").splitlines()[-2:]
        return f"shown in {float(shown.split()[1]) - start:.1f} s; {found}; {self._keep('window.png')}"

    def folder_untouched(self) -> str:
        _expect(_state(self._machine.copy) == self._before, "something was written in the folder")
        return "nothing written"


if sys.platform == "win32":
    from windows_machine import LockedWindows, program_at

    class WindowsChecks(Checks):
        def __init__(self, machine: LockedWindows, pictures: Path, folder: Path) -> None:
            super().__init__(machine, pictures)
            self._double_click, self._folder = machine.double_click, folder

        def _version(self) -> str:
            return self.version().split()[-1]

        def programs(self) -> str:
            version = self._version()
            for name, console in ((layout.WINDOW_PROGRAM, False), ("fwsgui.exe", True)):
                found = program_at(self._machine.copy / name)
                seen = (found.has_console, found.has_icon, found.details.get("ProductVersion"))
                _expect(seen == (console, True, version), f"{name} is {found}")
            return "each has its icon and version; the window's has no console"

        def archive(self) -> str:
            path, files = layout.zip_of(self._folder, self._version()), filter(Path.is_file, self._folder.rglob("*"))
            wanted = {file.relative_to(path.parent).as_posix(): zlib.crc32(file.read_bytes()) for file in files}
            with zipfile.ZipFile(path) as archive:
                _expect(
                    {each.filename: each.CRC for each in archive.infolist()} == wanted, f"{path} is not this folder"
                )
            return f"{path.name}, {path.stat().st_size / 1e6:.0f} MB; names of up to {max(map(len, wanted))} characters"

        def double_click(self) -> str:
            """The program reports in a file only if it has no streams. The workbook needs its child process."""
            status = self._double_click("--self-test", "large.xlsx", "double-click.png")
            report = (self._machine.files / "double-click.txt").read_text(encoding="utf-8")
            _expect(not status, report[-2000:])
            return f"a workbook with no standard streams; {report.splitlines()[-1]}; {self._keep('double-click.png')}"


def _prepared(folder: Path, root: Path, display: str, pictures: Path) -> tuple[Machine, Checks]:
    if sys.platform == "win32":
        locked = LockedWindows(folder, root, display)
        return locked, WindowsChecks(locked, pictures, folder)
    machine = (BareLinux if BareLinux.possible() else Machine)(folder, root, display)
    return machine, Checks(machine, pictures)


def _passes(name: str, check: Callable[..., str], *arguments: str) -> bool:
    start = time.monotonic()
    try:
        passed, seen = True, check(*arguments)
    except (FailedError, OSError, subprocess.TimeoutExpired) as error:
        passed, seen = False, str(error)
    print(f"{'ok' if passed else 'FAILED':6} {time.monotonic() - start:5.1f} s  {name}: {seen}", flush=True)
    return passed


def main(folder: Path, pictures: Path, wanted_display: str, links: list[Path]) -> int:
    if missing := [path for path in links if not path.is_file()]:
        sys.exit(f"There is no file {missing[0]}.")
    with tempfile.TemporaryDirectory(prefix="fwsgui-check-") as root, x_server(wanted_display) as display:
        machine, checks = _prepared(folder, Path(root), display, pictures)
        print(f"Checking {folder} with {machine.description}.", flush=True)
        _write_inputs(machine.files)
        names = ["contents", "version", "parts", "interference", "compiling", "cached_after_moving"]
        names += ["no_home"] * isinstance(machine, BareLinux)
        names += ["finder", "assign", "pathloss", "geotiff", "workbook", "figure", "reports", "window"]
        names += ["menu"] * (sys.platform != "darwin")
        names += ["double_click", "programs", "archive"] * (sys.platform == "win32")
        passed = [_passes(name.replace("_", " "), getattr(checks, name)) for name in names]
        for path in links:
            shutil.copyfile(path, machine.files / path.name)
            passed.append(_passes(f"interference in {path.name}", checks.interference, path.name))
        passed.append(_passes("folder untouched", checks.folder_untouched))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]
    sys.exit(main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], list(map(Path, sys.argv[4:]))))

"""No command replaces what it reads with less, and no name or stream ends in a traceback."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import OWN_PLAN, ROOT, on, table

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs symbolic links and descriptors")
linux = pytest.mark.skipif(sys.platform != "linux", reason="needs names of any bytes, and /dev/full")

ENDS = {"site_a": "Hill", "lat_a": 40, "lon_a": -4, "site_b": "Town", "lat_b": 40.2, "lon_b": -4}
RADIOS = {"gain_a_dbi": 40, "gain_b_dbi": 40, "power_a_dbm": 30, "power_b_dbm": 30, "noise_figure_db": 4}
LINKS = table(on("F.383/29.65", "1", link="L", mine="kept", **ENDS, **RADIOS))
SCAN = "frequency_mhz,level_dbm\n" + "".join(f"{5925 + step},-90\n" for step in range(100))
STUDY = ("--kind", "gso", "--set=from_mhz=5925", "--set=to_mhz=6425")
ASSIGN = ("--steps", "1")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("links.csv").write_text(LINKS)
    return tmp_path


def assert_kept(run, name, *words):
    before = Path(name).read_bytes()
    status, rows, said = run(*words)
    assert (status, rows, said.count("\n")) == (2, [], 1)
    assert "is being read" in said
    assert Path(name).read_bytes() == before


@pytest.mark.parametrize("words", [("study", *STUDY), ("export", "--link", "L"), ("export", "--column", "mine=-")])
def test_a_link_table_is_not_replaced_by_part_of_it(run, words):
    assert_kept(run, "links.csv", words[0], "links.csv", "-o", "links.csv", *words[1:])


@pytest.mark.parametrize("command", ["export", "assign"])
@pytest.mark.parametrize(
    "text",
    [
        SCAN,
        "Links of the north\n" + LINKS,
        LINKS + "# ask about the mast\n",
        "Site1,Site2,Freq1_1,Freq2_1,Contact\nHill,Town,5945.2,6197.24,Somebody\n",
    ],
    ids=["scan", "title", "comment", "layout"],
)
def test_what_holds_more_than_links_is_not_replaced_by_them(run, command, text):
    Path("in.csv").write_text(text)
    assert_kept(run, "in.csv", command, "in.csv", "-o", "in.csv")


@pytest.mark.parametrize(
    ("made", "name"), [(".xlsx", "in.xlsx"), (".xlsx", "in.csv"), (".kml", "in.kml"), (".fws", "in.csv")]
)
def test_a_file_is_known_by_its_content(run, made, name):
    run("export", "links.csv", "-o", f"made{made}")
    Path(f"made{made}").rename(name)
    assert_kept(run, name, "export", name, "-o", name)


@posix
@pytest.mark.parametrize("ending", [".csv", ".fws", ".png", ".svg"])
@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_a_link_to_the_input_is_the_input(run, link, ending):
    link("links.csv", f"other{ending}")
    assert_kept(run, "links.csv", "study", "links.csv", "-o", f"other{ending}", *STUDY)


def test_another_spelling_is_the_input(run, folder):
    assert_kept(run, "links.csv", "study", "links.csv", "-o", folder / "absent" / ".." / "links.csv", *STUDY)


@pytest.mark.parametrize(("option", "name"), [("--plan", "a.csv"), ("--equipment", "a.csv"), ("--logo", "a.png")])
def test_an_option_s_file_is_an_input(run, option, name):
    Path(name).write_text(OWN_PLAN)
    assert_kept(run, name, "export", "links.csv", "-o", name, option, name)


def test_a_climate_map_is_an_input_and_an_export_beside_it_is_not(run):
    Path("LogK.csv").write_text("1,2\n")
    assert_kept(run, "LogK.csv", "export", "links.csv", "-o", "LogK.csv", "--terrain", ".")
    assert [run("export", "links.csv", "-o", "out.csv", "--terrain", ".")[0] for _ in range(2)] == [0, 0]


def test_a_link_table_and_a_project_are_rewritten_in_place(run):
    assert run("export", "links.csv", "-o", "links.csv")[0] == 0
    assert run("assign", "links.csv", "-o", "links.csv", *ASSIGN)[0] == 0
    assert all(text in Path("links.csv").read_text(encoding="utf-8") for text in ("5945.2", "kept"))
    run("export", "links.csv", "-o", "a.fws")
    for command, *more in (("export",), ("assign", *ASSIGN), ("study", *STUDY)):
        assert run(command, "a.fws", "-o", "a.fws", *more)[0] == 0


def commands_on(name):
    """Each way of giving a command a path."""
    readers = ("check", "interference", "budget", "availability", "scan")
    return [
        *((command, name) for command in readers),
        ("suggest", name, "--link", "L"),
        ("criteria", name, "--link", "L"),
        ("study", name, *STUDY),
        ("diff", name, "links.csv"),
        ("diff", "links.csv", name),
        ("pathloss", name, name),
        ("plans", "--plan", name),
        ("assign", name, "-o", "out.csv", *ASSIGN),
        *(("export", name, "-o", f"out{ending}") for ending in (".csv", ".fws", ".svg", ".pdf", ".xlsx", ".kml")),
        *(
            ("export", "links.csv", "-o", "out.fws", option, name)
            for option in ("--terrain", "--climate", "--equipment", "--plan", "--logo")
        ),
        ("export", "links.csv", "-o", name),
        ("export", "links.csv", "-o", f"{name}/out.csv"),
        ("assign", "links.csv", "-o", name, *ASSIGN),
        ("assign", "links.csv", "-o", f"{name}/out.csv", *ASSIGN),
        ("study", "links.csv", "-o", name, *STUDY),
    ]


@posix
@pytest.mark.parametrize("name", ["loop.csv", "n" * 300 + ".csv"], ids=["loop", "too long"])
def test_a_path_that_leads_nowhere_is_refused_by_name(run, qapp, name):
    Path("loop.csv").symlink_to("loop.csv")
    for words in [*commands_on(name), (name,)]:
        status, _, said = run(*words)
        assert status == 2, words
        assert name in said.splitlines()[-1], words
    assert Path("loop.csv").is_symlink()


@linux
@pytest.mark.parametrize("stem", ["a\udcf1o", "n" * 251, "網" * 83 + "nn"], ids=["latin-1", "long", "long in bytes"])
def test_any_name_is_read_and_written(run, qapp, stem):
    name = f"{stem}.csv"
    Path(name).write_text(LINKS)
    for words in commands_on(name):
        status, _, said = run(*words)
        wants_links = words[0] not in ("scan", "pathloss", "plans") and "out.fws" not in words[:-2]
        if wants_links and f"{name}/out.csv" not in words:
            assert status == 0, (words, said)
        else:
            assert status == 2, words


@linux
def test_a_project_keeps_names_that_are_not_utf_8_or_says_why_not(run):
    Path("a\udcf1o.csv").write_text(SCAN)
    Path("a\udcf1o.yaml").write_text(OWN_PLAN)
    Path("own.csv").write_text(table(on("Own/10", "1", link="L")))
    Path("a\udcf1o").mkdir()
    assert run("export", "a\udcf1o.csv", "-o", "scan.fws")[0] == 0
    assert run("export", "own.csv", "-o", "own.fws", "--plan", "a\udcf1o.yaml")[0] == 0
    assert run("check", "own.fws")[0] == 0
    assert run("study", "links.csv", "a\udcf1o", "-o", "study.fws", *STUDY)[0] == 0
    assert run("study", "study.fws", "a\udcf1o")[0] == 0
    status, _, said = run("export", "links.csv", "-o", "terrain.fws", "--terrain", "a\udcf1o")
    assert status == 2
    assert "not UTF-8" in said


def shell(command):
    line = f'"{sys.executable}" -m fwsgui {command}'
    done = subprocess.run(["sh", "-c", line], capture_output=True, text=True, env={**os.environ, "PYTHONPATH": ROOT})
    return done.returncode, done.stdout, done.stderr


@linux
@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full"])
def test_messages_that_cannot_be_written_change_nothing(redirection):
    status, printed, _ = shell(f"check links.csv --no-interference {redirection}")
    assert status == 0
    assert printed.startswith("severity,")
    assert "fwsgui:" not in printed
    assert shell(f"check absent.csv {redirection}") == (2, "", "")


@linux
def test_closed_and_full_streams():
    assert shell("plans >&-") == (0, "", "")
    assert shell("plans >/dev/full") == (2, "", "fwsgui: standard output: No space left on device\n")
    assert shell("identify - <&-") == (2, "", "fwsgui: standard input: it is closed\n")
    assert shell("export links.csv -o out.xlsx <&- >&- 2>&-") == (0, "", "")
    assert shell("export out.xlsx -o out.csv <&- >&- 2>&-")[0] == shell("export out.xlsx -o out.csv")[0]

import ctypes
import os
import subprocess
import sys
from xml.etree import ElementTree

import pytest

from fwsgui import __version__, api
from tests.helpers import OWN_PLAN, at, on, table

MAIN = "F.383/29.65"
NOT_FOUND = ctypes.FormatError(2).rstrip(".") if sys.platform == "win32" else "No such file"


@pytest.fixture
def links(tmp_path):
    path = tmp_path / "links.csv"
    path.write_text(
        table(on(MAIN, "1", link="Peñón <b>&\x01", site_a="Hill"), at(5945.2, 6226.89, 29.65, link="bad")),
        encoding="utf-8",
    )
    return path


def process(*arguments, **options):
    """The real command, with no display and no UTF-8 locale."""
    environment = {
        name: value
        for name, value in os.environ.items()
        if name not in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    }
    environment |= {"LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    return subprocess.run(
        [sys.executable, *map(str, arguments)], capture_output=True, env=environment, check=False, **options
    )


def test_plans(run):
    status, rows, _ = run("plans")
    row = next(row for row in rows if row["arrangement"] == "F.1520/A1/56")
    assert status == 0
    assert list(row.items())[:9] == [
        *[("arrangement", "F.1520/A1/56"), ("clause", "F.1520-1 Annex 1 a)"), ("width_mhz", "56"), ("xs_mhz", "56")],
        *[("ys_mhz", "196"), ("zs1_mhz", "99"), ("zs2_mhz", "73"), ("ds_mhz", "812"), ("centre_gap_mhz", "140")],
    ]


def test_channels(run):
    _, rows, _ = run("channels", MAIN)
    assert len(rows) == 16
    assert list(rows[10].items())[:4] == [
        ("channel", "3'"),
        ("centre_mhz", "6256.54"),
        ("width_mhz", "29.65"),
        ("partner", "3"),
    ]


def test_identify(run):
    _, rows, _ = run("identify", "6,19724", "GHz", "6198", "--width", "29.65")
    assert list(rows[0].items())[:4] == [
        ("mhz", "6197.24"),
        ("arrangement", MAIN),
        ("channel", "1'"),
        ("partner_mhz", "5945.2"),
    ]
    assert (rows[-1]["mhz"], rows[-1]["arrangement"], rows[-1]["nearest_mhz"]) == ("6198", "", "6197.24")


def test_identify_reads_standard_input():
    done = process("-m", "fwsgui", "identify", "-", input=b"\xef\xbb\xbf2105\r\n\r\n31829 MHz\r\n")
    assert b"2105,F.1098/A3-core/10,1,2295" in done.stdout
    assert b"31829,F.1520/A1/28,1,32641" in done.stdout
    assert b"standard input: line 2" in process("-m", "fwsgui", "identify", "-", input=b"2105\nx\n").stderr


def test_check(run, links):
    status, rows, _ = run("check", links)
    assert status == 1
    assert list(rows[0].items())[:5] == [
        ("severity", "error"),
        ("rule", "duplex"),
        ("link", "bad"),
        ("other", ""),
        ("clause", "F.383-10 recommends 1"),
    ]
    links.write_text(table(on(MAIN, "1", width_mhz=30)))
    status, rows, _ = run("check", links)
    assert (status, [row["severity"] for row in rows]) == (0, ["warning", "not-checked"])


def test_output_is_utf8_and_needs_no_qt(links):
    script = "import sys; from fwsgui.cli import main; main(sys.argv[1:]); sys.exit('PySide6' in sys.modules)"
    done = process("-c", script, "check", links)
    assert done.returncode == 0
    assert "Peñón".encode() in done.stdout


def test_export_through_a_project(run, links, tmp_path):
    for source, target in ((links, "a.csv"), (links, "a.fws"), (tmp_path / "a.fws", "b.CSV")):
        assert run("export", source, "-o", tmp_path / target)[0] == 0
    assert (tmp_path / "a.csv").read_bytes() == (tmp_path / "b.CSV").read_bytes()
    assert "6197.24" in (tmp_path / "a.csv").read_text(encoding="utf-8-sig")
    assert run("check", tmp_path / "a.fws")[1] == run("check", links)[1]


def test_figures_need_no_display(links, tmp_path):
    png, svg = tmp_path / "a.png", tmp_path / "a.svg"
    assert process("-m", "fwsgui", "export", links, "-o", png, "--size", "900x500").returncode == 0
    assert png.read_bytes()[16:24] == (900).to_bytes(4) + (500).to_bytes(4)
    assert process("-m", "fwsgui", "export", links, "-o", svg, "--title", "A <b> title", "--by", "link").returncode == 0
    texts = {node.text.strip() for node in ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")}
    assert {"A <b> title", "Frequency, MHz", "6000", "error, or firm failure", MAIN, "Peñón <b>&"} <= texts


def test_own_plan(run, tmp_path, home):
    (tmp_path / "own.yaml").write_text(OWN_PLAN)
    assert len(run("channels", "Own/10", "--plan", tmp_path / "own.yaml")[1]) == 6
    (home / "plans").mkdir(parents=True)
    (home / "plans" / "bad.yaml").write_text(OWN_PLAN.replace("1..3", "x"))
    status, _, err = run("plans")
    assert status == 2
    assert "bad.yaml: line 9" in err


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("check absent.csv", f"absent.csv: {NOT_FOUND}"),
        ("check .", "is a folder"),
        ("check bad.csv", "bad.csv: line 2, column tx_a_mhz"),
        ("check bad.fws", "bad.fws: header: not an FWS Planner project"),
        ("export links.csv -o out.doc", "out.doc: cannot write this kind"),
        ("export links.csv -o absent/out.csv", "out.csv: No such file"),
        ("export links.csv -o out.png --size 99999", "10,000 pixels"),
        ("channels F.999", "no arrangement"),
        ("identify 6.175", "MHz or GHz"),
        ("chek links.csv", "no command 'chek'"),
        ("check", "required: FILE"),
        ("absent.fws", "no such file"),
    ],
)
def test_refusals_are_one_line(run, links, monkeypatch, qapp, arguments, words):
    monkeypatch.chdir(links.parent)
    for name in ("bad.csv", "bad.fws"):
        links.with_name(name).write_text('link,tx_a_mhz\nx,"6\n000x"\n')
    status, rows, err = run(*arguments.split())
    assert (status, rows, len(err.splitlines())) == (2, [], 1)
    assert words in err


def test_help_and_version():
    assert __version__.encode() in process("-m", "fwsgui", "--version").stdout
    assert b"identify" in process("-m", "fwsgui", "--help").stdout


def test_the_api_gives_the_commands_rows(run, links):
    assert api.plans() == run("plans")[1]
    assert api.channels(MAIN) == run("channels", MAIN)[1]
    assert api.identify(32347, width_mhz=28) == run("identify", "32347", "--width", "28")[1]
    assert api.check(links) == run("check", links)[1]
    with pytest.raises(api.InputError):
        api.channels("F.999")


def test_what_is_ambiguous_is_refused_until_an_option_says(run, tmp_path):
    path = tmp_path / "t.csv"
    path.write_text("Link,Freq,Width\nx,5.9452,30\n")
    status, _, err = run("check", path)
    assert (status, "column Freq" in err, "--column" in err) == (2, True, True)
    assert {row["severity"] for row in run("check", path, "--column", "Freq=tx_a_mhz:GHz")[1]} == {"not-checked"}
    assert run("check", path, "--column", "Freq=tx_a_mhz:GHz", "--family", "itu-r")[1][0]["rule"] == "too-wide"


def test_scan(run, tmp_path, links):
    (tmp_path / "s.csv").write_text(
        "".join(f"{mhz},{-60 if mhz in (945, 1000) else -100}\n" for mhz in range(925, 1030))
    )
    _, rows, _ = run("scan", tmp_path / "s.csv", "--offset", "5000", "--arrangement", MAIN, "--links", links)
    assert [row["state"] for row in rows[:4]] == ["occupied", "clear", "occupied", "not measured"]
    assert [row["centre_mhz"] for row in rows if row["state"] == "unexplained"] == ["6000"]


def test_systems_and_criteria(run):
    row = next(row for row in run("systems")[1] if row["system"] == "F.758/T15/3")
    assert list(row.values())[1:9] == ["47", "0", "50", "17", "11", "-121", "-131", "-143"]
    (row,) = run("criteria", "--bandwidth", "28", "--noise-figure", "4", "--i-over-n=-10")[1]
    assert list(row.values())[:5] == ["-125.50", "-135.50", "-149.97", "-173.95", "0.41"]
    assert run("criteria", "--system", "F.758/T15/3", "--i-over-n=10%")[1][0]["degradation_db"] == "0.46"
    status, _, err = run("criteria", "--bandwidth", "0", "--noise-figure", "4")
    assert (status, "--bandwidth: " in err) == (2, True)


def test_a_study_is_saved_and_run_again(run, tmp_path, qapp):
    (tmp_path / "t.csv").write_text(table(on(MAIN, "1", link="L", lat_a=40, lon_a=3, lat_b=40.2, lon_b=3)))
    options = ("--kind", "gso", "--set", "from_mhz=5925", "--set", "to_mhz=6425")
    _, rows, err = run("study", tmp_path / "t.csv", "Arc", *options, "-o", tmp_path / "t.fws")
    assert ({row["antenna"] for row in rows}, "On example figures, it fails by" in err) == ({"highest", "lowest"}, True)
    assert run("study", tmp_path / "t.fws", "-o", tmp_path / "t.svg")[1] == rows
    assert "I/N against azimuth" in (tmp_path / "t.svg").read_text(encoding="utf-8")

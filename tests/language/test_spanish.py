"""The language is chosen as a process starts, so most of these run one."""

import csv
import io
import json
import os
import re
import runpy
import subprocess
import sys
from collections import Counter

import polib
import pytest
from pypdf import PdfReader

from fwsgui import language
from fwsgui.files.store import save_project
from fwsgui.network.subjects import gist
from fwsgui.planning.judging import judge_all
from fwsgui.rules.checked_files import open_file
from fwsgui.rules.waivers import waive
from tests.helpers import ROOT, on, table
from tests.interference.helpers import link

EXAMPLE = ROOT / "resources" / "examples" / "links.csv"
PROSE = {"message", "cause", "notes", "formula", "working", "quantity"}


@pytest.fixture(scope="module")
def tool():
    return runpy.run_path(str(ROOT / "packaging" / "translations.py"))


def process(code, *arguments):
    environment = {**os.environ, "FWSGUI_LANGUAGE": code}
    done = subprocess.run(
        [sys.executable, "-m", *map(str, arguments)], env=environment, cwd=ROOT, capture_output=True, encoding="utf-8"
    )
    assert done.returncode in (0, 1) and "Traceback" not in done.stderr, done.stderr
    return done.stdout


def rows(code, *arguments):
    return list(csv.DictReader(io.StringIO(process(code, "fwsgui", *arguments))))


def words_of(text):
    return set(
        re.findall(
            r"[^\W\d]{2,}",
            re.sub(
                r"\{[^}]*\}|\S*[_/]\S*|<[^>]*>|\b[A-Z]{2,}\b|Qt for Python|^omni$|^sector \d+$",
                " ",
                text.replace("&", ""),
            ).lower(),
        )
    )


def english_in(texts):
    """Those with a word that only the English of the catalogue has, and that is not the example's own."""
    entries = polib.pofile(ROOT / "resources" / "translations" / "es.po")
    english = words_of(" ".join(f"{e.msgid} {e.msgid_plural}" for e in entries))
    english -= words_of(" ".join(" ".join((e.msgstr, *e.msgstr_plural.values())) for e in entries))
    cells = {cell for row in list(csv.reader(EXAMPLE.open(encoding="utf-8")))[1:] for cell in row if words_of(cell)}
    own = re.compile("|".join(map(re.escape, sorted(cells | {"None"}, key=len, reverse=True))))
    return [text for text in texts if words_of(own.sub(" ", text)) & english]


def test_every_string_is_marked_and_translated(tool):
    assert tool["all_problems"]() == [], "run packaging/translations.py, and translate what it lists"


def test_the_check_notices_what_is_not(tool, tmp_path):
    source = '"""A docstring."""\nbutton("Save")\nsay(f"{count} links left")\nsay(tr("All done", how="very well"))\nkey("id")'
    assert [problem.split("'")[1] for problem in tool["unmarked"]("x.py", source)] == [
        "Save",
        "{} links left",
        "very well",
    ]
    text = tool["catalogues"]()[0].read_text(encoding="utf-8")
    (tmp_path / "es.po").write_text(
        text.replace('"Cancelar"', '""').replace("Se abrió {name}", "Se abrió {nombre}"), encoding="utf-8"
    )
    assert [problem.split("'")[1] for problem in tool["problems"](tmp_path / "es.po")] == ["Cancel", "Opened {name}"]


@pytest.mark.parametrize(
    ("environment", "setting", "expected"),
    [
        ({"LANG": "es_MX.UTF-8"}, "", "es"),
        ({"LANG": "es_ES.UTF-8", "LC_ALL": "C"}, "system", "en"),
        ({"LANGUAGE": "ca:es:en", "LANG": "ca_ES.UTF-8"}, "", "es"),
        ({"LANG": "fr_FR.UTF-8"}, "", "en"),
        ({"LANG": "es_ES.UTF-8"}, "en", "en"),
        ({"LANG": "en_GB.UTF-8"}, "es", "es"),
        ({"FWSGUI_LANGUAGE": "en"}, "es", "en"),
    ],
)
@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the system has a say of its own")
def test_the_setting_comes_before_the_system(monkeypatch, qapp, environment, setting, expected):
    from fwsgui.ui.widgets.preferences import Preferences

    for name in ("FWSGUI_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    preferences = Preferences()
    preferences.set("language", setting)
    preferences.flush()
    assert language.wanted_language() == expected


@pytest.mark.parametrize(
    "command",
    [
        ("plans",),
        ("channels", "F.747/A2/5"),
        ("identify", "6197.24", "6200"),
        ("check", EXAMPLE),
        ("interference", EXAMPLE),
        ("suggest", EXAMPLE, "--link", "Mill - Harbour"),
        ("systems",),
    ],
)
def test_only_prose_changes_in_csv(run, command):
    english, spanish = run(*command)[1], rows("es", *command)
    assert len(english) > 1 and list(english[0]) == list(spanish[0])
    assert {column for a, b in zip(english, spanish, strict=True) for column in a if a[column] != b[column]} <= PROSE


def test_findings_use_the_recommendations_terms():
    duplex = next(row for row in rows("es", "check", EXAMPLE) if row["rule"] == "duplex")
    assert "radiocanal 7 (6123.1 MHz)" in duplex["message"] and "separación dúplex de 252.04 MHz" in duplex["message"]


def test_a_waiver_holds_in_the_other_language_and_for_the_same_figures_only(tmp_path):
    east = {"lat_a": 9, "lon_a": 0, "lat_b": 9, "lon_b": 0.2, "ground_b_m": 30}
    strong = on("F.383/29.65", "1", link="Strong", power_a_dbm=45, gain_a_dbi=45, **east)
    (tmp_path / "l.csv").write_text(table(link("One", 0, 0.1), link("Two", 0.002, 0.102), strong))
    checker = open_file(tmp_path / "l.csv").checker
    judge_all(checker)
    waive(checker.survey, [one for one in checker.findings() if one.can_be_waived], "Agreed")
    save_project(checker.project.records(), tmp_path / "l.fws")
    found = [row for row in rows("es", "check", tmp_path / "l.fws") if row["severity"] != "not-checked"]
    assert {"interference", "power-limit", "gso-arc"} <= {row["rule"] for row in found} and all(
        row["waiver"] for row in found
    )
    for waiver in checker.project.waivers.values():
        if waiver.subject.startswith("power-limit"):
            assert gist(waiver.subject) not in (
                gist(waiver.subject.replace(a, b)) for a, b in (("15", "16"), ("A ", "B "))
            )


def test_translations_keep_the_order_of_the_figures_that_a_waiver_holds_for(tool):
    def skeleton(text):
        return re.findall(r"\{[^}]*\}", text), gist(f"gso-arc|| {text}")

    entries = [
        e
        for e in polib.pofile(tool["catalogues"]()[0])
        if e.occurrences[0][0].endswith(
            (
                "rules/power.py",
                "rules/beam.py",
                "rules/emission.py",
                "interference/rule.py",
                "co_site_rule.py",
                "performance/rules.py",
            )
        )
    ]
    assert len(entries) > 20 and [e.msgid for e in entries if skeleton(e.msgid) != skeleton(e.msgstr)] == []


def test_the_report_is_in_spanish(tmp_path, monkeypatch):
    monkeypatch.delenv("QT_QPA_PLATFORM")  # as for a user; on Windows, offscreen Qt would fake bold by printing twice
    process("en", "fwsgui", "export", EXAMPLE, "-o", tmp_path / "r.pdf", "--language", "es", "--title", "Red")
    lines = [
        " ".join(line.split())
        for page in PdfReader(tmp_path / "r.pdf").pages
        for line in page.extract_text().splitlines()
    ]
    assert "Hipótesis y fuentes" in lines and english_in(lines) == []


@pytest.mark.parametrize("code", ["en", "es"])
def test_the_whole_window(code):
    seen = json.loads(process(code, "tests.language.tour"))
    assert len(seen["texts"]) > 1000
    assert english_in(seen["texts"]) == [] or code == "en"
    assert {name: size for name, size in seen["sizes"].items() if size[0] > 1366 or size[1] > 700} == {}
    keys = {name: Counter(re.findall(r"&(\w)", " ".join(texts).lower())) for name, texts in seen["mnemonics"].items()}
    assert {name: twice for name, counts in keys.items() if (twice := [key for key in counts if counts[key] > 1])} == {}

import errno
import os
import random
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from fwsgui.errors import InputError
from fwsgui.files.plan_library import keep_in_library, load_library
from fwsgui.files.store import project_bytes, read_project, save_project
from fwsgui.rules.checked_files import open_example, open_file, records_to_save
from fwsgui.rules.finding import Level
from fwsgui.rules.scan_trace import trace_of
from tests.helpers import OWN_PLAN, SAMPLES, checked, exported, failed, judged, on


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "net.fws"
    save_project(open_example().project.records(), path)
    return path


def run_sql(path, script):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)


def test_round_trip():
    records = open_example().project.records()
    assert read_project(project_bytes(records)).records() == records


def test_format_1_sample():
    checker = open_file(SAMPLES / "project-format-1.fws").checker
    rows = exported(checker)
    assert [(row["link"], row["arrangement"], row["tx_a_mhz"]) for row in rows] == [
        ("Peñón", "F.383/29.65", "5945.2"),
        ("Own", "Own/10", "10109"),
        ("Block", "F.1520/A1/28", "31885"),
    ]
    assert (rows[0]["Licence"], rows[0]["gain_b_dbi"], rows[1]["ground_a_m"], rows[2]["hub"]) == (
        "X-1",
        "39",
        "81.4",
        "a",
    )
    assert [(f.rule, f.level, f.waiver and f.waiver.reason) for f in judged(checker) if not f.reference] == [
        ("too-wide", Level.NOTE, "Licensed so"),
        ("off-pattern", Level.NOTE, None),
    ]
    (layer,), (scan,) = checker.project.layers.values(), checker.project.scans.values()
    assert (checker.project.link_named("Theirs").layer, *checker.project.settings.hidden) == (layer.id, layer.id)
    assert checker.project.settings.families_off == ("FCC",)
    assert (trace_of(scan).hz[1], trace_of(scan).db[1], scan.threshold_db) == (10_151_000_000, -50, -70)
    project = checker.project
    (radio,), (pattern,), (study,) = project.radios.values(), project.patterns.values(), project.studies.values()
    assert (dict(radio.cells)["gain_dbi"], pattern.cuts[0][1][0], study.kind) == ("40", (-180, -60), "gso")
    assert (project.settings.high_low_radius_m, project.settings.shown, len(project.blocks)) == (250, ("Own/10",), 1)


def test_a_project_carries_the_plans_that_it_uses(tmp_path):
    used = keep_in_library("used", OWN_PLAN)
    keep_in_library("unused", OWN_PLAN.replace("Own/10", "Own/other"))
    checker = checked(on("Own/10", "1"), catalogue=load_library().catalogue)
    save_project(records_to_save(checker), tmp_path / "own.fws")
    used.write_text(OWN_PLAN.replace("10300", "10310"))
    for library in ((), load_library().plans):
        elsewhere = open_file(tmp_path / "own.fws", library).checker
        assert [plan.name for plan in elsewhere.project.plans.values()] == ["used.yaml"]
        assert failed(elsewhere) == ["needs-agreement", "off-pattern"]


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("PRAGMA user_version = 99", "newer FWS Planner in format 99"),
        ("PRAGMA application_id = 7", "not an FWS Planner project"),
        ("DROP TABLE sites", "table sites: the project is damaged"),
        ("UPDATE assignments SET tx_a_hz = tx_a_hz + 1", "checksum"),
        ("ALTER TABLE links RENAME TO old; CREATE VIEW links AS SELECT * FROM old", "damaged"),
    ],
)
def test_a_refused_file_is_not_touched(saved, script, cause):
    run_sql(saved, script)
    before = saved.read_bytes()
    with pytest.raises(InputError, match=cause) as refusal:
        open_file(saved)
    assert "net.fws" in str(refusal.value)
    assert saved.read_bytes() == before
    assert list(saved.parent.iterdir()) == [saved]


def test_damage_is_refused_or_harmless(saved):
    data, chance, refused = saved.read_bytes(), random.Random(3), 0
    records, used = read_project(data).records(), [index for index, byte in enumerate(data) if byte]
    for trial in range(400):
        where = chance.choice(used)
        damaged = data[:where] if trial % 8 == 0 else data[:where] + chance.randbytes(1) + data[where + 1 :]
        try:
            assert read_project(damaged).records() == records
        except InputError:
            refused += 1
    assert refused > 300


def test_a_full_disk_leaves_the_last_file_whole(saved, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = saved.read_bytes()
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"net\.fws: No space left"):
        save_project([], saved)
    assert saved.read_bytes() == before
    assert list(saved.parent.iterdir()) == [saved]


def test_a_crash_while_saving_leaves_the_last_file_whole(saved):
    before = saved.read_bytes()
    script = (
        "import os, sys, pathlib; from fwsgui.files.store import save_project;"
        "os.fsync = lambda _: os._exit(9); save_project([], pathlib.Path(sys.argv[1]))"
    )
    assert subprocess.run([sys.executable, "-c", script, saved], check=False).returncode == 9
    assert saved.read_bytes() == before


def test_the_example_covers_four_bands_with_instructive_findings():
    checker = open_example()
    assert {a.band.id for a in checker.survey.arrangements_in_use()} == {"F.383", "F.747", "F.1098", "F.1520"}
    assert failed(checker) == ["duplex", "high-low", "needs-agreement", "outside-block"]
    assert all(row["notes"].startswith("Made up") for row in exported(checker))

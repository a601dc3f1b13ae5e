"""Runs the commands of the README and the manual as they are written, each page in a fresh copy of the example."""

import csv
import re
import shutil

import pytest

from tests.helpers import ROOT, table
from tests.manual.pages import DOCS, PAGES, blocks_of, commands_in, text_of, yaml_example

# Another operator's made-up link, near the example's and on one of its channels.
PROPOSAL = {"link": "Proposed", "operator": "Other", "arrangement": "F.383/29.65", "channel": 1, "polarisation": "H"}
PROPOSAL |= {"lat_a": 40.45, "lon_a": -4.36, "gain_a_dbi": 39, "power_a_dbm": 30}
PROPOSAL |= {"lat_b": 40.18, "lon_b": -3.93, "gain_b_dbi": 39, "power_b_dbm": 30}

# The files that the pages ask the reader to bring.
READERS_FILES = {
    "survey.csv": "Link,Tx A [MHz],Tx B [MHz],Power A\nOne,5945.2,6197.24,0\n",
    "scan.csv": "Frequency [MHz],Level [dBm]\n" + "".join(f"{mhz},-100\n" for mhz in range(5925, 6425)),
    "proposal.csv": table(PROPOSAL),
    "own-plan.yaml": yaml_example("band-plans.md"),
}


def commands_of(page):
    return [command for language, text in blocks_of(page) if language == "sh" for command in commands_in(text)]


@pytest.fixture
def example(tmp_path, monkeypatch, run, qapp):
    """The working folder that the contents page tells the reader to make.

    Without `qapp`, a command that draws would start a Qt application that the window's tests cannot use.
    """
    folder = shutil.copytree(ROOT / "resources" / "examples", tmp_path / "example")
    monkeypatch.chdir(folder)
    for name, text in READERS_FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    for arguments, _ in commands_of(DOCS / "index.md"):
        assert run(*arguments)[0] == 0
    return folder


def undocumented_columns(arguments, rows):
    """`criteria` and `study` have further columns that depend on their inputs."""
    if not rows or arguments[0] in ("criteria", "study"):
        return set()
    lines = re.findall(rf"^\| `{arguments[0]}[` ].*", text_of(DOCS / "commands.md"), re.MULTILINE)
    documented = set(re.findall(r"`(\w+)`", " ".join(lines)))
    return {column for column in rows[0] if column.removeprefix("old_") not in documented}


@pytest.mark.parametrize("page", [page for page in PAGES if commands_of(page)], ids=lambda page: page.name)
def test_a_pages_commands_do_what_it_says(page, example, run):
    rows = []
    for language, text in blocks_of(page):
        if language == "csv":  # the output of the command before it
            assert rows == list(csv.DictReader(text.splitlines()))
        if language != "sh":
            continue
        for arguments, promised_status in commands_in(text):
            status, rows, said = run(*arguments)
            assert status == promised_status, (arguments, said)
            if "-o" in arguments:
                assert (example / arguments[arguments.index("-o") + 1]).stat().st_size
            elif arguments[0] != "deadlines":  # the example holds no notice
                assert rows, arguments
            assert not undocumented_columns(arguments, rows)


def test_the_band_plan_has_its_three_arrangements(example, run):
    rows = run("plans", "--plan", "own-plan.yaml", "--family", "Own")[1]
    assert [row["arrangement"] for row in rows] == ["Own/40", "Own/20", "Own/80"]


def test_the_equipment_file_adds_its_three_entries(example, run):
    (example / "more.yaml").write_text(yaml_example("files.md"), encoding="utf-8")
    run("export", "office.fws", "--equipment", "more.yaml", "-o", "more.fws")
    added = {row["name"] for row in run("diff", "office.fws", "more.fws")[1]}
    assert added == {"Example 6 ft", "Example panel", "Example 6"}


def test_the_mapping_reads_its_columns(example, run):
    (example / "mapping.yaml").write_text(yaml_example("formats.md"), encoding="utf-8")
    (example / "swedish.csv").write_text("Sändning,Öst,Norr\n5.9452,500000,4400000\n", encoding="utf-8")
    assert run("export", "swedish.csv", "--mapping", "mapping.yaml", "-o", "read.csv")[0] == 0
    (row,) = csv.DictReader(text_of(example / "read.csv").splitlines())
    # An easting of 500 km is on the central meridian, which in UTM zone 30 is 3° W.
    assert (row["tx_a_mhz"], float(row["lon_a"])) == ("5945.2", pytest.approx(-3))

import pytest

from fwsgui.rules.checked_files import open_file
from tests.files.test_equipment_file import EQUIPMENT
from tests.helpers import on, table


@pytest.fixture
def links(tmp_path):
    (tmp_path / "links.csv").write_text(
        table(on("F.383/29.65", 3, link="L", system="made-up radio", antenna_a="Made-up 6"))
    )
    (tmp_path / "ours.yaml").write_text(EQUIPMENT)
    return tmp_path / "links.csv"


def test_a_table_can_name_a_radio_of_the_equipment_file(run, links, tmp_path):
    status, _, said = run("export", links, "--equipment", tmp_path / "ours.yaml", "-o", tmp_path / "out.csv")
    assert status == 0 and "there is no" not in said
    assert ",24.1," in (tmp_path / "out.csv").read_text(encoding="utf-8")


def test_an_operator_or_a_band_limits_what_follows_it(run, links, tmp_path):
    texts = ("antenna=etsi 3", "power_dbm=1 W", "operator=North", "band=17.7-19.7 GHz", "radio=made-up radio")
    options = [word for text in texts for word in ("--assume", text)]
    assert run("export", links, "--equipment", tmp_path / "ours.yaml", *options, "-o", tmp_path / "out.fws")[0] == 0
    everywhere, north = open_file(tmp_path / "out.fws").checker.project.assumptions.values()
    assert (everywhere.operator, everywhere.antenna, everywhere.power_dbm) == ("", "ETSI/3", 30)
    assert (north.operator, north.low_hz, north.system, north.antenna) == ("North", 17_700_000_000, "Made-up radio", "")


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("antenna", "is not NAME=VALUE"),
        ("colour=red", "there is no input"),
        ("antenna=ETSI/9", "is none of your antennas"),
        ("power_dbm=150", "must be -70 to 90 dBm"),
        ("operator=North", "none follows"),
        ("band=19700-17700", "does not rise"),
    ],
)
def test_a_bad_assumption_is_refused(run, links, option, cause):
    status, rows, said = run("interference", links, "--assume", option)
    assert (status, rows, said.count("\n")) == (2, [], 1)
    assert "--assume" in said and cause in said

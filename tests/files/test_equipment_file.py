import pytest
from msgspec.structs import replace

from fwsgui.errors import InputError
from fwsgui.files.equipment_file import read_equipment, write_equipment
from fwsgui.files.patterns import read_pattern
from fwsgui.network.library import merge_entries
from fwsgui.network.project import Project
from fwsgui.network.records import Mode
from tests.files.test_patterns import NSMA

EQUIPMENT = """\
format: 1
antennas:
  - name: Made-up 6
    gain_dbi: 39.3
    class: fcc cat a
  - name: NO
    gain_dbi: 30
    cuts:
      az HH: 0:0 2:-3 10:-30 180:-60
radios:
  - name: Made-up radio
    power_dbm: 24.1
    noise_figure_db: 4
    mask: HCM/4H
    atpc_range_db: 20
    xpic: yes
    modulations_width_mhz: 28
    modulations:
      - {modulation: 4QAM, threshold_dbm: -81, capacity_mbps: 40}
      - {modulation: 256QAM, threshold_dbm: -66}
"""


@pytest.fixture
def read(tmp_path):
    def read(text):
        (tmp_path / "ours.yaml").write_text(text)
        return read_equipment(tmp_path / "ours.yaml")

    return read


def test_what_is_read(read):
    model, measured, radio = read(EQUIPMENT)
    assert (model.name, model.gain_dbi, model.antenna_class) == ("Made-up 6", 39.3, "FCC/A")
    assert (measured.name, dict(measured.cuts)["az HH"][:2]) == ("NO", ((-180, -60), (-10, -30)))
    assert (radio.system.power_dbw, radio.mask, radio.atpc_range_db, radio.xpic) == (-5.9, "HCM/4H", 20, "yes")
    assert radio.modes == (Mode("4QAM", -81, 40), Mode("256QAM", -66))


@pytest.mark.parametrize("name", ["1.50", "null", "a: b # c", "- [x]", "*año", "'"])
def test_what_is_written_comes_back(read, tmp_path, name):
    (tmp_path / "dish.adf").write_text(NSMA)
    *antennas, radio = read(EQUIPMENT)
    entries = [*antennas, replace(read_pattern(tmp_path / "dish.adf"), name=name), replace(radio, name=name)]
    write_equipment(tmp_path / "out.yaml", entries[:-1], entries[-1:])
    assert [replace(one, id=0) for one in read_equipment(tmp_path / "out.yaml")] == [
        replace(one, id=0) for one in entries
    ]


@pytest.mark.parametrize(
    ("good", "bad", "line", "cause"),
    [
        ("format: 1", "format: 2", 1, "only format 1"),
        ("39.3", "lots", 4, "lots"),
        ("fcc cat a", "FCC/Z", 5, "not an antenna class"),
        ("    class: fcc cat a\n", "", 3, "needs a class or cuts"),
        ("name: NO", "name: Made-up 6", 6, "listed twice"),
        ("10:-30", "10:30", 9, "below the peak"),
        ("power_dbm: 24.1", "power_dbm: 140", 12, "must be -70 to 90 dBm"),
        ("power_dbm", "power_dbw", 12, "power_dbw"),
        ("HCM/4H", "HCM/9", 14, "not a mask class"),
        ("256QAM", "fast", 20, "not a modulation"),
    ],
)
def test_a_refusal_names_file_line_and_cause(read, good, bad, line, cause):
    with pytest.raises(InputError) as refusal:
        read(EQUIPMENT.replace(good, bad))
    assert all(part in str(refusal.value) for part in ("ours.yaml", f"line {line}", cause)), refusal.value


@pytest.mark.parametrize("text", ["", "link,tx_a_mhz\nL,6175\n", "antennas: [", "radios: 3", "- antennas:"])
def test_other_files_are_refused(read, text):
    with pytest.raises(InputError, match=r"ours\.yaml"):
        read(text)


def test_merging_keeps_both_of_two_that_differ_and_adds_nothing_twice(read):
    project = Project()
    merge_entries(project, read(EQUIPMENT))
    for _ in range(2):
        merge = merge_entries(project, read(EQUIPMENT.replace("39.3", "41")))
        assert merge.renamed == [("Made-up 6", "Made-up 6 (2)")]
        assert {one.name: one.gain_dbi for one in project.patterns.values()} == {
            "Made-up 6": 39.3,
            "NO": 30,
            "Made-up 6 (2)": 41,
        }
        assert len(project.radios) == 1

import csv

import pytest

from fwsgui.files.hcm.writing import Writer
from fwsgui.interference.hcm.path_loss import Paths
from fwsgui.network.project import Project
from fwsgui.reports.hcm.calculation import direct_case
from fwsgui.reports.hcm.carriers import Carrier
from fwsgui.reports.hcm.tables import case_cells
from fwsgui.rules.checked_files import open_whole
from tests.hcm_records import EAST, WEST, hop, record, samples, saved
from tests.helpers import real_file, table

TERMS = {
    "distance_km": "distance_km",
    "az_tx_deg": "tx_azimuth_deg",
    "az_rx_deg": "rx_azimuth_deg",
    "elev_tx_deg": "tx_elevation_deg",
    "elev_rx_deg": "rx_elevation_deg",
    "md_db": "mask_discrimination_db",
    "nfd_db": "nfd_db",
    "a_ant_db": "antenna_discrimination_db",
    "p452_lb_db": "path_loss_db",
    "a_tot_db": "total_loss_db",
    "i_dbw": "interference_dbw",
    "td_db": "degradation_db",
}
NORTH, FAR_EAST = "010E000000N0600", "010E120000N0000"


def test_all_of_itus_results():
    carriers = {}
    for path in samples():
        survey = open_whole(path).checker.survey
        writer, name = Writer(survey), path.relative_to(real_file("hcm/samples")).as_posix()
        for one in (one for row in survey.project.assignments.values() for one in writer.hops(row)):
            carriers |= {(name, str(line.place)): Carrier(name, None, one) for line in one.lines}
    expected = list(csv.DictReader(real_file("hcm/expected-degradation.csv").read_text(encoding="utf-8").splitlines()))
    paths = Paths(Project().settings)
    assert len(expected) == 562
    for row in expected:
        (case,) = direct_case(paths, carriers[row["tx_file"], row["tx_line"]], carriers[row["rx_file"], row["rx_line"]])
        cells = case_cells(case)
        for theirs, ours in TERMS.items():
            assert float(cells[ours]) == pytest.approx(float(row[theirs]), abs=0.005), (ours, row)


def two_links(tmp_path, tx=None, rx=None):
    """The first sends north from WEST. The second's receiver, at EAST, looks west, straight at it."""
    sender = {"azimuth": 0, "loss": 1, "atpc": 6, "mask": "14;0;14.001;99"}
    sender["pattern"] = "CP;3;0;0;80;40;180;40;XP;3;0;30;80;46;180;46"
    listener = {"pol": "H", "gain": 35, "loss": 2, "mask": "7;0;7.001;99"}
    listener["pattern"] = "CP;3;0;0;1;0;180;50;XP;3;0;20;1;20;180;50"
    first = hop(WEST, NORTH, sender | (tx or {}), {"azimuth": 180, "name": "North"})
    return saved(tmp_path / "two", [record("RX", EAST, **listener | (rx or {})), *first])


def test_a_case_worked_by_hand(tmp_path, run):
    _, (case,), said = run("interference", two_links(tmp_path), "--method", "hcm", "--cases")
    expected = {
        "distance_km": 11.119,  # 6371 km × 0.1°
        "tx_off_axis_deg": 90,
        "path_loss_db": 129.65,  # 92.4 + 20 log(7 × 11.119) + 0.12 of gas + 2.6 (1 - exp(-1.112)) log(20 / 50)
        "antenna_discrimination_db": 44.42,  # -20 log(10^(-60/20) + 10^(-46/20)); as powers it would be 45.83
        "mask_discrimination_db": 3.01,  # half of the carrier is let in
        "nfd_db": 0,
        "interference_dbw": -111.08,  # 0 - 1 - 2 + 40 + 35 - 129.65 - 44.42 - 3.01 - 6
        "degradation_db": 9.44,  # 10 log(1 + 10^0.892)
    }
    assert {name: float(case[name]) for name in expected} == pytest.approx(expected, abs=0.03)
    assert case["method"] == "HCM4A-FS"
    assert "as ITU's HCM4A-FS" in said


def test_the_offset_adds_its_discrimination(tmp_path, run):
    (case,) = run("interference", two_links(tmp_path, rx={"mhz": 7014}), "--method", "hcm", "--cases")[1]
    assert float(case["nfd_db"]) == pytest.approx(3.01, abs=0.01)  # 7 MHz overlap, of 14


def test_an_unknown_power_is_not_taken_for_harmless(tmp_path, run):
    receiver = run("interference", two_links(tmp_path, tx={"power": ""}), "--method", "hcm")[1][0]
    assert (receiver["degradation_db"], receiver["not_calculated"]) == ("", "1")


def test_a_repeater_is_a_further_way(tmp_path, run):
    tx, rx = hop(WEST, NORTH, rx={"azimuth": 135})
    repeater = [record("PRX", EAST, name="R"), record("PTX", EAST, azimuth=90, loss=2)]
    path = saved(tmp_path / "passive", [record("RX", FAR_EAST), tx, *repeater, rx])
    cases = {case["via"]: case for case in run("interference", path, "--method", "hcm", "--cases")[1]}
    assert list(cases) == ["", "R"]
    terms = [float(cases["R"][name]) for name in ("gains_dbi", "losses_db", "path_loss_db")]
    assert terms == pytest.approx([160, 2, 2 * 129.65], abs=0.05)


def test_options_of_the_other_method_are_refused(tmp_path, run):
    assert run("interference", two_links(tmp_path), "--method", "hcm", "--mask", "ideal")[0] == 2


@pytest.mark.parametrize("unknown", [{"loss_a_db": -1}, {"lat_a": "", "lon_a": ""}])
def test_a_transmitter_that_makes_no_record_is_not_taken_for_absent(tmp_path, run, unknown):
    row = {"tx_a_mhz": 7000, "width_mhz": 28, "power_a_dbm": 30, "loss_a_db": 0, "lon_a": 10, "lon_b": 10.1}
    for end in "ab":
        row |= {f"lat_{end}": 0, f"ground_{end}_m": 500, f"height_{end}_m": 30, f"gain_{end}_dbi": 40}
    path = tmp_path / "links.csv"
    path.write_text(table(row, row | {"lat_a": 0.1, "lat_b": 0.1} | unknown))
    receiver = run("interference", path, "--method", "hcm")[1][0]
    assert (receiver["degradation_db"], receiver["not_calculated"]) == ("", "1")

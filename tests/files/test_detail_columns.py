"""The link table's columns for radios, diversity antennas, call signs and repeaters."""

import csv

import pytest
import xlsxwriter
from msgspec.structs import replace

from fwsgui.cli import main
from fwsgui.errors import InputError
from fwsgui.files.link_table.link_export import left_out, link_table
from fwsgui.network.records import Assumption, Repeater, new_id
from fwsgui.rules.checked_files import open_whole
from tests.helpers import at, checked, exported, read, real_file, table

ENDS = {"site_a": "Hill", "lat_a": 40, "lon_a": -3, "site_b": "Mill", "lat_b": 40.2, "lon_b": -3}
OTHER_WAY = {"site_a": "Mill", "site_b": "Hill"}
DETAILS = {
    **{"mask": "HCM/5B", "modulation": "QPSK, 256QAM", "role": "protection", "regulator": "FCC"},
    **{"atpc_a": "yes", "atpc_b": "no", "atpc_range_db": 12.5, "call_sign_a": "007", "call_sign_b": "WXX2"},
    **{"diversity_height_a_m": 18, "diversity_gain_a_dbi": 38.5, "diversity_height_b_m": 0, "diversity_gain_b_dbi": 41},
    **{"repeater_1_name": "=Mirror", "repeater_1_lat": 40.012345678, "repeater_1_lon": -3.01},
    **{"repeater_1_ground_m": 900, "repeater_1_height_m": 4},
    **{"repeater_1_reflector_width_m": 9.144, "repeater_1_reflector_height_m": 6.096},
    **{"repeater_2_lat": 40.1, "repeater_2_lon": -3.02, "repeater_2_gain_a_dbi": 43, "repeater_2_gain_b_dbi": 45},
    "repeater_2_loss_db": 0.5,
}
OWN_MEANINGS = {
    **{"mask": "255.255.255.0", "modulation": "see the radio's sheet", "role": "Backbone", "regulator": "Ofcom"},
    **{"atpc_a": "adaptive", "atpc_range_db": "0 to 20", "diversity_height_b_m": "99999", "repeater_1_lat": "TBD"},
}


def through(suffix, source, tmp_path):
    """The file after an export to `suffix`, opened again."""
    assert main(["export", str(source), "-o", str(tmp_path / f"out{suffix}")]) == 0
    return open_whole(tmp_path / f"out{suffix}")


def without_ids(opened):
    rows = opened.checker.project.assignments.values()
    return [replace(row, id=0, link=0, extra=tuple(sorted(row.extra))) for row in rows]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_nothing_is_lost_through_a_table(tmp_path, suffix):
    rows = [
        {"link": "Known", **ENDS, **at(5945.2, 6197.24, 28), **DETAILS},
        {"link": "Text", **ENDS, **at(6004.5, 6256.54, 28), **OWN_MEANINGS},
        {"link": "Unknown repeater", **ENDS, **at(6063.8, 6315.84, 28), "repeater_1_name": "?"},
        {"link": "Direct", **ENDS, **at(6123.1, 6375.14, 28), "repeater_1_name": "none"},
    ]
    (tmp_path / "in.csv").write_text(table(*rows))
    again = through(suffix, tmp_path / "in.csv", tmp_path)
    assert without_ids(again) == without_ids(open_whole(tmp_path / "in.csv"))
    assert [len(row.repeaters) for row in without_ids(again)] == [2, 1, 1, 0]
    for wanted, row in zip((DETAILS, OWN_MEANINGS), exported(again.checker), strict=False):
        assert {column: row[column] for column in wanted} == {column: str(cell) for column, cell in wanted.items()}


@pytest.mark.parametrize("name", ["l_mw_fri.zip", "ised-stations.csv"])
def test_a_real_register_round_trips(tmp_path, name):
    source = real_file(f"registers/{name}")
    again = through(".csv", source, tmp_path)
    assert exported(again.checker) == exported(open_whole(source).checker)
    assert not again.report.remarks


def test_a_turned_row_reverses_its_ends_and_its_repeaters():
    project, report = read(
        table(
            {"link": "L", **ENDS, **at(5945.2, 6197.24), "repeater_1_name": "?"},
            {"link": "L", **OTHER_WAY, **at(6256.54, 6004.5), **DETAILS, "diversity_gain_a_dbi": "large"},
        )
    )
    _, row = project.assignments.values()
    assert not report.refused
    assert (row.tx_a_hz, row.atpc_a, row.atpc_b, row.call_sign_a) == (6_004_500_000, "no", "yes", "WXX2")
    assert (row.diversity_height_a_m, row.diversity_gain_a_dbi, row.diversity_height_b_m) == (0, 41, 18)
    assert (row.diversity_gain_b_dbi, row.extra) == (None, (("diversity_gain_b_dbi", "large"),))
    assert row.repeaters[0] == Repeater("", 40.1, -3.02, gain_a_dbi=45, gain_b_dbi=43, loss_db=0.5)
    assert row.repeaters[1].name == "=Mirror"


def test_two_one_way_rows_keep_what_each_says():
    go = {"link": "L", **ENDS, **at(5945.2), "modulation": "QPSK", "atpc_a": "yes", "repeater_1_gain_a_dbi": 43}
    back = {"link": "L", **OTHER_WAY, **at(6197.24), "modulation": "64QAM", "atpc_a": "no", "repeater_1_gain_a_dbi": 45}
    (row,) = read(table(go, back))[0].assignments.values()
    assert (row.modulation, row.atpc_a, row.atpc_b) == ("4QAM, 64QAM", "yes", "no")
    assert row.repeaters == (Repeater(gain_a_dbi=43, gain_b_dbi=45),)


def test_an_unreadable_cell_supplies_nothing_and_is_remarked_on_once():
    project, report = read(table(*({"link": name, **at(5945.2), **OWN_MEANINGS} for name in "LM")))
    row, _ = project.assignments.values()
    assert not report.refused
    assert (row.role, row.regulator, row.atpc_a, row.atpc_range_db, row.diversity_height_b_m) == (
        "",
        "",
        "",
        None,
        None,
    )
    assert row.repeaters == (Repeater(),)
    assert [remark.place for remark in report.remarks] == [
        f"line 2, column {column}"
        for column in ("role", "regulator", "atpc_a", "atpc_range_db", "diversity_height_b_m", "repeater_1_lat")
    ]


def test_a_header_that_comes_twice_is_exported_under_two_names(tmp_path):
    (tmp_path / "in.csv").write_text("link,tx_a_mhz,Role,role,Mask,mask\nL,5945.2,xpic,Backbone,/24,HCM/2\n")
    first = through(".csv", tmp_path / "in.csv", tmp_path)
    header, cells = csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8").splitlines())
    assert len({name.lower() for name in header}) == len(header)
    assert {"xpic", "Backbone", "/24", "HCM/2"} <= set(cells)
    assert list(link_table(first.checker.survey)) == [header, cells]


def test_repeaters_on_some_rows_of_a_link_are_remarked_on():
    _, report = read(table({"link": "L", **at(5945.2), "repeater_1_name": "Mirror"}, {"link": "L", **at(6004.5)}))
    assert "the others are read as direct" in report.remarks[0].cause


@pytest.mark.parametrize(
    ("row", "remarks"),
    [
        ({"antenna_a": "FCC/B1", "antenna_b": "ETSI/3"}, 0),
        ({"antenna_a": "yagi", "antenna_b": "sector 90"}, 0),
        ({"antenna_a": "DISH-6", "regulator": "ISED"}, 0),
        ({"antenna_a": "DISH-6"}, 1),
    ],
)
def test_only_a_name_that_supplies_nothing_lacks_a_pattern(row, remarks):
    assert len(read(table({"link": "L", **at(5945.2), **row}))[1].remarks) == remarks


def test_assumed_equipment_is_not_exported_as_stated_and_is_named():
    checker = checked({**ENDS, **at(5945.2, 6197.24, 28), "antenna_a": "ETSI/3"})
    checker.project.put(Assumption(new_id(), gain_dbi=38, power_dbm=25, mask="HCM/2"))
    (row,) = exported(checker)
    assert (row["gain_a_dbi"], row["power_a_dbm"], row["mask"]) == ("", "", "")
    assert left_out(checker.project) == ["equipment assumptions (1)"]


def test_these_columns_alone_do_not_make_a_link_table(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        for rows in ([("Modulation", "Mask", "Role"), ("QPSK", "A", "Main")], [("link", "tx_a_mhz"), ("L", 5945.2)]):
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    assert [row["tx_a_mhz"] for row in exported(open_whole(tmp_path / "book.xlsx").checker)] == ["5945.2"]
    with pytest.raises(InputError, match="no column of the link table"):
        read("Modulation,Threshold\nQPSK,-81\n")


def test_a_scan_with_a_limit_mask_is_a_scan(tmp_path):
    (tmp_path / "scan.csv").write_text("Frequency (MHz),Level (dBm),Mask\n5940,-90,-60\n5945,-40,-60\n5950,-90,-60\n")
    assert len(open_whole(tmp_path / "scan.csv").checker.project.scans) == 1

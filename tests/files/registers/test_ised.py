"""ISED's station extract and its TAFL. The samples are made up."""

import csv
import random
import zipfile
from collections import Counter
from contextlib import suppress

import pytest

from fwsgui.errors import InputError
from fwsgui.rules.checked_files import open_file, open_whole
from tests.files.tables.test_any_table import damaged
from tests.helpers import exported, real_file

SOUTH = {"f32": "SUD-ÉTANG", "f34": "XS1", "f41": 45.0, "f42": -75, "f43": 110, "f30": 0}
NORTH = {"f32": "NORTH", "f34": "XN1", "f41": 45.2, "f42": -75, "f43": 140, "f30": 180}
EAST = {"f32": "EAST", "f34": "XE1", "f41": 45.0, "f42": -74.7, "f43": 90, "f30": 270}


def tafl(function, mhz, station, **fields):
    usual = {"f11": 30000, "f12": "30M0D7W", "f24": 40, "f28": "A", "f29": 30, "f48": "010000009-001", "f49": 2}
    private = {"f52": "G", "f55": "Made Up, Inc.", "f56": "1 Private Road"}
    cells = [function, str(mhz), *[""] * 59]
    for name, value in (usual | private | station | fields).items():
        cells[int(name[1:]) - 1] = str(value)
    return ",".join(f'"{cell}"' for cell in cells) + "\r\n"


DUPLEX = (
    tafl("TX", 5945.2, SOUTH, f16=1, f17=2, f13="64-QAM", f23="DISH 8")
    + tafl("RX", 6197.24, SOUTH, f17=2.5, f28="B", f23="DISH 8")
    + tafl("TX", 6197.24, NORTH, f16=0.1, f17=1, f28="B", f13="256-QAM", f24=43)
    + tafl("RX", 5945.2, NORTH, f17=1, f24=43)
    + tafl("RX", 5945.2, NORTH, f17=1, f24=38, f29=18)
)


def opened_text(tmp_path, text, encoding="utf-8-sig"):
    (tmp_path / "list.csv").write_bytes(text.encode(encoding))
    return open_whole(tmp_path / "list.csv")


def cells(opened, *columns):
    return [tuple(row.get(column, "") for column in columns) for row in exported(opened.checker)]


def test_four_rows_and_a_diversity_antenna_are_one_duplex_link(tmp_path):
    opened = opened_text(tmp_path, DUPLEX)
    (row,) = exported(opened.checker)
    wanted = {
        **{"link": "010000009-001", "operator": "Made Up, Inc.", "regulator": "ISED", "modulation": "64QAM, 256QAM"},
        **{"site_a": "SUD-ÉTANG", "call_sign_a": "XS1", "ground_a_m": "110", "antenna_a": "DISH 8"},
        **{"site_b": "NORTH", "call_sign_b": "XN1", "gain_b_dbi": "43", "height_b_m": "30"},
        **{"tx_a_mhz": "5945.2", "pol_a": "H", "tx_b_mhz": "6197.24", "pol_b": "V", "width_mhz": "30"},
        **{"diversity_height_b_m": "18", "diversity_gain_b_dbi": "38", "diversity_height_a_m": ""},
        # 1 W less 2 dB reaches the antenna, as 30.5 dBm less the receiver's 2.5 dB does. 0.1 W is 20 dBm.
        **{"power_a_dbm": "30.5", "loss_a_db": "2.5", "power_b_dbm": "20", "loss_b_db": "1"},
    }
    assert {column: row[column] for column in wanted} == wanted
    assert not any("Private" in cell for cell in row.values())
    assert len(opened.report.remarks) == 1


def test_the_list_is_read_zipped_and_as_a_spreadsheet_saves_it(tmp_path):
    wanted = exported(opened_text(tmp_path, DUPLEX).checker)
    with zipfile.ZipFile(tmp_path / "TAFL.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("readme.csv", "not,a,list\n")
        archive.writestr("TAFL_LTAF.csv", DUPLEX.encode("utf-8-sig"))
    assert exported(open_whole(tmp_path / "TAFL.zip").checker) == wanted
    for separator, encoding in ((",", "cp1252"), (";", "utf-8"), ("\t", "utf-16")):
        with (tmp_path / "saved.csv").open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows(csv.reader(DUPLEX.splitlines()))
        assert exported(open_whole(tmp_path / "saved.csv").checker) == wanted


def test_a_stray_quotation_mark_or_line_break_shifts_no_field(tmp_path):
    text = tafl("TX", 7156, SOUTH, f23='48" DISH', f16=1) + tafl("RX", 7156, NORTH, f32="TWO\r\nLINES")
    assert cells(opened_text(tmp_path, text), "antenna_a", "power_a_dbm", "site_b", "lat_b") == [
        ('48" DISH', "30", "TWO LINES", "45.2")
    ]


def test_a_frequency_that_an_authorisation_uses_twice_goes_where_each_antenna_points(tmp_path):
    text = (
        tafl("TX", 7156, SOUTH, f16=1)
        + tafl("TX", 7156, SOUTH, f16=10, f30=90)
        + tafl("RX", 7156, EAST)
        + tafl("RX", 7156, NORTH)
    )
    assert cells(opened_text(tmp_path, text), "link", "site_b", "power_a_dbm") == [
        ("010000009-001", "NORTH", "30"),
        ("010000009-001/2", "EAST", "40"),
    ]


def test_one_frequency_both_ways_and_both_polarisations(tmp_path):
    text = "".join(
        tafl(function, 7156, station, f28=code)
        for station in (SOUTH, NORTH)
        for function in ("TX", "RX")
        for code in "AB"
    )
    assert cells(opened_text(tmp_path, text), "tx_a_mhz", "tx_b_mhz", "polarisation") == [
        ("7156", "7156", "H"),
        ("7156", "7156", "V"),
    ]


def test_a_station_whose_far_end_is_not_listed_is_still_there(tmp_path):
    text = tafl("TX", 5945.2, SOUTH, f16=1) + tafl("RX", 6197.24, SOUTH)
    assert cells(opened_text(tmp_path, text), "site_a", "azimuth_a_deg", "lat_b", "tx_a_mhz", "tx_b_mhz") == [
        ("SUD-ÉTANG", "0", "", "5945.2", "6197.24")
    ]


@pytest.mark.parametrize(
    ("fields", "power", "eirp"),
    [
        ({"f15": 37.85}, "30", ""),  # 37.85 dBW over a dipole is 70 dBm, from 40 dBi
        ({"f15": 37.85, "f24": 0}, "", "70"),
        ({"f16": 2, "f24": ""}, "33.0103", ""),
        ({"f15": 0, "f16": 0}, "", ""),
    ],
)
def test_power_is_never_made_up(tmp_path, fields, power, eirp):
    opened = opened_text(tmp_path, tafl("TX", 7156, SOUTH, **fields))
    assert cells(opened, "power_a_dbm", "eirp_a_dbm") == [(power, eirp)]


def test_what_is_left_out_is_counted(tmp_path):
    text = (
        tafl("TX", 150.5, SOUTH, f49=3)
        + tafl("TX", 7.5, SOUTH)
        + tafl("TX", 7156, SOUTH, f52=-2.0)
        + tafl("TX", 7184, SOUTH, f49=2.0, f16=0.1, f13="1024-QAM", f24=9, f26=360)
        + tafl("TX", 7184, SOUTH, f16=1, f13="4-QPSK", f24=9, f26=360)
    )
    opened = opened_text(tmp_path, text)
    assert cells(opened, "power_a_dbm", "modulation", "antenna_a") == [("30", "4QAM, 1024QAM", "omni")]
    assert list(opened.report.skipped.values()) == [1, 1, 1, 1]


def test_a_list_that_was_cut_short_is_refused_by_its_line(tmp_path):
    with pytest.raises(InputError, match=r"list\.csv: line 5: \d+ fields, where ISED's rows have at least 55"):
        opened_text(tmp_path, DUPLEX[:-150])


@pytest.mark.parametrize("seed", range(3))
def test_no_damage_makes_the_list_crash(tmp_path, seed):
    chance = random.Random(seed)
    for _ in range(60):
        (tmp_path / "list").write_bytes(damaged(DUPLEX.encode(), chance))
        with suppress(InputError):
            open_file(tmp_path / "list")


def extract(code, site="S", lat=44, azimuth=0, mhz=5945.2, height=30):
    return (
        f'1,2,200,"010000001-001","Made Up","ON","X{site}1","{site}","FX",{lat},-79,100,50,{height},{azimuth},0,"D",'
        f'"30M0D7WET",30000,{mhz},40,2,"{code}","Maker","Model {site}","2020-01-01","0",128-TCM"\r\n'
    )


@pytest.mark.parametrize(("code", "wanted"), [("A", "H"), ("B", "V"), ("G", "HV"), ("L", "HV"), ("M", ""), ("H", "")])
def test_the_polarisation_key(tmp_path, code, wanted):
    assert cells(opened_text(tmp_path, extract(code)), "pol_a", "polarisation_code") == [(wanted, code)]


def test_the_extract_gives_models_call_signs_modulation_and_diversity(tmp_path):
    text = extract("A", height=20) + extract("A") + extract("B", "N", 44.2, 180, 6197.24)
    opened = opened_text(tmp_path, text)
    columns = ("antenna_a", "call_sign_a", "pol_a", "antenna_b", "call_sign_b", "pol_b", "modulation", "regulator")
    assert cells(opened, *columns) == [("Model N", "XN1", "H", "Model S", "XS1", "V", "128QAM", "ISED")]
    assert cells(opened, "height_b_m", "diversity_height_b_m") == [("30", "20")]


def test_every_carrier_of_the_real_extract_has_its_polarisation():
    path = real_file("registers/ised-stations.csv")
    rows = [next(csv.reader([line])) for line in path.read_text("latin-1").splitlines()]
    key = {"A": "H", "B": "V", "G": "HV", "L": "HV", "M": ""}
    wanted = {(row[3], float(row[19]), key[row[22]]) for row in rows if row[0] != "-2"}
    opened = open_whole(path)
    found = Counter(
        (row["link"].partition("/")[0], float(row[f"tx_{end}_mhz"]), row[f"pol_{end}"])
        for row in exported(opened.checker)
        for end in "ab"
        if row[f"tx_{end}_mhz"]
    )
    assert set(found) == wanted
    assert len(opened.report.remarks) == 1


def test_the_shared_cases():
    (row,) = exported(open_whole(real_file("../cases/registers/ised-polarisation.csv")).checker)
    assert row["polarisation"] == "H"
    opened = open_whole(real_file("../cases/registers/ised-tafl.csv"))
    assert cells(opened, "tx_a_mhz", "tx_b_mhz", "pol_a", "power_a_dbm", "site_b") == [
        ("7156", "", "V", "26.9897", "BIRCH")
    ]

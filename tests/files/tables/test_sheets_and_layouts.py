"""Made-up workbooks of several sheets, registers in ready-made layouts, and saved mappings."""

import csv
import io
import json
import zipfile

import pytest

from fwsgui.cli import main
from fwsgui.errors import InputError
from fwsgui.files.tables.guessing import guess_mapping
from fwsgui.files.tables.layouts import layout_text, parse_layout, ready_made
from fwsgui.files.tables.questions.question import Question
from fwsgui.files.tables.remembered import recall
from fwsgui.files.tables.sheet import text_sheet
from fwsgui.files.tables.table import single_table
from fwsgui.files.tables.uses import Use
from fwsgui.folders import user_path
from tests.files.tables.made_up import workbook
from tests.helpers import table

HEADER = ["Link", "Site A", "Site B", "Tx A", "Tx B"]
SEVEN = [HEADER, ["x", "P", "Q", 7156, 7317]]


def test_every_visible_sheet_of_links_is_read_and_the_rest_are_named(opened, cells):
    sheets = {
        "Old": [HEADER, ["gone", "P", "Q", 7184, 7345]],
        "Cover": [["A made-up network"]],
        "7 GHz": SEVEN,
        "15 GHz": [["Frecuencia A (GHz)", "Enlace"], [14.515, "y"]],
        "Sites": [["Code", "Latitude", "Longitude"], ["P", 40.1, 3.1], ["Q", 40.2, 3.2]],
    }
    data = workbook(sheets, hidden=["Old"])
    assert cells(data, "link tx_a_mhz lat_a lon_b") == ["x 7156 40.1 3.2", "y 14515 _ _"]
    said = opened(data).report.account
    assert said[:2] == ['sheet "Old" is not read: hidden', 'sheet "Cover" is not read: it is no table of links']
    assert 'sheet "Sites": 2 rows read as a list of sites' in said
    assert cells(data, "link", sheets=["Old", "15 GHz"]) == ["gone", "y"]


def test_unnamed_rows_of_two_sheets_stay_apart(cells):
    one, other = [["Site A", "Tx A", "Tx B"], ["P", 7156, 7317]], [["Site A", "Tx A", "Tx B"], ["Q", 7184, 7345]]
    assert cells(workbook({"One": one, "Two": other}), "link") == ['row 2 of sheet "One"', 'row 2 of sheet "Two"']


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        (SEVEN, 'lists the links of "First" again'),
        ([["Hopp", "Sändning"], ["y", 5945.2]], "holds frequencies"),
        ([["y", "R", "S", 7184, 7345]], "no header"),
        ([["Link", "Height A"], ["x", 30]], "more about the same links"),
    ],
)
def test_a_doubtful_sheet_is_asked_about(opened, other, cause):
    with pytest.raises(Question, match=f'sheet "Second": .*{cause}'):
        opened(workbook({"First": SEVEN, "Second": other}))


def test_merged_cells_fill_headers_and_rows(cells):
    rows = [[], [], ["", "Name", "Tx", "Name", "Tx"], ["", "P", 7156, "Q", 7317], ["", "P", 7184, "Q", 7345]]
    merges = [("A1:E1", "Links at 7 GHz"), ("A2:A3", "Link"), ("B2:C2", "Site A"), ("D2:E2", "Site B"), ("A4:A5", "x")]
    assert cells(workbook({"S": rows}, merges=merges), "link site_b tx_b_mhz") == ["x Q 7317", "x Q 7345"]


def ofcom_row(kind, lat, mhz, azimuth, **more):
    return {
        **{"Licence Number": "1/1", "SID_LAT_N_S": "-", "Frequency (Hz)": mhz * 10**6, "Station Type": kind},
        **{"Height Above Sea Level": 90, "Antenna ERP": 20, "Antenna ERP Unit": "dBW", "Antenna Gain": 35},
        **{"Antenna AZIMUTH": azimuth, "Antenna Elevation": 0.3, "Antenna Polarisation": "H", "Feeding Loss": 1},
        **{"Licencee Surname": "Private", "Product Description": "Fixed Links", "Latitude(Deg)": lat},
        **{"Longitude(Deg)": -2, **more},
    }


def test_ofcom(opened, cells):
    rows = [ofcom_row("T", 53, 7156, 0), ofcom_row("R", 53, 7317, 0), ofcom_row("T", 53.1, 7317, 180)]
    rows += [ofcom_row("R", 53.1, 7156, 180), ofcom_row("T", 51, 160, 0, **{"Product Description": "Taxis"})]
    # 20 dBW e.r.p. is 52.15 dBm e.i.r.p.; less 35 dBi, plus 1 dB.
    assert cells(table(*rows), "link lat_b ground_b_m tx_a_mhz tx_b_mhz power_b_dbm") == ["1/1 53.1 90 7156 7317 18.15"]
    done = opened(table(*rows))
    assert "Ofcom WTR (unconfirmed on a real file)" in done.report.account[0]
    assert "another service" in done.report.account[1]
    assert "Private" not in repr(done.checker.project.records())


def test_acma_with_its_joined_tables(cells):
    devices = "SDD_ID,LICENCE_NO,FREQUENCY,DEVICE_TYPE,TRANSMITTER_POWER,TRANSMITTER_POWER_UNIT,SITE_ID,ANTENNA_ID\n"
    devices += "1,5/1,7156000000,T,100,mW,1,9\n2,5/1,7156000000,R,,W,2,9\n3,6/1,7317000000,T,1,W,2,9\n4,6/1,7317000000,R,,,1,9\n"
    members = {
        "device_details.csv": devices + "5,7/1,27000000,T,4,W,1,9\n",
        "site.csv": "SITE_ID,LATITUDE,LONGITUDE,NAME,ELEVATION\n1,-35,149,Hill,700\n2,-35.1,149,Town,600\n",
        "licence.csv": "LICENCE_NO,CLIENT_NO,LICENCE_CATEGORY_NAME\n5/1,3,Point to Point\n6/1,3,Point to Point\n",
        "client.csv": "CLIENT_NO,LICENCEE,POSTAL_STREET\n3,Made Up Ltd,Private\n",
        "antenna.csv": "ANTENNA_ID,GAIN\n9,37\n",
    }
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    columns = "operator site_a site_b lat_b gain_b_dbi tx_a_mhz tx_b_mhz power_a_dbm power_b_dbm"
    assert cells(data.getvalue(), columns) == ["Made Up Ltd Hill Town -35.1 37 7156 7317 20 30"]


def test_anatel(cells):
    text = (
        "NomeEntidade|NumEstacao|FreqTxMHz|FreqRxMHz|Azimute|Polarizacao|PotenciaTransmissorWatts|Latitude|Longitude\n"
        "Inventada|1|6845|6505|0|x|10.000|-20.1|-45\nInventada|2|6505|6845|180,0|V|1|-20|-45\n"
    )
    assert cells(text, "site_b tx_a_mhz tx_b_mhz power_a_dbm pol_a pol_b") == ["2 6845 6505 40 _ V"]


def test_pathloss(cells):
    text = "Site name S1,Site name S2,TR Antenna height (ft) S2,Tower height (m) S2,#1 Design frequency S1,#2 Design frequency S1\n"
    assert cells(text + "P,Q,100,60,7156,7184", "link height_b_m tx_a_mhz") == ["P - Q 30.48 7156", "P - Q 30.48 7184"]


def test_every_ready_made_layout_says_that_it_is_unconfirmed():
    assert all("unconfirmed" in layout.title for layout in ready_made()) and len(ready_made()) >= 7


def test_a_saved_mapping_serves_the_commands(tmp_path, capsys):
    text = "Hopp;Sändning;Öst;Norr\nx;7,156;500000;9999\n"
    mine = single_table(text_sheet(text))
    uses = [Use("link"), Use("tx_a_mhz", "GHz"), Use("easting_a"), Use("northing_a")]
    mine.main.mapping = mine.main.mapping.with_uses(dict(enumerate(uses)))
    (tmp_path / "m.yaml").write_text(layout_text(mine.as_layout()) + "grid: 33N\n", encoding="utf-8")
    (tmp_path / "t.csv").write_text(text, encoding="utf-8")
    command = ["export", str(tmp_path / "t.csv"), "-o", str(tmp_path / "o.csv")]
    assert main(command) == 2
    assert main([*command, "--mapping", str(tmp_path / "m.yaml")]) == 0
    row = next(csv.DictReader((tmp_path / "o.csv").read_text(encoding="utf-8").splitlines()))
    assert (row["link"], row["lon_a"], row["tx_a_mhz"]) == ("x", "15", "7156")
    (tmp_path / "t.csv").write_text("link,tx_a_mhz\nx,7156\n")
    assert main([*command, "--mapping", str(tmp_path / "m.yaml")]) == 2
    assert "names none of its columns" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("format: 1\ncolumns:\n  F: tx_c_mhz", "line 3.*not a column"),
        ("format: 1\ncolumns:\n  F: tx_a_mhz:ft", "line 3.*not a unit"),
        ("format: 2\nnew: key", "newer format"),
        ("format: 1\ngrid: EPSG:99999", "line 2.*no grid"),
    ],
)
def test_a_bad_mapping(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_layout(text)


def test_a_mapping_that_the_first_release_remembered_still_holds():
    uses = [{"column": "tx_a_mhz", "unit": "GHz", "slot": 0}, {"column": "lat_a", "unit": "", "slot": 0}]
    uses += [{"column": "", "unit": "", "slot": 0}, {"column": "-", "unit": "", "slot": 0}]
    user_path().mkdir(parents=True, exist_ok=True)
    user_path("mappings.json").write_text(json.dumps({"odd\nlat\nlat min\nlink": uses}))
    recalled = recall(guess_mapping(text_sheet("Odd,Lat,Lat min,Link\n7.156,40,30,x\n")))
    assert recalled.uses == (Use("tx_a_mhz", "GHz"), Use("lat_a"), Use("lat_a_min"), Use("-"))

"""Every spelling of a made-up table gives what the clean one gives."""

import random
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from fwsgui.errors import InputError
from fwsgui.files.opening import ReadOptions
from fwsgui.files.tables import sheet, workbook
from fwsgui.files.tables.choices import TableChoices
from fwsgui.files.tables.headers import meaning_of
from fwsgui.files.tables.sheet import SheetOptions
from fwsgui.files.tables.uses import Use
from fwsgui.files.text import decode
from fwsgui.rules.checked_files import open_file, open_whole
from tests.helpers import SAMPLES, at, checked, exported, failed, read, table

CLEAN = (
    "link,site_a,lat_a,lon_a,tx_a_mhz,tx_b_mhz,width_mhz,polarisation\n007,Peñón,40.5,-0.25,5945.2,6197.24,29.65,V\n"
)
SPANISH = (
    "Inventario de vanos\r\n;;\r\n\r\n"
    "Enlace;Emplazamiento A;Latitud A;Longitud A;Frecuencia Tx (MHz);Frecuencia Rx (MHz);Ancho de banda;Polarización\r\n"
    ";;;;;;;\r\n007;Peñón;40º30'0\" N;0º15' O;5.945,2;6.197,24;29,65;Vertical\r\n"
)
ENGLISH = "Link ID\tSite A\tLatitude A\tLong A\tTx A [GHz]\tTx B [GHz]\tEmission\tPol\n007\tPeñón\t40.5\t-0.25\t5.9452\t6.19724\t29650 kHz\tv\n"


@pytest.fixture
def rows_of(tmp_path):
    def rows_of(data, **options):
        path = tmp_path / "table.dat"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return exported(open_whole(path, (), ReadOptions(**options)).checker)

    return rows_of


VARIANTS = {
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "cp850", "mac-roman")
    },
    "Spanish": SPANISH.encode("cp1252"),
    "English": ENGLISH,
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "old Mac lines": CLEAN.replace("\n", "\r"),
    "capitals and spaces": CLEAN.partition("\n")[0].upper().replace(",", " , ")
    + "\n"
    + CLEAN.partition("\n")[2].replace(",", ", "),
    "repeated header": CLEAN + CLEAN.partition("\n")[0],
    "row of units": "Link,Site A,Lat A,Lon A,Tx A,Tx B,Width,Pol\n,,deg,deg,[GHz],GHz,kHz,\n007,Peñón,40.5,-0.25,5.9452,6.19724,29650,V",
    "kept zeros": CLEAN.replace("007", '"=""007"""'),
    "thousands commas": CLEAN.replace("5945.2", '"5,945.2"'),
    "xls": (SAMPLES / "links.xls").read_bytes(),
    "ods": (SAMPLES / "links.ods").read_bytes(),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_variant(rows_of, name):
    assert rows_of(VARIANTS[name]) == rows_of(CLEAN)


def write_xlsx(path, **sheets):
    with xlsxwriter.Workbook(path) as book:
        for name, rows in sheets.items():
            page = book.add_worksheet(name)
            for number, row in enumerate(rows):
                page.write_row(number + 2, 1, row)
    return path.read_bytes()


def test_xlsx_finds_its_sheet_and_names_rows_as_the_spreadsheet_does(rows_of, tmp_path):
    header, row = CLEAN.partition("\n")[0].split(","), ["007", "Peñón", 40.5, -0.25, 5945.2, "6197,24", 29.65, "V"]
    data = write_xlsx(tmp_path / "a.xlsx", Cover=[["Made up"]], Links=[header, row], Bad=[header[:5], [*row[:4], "x"]])
    assert rows_of(data, table=TableChoices(sheets=["Links"])) == rows_of(CLEAN)
    with pytest.raises(InputError, match='sheet "Bad", line 4, column tx_a_mhz'):
        rows_of(data)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Peñón", "cp1252"),
        ("Göteborg – Åre, 40° “Côte”", "cp1252"),
        ("Łódź, Białystok, Elbląg, Wałbrzych", "cp1250"),
        ("Москва, Новосибирск, Екатеринбург, станция связи", "cp1251"),
    ],
)
def test_encodings(text, encoding):
    assert decode(f"site\n{text}\n".encode(encoding)) == f"site\n{text}\n"


def test_the_user_can_override(rows_of):
    assert rows_of(CLEAN.encode("cp1252"), sheet=SheetOptions("cp1250"))[0]["site_a"] == "Peńón"
    with pytest.raises(InputError, match=r'line 2, column Freq: "6\.175" could be MHz or GHz'):
        rows_of("Link,Freq\nx,6.175\n")
    assert (
        rows_of("Link,Freq\nx,6.175\n", table=TableChoices(uses=[("freq", Use("tx_a_mhz", "GHz"))]))[0]["tx_a_mhz"]
        == "6175"
    )


@pytest.mark.parametrize(
    ("header", "column"),
    [
        *[
            ("TxFreqMHz", "tx_a_mhz"),
            ("Rx A (MHz)", "tx_b_mhz"),
            ("txb_mhz", "tx_b_mhz"),
            ("Site B latitude", "lat_b"),
            ("Far end", "site_b"),
        ],
        *[
            ("P.I.R.E. A (dBW)", "eirp_a_dbm"),
            ("Antenna height 2 [ft]", "height_b_m"),
            ("Tx power B (W)", "power_b_dbm"),
            ("Cota Rx", "ground_b_m"),
        ],
        *[
            ("Rx power (dBm)", None),
            ("Frequency band", None),
            ("Elevation (deg)", None),
            ("Longitud (km)", "length_km"),
            ("Antenna 1", None),
        ],
    ],
)
def test_headers(header, column):
    meaning = meaning_of(header)
    assert (meaning and meaning.column) == column


def test_eirp_in_place_of_power(rows_of):
    (row,) = rows_of("Frequency,EIRP [dBW],Gain,Feeder loss\n5945.2,35,39,2\n")
    assert row["power_a_dbm"] == "28"  # 65 - 39 + 2


def test_a_column_that_is_not_read_is_named(tmp_path):
    (tmp_path / "t.csv").write_text("tx_a_mhz,widht_mhz\n5945.2,30\n")
    assert '"widht_mhz" (is it width_mhz?)' in open_file(tmp_path / "t.csv").report.account[1]


def one_way(start, end, mhz, **more):
    return at(mhz, width=29.65, site_a=start, site_b=end, **more)


def sent(text):
    project, report = read(text)
    assert not report.refused
    return [
        (project.links[a.link].name, a.tx_a_hz, a.tx_b_hz, a.pol_a, a.pol_b, a.gain_b_dbi)
        for a in project.assignments.values()
    ]


def test_directions_are_paired_by_partner_and_polarisation():
    rows = [one_way("X", "Y", 5945.2), one_way("X", "Y", 5945.2, pol="V"), one_way("X", "Y", 6004.5)]
    rows += [one_way("Y", "X", 6256.54, gain_a_dbi=38), one_way("Y", "X", 6197.24, pol="V"), one_way("Y", "X", 6197.24)]
    assert sent(table(*rows)) == [
        ("X - Y", 5_945_200_000, 6_197_240_000, "H", "H", None),
        ("X - Y", 5_945_200_000, 6_197_240_000, "V", "V", None),
        ("X - Y", 6_004_500_000, 6_256_540_000, "H", "H", 38),
    ]


def test_directions_are_paired_by_nearby_positions_with_no_plan():
    there = {"lat_a": 40, "lon_a": 3, "lat_b": 40.1, "lon_b": 3}
    back = {"lat_a": 40.1002, "lon_a": 3, "lat_b": 40, "lon_b": 3}
    assert [row[1:3] for row in sent(table(at(50000, **there), at(51000, **back)))] == [
        (50_000_000_000, 51_000_000_000)
    ]


def test_different_link_values_are_never_merged():
    assert len(sent(table(one_way("X", "Y", 5945.2, link="1"), one_way("Y", "X", 6197.24, link="2")))) == 2
    assert len(sent(table(one_way("X", "Y", 5945.2, link="1"), one_way("Y", "X", 6197.24, link="1")))) == 1


def test_a_wrong_partner_is_still_paired_and_found():
    assert failed(checked(one_way("X", "Y", 5945.2), one_way("Y", "X", 6256.54))) == ["duplex"]


def test_uke_layout(rows_of, tmp_path):
    header = [
        "Dl_geo_Tx",
        "Sz_geo_Tx",
        "Ulica Tx",
        "Dl_geo_Rx",
        "Sz_geo_Rx",
        "f [GHz]",
        "Nr_kan",
        "Szer_kan [MHz]",
        "Polaryzacja",
        "EIRP [dBm]",
        "Zysk_ant_Tx [dBi]",
        "Operator",
    ]
    a, b = ["21E00'36''", "52N12'00''"], ["21E30'00''", "52N18'00''"]
    rows = [
        header,
        [*a, "Secret St", *b, 22.05, 2, 28, "H", 58.5, 40, "Made up"],
        [*b, "", *a, 23.058, "2'", 28, "H", 55, 35, "Made up"],
    ]
    (row,) = rows_of(write_xlsx(tmp_path / "uke.xlsx", Sheet=rows))
    assert [row[column] for column in ("lon_a", "lat_b", "tx_a_mhz", "tx_b_mhz", "power_a_dbm", "power_b_dbm")] == [
        "21.01",
        "52.3",
        "22050",
        "23058",
        "18.5",
        "20",
    ]
    assert "Secret St" not in row.values()


def test_comsearch_layout(rows_of):
    given_row = {
        "site1": "X",
        "site2": "Y",
        "latitude1": "34 30 0 N",
        "longitude1": "101 15 0 W",
        "maingain1(dBi)": 38.5,
        "coordPower1(dBm)": 29,
    }
    given_row |= {
        "freq1_1": 11325,
        "pol1_1": "Both V/H",
        "freq2_1": 10835,
        "pol2_1": "Both V/H",
        "freq1_2": 11245,
        "freq2_2": 10755,
        "freq1_3": "",
    }
    assert [
        (r["link"], r["lon_a"], r["tx_a_mhz"], r["tx_b_mhz"], r["pol_b"], r["power_a_dbm"])
        for r in rows_of(table(given_row))
    ] == [
        ("X - Y", "-101.25", "11325", "10835", "HV", "29"),
        ("X - Y", "-101.25", "11245", "10755", "", "29"),
    ]


def test_limits(rows_of, tmp_path, monkeypatch):
    with pytest.raises(InputError, match="limit of 5,000,000"):
        rows_of("link\n" + "\n" * sheet.MAX_ROWS)
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(5 << 30)
    with pytest.raises(InputError, match="larger than the limit"):
        open_file(tmp_path / "huge.csv")
    with xlsxwriter.Workbook(tmp_path / "sparse.xlsx") as book:
        page = book.add_worksheet()
        for cell in ("A1", "XFD1048576"):
            page.write(cell, "link")
    monkeypatch.setattr(workbook, "MAX_UNZIPPED_BYTES", 1000)
    with pytest.raises(InputError, match="unzips to more"):
        open_file(tmp_path / "sparse.xlsx")


def damaged(data, chance):
    for _ in range(chance.randint(1, 4)):
        start = chance.randrange(len(data) + 1)
        data = (
            data[:start]
            + chance.choice([b"", b"\n", b'"', b";", b",", b"\0", b"-", b"9" * 30, b"e99", chance.randbytes(2)])
            + data[start + chance.choice([0, 1, 1, 9]) :]
        )
    return data


@pytest.mark.parametrize("name", VARIANTS)
def test_no_damage_makes_a_reader_crash(tmp_path, name):
    chance, data = random.Random(name), VARIANTS[name]
    for _ in range(6 if name in ("xls", "ods") else 60):
        (tmp_path / "t").write_bytes(damaged(data.encode() if isinstance(data, str) else data, chance))
        try:
            opened = open_file(tmp_path / "t")
        except InputError as error:
            assert str(error).startswith(str(tmp_path))
        else:
            assert len(opened.checker.project.assignments) == len(opened.report.added if opened.report else ())


@settings(max_examples=200)
@given(st.binary(max_size=60))
def test_no_bytes_make_a_reader_crash(tmp_path, data):
    (tmp_path / "t").write_bytes(data)
    with suppress(InputError):
        assert open_file(tmp_path / "t").checker


def test_a_zip_of_something_else(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("notes.pdf", "x")
    with pytest.raises(InputError, match="holds no table"):
        open_file(tmp_path / "a.zip")

import csv
import random
import zipfile
from collections import Counter
from contextlib import suppress

import pytest

from fwsgui.errors import InputError
from fwsgui.files.registers import archive
from fwsgui.progress import no_progress
from fwsgui.rules.checked_files import open_file, open_whole
from tests.files.tables.test_any_table import damaged
from tests.helpers import exported, failed, real_file


def record(kind, licence, **fields):
    cells = [kind, str(licence), *[""] * 48]
    for name, value in fields.items():
        cells[int(name[1:]) - 1] = str(value)
    return "|".join(cells) + "\r\n"


def location(licence, number, name, minutes, **more):
    return record(
        "LO",
        licence,
        f9=number,
        f19=200,
        f20=39,
        f21=minutes,
        f22=0,
        f23="N",
        f24=84,
        f25=30,
        f26=0,
        f27="W",
        f43=name,
        **more,
    )


def frequency(licence, mhz, antenna=1, **more):
    return record("FR", licence, f7=1, f8=antenna, f11=mhz, **more)


# Made up: licences 1 and 2 are the two directions of one link, and 3 is cancelled.
ULS = {
    "HD.dat": "".join(record("HD", n, f5=f"WXX{n}", f6=status) for n, status in ((1, "A"), (2, "A"), (3, "C"))),
    "EN.dat": "".join(
        record("EN", n, f6=kind, f8=name, f13="5550100")
        for n in (1, 2)
        for kind, name in (("L", "Peñón Co"), ("CL", "A Contact"))
    ),
    "LO.dat": location(1, 1, "South", 0, f12="Two\r\nlines")
    + location(1, 2, "North", 6)
    + location(2, 1, "Norte", 6)
    + location(2, 2, "Sur", 0),
    "AN.dat": "".join(
        record("AN", n, f7=1, f8=at, f12=30, f16="S" if at == 1 else "", f18=38, f19=180 * (n - 1))
        for n in (1, 2)
        for at in (1, 2)
    ),
    "PA.dat": "".join(record("PA", n, f7=1, f8=1, f9=1, f10=2, f11=1, f13="Fixed Point-to-Point") for n in (1, 2, 3))
    + record("PA", 1, f7=2, f8=1, f9=2, f13="Area"),
    "FR.dat": frequency(1, 5945.2, f21=60)
    + frequency(1, 5945.2, f21=63)
    + frequency(2, 6197.24)
    + frequency(3, 6004.5)
    + frequency(1, 952, 2)
    + frequency(1, 3650, 7)
    + frequency(1, 13000, f12=13025),
    "EM.dat": "".join(
        record("EM", n, f6=1, f7=1, f8=mhz, f10=code)
        for n, mhz in ((1, 5945.2), (2, 6197.24))
        for code in ("10M0D7W", "30M0D7W")
    ),
}


def ised(status, authorisation, site, lat, azimuth, mhz, gain="40", last='64-QAM"'):
    return f'{status},2,200,"{authorisation}","Made Up, Inc.","ON","XX1","{site}","FX",{lat},-79,100,50,30,{azimuth},0,"D","30M0D7WET",29650,{mhz},{gain},2,"A","M","N","2020-01-01","0",{last}\r\n'


ISED = (
    ised(1, "010000001-001", "S", 44, 0, 5945.2, last='"')
    + ised(11, "010000001-001", "N", 44.2, 180, 6197.24, gain="######")
    + ised(-2, "010000002-001", "S", 44, 0, 6004.5)
    + ised("", "010000003-001", "Alone", 45, 0, 6063.8)
)


def write_zip(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as written:
        for name, text in members.items():
            written.writestr(f"daily/{name}", text.encode("latin-1") if isinstance(text, str) else text)
    return path


def test_uls_as_zip_and_as_folder(tmp_path):
    opened = open_whole(write_zip(tmp_path / "anything.bin", ULS))
    (row,) = exported(opened.checker)
    wanted = {
        "link": "WXX1-1",
        "operator": "Peñón Co",
        "site_a": "South",
        "lat_b": "39.1",
        "lon_a": "-84.5",
        "tx_a_mhz": "5945.2",
        "tx_b_mhz": "6197.24",
    }
    wanted |= {"width_mhz": "30", "power_a_dbm": "25", "power_b_dbm": "", "polarisation": "HV", "azimuth_b_deg": "180"}
    assert {column: row[column] for column in wanted} == wanted
    assert not any("Contact" in cell or "5550100" in cell for cell in row.values())
    assert (opened.report.skipped.total(), len(opened.report.skipped), failed(opened.checker)) == (4, 4, [])
    for name, text in ULS.items():
        (tmp_path / name).write_bytes(text.encode("latin-1"))
    assert exported(open_whole(tmp_path).checker) == [row]


def test_an_incomplete_or_oversized_archive(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"without PA\.dat"):
        open_file(write_zip(tmp_path / "a.zip", {name: text for name, text in ULS.items() if name != "PA.dat"}))
    with pytest.raises(InputError, match=r"FR\.dat line 1: more than the limit"):
        open_file(write_zip(tmp_path / "a.zip", ULS | {"FR.dat": "x" * 200_000}))
    monkeypatch.setattr(archive, "MAX_UNZIPPED_BYTES", 1000)
    with pytest.raises(InputError, match="more than the limit"):
        open_file(write_zip(tmp_path / "a.zip", ULS))


def test_records_and_their_lines_survive_the_joins_of_blocks(tmp_path, monkeypatch):
    monkeypatch.setattr(archive, "_BLOCK_BYTES", 3)
    (tmp_path / "LO.dat").write_bytes(b"LO|1|Two\r\nlines|\r\nLO|2|\xf1|\nLO|3|")
    member = archive.as_member(tmp_path / "LO.dat")
    assert list(member.records("LO|", no_progress)) == [(1, "LO|1|Two lines|"), (3, "LO|2|ñ|"), (4, "LO|3|")]
    monkeypatch.setattr(archive, "MAX_LINES", 2)
    with pytest.raises(InputError, match=r"LO\.dat line 3: more than the limit of 2 lines"):
        list(member.records("LO|", no_progress))


def test_ised_frequencies_are_received(tmp_path):
    (tmp_path / "x.txt").write_text(ISED, newline="")
    opened = open_whole(tmp_path / "x.txt")
    columns = ("link", "site_a", "site_b", "tx_a_mhz", "tx_b_mhz", "width_mhz", "gain_a_dbi", "gain_b_dbi", "pol_a")
    assert [[row[column] for column in columns] for row in exported(opened.checker)] == [
        ["010000001-001", "N", "S", "5945.2", "6197.24", "29.65", "", "40", "H"],
        ["010000003-001", "", "Alone", "6063.8", "", "29.65", "", "40", "H"],
    ]
    assert "read as received" in opened.report.remarks[0].cause
    assert opened.report.skipped == {"on cancelled authorisations": 1}


@pytest.mark.parametrize("seed", range(6))
def test_no_damage_makes_a_register_crash(tmp_path, seed):
    chance, whole = random.Random(seed), write_zip(tmp_path / "whole.zip", ULS).read_bytes()
    for trial in range(40):
        name = chance.choice(list(ULS))
        write_zip(tmp_path / "member", ULS | {name: damaged(ULS[name].encode("latin-1"), chance)})
        (tmp_path / "ised").write_bytes(damaged(ISED.encode(), chance))
        (tmp_path / "zip").write_bytes(damaged(whole, chance))
        for kind in ("member", "ised", "zip")[: 2 + (trial < 4)]:
            with suppress(InputError):
                assert len(open_file(tmp_path / kind).checker.project.assignments) <= 4


def carriers(checker):
    return Counter(hz for row in checker.project.assignments.values() for hz in (row.tx_a_hz, row.tx_b_hz) if hz)


@pytest.mark.parametrize("day", ["mon", "thu", "fri", "sat"])
def test_every_active_point_to_point_carrier_of_a_real_archive_arrives(day):
    path = real_file(f"registers/l_mw_{day}.zip")
    with zipfile.ZipFile(path) as members:
        hd, pa, fr = (
            [line.split("|") for line in members.read(f"{name}.dat").decode("latin-1").splitlines()]
            for name in ("HD", "PA", "FR")
        )
    active = {row[1] for row in hd if row[5] == "A"}
    paths = {(row[1], row[7], row[8]) for row in pa if row[1] in active and row[12] == "Fixed Point-to-Point"}
    # Every range on these paths is one television channel, which its emission fills.
    licensed = {
        (row[1], row[6], row[7], (float(row[10]) + float(row[11] or row[10])) / 2)
        for row in fr
        if (row[1], row[6], row[7]) in paths
    }
    assert carriers(open_whole(path).checker) == Counter(round(mhz * 1e6) for *_, mhz in licensed)


def test_a_real_archive_agrees_with_the_table_made_from_it():
    with real_file("links/us-6ghz-10ghz.csv").open() as file:
        wanted = next(csv.DictReader(file))
    row = next(
        row
        for row in exported(open_whole(real_file("registers/l_mw_thu.zip")).checker)
        if row["link"] == wanted["link"]
    )
    assert {column: row[column] for column in wanted} == wanted


def test_the_real_ised_extract():
    opened = open_whole(real_file("registers/ised-stations.csv"))
    assert carriers(opened.checker).total() + opened.report.skipped.total() == 3812
    assert opened.report.skipped["on cancelled authorisations"] == 11


def test_every_real_spanish_frequency_is_named():
    rows = exported(open_whole(real_file("registers/es-frequencies.csv")).checker)
    assert (len(rows), rows[0]["tx_a_mhz"], rows[2]["tx_a_mhz"]) == (240, "15019", "18875")
    assert all(row["arrangement"] and row["channel"] for row in rows)

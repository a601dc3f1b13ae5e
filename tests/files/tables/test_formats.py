"""Projects of each format. The samples are made up, were saved by the release of their format, and are never remade."""

import sqlite3
from contextlib import closing

import pytest
from msgspec.structs import replace

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.errors import InputError
from fwsgui.files.store import project_bytes, read_project, save_project
from fwsgui.network.records import (
    Assignment,
    Assumption,
    Link,
    Mode,
    Pattern,
    Radio,
    Repeater,
    Settings,
    Site,
)
from fwsgui.rules.checker import Checker
from tests.helpers import SAMPLES, exported

SETTINGS = Settings(0, differential_fading_db=7.0, atpc_credit_db=6.0)
RADIO = Radio(
    1,
    "Made-up radio",
    (("noise_figure_db", "4"),),
    mask="HCM/5B",
    modes=(Mode("4QAM", -88.0, 45.0), Mode("1024QAM", -61.5)),
    modes_width_mhz=28.0,
    atpc_range_db=20.0,
    xpic="yes",
)
ASSUMPTION = Assumption(
    3, "North", 5_925_000_000, 6_425_000_000, "ETSI/3", 1.8, None, 25.0, 27.0, 28_000_000, "", "HCM/4H", "128QAM"
)
ROW = Assignment(
    7,
    6,
    "F.383/29.65",
    5_945_200_000,
    6_197_240_000,
    notes="Made up",
    mask="FCC",
    modulation="256QAM",
    role="xpic",
    atpc_a="yes",
    atpc_b="no",
    atpc_range_db=12.0,
    diversity_height_a_m=0.0,
    diversity_gain_a_dbi=36.0,
    diversity_height_b_m=18.5,
    diversity_gain_b_dbi=38.0,
    call_sign_a="WZZ901",
    call_sign_b="WZZ902",
    regulator="FCC",
    repeaters=(
        Repeater("Peñón", 40.1, -3.9, 1200.0, 5.0, reflector_width_m=6.0, reflector_height_m=4.0),
        Repeater("", 40.1, -3.8, gain_a_dbi=41.0, gain_b_dbi=43.0, loss_db=0.0),
        Repeater(),
    ),
)
FORMAT_2 = [
    SETTINGS,
    RADIO,
    Pattern(2, "Made-up dish", 38.0, (), "FCC/A"),
    ASSUMPTION,
    Site(4, "Alder", 40.0, -4.0),
    Site(5, "Birch", 40.0, -3.6),
    Link(6, "Over the hill", 4, 5, "North"),
    ROW,
]


def sample(name):
    return read_project((SAMPLES / name).read_bytes())


def row_of(project, name):
    (row,) = project.assignments_of(project.link_named(name).id)
    return row


@pytest.fixture
def migrated():
    return sample("project-format-1-text.fws")


def test_text_that_now_has_a_meaning_becomes_its_field(migrated):
    row = row_of(migrated, "Readable")
    assert (row.mask, row.modulation, row.role, row.atpc_a) == ("HCM/4H", "256QAM", "protection", "yes")
    assert (row.atpc_range_db, row.diversity_height_b_m) == (12, 30.48)  # "12 dB" and "100 ft"
    assert (row.call_sign_a, row.regulator) == ("WZZ901", "FCC")
    assert row.repeaters == (Repeater(lat=40.1, lon=-3.8, reflector_width_m=6),)
    assert row.extra == (("Tower", "T-7"),)


def test_text_that_cannot_be_read_is_kept_and_exported(migrated):
    row = row_of(migrated, "Unreadable")
    assert (row.role, row.atpc_a, row.atpc_range_db, row.regulator) == ("", "", None, "")
    assert [repeater.lat for repeater in row.repeaters] == [None]  # it exists, so the path is not taken as straight
    cells = exported(Checker(migrated, builtin_catalogue()))[1]
    written = {
        "mask": "ask the vendor",
        "modulation": "FSK",
        "role": "backbone",
        "atpc_a": "sometimes",
        "atpc_range_db": "wide",
        "diversity_height_b_m": "n/a",
        "call_sign_a": "?",
        "regulator": "Ofcom",
        "repeater_1_lat": "on the hill",
        "Tower": "T-8",
    }
    assert {column: cells[column] for column in written} == written


def test_the_joined_text_of_two_directions_is_not_given_to_one_end(migrated):
    row = row_of(migrated, "Two rows")
    assert (row.modulation, row.call_sign_a) == ("64QAM / 256QAM", "")
    assert row.extra == (("call_sign_a", "WZZ902 / WZZ903"),)


def test_a_layer_from_a_regulator_names_it(migrated):
    rows = [row_of(migrated, name) for name in ("WZZ904-1", "000000001-001", "Neighbour")]
    assert [row.regulator for row in rows] == ["FCC", "ISED", ""]


def test_iseds_code_gives_the_polarisation_and_is_kept(migrated):
    row = row_of(migrated, "000000001-001")
    assert (row.pol_a, row.pol_b, row.extra) == ("V", "", (("polarisation_code", "B"),))


@pytest.mark.parametrize("name", ["project-format-1.fws", "project-format-1-text.fws"])
def test_a_migrated_project_saves_as_format_2_and_opens_the_same(name):
    records = sample(name).records()
    data = project_bytes(records)
    assert int.from_bytes(data[60:64]) == 2  # SQLite's user_version
    assert read_project(data).records() == records


def test_format_2_is_not_migrated_again():
    records = [*FORMAT_2[:-1], replace(ROW, mask="", extra=(("Mask", "HCM/2"),))]
    assert read_project(project_bytes(records)).records() == records


def test_format_2_sample():
    assert sample("project-format-2.fws").records() == FORMAT_2


def test_equipment_saves_and_opens(tmp_path):
    save_project(FORMAT_2, tmp_path / "net.fws")
    assert read_project((tmp_path / "net.fws").read_bytes()).records() == FORMAT_2


def test_only_a_column_that_is_blank_throughout_is_left_out():
    rows = [Assignment(key, 6) for key in range(10, 2510)]
    rows[-1] = replace(rows[-1], loss_b_db=0.0, locked=True)
    records = [Settings(0), Link(6, "L"), *rows]
    data = project_bytes(records)
    assert read_project(data).records() == records
    with closing(sqlite3.connect(":memory:")) as database:
        database.deserialize(data)
        columns = [column[0] for column in database.execute("SELECT * FROM assignments").description]
        assert columns == ["id", "link", "loss_b_db", "locked"]
        assert database.execute("SELECT degradation_db FROM settings").fetchall() == [(1,)]


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        (replace(ROW, repeaters=(Repeater(lat=91.0),)), 'repeater of "Over the hill" has an impossible lat, 91'),
        (replace(ROW, repeaters=(Repeater(reflector_width_m=0.0),)), "impossible reflector_width_m"),
        (replace(ROW, atpc_range_db=-3.0), "an assignment has an impossible atpc_range_db"),
        (replace(ROW, diversity_gain_b_dbi=float("inf")), "impossible diversity_gain_b_dbi"),
        (replace(RADIO, modes_width_mhz=0.0), 'radio "Made-up radio" has an impossible modes_width_mhz'),
        (replace(RADIO, modes=(Mode("4QAM", -88.0, -1.0),)), "impossible capacity_mbps"),
        (replace(ASSUMPTION, diameter_m=-1.0), "an assumption has an impossible diameter_m"),
        (replace(ASSUMPTION, width_hz=0), "impossible width_hz"),
        (replace(ASSUMPTION, high_hz=5_000_000_000), "band ends below its start"),
        (replace(SETTINGS, atpc_credit_db=-1.0), "impossible atpc_credit_db"),
    ],
)
def test_impossible_equipment_is_neither_saved_nor_opened(tmp_path, record, cause):
    records = [record if other.id == record.id else other for other in FORMAT_2]
    with pytest.raises(InputError, match=rf"net\.fws: it would not open again .*{cause}"):
        save_project(records, tmp_path / "net.fws")
    with pytest.raises(InputError, match=f"records: the project is damaged .*{cause}"):
        read_project(project_bytes(records))


def test_an_unknown_role_is_damage():
    with pytest.raises(InputError, match="table assignments: the project is damaged"):
        read_project(project_bytes([*FORMAT_2[:-1], replace(ROW, role="spare")]))

import pytest
from msgspec.structs import replace

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.errors import InputError
from fwsgui.files.hcm.curves import six_points
from fwsgui.files.hcm.writing import hcm_file, rows_to_exchange
from fwsgui.files.opening import add_links, recognise
from fwsgui.files.store import save_project
from fwsgui.network.particulars import DESIGNATOR, RADIO_MODEL, set_particular
from fwsgui.network.records import new_id
from fwsgui.network.stations import pattern_named, radio_named
from fwsgui.radio.masks import Mask
from fwsgui.rules.checked_files import open_whole
from fwsgui.rules.survey import Survey
from tests.hcm_records import EAST, FIELDS, WEST, hop, record, samples, saved
from tests.helpers import table

PATTERN = "CP;3;0;0;10;30;180;55;XP;2;0;30;180;60"
RICH = {"maker": "Müller", "remarks": "señal", "status": "A", "reference": "GAB20260000001010401", "loss": "1.50"}
HEADER = "7;Links;N;GAB;Zoé;1;2;z@example.org;6;01022026;"


def project_of(path):
    return open_whole(path).checker.project


def written(project):
    return hcm_file(Survey(project, builtin_catalogue()), rows_to_exchange(project))


def lines_of(project):
    return written(project).data.decode("cp437").splitlines()


def rows(tmp_path, lines):
    return list(project_of(saved(tmp_path / "in", lines)).assignments.values())


@pytest.fixture
def rich(tmp_path):
    both = RICH | {"pattern": PATTERN}
    tx, rx = {"mask": "14;0;20;40;70;55"}, {"mask": "13;0;18;50"}
    out = hop(tx=tx | {"atpc": 15}, rx=rx, **both)
    back = hop(EAST, WEST, tx | {"power": -3}, rx, mhz=7.161, unit="G", **both)
    lone = [
        record("tx", "011W000001S0000", power=1, name="Lone"),
        record("RX", "012W000001S0000", mhz=8000, reference="x"),
    ]
    return saved(tmp_path / "rich.hcm", [HEADER, lone[1], *out, *back, lone[0]])


def test_a_duplex_link_is_read_with_its_equipment(rich):
    project = project_of(rich)
    (row,) = (row for row in project.assignments.values() if row.tx_a_hz and row.tx_b_hz)
    link = project.links[row.link]
    assert (link.name, link.operator, row.notes) == ("West - East", "GAB", "señal")
    assert project.sites[link.site_b].position == (0, 10.1)
    assert (row.tx_a_hz, row.tx_b_hz, row.width_hz) == (7_000_000_000, 7_161_000_000, 28_000_000)
    assert (row.power_a_dbm, row.power_b_dbm, row.loss_a_db) == (30, 27, 1.5)
    assert (row.atpc_a, row.atpc_b, row.atpc_range_db) == ("yes", "", 15)
    assert row.noise_figure_db == pytest.approx(-120 + 143.975 - 14.472, abs=0.01)
    assert radio_named(project, row.system).system.text("rx_mask") == "0:0, 13:0, 18:-50"
    cuts = dict(pattern_named(project, row.antenna_a).cuts)
    assert cuts["az VV"] == ((-180, -55), (-10, -30), (0, 0), (10, -30), (180, -55))
    assert cuts["az VH"] == ((-180, -60), (0, -30), (180, -60))


@pytest.mark.parametrize("by_way_of", ["", "copy.fws", "copy.csv"])
def test_nothing_is_lost(rich, run, tmp_path, by_way_of):
    source = tmp_path / by_way_of if by_way_of else rich
    if by_way_of:
        assert run("export", rich, "-o", source)[0] == 0
    assert run("export", source, "-o", tmp_path / "out.txt")[0] == 0
    assert (tmp_path / "out.txt").read_bytes() == rich.read_bytes()


def test_half_a_repeater_and_a_blank_ground_are_written_as_they_came(tmp_path):
    tx, rx = hop(azimuth=45)
    lines = [tx, record("PTX", "010E030000N0200"), rx, *hop(EAST, WEST, {"ground": ""}, mhz=7161)]
    assert lines_of(project_of(saved(tmp_path / "in", lines))) == lines


def test_every_sample_survives(tmp_path):
    assert len(samples()) == 46
    for path in samples():
        project = project_of(path)
        save_project(project.records(), tmp_path / "copy.fws")
        for one in (project, project_of(tmp_path / "copy.fws")):
            assert written(one).data.splitlines() == path.read_bytes().splitlines(), path


@pytest.mark.parametrize("differs", [{"height": 31}, {"noise": -121}, {"loss": 2}, {"mask": "14;0;20;40"}])
def test_directions_that_differ_keep_their_own_rows(tmp_path, differs):
    out, back = rows(tmp_path, hop() + hop(EAST, WEST, rx=differs, mhz=7161))
    assert out.link == back.link
    assert (out.tx_b_hz, back.tx_a_hz) == (None, None)


def test_records_listed_by_station_find_their_partners(tmp_path):
    out, back = hop(), hop(EAST, WEST, mhz=7161)
    (row,) = rows(tmp_path, [out[0], back[1], back[0], out[1]])
    assert (row.tx_a_hz, row.tx_b_hz) == (7_000_000_000, 7_161_000_000)


def test_a_receiver_on_another_frequency_is_protected_there(tmp_path):
    found = rows(tmp_path, hop(rx={"mhz": 7161}))
    assert [(row.tx_a_hz, row.power_a_dbm) for row in found] == [(7_000_000_000, 30), (7_161_000_000, None)]


@pytest.mark.parametrize(
    ("bad", "place"),
    [
        ({"mhz": ""}, "field 1 "),
        ({"unit": "T"}, "field 2 "),
        ({"position": "010E610000N0000"}, "field 10 "),
        ({"mask": "14;"}, "field 17 "),
        ({"pol": "X"}, "field 35 "),
        ({"noise": "nan"}, "field 36 "),
        ({"pattern": "CP;2;0;0"}, "field 53 "),
    ],
)
def test_a_bad_record_is_refused_by_line_and_field(tmp_path, bad, place):
    lines = [record("TX", WEST), record("RX", bad.pop("position", EAST), **bad)]
    with pytest.raises(InputError, match=f"in: line 2, {place}"):
        rows(tmp_path, lines)


def test_a_table_that_starts_with_tx_is_no_hcm_file(tmp_path):
    (tmp_path / "t.txt").write_text("TX;RX;link\n7000;7161;L\n")
    assert not hasattr(recognise(tmp_path / "t.txt"), "entries")


def test_another_files_radio_of_the_same_name_keeps_its_own_mask(tmp_path):
    project = project_of(saved(tmp_path / "one", hop(mask="14;0;20;40")))
    report = add_links(project, (), recognise(saved(tmp_path / "two", hop(mask="14;0;20;30", mhz=8000))))
    radio = radio_named(project, project.assignments[report.added[0]].system)
    assert radio.system.text("tx_mask") == "0:0, 14:0, 20:-30"


def changed(before, after):
    """By line and field."""
    return {
        (line, field): new
        for line, pair in enumerate(zip(before, after, strict=True))
        for field, (old, new) in enumerate(zip(*(one.split(";") for one in pair), strict=True))
        if old != new
    }


def test_an_edit_changes_only_its_fields(rich):
    project = project_of(rich)
    before = lines_of(project)
    (row,) = (row for row in project.assignments.values() if row.tx_a_hz and row.tx_b_hz)
    project.update(row, power_b_dbm=20, tx_a_hz=7_028_000_000, pol_b="H", atpc_a="no")
    assert changed(before, lines_of(project)) == {
        (2, 1): "7028", (3, 1): "7028", (2, 32): "0", (4, 31): "-10", (4, 35): "H", (5, 35): "H",
    }  # fmt: skip
    project.put(row)
    project.update(project.sites[project.links[row.link].site_b], lat=0.1, lon=10.0)
    found = changed(before, lines_of(project))
    assert {field for _, field in found} == {FIELDS["position"], FIELDS["azimuth"]}
    assert (found[3, 10], found[2, 33], found[3, 33]) == ("010E000000N0600", "0", "180")


def test_a_copy_has_no_reference_and_a_withdrawn_row_is_not_written(tmp_path):
    project = project_of(saved(tmp_path / "in", [";;;;;;;;2;", *hop(**RICH)]))
    (row,) = project.assignments.values()
    project.put(replace(row, id=new_id(), tx_a_hz=7_028_000_000))
    header, *records = (line.split(";") for line in lines_of(project))
    assert header[8] == "4"
    assert [cells[43] for cells in records] == [RICH["reference"]] * 2 + [""] * 2
    project.update(row, status="withdrawn")
    assert [line.split(";")[1] for line in lines_of(project)[1:]] == ["7028"] * 2


OWN = {
    "link": "L", "operator": "Andes Tel", "site_a": "Peña", "lat_a": -33.5, "lon_a": -70.75, "ground_a_m": 600,
    "site_b": "B", "lat_b": -33.25, "lon_b": -70.5, "ground_b_m": 900, "height_a_m": 20, "height_b_m": 30,
    "gain_a_dbi": 38.5, "gain_b_dbi": 41, "loss_a_db": 1, "loss_b_db": 2, "power_a_dbm": 27, "power_b_dbm": 25,
    "tx_a_mhz": 5945.2, "tx_b_mhz": 6197.24, "width_mhz": 29.65, "polarisation": "V", "noise_figure_db": 4,
}  # fmt: skip
REPEATER = {
    "name": "R",
    "lat": -33.25,
    "lon": -70.75,
    "ground_m": 1000,
    "height_m": 5,
    "gain_a_dbi": 44,
    "gain_b_dbi": 45,
}


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"polarisation": "HV"},
        {"tx_b_mhz": 5945.2},
        {"tx_b_mhz": "", "power_b_dbm": ""},
        {"antenna_a": "FCC/A", "antenna_b": "ETSI/3", "mask": "HCM/4H", "notes": "a | b"},
        {"antenna_a": "omni", "gain_a_dbi": 10, "mask": "HCM/6B", "width_mhz": 10},
        {"atpc_b": "yes", "atpc_range_db": 8},
        {f"repeater_1_{name}": value for name, value in (REPEATER | {"loss_db": 0.5}).items()},
    ],
)
def test_our_own_links_read_back(tmp_path, run, more):
    (tmp_path / "own.csv").write_text(table(OWN | more), encoding="utf-8")
    status, _, said = run("export", tmp_path / "own.csv", "-o", tmp_path / "own.txt")
    assert status == 0
    assert ("does not fit" in said) == (more.get("mask") == "HCM/6B")  # ITU has no such class at 10 MHz
    assert (tmp_path / "own.txt").read_text("cp437").splitlines()[1].split(";")[8:11] == [
        "Peña",
        "CHL",
        "070W450033S3000",
    ]

    def content(name):
        project = project_of(tmp_path / name)
        (row,), (link,) = project.assignments.values(), project.links.values()
        sites = [replace(project.sites[site], id=0) for site in link.sites]
        pol_b = row.pol_b if row.tx_b_hz else ""
        aims = {"azimuth_a_deg": None, "azimuth_b_deg": None}
        return link.name, link.operator, sites, replace(row, id=0, link=0, extra=(), pol_b=pol_b, **aims)

    assert content("own.txt") == content("own.csv")
    assert written(project_of(tmp_path / "own.txt")).data == (tmp_path / "own.txt").read_bytes()


def test_what_is_missing_assumed_or_unfit_is_listed(tmp_path, run):
    odd = {"site_a": "Łódź; 東", "lat_a": -33.50001, "height_a_m": 20.4, "power_a_dbm": "", "noise_figure_db": ""}
    (tmp_path / "own.csv").write_text(table(OWN | odd), encoding="utf-8")
    said = run("export", tmp_path / "own.csv", "-o", tmp_path / "own.txt")[2]
    for words in ('required: power ("L")', "assumed: receiver noise", "code page", "semicolons", "1″", "1 m"):
        assert words in said
    tx = (tmp_path / "own.txt").read_text("cp437").splitlines()[1].split(";")
    assert (tx[8], tx[31]) == ("Lódz, ?", "")


def test_a_long_mask_is_never_made_tighter():
    mask = Mask((0, 10, 11, 12, 14, 17, 20, 30, 40, 60), (0, 0, -3, -20, -24, -40, -41, -50, -51, -70))
    offsets, down = zip(*six_points(mask), strict=True)
    short = Mask((0, *offsets), (0, *(-level for level in down)))
    assert len(offsets) == 6
    assert (short.at(mask.offsets) >= mask.at(mask.offsets) - 0.01).all()


def test_the_input_is_not_overwritten(tmp_path, run):
    path = saved(tmp_path / "in.txt", hop())
    assert run("export", path, "-o", path)[0] == 2
    assert path.read_text("cp437").splitlines() == hop()


def test_a_spoiled_first_record_is_not_taken_for_the_header(tmp_path):
    with pytest.raises(InputError, match="line 1"):
        rows(tmp_path, [record("TZ", "10 east"), *hop()])


def test_a_dos_end_of_file_mark_is_no_record(tmp_path):
    assert len(rows(tmp_path, [*hop(), "\x1a"])) == 1


def column(project, name):
    return [line.split(";")[FIELDS[name]] for line in lines_of(project)]


def test_an_operator_of_three_letters_is_no_country(tmp_path):
    project = project_of(saved(tmp_path / "in", hop()))
    project.update(*project.links.values(), operator="MTN")
    assert column(project, "country") == ["GAB", "GAB"]
    assert all("operator=MTN" in remarks for remarks in column(project, "remarks"))


def test_a_new_designator_radio_and_exchanged_names_are_written(tmp_path):
    project = project_of(saved(tmp_path / "in", hop(designator="28M0D7W", maker="Acme;One")))
    (row,) = project.assignments.values()
    set_particular(project, row, DESIGNATOR, "28M0G7W")
    set_particular(project, row, RADIO_MODEL, "Other Two")
    for site in list(project.sites.values()):
        project.update(site, name="East" if site.name == "West" else "West")
    assert all(";28M0G7W;;Other Two;" in line for line in lines_of(project))
    assert column(project, "name") == ["East", "West"]

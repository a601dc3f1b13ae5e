"""What the FCC's archives say of radios, antennas, repeaters and statuses. The samples are made up."""

import zipfile
from collections import Counter
from itertools import pairwise

import pytest

from fwsgui.network.records import Repeater
from fwsgui.radio.geometry import geodesic
from fwsgui.rules.checked_files import open_whole
from tests.files.registers.test_registers import frequency, location, record, write_zip
from tests.helpers import exported, real_file

DAYS = ("mon", "thu", "fri", "sat")


def antenna(licence, at, kind, number=1, **more):
    return record("AN", licence, **{"f7": number, "f8": at, "f10": kind, "f12": 30, "f18": 40, "f33": 1, **more})


def path(licence, to=2, **more):
    fields = {"f7": 1, "f8": 1, "f9": 1, "f10": to, "f11": 1, "f13": "Fixed Point-to-Point", "f14": "N"}
    return record("PA", licence, **fields | more)


def segment(licence, number, start, end):
    return record("SG", licence, f7=1, f8=start, f9=1, f10=end, f11=1, f12=number)


def emission(licence, mhz, modulation, code="30M0D7W"):
    return record("EM", licence, f6=1, f7=1, f8=mhz, f10=code, f12=modulation)


ONE_WAY = {
    "HD": record("HD", 1, f5="WXX1", f6="A"),
    "LO": location(1, 1, "South", 0) + location(1, 2, "North", 12),
    "AN": antenna(1, 1, "T") + antenna(1, 2, "R"),
    "PA": path(1),
    "FR": frequency(1, 5945.2, f21=65),
    "EM": emission(1, 5945.2, "256QAM"),
}
RETURN = {
    "HD": record("HD", 2, f5="WXX2", f6="A"),
    "LO": location(2, 1, "North", 12) + location(2, 2, "South", 0),
    "AN": antenna(2, 1, "T") + antenna(2, 2, "R"),
    "PA": path(2),
    "FR": frequency(2, 6197.24, f21=62),
    "EM": emission(2, 6197.24, "256QAM"),
}


@pytest.fixture
def archive(tmp_path):
    def opened(*licences):
        members = Counter()
        for licence in licences:
            for name, text in licence.items():
                members[f"{name}.dat"] = members.get(f"{name}.dat", "") + text
        return open_whole(write_zip(tmp_path / "uls.zip", members))

    return opened


def only_row(opened):
    (row,) = opened.checker.project.assignments.values()
    return row


def test_radios_antennas_and_call_signs_of_both_directions(archive):
    go = ONE_WAY | {
        "AN": antenna(1, 1, "T", f14="DISH-6", f34=2) + antenna(1, 2, "R", f14="N/A", f21=18, f22=38.5, f34=1.5),
        "PA": path(1, f17="WXX2"),
        "FR": frequency(1, 5945.2, f21=61, f24="Y") + frequency(1, 5945.2, f21=65, f24="Y"),
        "EM": emission(1, 5945.2, "1024QA") + emission(1, 5945.2, "0QPSK") + emission(1, 5945.2, "FSK"),
    }
    back = RETURN | {
        "AN": antenna(2, 1, "T", f14="DISH-8", f18=40.5) + antenna(2, 2, "R", f34=3),
        "PA": path(2, f17="NEW"),
        "FR": frequency(2, 6197.24, f21=62, f24="Y") + frequency(2, 6197.24, f21=60, f24="N"),
    }
    opened = archive(go, back)
    row = only_row(opened)
    assert (row.antenna_a, row.antenna_b, row.regulator) == ("DISH-6", "DISH-8", "FCC")
    assert (row.call_sign_a, row.call_sign_b, row.atpc_a, row.atpc_b) == ("WXX1", "WXX2", "yes", "no")
    assert row.modulation == "4QAM, 256QAM, 1024QAM, FSK"
    assert (row.diversity_height_a_m, row.diversity_height_b_m, row.diversity_gain_b_dbi) == (None, 18, 38.5)
    # Each end has its receiver's loss: 65 - 40 + 3, and 62 - 40.5 + 1.5.
    assert (row.loss_a_db, row.power_a_dbm, row.loss_b_db, row.power_b_dbm) == (3, 28, 1.5, 23)
    assert len(opened.report.remarks) == 1


@pytest.mark.parametrize(
    ("gain", "beamwidth", "wanted"),
    [(9, 360, ("omni", 9)), (0, 360, ("omni", 0)), (38, 360, ("M1", 38)), (12, 90, ("M1", 12)), (0, 2, ("M1", None))],
)
def test_a_wide_beam_is_an_omni_and_a_dish_of_0_dbi_is_unknown(archive, gain, beamwidth, wanted):
    antennas = antenna(1, 1, "T", f14="M1", f17=beamwidth, f18=gain) + antenna(1, 2, "R")
    row = only_row(archive(ONE_WAY | {"AN": antennas}))
    assert (row.antenna_a, row.gain_a_dbi) == wanted


def test_an_eirp_with_no_gain_is_kept_and_gives_no_power(archive):
    row = only_row(archive(ONE_WAY | {"AN": antenna(1, 1, "T", f18="") + antenna(1, 2, "R")}))
    assert (row.power_a_dbm, row.extra) == (None, (("emission_designator", "30M0D7W"), ("eirp_a_dbm", "65")))


@pytest.mark.parametrize(("status", "count"), [("A", 1), ("L", 1), ("X", 1), ("C", 0), ("E", 0), ("T", 0)])
def test_a_licence_that_may_be_in_force_is_read(archive, status, count):
    opened = archive(ONE_WAY | {"HD": record("HD", 1, f5="WXX1", f6=status)})
    assert (len(opened.checker.project.assignments), opened.report.skipped.total()) == (count, 1 - count)


def application(status, purpose="NE"):
    return {"HD": record("HD", 1), "AD": record("AD", 1, f3="0000000077", f5=purpose, f6=status)}


def test_a_pending_application_is_a_proposed_link_without_what_it_deletes(archive):
    frequencies = frequency(1, 5945.2, f6="D") + frequency(1, 6004.5, f6="A", f21=65)
    (row,) = exported(archive(ONE_WAY | application("2") | {"FR": frequencies}).checker)
    assert (row["link"], row["tx_a_mhz"], row["status"]) == ("0000000077-1", "6004.5", "proposed: application pending")


@pytest.mark.parametrize(
    "change",
    [
        application("G"),
        application("W"),
        application("2", "CA"),
        application("2") | {"PA": path(1, f6="D")},
        application("2") | {"AN": antenna(1, 1, "T", f6="D") + antenna(1, 2, "R")},
        application("2") | {"LO": location(1, 1, "South", 0, f6="D") + location(1, 2, "North", 12)},
    ],
)
def test_what_an_application_does_not_propose_is_counted(archive, change):
    opened = archive(ONE_WAY | change)
    assert (len(opened.checker.project.assignments), opened.report.skipped.total()) == (0, 1)


def through_two(licence, minutes, gains):
    """The locations and antennas of repeaters 3, a billboard, and 4, dishes with a receiving and a sending gain."""
    return {
        "LO": location(licence, 3, "Mirror", minutes[0]) + location(licence, 4, "Dishes", minutes[1]),
        "AN": antenna(licence, 3, "P", f12=5, f18="", f24=6.1, f25=9.1)
        + antenna(licence, 4, "P", f12=9, f18="", f24=0, f25=0, f29=gains[0], f28=gains[1], f34=0.5),
    }


MIRROR = Repeater("Mirror", 39.05, -84.5, 200, 5, reflector_width_m=9.1, reflector_height_m=6.1)
DISHES = Repeater("Dishes", 39.1, -84.5, 200, 9, gain_a_dbi=43, gain_b_dbi=45, loss_db=0.5)


def test_both_directions_through_two_repeaters_are_one_row(archive):
    go = ONE_WAY | {"PA": path(1, f14="Y"), "SG": segment(1, 3, 4, 2) + segment(1, 1, 1, 3) + segment(1, 2, 3, 4)}
    back = RETURN | {"PA": path(2, f14="Y"), "SG": segment(2, 1, 1, 4) + segment(2, 2, 4, 3) + segment(2, 3, 3, 2)}
    row = only_row(archive(go, through_two(1, (3, 6), (43, 45)), back, through_two(2, (3, 6), (45, 43))))
    assert (row.repeaters, row.gain_b_dbi, row.tx_b_hz) == ((MIRROR, DISHES), 40, 6_197_240_000)


@pytest.mark.parametrize(
    ("change", "wanted"),
    [
        ({"PA": path(1, to=3), "SG": segment(1, 1, 1, 3) + segment(1, 2, 3, 2)}, (MIRROR,)),
        ({"SG": segment(1, 1, 1, 3)}, (MIRROR,)),
        ({"PA": path(1, f14="Y")}, (MIRROR, DISHES)),
        ({"PA": path(1, f14="Y"), "SG": segment(1, 1, 1, 9) + segment(1, 2, 9, 2)}, (Repeater(),)),
        ({"SG": segment(1, 1, 1, 9)}, ()),
    ],
)
def test_records_that_disagree_on_the_route(archive, change, wanted):
    opened = archive(ONE_WAY | change, through_two(1, (3, 6), (43, 45)))
    assert only_row(opened).repeaters == wanted
    assert exported(opened.checker)[0]["site_b"] == "North"


def test_a_passive_path_with_no_record_of_its_repeater_is_not_direct(archive):
    assert only_row(archive(ONE_WAY | {"PA": path(1, f14="Y")})).repeaters == (Repeater(),)


def test_a_receiver_at_the_transmitters_own_location_has_no_position(archive):
    change = {"PA": path(1, to=1, f11=2), "AN": antenna(1, 1, "T", f19=77) + antenna(1, 1, "R", number=2)}
    (row,) = exported(archive(ONE_WAY | change).checker)
    assert (row["lat_a"], row["azimuth_a_deg"], row["lat_b"]) == ("39", "77", "")


def shared_case(name):
    return exported(open_whole(real_file(f"../cases/registers/{name}.zip")).checker)


@pytest.mark.parametrize("name", ["uls-blank-antenna", "uls-segment-antenna"])
def test_a_wrong_antenna_number_loses_no_receiver(name):
    (row,) = shared_case(name)
    assert (row["gain_b_dbi"], row["height_b_m"], "repeater_1_name" in row) == ("41", "30", False)


def test_the_shared_statuses_and_applications():
    assert [(row["link"], row["loss_b_db"]) for row in shared_case("uls-status")] == [
        ("TESTA-1", "3"),
        ("TESTL-1", "3"),
        ("TESTX-1", "3"),
    ]
    assert [row["status"] for row in shared_case("a_micro")] == ["proposed: application pending"]


def test_kir77_runs_past_its_billboard_to_its_receiver():
    rows = exported(open_whole(real_file("registers/l_mw_fri.zip")).checker)
    row = next(row for row in rows if row["link"] == "KIR77-1")
    columns = (("lat_a", "lon_a"), ("repeater_1_lat", "repeater_1_lon"), ("lat_b", "lon_b"))
    stops = [(float(row[lat]), float(row[lon])) for lat, lon in columns]
    # The licence's own segments are 1.892825 and 11.970651 km.
    assert [geodesic(*leg)[1] for leg in pairwise(stops)] == pytest.approx([1892.8, 11970.7], rel=0.003)
    assert (row["gain_b_dbi"], row["repeater_1_reflector_width_m"]) == ("41.6", "4.9")


def sent_eirp_dbm(row, end):
    if not row[f"power_{end}_dbm"]:
        return float(row[f"eirp_{end}_dbm"]) if row.get(f"eirp_{end}_dbm") else None
    return round(float(row[f"power_{end}_dbm"]) + float(row[f"gain_{end}_dbi"]) - float(row[f"loss_{end}_db"] or 0), 6)


@pytest.mark.parametrize("day", DAYS)
def test_every_transmitter_of_a_real_archive_keeps_its_licensed_eirp(day):
    file = real_file(f"registers/l_mw_{day}.zip")
    with zipfile.ZipFile(file) as members:
        hd, pa, fr = (
            [line.split("|") for line in members.read(f"{name}.dat").decode("latin-1").splitlines()]
            for name in ("HD", "PA", "FR")
        )
    active = {row[1] for row in hd if row[5] == "A"}
    senders = {(row[1], row[7], row[8]) for row in pa if row[1] in active and row[12] == "Fixed Point-to-Point"}
    levels = {}
    for row in fr:
        if (row[1], row[6], row[7]) in senders:
            mhz = round((float(row[10]) + float(row[11] or row[10])) / 2, 6)
            levels.setdefault((row[4], row[7], mhz), []).append(float(row[20] or 0))
    wanted = Counter((call_sign, mhz, max(dbm) or None) for (call_sign, _, mhz), dbm in levels.items())
    opened = open_whole(file)
    found = Counter(
        (row[f"call_sign_{end}"], float(row[f"tx_{end}_mhz"]), sent_eirp_dbm(row, end))
        for row in exported(opened.checker)
        for end in "ab"
        if row[f"tx_{end}_mhz"]
    )
    assert found == wanted
    assert len(opened.report.remarks) == 1

"""What failures rest on, and the facts that would clear them."""

import random
import re

import pytest
from pyproj import Geod

from fwsgui.network.records import Assumption, new_id
from fwsgui.rules.checked_files import open_whole
from tests.helpers import checked, real_file
from tests.interference.helpers import BY_HAND, analysed, analysis_of, figure, link, results

MASTS = {"height_a_m": 50, "height_b_m": 50, "ground_a_m": 0, "ground_b_m": 0}
VICTIM = link("Victim", 0, 0.1, operator="Acme", site_b="Ridge", **MASTS)
BEHIND = link("Behind", -0.2, -0.1, operator="Other", **MASTS)


def test_a_failure_in_both_beams_is_firm(either):
    found = analysed(VICTIM, BEHIND)[0]
    assert (found["verdict"], found["basis"], found["clears_with"]) == ("fail", "firm", "")
    assert not found["within_operator"] and analysed(VICTIM, BEHIND | {"operator": "ACME"})[0]["within_operator"]


def test_a_failure_through_an_unknown_side_lobe_names_the_dish(either):
    # From the north, in its own beam: 0 + 40 - 128.88 - 6.15 = -95.03 dBm, against a limit of -101.37.
    north = link("North", 0.1, 0.1, operator="Other", lat_a=0.1, lat_b=0.05, power_a_dbm=0, **MASTS)
    found = analysed(VICTIM, north, **BY_HAND)[0]
    assert (found["verdict"], found["basis"]) == ("fail", "assumed")
    gives_db, needed_db = map(float, re.findall(r"\d+\.\d", found["clears_with"]))
    assert found["clears_with"].startswith("a dish of ETSI class 3 at Ridge") and needed_db == 6.4
    better = analysed(VICTIM | {"antenna_b": "ETSI/3"}, north, **BY_HAND)[0]
    assert better["verdict"] == "pass"
    assert figure(found, "judged_dbm") - figure(better, "judged_dbm") == pytest.approx(gives_db, abs=0.11)


def test_a_mask_class_gives_what_entering_it_on_both_links_gives():
    # The victim is one way, so its transmitter has no other failure to be worked out with.
    stated = {"antenna_a": "ETSI/2", "antenna_b": "ETSI/2", "atpc_a": "no"}
    rows = VICTIM | stated, BEHIND | stated | {"tx_a_mhz": 6028, "power_a_dbm": -10}
    found = analysed(*rows)[0]
    mask, gives_db = re.match(r"mask class (\S+) on Victim and Behind gives (\S+)", found["clears_with"]).groups()
    better = analysed(*(row | {"mask": mask} for row in rows))[0]
    assert better["verdict"] == "pass"
    assert figure(found, "judged_dbm") - figure(better, "judged_dbm") == pytest.approx(float(gives_db), abs=0.11)


def test_with_everything_stated_the_same_failure_is_firm():
    stated = {"antenna_a": "ETSI/2", "antenna_b": "ETSI/2", "mask": "HCM/2", "atpc_a": "no"}
    north = link("North", 0.1, 0.1, operator="Other", lat_a=0.1, lat_b=0.05, power_a_dbm=12, **MASTS)
    assert analysed(VICTIM, north)[0]["basis"] == "assumed"
    assert analysed(VICTIM | stated, north | stated)[0]["basis"] == "firm"


@pytest.mark.parametrize(("lon", "basis"), [(-0.40, "firm"), (-0.45, "assumed")])
def test_a_case_beyond_the_horizon_is_assumed(either, lon, basis):
    # Two masts of 50 m see each other over 2 x 4.12 √50 = 58.3 km, which is 0.524°.
    found = analysed(VICTIM, link("Far", lon, lon + 0.1, operator="Other", **MASTS))[0]
    assert (found["verdict"], found["basis"]) == ("fail", basis)
    assert found["clears_with"].startswith("terrain: Far is 61 km away") == (basis == "assumed")


def test_a_table_of_frequencies_and_positions_is_studied_on_assumptions(either):
    blank = dict.fromkeys(("gain_a_dbi", "gain_b_dbi", "power_a_dbm", "power_b_dbm"), "")
    checker = checked(VICTIM | blank, BEHIND | blank)
    assert results(analysis_of(checker))[0]["verdict"] == "not-checked"
    checker.project.put(Assumption(new_id(), gain_dbi=40, power_dbm=20))
    checker.project.put(Assumption(new_id(), operator="other", power_dbm=10))
    found = results(analysis_of(checker, **BY_HAND))[0]
    assert figure(found, "interference_dbm") == pytest.approx(-48.53, abs=0.02)
    assert (found["verdict"], found["basis"]) == ("fail", "assumed") and "real power" in found["clears_with"]


def test_licensed_networks_mostly_work():
    archives = (real_file(f"registers/l_mw_{day}.zip") for day in ("thu", "fri", "mon", "sat"))
    found = [row for archive in archives for row in results(analysis_of(open_whole(archive).checker))]
    verdicts = [row["verdict"] for row in found]
    assert verdicts.count("fail") <= 0.2 * len(found) and verdicts.count("not-checked") <= 0.05 * len(found)
    assert [row["basis"] for row in found].count("firm") <= 0.02 * len(found)
    assert all(bool(row["clears_with"]) == (row["basis"] == "assumed") for row in found)
    assert all(bool(row["basis"]) == (row["verdict"] == "fail") for row in found)


def planted(chance, where):
    """A made-up victim, and another operator's transmitter on its channel, aimed at its receiver."""
    geod, mhz = Geod(ellps="WGS84"), chance.choice((950.5, 6004.5, 11_075, 18_000, 23_025))
    km = chance.uniform(2, 50 if mhz < 12_000 else 8)
    rx, azimuth = (chance.uniform(-120, 20), chance.uniform(25, 60)), chance.uniform(0, 360)
    share = {"far mast": 1, "path": chance.uniform(0.2, 0.95), "beam": chance.uniform(1.02, 1.3)}[where]
    tx, plant = (geod.fwd(*rx, azimuth, metres)[:2] for metres in (km * 1000, km * 1000 * share))
    target = geod.fwd(*rx, azimuth + 180, 1000)[:2]
    common = {"tx_a_mhz": mhz, "width_mhz": 0.5 if mhz < 1000 else 30, "polarisation": chance.choice("HV")}
    common |= {"height_a_m": 70, "height_b_m": 70, "regulator": chance.choice(("", "FCC"))}
    common |= chance.choice(({"ground_a_m": 0, "ground_b_m": 0}, {}))
    for name, (lon_a, lat_a), (lon_b, lat_b) in (("Victim", tx, rx), ("Planted", plant, target)):
        gain_dbi = chance.uniform(12, 20) if mhz < 1000 else chance.uniform(33, 45)
        yield common | {
            "link": name,
            "operator": name,
            **{"lat_a": lat_a, "lon_a": lon_a, "lat_b": lat_b, "lon_b": lon_b},
            **{"gain_a_dbi": gain_dbi, "gain_b_dbi": gain_dbi, "power_a_dbm": chance.uniform(20, 30)},
            "modulation": chance.choice(("", "64QAM", "4QAM / 256QAM")),
            "atpc_range_db": chance.choice(("", 15)),
        }


@pytest.mark.parametrize("where", ["beam", "path", "far mast"])
def test_a_planted_transmitter_always_fails_firmly(either, where):
    chance = random.Random(where)
    for _ in range(30):
        found = analysed(*planted(chance, where))[0]
        assert (found["verdict"], found["basis"], found["worst"]) == ("fail", "firm", "Planted")

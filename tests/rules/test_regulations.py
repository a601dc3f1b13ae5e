"""Plans, limits and closed channels by country. The FCC's figures are from 47 CFR 101.111 to 101.147."""

import csv
import random

import pytest
from msgspec.structs import replace

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.errors import InputError
from fwsgui.files.opening import ReadOptions, read_file
from fwsgui.files.store import save_project
from fwsgui.network.own_plans import missing_copies
from fwsgui.network.records import Layer
from fwsgui.planning.fixes import fixes_for
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Level
from fwsgui.rules.limit_text import regulations_of
from fwsgui.rules.power import power_verdicts
from fwsgui.rules.power_screen import may_reach_a_limit
from tests.helpers import at, checked, failed, finding, on, real_file, table, unchecked

CATALOGUE = builtin_catalogue()
LEVEL = {"ground_a_m": 100, "ground_b_m": 100, "height_a_m": 30, "height_b_m": 30}


def north_from(lat, lon, km=22.2):
    """A degree of latitude is 111 km, to 0.3 %."""
    return {"lat_a": lat, "lon_a": lon, "lat_b": lat + km / 111, "lon_b": lon, **LEVEL}


KANSAS = north_from(38.5, -98.5)
CASTILE = north_from(41, -4)
MAZOVIA = north_from(52.5, 20.5)
MANITOBA = north_from(51, -100)
DETROIT_RIVER = north_from(42.3, -83.05, km=4)


def radiating(eirp_dbw, gain_dbi=50):
    return {"power_a_dbm": eirp_dbw + 30 - gain_dbi, "gain_a_dbi": gain_dbi}


def fitted(checker):
    (row,) = checker.project.assignments.values()
    return checker.survey.fit(row).arrangement_id


def clauses(checker, rule, level=Level.WARNING):
    return [found.clause for found in checker.findings() if (found.rule, found.level) == (rule, level)]


def in_country(checker, code):
    checker.project.update(checker.project.settings, country=code)
    return Checker(checker.project, checker.catalogue)


@pytest.mark.parametrize(
    ("row", "place", "arrangement", "failures"),
    [
        (at(5945.2, 6197.24, 30), KANSAS, "FCC/6/30", []),
        (at(5945.2, 6197.24, 30), MANITOBA, "ISED/6/30", []),
        (at(5945.2, 6197.24, 28), MANITOBA, "ISED/6/30", []),
        (at(5945.2, 6197.24, 30), CASTILE, "F.383/29.65", ["too-wide"]),
        (at(5955, 6195, 40), CASTILE, "F.383/A1/40", []),
        (at(5955, 6195, 40), KANSAS, "", ["off-raster", "too-wide"]),
        (at(12906.25, 13131.25, 12.5), KANSAS, "FCC/13/12.5", []),
        (at(12765, 13031, 28), CASTILE, "F.497/28", []),
        (at(12765, 13031, 28), KANSAS, "", ["off-raster", "too-wide"]),
        (at(12752.75, 13018.75, 3.5), MAZOVIA, "UKE/13A3.5a", []),
        (at(12752.75, 13018.75, 3.5), CASTILE, "", []),
        (at(7747.7, 8059.02, 29.65), CASTILE, "Practice/8/29.65", []),
        (at(14417, 14907, 28), CASTILE, "Practice/15/28-490", []),
        (at(7128, 7289, 7), CASTILE, "F.385/lower/7", []),
        (at(5945.2, 6197.24, 30, regulator="FCC"), CASTILE, "FCC/6/30", []),
    ],
)
def test_the_plan_follows_the_country(row, place, arrangement, failures):
    checker = checked(row | place)
    assert (fitted(checker), failed(checker)) == (arrangement, failures)


def test_no_foreign_table_judges_a_us_link():
    checker = checked(at(37072, 38332, 28) | KANSAS)
    assert "No band plan covers" in finding(checker, "no-plan").message


@pytest.mark.parametrize("place", [{}, DETROIT_RIVER, north_from(30, -45)], ids=["nowhere", "border", "sea"])
def test_a_fit_that_depends_on_an_unknown_country_is_not_a_pass(place):
    row = at(10735, 11225, 40) | place
    checker = checked(row)
    assert (fitted(checker), failed(checker), unchecked(checker)) == ("FCC/11/40", [], ["no-plan"])
    assert unchecked(in_country(checker, "USA")) == []
    assert unchecked(checked(row | {"arrangement": "FCC/11/40"})) == []


def test_a_fit_that_holds_on_both_sides_of_a_border_passes():
    assert unchecked(checked(at(5945.2, 6197.24, 30) | DETROIT_RIVER)) == []


def test_national_plans_alone_apply_anywhere():
    only_fcc = CATALOGUE.without(CATALOGUE.families_but(["FCC"]))
    assert fitted(checked(at(5945.2, 6197.24, 30) | CASTILE, catalogue=only_fcc)) == "FCC/6/30"


@pytest.mark.parametrize("row", [at(7442, 7596, 28), at(7442, 7687, 28), at(18_001, 19_013, 28), at(7110, 7306, 28)])
def test_a_misfit_in_an_incomplete_band_is_not_checked_and_is_never_moved(row):
    checker = checked(row | CASTILE)
    assert (failed(checker), unchecked(checker)) == ([], ["no-plan"])
    assert not any(fix.label.startswith("Move") for fix in fixes_for(checker, finding(checker, "no-plan")))


@pytest.mark.parametrize(
    ("row", "rule"),
    [
        (at(5945.2, 6197.24, 30) | CASTILE, "too-wide"),
        (at(5955, 6195, 40) | KANSAS, "off-raster"),
        (at(10735, 11225, 40), "no-plan"),
    ],
)
def test_no_fix_clears_a_finding_by_naming_another_countrys_plan(row, rule):
    checker = checked(row)
    assert not any(fix.label.startswith("Name") for fix in fixes_for(checker, finding(checker, rule)))


def test_a_named_arrangement_still_holds_its_row():
    assert failed(checked(at(7442, 7596, 28, arrangement="F.385/28") | CASTILE)) == ["off-raster"]


@pytest.mark.parametrize(
    ("mhz", "limit_dbw"),
    [
        (953, 40),
        (2140, 45),
        (6004.5, 55),
        (6900, 55),
        (10560, 55),
        (10640, 40),
        (11000, 55),
        (12800, 50),
        (13225, 55),
        (18000, 55),
        (18700, 35),
        (19500, 55),
        (22000, 55),
        (72000, 55),
        (93000, 55),
    ],
)
def test_the_fccs_limits_on_eirp(mhz, limit_dbw):
    def cited(eirp_dbw, place):
        return clauses(checked(at(mhz, width=1, **radiating(eirp_dbw, 64)) | place), "power-limit")

    assert cited(limit_dbw, KANSAS) == []
    assert cited(limit_dbw + 0.1, KANSAS) == ["47 CFR 101.113"]
    assert "47 CFR 101.113" not in cited(limit_dbw + 0.1, CASTILE)


def test_the_fccs_limits_against_its_whole_table():
    for line in csv.DictReader(real_file("equipment/fcc-eirp.csv").read_text(encoding="utf-8").splitlines()):
        for mhz in (float(line["from_mhz"]) + 0.5, float(line["to_mhz"]) - 0.5):
            checker = checked(at(mhz, width=1) | KANSAS)
            (carrier,) = checker.survey.fit(*checker.project.assignments.values()).carriers
            figures = [limit.eirp_dbw for limit in carrier.limits if limit.source == "47 CFR 101.113"]
            assert figures == [float(line["max_eirp_dbw"])]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        # 40 - 40 log(5 / 2) = 24.1 dBW
        (at(10640, width=2.5, **radiating(24.3)) | north_from(38.5, -98.5, 2), ["47 CFR 101.143"]),
        (at(10640, width=2.5, **radiating(23.9)) | north_from(38.5, -98.5, 2), []),
        (at(18700, width=10, power_a_dbm=27.1, gain_a_dbi=30) | KANSAS, ["47 CFR 101.113"]),
        # 400 m up in 1 km is 21.8 degrees.
        (
            at(10640, width=2.5, **radiating(0)) | north_from(38.5, -98.5, 1) | {"ground_b_m": 500},
            ["47 CFR 101.111(d)(1)"],
        ),
        (at(10640, width=2.5, **radiating(0)) | north_from(38.5, -98.5, 1) | {"ground_b_m": 400}, []),
        # 55 - 2 (50 - 43) = 41 dBW
        (at(72000, width=2000, **radiating(41.1, 43)) | KANSAS, ["47 CFR 101.113"]),
        (at(72000, width=2000, **radiating(41, 43)) | KANSAS, []),
        # 150 mW in each 100 MHz is 25.7 dBm in 250 MHz.
        (at(72000, width=250, power_a_dbm=25.8, gain_a_dbi=50) | KANSAS, ["47 CFR 101.113"]),
        (at(72000, width=250, power_a_dbm=25.7, gain_a_dbi=50) | KANSAS, []),
    ],
)
def test_the_fccs_other_limits(row, expected):
    assert clauses(checked(row), "power-limit") == expected


def towards_the_arc(lon):
    """At 40 degrees north the arc meets the horizon at azimuth 97.3."""
    return {"lat_a": 40, "lon_a": lon, "lat_b": 39.975, "lon_b": lon + 0.25, **LEVEL}


def test_the_us_rule_for_the_arc_stays_in_the_us():
    row = on("F.497/28", "1", tx_a_mhz=12765, **radiating(46))
    assert clauses(checked(row | towards_the_arc(-100)), "gso-arc") == ["47 CFR 101.145(c)"]
    assert clauses(checked(row | towards_the_arc(-4)), "gso-arc") == []


def test_a_rule_that_two_sources_set_is_reported_once():
    checker = checked(at(5945.2, width=30, **radiating(40)) | towards_the_arc(-100))
    assert clauses(checker, "gso-arc") == ["47 CFR 101.145(b)"]


def test_a_missing_ground_does_not_clear_a_beam_that_climbs_to_the_arc():
    # At azimuth 103 the arc stands 6.7 degrees high, which 1200 m in 10 km reaches.
    row = on("F.383/29.65", "1", tx_a_mhz=5945.2, **radiating(40), **LEVEL)
    row |= {"lat_a": 40, "lon_a": -4, "lat_b": 39.9797, "lon_b": -3.886}
    assert failed(checked(row | {"ground_b_m": 1300})) == ["gso-arc"]
    assert unchecked(checked(row)) == []
    assert unchecked(checked(row | {"ground_b_m": ""})) == ["gso-arc"]


def test_sf_406_holds_where_satellites_receive_at_8_ghz():
    checker = checked(at(8307, width=28, **radiating(60)) | CASTILE)
    assert "unconfirmed" in finding(checker, "power-limit").message
    assert clauses(checker, "power-limit") == ["SF.406-8"]


@pytest.mark.parametrize("arrangement", ["F.387/40", "F.497/28", "F.636/28", "F.595/27.5", "F.1520/A1/28"])
def test_a_high_power_is_not_a_pass_where_no_limit_is_known(arrangement):
    def not_checked(eirp_dbw):
        return clauses(checked(on(arrangement, "2", **radiating(eirp_dbw)) | CASTILE), "power-limit", Level.NOT_CHECKED)

    assert (not_checked(60), not_checked(40)) == (["No known limit"], [])
    assert "Article 21" in regulations_of(CATALOGUE, CATALOGUE.get(arrangement).band)[-1]


def test_a_national_limit_is_not_passed_by_a_link_with_no_position():
    checker = checked(at(18700, width=10, arrangement="F.595/27.5", **radiating(40)))
    assert clauses(checker, "power-limit", Level.NOT_CHECKED) == ["47 CFR 101.113"]


def test_the_quick_screen_hides_no_verdict():
    chance = random.Random(1)
    rows = []
    for n in range(1500):
        lat, lon = chance.choice([(38, -98), (41, -4), (42.3, -83.05), (5, 20)])
        row = at(chance.choice([2050, 6004.5, 8307, 10640, 11000, 12800, 18700, 32000, 72000]), width=10, link=f"L{n}")
        row |= {"lat_a": lat + n / 1e5, "lon_a": lon, "lat_b": lat - chance.uniform(0, 0.03)}
        row |= {"lon_b": lon + chance.uniform(-0.2, 0.2), **LEVEL, "ground_b_m": chance.uniform(0, 900)}
        row |= {"power_a_dbm": chance.uniform(0, 46), "gain_a_dbi": chance.uniform(25, 50)}
        row[chance.choice(["notes", "notes", "notes", "ground_a_m", "height_b_m", "gain_a_dbi"])] = ""
        rows.append(row | {"site_a": f"A{n}", "site_b": f"B{n}"})
    checker = checked(*rows)
    project, spared = checker.project, 0
    for row in project.assignments.values():
        link, fit = project.links[row.link], checker.survey.fit(row)
        if not may_reach_a_limit(row, fit, project.sites[link.site_a], project.sites[link.site_b]):
            assert power_verdicts(project, link, row, fit) == []
            spared += 1
    assert 200 < spared < 1300


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        (on("FCC/18/20", "2") | KANSAS, True),  # 2' is 19280-19300 MHz
        (on("FCC/18/20", "3") | KANSAS, False),  # 3' starts at 19300 MHz
        (on("FCC/18/80", "1") | KANSAS, True),
        (on("FCC/18/10-340", "5"), True),
        (at(12450, width=20) | KANSAS, True),
        (on("F.595/27.5", "30") | KANSAS, True),
        (on("F.595/27.5", "30") | DETROIT_RIVER, True),
        (on("F.595/27.5", "30") | CASTILE, False),
        (on("F.595/27.5", "30"), False),
        (on("FCC/18/20", "2", regulator="FCC") | KANSAS, False),
    ],
)
def test_closed_channels(row, expected):
    checker = checked(row)
    assert failed(checker) == ["closed-channel"] * expected


def test_a_closed_channel_near_a_border_says_why_and_yields_to_the_projects_country():
    checker = checked(on("F.595/27.5", "30") | DETROIT_RIVER)
    assert "near the border of USA" in finding(checker, "closed-channel").message
    assert failed(in_country(checker, "CAN")) == []


def test_a_reference_layer_keeps_its_closed_channel():
    project = checked(on("FCC/18/20", "2", link="Mine"), on("FCC/18/20", "2", link="Theirs")).project
    layer = project.put(Layer(1, "Register", "", ""))
    project.put(replace(project.link_named("Theirs"), layer=layer.id))
    closed = [found for found in Checker(project, CATALOGUE).findings() if found.rule == "closed-channel"]
    assert [project.links[found.link].name for found in closed] == ["Mine"]


def test_the_fix_moves_to_the_nearest_open_channel():
    checker = checked(on("FCC/18/20", "1") | KANSAS)
    assert fixes_for(checker, finding(checker, "closed-channel"))[0].label == "Move to channel 3 (17750 / 19310 MHz)"


def test_moving_a_site_over_a_border_rechecks_its_link():
    checker = checked(on("F.595/27.5", "30") | north_from(48, -110))
    project = checker.project
    with project.drafting("Move") as edit:
        for site in list(project.sites.values()):
            project.update(site, lat=site.lat + 2)
    assert failed(checker) == ["closed-channel"]
    checker.apply(edit)
    assert failed(checker) == []


def test_the_country_is_saved_and_can_be_given_for_a_table(tmp_path):
    (tmp_path / "links.csv").write_text(table(on("F.595/27.5", "30", link="L") | CASTILE))
    project, _ = read_file(tmp_path / "links.csv", (), ReadOptions(country="USA"))
    save_project(project.records(), tmp_path / "saved.fws")
    project, _ = read_file(tmp_path / "saved.fws", (), ReadOptions())
    assert failed(Checker(project, CATALOGUE)) == ["closed-channel"]


NATIONAL_PLAN = """\
format: 1
source: Made-up decree
countries: [ESP]
limits: [{source: Article 1, ranges_mhz: [22000..23600], eirp_dbw: 30}]
closed: [{source: Article 2, ranges_mhz: [22000..22100]}]
arrangements: [{id: Own/28, band: F.637, width_mhz: 28, channels: [{n: 1..3, unpaired: 22600 + 28 n}]}]
"""


def test_a_users_plan_may_hold_a_countrys_rules_and_travels_with_the_project():
    catalogue = CATALOGUE.with_plan("decree.yaml", NATIONAL_PLAN)
    row = on("F.637/28", "1", **radiating(31))
    checker = checked(row | CASTILE, catalogue=catalogue)
    assert failed(checker) == ["closed-channel", "power-limit"]
    assert failed(checked(row | MAZOVIA, catalogue=catalogue)) == []
    assert [plan.name for plan in missing_copies(checker.project, catalogue, ())] == ["decree.yaml"]


@pytest.mark.parametrize(
    ("old", "new", "refusal"),
    [
        ("[ESP]", "[Spain]", r"decree.yaml: line 3: .*three-letter code"),
        ("countries: [ESP]", "exclusive: true", r"line 3: exclusive needs countries"),
        ("ranges_mhz: [22000..23600], ", "", r"line 4: .*needs ranges_mhz"),
        ("22000..22100", "22100..22000", r"line 5: .*low to high"),
    ],
)
def test_a_faulty_rule_is_refused_by_its_line(old, new, refusal):
    with pytest.raises(InputError, match=refusal):
        CATALOGUE.with_plan("decree.yaml", NATIONAL_PLAN.replace(old, new))


def test_a_users_own_us_13_ghz_plan_keeps_its_ids():
    plan = """\
format: 1
source: Mine
bands: [{id: FCC/13, name: 13 GHz, range_mhz: 12700..13150}]
arrangements: [{id: FCC/13/25, width_mhz: 25, channels: [{n: 1..2, unpaired: 12687.5 + 25 n}]}]
"""
    catalogue = CATALOGUE.with_plan("mine.yaml", plan)
    assert catalogue.get("FCC/13/25").own
    with pytest.raises(InputError, match="already a band"):
        catalogue.with_plan("again.yaml", plan)


@pytest.mark.parametrize(
    ("name", "quiet"),
    [
        ("links/us-6ghz-10ghz.csv", {"overlap", "needs-agreement", "off-raster", "too-wide", "power-limit"}),
        ("links/gothenburg.csv", {"off-raster", "closed-channel"}),
        ("registers/ised-stations.csv", {"off-raster", "duplex", "out-of-band", "needs-agreement", "polarisation"}),
        ("registers/es-frequencies.csv", {"off-raster", "closed-channel"}),
        ("registers/l_mw_fri.zip", {"too-wide", "closed-channel", "power-limit"}),
    ],
)
def test_licensed_links_raise_no_false_alarm(name, quiet):
    project, _ = read_file(real_file(name), (), ReadOptions())
    assert not quiet & set(failed(Checker(project, CATALOGUE)))

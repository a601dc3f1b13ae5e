"""`same-carrier`, and what `overlap` and `polarisation` spare as a hop's design."""

import pytest

from fwsgui.network.records import Assumption, Radio, new_id
from fwsgui.planning.fixes import fix_all, fixes_for
from fwsgui.rules.checked_files import open_file
from fwsgui.rules.finding import Level
from tests.helpers import at, checked, exported, failed, real_file
from tests.rules.hops import PATH, TURNED, found, link
from tests.rules.test_checker import change

ONE_WAY = {"channel": "", "tx_a_mhz": 5945.2}
NAMES_ONLY = {"site_a": "Alder", "site_b": "Birch"}

LICENSED = {"regulator": "FCC", "call_sign_a": "WZZ901"}


def levels(*rows):
    return [one.level.id for one in found(checked(*rows), "same-carrier")]


def fcc(name, mhz, **more):
    return link(name, "", arrangement="FCC/6/30", tx_a_mhz=mhz, **more)


@pytest.mark.parametrize(
    "rows",
    [
        pytest.param([link("X"), link("Y")], id="alike"),
        pytest.param([link("X"), link("Y", "1'", path=TURNED)], id="written from the other end"),
        pytest.param([link("X", path=NAMES_ONLY), link("Y", path=NAMES_ONLY)], id="sites with no position"),
        pytest.param([link("X"), link("Y", site_b="Birch 2", lat_b=0.2008)], id="a mast surveyed 88 m apart"),
        pytest.param([link("X", operator="North, Inc."), link("Y", operator="NORTH")], id="one operator's two names"),
        pytest.param([link("X", pol=""), link("Y")], id="no polarisation"),
        pytest.param([link("X", pol="HV"), link("Y", pol="V")], id="both polarisations"),
        pytest.param([link("X"), link("Y", arrangement="F.383/59.3")], id="inside a wider carrier"),
        pytest.param([link("X"), link("Y", "1'", "V")], id="opposite directions"),
        pytest.param([link("X"), link("Y", role="xpic")], id="XPIC on one polarisation"),
        pytest.param([link("X"), link("Y", arrangement="F.383/59.3", role="diversity")], id="a role, another carrier"),
        pytest.param([link("X", **LICENSED), link("Y")], id="only one is licensed"),
        pytest.param([link("X", regulator="FCC"), link("Y", regulator="FCC")], id="a regulator and no licence"),
        pytest.param([link(name, regulator="FCC", call_sign_a="NEW") for name in "XY"], id="no call sign yet"),
        pytest.param([link("X", hub="a", gain_a_dbi=39), link("Y", hub="a", gain_a_dbi=39)], id="a hub's narrow dish"),
        pytest.param([link("X", hub="a"), link("Y")], id="only one has a hub"),
        pytest.param([link("X"), link("Y", pol="V", site_b="Birch 2", lat_b=0.2008)], id="H and V, 88 m apart"),
        pytest.param(
            [link("X", **ONE_WAY, height_a_m=30, height_b_m=40), link("Y", **ONE_WAY, height_a_m=20, height_b_m=40)],
            id="two transmitting antennas",
        ),
    ],
)
def test_one_carrier_twice_is_an_error(rows):
    assert levels(*rows) == ["error"]


@pytest.mark.parametrize(
    "rows",
    [
        pytest.param([link("X"), link("Y", "2")], id="adjacent channels"),
        pytest.param([fcc("X", 5945.2), fcc("Y", 5974.85)], id="30 MHz carriers 29.65 MHz apart"),
        pytest.param([link("X"), link("Y", pol="V")], id="H and V"),
        pytest.param([link("X", pol=""), link("Y", pol="", role="xpic")], id="XPIC with no polarisations"),
        pytest.param([link("X"), link("Y", role="diversity")], id="diversity"),
        pytest.param([link("X", role="protection"), link("Y")], id="protection"),
        pytest.param([link("X", **LICENSED), link("Y", **LICENSED)], id="licensed so"),
        pytest.param([link("X", operator="North"), link("Y", operator="South")], id="two operators"),
        pytest.param([link("X"), link("Y", site_b="Cedar", lat_b=0.2012)], id="a mast 133 m away"),
        pytest.param([link("X", hub="a"), link("Y", hub="a")], id="a hub's terminals"),
        pytest.param(
            [link("X", **ONE_WAY, height_a_m=30, height_b_m=40), link("Y", **ONE_WAY, height_a_m=30, height_b_m=30)],
            id="one receiving antenna above another",
        ),
    ],
)
def test_what_is_meant_or_apart_is_not(rows):
    assert levels(*rows) == []


def test_the_finding_names_both_links_and_is_the_later_ones():
    checker = checked(link("X"), link("Y"), link("Z"))
    links = checker.project.links
    findings = found(checker, "same-carrier")
    assert [(links[one.link].name, links[one.other].name) for one in findings] == [("Y", "X"), ("Z", "X")]
    assert findings[0].message.startswith('"Y" sends 5945.2 MHz H from Alder and "X" sends 5945.2 MHz H from Alder')


def test_h_and_v_need_a_radio_with_xpic():
    checker = checked(link("X"), link("Y", pol="V", system="Plain"))
    change(checker, lambda project: project.put(Radio(new_id(), "Plain", (), xpic="no")))
    assert "no XPIC" in found(checker, "same-carrier")[0].message


def test_a_missing_width_is_not_checked_until_one_is_assumed():
    checker = checked(at(5945.2, link="X", **PATH), at(5974.85, link="Y", **PATH))
    assert [one.level for one in found(checker, "same-carrier")] == [Level.NOT_CHECKED]
    for width_hz, expected in ((28_000_000, []), (40_000_000, [Level.ERROR])):
        change(checker, lambda project, width_hz=width_hz: project.put(Assumption(1, width_hz=width_hz)))
        assert [one.level for one in found(checker, "same-carrier")] == expected


def test_each_declaration_clears_it():
    checker = checked(link("X"), link("Y"))
    declared = []
    for fix in fixes_for(checker, found(checker, "same-carrier")[0]):
        with checker.trying(fix.edit):
            assert failed(checker) == []
            row = exported(checker)[1]
        declared.append((fix.declares, row["role"], row["channel"], row["pol_a"]))
    assert declared == [
        (False, "", "2", "H"),
        (True, "diversity", "1", "H"),
        (True, "protection", "1", "H"),
        (True, "xpic", "1", "V"),
    ]


def test_fix_all_declares_nothing():
    full = checked(*(link(f"L{n}", str(n)) for n in range(1, 9)), link("Again"))
    (clash,) = found(full, "same-carrier")
    assert [fix.declares for fix in fixes_for(full, clash)] == [True] * 3
    assert fix_all(full, [clash])[1] == 0


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([link("L"), link("L")], ["overlap"]),
        ([link("L"), link("L", role="protection")], []),
        ([link("L", height_a_m=30, height_b_m=40), link("L", height_a_m=30, height_b_m=30)], []),
        ([link("L"), link("L", role="diversity"), link("L")], ["overlap"]),
        ([fcc("L", 5945.2), fcc("L", 5974.85)], []),
        ([fcc("L", 5945.2), link("L", "", tx_a_mhz=5974.85)], []),
        ([fcc("L", 5945.2), fcc("L", 5974.85, width_mhz=31)], ["overlap", "too-wide"]),
        # A licence may list a path with alternative widths. It does not list one carrier twice.
        ([fcc("L", 5945.2, **LICENSED), fcc("L", 5945.2, **LICENSED, width_mhz=10)], []),
        ([fcc("L", 5945.2, **LICENSED), fcc("L", 5945.2, **LICENSED)], ["overlap"]),
    ],
)
def test_overlap_spares_a_links_design(rows, expected):
    assert failed(checked(*rows)) == expected


def test_a_neighbour_cannot_alternate_with_a_declared_xpic_pair():
    def warns(role):
        return bool(found(checked(link("L"), link("L", pol="V", role=role), link("L", "2")), "polarisation"))

    assert (warns(""), warns("xpic")) == (True, False)


@pytest.mark.parametrize("name", ["l_mw_fri.zip", "l_mw_mon.zip", "l_mw_sat.zip", "l_mw_thu.zip", "ised-stations.csv"])
def test_a_real_register_raises_no_alarm(name):
    checker = open_file(real_file(f"registers/{name}")).checker
    assert not {"same-carrier", "overlap"} & set(failed(checker))


def test_the_real_us_table_has_only_paths_that_it_lists_twice():
    checker = open_file(real_file("links/us-6ghz-10ghz.csv")).checker
    assert "overlap" not in failed(checker)
    assert all("one carrier twice" in one.message for one in found(checker, "same-carrier"))

"""Operators to notify."""

import math

import pytest

from fwsgui.coordination.parties import parties_of
from fwsgui.errors import InputError
from fwsgui.interference.caused import caused_by
from fwsgui.interference.method import Method
from fwsgui.planning.judging import analysis_of
from fwsgui.reports.notices.cases import cases_grid
from fwsgui.rules.finding import Grade
from tests.coordination.neighbours import hop, with_layer
from tests.helpers import checked, table

OURS = hop("ours", "Acme", 40)
NO_END_B = {"lat_b": "", "lon_b": ""}


def parties(checker, *names, method=None):
    analysis = analysis_of(checker, method)
    return {
        one.name: one for one in parties_of(analysis, [checker.project.link_named(n).id for n in names or ["ours"]])
    }


def test_the_margin_is_that_of_the_arithmetic():
    checker = with_layer([OURS], [hop("theirs", "Beta", 40.2)])
    party = parties(checker, method=Method(checker.project.settings, True, True, 200))["Beta"]
    level_dbm = 20 - 2 + 80 - (32.448 + 20 * math.log10(5945.2 * 33.31))  # our A into their B, beam to beam
    allowed_dbm = -113.98 + 10 * math.log10(28) + 4 - 5.87
    assert party.margin_db == pytest.approx(allowed_dbm - level_dbm, abs=0.5)
    assert party.grade >= Grade.ASSUMED
    assert {case.is_caused for case in party.cases} == {True, False}


def test_it_agrees_with_the_report_and_each_row_adds_up():
    checker = with_layer([OURS], [hop("one", "Beta", 40.3, east=0.3), hop("two", "Gamma", 40.6, east=0.2)])
    analysis, found = analysis_of(checker), parties(checker)
    caused = caused_by(analysis, analysis.net.own.nonzero()[0])
    margins = {case.victim: case.margin_db for party in found.values() for case in party.cases if case.is_caused}
    assert margins == pytest.approx(dict(zip(caused.victims.tolist(), caused.margins_db.tolist(), strict=True)))
    for row in cases_grid(analysis, found["Beta"]).rows:
        power, gains, loss, filters, level, total, allowed, margin = map(float, row.cells[2:-1])
        assert (power + gains - loss - filters, allowed - total) == pytest.approx((level, margin), abs=0.21)
        assert "two" not in row.cells[0]


def test_who_is_a_party():
    own = [OURS, hop("unnamed", "", 40.2), hop("client", "Client", 40.4)]
    theirs = [
        hop("licence", " ACME ", 40.6),
        hop("faint", "Faint  Co", 40, east=2.2),
        hop("faint too", "faint co", 40.2, east=2.1),
        hop("adjacent", "Adjacent", 40, east=1, channel="2"),
        hop("far", "Far", 40, east=3),
        hop("other band", "Other band", 40, arrangement="", channel="", tx_a_mhz=23_000),
        hop("no power", "Vague", 40, east=-1, power_a_dbm="", power_b_dbm=""),
        hop("half placed", "Half", 41, **NO_END_B),
        hop("half placed far off", "Half far", 30, **NO_END_B),
        hop("signed", "", 39, call_sign_a="WXYZ123"),
        hop("nameless", "", 39.3),
    ]
    found = parties(with_layer(own, theirs))
    assert {name.casefold().replace("  ", " ") for name in found} == {
        *("client", "faint co", "adjacent", "vague", "half", "wxyz123", "register")
    }
    assert found["Vague"].grade is Grade.NOT_CHECKED
    assert "no power" in found["Vague"].remark
    assert found["Half"].margin_db is None
    grades = [party.grade for party in found.values()]
    assert grades == sorted(grades, reverse=True)


def test_a_station_on_the_site_makes_a_party_however_far_in_frequency():
    away = {"lat_b": 40, "lon_b": -99.9}
    found = parties(with_layer([OURS], [hop("x", "Same half", 40, channel="8", **away)]))
    assert "same site" in found["Same half"].remark
    assert parties(with_layer([OURS], [hop("x", "Bucking", 40, channel="1'", **away)]))["Bucking"].margin_db < 0


def test_no_number_of_victims_drops_a_party():
    crowd = [hop(f"c{n}", "Crowd", 40.2 + n / 500, east=0.1) for n in range(300)]
    assert set(parties(with_layer([OURS], [*crowd, hop("faint", "Faint", 40, east=2.2)]))) == {"Crowd", "Faint"}


def test_a_failure_is_firm_only_if_no_better_data_could_clear_it():
    theirs = [hop("in the beam", "Beta", 40.2), hop("beyond the horizon", "Gamma", 41.5)]
    assert parties(with_layer([OURS], theirs[:1]))["Beta"].grade is Grade.FIRM
    assert [party.grade for party in parties(with_layer([OURS], theirs)).values()] == [Grade.FIRM, Grade.ASSUMED]


def test_a_withdrawn_link_makes_no_party():
    assert not parties(with_layer([OURS], [hop("gone", "Beta", 40.2, status="withdrawn")]))


def test_beyond_the_horizon_the_short_term_decides():
    checker = with_layer([OURS], [hop("theirs", "Beta", 42, power_a_dbm=-15, power_b_dbm=-15)])
    checker.project.update(checker.project.settings, smooth_earth=True)
    case = parties(checker)["Beta"].worst_case
    analysis = analysis_of(checker)
    analysis.judge()
    assert case.kind == "short-term"
    assert case.margin_db == pytest.approx(-10 * math.log10(analysis.caused["short_term_ratio"].max()))


def test_links_of_two_operators_are_each_others_parties():
    checker = checked(OURS, hop("other", "Beta", 40.3))
    assert set(parties(checker, "ours", "other")) == {"Acme", "Beta"}


@pytest.mark.parametrize(("lack", "said"), [({"channel": ""}, "frequency"), (NO_END_B, "position")])
def test_an_incomplete_link_is_refused(lack, said):
    with pytest.raises(InputError, match=said):
        parties(checked(OURS | lack))


def test_the_command(run, tmp_path):
    path = tmp_path / "links.csv"
    path.write_text(table(hop("ours", "Acme", 48), hop("theirs", "=Beta", 48.2)))
    status, rows, said = run("parties", path, "--link", "ours")
    assert status == 0
    assert list(rows[0])[:4] == ["kind", "party", "distance_km", "margin_db"]
    assert [(row["kind"], row["party"]) for row in rows] == [("operator", "'=Beta"), ("country", "CAN")]
    assert float(rows[1]["distance_km"]) == pytest.approx(100, abs=1.5)
    assert "Natural Earth" in said
    assert run("parties", path, "--link", "nobody")[0] == 2


def test_a_link_in_the_band_makes_a_party_with_no_case():
    theirs = [
        hop("beside", "Beside", 40, east=0.5, channel="5"),
        hop("in the keyhole", "Ahead", 43, channel="5"),
        hop("too far", "Far", 40, east=3, channel="5"),
        hop("next band", "Upper", 40, east=0.5, arrangement="", channel="", tx_a_mhz=6700),
    ]
    checker = with_layer([OURS], theirs)
    found = parties(checker)
    assert set(found) == {"Beside", "Ahead"}
    party = found["Beside"]
    assert (party.margin_db, party.cases) == (None, ())
    assert party.distance_km == pytest.approx(0.5 * 111.3 * math.cos(math.radians(40)), abs=0.3)
    assert "no case on today's channels" in cases_grid(analysis_of(checker), party).rows[0].cells[0]


def test_a_link_with_no_channel_is_not_checked():
    theirs = [
        hop("planned", "Beta", 40.2, channel=""),
        hop("faint", "Gamma", 40, east=2.2),
        hop("planned too", "Gamma", 40.4, channel=""),
        hop("far", "Far", 30, channel=""),
    ]
    found = parties(with_layer([OURS], theirs))
    assert {name: one.grade for name, one in found.items()} == dict.fromkeys(("Beta", "Gamma"), Grade.NOT_CHECKED)
    assert "planned too has no channel" in found["Gamma"].remark


def test_a_case_at_a_diversity_antenna_is_told_from_that_at_the_main_one():
    checker = with_layer([OURS], [hop("theirs", "Beta", 40.2, diversity_height_b_m=20, diversity_gain_b_dbi=36)])
    names = [row.cells[0] for row in cases_grid(analysis_of(checker), parties(checker)["Beta"]).rows]
    main, diversity = sorted(name for name in names if name.startswith("ours, end A") and "into theirs, end B" in name)
    assert diversity == f"{main}, diversity"
    assert len(set(names)) == len(names)

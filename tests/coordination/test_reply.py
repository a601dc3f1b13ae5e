"""Answering somebody's notice."""

import math

import pytest
from python_calamine import CalamineWorkbook

from fwsgui.coordination.impact import Impact
from fwsgui.coordination.proposal import links_in, read_proposal
from fwsgui.files.opening import recognise
from fwsgui.planning.judging import judge_all
from fwsgui.reports.notices.reply import remedies, verdict
from fwsgui.rules.finding import Grade
from tests.coordination.neighbours import hop, with_layer
from tests.helpers import checked, real_file, table

OURS = hop("ours", "Acme", 40)
CLASH = hop("new", "Beta", 40.2, east=0.02)
FAR = hop("new", "Beta", 40, east=1.5)


@pytest.fixture
def impact_of(tmp_path):
    def impact_of(checker, *rows):
        path, records = tmp_path / "proposal.csv", checker.project.records()
        path.write_text(table(*rows))
        proposal = read_proposal(records, (), links_in(recognise(path)), "N-1")
        impact = Impact(records, checker.catalogue, proposal, proposal.links_named(()))
        impact.find_alternatives()
        assert checker.project.records() == records
        return impact

    return impact_of


def failures(*rows):
    checker = checked(*rows)
    judge_all(checker)
    return [finding for finding in checker.findings() if finding.rule == "interference"]


def test_no_objection(impact_of):
    impact = impact_of(checked(OURS), FAR)
    assert (impact.outcome, verdict(impact).level) == ("no-objection", Grade.PASS)
    assert len(impact.worst_at_each_receiver()) == 2


def test_the_channel_offered_is_clear_of_us_and_of_the_others(impact_of):
    others = [hop(f"o{n}", "Gamma", 40.4, east=0.02, channel=str(n), polarisation="HV") for n in (7, 8)]
    impact = impact_of(with_layer([OURS], others), CLASH)
    assert impact.outcome == "objection"
    (found,) = impact.alternatives
    moved = CLASH | {"channel": found.option.channel.name, "polarisation": found.option.row.pol_a}
    assert failures(OURS, CLASH)
    assert not failures(OURS, moved)
    assert not [one for one in failures(OURS, *others, moved) if "new" in one.message]


def test_two_proposed_channels_are_not_sent_to_one(impact_of):
    impact = impact_of(checked(OURS, OURS | {"channel": "3"}), CLASH, CLASH | {"channel": "3"})
    assert len({(one.option.channel.name, one.option.row.pol_a) for one in impact.alternatives}) == 2


def test_with_no_clear_channel_the_power_reduction_is_just_enough(impact_of):
    full = [
        OURS | {"channel": f"{n}{side}", "polarisation": "HV", "link": f"ours{side}"}
        for n in range(1, 9)
        for side in ("", "'")
    ]
    clash = hop("new", "Beta", 40.2)
    assert "no channel" in next(remedies(impact_of(checked(*full), clash)))
    db = impact_of(checked(OURS), CLASH).reduction().db
    for less_db, outcome in ((db, "no-objection"), (db - 0.2, "objection")):
        quieter = CLASH | dict.fromkeys(("power_a_dbm", "power_b_dbm"), 20 - less_db)
        assert impact_of(checked(OURS), quieter).outcome == outcome


def test_a_receiver_that_fails_already_is_allowed_a_tenth_of_its_limit(impact_of):
    impact = impact_of(with_layer([OURS], [hop("old", "Gamma", 40.3, east=0.05)]), CLASH)
    limit_dbm = -113.98 + 10 * math.log10(28) + 4 - 5.87
    assert impact.objections[0].allowed_dbm == pytest.approx(limit_dbm - 10, abs=0.05)


def test_harm_to_the_proposal_alone_is_a_caution(impact_of):
    impact = impact_of(checked(OURS), CLASH | {"power_a_dbm": -40, "power_b_dbm": -40})
    assert (impact.outcome, verdict(impact).level) == ("no-objection", Grade.WARNING)


@pytest.mark.parametrize(
    ("ours", "theirs", "said"),
    [
        ({}, {"power_a_dbm": ""}, "no power"),
        ({}, {"channel": ""}, "no frequency"),
        ({}, {"lat_a": "", "lon_a": ""}, "no position"),
        ({"gain_b_dbi": ""}, {}, "ours, end B has no gain"),
        ({}, OURS, "of our own"),
    ],
)
def test_what_cannot_be_assessed_is_never_agreed_to(impact_of, ours, theirs, said):
    impact = impact_of(checked(OURS | ours), FAR | theirs)
    assert impact.outcome == "data-wanted"
    assert said in " ".join(impact.missing)


def test_a_revision_replaces_the_link_that_is_held(impact_of):
    checker = with_layer([OURS], [CLASH], "N-0")
    impact = impact_of(checker, CLASH | {"channel": "6"})
    assert impact.revised == ["new (N-0)"]
    before = set(checker.project.records())
    checker.project.apply(impact.edit)
    project = checker.project
    assert [layer.name for layer in project.layers.values()] == ["N-1"]
    assert [row.status for row in project.assignments_of(project.link_named("new").id)] == ["notified"]
    assert (len(project.links), len(project.sites)) == (2, 4)
    project.apply(impact.edit.inverse())
    assert set(project.records()) == before


def test_under_another_name_only_a_repeated_carrier_is_replaced(impact_of):
    one_way = CLASH | {"link": "application", "channel": "", "tx_a_mhz": 5945.2}
    project = impact_of(with_layer([OURS], [CLASH]), one_way).project
    (row,) = project.assignments_of(project.link_named("new").id)
    assert (row.tx_a_hz, row.tx_b_hz) == (None, 6_197_240_000)


@pytest.mark.parametrize("other", [{"operator": "Gamma"}, hop("new", "Beta", 41)])
def test_a_namesake_is_not_replaced(impact_of, other):
    assert not impact_of(with_layer([OURS], [CLASH]), CLASH | other).revised


def test_a_register_that_is_held_already_is_revised_under_its_own_names():
    checker, content = checked(OURS), links_in(recognise(real_file("registers/l_mw_thu.zip")))
    held = read_proposal(checker.project.records(), (), content, "first").project
    proposal = read_proposal(held.records(), (), content, "second")
    impact = Impact(held.records(), checker.catalogue, proposal, proposal.links_named(["WQOU209"]))
    assert len(impact.revised) == len(impact.links) > 1
    assert {link.name for link in impact.project.links.values()} == {link.name for link in held.links.values()}


def test_the_command_answers_our_own_notice_workbook(run, tmp_path):
    ours, theirs, notice, reply = (tmp_path / name for name in ("ours.csv", "theirs.csv", "n.xlsx", "reply.xlsx"))
    ours.write_text(table(OURS))
    theirs.write_text(table(CLASH, hop("near", "Gamma", 40.5)))
    assert run("notice", theirs, "--link", "new", "--document-reference", "B&<7>", "-o", notice)[0] == 0
    status, rows, said = run("reply", ours, notice, "-o", reply, "--received", "2026-01-10", "--address", "=1 High St")
    assert status == 0
    assert [(row["end"], row["worst"], row["verdict"]) for row in rows] == [("a", "new", "fail"), ("b", "new", "pass")]
    assert "We object" in said
    cells = [cell for row in CalamineWorkbook.from_path(reply).get_sheet_by_name("Reply").to_python() for cell in row]
    assert {"B&<7>", "=1 High St", "2026-01-10; 30 days from then is 2026-02-09"} <= set(cells)
    for refused in (("-o", notice), ("-o", tmp_path / "r.txt"), ("--link", "nobody"), ("--received", "soon")):
        assert run("reply", ours, notice, *refused)[0] == 2

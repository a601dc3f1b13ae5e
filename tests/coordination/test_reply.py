"""Answering somebody's notice."""

import math

import pytest
from python_calamine import CalamineWorkbook

from fwsgui.coordination.impact import Impact
from fwsgui.coordination.proposal import links_in, read_proposal
from fwsgui.files.opening import recognise
from fwsgui.planning.judging import judge_all
from fwsgui.reports.notices.reply import findings, remedies, verdict
from fwsgui.rules.finding import Grade
from tests.coordination.neighbours import hop, with_layer
from tests.files.registers import test_uls
from tests.files.registers.test_registers import frequency, location, record, write_zip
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


ONE_WAY = FAR | {"channel": "", "tx_a_mhz": 5945.2, "tx_b_mhz": "", "power_b_dbm": ""}
OTHER_FILING = test_uls.RETURN | {
    "LO": location(2, 1, "Hill", 30) + location(2, 2, "Dale", 40),
    "FR": frequency(2, 6197.24, f21=62) + frequency(2, 6226.89, antenna=2),
}


@pytest.mark.parametrize(
    ("theirs", "said"),
    [
        (FAR | {"antenna_a": "Mesh 9"}, "Mesh 9"),
        (FAR | {"system": "Radio 9"}, "Radio 9"),
        (FAR | {"antenna_a": "FCC/A"}, ""),
        (hop("new", "Beta", 10, antenna_a="Mesh 9", system="Radio 9"), ""),
        (ONE_WAY, ""),
        (ONE_WAY | {"antenna_b": "Mesh 9", "tx_b_mhz": "-"}, ""),
        (ONE_WAY | {"power_b_dbm": 20}, "end B has a power"),
        (ONE_WAY | {"tx_b_mhz": "TBD"}, "TBD"),
        (ONE_WAY | {"tx_b_mhz": "#N/A"}, "#N/A"),
        (ONE_WAY | {"Way back": 6197.24}, "Way back"),
        (ONE_WAY | {"arrangement": "", "width_mhz": ""}, "width"),
        (ONE_WAY | {"assumed": "arrangement width_mhz"}, "width"),
    ],
)
def test_only_what_is_left_open_withholds_consent(impact_of, theirs, said):
    impact = impact_of(checked(OURS), theirs)
    assert impact.outcome == ("data-wanted" if said else "no-objection")
    assert said in " ".join(impact.missing)


def test_a_return_may_have_a_row_of_its_own(impact_of):
    go = ONE_WAY | {"power_b_dbm": 20}
    assert impact_of(checked(OURS), go, go | {"tx_a_mhz": "", "tx_b_mhz": 6197.24}).outcome == "no-objection"


@pytest.mark.parametrize(
    ("more", "links", "is_open"),
    [
        ({"FR": frequency(1, 6004.5, antenna=2)}, (), True),
        ({"FR": frequency(1, 6004.5, f12=6425)}, ("WXX1",), True),
        ({"HD": record("HD", 3, f5="WXX3", f6="C"), "FR": frequency(3, 6004.5)}, (), False),
        ({"HD": record("HD", 3, f5="WXX3", f6="A"), "FR": frequency(3, 6004.5)}, (), True),
        ({"HD": record("HD", 3, f5="WXX3", f6="A"), "FR": frequency(3, 6004.5)}, ("WXX1",), True),
        (OTHER_FILING, (), True),
        (OTHER_FILING, ("WXX1",), False),
    ],
)
def test_a_live_carrier_that_was_skipped_withholds_consent(tmp_path, more, links, is_open):
    members = {f"{name}.dat": text + more.get(name, "") for name, text in test_uls.ONE_WAY.items()}
    checker = checked(hop("ours", "Acme", 10))
    records, content = checker.project.records(), links_in(recognise(write_zip(tmp_path / "a.zip", members)))
    proposal = read_proposal(records, (), content, "N-1")
    impact = Impact(records, checker.catalogue, proposal, proposal.links_named(links))
    assert impact.outcome == ("data-wanted" if is_open else "no-objection")


def test_a_link_of_ours_with_no_channel_is_remarked_on(impact_of):
    ours = OURS | {"channel": ""}, hop("distant", "Acme", 10, channel="")
    blocks = findings(impact_of(checked(*ours), CLASH), with_cases=False)
    assert "no channel yet: our links ours." in " ".join(block.text for block in blocks)


def test_a_notices_link_table_has_the_class_and_nothing_assumed_or_private(run, tmp_path):
    theirs, library, notice = (tmp_path / name for name in ("theirs.csv", "library.yaml", "n.xlsx"))
    more = {"arrangement": "", "width_mhz": "", "antenna_a": "Mesh 9", "agreed": "by phone", "power_b_dbm": 20}
    theirs.write_text(table(ONE_WAY | more))
    library.write_text("format: 1\nantennas:\n  - {name: Mesh 9, gain_dbi: 40, class: FCC/B2}\n")
    assert run("notice", theirs, "--link", "new", "--equipment", library, "-o", notice)[0] == 0
    cells = dict(zip(*CalamineWorkbook.from_path(notice).get_sheet_by_name("Link table").to_python(), strict=True))
    assert [cells[name] for name in ("antenna_a", "width_mhz", "arrangement", "power_b_dbm")] == ["FCC/B2", "", "", ""]
    assert "by phone" not in cells.values()

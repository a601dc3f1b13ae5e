"""A withdrawn assignment is as if it were deleted, and any other status is as none."""

import random

import pytest
from msgspec.structs import replace

from fwsgui.errors import InputError
from fwsgui.interference.judge import rows_reached
from fwsgui.interference.method import Method
from fwsgui.interference.network import frozen
from fwsgui.network.operations import remove_assignments
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Study, new_id
from fwsgui.network.status import STATUSES, set_status
from fwsgui.planning.assignment.planner import make_plan
from fwsgui.planning.assignment.request import Request
from fwsgui.planning.finder import rank
from fwsgui.planning.judging import judge_all, judged
from fwsgui.planning.search.effort import Effort
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Grade, Level
from fwsgui.rules.waivers import waive
from fwsgui.sharing.running import run_study
from tests.helpers import checked, on
from tests.interference.helpers import link, results, with_layer
from tests.interference.made_up import crowded

MAIN = "F.383/29.65"


def network(seed):
    """With links of several rows, turned links, unplaced ends, and a layer that lists some of the user's links."""
    chance, rows = random.Random(seed), crowded(24, seed)
    for row in chance.sample(rows, 4):
        row["tx_a_mhz"], row["tx_b_mhz"] = row["tx_b_mhz"], row["tx_a_mhz"]
    own, theirs = rows[:16], rows[16:]
    theirs += [row | {"link": f"Licence of {row['link']}"} for row in own[:3]]
    own += [row | {"tx_a_mhz": chance.choice((5945.2, 5974.85, 6226.89))} for row in chance.sample(own, 6)]
    own += [on("F.747/A3/28", "1", link=name, site_a="S", site_b="T") for name in ("Unplaced", "Beside it")]
    return with_layer(own, theirs)


def with_rows_deleted(checker):
    records = checker.project.records()
    project = Project(replace(one, status="") if isinstance(one, Assignment) else one for one in records)
    remove_assignments(project, [row.id for row in checker.project.assignments.values() if row.is_withdrawn])
    return Checker(project, checker.catalogue)


def outcome(checker, analysis):
    return checker.findings(), results(analysis)


def give(checker, rows, status):
    with checker.project.drafting("", layers=True) as edit:
        set_status(checker.project, rows, status, "2026-03-02")
    checker.apply(edit)
    return edit


@pytest.mark.parametrize("seed", range(3))
def test_withdrawing_equals_deleting_through_edits_and_their_undoing(seed):
    chance, checker = random.Random(seed), network(seed)
    project, analysis = checker.project, judge_all(checker)
    at_first, edits = outcome(checker, analysis), []

    def follow(edit):
        nonlocal analysis
        assert not any(project.assignments[key].is_withdrawn for one in checker.findings() for key in one.assignments)
        reached = rows_reached(project, edit)
        analysis = analysis.edited(frozen(project), reached)
        checker.adopt(judged(analysis, reached))

    def compare():
        deleted, afresh = with_rows_deleted(checker), Checker(Project(project.records()), checker.catalogue)
        expected = outcome(deleted, judge_all(deleted))
        assert outcome(checker, analysis) == expected == outcome(afresh, judge_all(afresh))
        assert all(
            (checker.grade(key) is Grade.WITHDRAWN) == row.is_withdrawn for key, row in project.assignments.items()
        )

    for _ in range(5):
        rows = chance.sample(list(project.assignments.values()), chance.choice((1, 2, 6)))
        edits.append(give(checker, rows, chance.choice((*STATUSES, *["withdrawn"] * 8))))
        follow(edits[-1])
        compare()
    assert outcome(checker, analysis) != at_first
    for edit in reversed(edits):
        checker.apply(edit.inverse())
        follow(edit.inverse())
        compare()
    assert outcome(checker, analysis) == at_first


def test_a_waiver_outlasts_every_status():
    checker = checked(on(MAIN, "1", width_mhz=30))
    with checker.project.drafting("") as edit:
        waive(checker.survey, [one for one in checker.findings() if one.rule == "too-wide"], "Licensed so")
    checker.apply(edit)
    for status in (*STATUSES, "planned"):
        give(checker, list(checker.project.assignments.values()), status)
        levels = [one.level for one in checker.findings() if one.rule == "too-wide"]
        assert levels == ([] if status == "withdrawn" else [Level.NOTE])


def two_in_line(status):
    tuning = {"arrangement": MAIN, "tx_a_mhz": 5945.2, "tx_b_mhz": 6197.24, "width_mhz": 29.65}
    checker = checked(link("Old", 0, 0.2, status=status) | tuning, link("New", 0.05, 0.25) | tuning)
    return checker, *checker.project.assignments.values()


@pytest.mark.parametrize(("status", "is_free"), [("planned", False), ("withdrawn", True)])
def test_the_finder_offers_a_withdrawn_links_channel(status, is_free):
    checker, _, new = two_in_line(status)
    options = rank(judge_all(checker), new, [checker.catalogue.get(MAIN)])
    assert all(one.margin_db >= 0 for one in options if one.channel.name == "1") == is_free


def test_nothing_is_worked_out_for_a_withdrawn_link():
    checker, old, new = two_in_line("withdrawn")
    project = checker.project
    with pytest.raises(InputError, match="withdrawn"):
        rank(judge_all(checker), old, [checker.catalogue.get(MAIN)])
    with pytest.raises(InputError, match="withdrawn"):
        run_study(project, checker.survey.fitter, Study(new_id(), "Arc", "gso", link=old.link))
    request = Request((old.id, new.id), "repair")
    plan = make_plan(project.records(), checker.catalogue, Method.of(project.settings), request, Effort(1, 5, 200))
    assert plan.checker.project.assignments == project.assignments

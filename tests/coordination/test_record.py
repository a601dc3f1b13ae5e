"""A made-up notice in Ohio. The dates are counted by hand on a calendar."""

from datetime import date
from functools import partial

import pytest

from fwsgui import api
from fwsgui.coordination import notices
from fwsgui.coordination.agreement import without_outgrown_agreements
from fwsgui.coordination.answers import cleared_on, consultations_of
from fwsgui.coordination.dates import months_after, parse_date
from fwsgui.coordination.deadlines import entries
from fwsgui.errors import InputError
from fwsgui.files.store import project_bytes, read_project
from fwsgui.network.records import Layer, new_id
from fwsgui.network.status import dates_of, set_status
from fwsgui.reports.notices.record import calendar_bytes, record_table
from fwsgui.rules.finding import Level
from tests.helpers import checked, failed, on

OHIO = {"lat_a": 40, "lon_a": -83, "lat_b": 40.1, "lon_b": -83, "height_a_m": 30, "power_a_dbm": 20, "gain_a_dbi": 38}
LATER = date(2030, 1, 1)
SOON = date(2026, 3, 1)


class Case:
    def __init__(self, *parties, wanted_by="", place=OHIO, pol="H"):
        self.checker = checked(on("F.383/29.65", "1", pol=pol, **place))
        self.project, self.links = self.checker.project, list(self.checker.project.links)
        self.notice = self.give("first", "2026-01-05", None, wanted_by)
        for name in parties:
            self.edit(
                partial(
                    notices.add_party,
                    self.checker.survey,
                    self.notice,
                    "country" if name.isupper() else "operator",
                    name,
                )
            )

    def edit(self, change):
        with self.project.drafting("") as edit:
            change()
        self.checker.apply(edit)

    def give(self, kind, day, previous, wanted_by=""):
        name = notices.unused_name(self.project, previous)
        notice = notices.drawn_up(self.checker.survey, self.links, name, day, previous, kind, 30, wanted_by)
        self.edit(lambda: notices.put_notice(self.project, notice, []))
        return notice

    def record(self, at, notice=None, **values):
        one = consultations_of(self.project, notice or self.notice)[at]
        self.edit(lambda: notices.record(self.checker.survey, one, LATER, **values))

    def states(self, day):
        return [
            (entry.state, entry.due and entry.due.isoformat())
            for entry in entries(self.checker.survey, date.fromisoformat(day))
        ]

    @property
    def row(self):
        return next(iter(self.project.assignments.values()))


def test_the_period_runs_from_each_receipt_and_silence_clears_it():
    case = Case("North", "South")
    assert case.states("2026-01-05") == [("open", None), ("not-sent", None), ("not-sent", None)]
    case.record(0, sent="2026-01-06", received="2026-01-09")
    case.record(1, sent="2026-01-06")
    assert (case.row.status, dates_of(case.row)) == ("notified", {"notified": "2026-01-06"})
    assert case.states("2026-02-08")[1:] == [("due", "2026-02-08"), ("not-received", None)]
    assert case.states("2027-01-01") == [("open", None), ("cleared-by-silence", "2026-02-08"), ("not-received", None)]
    case.record(1, received="2026-01-31", answer="silent")
    assert cleared_on(case.project, case.notice, date(2026, 3, 2)) is None  # silent too soon
    assert cleared_on(case.project, case.notice, date(2026, 3, 3)) == date(2026, 3, 2)


def test_silence_never_clears_an_expedited_notice():
    case = Case("North", wanted_by="2026-01-15")
    case.record(0, sent="2026-01-05", received="2026-01-05", answer="silent")
    assert case.states("2026-12-01") == [("open", None), ("overdue", "2026-01-15")]
    with pytest.raises(InputError, match="not cleared by North"):
        notices.mark_coordinated(case.checker.survey, case.notice, LATER)


def test_an_objection_a_revision_and_then_coordinated():
    case = Case("North")
    case.record(0, sent="2026-01-05", answer="objected", answered="2026-01-20")
    case.edit(lambda: case.project.update(case.row, pol_a="V", pol_b="V"))
    assert notices.likely_kind(case.checker.survey, case.notice, LATER) == "revision"
    with pytest.raises(InputError, match="major change needs a revision"):
        case.give("information", "2026-01-21", case.notice)
    revision = case.give("revision", "2026-01-21", case.notice)
    assert (revision.name, [state for state, _ in case.states("2026-01-21")]) == (
        "N-1.1",
        ["open", "not-sent", "superseded"],
    )
    case.record(0, revision, sent="2026-01-21", answer="agreed", answered="2026-01-25")
    case.edit(lambda: case.project.update(case.row, height_a_m=32))
    case.edit(lambda: notices.mark_coordinated(case.checker.survey, case.notice, SOON))
    assert (case.row.status, dates_of(case.row)["coordinated"]) == ("coordinated", "2026-01-25")
    assert case.project.baselines[case.links[0]].transmitters[0].height_m == 30  # as it was notified
    assert read_project(project_bytes(case.project.records())).records() == case.project.records()


def test_what_was_not_notified_cannot_be_marked_coordinated():
    case = Case("North")
    case.record(0, answer="agreed", answered="2026-01-10")
    case.edit(lambda: case.project.update(case.row, power_a_dbm=23.5))
    assert case.states("2026-01-11") == [("changed", None), ("agreed", None)]
    with pytest.raises(InputError, match="major change since N-1"):
        notices.mark_coordinated(case.checker.survey, case.notice, LATER)


def test_a_use_lapses_after_six_months_unless_all_get_a_second_notice_in_time():
    case = Case("North", "South")
    for at in (0, 1):
        case.record(at, sent="2026-01-05", answer="agreed", answered="2026-01-31")
    assert [case.states(day)[0] for day in ("2026-06-30", "2026-07-01", "2026-08-11")] == [
        ("due", "2026-07-31"),
        ("about-to-lapse", "2026-07-31"),
        ("lapsed", "2026-07-31"),
    ]
    renewal = case.give("renewal", "2026-07-01", case.notice)
    case.record(0, renewal, received="2026-07-21")
    case.record(1, renewal, received="2026-07-20")  # eleven days early
    assert case.states("2026-08-11")[2] == ("lapsed", "2026-07-31")
    case.record(1, renewal, received="2026-07-25")
    assert case.states("2026-08-11")[2] == ("due", "2027-01-31")
    case.edit(lambda: case.project.update(case.notice, applied="2026-09-01"))
    assert case.states("2028-01-01")[2] == ("applied", None)


def test_the_fccs_clocks_run_only_in_the_united_states():
    for place, expected in ((OHIO, ("due", "2027-09-30")), (OHIO | {"lon_a": -4, "lon_b": -4}, ("cleared", None))):
        case = Case(place=place)
        case.edit(lambda: set_status(case.project, [case.row], "licensed", "2026-03-31"))  # noqa: B023
        assert case.states("2026-04-01")[-1] == expected


def test_only_the_agreement_of_every_administration_clears_needs_agreement():
    case = Case("FRA", "PRT", "North", place={"lat_a": 41, "lon_a": -4}, pol="HV")
    case.record(0, answer="agreed", answered="2026-01-10")
    case.record(1, received="2026-01-06", answer="silent")
    assert failed(case.checker) == ["needs-agreement"]
    case.record(1, answer="agreed", answered="2026-03-01")
    assert (failed(case.checker), case.row.agreed) == ([], "FRA 2026-01-10; PRT 2026-03-01 (N-1)")
    case.record(1, answer="objected")
    assert failed(case.checker) == ["needs-agreement"]


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"sent": "2026-01-09", "received": "2026-01-08"}, "out of that order"),
        ({"received": "2026-01-04"}, "before the notice"),
        ({"sent": "2031-01-01"}, "still to come"),
    ],
)
def test_impossible_dates_are_refused(values, cause):
    with pytest.raises(InputError, match=cause):
        Case("North").record(0, **values)


def test_dates():
    assert (parse_date("2026/3/1"), months_after(date(2023, 8, 31), 6)) == ("2026-03-01", date(2024, 2, 29))
    for text in ("01/02/2026", "2026-02-30", "9999-12-31"):
        with pytest.raises(InputError, match="year first"):
            parse_date(text)


def test_the_calendar_and_the_table_keep_users_text_as_text():
    name = "=Eñe; a, b\\c " + "é" * 60
    case = Case(name)
    case.record(0, received="2026-01-09", note="one\r\nEND:VEVENT")
    listed = entries(case.checker.survey, date(2026, 1, 10))
    lines = calendar_bytes(case.project, listed).split(b"\r\n")
    assert max(map(len, lines)) <= 75 and lines.count(b"END:VEVENT") == 1
    unfolded = "\n".join(line.decode() for line in lines).replace("\n ", "").splitlines()
    assert "DTSTART;VALUE=DATE:20260208" in unfolded
    assert "SUMMARY:=Eñe\\; a\\, b\\\\c " + "é" * 60 + "'s answer to N-1 is due: L" in unfolded
    header, _, row = record_table(case.project, listed)
    assert [row[header.index(column)] for column in ("party", "due", "state")] == [name, "2026-02-08", "due"]


def agreed_by_canada():
    case = Case("CAN")
    case.record(0, sent="2026-01-05", answer="agreed", answered="2026-01-10")
    assert case.row.agreed == "CAN 2026-01-10 (N-1)"
    return case


@pytest.mark.parametrize(("power_dbm", "is_kept"), [(23, True), (23.5, False)])
def test_an_agreement_outlives_only_a_minor_change(power_dbm, is_kept):
    case = agreed_by_canada()
    with case.project.drafting("") as edit:
        case.project.update(case.row, power_a_dbm=power_dbm)
    case.checker.apply(without_outgrown_agreements(case.project, case.checker.survey.catalogue, edit, case.links))
    assert (case.row.power_a_dbm, bool(case.row.agreed)) == (power_dbm, is_kept)
    case.record(0, note="recorded again")
    assert bool(case.row.agreed) == is_kept


@pytest.mark.parametrize(("exclude", "agreed"), [([1], ""), ([], "CAN 2026-01-10 (N-1)")])
def test_assign_ends_the_agreement_of_a_link_that_it_retunes(tmp_path, exclude, agreed):
    path = tmp_path / "agreed.fws"
    path.write_bytes(project_bytes(agreed_by_canada().project.records()))
    api.assign(path, path, goal="repair", exclude=exclude, steps=200)
    assert api.export(path)[0]["agreed"] == agreed


def test_a_later_notice_of_a_link_governs_it():
    case = agreed_by_canada()
    case.give("first", "2026-01-20", None)
    case.record(0, note="recorded again")
    assert (case.row.agreed, case.states("2026-01-21")[1][0]) == ("", "superseded")
    with pytest.raises(InputError, match="on later notices"):
        notices.mark_coordinated(case.checker.survey, case.notice, SOON)


def test_nothing_but_a_revision_revives_a_lapsed_notice():
    case = agreed_by_canada()
    case.edit(lambda: case.project.update(case.notice, applied="2026-07-11"))  # a day late
    notice = case.project.notices[case.notice.id]
    assert case.states("2026-08-01")[0] == ("lapsed", "2026-07-10")
    assert notices.likely_kind(case.checker.survey, notice, LATER) == "revision"
    with pytest.raises(InputError, match="lapsed on 2026-07-10"):
        case.give("renewal", "2026-08-01", notice)
    with pytest.raises(InputError, match="lapsed on 2026-07-10"):
        notices.mark_coordinated(case.checker.survey, notice, LATER)


def test_a_short_period_must_be_expedited_in_the_us():
    case = Case()
    with pytest.raises(InputError, match="the period is 30 days"):
        notices.drawn_up(case.checker.survey, case.links, "N-2", "2026-01-05", None, "first", 29)


def test_answers_to_a_minor_change_count():
    case = agreed_by_canada()
    minor = case.give("information", "2026-01-20", case.notice)
    case.edit(partial(notices.add_party, case.checker.survey, minor, "operator", "New"))
    with pytest.raises(InputError, match="not cleared by New"):
        notices.mark_coordinated(case.checker.survey, case.notice, SOON)
    case.record(0, minor, answer="objected", answered="2026-01-22")
    assert (case.row.agreed, notices.likely_kind(case.checker.survey, case.notice, SOON)) == ("", "revision")


def test_a_notice_with_no_parties_says_that_nobody_was_asked():
    case = Case()
    case.edit(lambda: notices.mark_coordinated(case.checker.survey, case.notice, SOON))
    (entry,) = entries(case.checker.survey, SOON)
    assert entry.level is Level.WARNING
    assert "nobody was asked" in entry.text and "no register" in entry.text and "cleared on 2026-01-05" in entry.text

    case.project.put(Layer(new_id(), "A register", "2026-01-01", ""))
    (entry,) = entries(case.checker.survey, SOON)
    assert entry.level is Level.PASS
    assert "no party was found" in entry.text and "no register" not in entry.text

    answered = Case("North")
    answered.record(0, sent="2026-01-06", answer="agreed", answered="2026-01-07")
    assert "nobody" not in entries(answered.checker.survey, SOON)[0].text

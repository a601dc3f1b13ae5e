import pytest

from fwsgui.errors import InputError
from fwsgui.files.migration import from_format_1
from fwsgui.network.status import set_status
from fwsgui.rules.checked_files import open_whole
from fwsgui.rules.checker import Checker
from tests.helpers import at, checked, exported, read, table


def only_row(project):
    (row,) = project.assignments.values()
    return row


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("In-Service", "in-service"),
        ("in service", "in-service"),
        ("En servicio", "in-service"),
        ("RETIRADO", "withdrawn"),
        ("autorizada", "licensed"),
        ("Live", ""),
        ("not withdrawn", ""),
        ("termination pending", ""),
    ],
)
def test_a_status_is_read_and_other_text_is_kept(text, status):
    checker = checked(at(5945.2, status=text))
    assert only_row(checker.project).status == status
    assert exported(checker)[0]["status"] == (status or text)


@pytest.mark.parametrize(
    ("text", "stored"),
    [
        ("en servicio 2026-03-01, Planned: 2026-01-05", "planned 2026-01-05; in-service 2026-03-01"),
        ("planned 2026-02-30", ""),
        ("planned 2026-02-01; planned 2026-02-02", ""),
        ("01/02/2026", ""),
    ],
)
def test_dates_are_read_or_kept(text, stored):
    checker = checked(at(5945.2, status_dates=text))
    assert only_row(checker.project).status_dates == stored
    assert exported(checker)[0]["status_dates"] == (stored or text)


def test_import_counts_the_withdrawn():
    _, report = read(table(*(at(5945.2, link=n, status=s) for n, s in enumerate(("Live", "withdrawn", "withdrawn")))))
    assert report.remarks[0].cause.startswith("2 assignments are withdrawn")


def test_a_withdrawn_direction_is_not_joined_to_a_live_one():
    go, back = at(5945.2, site_a="S", site_b="T", status="withdrawn"), at(6197.24, site_a="T", site_b="S")
    project, _ = read(table(go, back))
    assert [row.status for row in project.assignments.values()] == ["withdrawn", ""]


def test_format_1s_text_never_becomes_a_status():
    checker = checked(at(5945.2))
    project, kept = checker.project, (("Status", "Withdrawn"), ("status_dates", "withdrawn 2020-01-01"))
    row = project.update(only_row(project), extra=kept)
    assert from_format_1([row], list(project.links.values()), [])[0] == [row]
    for _ in range(2):
        project, _ = read(table(*exported(Checker(project, checker.catalogue))))
        row = only_row(project)
        assert (row.status, row.status_dates) == ("", "")
        assert [text for _, text in row.extra] == ["Withdrawn", "withdrawn 2020-01-01"]


@pytest.mark.parametrize(
    ("cells", "status"),
    [
        ({"status": "withdrawn", "status_dates": "withdrawn 2999-01-01"}, ""),
        ({"status": "withdrawn", "status_dates": "withdrawn 2020-01-01"}, "withdrawn"),
        ({"Status": "Withdrawn", "status": "in service"}, ""),
        ({"Status": "Withdrawn", "status": "Live"}, ""),
        ({"Status": "Withdrawn", "status": "retirado"}, "withdrawn"),
        ({"status": "withdrawn", "status (text)": "licensed"}, "withdrawn"),
    ],
)
def test_a_doubtful_withdrawal_leaves_the_row_protected(cells, status):
    project, report = read(table(at(5945.2, **cells)))
    assert only_row(project).status == status
    assert any("the row is protected" in remark.cause for remark in report.remarks) == (not status)


def test_a_row_is_not_withdrawn_ahead_of_its_day():
    project = checked(at(5945.2)).project
    with pytest.raises(InputError, match="2999-01-01"):
        set_status(project, [only_row(project)], "withdrawn", "2999-01-01")


@pytest.mark.parametrize(
    ("stations", "live"),
    [
        ([("Tx", 40, "withdrawn"), ("Rx", 40.1, "licensed")], [(5_945_200_000, None, 21)]),
        ([("Tx", 40, "withdrawn"), ("Rx", 40.1, "withdrawn")], []),
        ([("Tx", 40, ""), ("Rx", 40.1, "withdrawn"), ("Rx", 40.1, "")], [(5_945_200_000, None, 22)]),
    ],
)
def test_a_live_receiver_is_not_joined_to_a_withdrawn_station(tmp_path, stations, live):
    shared = {"link": "L", "lon": -4, "frequency_mhz": 5945.2}
    rows = [
        shared | {"direction": direction, "lat": lat, "status": status, "height_m": 20 + number}
        for number, (direction, lat, status) in enumerate(stations)
    ]
    (tmp_path / "stations.csv").write_text(table(*rows))
    found = open_whole(tmp_path / "stations.csv").checker.project.assignments.values()
    assert [(row.tx_a_hz, row.tx_b_hz, row.height_b_m) for row in found if not row.is_withdrawn] == live

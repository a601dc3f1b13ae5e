"""Notices for a made-up link, with a neighbour in its beam."""

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from fwsgui.cli import main
from fwsgui.files.store import save_project
from fwsgui.reports.notices.contents import sexagesimal
from fwsgui.rules.checked_files import open_whole
from tests.helpers import exported, on, record_baseline, table

pytestmark = pytest.mark.usefixtures("qapp")


def link(name, operator, lat, **more):
    ends = {
        "site_a": f"{name} south",
        "lat_a": lat,
        "lon_a": -83.5,
        "site_b": f"{name} north",
        "lat_b": lat + 0.1,
        "lon_b": -83.5,
    }
    for end in "ab":
        ends |= {
            f"ground_{end}_m": 250,
            f"height_{end}_m": 40,
            f"gain_{end}_dbi": 38,
            f"loss_{end}_db": 1.5,
            f"power_{end}_dbm": 27,
        }
    return on("F.383/29.65", "1", link=name, operator=operator, **ends | more)


COMPLETE = {
    **{"antenna_a": "Dish 6", "antenna_b": "Dish 6", "antenna_type": "parabolic", "radio_model": "Radio 9"},
    **{"stability_percent": "0.001", "modulation": "256QAM", "atpc_a": "yes", "atpc_range_db": 12, "notes": "private"},
}


@pytest.fixture
def notice(tmp_path, capsys):
    def notice(ending, *options, file=None, **mine):
        path, out = tmp_path / "links.csv", tmp_path / f"notice{ending}"
        path.write_text(
            table(link("Mine", "Us", 39.5, **mine), link("Theirs", "=Them <b>", 39.7), link("Far", "Others", 45))
        )
        assert main(["notice", str(file or path), "--link", "Mine", "-o", str(out), *options]) == 0
        said = capsys.readouterr().err
        if ending == ".xlsx":
            return out, said
        return " ".join(" ".join(page.extract_text() for page in PdfReader(out).pages).split()), said

    return notice


def test_a_complete_notice_states_all_that_the_rule_asks(notice):
    text, said = notice(".pdf", "--address", "1 Made-up Road", **COMPLETE)
    assert "missing" not in said and "incomplete" not in text
    heading = ["Us", "1 Made-up Road", "within 30 days", "47 CFR 101.103(d)", "=Them <b>", "Theirs"]
    stations = ["39° 30′ 00.0″ N", "83° 30′ 00.0″ W", "Mine north", "parabolic", "Dish 6", "180.0", "11.10"]
    transmitters = ["Radio 9", "0.001", "256QAM", "29M7D7W", "27 - 1.5 + 38 = 63.5", "5945.2 29.65 63.5 H added"]
    atpc = "27 / 17 / 15 –"  # of a range of 12 dB, 10 are credited, and only at end A
    for wanted in (*heading, *stations, *transmitters, atpc):
        assert wanted in text
    assert "Others" not in text and "private" not in text


def test_what_is_missing_is_listed_and_no_assumption_stands_in(notice):
    text, said = notice(".pdf", "--assume", "height_m=77", "--expedited", "2099-01-01", height_b_m="")
    assert (
        "Applicant: address" in said and "Antenna height above ground, m (B)" in said and "Frequency stability" in said
    )
    assert "This notice is incomplete" in text and "Antenna height above ground, m 40 not stated" in text
    assert "EXPEDITED. An answer is wanted by 2099-01-01" in text


def test_a_typical_system_does_not_stand_in_for_the_station(notice):
    _, said = notice(".xlsx", system="F.758/T15/3", power_a_dbm="")
    assert "Tx power, dBm (A)" in said and "Transmitter type" in said


def test_the_workbook_opens_as_the_proposal_and_holds_no_formula(notice):
    path, _ = notice(".xlsx", "--period-days", "45", **COMPLETE)
    (row,) = exported(open_whole(path).checker)
    assert (row["link"], row["operator"], row["tx_b_mhz"], row["notes"]) == ("Mine", "Us", "6197.24", "")
    book = CalamineWorkbook.from_path(path)
    assert book.get_sheet_by_name("Parties").to_python()[1][0] == "=Them <b>"
    assert "within 45 days" in str(book.get_sheet_by_name("Notice").to_python())


def test_a_notice_marks_what_differs_from_what_was_coordinated(notice, tmp_path):
    notice(".xlsx")
    checker = open_whole(tmp_path / "links.csv").checker
    project, key = checker.project, checker.project.link_named("Mine").id
    record_baseline(project, checker.survey, key, "2026-01-01")
    project.update(project.assignments_of(key)[0], tx_a_hz=5_974_850_000, height_b_m=44)
    save_project(project.records(), tmp_path / "p.fws")
    text, _ = notice(".pdf", file=tmp_path / "p.fws")
    for wanted in (
        "5945.2 29.65 63.5 H deleted",
        "5974.85 29.65 63.5 H added",
        "6197.24 29.65 63.5 H changed",
        "4 m higher",
    ):
        assert wanted in text


def test_seconds_round_up_into_the_next_degree():
    assert (sexagesimal(39.999999, "NS"), sexagesimal(-0.5, "EW")) == ("40° 00′ 00.0″ N", "0° 30′ 00.0″ W")


def test_a_frequency_that_is_still_to_be_chosen_is_not_notified_as_one_way_unawares(notice):
    path, said = notice(".xlsx", tx_a_mhz=5945.2, tx_b_mhz="TBD", **COMPLETE)
    assert "Mine has a carrier with no return from end B" in said
    path.unlink()
    _, said = notice(".xlsx", **COMPLETE)
    assert "one-way" not in said

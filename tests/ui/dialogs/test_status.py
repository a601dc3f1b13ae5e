from datetime import date

import pytest

from fwsgui.cli import main
from fwsgui.network.status import set_status
from fwsgui.rules.finding import Grade
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.widgets.statuses import STATUS_LOOKS
from tests.helpers import table
from tests.interference.helpers import link
from tests.ui.user import click_button, retype


@pytest.fixture
def links(tmp_path):
    """Two that interfere, and two that are far from all."""
    rows = link("Old", 0, 0.2), link("New", 0.05, 0.25), link("Far", 20, 20.2), link("Gone", 40, 40.2)
    statuses = "licensed", "planned", "notified", "withdrawn"
    path = tmp_path / "links.csv"
    path.write_text(table(*(row | {"status": status} for row, status in zip(rows, statuses, strict=True))))
    return path


def test_withdraw_in_the_table_and_undo(start, links):
    user = start(links)
    assert "1 assignment is withdrawn" in user.banner
    assert "interference" in user.failed
    user.click_cell(0, "Status")
    user.type("withdrawn")
    assert "interference" not in user.failed
    assert (user.column("Verdict")[0], user.column("Status dates")[0]) == ("withdrawn", f"withdrawn {date.today()}")
    assert "not protected" in user.details
    assert "Pass" not in user.details
    user.click_cell(0, "Status dates")
    user.type("2026-01-31")
    assert user.rows[0]["status_dates"] == "withdrawn 2026-01-31"
    user.press("Ctrl+Z", "Ctrl+Z")
    assert "interference" in user.failed


def test_set_the_status_of_several_and_filter(user):
    def answer(dialog):
        dialog.status.setCurrentIndex(dialog.status.findData("in-service"))
        retype(dialog.date, "31/01/2026")
        assert not dialog.ok.isEnabled()
        retype(dialog.date, "2026-01-31")
        click_button(dialog, "OK")

    assert user.tables.status.isHidden()
    user.bench.select(Selection(tuple(user.bench.project.assignments)[:2]))
    user.will(answer)
    user.choose("set-status")
    assert user.tables.status.isVisible()
    user.tables.status.setCurrentText("In service")
    assert user.column("Status dates") == ["in service 2026-01-31"] * 2
    user.press("Ctrl+Z")
    assert user.column("Link") == []


def test_a_protected_status_keeps_the_results(start, links, monkeypatch):
    user = start(links)
    monkeypatch.setattr("fwsgui.ui.bench.workbench.LARGE_EDIT", 1)
    bench, lengths = user.bench, user.column("Length, km")
    checker, analysis = bench.checker, bench.interference.analysis
    rows = list(bench.project.assignments.values())[:3]
    bench.edit("", lambda project: set_status(project, rows, "coordinated", date.today().isoformat()))
    assert (bench.checker, bench.interference.current) == (checker, analysis)
    assert user.column("Length, km") == lengths


def test_a_conflict_keeps_its_colour_among_the_statuses(start, links):
    user = start(links)
    centre = user.window.centre
    centre.set_mode("both")
    centre.colouring.setCurrentText("Colour by status")
    user.window.grab()
    scene, project = user.canvas.content, user.bench.project
    old, _, far, gone = (scene.row(one.site_a).marks[0].look for one in project.links.values())
    assert (old >= Grade.ASSUMED, far, gone) == (True, STATUS_LOOKS["notified"], Grade.WITHDRAWN)
    shown, theme = centre.map.shown, user.canvas.theme
    places, inks = shown.inks(shown.content.links.slots_of(project.links), theme)
    assert [inks[at].colour for at in places] == [*[theme.colour_of(old)] * 2, theme.notified, theme.withdrawn]
    assert {"notified", "withdrawn"} <= {entry.text for entry in shown.legend(theme)}


def test_the_editor_withdraws_and_reinstates(start, links):
    def choose(status, verdict):
        def answer(dialog):
            dialog.link_form.status.setCurrentIndex(dialog.link_form.status.findData(status))
            dialog.trials.finish()
            assert verdict in dialog.results.page.toPlainText()
            click_button(dialog, "Save")

        user.will(answer)
        user.choose("edit-link")

    user = start(links)
    user.click_cell(0, "Link")
    choose("withdrawn", "Withdrawn")
    assert "interference" not in user.failed
    choose("planned", "failure")
    assert user.rows[0]["status_dates"] == f"planned {date.today()}; withdrawn {date.today()}"


@pytest.mark.parametrize("only", [[], ["--link", "Gone"]])
def test_reports_list_it_with_no_verdict(qapp, links, tmp_path, only):
    for suffix in ("pdf", "xlsx", "kml"):
        assert main(["export", str(links), "-o", str(tmp_path / f"out.{suffix}"), *only]) == 0
    assert "Gone&lt;br&gt;Withdrawn" in (tmp_path / "out.kml").read_text(encoding="utf-8")

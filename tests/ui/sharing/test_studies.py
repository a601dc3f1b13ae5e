from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from tests.helpers import checked, on
from tests.ui.user import click_button, retype


def test_criteria_follow_what_is_typed(user):
    def answer(dialog):
        assert "-125.25" in dialog.page.toPlainText()  # 29.65 MHz and 4 dB
        retype(dialog.inputs.boxes["noise_figure_db"], "99")
        assert "noise figure is 99" in dialog.problem.text()
        click_button(dialog, "Close")

    user.click_cell(0, "Link")
    user.will(answer)
    user.choose("criteria")


def test_run_save_and_export_each_study(user, tmp_path):
    def answer(dialog):
        for kind in ("emitter", "gso", "ngso"):
            dialog.study.setCurrentIndex(dialog.study.findData(kind))
            if kind == "ngso":
                retype(dialog.inputs.boxes["step_s"], "8")
            click_button(dialog, "Run and save")
            QApplication.processEvents()
            assert "Ridge - Harbour, end" in dialog.verdict.text()
            assert dialog.chart.chart and dialog.table.rowCount() >= 3
            user.will_choose(tmp_path / f"{kind}.png")
            click_button(dialog, "Figure...")
            assert QImage(tmp_path / f"{kind}.png").width() == 1800
        retype(dialog.inputs.boxes["planes"], "0")
        assert (dialog.chart.chart, dialog.ok.isEnabled()) == (None, False)
        click_button(dialog, "Close")

    user.click_cell(0, "Link")
    user.will(answer)
    user.choose("studies")
    assert [study.kind for study in user.bench.project.studies.values()] == ["emitter", "gso", "ngso"]


def test_criteria_open_on_a_receiver_that_states_no_noise_figure(user):
    def answer(dialog):
        assert not dialog.problem.text()
        assert "the noise figure is assumed" in dialog.page.toPlainText()
        retype(dialog.inputs.boxes["noise_figure_db"], "4.5")
        assert "-124.75" in dialog.page.toPlainText() and "assumed" not in dialog.page.toPlainText()
        click_button(dialog, "Close")

    user.bench.load(checked(on("F.383/29.65", "1")), "Made up")
    user.click_cell(0, "Link")
    user.will(answer)
    user.choose("criteria")

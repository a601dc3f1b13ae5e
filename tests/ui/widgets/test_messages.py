"""Messages are whole, and in the user's words."""

import ast
import re

import msgspec
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QHelpEvent
from PySide6.QtWidgets import QApplication, QLineEdit

from fwsgui.errors import InputError
from fwsgui.network import records
from fwsgui.network.equipping import EQUIPMENT_LABELS, parse_equipment
from fwsgui.network.project import Project
from fwsgui.network.radio_values import RADIO_KEYS, radio_from_texts
from fwsgui.reports.record_text import field_title
from fwsgui.rules.finding import SEVERITY, Level, rule_names
from fwsgui.ui.spectrum.overview import short_name
from fwsgui.ui.widgets.messages import sentence
from tests.helpers import ROOT

INTERNAL_NAME = re.compile(r"[A-Za-z]_[a-z]")
LONG = "A long refusal that goes on to a further line, as those in Spanish often do. " * 8
DIALOGS = ("criteria", "studies", "criterion", "weather", "give", "add-block", "assign", "export-figure", "edit-link")


def is_whole(label):
    return label.visibleRegion().boundingRect().height() >= label.heightForWidth(label.width())


@pytest.mark.parametrize("command", DIALOGS)
def test_a_dialog_opens_on_no_error_and_refuses_in_words_that_are_whole(user, command):
    def answer(dialog):
        assert command in ("give", "add-block") or not dialog.problem.text()  # these ask for a first entry
        for box in filter(QLineEdit.isVisible, dialog.findChildren(QLineEdit)):
            was = box.text()
            for text in ("x", "-1e9", "", was):
                box.setText(text)
                dialog.revalidate()
                assert not INTERNAL_NAME.search(dialog.problem.text())
        dialog.problem.setText(LONG[:300])
        for _ in range(5):
            QApplication.processEvents()
        assert is_whole(dialog.problem) and dialog.height() <= 768
        dialog.reject()

    user.click_cell(0, "Link")
    user.will(answer)
    user.choose(command)


def test_equipment_is_refused_by_its_label():
    for name in RADIO_KEYS:
        if name not in ("modulation", "capacity"):  # any text will do
            with pytest.raises(InputError) as refusal:
                radio_from_texts("R", {name: "x"}, [])
            assert not INTERNAL_NAME.search(str(refusal.value)) and name in refusal.value.for_command()
    for name in EQUIPMENT_LABELS:
        with pytest.raises(InputError, match=r"^[A-Z][^_:]+: "):
            parse_equipment(Project(), {name: "x"})


def test_no_text_or_place_in_the_source_is_an_internal_name():
    """But for `files` and `bands`, which quote the columns and keys of the user's own files, and the commands."""
    found = []
    for path in (ROOT / "fwsgui").rglob("*.py"):
        if path.relative_to(ROOT).parts[1] in ("files", "bands", "cli"):
            continue
        for call in (one for one in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(one, ast.Call)):
            if getattr(call.func, "id", "") in ("tr", "InputError", "located"):
                given = [*call.args, *(keyword.value for keyword in call.keywords)]
                texts = [re.sub(r"\{.*?\}", "", str(one.value)) for one in given if isinstance(one, ast.Constant)]
                found += [(path.name, text) for text in texts if INTERNAL_NAME.search(text)]
    assert not found


def test_every_field_that_a_comparison_can_list_has_a_title():
    kinds = [kind for kind in vars(records).values() if isinstance(kind, type) and issubclass(kind, msgspec.Struct)]
    fields = {name.replace("_hz", "_mhz") for kind in kinds for name in kind.__struct_fields__}
    assert not [title for title in map(field_title, fields) if "_" in title or not title[0].isupper()]


def test_a_rule_has_words_for_a_sentence():
    assert not [rule for rule in SEVERITY if "-" in rule and rule_names([rule]) == rule]


def test_a_name_at_the_start_of_a_sentence_keeps_its_case():
    assert sentence("links.csv: line 2: no position") == "links.csv: line 2: no position."
    assert sentence("the gain is needed") == "The gain is needed."


def test_a_long_banner_is_whole_and_a_long_status_is_in_its_tooltip(user):
    user.bench.post(Level.ERROR, LONG)
    user.bench.said.emit(LONG)
    user.settle()
    assert is_whole(user.window.banner.label) and user.window.size().toTuple() == (1366, 768)
    status = user.window.read_out
    QApplication.sendEvent(status, QHelpEvent(QHelpEvent.Type.ToolTip, QPoint(), QPoint()))
    assert status.shown_text().endswith("…") and LONG in status.toolTip()


def test_the_bands_of_an_empty_project_are_told_apart(user):
    user.choose("new")
    segments = user.window.spectrum.overview.segments()
    names = [short_name(region, right - left - 4) for region, left, right in segments]
    assert len(set(names)) == len(names) and not any("…" in name for name in names)
    assert {"U6", "L7", "U7", "32"} <= set(names)

"""Random sequences of the window's actions raise nothing, and undoing them all restores the project.

`FWSGUI_RANDOM_SEEDS=100-199` runs other seeds, and `FWSGUI_RANDOM_STEPS` sets their length. A failure prints its last
steps. A seed repeats as far as the background analysis lets it.
"""

import os
import shutil
import traceback

import pytest

from fwsgui.ui.bench.follower import AT_ONCE
from fwsgui.ui.bench.selection import Selection
from tests.helpers import OWN_PLAN, ROOT, SAMPLES, table
from tests.interference.made_up import crowded
from tests.ui.wanderer import Wanderer

STARTS = ("example", "reference layer", "large", "empty")
FIRST, _, LAST = os.environ.get("FWSGUI_RANDOM_SEEDS", "3-6").partition("-")
STEPS = int(os.environ.get("FWSGUI_RANDOM_STEPS", "45"))


def with_statuses(rows):
    return [row | {"status": ("withdrawn", "", "planned")[at % 3]} for at, row in enumerate(rows)]


@pytest.fixture
def folder(tmp_path):
    """Made-up files of each kind that the window opens."""
    folder = tmp_path / "files"
    folder.mkdir()
    shutil.copy(SAMPLES / "project-format-2.fws", folder)
    shutil.copy(ROOT / "resources" / "examples" / "links.csv", folder / "example.csv")
    (folder / "small.csv").write_text(table(*with_statuses(crowded(12, seed=1))))
    (folder / "large.csv").write_text(table(*with_statuses(crowded(AT_ONCE + 30, seed=2))))
    (folder / "plan.yaml").write_text(OWN_PLAN)
    levels = ({"MHz": 5900 + step, "dBm": -50 if 90 < step < 120 else -100} for step in range(500))
    (folder / "scan.csv").write_text(table(*levels))
    return folder


def records(bench):
    return {record.id: record for record in bench.project.records()}


def assert_undo_and_redo_restore(bench, as_loaded):
    stack, as_edited = bench.undo_stack, records(bench)
    step = stack.index()
    stack.setIndex(0)
    assert records(bench) == as_loaded
    stack.setIndex(step)
    assert records(bench) == as_edited


@pytest.mark.parametrize("seed", range(int(FIRST), int(LAST or FIRST) + 1))
def test_no_sequence_of_actions_raises(start, qtbot, monkeypatch, folder, seed):
    beginning = STARTS[seed % len(STARTS)]
    user = start(folder / "large.csv" if beginning == "large" else None)
    if beginning == "empty":
        user.choose("new")
    bench = user.bench
    loaded = [records(bench)]
    bench.loaded.connect(lambda: loaded.append(records(bench)))
    has_layer = beginning == "reference layer" or seed % 8 >= 6
    wanderer = Wanderer(user, monkeypatch, seed, folder)
    try:
        with qtbot.captureExceptions() as raised:
            for step in range(1, STEPS + 1):
                if has_layer and not bench.project.layers and not bench.undo_stack.count():
                    wanderer.add_layer(folder / "small.csv")
                wanderer.step()
                if step % 30 == 0 or step == STEPS:
                    user.canvas.setFocus()  # ends any typing in a cell
                    wanderer.trail.append("undo everything, and redo it")
                    assert_undo_and_redo_restore(bench, loaded[-1])
                if raised:
                    break
            qtbot.waitUntil(lambda: bool(raised) or not bench.interference.busy, timeout=120_000)
        assert not raised, "".join(traceback.format_exception(*raised[0]))
    finally:
        wanderer.stop()
        print("\n".join(wanderer.trail[-40:]))


def test_a_new_project_follows_a_saved_one_that_had_a_reference_layer(user, folder):
    user.will_choose(folder / "small.csv")
    user.will("Import")
    user.choose("add-register")
    assert user.bench.project.layers
    user.choose("tab-assignment")
    user.click_cell(0, "Link")
    user.will_choose(folder / "saved.fws")
    user.press("Ctrl+D", "Ctrl+S", "Ctrl+N")
    assert (folder / "saved.fws").exists()
    assert user.column("Link") == []


def test_a_channel_that_is_refused_on_a_reference_link_is_not_selected(user, folder):
    user.will_choose(folder / "small.csv")
    user.will("Import")
    user.choose("add-register")
    theirs = Selection((max(user.bench.project.assignments),))
    user.bench.select(theirs)
    user.choose("add-channel")
    assert "read-only" in user.banner and user.bench.selection == theirs

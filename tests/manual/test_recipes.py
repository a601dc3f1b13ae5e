"""Follows the recipes of the contributors' guide as they are written, in a copy of the source."""

import os
import re
import shutil
import subprocess
import sys

from fwsgui.rules.registry import RULES
from tests.helpers import ROOT
from tests.manual.pages import DOCS, text_of

STEP = re.compile(r"`([\w./-]+)`:\n\n```(\w+)\n(.*?)^```", re.DOTALL | re.MULTILINE)


def insert(path, diff):
    """Each added line goes after the line before it."""
    lines = text_of(path).split("\n")
    at = 0
    for line in diff.splitlines():
        if line.startswith("+"):
            at += 1
            lines.insert(at, line[1:])
        else:
            assert lines.count(line[1:]) == 1, (path, line)
            at = lines.index(line[1:])
    path.write_text("\n".join(lines), encoding="utf-8")


def test_the_recipes_work_as_written(tmp_path):
    for folder in ("fwsgui", "plans", "resources", "tests", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("*.png"))
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    steps = STEP.findall(text_of(DOCS / "contributing.md"))
    for name, language, text in steps:
        if language == "diff":
            insert(tmp_path / name, text)
        else:
            (tmp_path / name).write_text(text, encoding="utf-8")

    tests = [name for name, *_ in steps if re.fullmatch(r"tests/.*\.py", name)]
    tests += ["tests/bands/test_plans.py", "tests/manual/test_recipes.py"]
    words = "low_antenna or made_up or Made-up or users_must or every_rule"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    command = [sys.executable, "-m", "pytest", "-q", "-k", words, *tests]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True, errors="replace")
    assert re.search(r"^7 passed", done.stdout, re.MULTILINE), done.stdout


def test_the_manual_lists_every_rule_with_its_severity():
    listed = re.findall(
        r"^\| `([\w-]+)` \| (error|warning|note|not-checked)\b", text_of(DOCS / "rules.md"), re.MULTILINE
    )
    assert dict(listed) == {rule_id: rule.severity for rule_id, rule in RULES.items()}

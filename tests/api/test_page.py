"""docs/python.md is the whole promise, so it is held to the code."""

import inspect
import re

from fwsgui import api
from fwsgui.api._options import Options
from tests.helpers import ROOT

PAGE = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")


def test_its_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for example in re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL):
        exec(example, names)
    assert [change["link"] for change in names["plan"]] == ["Quarry"]
    assert len(names["receivers"]) == 4
    assert names["in_doubt"] == names["errors"] == []


def test_it_names_every_function_and_argument():
    functions = [getattr(api, name) for name in api.__all__ if name.islower()]
    arguments = {name for function in functions for name in inspect.signature(function).parameters} - {
        "options",
        "file",
        "frequency",
        "arrangement",
    }
    assert {*api.__all__, *arguments, *Options.__annotations__} <= set(re.findall(r"\w+", PAGE))

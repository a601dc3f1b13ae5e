"""Whatever the README and the manual refer to exists, and whatever the commands offer is documented."""

import argparse
import re

import pytest
from PySide6.QtWidgets import QMenu

from fwsgui.cli import main
from fwsgui.ui.shell import help as help_window
from fwsgui.ui.shell.application import make_window
from tests.helpers import ROOT
from tests.manual.pages import DOCS, PAGES, prose_of, text_of

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def links_of(page):
    """Each link and picture of a page, as the file that it leads to and its anchor."""
    for target in re.findall(r"\]\(([^)\s]+)\)", prose_of(page)):
        if "://" not in target:
            name, _, anchor = target.partition("#")
            yield (page.parent / name).resolve() if name else page, anchor


def anchors_of(page):
    """The anchors that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_anchors_and_pictures_resolve(page):
    for target, anchor in links_of(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors_of(target), f"{target.name}#{anchor}"


def test_every_page_is_listed_and_every_picture_is_shown():
    listed = {target for page in (ROOT / "README.md", DOCS / "index.md") for target, _ in links_of(page)}
    assert set(DOCS.glob("*.md")) <= listed
    shown = {target for page in PAGES for target, _ in links_of(page)}
    assert set((DOCS / "images").iterdir()) <= shown


def test_the_windows_help_has_every_page_of_the_contents():
    """It shows only the tutorial in its own language."""
    contents = {target.name for target, _ in links_of(DOCS / "index.md")}
    assert set(help_window.PAGES) == contents - {"tutorial.es.md"} | {"index.md"}


def test_the_tests_that_validation_names_exist():
    """Each is a link from the test's name to its file."""
    prose = prose_of(DOCS / "validation.md")
    links = re.findall(r"\[(test_\w+)\]\((\S+?)\)", prose)
    assert links and not re.search(r"`[^`\s]*test_\w+[^`\s]*`", prose)
    for name, path in links:
        assert f"def {name}(" in text_of(DOCS / path), name


@each_page
def test_the_benchmarks_that_a_page_names_exist(page):
    for name in re.findall(r"tests\.benchmarks\.([a-z_]+)", text_of(page)):
        assert (ROOT / "tests" / "benchmarks" / f"{name}.py").exists()


@pytest.fixture
def options(monkeypatch):
    """The options of each command, taken from the parser as it is about to print the help."""
    parsers = []
    monkeypatch.setattr(argparse.ArgumentParser, "print_help", lambda parser: parsers.append(parser))
    with pytest.raises(SystemExit):
        main(["--help"])
    (parser,) = parsers
    (commands,) = [action.choices for action in parser._actions if action.dest == "command"]
    return {name: set(one._option_string_actions) for name, one in {"": parser, **commands}.items()}


def test_commands_md_has_exactly_the_parsers_commands_and_options(options):
    code = re.findall(r"`([^`]+)`", prose_of(DOCS / "commands.md"))
    commands = {match[1] for text in code if (match := re.match(r"fwsgui ([a-z]+)", text))}
    assert commands == set(options) - {""}
    documented = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", " ".join(code)))
    assert documented == set().union(*options.values())


def test_the_menu_commands_that_the_pages_name_exist(qtbot):
    def paths(menu, above):
        for action in menu.actions():
            path = (*above, re.sub(r"&|\.\.\.$| \(.*\)$", "", action.text()))
            yield " > ".join(path)
            if isinstance(submenu := action.menu(), QMenu):
                yield from paths(submenu, path)

    english = " ".join(" ".join(prose_of(page).split()) for page in PAGES if not page.name.endswith(".es.md"))
    named = set(re.findall(r"\*\*(\w+ > [^*]+)\*\*", english))
    window = make_window()
    qtbot.addWidget(window)
    assert named and not named - set(paths(window.menuBar(), ()))

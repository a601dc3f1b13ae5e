"""The README and the manual's pages, and the parts of them that can be tested."""

import re
import shlex

from tests.helpers import ROOT

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.glob("*.md"))]

_FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks_of(page):
    """Each fenced block of a page, as its language and its text."""
    return _FENCED.findall(text_of(page))


def prose_of(page):
    """A page without its fenced blocks."""
    return _FENCED.sub("", text_of(page))


def yaml_example(name):
    (example,) = [text for language, text in blocks_of(DOCS / name) if language == "yaml"]
    return example


def commands_in(script):
    """Each `fwsgui` line of a shell block, as its arguments and the exit status that its comment promises."""
    for line in script.replace("\\\n", " ").splitlines():
        if line.startswith("fwsgui "):
            promise = re.search(r"#.*exits with (\d)", line)
            yield shlex.split(line, comments=True)[1:], int(promise[1]) if promise else 0

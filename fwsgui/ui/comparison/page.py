"""The details pane's page about the selected differences."""

from collections.abc import Sequence
from functools import partial

from fwsgui.language import counted, tr, translated
from fwsgui.network.comparison.differences import Difference
from fwsgui.reports.comparison import KIND_WORDS, differences_text
from fwsgui.ui.comparison.state import Comparison
from fwsgui.ui.comparison.taking import take_differences
from fwsgui.ui.details.page import Page
from fwsgui.ui.workbench import Workbench


def differences_page(page: Page, bench: Workbench, comparison: Comparison, chosen: Sequence[Difference]) -> None:
    words, one = comparison.words, chosen[0]
    if len(chosen) > 1:
        page.title(counted(len(chosen), "difference"), differences_text(chosen))
        page.offer((tr("Take them"), partial(take_differences, bench, chosen)))
        return
    what = translated(words.what(one))
    page.title(words.name(one) or what.capitalize(), f"{what}: {KIND_WORDS[one.kind]}")
    for heading, theirs in ((tr("In this project"), False), (tr("In {name}", name=comparison.name), True)):
        page.heading(heading)
        page.text(words.brief(one, theirs=theirs) or tr("It is not there."))
    offers = {"added": tr("Add it here too"), "removed": tr("Remove it here too")}
    page.offer((offers.get(one.kind, tr("Take the other copy's")), partial(take_differences, bench, chosen)))
    page.faint(tr("What you take is checked at once, and can be undone."))
    if not comparison.since_saved:
        page.faint(tr("A comparison cannot tell which copy changed."))

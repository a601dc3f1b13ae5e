"""The details pane's page about the selected differences."""

from collections.abc import Sequence
from functools import partial

from fwsgui.coordination.major_change import CLAUSE
from fwsgui.language import counted, tr, translated
from fwsgui.network.comparison.differences import Difference
from fwsgui.reports.comparison import KIND_WORDS, differences_text
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.comparison import Comparison
from fwsgui.ui.bench.differences import take_differences
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.page import Page


def differences_page(page: Page, bench: Workbench, comparison: Comparison, chosen: Sequence[Difference]) -> None:
    words = comparison.words
    one = chosen[0]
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
    if verdict := words.major(one):
        if verdict.is_major:
            page.count(Level.WARNING, tr("A major change"))
        else:
            page.heading(tr("Not a major change"))
        for reason in verdict.reasons or [tr("It alters no transmitter")]:
            page.text(reason)
        page.faint(CLAUSE)
    label = offers.get(one.kind, tr("Take the other copy's"))
    if one.erases:
        label = tr("Take it, and erase what is recorded only here")
    page.offer((label, partial(take_differences, bench, chosen, erasing=True)))
    page.faint(tr("What you take is checked at once, and can be undone."))
    if not comparison.since_saved:
        page.faint(tr("A comparison cannot tell which copy changed."))

"""The part of a link's page that lists its changes since it was coordinated."""

from fwsgui.coordination.baselines import standing_changes
from fwsgui.coordination.major_change import CLAUSE, is_major
from fwsgui.language import tr
from fwsgui.rules.finding import Level
from fwsgui.rules.survey import Survey
from fwsgui.ui.widgets.page import Page

_MOST_LISTED = 12


def changes_section(page: Page, survey: Survey, link: int) -> None:
    if not (baseline := survey.project.baselines.get(link)):
        return
    if not (found := standing_changes(survey, link)):
        page.faint(tr("Its transmitters are as they were coordinated."))
        return
    if is_major(found):
        page.count(Level.WARNING, tr("Major change: coordinate it again"))
    else:
        page.count(Level.NOTE, tr("Minor changes since it was coordinated"))
    listed = list(dict.fromkeys((change.is_major, change.text) for change in found))
    for major, text in listed[:_MOST_LISTED]:
        page.text(tr("Major: {text}.", text=text) if major else tr("Minor: {text}.", text=text))
    if len(listed) > _MOST_LISTED:
        page.faint(tr("Other reasons: {count:,}.", count=len(listed) - _MOST_LISTED))
    if baseline.date:
        page.faint(tr("{clause}, measured from what was coordinated on {date}", clause=CLAUSE, date=baseline.date))
    else:
        page.faint(tr("{clause}, measured from what was coordinated", clause=CLAUSE))

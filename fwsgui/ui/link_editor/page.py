"""The editor's verdict and link budget."""

import math
from collections.abc import Sequence

from fwsgui.interference.performance.budget import Budget
from fwsgui.language import cited, tr
from fwsgui.planning.link_trial import Tuning
from fwsgui.rules.finding import Finding, Grade, Level, rule_names
from fwsgui.ui.bench.finder_options import summary
from fwsgui.ui.widgets.messages import sentence
from fwsgui.ui.widgets.page import Page

_MOST_FINDINGS = 6


def _figure(value: float, form: str = ".1f") -> str:
    return format(value + 0.0, form) if math.isfinite(value) else ""


def describe_verdict(
    page: Page, findings: Sequence[Finding], tuning: Tuning | None, *, has_channel: bool, lacks_data: bool
) -> None:
    """Add the link's verdict, and the margin of its channel. `findings` are worst first."""
    grade = max((finding.grade for finding in findings), default=Grade.PASS)
    if not has_channel:
        page.verdict(max(grade, Grade.NOT_CHECKED), tr("it has no channel"))
    elif lacks_data and grade <= Grade.NOT_CHECKED:
        page.verdict(Level.NOT_CHECKED)
    elif grade <= Grade.NOTE and tuning and tuning.level in (Level.ERROR, Level.NOT_CHECKED):
        # It adds to a failure that is held against another link, or the finder could not assess it.
        page.verdict(tuning.level)
    else:
        worst = [finding.rule for finding in findings if finding.grade is grade and grade > Grade.NOTE]
        page.verdict(grade if worst else Grade.PASS, rule_names(worst[:1]))
    if tuning and tuning.option and (margin := summary(tuning.option)):
        page.text(sentence(margin))


def describe_findings(page: Page, findings: Sequence[Finding], *, says_verdict: bool) -> None:
    """Add the findings under their verdicts. Without `says_verdict`, the first has had its own above."""
    heading = None if says_verdict or not findings else (findings[0].grade, findings[0].rule)
    for finding in findings[:_MOST_FINDINGS]:
        if (finding.grade, finding.rule) != heading:
            heading = (finding.grade, finding.rule)
            page.verdict(finding.grade, rule_names([finding.rule]))
        page.text(finding.message)
        if finding.clears_with:
            page.text(tr("Remedy: {fact}.", fact=finding.clears_with))
        page.faint(cited(finding.clause))
    if len(findings) > _MOST_FINDINGS:
        page.faint(tr("Further findings: {count}.", count=len(findings) - _MOST_FINDINGS))


def _power_rows(shown: Sequence[Budget]) -> list[list[str]]:
    """Return the budget term by term, unless the two directions meet their repeaters in different orders."""
    if len({tuple(label for label, _ in one.terms) for one in shown}) == 1:
        lines = zip(*(one.terms for one in shown), strict=True)
        return [[terms[0][0], *(_figure(db) for _, db in terms)] for terms in lines]
    return [
        [tr("Path loss, dB"), *(_figure(one.path_loss_db) for one in shown)],
        [tr("RSL, dBm"), *(_figure(one.wanted_dbm) for one in shown)],
    ]


def describe_budgets(page: Page, budgets: Sequence[Budget]) -> None:
    """Add the link budget, with a column for each direction. Of two polarisations, the less available is shown."""
    by_end = {one.end: one for one in sorted(budgets, key=lambda one: -one.modes[0].availability_percent)}
    shown = [by_end[end] for end in ("b", "a") if end in by_end and math.isfinite(by_end[end].wanted_dbm)]
    if not shown:
        return
    directions = [tr("A to B") if one.end == "b" else tr("B to A") for one in shown]
    rows = [
        [tr("Frequency, MHz"), *(f"{one.rx_mhz:.12g} {one.pol}" for one in shown)],
        *_power_rows(shown),
        [tr("E.i.r.p., dBm"), *(_figure(one.eirp_dbm) for one in shown)],
        [tr("Threshold, dBm"), *(_figure(one.modes[0].threshold_dbm) for one in shown)],
        [tr("Fade margin, dB"), *(_figure(one.modes[0].fade_margin_db) for one in shown)],
        [tr("Threshold degradation, dB"), *(_figure(one.degradation_db, ".2f") for one in shown)],
    ]
    page.table([tr("Link budget, dBm and dB"), *directions], rows)
    modes = []
    for alike in zip(*(one.modes for one in shown), strict=False):
        capacity = f", {alike[0].capacity_mbps:.0f} Mbit/s" if alike[0].capacity_mbps else ""
        name = alike[0].modulation or tr("Assumed threshold")
        modes.append([name + capacity, *(mode.availability_text for mode in alike)])
    page.table([tr("Availability, %"), *directions], modes)
    remarks = dict.fromkeys(text for one in shown for text in (*one.doubts, *one.assumed))
    page.faint(" ".join(map(sentence, remarks)))

"""The links that a report is about, with their findings, their receivers and their verdict."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.bands.arrangement import Arrangement
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.caused import Caused, caused_by
from fwsgui.interference.failure_basis import basis_of
from fwsgui.interference.layer_conflicts import layer_conflicts
from fwsgui.interference.performance.budget import Budget, budgets
from fwsgui.interference.receiver_grades import receiver_grades
from fwsgui.interference.rule import RULE
from fwsgui.language import counted, tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, TitleBlock
from fwsgui.network.status import withdrawn_count_text
from fwsgui.progress import Progress, no_progress
from fwsgui.reports.coordination.blocks import Banner
from fwsgui.reports.tables import failures_text, tally_text, within_operator_text
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding, Grade, Level, Tally

_WORTH_SHOWING = 0.1
"""A link is shown if it takes this share of a victim's permissible interference."""


def links_covered(project: Project, chosen: Iterable[int] | None, hidden: Collection[int]) -> list[int]:
    """Return the chosen links; or with none, the user's own; or if the user has none, those of the layers shown."""
    if chosen is not None:
        return sorted(set(chosen))
    layers = {None} if project.has_own_links() else project.layers.keys() - set(hidden)
    return sorted(key for key, link in project.links.items() if link.layer in layers)


class Scope:
    """The reported links, with all that is worked out for them when it is first asked for.

    `checker` holds the findings of `analysis`, and neither may change meanwhile.
    """

    def __init__(
        self,
        checker: Checker,
        analysis: Analysis,
        title: str,
        links: Iterable[int] | None = None,
        hidden: Collection[int] = (),
        title_block: TitleBlock | None = None,
    ) -> None:
        self.checker = checker
        self.project = checker.project
        self.analysis = analysis
        self.title = title
        self.title_block = title_block or self.project.title_block
        self.links = links_covered(self.project, links, hidden)
        self.chosen = links is not None and len(self.links) < len(self.project.links)
        self.rows: list[Assignment] = [row for link in self.links for row in self.project.assignments_of(link)]
        self.hidden = set(hidden) - {self.project.links[link].layer for link in self.links}
        """The layers and scans that the pictures leave out."""

    def of_link(self, link: int) -> "Scope":
        if self.chosen and self.links == [link]:
            return self
        return Scope(self.checker, self.analysis, self.title, [link], self.hidden, self.title_block)

    @cached_property
    def carriers(self) -> Indices:
        """There is a carrier for each receiver. It is the one to its diversity antenna, if that fares worse."""
        self.prepare()
        return self.analysis.worse_antennas(self._mains)

    @cached_property
    def _mains(self) -> Indices:
        return np.array([carrier for row in self.rows for carrier in self.analysis.net.receivers_of(row.id)], np.intp)

    def prepare(self, progress: Progress = no_progress) -> None:
        """A reference layer's receivers are worked out only when they are asked for."""
        self.analysis.work_out(self._mains, progress)

    @cached_property
    def receiver_levels(self) -> list[Grade]:
        """There is a grade for each of `carriers`."""
        return list(map(Grade, receiver_grades(self.analysis, self.carriers).tolist()))

    @cached_property
    def receiver_tally(self) -> Tally:
        within_operator = basis_of(self.analysis, self.carriers).is_within_operator
        return Tally(Counter(self.receiver_levels), int(within_operator.sum()))

    @cached_property
    def budgets(self) -> list[Budget]:
        """There is a link budget for each main receiver."""
        return budgets(self.analysis, self._mains)

    @cached_property
    def has_own_links(self) -> bool:
        return any(self.project.links[link].layer is None for link in self.links)

    @cached_property
    def status(self) -> dict[int, Grade]:
        """Each row's grade is the worst of its findings.

        No finding tells that a reference layer's receiver is not assessed, so there its level counts too.
        """
        levels = {row.id: self.checker.grade(row.id) for row in self.rows}
        for finding in self._layer_conflicts:
            for row in levels.keys() & finding.assignments:
                levels[row] = max(levels[row], finding.grade)
        net = self.analysis.net
        for carrier, level in zip(self.carriers.tolist(), self.receiver_levels, strict=True):
            if not net.own[carrier]:
                row = int(net.row[carrier])
                levels[row] = max(levels[row], level)
        return levels

    @cached_property
    def shown_grades(self) -> dict[int, Grade]:
        """The pictures colour the reported rows, and those that share a finding with them. The rest are plain."""
        grades: dict[int, Grade] = {}
        for finding in self.findings:
            for row in finding.assignments if finding.grade >= Grade.WARNING else ():
                grades[row] = max(grades.get(row, Grade.PASS), finding.grade)
        return grades | self.status

    @cached_property
    def caused(self) -> Caused:
        return caused_by(self.analysis, self._sent)

    @cached_property
    def _failures(self) -> dict[int, Grade]:
        """The grades of the findings of interference, by the key of the victim's carrier."""
        return {one.receiver: one.grade for one in self.findings if one.receiver is not None and one.rule == RULE}

    def failure_at(self, victim: int) -> Grade | None:
        """The grade of these links' finding at a receiver, by either of its antennas. A waived one is a note."""
        if not self._failures:
            return None
        net = self.analysis.net
        carriers = net.carriers_of(int(net.row[victim]))
        antennas = (one for one in carriers if net.is_receiver[one] and (net.rx[one] - net.rx[victim]) % 2 == 0)
        return next(filter(None, (self._failures.get(net.key(one)) for one in antennas)), None)

    @cached_property
    def laid_to_others(self) -> set[int]:
        """The places in `caused` where these add more than is permissible, but the finding is against another link."""
        over = [at for at, level in enumerate(self.caused.levels) if level is Level.ERROR]
        return {at for at in over if not self.failure_at(int(self.caused.victims[at]))}

    @cached_property
    def has_co_sited(self) -> bool:
        return bool(self.caused.co_sited or self.analysis.sums["has_co_sited"][self.carriers].any())

    @cached_property
    def _sent(self) -> Indices:
        net = self.analysis.net
        return np.flatnonzero(np.isin(net.row, net.row[self._mains]))

    @cached_property
    def _layer_conflicts(self) -> list[Finding]:
        """These are the findings of reported links in reference layers, where the window has none yet."""
        rows = {row.id for row in self.rows if self.project.links[row.link].layer}
        if not rows:
            return []
        self.prepare()
        known = {one.receiver for one in self.checker.findings_of(rows) if one.rule == RULE}
        conflicts = layer_conflicts(self.analysis, np.r_[self._mains, self.caused.victims])
        found = (one for one in conflicts if one.receiver not in known and not rows.isdisjoint(one.assignments))
        return list(map(self.checker.qualified, found))

    @cached_property
    def findings(self) -> list[Finding]:
        """The findings come worst first. Those about blocks belong only to a report of the whole project."""
        blocks = [] if self.chosen else sorted(self.project.blocks)
        found = self.checker.findings_of(row.id for row in self.rows)
        found += self._layer_conflicts
        found += [finding for block in blocks for finding in self.checker.findings_of_block(block)]
        return sorted(found, key=lambda finding: -finding.grade)

    @cached_property
    def arrangements(self) -> list[Arrangement]:
        used = {arrangement for row in self.rows if (arrangement := self.checker.survey.fit(row).arrangement)}
        return sorted(used, key=lambda arrangement: (arrangement.band.span, arrangement.id))

    def neighbours(self) -> list[int]:
        """The other links that matter most to these: in a finding, or by interference either way."""
        self.prepare()
        net, sums = self.analysis.net, self.analysis.sums[self.carriers]
        felt = sums["worst_mw"] > net.limit_mw[self.carriers] * _WORTH_SHOWING
        victims = self.caused.victims[10 ** (-self.caused.margins_db / 10) > _WORTH_SHOWING]
        links = {*net.link[sums["worst"][felt]].tolist(), *net.link[victims].tolist()}
        links.update(link for finding in self.findings for link in (finding.link, finding.other) if link)
        return sorted(links - set(self.links))

    def link_name(self, link: int | None) -> str:
        return self.project.links[link].name if link else ""

    def with_licensee(self, label: str, carrier: int) -> str:
        """Adds the operator of a carrier's link, unless that link is one of those reported."""
        link = self.project.links[int(self.analysis.net.link[carrier])]
        return f"{label} ({link.operator})" if link.operator and link.id not in self.links else label

    def verdict(self) -> Banner:
        """The worst of the judge's findings, as in the window and in `check`. The counts after it add no criterion."""
        if not self.rows:
            return Banner(Grade.NOT_CHECKED, tr("There are no links, so nothing is checked."))
        withdrawn = sum(row.is_withdrawn for row in self.rows)
        if withdrawn == len(self.rows):
            return Banner(Grade.WITHDRAWN, tr("Withdrawn: not protected, and with no verdict."))
        findings = Tally.of(self.findings)
        waived = sum(finding.waiver is not None for finding in self.findings)
        grades = {*findings.grades, *self.status.values()}
        if max(grades) >= Grade.ERROR:
            level, text = Grade.ERROR, tr("Fails.")
        elif Grade.ASSUMED in grades:
            level, text = Grade.ASSUMED, tr("Fails, on cautious assumptions. No failure is firm.")
        elif Grade.NOT_CHECKED in grades:
            level, text = Grade.NOT_CHECKED, tr("No error was found, but not everything could be checked.")
        elif Grade.WARNING in grades:
            level, text = Grade.WARNING, tr("Passes, with warnings.")
        elif self.receiver_tally.grades[Grade.NOT_CHECKED] or self.caused.unassessed:
            level, text = Grade.PASS, tr("Passes, as far as could be assessed.")
        else:
            level, text = Grade.PASS, tr("Passes, with waivers.") if waived else tr("Passes.")
        parts = [tr("Findings: {counts}.", counts=tally_text(findings))] if findings.grades else []
        if waived:
            parts.append(counted(waived, "note is a waived finding.", "notes are waived findings."))
        if withdrawn:
            parts.append(f"{withdrawn_count_text(withdrawn)}.")
        details = " ".join(filter(None, (*parts, *self._receiver_counts())))
        return Banner(level, f"{text}\n{details}".strip())

    def _receiver_counts(self) -> Iterator[str]:
        tally = self.receiver_tally
        if tally.failures:
            said = counted(tally.failures, "receiver has too much interference", "receivers have too much interference")
            yield f"{said}: {failures_text(tally)}."
            yield within_operator_text(tally)
        if unsure := tally.grades[Grade.NOT_CHECKED]:
            yield counted(unsure, "receiver is not fully assessed.", "receivers are not fully assessed.")
        if shared := len(self.laid_to_others):
            yield counted(
                shared,
                "receiver of another link, which fails mostly by a third, is given more than is permissible.",
                "receivers of other links, which fail mostly by a third, are given more than is permissible.",
            )
        if unsure := self.caused.unassessed:
            yield counted(
                unsure,
                "receiver of another link could not be assessed.",
                "receivers of other links could not be assessed.",
            )

"""Groups findings by their cause: one interferer, one site, one missing fact, or else one rule."""

from bisect import bisect_left, insort
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.rules.finding import Finding, Grade, Missing, worst_first
from fwsgui.rules.registry import rule_in_words

_MISSING_TEXTS: dict[Missing, str] = {
    "channel": tr("no channel or frequency"),
    "width": tr("no width"),
    "polarisation": tr("no polarisation"),
    "operator": tr("no operator"),
    "position": tr("no position"),
    "azimuth": tr("no azimuth"),
    "height": tr("no ground or antenna height"),
    "gain": tr("no antenna gain"),
    "power": tr("no Tx power"),
    "role": tr("carriers of one hop overlap, with no role such as diversity or XPIC"),
    "repeater": tr("a passive repeater lacks data"),
    "equipment": tr("no antenna gain, Tx power or width for the interference analysis"),
    "radio": tr("no radio or modulation to give the threshold"),
    "neighbour": tr("another link lacks data, or is co-sited"),
}


class Cause(NamedTuple):
    """What some findings have in common. Those of different grades are kept apart, so that none hides a worse one."""

    reference: bool
    grade: Grade
    kind: Literal["interferer", "site", "missing", "waived", "rule"]
    record: int = 0
    """This is the id of the interfering link, or of the site."""
    missing: Missing = ""
    rule: str = ""


def cause_of(finding: Finding) -> Cause:
    reference, grade = finding.reference, finding.grade
    if finding.waiver:
        return Cause(reference, grade, "waived")
    if finding.missing:
        return Cause(reference, grade, "missing", missing=finding.missing)
    if finding.interferer:
        return Cause(reference, grade, "interferer", finding.interferer)
    if site := finding.site or finding.shared_site:
        return Cause(reference, grade, "site", site)
    return Cause(reference, grade, "rule", rule=finding.rule)


def cause_text(project: Project, cause: Cause) -> str:
    """Return a cause in words, such as "interference from Ridge - Harbour".

    Its link or site may have been deleted since it was judged.
    """
    if cause.kind == "missing":
        return _MISSING_TEXTS[cause.missing]
    if cause.kind == "interferer":
        link = project.links.get(cause.record)
        return tr("interference from {link}", link=link.name if link else "?")
    if cause.kind == "site":
        site = project.sites.get(cause.record)
        return tr("co-sited stations at {site}", site=site.label if site else "?")
    if cause.kind == "waived":
        return tr("waived")
    return tr("no band plan fits") if cause.rule == "no-plan" else rule_in_words(cause.rule)


class Group:
    """The findings of one cause. It is never empty."""

    __slots__ = ("cause", "findings")

    def __init__(self, cause: Cause, findings: list[Finding]) -> None:
        self.cause = cause
        self.findings = findings

    @property
    def worst(self) -> Finding:
        """The worst finding is the first, where the findings are in the checker's order."""
        return self.findings[0]


def by_cause(findings: Iterable[Finding]) -> list[Group]:
    """Group findings by their cause.

    The groups stand in the order of their first findings, and each keeps its findings' order.
    """
    members: dict[Cause, list[Finding]] = {}
    for finding in findings:
        members.setdefault(cause_of(finding), []).append(finding)
    return [Group(cause, its_own) for cause, its_own in members.items()]


def _rank(group: Group) -> tuple[object, ...]:
    return worst_first(group.worst)


class Groups:
    """Keeps a project's groups up with its edits, at a cost that does not grow with the number of findings."""

    def __init__(self, worst_first_findings: Iterable[Finding]) -> None:
        self.in_order = by_cause(worst_first_findings)
        self.of_cause = {group.cause: group for group in self.in_order}

    def exchange(self, old: Sequence[Finding], new: Sequence[Finding]) -> None:
        """Take the `old` findings out of their groups, and put the `new` ones in."""
        for finding in old:
            self._remove(finding)
        for finding in new:
            self._add(finding)

    def _take_out(self, cause: Cause) -> Group:
        """The group leaves the order while its worst finding may change."""
        group = self.of_cause[cause]
        del self.in_order[self.in_order.index(group, bisect_left(self.in_order, _rank(group), key=_rank))]
        return group

    def _remove(self, finding: Finding) -> None:
        group = self._take_out(cause_of(finding))
        members = group.findings
        if len(members) == 1:
            del self.of_cause[group.cause]  # It keeps its last finding, for a table that still shows it.
            return
        del members[members.index(finding, bisect_left(members, worst_first(finding), key=worst_first))]
        insort(self.in_order, group, key=_rank)

    def _add(self, finding: Finding) -> None:
        cause = cause_of(finding)
        if cause in self.of_cause:
            group = self._take_out(cause)
            insort(group.findings, finding, key=worst_first)
        else:
            group = self.of_cause[cause] = Group(cause, [finding])
        insort(self.in_order, group, key=_rank)

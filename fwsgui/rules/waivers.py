"""A waiver holds for one finding and for the values that it was granted on."""

from collections.abc import Iterable
from datetime import date

from msgspec.structs import replace

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Waiver, new_id
from fwsgui.network.subjects import WITH_MESSAGE, gist
from fwsgui.rules.finding import Finding, Level
from fwsgui.rules.survey import Survey


def subject_of(survey: Survey, finding: Finding) -> str:
    """Names the finding and all that was accepted with it. Projects store this text, so its form is fixed."""
    project = survey.project
    parts: list[object] = [finding.rule, finding.clause, finding.site]
    for key in sorted(finding.assignments):
        row = project.assignments[key]
        parts += [key, row.tx_a_hz, row.tx_b_hz, survey.fit(row).width_hz, row.pol_a, row.pol_b]
    if finding.rule in WITH_MESSAGE:
        parts.append(finding.message)  # it holds the powers and angles
    if finding.block is not None:
        block = project.blocks[finding.block]
        parts += [block.id, block.low_hz, block.high_hz, block.duplex_hz]
    return "|".join("" if part is None else str(part) for part in parts)


def waive(survey: Survey, findings: Iterable[Finding], reason: str) -> None:
    if not reason.strip():
        raise InputError(tr("a waiver needs a reason"))
    today = date.today().isoformat()
    for finding in findings:
        survey.project.put(Waiver(new_id(), subject_of(survey, finding), finding.owner, reason.strip(), today))


class Waivers:
    def __init__(self, project: Project) -> None:
        self._by_subject = {gist(waiver.subject): waiver for waiver in project.waivers.values()}
        self._owners = {waiver.owner for waiver in project.waivers.values()}

    def applied(self, survey: Survey, finding: Finding) -> Finding:
        waiver = (
            finding.owner in self._owners
            and finding.can_be_waived
            and self._by_subject.get(gist(subject_of(survey, finding)))
        )
        return replace(finding, level=Level.NOTE, waiver=waiver) if waiver else finding

"""A waiver holds for one finding and for the values that it was granted on."""

import math
from collections.abc import Iterable
from datetime import date

from msgspec.structs import replace

from fwsgui.errors import InputError
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Waiver, new_id
from fwsgui.network.subjects import WITH_MESSAGE, case_and_excess_db
from fwsgui.rules.finding import Finding, Level
from fwsgui.rules.survey import Survey

_SLACK_DB = 0.25
"""Interference may be this much worse than was accepted, since its levels are stored to 0.1 dB."""


def subject_of(survey: Survey, finding: Finding) -> str:
    """Return the text that names a finding and all that was accepted with it.

    Projects store this text, so its form is fixed.
    """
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
    """Record that the user accepts these findings, as of today."""
    if not reason.strip():
        raise InputError(tr("a waiver needs a reason"))
    today = date.today().isoformat()
    for finding in findings:
        survey.project.put(Waiver(new_id(), subject_of(survey, finding), finding.owner, reason.strip(), today))


class Waivers:
    """A project's waivers, indexed by the case that each accepts."""

    def __init__(self, project: Project) -> None:
        self._by_case: dict[str, tuple[float, Waiver]] = {}
        for waiver in project.waivers.values():
            case, excess_db = case_and_excess_db(waiver.subject)
            greatest_db, _ = self._by_case.get(case, (-math.inf, None))
            if excess_db >= greatest_db:
                self._by_case[case] = excess_db, waiver
        self._owners = {waiver.owner for waiver in project.waivers.values()}

    def applied(self, survey: Survey, finding: Finding) -> Finding:
        """Return the finding as a note if a waiver accepts its case and at least its excess."""
        if finding.owner not in self._owners or not finding.can_be_waived:
            return finding
        case, excess_db = case_and_excess_db(subject_of(survey, finding))
        accepted_db, waiver = self._by_case.get(case, (-math.inf, None))
        return replace(finding, level=Level.NOTE, waiver=waiver) if excess_db <= accepted_db + _SLACK_DB else finding

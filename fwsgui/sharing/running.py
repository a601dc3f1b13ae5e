"""Running a study that a project holds."""

import copy
import math
from collections.abc import Iterable

from fwsgui.bands.fitting import Fitter
from fwsgui.bands.frequency import MHZ
from fwsgui.equipment import f758
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.parameters import settled
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Study
from fwsgui.network.status import withdrawn_text
from fwsgui.progress import Progress, no_progress
from fwsgui.sharing import distribution, emitter, gso, ngso
from fwsgui.sharing.receivers import Scope
from fwsgui.sharing.result import Kind, Result
from fwsgui.sharing.stated import stated_values

KINDS = {"emitter": emitter.KIND, "gso": gso.KIND, "ngso": ngso.KIND, "distribution": distribution.KIND}


def kind_of(study: Study) -> Kind:
    if study.kind not in KINDS:
        raise InputError(
            tr(
                "there is no kind of study {kind}; the kinds are {kinds}",
                kind=quoted(study.kind),
                kinds=", ".join(KINDS),
            )
        )
    return KINDS[study.kind]


def assignments_of(project: Project, study: Study, among: Iterable[Assignment] | None = None) -> list[Assignment]:
    """Returns the assignments that a study covers, in order of id. None is withdrawn.

    They are those of its link; or else the user's own, or those of every layer if the user has none.
    """
    rows = project.assignments.values() if among is None else among
    if study.link is not None:
        rows = [row for row in rows if row.link == study.link]
    elif any(link.layer is None for link in reversed(project.links.values())):
        rows = [row for row in rows if project.links[row.link].layer is None]
    return sorted((row for row in rows if not row.is_withdrawn), key=lambda row: row.id)


def may_cover(project: Project, study: Study, row: Assignment) -> bool:
    """Says whether a row could matter to a study of satellites or of distribution, without running it."""
    if study.kind == "distribution":  # any transmitter in its bands counts at a hub's terminals
        bands_hz: Iterable[tuple[float, float]] = f758.DISTRIBUTION_BANDS_HZ
    elif assignments_of(project, study, [row]):
        values = dict(study.values)
        bands_hz = [(values.get("from_mhz", 0) * MHZ, values.get("to_mhz", math.inf) * MHZ)]
    else:
        return False
    half_hz = (row.width_hz or 0) / 2
    sent_hz = [hz for hz in (row.tx_a_hz, row.tx_b_hz) if hz]
    return any(low_hz - half_hz <= hz <= high_hz + half_hz for low_hz, high_hz in bands_hz for hz in sent_hz)


def run_study(
    project: Project,
    fitter: Fitter,
    study: Study,
    progress: Progress = no_progress,
    *,
    among: Iterable[Assignment] | None = None,
    charts: bool = True,
) -> Result:
    """Runs a study. With `among`, only those assignments are judged, and the rest still interfere with them."""
    kind = kind_of(study)
    if study.link is not None and study.link not in project.links:
        raise InputError(tr("the link of the study {name} has been deleted", name=quoted(study.name)))
    rows = assignments_of(project, study, among)
    if study.link is not None and among is None and not rows:
        raise InputError(withdrawn_text(project.links[study.link].name))
    stated = stated_values(study, kind)
    values = settled(kind.parameters, stated)
    if any(project.assignments.get(row.id) is not row for row in rows):
        project = copy.copy(project)
        project.assignments = project.assignments | {row.id: row for row in rows}
    result = kind.run(Scope(project, fitter, rows, study.end, charts), values, progress)

    examples = {*kind.examples} - stated.keys() - {*result.idle_inputs}
    result.examples = [parameter for parameter in kind.parameters if parameter.name in examples]
    result.outcomes = [one.doubted(result.on_examples) for one in result.outcomes]
    result.inputs = "; ".join(
        f"{one.words} {values[one.name]:.8g} {one.unit}".strip() for one in kind.parameters if one.name in values
    )
    if untuned := sum(row.tx_a_hz is None and row.tx_b_hz is None for row in rows):
        result.assumptions.append(tr("Assignments with no frequency, which are left out: {count:,}.", count=untuned))
    return result

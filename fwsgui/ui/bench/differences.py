"""Opening another copy to compare with, and taking its differences."""

from collections.abc import Sequence
from pathlib import Path

from fwsgui.files.disk import digest_of
from fwsgui.files.opening import ReadOptions, read_whole, require_links
from fwsgui.language import counted, tr
from fwsgui.network.comparison.differences import Difference, take
from fwsgui.network.comparison.matching import aligned
from fwsgui.network.own_plans import catalogue_for
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Block, Link, Site
from fwsgui.progress import Progress
from fwsgui.reports.comparison import differences_text
from fwsgui.rules.finding import Level
from fwsgui.ui.bench.comparison import Comparison
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.widgets.tasks import run_task


def compare_with(bench: Workbench, path: Path) -> None:
    """Read another copy and begin the comparison. Raises InputError or CancelledError."""
    records = bench.project.records()
    library = bench.catalogue.own_plans
    fitter = bench.survey.fitter

    # The project's own file is another copy with a known start, so only what changed there is offered.
    saved, digest = (bench.saved, digest_of(path)) if bench.is_own_file(path) else (None, "")

    def work(_progress: Progress) -> Project:
        other, report = read_whole(path, library, ReadOptions())
        require_links(path, report)
        if saved and saved.records is not None:
            other = aligned(Project(saved.records), other, fitter)
        return aligned(Project(records), other, fitter, report.columns if report else None)

    other = run_task(tr("Comparing with {name}", name=path.name), work)
    bench.compare(comparison := Comparison(path.name, other, bench.checker, saved, digest))
    if not comparison.differences:
        bench.compare(None)
    text = tr("Compared with {name}: {counts}.", name=path.name, counts=differences_text(comparison.differences))
    if comparison.since_saved:
        text += " " + tr("Only what changed on disk is listed, and your own edits stay.")
    bench.post(Level.NOTE, text)
    if comparison.differences:
        bench.select(selection_of(bench, comparison.differences[:1]))


def selection_of(bench: Workbench, chosen: Sequence[Difference]) -> Selection:
    ours = [one.ours for one in chosen]
    rows = [one.id for one in ours if isinstance(one, Assignment)]
    rows += [row.id for one in ours if isinstance(one, Link) for row in bench.project.assignments_of(one.id)]
    sites, blocks = (tuple(one.id for one in ours if isinstance(one, kind)) for kind in (Site, Block))
    return Selection(tuple(dict.fromkeys(rows)), sites, blocks, differences=tuple(chosen))


def take_differences(bench: Workbench, chosen: Sequence[Difference], *, erasing: bool = False) -> None:
    """Take them as one undo step. The next one left is then selected, so that Enter goes down the list."""
    if not (comparison := bench.comparison) or not chosen:
        return
    at = comparison.differences.index(chosen[0])
    erasing = erasing or comparison.since_saved  # there, what is gone was deleted on purpose

    def change(project: Project) -> None:
        take(project, comparison.theirs, chosen, erasing=erasing)
        catalogue_for(project)  # refuses plans that clash

    label = tr("Take {changes} from {name}", changes=counted(len(chosen), "change"), name=comparison.name)
    if not bench.edit(label, change, layers=True):
        return
    if kept := 0 if erasing else sum(one.erases for one in chosen):
        text = tr(
            "Notices and answers that are recorded only here were kept: {count:,}. To erase one, use Details.",
            count=kept,
        )
        bench.post(Level.NOTE, text)
        at += len(chosen) == 1
    if left := comparison.differences:
        bench.select(selection_of(bench, [left[min(at, len(left) - 1)]]))

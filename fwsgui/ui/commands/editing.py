"""The edits that menus, buttons and pages offer. Each asks what it must, and then makes one undo step."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from fwsgui.bands.arrangement import MOVED_MARK, Arrangement, Channel
from fwsgui.bands.frequency import mhz
from fwsgui.language import counted, tr
from fwsgui.network import operations
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Assignment, Block, Scan, Site, new_id
from fwsgui.network.status import newly_planned
from fwsgui.planning.fixes import fix_all
from fwsgui.progress import Progress
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import Finding, Grade, Level
from fwsgui.rules.waivers import waive
from fwsgui.ui.bench import tuning
from fwsgui.ui.bench.selection import Selection
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.dialogs.arrangement import ArrangementDialog
from fwsgui.ui.dialogs.block import BlockDialog
from fwsgui.ui.dialogs.families import FamiliesDialog
from fwsgui.ui.dialogs.scan import ScanDialog
from fwsgui.ui.dialogs.status import StatusDialog
from fwsgui.ui.link_editor.start import Start
from fwsgui.ui.widgets.messages import menu_text
from fwsgui.ui.widgets.prompts import ask_radius, ask_reason, ask_reference
from fwsgui.ui.widgets.tasks import CancelledError, run_task

_MOST_RANKED = 10
"""Further channels for more links than this go by the rules alone, and are checked for interference afterwards."""


def selection_of(findings: Sequence[Finding]) -> Selection:
    assignments = tuple(dict.fromkeys(key for finding in findings for key in finding.assignments))
    return Selection(
        assignments, blocks=tuple(finding.block for finding in findings if finding.block), findings=tuple(findings)
    )


class Editing:
    """The edits that need a dialog, a menu or a long search before they are made."""

    def __init__(self, bench: Workbench, window: QWidget) -> None:
        self.bench = bench
        self.window = window
        self._last_finding = -1

    def add_link(self, arrangement: Arrangement | None = None, channel: Channel | None = None) -> None:
        self._open_editor(Start(arrangement=arrangement, channel=channel))

    def add_drawn_link(self, site_a: Site, site_b: Site) -> None:
        """Add a link between two places that were clicked on the map."""
        self._open_editor(Start(sites=(site_a, site_b)))

    def edit_link(self) -> None:
        """Edit the link of the first selected assignment."""
        project = self.bench.project
        for row in (project.assignments[key] for key in self.bench.selection.assignments[:1]):
            if layer := project.layer_of(row):
                text = tr("{name} is a reference layer, and read-only.", name=project.layers[layer].name)
                self.bench.post(Level.NOTE, text, (tr("Copy the link"), self.copy_link))
            else:
                self._open_editor(Start(row=row))

    def copy_link(self) -> None:
        """Add a link with the equipment of the first selected assignment."""
        for key in self.bench.selection.assignments[:1]:
            self._open_editor(Start(like=self.bench.project.assignments[key]))

    def set_status(self) -> None:
        if self.bench.selection.assignments:
            StatusDialog(self.window, self.bench).run()

    def _open_editor(self, start: Start) -> None:
        from fwsgui.ui.link_editor.dialog import LinkEditor  # with the budget and the profile, so not at the start

        if self.bench.interference.wait():
            LinkEditor(self.window, self.bench, start).run()

    def add_channel(self, arrangement: Arrangement | None = None, channel: Channel | None = None) -> None:
        """Add an assignment to each selected link, with the same equipment and on the other polarisation."""
        bench = self.bench
        added = []
        other = {"H": "V", "V": "H"}
        chosen = {row.link: (row, fit) for row, fit in tuning.selected_rows(bench)}.values()
        analysis = bench.interference.current if len(chosen) <= _MOST_RANKED else None
        for row, fit in chosen:
            pol_a = other.get(row.pol_a, row.pol_a)
            pol_b = other.get(row.pol_b, row.pol_b)
            copy = replace(row, id=new_id(), pol_a=pol_a, pol_b=pol_b, agreed="", notes="", extra=())
            if row.status:
                copy = newly_planned(copy)
            if arrangement and channel:
                copy = operations.tuned(copy, fit, arrangement, channel)
            elif not bench.project.layer_of(row):  # otherwise the edit refuses it, and says why
                copy = tuning.next_free(bench.survey, analysis, copy)
            added.append(copy)
        self._add(tr("Add {assignments}", assignments=counted(len(added), "assignment")), added)

    def _add(self, label: str, rows: list[Assignment]) -> None:
        bench = self.bench
        if rows and tuning.retune(bench, rows, label):
            bench.select(Selection(tuple(row.id for row in rows)))
            if untuned := sum(not (row.tx_a_hz or row.tx_b_hz) for row in rows):
                text = tr("No free channel was found for {assignments}.", assignments=counted(untuned, "assignment"))
                bench.post(Level.NOTE, text, (tr("Find a channel"), bench.finder_wanted.emit))

    def offer_channel(self, arrangement: Arrangement, channel: Channel, at: QPoint) -> None:
        """Offer what a click on a channel can mean, in a menu, so that a stray click retunes nothing."""
        bench = self.bench
        menu = QMenu(self.window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        what = tr("channel {name} ({centre} MHz)", name=channel.name, centre=mhz(channel.centre_hz))
        if (rows := tuning.selected_rows(bench)) and arrangement.use == "channels":
            links = {row.link for row, _ in rows}
            names = bench.project.links[min(links)].name[:40] if len(links) == 1 else counted(len(links), "link")
            whom = names if len(rows) == 1 else counted(len(rows), "assignment")
            moved = [tuning.assigned(row, fit, arrangement, channel) for row, fit in rows]
            menu.addAction(
                menu_text(tr("Assign {what} to {whom}", what=what, whom=whom)), partial(tuning.retune, bench, moved, "")
            )
            menu.addAction(
                menu_text(tr("Add it to {names} as a further channel", names=names)),
                partial(self.add_channel, arrangement, channel),
            )
        if arrangement.use == "channels":
            menu.addAction(
                menu_text(tr("Add a link on {what}...", what=what)), partial(self.add_link, arrangement, channel)
            )
        else:
            menu.addAction(
                menu_text(tr("Give {name} to an operator...", name=channel.name)),
                partial(self.add_block, arrangement, channel),
            )
        menu.addSeparator()
        menu.addAction(
            menu_text(tr("About {id}", id=arrangement.id)), lambda: bench.select(Selection(arrangement=arrangement))
        )
        menu.setActiveAction(menu.actions()[0])
        menu.popup(at)

    def delete_assignments(self, keys: Sequence[int]) -> None:
        self.bench.edit(
            tr("Delete {assignments}", assignments=counted(len(keys), "assignment")),
            lambda project: operations.remove_assignments(project, keys),
        )

    def add_block(self, scheme: Arrangement | None = None, first: Channel | None = None) -> None:
        BlockDialog(self.window, self.bench, scheme, first).run()

    def change_block(self, block: Block) -> None:
        BlockDialog(self.window, self.bench, block=block).run()

    def step_finding(self, step: int) -> None:
        findings = self.bench.checker.in_group_order(self.bench.listed_findings())
        if not findings:
            self.bench.said.emit(tr("There are no findings"))
            return
        followed = self.bench.selection.findings[:1]
        if followed and followed[0] in findings:
            index = findings.index(followed[0]) + step
        else:
            # After a fix the list has closed up, and the next finding stands where that one stood.
            index = max(self._last_finding, 0) - (step < 0) if self.bench.selection.assignments else min(step, 0)
        self._last_finding = index % len(findings)
        self.bench.select(selection_of([findings[self._last_finding]]))

    def _fix_one(self, finding: Finding) -> None:
        """Apply its best fix, or say why there is none."""
        bench = self.bench
        if not bench.interference.wait():
            return
        if fixes := bench.interference.fixes(finding):
            bench.commit(fixes[0].edit)
        elif finding.grade is Grade.ASSUMED:
            text = tr("This failure rests on an assumption. Details names the fact, which only you can state.")
            bench.post(Level.NOTE, text)
        elif finding.reference:
            bench.post(Level.NOTE, tr("This finding is in a reference layer, which is read-only."))
        elif finding.rule == "needs-agreement":
            self.record_agreement([finding])
        else:
            text = tr("No single change clears this finding without a new error. Edit the row, or waive it.")
            bench.post(Level.NOTE, text)

    def fix(self, findings: Sequence[Finding]) -> None:
        bench = self.bench
        if len(findings) == 1:
            self._fix_one(findings[0])
            return
        records = bench.project.records()
        catalogue = bench.catalogue

        def work(progress: Progress) -> tuple[Edit, int]:
            return fix_all(Checker(Project(records), catalogue), findings, progress)

        with suppress(CancelledError):
            edit, fixed = run_task(tr("Trying fixes"), work)
            edit.label = tr("Fix {findings}", findings=counted(fixed, "finding"))
            bench.commit(edit)
            if left := sum(map(bench.checker.still_finds, findings)):
                bench.post(
                    Level.NOTE,
                    tr(
                        "Fixed {fixed:,}. No fix without side effects was found for the other {left:,}.",
                        fixed=fixed,
                        left=left,
                    ),
                )

    def waive(self, findings: Sequence[Finding]) -> None:
        findings = [finding for finding in findings if finding.can_be_waived]
        what = counted(len(findings), "finding")
        explanation = tr(
            "A waived finding stays listed as a note, with your reason. It returns if the frequencies, width or "
            "polarisation change."
        )
        if findings and (reason := ask_reason(self.window, tr("Waive {what}", what=what), explanation, tr("&Reason:"))):
            self.bench.edit(tr("Waive {what}", what=what), lambda _: waive(self.bench.survey, findings, reason))

    def withdraw_waivers(self, findings: Sequence[Finding]) -> None:
        waivers = [finding.waiver for finding in findings if finding.waiver]
        self.bench.edit(
            tr("Withdraw {waivers}", waivers=counted(len(waivers), "waiver")),
            lambda project: list(map(project.remove, waivers)),
        )

    def record_agreement(self, findings: Sequence[Finding]) -> None:
        keys = {key for finding in findings if finding.rule == "needs-agreement" for key in finding.assignments}
        explanation = tr(
            "Say which administrations agreed, and give a date or reference. It goes in the Agreed column."
        )
        if keys and (text := ask_reason(self.window, tr("Record the agreement"), explanation, tr("&Agreement:"))):
            self.bench.edit(
                tr("Record the agreement"),
                lambda project: [project.update(project.assignments[key], agreed=text) for key in keys],
            )

    def change_scan(self, scan: Scan) -> None:
        ScanDialog(self.window, self.bench, scan).run()

    def choose_families(self) -> None:
        FamiliesDialog(self.window, self.bench).run()

    def set_radius(self) -> None:
        radius_m = ask_radius(self.window, self.bench.project.settings.high_low_radius_m)
        if radius_m is not None:
            self.bench.edit(
                tr("Set the high-low radius"),
                lambda project: project.update(project.settings, high_low_radius_m=radius_m),
            )

    def move_reference(self, arrangement: Arrangement) -> None:
        base = self.bench.catalogue.get(arrangement.id.partition(MOVED_MARK)[0])
        if name := ask_reference(self.window, base):
            moved = self.bench.catalogue.get(name)
            self.bench.show(moved)
            self.bench.select(Selection(arrangement=moved))

    def change_arrangement(self, arrangement: Arrangement | None = None) -> None:
        """Change one of the user's own arrangements; or with none given, define a new one."""
        ArrangementDialog(self.window, self.bench, arrangement).run()

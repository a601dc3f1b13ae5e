"""Runs the rules over a project, and after an edit over only what the edit can reach."""

from bisect import bisect_left, insort
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial
from typing import Literal

from msgspec.structs import replace

from fwsgui.bands.catalogue import Catalogue
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import Assignment, Assumption, Block, Layer, Link, Pattern, Radio, Settings, Site, Waiver
from fwsgui.network.status import split_restamps
from fwsgui.progress import Progress, no_progress
from fwsgui.rules import blocks
from fwsgui.rules.causes import Group, Groups, by_cause
from fwsgui.rules.finding import Finding, Grade, Level, Tally, grade_of, worst_first
from fwsgui.rules.high_low import (
    Sender,
    Surroundings,
    add_senders,
    high_low,
    places_at_risk,
    senders_at,
    without_copies,
)
from fwsgui.rules.licence_copy import licence_copy
from fwsgui.rules.links import LinkRules
from fwsgui.rules.places import Place, Places, place_of
from fwsgui.rules.same_carrier import same_carrier
from fwsgui.rules.survey import Survey
from fwsgui.rules.waivers import Waivers

_Unit = int | tuple[Place] | tuple[Literal["hop"], int]
"""What is rechecked as a whole: a link by its id, a place, a link as one of its hop, `_BLOCKS`, or adopted findings by
their row's id negated."""
_BLOCKS = 0


class Checker:
    """Holds a project's findings, and keeps them current as the project is edited.

    Findings are stored by the unit that is rechecked as a whole. An edit is traced to the units that it can reach, and
    only those are run again. Once a project has a checker, change it only through `apply`.
    """

    def __init__(self, project: Project, catalogue: Catalogue, progress: Progress = no_progress) -> None:
        self.project = project
        self.catalogue = catalogue
        self.survey = Survey(project, catalogue)
        self.counts: Counter[Level] = Counter()
        """This counts the findings that concern the user's own links and blocks."""
        self.reference_counts: Counter[Level] = Counter()
        self._failures: Counter[tuple[bool, Grade, bool]] = Counter()
        """This counts the findings that have a basis, by `reference`, `grade` and `within_operator`."""
        self._waivers = Waivers(project)
        self._link_rules = LinkRules(self.survey)
        self._by_unit: dict[_Unit, list[Finding]] = {}
        # Lists, since while a site moves the same finding stands under both its places for a moment.
        self._by_assignment: dict[int, list[Finding]] = {}
        self._restated: set[int] = set()
        self._adopted: dict[int, list[Finding]] = {}
        self._in_order: list[Finding] | None = None
        self._groups: Groups | None = None
        self._check_all(progress)
        self._store(_BLOCKS, blocks.block_order(self.survey))

    def findings(self) -> list[Finding]:
        """Return the user's own findings and then the reference layers': by grade, by excess, and by row."""
        if self._in_order is None:
            self._in_order = sorted(
                (finding for findings in self._by_unit.values() for finding in findings), key=worst_first
            )
        return self._in_order.copy()

    @property
    def grouping(self) -> Groups:
        """The findings by cause. It is made when first asked for, and then changes as edits are applied."""
        if self._groups is None:
            self._groups = Groups(self.findings())
        return self._groups

    def groups(self) -> list[Group]:
        """Return the groups in the order of their worst findings."""
        return self.grouping.in_order.copy()

    def in_group_order(self, listed: list[Finding]) -> list[Finding]:
        """Return `listed` with the findings of each cause together.

        It has the user's own findings, and those of any layers. With all layers or none, nothing is regrouped.
        """
        own = self.counts.total()
        is_grouped = len(listed) in (own, own + self.reference_counts.total())
        groups = self.groups() if is_grouped else by_cause(listed)
        return [finding for group in groups for finding in group.findings][: len(listed)]

    def findings_of(self, assignments: Iterable[int]) -> list[Finding]:
        found = {finding for key in assignments for finding in self._by_assignment.get(key, ())}
        return sorted(found, key=worst_first)

    def findings_of_block(self, block: int) -> list[Finding]:
        return [finding for finding in self._by_unit.get(_BLOCKS, ()) if finding.block == block]

    def still_finds(self, finding: Finding) -> bool:
        if finding.block is not None:
            return finding in self.findings_of_block(finding.block)
        return finding in self._by_assignment.get(finding.assignments[0], ())

    def status(self, assignment: int, *, reference: bool = True) -> Level:
        """Return an assignment's worst level. Without `reference`, only findings on the user's links count."""
        worst = Level.PASS
        for finding in self._by_assignment.get(assignment, ()):
            if finding.level > worst and (reference or not finding.reference):
                worst = finding.level
        return worst

    def grade(self, assignment: int, *, reference: bool = True) -> Grade:
        """Return an assignment's worst grade.

        Without `reference`, a finding among reference links counts only if it is a failure by interference. An assumed
        failure never hides an error, of whatever layer.
        """
        if (row := self.project.assignments.get(assignment)) and row.is_withdrawn:
            return Grade.WITHDRAWN
        worst = Grade.PASS
        for finding in self._by_assignment.get(assignment, ()):
            if reference or not finding.reference or finding.basis:
                worst = max(worst, grade_of(finding.level, finding.basis))
        return self.grade(assignment) if worst is Grade.ASSUMED and not reference else worst

    def tally(self, *, reference: bool = False) -> Tally:
        """Count the findings that concern the user's own links and blocks; or with `reference`, the others."""
        counts, failures = self.reference_counts if reference else self.counts, self._failures
        grades = Counter({grade_of(level): count for level, count in counts.items()})
        for grade in (Grade.FIRM, Grade.ASSUMED):
            grades[grade] = failures[reference, grade, False] + failures[reference, grade, True]
            grades[Grade.ERROR] -= grades[grade]
        return Tally(+grades, failures[reference, Grade.FIRM, True] + failures[reference, Grade.ASSUMED, True])

    def apply(self, edit: Edit) -> set[int]:
        """Make the edit and recheck. Returns the assignments that may look different, removed ones included."""
        self.project.apply(edit)
        judged, restamps = split_restamps(edit)
        self._recheck(judged)
        if rows := restamps.records(Assignment):
            self.survey.hops.follow({row.link for row in rows}, restamps)  # its hops hold the rows
            self._restated.update(row.id for row in rows)
        return self._restated

    def _recheck(self, edit: Edit) -> None:
        """Bring the survey up to date with an edit that has been applied, and rerun the units that it reaches."""
        project, survey = self.project, self.survey
        self._restated = {assignment.id for assignment in edit.records(Assignment)}
        for before, after in edit.changes:
            if isinstance(before, Site):
                survey.places.remove(before)
            if isinstance(after, Site):
                survey.places.add(after)
        links = {link.id for link in edit.records(Link)} | {row.link for row in edit.records(Assignment)}
        links.update(link.id for site in edit.records(Site) for link in project.links_at(site.id))
        links.update(self._reached_by_blocks(edit))
        if len(edit.records(Radio)) + len(edit.records(Pattern)):
            links.update(
                row.link for row in project.assignments.values() if row.system or row.antenna_a or row.antenna_b
            )
        if waivers := edit.records(Waiver):
            self._waivers = Waivers(project)
            links.update(waiver.owner for waiver in waivers)
        self._follow_adopted(edit)
        links.update(self._move_between_bands(links))
        self._restated.update(row.id for link in links for row in project.assignments_of(link))
        hop_mates = survey.hops.follow(links, edit)
        self._check(links, self._places_reached(edit, links | hop_mates))
        if any(edit.records(kind) for kind in (Assumption, Layer)):
            hop_mates.update(survey.hops.hop_of)
        self._check_hops(hop_mates)
        if waivers or len(edit.records(Block)):
            self._store(_BLOCKS, blocks.block_order(survey))

    def adopt(self, found: Mapping[int, list[Finding]]) -> set[int]:
        """Hold findings that are worked out elsewhere, by assignment. Returns those that may look different."""
        self._restated = set()
        if len(found) > 1000:
            self._in_order = self._groups = None
        for row, findings in found.items():
            if findings or row in self._adopted:
                self._adopted[row] = findings
                self._store(-row, findings)
        return self._restated

    def _follow_adopted(self, edit: Edit) -> None:
        """Drop the adopted findings that name an assignment which has gone or is withdrawn.

        The others stand until they are worked out anew.
        """
        rows = self.project.assignments

        def link_of(key: int) -> int:
            return rows[key].link if key in rows and not rows[key].is_withdrawn else 0

        named = [row.id for row in edit.records(Assignment) if link_of(row.id) != row.link]
        owners = {waiver.owner for waiver in edit.records(Waiver)}
        named += [row.id for link in owners for row in self.project.assignments_of(link)]
        for key in {
            key for row in named for finding in self._by_assignment.get(row, ()) for key in finding.assignments
        }:
            if key in self._adopted:
                self._adopted[key] = [
                    finding
                    for finding in self._adopted[key]
                    if all(link_of(row) in (finding.link, finding.other) for row in finding.assignments)
                ]
                self._store(-key, self._adopted[key])

    @contextmanager
    def trying(self, edit: Edit) -> Iterator[set[int]]:
        """Apply `edit` for the length of the block, and then undo it."""
        touched = self.apply(edit)
        try:
            yield touched
        finally:
            self.apply(edit.inverse())

    def _reached_by_blocks(self, edit: Edit) -> list[int]:
        """Read the blocks again if the edit changes any, and return the links in the bands that have or had one."""
        if not edit.records(Block):
            return []
        bands = set(self.survey.holdings)
        self.survey.read_blocks()
        self._link_rules = LinkRules(self.survey)
        return [link for band in bands | set(self.survey.holdings) for link in self.survey.links_in_band[band]]

    def _move_between_bands(self, links: set[int]) -> set[int]:
        """Note which bands `links` are now in.

        It returns the links that are or were alone in a band, since `high-low` is left unchecked only in company.
        """
        in_band = self.survey.links_in_band
        few = {band: set(members) for band, members in in_band.items() if len(members) < 2}
        for members in in_band.values():
            members -= links
        for link in links:
            for assignment in self.project.live_assignments_of(link):
                if arrangement := self.survey.fit(assignment).arrangement:
                    in_band[arrangement.band].add(link)
        return set().union(*few.values(), *(members for members in in_band.values() if len(members) < 2))

    def _places_reached(self, edit: Edit, links: set[int]) -> set[Place]:
        """Return the places where `high-low` may find something else after the edit."""
        project, survey = self.project, self.survey
        if edit.records(Settings):
            before = set(survey.places.sites_at)
            survey.places = Places(project)
            return before | set(survey.places.sites_at)
        versions = edit.records(Link) + [project.links[link] for link in links if link in project.links]
        ends = {site for link in versions for site in (link.site_a, link.site_b)}
        places = {place_of(project.sites[site]) for site in ends if site in project.sites}
        places.update(map(place_of, edit.records(Site)))
        # Twice the radius: whether a neighbour's finding is the twin of its neighbour's depends on that one's too.
        for _ in range(2):
            places = {near for place in places for near in survey.places.around(place)}
        return places

    def _check_all(self, progress: Progress) -> None:
        """Check every link and place, as `_check` would. Each site's transmitters are noted on the way."""
        project, survey = self.project, self.survey
        links = list(project.links.values())
        rows_of = [project.live_assignments_of(link.id) for link in links]
        fits_of = [list(map(survey.fit, rows)) for rows in rows_of]
        for link, fits in zip(links, fits_of, strict=True):
            for fit in fits:
                if fit.arrangement:
                    survey.links_in_band[fit.arrangement.band].add(link.id)
        senders: list[Sender] = []
        check = self._link_rules.check
        for done, (link, rows, fits) in enumerate(zip(links, rows_of, fits_of, strict=True)):
            if not done % 1000:
                progress(0.2 + 0.4 * done / len(links))
            if rows and (findings := check(link, rows, fits)):
                self._store(link.id, findings)
            add_senders(senders, link, rows, fits)
        self._check_hops(survey.hops.hop_of)
        senders = without_copies(survey, senders)
        at_site: defaultdict[int, list[Sender]] = defaultdict(list)
        for sender in senders:
            at_site[sender.site].append(sender)
        places, surroundings = places_at_risk(survey, senders), Surroundings(survey, at_site.__getitem__)
        for done, place in enumerate(places):
            if not done % 1000:
                progress(0.6 + 0.4 * done / len(places))
            if findings := high_low(survey, place, surroundings):
                self._store((place,), findings)
        self._restated = set()

    def _check(self, links: Iterable[int], places: Iterable[Place]) -> None:
        project, survey = self.project, self.survey
        for key in links:
            rows = project.live_assignments_of(key)
            self._store(
                key, self._link_rules.check(project.links[key], rows, list(map(survey.fit, rows))) if rows else ()
            )
        surroundings = Surroundings(survey, cache(partial(senders_at, survey)))
        for place in places:
            self._store((place,), high_low(survey, place, surroundings))

    def _check_hops(self, links: Collection[int]) -> None:
        """Run the rules about whole hops. `links` holds all the links of any hop that it touches."""
        survey = self.survey
        found: dict[int | None, list[Finding]] = defaultdict(list)
        for link in links:
            hop = survey.hops.hop_of.get(link)
            if hop and hop.listings[0].link.id == link:
                for finding in (*same_carrier(survey, hop), *licence_copy(survey, hop)):
                    found[finding.link].append(finding)
        for link in links:
            self._store(("hop", link), found.get(link, ()))

    def qualified(self, finding: Finding) -> Finding:
        """Return the finding, marked if it is waived or concerns only reference layers."""
        links = self.project.links
        if finding.link and links[finding.link].layer and (not finding.other or links[finding.other].layer):
            return replace(finding, reference=True)
        return self._waivers.applied(self.survey, finding)

    def _store(self, unit: _Unit, findings: Iterable[Finding]) -> None:
        """Replace a unit's findings, and keep the counts, the index, the groups and the order in step."""
        new = [self.qualified(finding) for finding in findings]
        old = self._by_unit.get(unit, [])
        if new == old:
            return
        for finding in old:
            self._count(finding, -1)
            for assignment in finding.assignments:
                self._by_assignment[assignment].remove(finding)
        for finding in new:
            self._count(finding, +1)
            for assignment in finding.assignments:
                self._by_assignment.setdefault(assignment, []).append(finding)
        self._by_unit[unit] = new
        if self._groups is not None:
            self._groups.exchange(old, new)
        if (in_order := self._in_order) is not None:
            for finding in old:
                start = bisect_left(in_order, worst_first(finding), key=worst_first)
                del in_order[in_order.index(finding, start)]
            for finding in new:
                insort(in_order, finding, key=worst_first)

    def _count(self, finding: Finding, step: int) -> None:
        counts = self.reference_counts if finding.reference else self.counts
        counts[finding.level] += step
        if finding.basis:
            self._failures[finding.reference, finding.grade, finding.within_operator] += step
        self._restated.update(finding.assignments)

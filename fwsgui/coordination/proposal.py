"""Somebody else's proposed links, read into a reference layer of a copy of the project."""

import html
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS, End
from fwsgui.bands.frequency import TOLERANCE_HZ
from fwsgui.bands.plan_file import Plan
from fwsgui.coordination.omissions import Omission, omissions_of
from fwsgui.errors import InputError, printable, quoted
from fwsgui.files.disk import name_of
from fwsgui.files.link_table.import_report import ImportReport
from fwsgui.files.opening import Content, add_links
from fwsgui.files.registers.register import Register
from fwsgui.files.tables.table import Table
from fwsgui.language import tr
from fwsgui.network.hops import is_call_sign, operator_identity, sent_hz
from fwsgui.network.operations import remove_assignments, remove_layer
from fwsgui.network.project import Edit, Project
from fwsgui.network.records import SAME_SITE_M, Assignment, Layer, Link, Record, Site, new_id
from fwsgui.network.stations import location
from fwsgui.network.status import set_status
from fwsgui.network.title_block import LONGEST_ENTRY
from fwsgui.progress import Progress, no_progress
from fwsgui.radio.geometry import Position, chord_m

_MOVED_M = 2000.0
"""A link with the same name and owner is another link, unless one of its ends is this near."""
_NUMBERED = re.compile(r"(.+?)(?: \(line \d+\))?(?: \(\d+\))?")
_MOST_PROPERTIES = 1 << 16


@dataclass
class Proposal:
    """Another operator's file, read but not yet judged."""

    project: Project
    """This is a copy of the user's project, with all the file's links in `layer`."""
    layer: Layer
    report: ImportReport
    equipment: list[Record]
    """What came with the links, such as antenna patterns."""
    is_fcc_archive: bool
    omissions: list[Omission]
    live_skipped: Counter[tuple[str, str, str]]
    """This is `Register.live_skipped`, if the file was a register."""

    def links(self) -> list[Link]:
        return [link for link in self.project.links.values() if link.layer == self.layer.id]

    def name_of(self, link: Link) -> str:
        """Return a link's name as its author has it."""
        return _given_name(self.project, link)

    def filings(self) -> dict[tuple[str, str], list[int]]:
        """Group the links by their FCC file number, if they have one, and their operator."""
        found: dict[tuple[str, str], list[int]] = {}
        for link in self.links():
            number = self.name_of(link).rpartition("-")[0] if self.is_fcc_archive else ""
            found.setdefault((number, link.operator), []).append(link.id)
        return found

    def links_named(self, names: Collection[str]) -> list[int]:
        """Return the links with these names or file numbers; or with none given, every link."""
        by_name: dict[str, list[int]] = {}
        for link in self.links():
            by_name.setdefault(self.name_of(link), []).append(link.id)
        for (number, _), links in self.filings().items() if names else ():
            by_name.setdefault(number, []).extend(links * bool(number))
        if unknown := [name for name in names if not by_name.get(name)]:
            raise InputError(tr("there is no link {name}", name=quoted(unknown[0])), place="--link")
        return sorted({link for name in names for link in by_name[name]} or (link.id for link in self.links()))

    def left_open(self, links: Collection[int]) -> Iterator[str]:
        """Say what the file has, or may have, that is not in these links.

        What is clearly of its other links is left out.
        """
        chosen = set(links)
        names = {self.name_of(link) for link in self.links() if link.id in chosen}
        others = {self.name_of(link) for link in self.links()} - names
        yield from (one.text for one in self.omissions if one.link not in others)
        is_chosen = {filing: not chosen.isdisjoint(some) for filing, some in self.filings().items()}
        applicants = {operator for (_, operator), flag in is_chosen.items() if flag}
        skipped: Counter[str] = Counter()
        for (number, licensee, reason), count in self.live_skipped.items():
            # A filing with no link under its own number may be the return of a chosen one.
            if not (others and number) or is_chosen.get((number, licensee), licensee in applicants):
                skipped[reason] += count
        for reason, count in skipped.most_common():
            yield tr("The file's carriers {reason} were not read ({count:,})", reason=reason, count=count)

    def reference(self, links: Collection[int]) -> str:
        """Return what the notice is most likely called."""
        numbers = [number for (number, _), some in self.filings().items() if number and some[0] in links]
        return ", ".join(numbers)[:LONGEST_ENTRY] or self.layer.name


def notice_name(path: Path) -> str:
    """Return a workbook's title, which in our own notices is their reference; or else the file's name."""
    with (
        suppress(OSError, KeyError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error),
        zipfile.ZipFile(path) as book,
    ):
        with book.open("docProps/core.xml") as file:
            properties = file.read(_MOST_PROPERTIES).decode(errors="replace")
        found = re.search(r"<dc:title>([^<]+)</dc:title>", properties)
        if found and (title := printable(html.unescape(found[1])).strip()):
            return title[:LONGEST_ENTRY]
    return name_of(path)


def links_in(content: Content) -> Register | Table:
    if not isinstance(content, Register | Table):
        raise InputError(tr("is no proposal; give a link table, a notice's workbook, an FCC archive or an HCM file"))
    return content


def read_proposal(
    records: Sequence[Record],
    library: Sequence[Plan],
    content: Register | Table,
    name: str,
    progress: Progress = no_progress,
) -> Proposal:
    project = Project(records)
    layer = project.put(Layer(new_id(), name, date.today().isoformat(), tr("A proposal that was notified to us.")))
    with project.drafting("", layers=True, keep=True) as edit:
        report = add_links(project, library, content, layer.id, progress)
    if not report.added:
        raise report.refused[0] if report.refused else InputError(tr("it proposes no point-to-point link"))
    equipment = [
        after for _, after in edit.changes if after and not isinstance(after, Site | Link | Assignment | Layer)
    ]
    if isinstance(content, Register):
        return Proposal(project, layer, report, equipment, content.family == "FCC", [], content.live_skipped)
    return Proposal(project, layer, report, equipment, False, list(omissions_of(content)), Counter())


def _given_name(project: Project, link: Link) -> str:
    """Return a link's name without the number that keeps it apart from another link of the project."""
    found = _NUMBERED.fullmatch(link.name)
    return found[1] if found and (other := project.link_named(found[1])) and other.layer != link.layer else link.name


def _ends(project: Project, link: Link) -> list[Position | None]:
    row = project.assignments_of(link.id)[0]
    return [location(project, link, row, end).position for end in ENDS]


def _are_within(one: Position | None, other: Position | None, metres: float) -> bool:
    return bool(one and other and chord_m(one, other) <= metres)


def _call_signs(project: Project, link: Link) -> set[str]:
    rows = project.assignments_of(link.id)
    return set(filter(is_call_sign, (sign.upper() for row in rows for sign in (row.call_sign_a, row.call_sign_b))))


def _repeated_ends(held: Assignment, proposed: Sequence[Assignment], *, turned: bool) -> Iterator[End]:
    """Yield the ends of `held` whose carrier the proposal lists again."""
    for end, same in zip(ENDS, ENDS[::-1] if turned else ENDS, strict=True):
        if (hz := sent_hz(held, end)) and any(
            abs((sent_hz(row, same) or 0) - hz) <= TOLERANCE_HZ
            and (held.pol(end) in row.pol(same) or not row.pol(same))
            for row in proposed
        ):
            yield end


def _drop_revised(project: Project, held: Link, proposal: Proposal, link: Link) -> bool:
    """Remove what a proposed link revises of one that the project holds, and return whether it revises any.

    Under its own name, a link is replaced whole. Under another, only the carriers that are listed again are.
    """
    here, there = _ends(project, held), _ends(proposal.project, link)
    rows = project.assignments_of(held.id)
    if _given_name(project, held) == proposal.name_of(link):
        is_unplaced = not (any(here) and any(there))
        if is_unplaced or any(_are_within(one, other, _MOVED_M) for one in here for other in there):
            remove_assignments(project, [row.id for row in rows])
            return True
    is_revised = False
    for turned in (False, True):
        if all(_are_within(*pair, SAME_SITE_M) for pair in zip(here, there[::-1] if turned else there, strict=True)):
            for row in rows:
                if ends := list(_repeated_ends(row, proposal.project.assignments_of(link.id), turned=turned)):
                    is_revised = True
                    left = project.update(row, **{f"tx_{end}_hz": None for end in ends})
                    if not (left.tx_a_hz or left.tx_b_hz):
                        remove_assignments(project, [row.id])
            break
    return is_revised


def _drop_all_revised(project: Project, proposal: Proposal, links: Sequence[Link]) -> list[str]:
    """Remove all that the proposal revises, and return the names of those links, each with its layer's."""
    by_owner: dict[str, list[Link]] = {}
    by_sign: dict[str, list[Link]] = {}
    for link in links:
        by_owner.setdefault(operator_identity(link.operator), []).append(link)
        for sign in _call_signs(proposal.project, link):
            by_sign.setdefault(sign, []).append(link)
    revised: dict[int, Link] = {}
    for held in [link for link in project.links.values() if link.layer]:
        signed = [link for sign in _call_signs(project, held) for link in by_sign.get(sign, ())] if by_sign else []
        for link in dict.fromkeys((*by_owner.get(operator_identity(held.operator), ()), *signed)):
            if held.id in project.links and _drop_revised(project, held, proposal, link):
                revised[held.id] = held
    layers = {link.id: project.layers[link.layer] for link in revised.values() if link.layer}
    for site in {site for link in revised.values() for site in link.sites if not project.links_at(site)}:
        project.remove(project.sites[site])
    for layer in set(layers.values()):
        if not any(link.layer == layer.id for link in project.links.values()):
            remove_layer(project, layer)
    return [f"{link.name} ({layers[key].name})" for key, link in revised.items()]


def hold(project: Project, proposal: Proposal, chosen: Collection[int]) -> tuple[Edit, list[str]]:
    """Adds these of its links to a working copy, as notified. Returns the edit, and the links that it revises."""
    source = proposal.project
    links = [source.links[key] for key in sorted(chosen)]
    layer = replace(proposal.layer, name=proposal.reference(set(chosen)))
    with project.drafting(tr("Add {name}", name=layer.name), layers=True, keep=True) as edit:
        revised = _drop_all_revised(project, proposal, links)
        for record in (layer, *proposal.equipment, *(source.sites[site] for link in links for site in link.sites)):
            project.put(record)
        for link in links:
            project.put(replace(link, name=project.unused_link_name(proposal.name_of(link))))
            rows = [project.put(row) for row in source.assignments_of(link.id)]
            set_status(project, [row for row in rows if not row.is_withdrawn], "notified", layer.date)
    return edit, revised

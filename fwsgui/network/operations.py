"""What users do to a project. Call these inside `Project.drafting` to make one undo step of them."""

from collections.abc import Iterable, Sequence
from typing import Literal

from msgspec.structs import replace

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.bands.fitting import ENDS, End, Fit
from fwsgui.equipment.f758 import System
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Block, Layer, Link, Site, new_id
from fwsgui.network.stations import equipment_fields, equipment_of_system, radio_named

Mode = Literal["fdd", "tdd", "a", "b"]
"""A carrier each way, one frequency for both, or one way from that end."""


def mode_of(fit: Fit) -> Mode:
    if fit.tdd:
        return "tdd"
    return fit.carriers[0].end if len(fit.carriers) == 1 else "fdd"


def frequencies(channel: Channel, mode: Mode) -> tuple[int | None, int | None]:
    """Return what A and B send on `channel`, which names A's side as in the link table."""
    if mode == "tdd":
        return channel.centre_hz, channel.centre_hz
    if mode == "b":
        return None, channel.partner_hz or channel.centre_hz
    return channel.centre_hz, channel.partner_hz if mode == "fdd" else None


def tuning_of(row: Assignment) -> dict[str, object]:
    return {field: getattr(row, field) for field in ("tx_a_hz", "tx_b_hz", "pol_a", "pol_b")}


def tuned(assignment: Assignment, fit: Fit, arrangement: Arrangement, channel: Channel) -> Assignment:
    """Return `assignment` on another channel, still one-way or TDD if it was."""
    tx_a_hz, tx_b_hz = frequencies(channel, mode_of(fit))
    return replace(with_arrangement(assignment, fit, arrangement), tx_a_hz=tx_a_hz, tx_b_hz=tx_b_hz)


def with_arrangement(assignment: Assignment, fit: Fit, arrangement: Arrangement) -> Assignment:
    """A width that was simply the old channel's follows the new one; any other is the radio's, and stays."""
    follows = (
        fit.arrangement not in (None, arrangement)
        and fit.arrangement
        and fit.arrangement.width_hz == assignment.width_hz
    )
    return replace(assignment, arrangement=arrangement.id, width_hz=None if follows else assignment.width_hz)


def with_sides_swapped(assignment: Assignment, fit: Fit) -> Assignment:
    """Return `assignment` with each end sending in the other half of the band."""
    only = fit.distinct_carriers[0].channel if len(fit.distinct_carriers) == 1 else None
    if only is None:
        return (
            assignment
            if len(fit.carriers) < 2
            else replace(assignment, tx_a_hz=assignment.tx_b_hz, tx_b_hz=assignment.tx_a_hz)
        )
    shift_hz = (only.partner_hz or only.centre_hz) - only.centre_hz
    return replace(assignment, **{f"tx_{carrier.end}_hz": carrier.centre_hz + shift_hz for carrier in fit.carriers})


def site_named(project: Project, label: str) -> int | None:
    """Return the site that a user means by `label`, making one if there is none."""
    if not label:
        return None
    sites = project.sites_labelled(label)
    if len(sites) > 1:
        raise InputError(
            tr(
                "{count} sites are called {label}; rename one in the Sites table first",
                count=len(sites),
                label=quoted(label),
            )
        )
    if sites:
        return sites[0].id
    # A reference layer's site is copied, so that the link outlives the layer.
    found = [site for layer in project.layers for site in project.sites_labelled(label, layer)]
    return project.put(replace(found[0], id=new_id(), layer=None) if len(found) == 1 else Site(new_id(), label)).id


def add_link(project: Project, name: str = "", site_a: str = "", site_b: str = "", operator: str = "") -> Link:
    """Add a link between two named sites. The caller gives it its first assignment."""
    if project.link_named(name):
        raise InputError(tr("there is already a link called {name}", name=quoted(name)))
    wanted = name or (f"{site_a} - {site_b}" if site_a and site_b else tr("Link {count}", count=len(project.links) + 1))
    sites = site_named(project, site_a), site_named(project, site_b)
    return project.put(Link(new_id(), project.unused_link_name(wanted), *sites, operator))


def set_link_name(project: Project, assignment: Assignment, name: str) -> None:
    """Move the assignment to the link of that name if there is one; otherwise rename its link."""
    if not name:
        raise InputError(tr("a link needs a name"))
    if other := project.link_named(name):
        project.update(assignment, link=other.id)
        remove_if_empty(project, [assignment.link])
    else:
        project.update(project.links[assignment.link], name=name)


def set_site(project: Project, link: Link, end: End, label: str) -> None:
    if label != project.site_label(link.site(end)):
        project.update(link, **{f"site_{end}": site_named(project, label)})
        _forget_survey(project, link, end, ("lat_{}", "lon_{}", "ground_{}_m"))


def set_site_value(project: Project, site: Site, field: str, value: float | None) -> None:
    """Set `lat`, `lon` or `ground_m`. The new value holds for every row that had its own."""
    if getattr(site, field) == value:
        return
    project.update(site, **{field: value})
    for link in project.links_at(site.id):
        for end in ENDS:
            if link.site(end) == site.id:
                _forget_survey(project, link, end, ("ground_{}_m",) if field == "ground_m" else ("lat_{}", "lon_{}"))


def _forget_survey(project: Project, link: Link, end: End, fields: tuple[str, ...]) -> None:
    for assignment in project.assignments_of(link.id):
        project.update(assignment, **{field.format(end): None for field in fields})


def remove_assignments(project: Project, ids: Iterable[int]) -> None:
    """A link goes with its last assignment. Its sites stay."""
    links = set()
    for key in ids:
        links.add(project.assignments[key].link)
        project.remove(project.assignments[key])
    remove_if_empty(project, links)


def remove_sites(project: Project, ids: Iterable[int]) -> None:
    for site in [project.sites[key] for key in ids]:
        if links := project.links_at(site.id):
            raise InputError(
                tr(
                    "{label} is an end of {name}; delete or move that link first",
                    label=quoted(site.label),
                    name=quoted(links[0].name),
                )
            )
        project.remove(site)


def remove_blocks(project: Project, ids: Iterable[int]) -> None:
    _remove_with_waivers(project, [project.blocks[key] for key in ids])


def _remove_with_waivers(project: Project, records: Sequence[Link | Block]) -> None:
    owners = {record.id for record in records}
    for record in (*records, *(waiver for waiver in project.waivers.values() if waiver.owner in owners)):
        project.remove(record)


def remove_if_empty(project: Project, links: Iterable[int]) -> None:
    empty = [project.links[link] for link in links if not project.assignments_of(link)]
    _remove_with_waivers(project, empty)
    for baseline in [project.baselines[link.id] for link in empty if link.id in project.baselines]:
        project.remove(baseline)


def remove_layer(project: Project, layer: Layer) -> None:
    """Remove a reference layer with its links and sites. Call it in a draft that may change layers."""
    for link in [link for link in project.links.values() if link.layer == layer.id]:
        for record in (*project.assignments_of(link.id), link):
            project.remove(record)
    for site in [site for site in project.sites.values() if site.layer == layer.id]:
        project.remove(site)
    project.remove(layer)


def equip(project: Project, assignments: Iterable[int], system: System) -> None:
    """Name the system, and clear the values that it supplies so that its own apply."""
    supplied = equipment_of_system(system)
    cleared: dict[str, object] = {
        field: None
        for end in ENDS
        for field, value in zip(equipment_fields(end), supplied, strict=True)
        if value is not None
    }
    radio = radio_named(project, system.id)
    if radio and radio.mask:
        cleared["mask"] = ""
    if radio and radio.atpc_range_db is not None:
        cleared["atpc_range_db"] = None
    for key in assignments:
        project.update(project.assignments[key], system=system.id, **cleared)


def block_of(operator: str, first: Channel, last: Channel, *, paired: bool) -> Block:
    """Return the run of blocks or slots from `first` to `last`, merged into one holding."""
    if not operator:
        raise InputError(tr("a block needs an operator"))
    if first.half is not last.half:
        raise InputError(tr("a block starts and ends in the same sub-band"))
    low_hz, high_hz = min(first.span.low_hz, last.span.low_hz), max(first.span.high_hz, last.span.high_hz)
    if not paired or first.partner_hz is None:
        return Block(new_id(), operator, low_hz, high_hz)
    duplex_hz = first.partner_hz - first.centre_hz
    shift_hz = min(duplex_hz, 0)
    return Block(new_id(), operator, low_hz + shift_hz, high_hz + shift_hz, abs(duplex_hz))

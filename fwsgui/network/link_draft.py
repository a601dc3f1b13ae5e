"""A link as it stands in the editor, and the edit that puts it into a project."""

from itertools import count
from typing import NamedTuple

from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS, End
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.operations import set_site_value
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Link, Site, new_id
from fwsgui.network.stations import location
from fwsgui.radio.geometry import Position

_OF_ONE_CARRIER = ("id", "link", "arrangement", "tx_a_hz", "tx_b_hz", "width_hz", "pol_a", "pol_b")
_ITS_HISTORY = ("status", "status_dates")
_SHARED = tuple(field for field in Assignment.__struct_fields__ if field not in _OF_ONE_CARRIER + _ITS_HISTORY)
_OF_THE_EQUIPMENT = ("system", "mask", "modulation", "noise_figure_db", "atpc_range_db")
_OF_EACH_END = ("gain_{}_dbi", "loss_{}_db", "power_{}_dbm", "antenna_{}", "atpc_{}")
_OF_THE_MAST = ("height_{}_m", "diversity_height_{}_m", "diversity_gain_{}_dbi")


class Place(NamedTuple):
    """Where one end stands."""

    site: int
    """This is one of the user's own sites, or an unused id for a new one."""
    name: str
    position: Position | None
    ground_m: float | None


class LinkDraft(NamedTuple):
    """What the editor's form holds. Its ids stay the same however often it is tried."""

    link: Link
    """With no name, it is named after its sites. `places` gives those."""
    row: Assignment
    places: tuple[Place, Place]


def place_of(project: Project, row: Assignment, end: End) -> Place | None:
    link = project.links[row.link]
    site = project.sites.get(link.site(end) or 0)
    position, ground_m, _ = location(project, link, row, end)
    return Place(site.id, site.label, position, ground_m) if site else None


def copy_of(project: Project, row: Assignment) -> tuple[Link, Assignment]:
    """Return a new link with the equipment of `row`, from its hub or else its end A.

    It has no licence, path or channel.
    """
    link = Link(new_id(), "", hub=project.links[row.link].hub)
    kept = link.hub or "a"
    fields = [*_OF_THE_EQUIPMENT, *(form.format(end) for form in _OF_EACH_END for end in ENDS)]
    fields += [form.format(kept) for form in _OF_THE_MAST] + [f"azimuth_{kept}_deg"] * bool(link.hub)
    return link, Assignment(new_id(), link.id, **{field: getattr(row, field) for field in fields})


def unused_site_name(project: Project, wanted: str = "", reserved: str = "") -> str:
    names = (f"{wanted} ({n})" if wanted else tr("Site {number}", number=n) for n in count(2 if wanted else 1))
    if wanted and wanted != reserved and not project.sites_labelled(wanted):
        return wanted
    return next(name for name in names if name != reserved and not project.sites_labelled(name))


def _put_site(project: Project, place: Place, was: Place | None, reserved: str) -> int | None:
    """A site that the project has changes for all its links, but only in what was changed."""
    lat, lon = place.position or (None, None)
    site = project.sites.get(place.site)
    if site is None:
        if not (place.name or place.position):
            return None
        name = place.name or unused_site_name(project, reserved=reserved)
        return project.put(Site(place.site, name, lat, lon, place.ground_m)).id
    moves, is_raised = site_changes(site, place, was)
    if place.name and place.name != site.label:
        project.update(site, name=place.name)
    if moves:
        set_site_value(project, project.sites[site.id], "lat", lat)
        set_site_value(project, project.sites[site.id], "lon", lon)
    if is_raised:
        set_site_value(project, project.sites[site.id], "ground_m", place.ground_m)
    return site.id


def site_changes(site: Site, place: Place, was: Place | None) -> tuple[bool, bool]:
    """Whether the site's position changes, and its ground. A link that had figures of its own changes only those."""
    had = was if was and was.site == site.id else Place(site.id, site.label, site.position, site.ground_m)
    return site.position == had.position != place.position, site.ground_m == had.ground_m != place.ground_m


def _put_own_figures(project: Project, link: Link, end: End, place: Place, was: Place | None) -> None:
    """A row keeps a position or a ground only where it differs from its site's."""
    site = project.sites.get(place.site)
    if site is None and was is None:
        return
    is_new_site = was is None or was.site != place.site
    figures: dict[str, float | None] = {}
    if was is None or is_new_site or was.position != place.position:
        lat, lon = place.position if site and place.position and place.position != site.position else (None, None)
        figures |= {f"lat_{end}": lat, f"lon_{end}": lon}
    if was is None or is_new_site or was.ground_m != place.ground_m:
        figures[f"ground_{end}_m"] = place.ground_m if site and place.ground_m != site.ground_m else None
    for row in project.assignments_of(link.id):
        project.update(row, **figures)


def _name_for(project: Project, link: Link) -> str:
    if not link.name:
        ends = [project.site_label(link.site(end)) for end in ENDS]
        wanted = " - ".join(ends) if all(ends) else tr("Link {count}", count=len(project.links) + 1)
        is_its_own = link.id in project.links and project.links[link.id].name == wanted
        return wanted if is_its_own else project.unused_link_name(wanted)
    if (other := project.link_named(link.name)) and other.id != link.id:
        raise InputError(tr("there is already a link called {name}", name=quoted(link.name)))
    return link.name


def put_draft(project: Project, draft: LinkDraft) -> Assignment:
    """Put a draft into a project that is drafting.

    The link's other assignments take each change to a value that they shared.
    """
    a, b = draft.places
    if a.site == b.site or (a.name and a.name == b.name and a.site not in project.sites):
        raise InputError(tr("a link joins two different sites"))
    old = project.assignments.get(draft.row.id)
    before = [place_of(project, old, end) if old else None for end in ENDS]
    if old is not None:
        changed = [field for field in _SHARED if getattr(draft.row, field) != getattr(old, field)]
        for row in project.assignments_of(old.link):
            shared = [field for field in changed if getattr(row, field) == getattr(old, field)]
            project.update(row, **{field: getattr(draft.row, field) for field in shared})
        project.put(draft.row)
    site_a = _put_site(project, a, before[0], reserved=b.name)
    site_b = _put_site(project, b, before[1], reserved=a.name)
    link = replace(draft.link, site_a=site_a, site_b=site_b)
    project.put(replace(link, name=_name_for(project, link)))
    if old is None:
        return project.put(draft.row)
    for end, was, place in zip(ENDS, before, draft.places, strict=True):
        _put_own_figures(project, link, end, place, was)
    return project.assignments[old.id]

"""Links and their sites as KML, for a globe or a GIS."""

import re
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fwsgui.bands.fitting import ENDS
from fwsgui.language import counted, tr
from fwsgui.network.stations import location
from fwsgui.network.status import status_word
from fwsgui.reports.coordination.grids import assignments_grid
from fwsgui.reports.coordination.scope import Scope
from fwsgui.rules.finding import GRADE_WORDS, Grade, rule_names

_COLOURS = {
    Grade.PASS: "ff9bc247",
    Grade.NOTE: "ff9bc247",
    Grade.NOT_CHECKED: "ffb3a398",
    Grade.WARNING: "ff3aabf0",
    Grade.ERROR: "ff2b25e0",
    Grade.ASSUMED: "ff9e93d3",
    Grade.WITHDRAWN: "66999999",
}
"""KML writes a colour as opacity, blue, green and red."""
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _add(parent: Element, tag: str, text: str) -> None:
    SubElement(parent, tag).text = _NOT_IN_XML.sub(" ", text)


def _style(document: Element, name: str, colour: str = "") -> None:
    """A viewer reads a balloon as HTML, and by default puts the name in it. Only the escaped description goes there."""
    style = SubElement(document, "Style", id=name)
    if colour:
        line = SubElement(style, "LineStyle")
        _add(line, "color", colour)
        _add(line, "width", "3")
    _add(SubElement(style, "BalloonStyle"), "text", "$[description]")


def _style_id(grade: Grade) -> str:
    return grade.name.lower() if grade in (Grade.ASSUMED, Grade.WITHDRAWN) else grade.level.id


def _placemark(folder: Element, name: str, lines: list[str], style: str) -> Element:
    placemark = SubElement(folder, "Placemark")
    _add(placemark, "name", name)
    _add(placemark, "description", "<br>".join(escape(line) for line in (name, *lines) if line))
    _add(placemark, "styleUrl", f"#{style}")
    return placemark


def kml_bytes(scope: Scope) -> tuple[bytes, int]:
    """Return the file, and how many links it leaves out for want of a position at each end."""
    project, root = scope.project, Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = SubElement(root, "Document")
    _add(document, "name", scope.title)
    for level, colour in _COLOURS.items():
        _style(document, _style_id(level), colour)
    _style(document, "site")
    links, sites = SubElement(document, "Folder"), SubElement(document, "Folder")
    _add(links, "name", tr("Links"))
    _add(sites, "name", tr("Sites"))
    cells = {
        row.id: line.cells for row, line in zip(scope.rows, assignments_grid(scope, names=False).rows, strict=True)
    }
    unplaced = 0
    for link in map(project.links.__getitem__, scope.links):
        rows = project.assignments_of(link.id)
        ends = [(at, height_m) for at, _, height_m in (location(project, link, rows[0], end) for end in ENDS) if at]
        if len(ends) < 2:
            unplaced += 1
            continue
        ends[1:1] = [(one.position, one.height_m) for one in rows[0].repeaters if one.position]
        level = max(scope.status[row.id] for row in rows)
        rules = rule_names(one.rule for one in scope.checker.findings_of(row.id for row in rows))
        lines = [link.operator, ": ".join(filter(None, (GRADE_WORDS[level].capitalize(), rules)))]
        for row in rows:
            arrangement, channel, tx_a, tx_b, _, pol = cells[row.id][:6]
            sent = " / ".join(filter(None, (tx_a, tx_b)))
            facts = f"{arrangement} {channel}".strip(), sent and f"{sent} MHz", pol, status_word(row.status)
            lines.append(", ".join(filter(None, facts)))
        path = SubElement(_placemark(links, link.name, lines, _style_id(level)), "LineString")
        raised = all(height_m is not None for _, height_m in ends)
        _add(path, *(("altitudeMode", "relativeToGround") if raised else ("tessellate", "1")))
        _add(path, "coordinates", " ".join(f"{lon},{lat},{height_m if raised else 0}" for (lat, lon), height_m in ends))
    for key in sorted({site for link in scope.links for site in project.links[link].sites}):
        if (site := project.sites[key]).position:
            _add(
                SubElement(_placemark(sites, site.label, [], "site"), "Point"), "coordinates", f"{site.lon},{site.lat}"
            )
    indent(root, " ")
    return tostring(root, "utf-8", xml_declaration=True), unplaced


def unplaced_text(count: int) -> str:
    if not count:
        return ""
    return counted(
        count, "link is left out, since an end has no position.", "links are left out, since an end has no position."
    )

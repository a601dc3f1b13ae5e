"""The line that says what is under the mouse."""

from fwsgui.language import counted, grouped, tr
from fwsgui.network.records import Site
from fwsgui.network.stations import Station
from fwsgui.network.status import status_word
from fwsgui.radio.geometry import Position, geodesic
from fwsgui.reports.routes import leg_lengths_m
from fwsgui.rules.checker import Checker
from fwsgui.rules.finding import GRADE_WORDS, rule_names
from fwsgui.ui.bench.tuning import tuning_text


def position_text(position: Position) -> str:
    lat, lon = position
    return f"{abs(lat):.5f}° {'NS'[lat < 0]}, {abs(lon):.5f}° {'EW'[lon < 0]}"


def distance_text(distance_m: float) -> str:
    return f"{distance_m:.0f} m" if distance_m < 999.5 else f"{grouped(distance_m / 1000, ',.1f')} km"


def path_text(start: Position, end: Position) -> str:
    azimuth_deg, distance_m = geodesic(start, end)
    return tr("{distance_text} at {azimuth:.1f}°", distance_text=distance_text(distance_m), azimuth=azimuth_deg)


def describe_site(checker: Checker, site: Site) -> str:
    project = checker.project
    layer = tr(" In {name}.", name=project.layers[site.layer].name) if site.layer else ""
    return f"{site.label}: {counted(len(project.links_at(site.id)), 'link')}.{layer}"


def describe_links(checker: Checker, keys: list[int]) -> str:
    """Describe the first of the links under the mouse, and count the rest."""
    project = checker.project
    survey = checker.survey
    link = project.links[keys[0]]
    rows = project.assignments_of(keys[0])
    legs_m = leg_lengths_m(Station(project, rows[0], "a"))
    facts = [distance_text(sum(legs_m))] if legs_m else []
    if rows[0].repeaters:
        facts.append(counted(len(rows[0].repeaters), "passive repeater"))
    facts.append(tuning_text(survey, rows[0]) if survey.fit(rows[0]).carriers else tr("no channel yet"))
    if len(rows) > 1:
        facts.append(counted(len(rows) - 1, "more assignment"))
    facts += dict.fromkeys(status_word(row.status) for row in rows if row.status and not row.is_withdrawn)
    status = GRADE_WORDS[max(checker.grade(row.id) for row in rows)].capitalize()
    rules = rule_names(finding.rule for finding in checker.findings_of(row.id for row in rows))
    more = tr(" and {count:,} more", count=len(keys) - 1) if len(keys) > 1 else ""
    layer = tr(" In {name}.", name=project.layers[link.layer].name) if link.layer else ""
    return f"{link.name}{more}: {', '.join(facts)}. {status}{': ' if rules else ''}{rules}.{layer}"

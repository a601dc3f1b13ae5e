"""Whose plans and national rules an assignment is judged by."""

from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.countries import Countries, countries_near
from fwsgui.bands.regulations import ELSEWHERE, UNKNOWN, Jurisdiction
from fwsgui.language import tr
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment
from fwsgui.radio.geometry import Position

COUNTRY_OF_REGULATOR = {"FCC": "USA", "ISED": "CAN"}
_NOWHERE: Countries = frozenset()
_USA_AND_TERRITORIES = frozenset(("USA", "PRI", "VIR", "GUM", "MNP", "ASM", "UMI"))


class Jurisdictions:
    """A row's regulator decides; or else the project's country; or else where the link's ends are."""

    def __init__(self, project: Project, catalogue: Catalogue) -> None:
        self._project = project
        self._named = catalogue.countries
        self._of_ends: dict[tuple[Countries, Countries], Jurisdiction] = {}

    def of(self, row: Assignment) -> Jurisdiction:
        project = self._project
        if row.regulator or project.settings.country:
            return self.at(None, None, row.regulator)
        link = project.links.get(row.link)
        if link is None:
            return UNKNOWN
        a, b = project.sites.get(link.site_a or 0), project.sites.get(link.site_b or 0)
        near_a = _NOWHERE if a is None or a.lat is None or a.lon is None else countries_near(a.lat, a.lon)
        near_b = _NOWHERE if b is None or b.lat is None or b.lon is None else countries_near(b.lat, b.lon)
        return self._of_ends.get((near_a, near_b)) or self._between(near_a, near_b)

    def at(self, a: Position | None, b: Position | None, regulator: str = "") -> Jurisdiction:
        """Return the jurisdiction of a link between these positions, which the project need not hold."""
        if country := COUNTRY_OF_REGULATOR.get(regulator) or self._project.settings.country:
            return self._between(frozenset((country,)), _NOWHERE)
        return self._between(countries_near(*a) if a else _NOWHERE, countries_near(*b) if b else _NOWHERE)

    def _between(self, near_a: Countries, near_b: Countries) -> Jurisdiction:
        """Work out a jurisdiction from the countries that each end is in or near."""
        found = self._of_ends.get((near_a, near_b))
        if found is None:
            ends = [{code if code in self._named else ELSEWHERE for code in near} for near in (near_a, near_b)]
            certain = frozenset(code for end in ends if len(end) == 1 for code in end)
            found = self._of_ends[near_a, near_b] = Jurisdiction(certain, frozenset(ends[0] | ends[1]))
        return found


def country_text(countries: Countries) -> str:
    """Name countries by their codes, which read the same in any language and keep a long list short."""
    if countries == _USA_AND_TERRITORIES:
        return tr("the USA and its territories")
    return ", ".join(sorted(countries))

"""Every band and arrangement at hand: the plans that come with the product, and the user's own."""

from collections.abc import Collection, Iterable
from difflib import get_close_matches
from functools import cache

from fwsgui.bands.arrangement import MOVED_MARK, Arrangement
from fwsgui.bands.band import Band
from fwsgui.bands.countries import Countries
from fwsgui.bands.frequency import Span, merged, parse_frequency
from fwsgui.bands.plan_file import Plan, read_plan
from fwsgui.bands.regulations import Closure, Limit
from fwsgui.errors import InputError, quoted
from fwsgui.folders import bundled
from fwsgui.language import tr


class Catalogue:
    """An immutable set of band plans. Ids match in any letter case, and earlier plans win a tie for best fit."""

    def __init__(self, plans: Iterable[Plan] = (), families_off: Collection[str] = ()) -> None:
        """A family that is off is not offered or fitted, but a row that names one of its arrangements still has it."""
        self.plans = tuple(plans)
        self._bands = {band.id.casefold(): band for plan in self.plans for band in plan.bands}
        self._arrangements = {a.id.casefold(): a for plan in self.plans for a in plan.arrangements}
        self._moved: dict[str, Arrangement] = {}
        self.families = list(dict.fromkeys(a.family for a in self._arrangements.values()))
        applying = [a for a in self._arrangements.values() if a.family not in families_off]
        self._in_band: dict[Band, list[Arrangement]] = {}
        for arrangement in applying:
            self._in_band.setdefault(arrangement.band, []).append(arrangement)
        self.bands_as_defined = list(self._in_band)
        self.bands = sorted(self._in_band, key=lambda band: band.span.low_hz)
        self.covered = merged(band.span for band in self.bands)
        # Slots only measure out blocks, so no frequency is ever identified or judged by them.
        self.arrangements = [a for a in applying if a.use != "slots"]
        self.families_off = frozenset(families_off)
        self.countries: Countries = frozenset(code for plan in self.plans for code in plan.countries)
        """Those that have a plan of their own."""
        self.limits: list[Limit] = [limit for plan in self.plans for limit in plan.limits]
        self.closures: list[Closure] = [closure for plan in self.plans for closure in plan.closures]
        self._in_country: dict[str, frozenset[Arrangement]] = {}

    @property
    def own_plans(self) -> list[Plan]:
        return [plan for plan in self.plans if plan.own]

    def with_plan(self, name: str, text: str, *, own: bool = True) -> "Catalogue":
        return Catalogue((*self.plans, read_plan(name, text, self._bands, self._arrangements, own=own)))

    def families_but(self, wanted: Iterable[str]) -> tuple[str, ...]:
        others = {family.casefold(): family for family in self.families}
        for family in {family.casefold(): family for family in wanted}.values():
            if not others.pop(family.casefold(), None):
                raise InputError(
                    tr(
                        "there is no family {family}; the families are {families}",
                        family=quoted(family),
                        families=", ".join(self.families),
                    )
                )
        return tuple(others.values())

    def without(self, families: Collection[str]) -> "Catalogue":
        return Catalogue(self.plans, families) if families else self

    def in_country(self, code: str) -> frozenset[Arrangement]:
        """Return the arrangements that a link in that country is fitted to."""
        if code not in self._in_country:
            self._in_country[code] = frozenset(self._applying_in(code))
        return self._in_country[code]

    def _applying_in(self, code: str) -> list[Arrangement]:
        if all(a.countries or a.own for a in self.arrangements):
            return self.arrangements  # The user has chosen national plans alone, so they apply wherever the link is.
        applying = [a for a in self.arrangements if code in a.countries or not a.countries]
        exclusive = [p for p in self.plans if p.exclusive and code in p.countries and p.family not in self.families_off]
        if not exclusive:
            return applying
        taken = [a.band.span for plan in exclusive for a in plan.arrangements]
        # What we hold of an incomplete band is other countries' tables, which say nothing of this one.
        displaced = {b for b in self.bands if b.incomplete or any(b.span.overlap_hz(span) > 0 for span in taken)}
        return [a for a in applying if a.countries or a.own or a.band not in displaced]

    def in_band(self, band: Band) -> list[Arrangement]:
        return self._in_band.get(band, [])

    def bands_touching(self, span: Span) -> list[Band]:
        """Return the bands that hold a span's centre, or share more than an edge with it."""
        low_hz, high_hz = span
        centre_hz = span.centre_hz
        return [
            band
            for band in self.bands
            if band.span.low_hz <= centre_hz <= band.span.high_hz
            or (band.span.low_hz < high_hz and low_hz < band.span.high_hz)
        ]

    def plan_of(self, arrangement: Arrangement) -> Plan:
        base = self.get(arrangement.id.partition(MOVED_MARK)[0])
        return next(plan for plan in self.plans if base in plan.arrangements)

    def get(self, name: str) -> Arrangement:
        """Return the arrangement with this id, or raise InputError with the nearest id as a hint."""
        found = self._arrangements.get(name.casefold()) or self._moved.get(name)
        if found:
            return found
        base, mark, reference = name.partition(MOVED_MARK)
        if mark:
            moved = self.get(base).moved_to(parse_frequency(reference))
            return self._moved.setdefault(moved.id, moved)
        close = get_close_matches(name[:120].casefold(), self._arrangements, n=1, cutoff=0.7)
        hint = tr("; did you mean {id}?", id=self._arrangements[close[0]].id) if close else ""
        raise InputError(tr("there is no arrangement {name}{hint}", name=quoted(name), hint=hint))

    def find(self, name: str) -> Arrangement | None:
        """Return the arrangement with this id, or None."""
        if MOVED_MARK not in name:
            return self._arrangements.get(name.casefold())
        try:
            return self.get(name)
        except InputError:
            return None


@cache
def builtin_catalogue() -> Catalogue:
    catalogue = Catalogue()
    for path in sorted(bundled("plans").glob("*.yaml")):
        catalogue = catalogue.with_plan(path.name, path.read_text(encoding="utf-8"), own=False)
    return catalogue

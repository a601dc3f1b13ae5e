"""From the text of a band plan to its bands and arrangements, refusing a fault by its line."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import get_args

import msgspec
import yaml

from fwsgui.bands import plan_schema as keys
from fwsgui.bands.arrangement import MOVED_MARK, Arrangement, ArrangementRules, Portion
from fwsgui.bands.band import Band, BandRules, Note, NoteKind, Pattern
from fwsgui.bands.countries import Countries, parse_country
from fwsgui.bands.formula import Formula, Reference, Run
from fwsgui.bands.frequency import Span, merged, mhz, parse_width
from fwsgui.bands.plan_checks import MAX_CHANNEL_NUMBERS, validate
from fwsgui.bands.plan_values import parse_numbers, parse_reference, parse_span
from fwsgui.bands.regulations import Closure, Limit
from fwsgui.bands.yaml_document import YamlDocument
from fwsgui.errors import InputError, located, quoted
from fwsgui.language import tr, translated

_ADDED_IDS = (
    r"FCC/13(/.*)?",
    r"ISED/.*",
    r"F\.386/A5(/.*)?",
    r"F\.385/(lower/7|upper/14)",
    r"Practice/(8/.*|15/.*-490)",
    r"TR-12-01/.*",
)
"""Ids that the first release lacked. A user's plan may have taken one already, and then it replaces ours."""
_REPLACEABLE = re.compile("|".join(_ADDED_IDS), re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Plan:
    name: str
    text: str
    bands: tuple[Band, ...]
    arrangements: tuple[Arrangement, ...]
    own: bool
    family: str
    countries: Countries
    """Where it applies. With none, everywhere."""
    exclusive: bool
    """In its countries, its bands are judged by no plan of the product's that is for everywhere."""
    limits: tuple[Limit, ...]
    closures: tuple[Closure, ...]
    """These two hold by frequency, whatever the arrangement."""

    def builds_on(self, other: "Plan") -> bool:
        return any(a.band in other.bands or a.parent in other.arrangements for a in self.arrangements)


def read_plan(
    name: str, text: str, bands: Mapping[str, Band], arrangements: Mapping[str, Arrangement], *, own: bool
) -> Plan:
    """Read a plan that may build on `bands` and `arrangements`, both keyed by case-folded id."""
    with located(name):
        reader = _Reader(YamlDocument(text), dict(bands), dict(arrangements), own)
        return reader.read(name, text)


def write_plan(plan: keys.PlanKeys) -> str:
    plain = msgspec.json.decode(msgspec.json.encode(plan))
    return yaml.safe_dump(plain, sort_keys=False, allow_unicode=True)


def _notes(notes: tuple[keys.NoteKeys, ...]) -> tuple[Note, ...]:
    return tuple(
        Note(kind, translated(getattr(note, kind)))
        for note in notes
        for kind in get_args(NoteKind)
        if getattr(note, kind)
    )


class _Reader:
    def __init__(
        self, document: YamlDocument, bands: dict[str, Band], arrangements: dict[str, Arrangement], own: bool
    ) -> None:
        self.document, self.at = document, document.at
        self.bands = bands
        self.arrangements = arrangements
        self.own = own
        self.numbers_left = MAX_CHANNEL_NUMBERS
        version = document.data.get("format", str(keys.PLAN_FORMAT))
        if version != str(keys.PLAN_FORMAT):
            cause = tr(
                "format is {version}, and this version of FWS Planner reads {plan_format}",
                version=quoted(str(version)),
                plan_format=keys.PLAN_FORMAT,
            )
            raise InputError(cause, place=document.place("$.format"))
        self.plan = document.convert(keys.PlanKeys)
        with self.at("$.countries"):
            self.countries = frozenset(map(parse_country, self.plan.countries))

    def read(self, name: str, text: str) -> Plan:
        plan = self.plan
        with self.at("$.arrangements"):
            if self.own and not plan.arrangements:
                raise InputError(tr("a plan needs at least one arrangement"))
        with self.at("$.exclusive"):
            if plan.exclusive and not self.countries:
                raise InputError(tr("exclusive needs countries, such as countries: [USA]"))
        bands = tuple(self._band(band, f"$.bands[{i}]") for i, band in enumerate(self.plan.bands))
        arrangements = tuple(
            self._arrangement(arrangement, f"$.arrangements[{i}]")
            for i, arrangement in enumerate(self.plan.arrangements)
        )
        for index, band in enumerate(bands):
            if not any(arrangement.band is band for arrangement in arrangements):
                with self.at(f"$.bands[{index}]"):
                    raise InputError(tr("the band {id} has no arrangement", id=quoted(band.id)))
        limits = tuple(self._limit(limit, None, f"$.limits[{i}]") for i, limit in enumerate(plan.limits))
        closures = tuple(self._closure(closure, f"$.closed[{i}]") for i, closure in enumerate(plan.closed))
        return Plan(
            name, text, bands, arrangements, self.own, plan.family, self.countries, plan.exclusive, limits, closures
        )

    def _limit(self, limit: keys.LimitKeys, band: Span | None, path: str) -> Limit:
        figures = msgspec.structs.asdict(msgspec.structs.replace(limit, note=translated(limit.note)))
        ranges = self._spans(figures.pop("ranges_mhz"), path)
        if band:
            return Limit(ranges=ranges or (band,), **figures)
        with self.at(path):
            if not ranges:
                raise InputError(tr("a limit that is not under a band needs ranges_mhz"))
        return Limit(ranges=ranges, countries=self.countries, family=self.plan.family, **figures)

    def _closure(self, closure: keys.ClosureKeys, path: str) -> Closure:
        ranges = self._spans(closure.ranges_mhz, f"{path}.ranges_mhz")
        return Closure(closure.source, ranges, translated(closure.note), self.countries, self.plan.family)

    def _may_replace(self, name: str) -> bool:
        return self.own and bool(_REPLACEABLE.fullmatch(name))

    def _cite(self, clause: str) -> str:
        return f"{self.plan.source} {clause}" if clause else ""

    def _clauses(self, rules: msgspec.Struct) -> dict[str, str]:
        """The rules that are given by their clause alone."""
        given = msgspec.structs.asdict(rules)
        return {name: self._cite(clause) for name, clause in given.items() if isinstance(clause, str)}

    def _spans(self, texts: tuple[str, ...], path: str) -> tuple[Span, ...]:
        with self.at(path):
            return merged(map(parse_span, texts))

    def _formula(self, text: str, reference: Reference | None, path: str) -> Formula:
        with self.at(path):
            formula = Formula.parse(text)
            if formula.symbol and formula.symbol != (reference and reference.name):
                raise InputError(
                    tr("{symbol} is not defined; add a line such as reference: {symbol} = 6175", symbol=formula.symbol)
                )
            return formula

    def _band(self, band: keys.BandKeys, path: str) -> Band:
        with self.at(f"{path}.id"):
            taken = self.bands.get(band.id.casefold())
            if taken and (taken.own or not self._may_replace(band.id)):
                raise InputError(tr("there is already a band {id}", id=quoted(band.id)))
        rules = BandRules(**self._clauses(band.rules), core_ranges=())
        if core := band.rules.core:
            ranges = self._spans(core.ranges_mhz, f"{path}.rules.core.ranges_mhz")
            rules = replace(rules, core=self._cite(core.clause), core_ranges=ranges)
        patterns = tuple(self._pattern(pattern, f"{path}.patterns[{i}]") for i, pattern in enumerate(band.patterns))
        (span,) = self._spans((band.range_mhz,), f"{path}.range_mhz")
        limits = tuple(self._limit(limit, span, f"{path}.limits[{i}]") for i, limit in enumerate(band.limits))
        notes = _notes(band.notes)
        made = Band(
            band.id, band.name, self.plan.source, span, patterns, rules, notes, limits, band.incomplete, self.own
        )
        self.bands[band.id.casefold()] = made
        return made

    def _pattern(self, pattern: keys.PatternKeys, path: str) -> Pattern:
        with self.at(f"{path}.reference"):
            reference = parse_reference(pattern.reference)
        formula = self._formula(pattern.formula, reference, f"{path}.formula")
        with self.at(f"{path}.formula"):
            if not formula.step_hz:
                raise InputError(tr("a pattern needs a step, such as + 3.5 n"))
        with self.at(f"{path}.n"):
            return Pattern(self._cite(pattern.clause), reference, formula, parse_numbers(pattern.n))

    def _arrangement(self, given: keys.ArrangementKeys, path: str) -> Arrangement:
        with self.at(f"{path}.id"):
            taken = self.arrangements.get(given.id.casefold())
            if taken and (taken.own or not self._may_replace(given.id)):
                raise InputError(tr("there is already an arrangement {id}", id=quoted(given.id)))
            if MOVED_MARK in given.id or given.id != given.id.strip() or not given.id.isprintable():
                raise InputError(
                    tr(
                        "an id cannot hold {moved_mark} or line breaks, nor start or end with a space",
                        moved_mark=MOVED_MARK,
                    )
                )
        base = self._derived(given, path) or self._blank(given, path)
        runs = (
            *base.runs,
            *(self._run(run, base.reference, f"{path}.channels[{i}]") for i, run in enumerate(given.channels)),
        )
        rules = ArrangementRules(**self._clauses(given.rules), branching_channels=())
        with self.at(f"{path}.last_resort"):
            last_resort = tuple(map(parse_numbers, given.last_resort))
        made = replace(
            base,
            id=given.id,
            name=given.name or f"{mhz(base.width_hz)} MHz",
            clause=self._cite(given.clause) or self.plan.source,
            ranges=self._spans(given.ranges_mhz, f"{path}.ranges_mhz") or base.ranges,
            runs=runs,
            names=given.names,
            use=given.use,
            rules=rules,
            portions=tuple(Portion(p.name, self._spans(p.ranges_mhz, f"{path}.portions")) for p in given.portions),
            last_resort=last_resort,
            notes=(*base.notes, *_notes(given.notes)),
            family=self.plan.family,
            own=self.own,
            countries=self.countries,
        )
        if self.own:  # the product's plans are validated by its tests, which spares every start the time
            self.numbers_left = validate(made, self.document, path, self.numbers_left)
        if branching := given.rules.branching:
            with self.at(f"{path}.rules.branching"):
                names = tuple(made.channel(name).name for name in branching.channels)
            made = replace(made, rules=replace(rules, branching=self._cite(branching.clause), branching_channels=names))
        self.arrangements[given.id.casefold()] = made
        return made

    def _blank(self, given: keys.ArrangementKeys, path: str) -> Arrangement:
        with self.at(f"{path}.band"):
            name = given.band or (self.plan.bands[0].id if len(self.plan.bands) == 1 else "")
            band = self.bands.get(name.casefold())
            if band is None:
                cause = tr("there is no band {name}", name=quoted(name)) if name else tr('the key "band" is missing')
                raise InputError(
                    tr(
                        "{cause}; the bands are {items}",
                        cause=cause,
                        items=", ".join(band.id for band in self.bands.values()),
                    )
                )
        with self.at(f"{path}.reference"):
            reference = parse_reference(given.reference)
        return Arrangement("", "", band, "", self._width(given, path), (band.span,), reference, ())

    def _width(self, given: keys.ArrangementKeys, path: str) -> int:
        with self.at(f"{path}.width_mhz"):
            if not given.width_mhz:
                raise InputError(tr('the key "width_mhz" is missing'))
            return parse_width(given.width_mhz)

    def _derived(self, given: keys.ArrangementKeys, path: str) -> Arrangement | None:
        """What `split`, `merge` or `interleave` makes of another arrangement, if one of them is given."""
        ways = [way for way in ("split", "merge", "interleave") if getattr(given, way)]
        if not ways:
            return None
        with self.at(f"{path}.{ways[-1]}"):
            if len(ways) > 1 or given.band or given.reference or (given.width_mhz and not given.split):
                raise InputError(
                    tr("give one of split, merge and interleave, with no band or reference; only split takes a width")
                )
            parent = self.arrangements.get(getattr(given, ways[0]).casefold())
            if parent is None:
                raise InputError(
                    tr("no arrangement {name} is defined before this line", name=quoted(getattr(given, ways[0])))
                )
            base = replace(
                parent,
                parent=parent,
                interleaved=False,
                notes=tuple(note for note in parent.notes if note.kind != "note"),
            )
            if given.interleave:
                runs = [run.with_step(parent.width_hz).interleaved() for run in parent.runs]
                return replace(
                    base, runs=tuple(runs), interleaved=True, derivation=tr("Half a spacing below {id}.", id=parent.id)
                )
            parents = [run.with_step(parent.width_hz) for run in parent.runs]
            for run in parents:
                if abs(run.lower.step_hz) != parent.width_hz or (run.upper and run.upper.step_hz != run.lower.step_hz):
                    raise InputError(tr("the channels of {id} do not lie edge to edge", id=parent.id))
            width_hz = self._width(given, path) if given.split else 2 * parent.width_hz
            parts, remainder = divmod(parent.width_hz, width_hz)
            if given.split and (remainder or parts < 2):
                raise InputError(
                    tr(
                        "{width} MHz is not an equal part of {whole} MHz",
                        width=mhz(width_hz),
                        whole=mhz(parent.width_hz),
                    )
                )
        runs = []
        for run in parents:
            first = 1 + sum(len(run.numbers) for run in runs)
            runs.append(run.split(parts, first) if given.split else run.merged(first))
        how = (
            tr("Each channel of {id} in {parts} equal parts.", id=parent.id, parts=parts)
            if given.split
            else tr("Any two adjacent channels of {id}.", id=parent.id)
        )
        return replace(base, runs=tuple(run for run in runs if run.numbers), width_hz=width_hz, derivation=how)

    def _run(self, run: keys.RunKeys, reference: Reference | None, path: str) -> Run:
        with self.at(f"{path}.n"):
            numbers = parse_numbers(run.n)
        if run.lower and run.upper and not run.unpaired:
            lower = self._formula(run.lower, reference, f"{path}.lower")
            return Run(numbers, lower, self._formula(run.upper, reference, f"{path}.upper"))
        with self.at(path):
            if run.lower or run.upper or not run.unpaired:
                raise InputError(tr("give both lower and upper, or unpaired alone"))
        return Run(numbers, self._formula(run.unpaired, reference, f"{path}.unpaired"), None)

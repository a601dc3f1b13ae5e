"""What the rules look at: the project with its frequencies fitted, its blocks by operator, near sites and hops."""

from collections import Counter, defaultdict
from functools import cached_property
from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.band import Band
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Carrier, Fit, Fitter
from fwsgui.bands.frequency import Span, merged
from fwsgui.language import tr
from fwsgui.network.assumptions import assumed_for
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Block, Link, operator_key
from fwsgui.rules.hop_index import HopIndex
from fwsgui.rules.jurisdictions import Jurisdictions
from fwsgui.rules.places import Places


class Sent(NamedTuple):
    """A carrier, with the row that it belongs to."""

    assignment: Assignment
    fit: Fit
    carrier: Carrier

    @property
    def pol(self) -> str:
        """Both ends' for TDD, where they share the carrier."""
        if self.fit.tdd:
            return "".join(sorted({*self.assignment.pol_a, *self.assignment.pol_b}))
        return self.assignment.pol(self.carrier.end)

    def __str__(self) -> str:
        return str(self.carrier)


def rows_of(*carriers: Sent) -> tuple[int, ...]:
    return tuple(dict.fromkeys(sent.assignment.id for sent in carriers))


class Survey:
    def __init__(self, project: Project, catalogue: Catalogue) -> None:
        self.project = project
        self.catalogue = catalogue
        self.fitter = Fitter(catalogue)
        self.jurisdictions = Jurisdictions(project, catalogue)
        self.places = Places(project)
        self.links_in_band: dict[Band, set[int]] = defaultdict(set)
        self.holdings: dict[Band, dict[str, tuple[Span, ...]]] = {}
        """The merged blocks of each operator, by `operator_key`."""
        self.read_blocks()

    @cached_property
    def hops(self) -> HopIndex:
        return HopIndex(self.project)

    def fit(self, row: Assignment) -> Fit:
        return self.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz, self.jurisdictions.of(row))

    def may_name(self, fit: Fit, arrangement: Arrangement) -> bool:
        """Whether a fix may hold the row to that arrangement. It never settles which country a link is in."""
        if fit.disputed:
            return False
        countries = fit.jurisdiction.certain or fit.jurisdiction.possible
        return not countries or any(arrangement in self.catalogue.in_country(code) for code in countries)

    def assumed_width_hz(self, row: Assignment) -> int | None:
        """The width that the project assumes for a row which neither states one nor names an arrangement."""
        if row.width_hz or not self.project.assumptions or self.fit(row).named:
            return None
        operator = self.project.links[row.link].operator
        return assumed_for(self.project.assumptions.values(), operator, row.tx_a_hz or row.tx_b_hz or 0).width_hz

    def fit_as_assumed(self, row: Assignment) -> Fit:
        """As `fit`, with the width that the project assumes, if it assumes one."""
        width_hz = row.width_hz or self.assumed_width_hz(row)
        return self.fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, width_hz, self.jurisdictions.of(row))

    def sent_by(self, link: Link, *, withdrawn: bool = False) -> list[Sent]:
        """`withdrawn` adds the carriers that are only drawn."""
        sent = []
        for assignment in (self.project.assignments_of if withdrawn else self.project.live_assignments_of)(link.id):
            fit = self.fit(assignment)
            sent += [Sent(assignment, fit, carrier) for carrier in fit.carriers]
        return sent

    def has_company(self, band: Band) -> bool:
        """Whether more than one link is in the band, or in another plan's band for the same frequencies."""
        if len(self.links_in_band[band]) > 1:
            return True
        return any(
            links and other is not band and other.span.overlap_hz(band.span) > 0
            for other, links in self.links_in_band.items()
        )

    def fits_in_use(self) -> Counter[Fit]:
        return Counter(map(self.fit, self.project.assignments.values()))

    def arrangements_in_use(self) -> Counter[Arrangement]:
        """How many assignments each arrangement judges."""
        counts: Counter[Arrangement] = Counter()
        for fit, count in self.fits_in_use().items():
            if fit.arrangement:
                counts[fit.arrangement] += count
        return counts

    def read_blocks(self) -> None:
        self.holdings.clear()
        for block in self.project.blocks.values():
            for band in self.catalogue.bands_touching(block.spans[0]):
                held = self.holdings.setdefault(band, {})
                operator = operator_key(block.operator)
                held[operator] = merged((*held.get(operator, ()), *block.spans))

    def block_scheme(self, band: Band) -> Arrangement | None:
        return next((a for a in self.catalogue.in_band(band) if a.use != "channels"), None)

    def scheme_of(self, block: Block) -> Arrangement | None:
        return next(filter(None, map(self.block_scheme, self.catalogue.bands_touching(block.spans[0]))), None)

    def block_name(self, block: Block) -> str:
        """Such as "A to C", or "slots 1 to 40"."""
        scheme = self.scheme_of(block)
        names = [c.name for c in scheme.by_frequency if block.spans[0].holds(c.span)] if scheme else []
        if not (scheme and names):
            return f"{block.spans[0]} MHz"
        run = names[0] if len(names) == 1 else tr("{names} to {last}", names=names[0], last=names[-1])
        return tr("slots {run}", run=run) if scheme.use == "slots" else run

"""What the rules look at: the project with its frequencies fitted, its blocks by operator, near sites and hops."""

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement
from fwsgui.bands.band import Band
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Carrier, Fit
from fwsgui.bands.frequency import Span, merged
from fwsgui.language import tr
from fwsgui.network.fitted import FittedProject
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Block, Link, operator_key
from fwsgui.rules.hop_index import HopIndex
from fwsgui.rules.places import Places


class Sent(NamedTuple):
    """A carrier, with the row that it belongs to."""

    assignment: Assignment
    fit: Fit
    carrier: Carrier

    @property
    def pol(self) -> str:
        """The polarisation is the sending end's. For TDD it is both ends', since they share the carrier."""
        if self.fit.tdd:
            return "".join(sorted({*self.assignment.pol_a, *self.assignment.pol_b}))
        return self.assignment.pol(self.carrier.end)

    def __str__(self) -> str:
        return str(self.carrier)


def rows_of(*carriers: Sent) -> tuple[int, ...]:
    """Return the ids of the carriers' assignments, each once."""
    return tuple(dict.fromkeys(sent.assignment.id for sent in carriers))


class Survey(FittedProject):
    """What a rule may read besides its own link. The checker keeps it up to date."""

    def __init__(self, project: Project, catalogue: Catalogue) -> None:
        super().__init__(project, catalogue)
        self.places = Places(project)
        self.links_in_band: dict[Band, set[int]] = defaultdict(set)
        self.holdings: dict[Band, dict[str, tuple[Span, ...]]] = {}
        """The merged blocks of each operator, by `operator_key`."""
        self.read_blocks()

    @cached_property
    def hops(self) -> HopIndex:
        return HopIndex(self.project)

    def may_name(self, fit: Fit, arrangement: Arrangement) -> bool:
        """Return whether a fix may hold the row to that arrangement. A fix never settles a link's country."""
        if fit.disputed:
            return False
        countries = fit.jurisdiction.certain or fit.jurisdiction.possible
        return not countries or any(arrangement in self.catalogue.in_country(code) for code in countries)

    def sent_by(self, link: Link, *, withdrawn: bool = False) -> list[Sent]:
        """Return a link's carriers. `withdrawn` adds those that are only drawn."""
        sent = []
        for assignment in (self.project.assignments_of if withdrawn else self.project.live_assignments_of)(link.id):
            fit = self.fit(assignment)
            sent += [Sent(assignment, fit, carrier) for carrier in fit.carriers]
        return sent

    def has_company(self, band: Band) -> bool:
        """Return whether more than one link is in the band, or in another plan's band for its frequencies."""
        if len(self.links_in_band[band]) > 1:
            return True
        return any(
            links and other is not band and other.span.overlap_hz(band.span) > 0
            for other, links in self.links_in_band.items()
        )

    def read_blocks(self) -> None:
        self.holdings.clear()
        for block in self.project.blocks.values():
            for band in self.catalogue.bands_touching(block.spans[0]):
                held = self.holdings.setdefault(band, {})
                operator = operator_key(block.operator)
                held[operator] = merged((*held.get(operator, ()), *block.spans))

    def block_scheme(self, band: Band) -> Arrangement | None:
        """Return the arrangement that divides a band into blocks or slots, if it has one."""
        return next((one for one in self.catalogue.in_band(band) if one.use != "channels"), None)

    def scheme_of(self, block: Block) -> Arrangement | None:
        return next(filter(None, map(self.block_scheme, self.catalogue.bands_touching(block.spans[0]))), None)

    def block_name(self, block: Block) -> str:
        """Name a holding by the blocks that it covers, such as "A to C" or "slots 1 to 40"."""
        scheme = self.scheme_of(block)
        names = (
            [channel.name for channel in scheme.by_frequency if block.spans[0].holds(channel.span)] if scheme else []
        )
        if not (scheme and names):
            return f"{block.spans[0]} MHz"
        run = names[0] if len(names) == 1 else tr("{names} to {last}", names=names[0], last=names[-1])
        return tr("slots {run}", run=run) if scheme.use == "slots" else run

"""The frequencies and polarisations that an assignment may be given, and the costs held against them."""

from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from fwsgui.bands.fitting import Carrier, End, Fit
from fwsgui.bands.frequency import TOLERANCE_HZ
from fwsgui.interference.co_site.isolation import are_near
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.stations import other_end
from fwsgui.rules.halves import opposed

# Costs, beside 1 for a failing receiver.
ERROR = 10_000.0
HIGH_LOW = 100.0
"""Stations at one site are too near to analyse, so no margin would show this harm."""
CO_SITE = 300.0
CLOSED_CHANNEL = 200.0
ALTERNATION = 50.0
UNASSESSED = 0.9
"""For sharing a channel with a neighbour that lacks data. It is less where filters come between."""
WARNING = 0.4
RETUNE = 0.05
NOTE = 0.02
_ADJACENT_WIDTHS = 1.4


def co_site_cost(sent: Carrier | None, received: Carrier | None, are_duplex: bool) -> float:
    """For a transmitter beside another link's receiver. The search goes by spacing, and the judge by levels."""
    if not (sent and received):
        return 0
    apart_hz, widths_hz = abs(sent.centre_hz - received.centre_hz), (sent.span.width_hz, received.span.width_hz)
    if not are_near(apart_hz, *widths_hz, are_duplex and opposed(sent, received), are_duplex):
        return 0
    return CO_SITE if apart_hz < _ADJACENT_WIDTHS * sum(widths_hz) / 2 else WARNING


class Tuning(NamedTuple):
    fit: Fit
    tx_a_hz: int | None
    tx_b_hz: int | None
    pol_a: Polarisation
    pol_b: Polarisation

    def pol(self, end: End) -> Polarisation:
        return self.pol_a if end == "a" else self.pol_b

    def cost_beside(self, end: End, other: "Tuning", its_end: End) -> float:
        """By the rule `co-site`, where its `end` stands beside that end of another link."""
        are_duplex = len(self.fit.distinct_carriers) == len(other.fit.distinct_carriers) == 2
        caused = co_site_cost(self.fit.carrier(end), other.fit.carrier(other_end(its_end)), are_duplex)
        return max(caused, co_site_cost(other.fit.carrier(its_end), self.fit.carrier(other_end(end)), are_duplex))

    def given_to(self, row: Assignment) -> Assignment:
        return replace(row, tx_a_hz=self.tx_a_hz, tx_b_hz=self.tx_b_hz, pol_a=self.pol_a, pol_b=self.pol_b)

    def is_on(self, row: Assignment) -> bool:
        """A polarisation that the row leaves open matches either, and so does a frequency that is rounded."""
        pairs = (self.tx_a_hz, row.tx_a_hz), (self.tx_b_hz, row.tx_b_hz)
        same = all(abs((ours or 0) - (its or 0)) <= TOLERANCE_HZ for ours, its in pairs)
        return same and row.pol_a in ("", self.pol_a) and row.pol_b in ("", self.pol_b)


@dataclass(frozen=True, eq=False)
class Menu:
    """Assignments that are alike share one."""

    tunings: list[Tuning]
    blind: bool
    """For assignments whose interference cannot be worked out. They keep off the channels used at their sites."""

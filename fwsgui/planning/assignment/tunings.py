"""The frequencies and polarisations that an assignment may be given."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from fwsgui.arrays import Flags
from fwsgui.bands.fitting import Carrier, End, Fit
from fwsgui.bands.frequency import TOLERANCE_HZ
from fwsgui.network.records import Assignment, Polarisation
from fwsgui.network.stations import other_end
from fwsgui.planning.assignment.costs import co_site_cost


class Tuning(NamedTuple):
    """What the two ends of an assignment transmit: a channel, a side and a polarisation."""

    fit: Fit
    tx_a_hz: int | None
    tx_b_hz: int | None
    pol_a: Polarisation
    pol_b: Polarisation

    @property
    def is_duplex(self) -> bool:
        return len(self.fit.distinct_carriers) == 2

    def tx_hz(self, end: End) -> int | None:
        return self.tx_a_hz if end == "a" else self.tx_b_hz

    def pol(self, end: End) -> Polarisation:
        return self.pol_a if end == "a" else self.pol_b

    def cost_beside(self, end: End, other: "Tuning", its_end: End) -> float:
        """The cost by the rule `co-site`, where its `end` stands beside that end of another link."""
        are_duplex = self.is_duplex and other.is_duplex
        caused = co_site_cost(self.fit.carrier(end), other.fit.carrier(other_end(its_end)), are_duplex)
        received = co_site_cost(other.fit.carrier(its_end), self.fit.carrier(other_end(end)), are_duplex)
        return max(caused, received)

    def given_to(self, row: Assignment) -> Assignment:
        return replace(row, tx_a_hz=self.tx_a_hz, tx_b_hz=self.tx_b_hz, pol_a=self.pol_a, pol_b=self.pol_b)

    def is_on(self, row: Assignment) -> bool:
        """Whether the row has this tuning. A polarisation that it leaves open matches, as does a rounded frequency."""
        pairs = (self.tx_a_hz, row.tx_a_hz), (self.tx_b_hz, row.tx_b_hz)
        is_on_frequency = all(abs((ours or 0) - (its or 0)) <= TOLERANCE_HZ for ours, its in pairs)
        return is_on_frequency and row.pol_a in ("", self.pol_a) and row.pol_b in ("", self.pol_b)


@dataclass(frozen=True, eq=False)
class Menu:
    """The tunings that are open to an assignment. Those that are alike share one, and with it their tables of costs."""

    tunings: list[Tuning]
    lacks_data: bool
    """Their interference cannot be worked out, so they keep off the channels that are used at their sites."""

    def sent_by(self, end: End) -> list[Carrier | None]:
        """What this end transmits on each tuning."""
        return [tuning.fit.carrier(end) for tuning in self.tunings]

    def is_present(self, row: Assignment) -> Flags:
        """For each tuning, whether the row has it today."""
        return np.array([tuning.is_on(row) for tuning in self.tunings])

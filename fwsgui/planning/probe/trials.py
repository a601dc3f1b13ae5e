"""All the cases of the assignment on trial, caused and received, for each tuning that it might have."""

from typing import NamedTuple

import numpy as np

from fwsgui.interference.network import Network
from fwsgui.interference.stations.ends import POLS, Assumed, Pol
from fwsgui.interference.terms.wanted_signal import fade_margin_db
from fwsgui.network.records import Assignment
from fwsgui.planning.probe.co_sited import CoSited
from fwsgui.planning.probe.neighbours import Neighbours, TrialCases, joined
from fwsgui.planning.probe.surroundings import Surroundings, alone, is_first_polarisation


class Sent(NamedTuple):
    """One carrier of a tuning."""

    end: int
    """The end that transmits it: 0 for A, and 1 for B."""
    mhz: float
    pol: Pol


class Reception(NamedTuple):
    """The cases at one receiver, main or diversity, and the fade margin that it has on that tuning."""

    cases: TrialCases
    fade_margin_db: float


def sent_by(tuning: Assignment) -> list[Sent]:
    frequencies = [(end, hz / 1e6) for end, hz in enumerate((tuning.tx_a_hz, tuning.tx_b_hz)) if hz]
    return [Sent(end, mhz, pol) for end, mhz in frequencies for pol in (Pol.H, Pol.V) if POLS[pol] in tuning.pol_a]


class Trial:
    """The cases of some tunings that are alike but for their frequencies and polarisations."""

    def __init__(self, net: Network, around: Surroundings, tunings: list[Assignment]) -> None:
        self.around = around
        self.own = alone(net, tunings[0])
        self.co_sited = CoSited(net, around, self.own)
        self.received: dict[Sent, list[Reception]] = {}
        self.caused: dict[Sent, TrialCases] = {}
        every = sorted({sent for tuning in tunings for sent in sent_by(tuning)})
        for end in {sent.end for sent in every}:
            self._try_direction(net, end, [sent for sent in every if sent.end == end])

    def _try_direction(self, net: Network, end: int, every: list[Sent]) -> None:
        """Fills in the cases of all that one end may send.

        Each passive repeater radiates the carrier too, and picks up interference for the receiver that it serves.
        """
        own = self.own
        tunings_mhz = sorted({sent.mhz for sent in every})
        carriers = np.flatnonzero((own.tx % 2 == end) & is_first_polarisation(own))
        transmitting = []
        receiving: dict[int, list[Neighbours]] = {}
        for carrier in carriers.tolist():
            if not own.is_diversity[carrier]:
                transmitting.append(Neighbours(net, self.around, own, carrier, tunings_mhz, causes=True))
            pickup = Neighbours(net, self.around, own, carrier, tunings_mhz, causes=False)
            receiving.setdefault(int(own.receiver_of[carrier]), []).append(pickup)
        fade_margins_db = fade_margin_db(own, np.array(list(receiving))).tolist()
        for sent in every:
            self.caused[sent] = joined([antenna.at(sent.mhz, sent.pol) for antenna in transmitting])
            weaker_db = pickup.weaker_wanted_db(sent.mhz)
            self.received[sent] = [
                Reception(joined([antenna.at(sent.mhz, sent.pol) for antenna in antennas]), margin_db - weaker_db)
                for antennas, margin_db in zip(receiving.values(), fade_margins_db, strict=True)
            ]


def trials_of(net: Network, row: Assignment, tunings: list[Assignment]) -> dict[Assignment, Trial]:
    """The trial of each tuning of a row. They share one, unless more than their frequencies and polarisations differ.

    The gain of a passive repeater, or of a dish of assumed diameter, changes with the channel. And on its present
    channel, a row that a register also lists has other `Surroundings`.
    """
    gain_varies = bool(row.repeaters) or alone(net, tunings[0]).ends.assumes(Assumed.GAIN).any()
    has_copies = bool(net.is_copy[np.isin(net.hop, net.hop[net.carriers_of(row.id)])].any())
    groups: dict[tuple[bool, object], list[Assignment]] = {}
    for tuning in tunings:
        frequencies = tuning.tx_a_hz, tuning.tx_b_hz
        stays = has_copies and frequencies == (row.tx_a_hz, row.tx_b_hz)
        groups.setdefault((stays, frequencies if gain_varies else None), []).append(tuning)
    surroundings = {stays: Surroundings(net, row, stays=stays) for stays in {stays for stays, _ in groups}}
    found: dict[Assignment, Trial] = {}
    for (stays, _), alike in groups.items():
        found |= dict.fromkeys(alike, Trial(net, surroundings[stays], alike))
    return found

"""The cases between co-sited stations, which have the figures of the rule `co-site`."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Flags, Indices
from fwsgui.interference.co_site.isolation import Isolations, TunedCarriers, can_interfere_on_site, isolations
from fwsgui.interference.co_site.nearby import near_pairs
from fwsgui.interference.equations import distance_km
from fwsgui.interference.method import CLASH_SHARE
from fwsgui.interference.mutual.cases import NO_OWNER, MutualCase, OwnersOf, dbm_or_nan
from fwsgui.interference.network import Network
from fwsgui.interference.nfd import is_in_one_band, passed_shares
from fwsgui.rules.finding import Grade, Level, grade_of


class _Antennas(NamedTuple):
    """The transmitting or the receiving antennas of some carriers."""

    carriers: Indices
    ends: Indices
    """Their indices in `Network.ends`."""
    receives: Flags

    @classmethod
    def at_both_ends(cls, net: Network, carriers: Indices) -> "_Antennas":
        ends = np.column_stack((net.tx[carriers], net.rx[carriers])).ravel()
        return cls(np.repeat(carriers, 2), ends, np.tile([False, True], len(carriers)))

    def at(self, which: Indices | Flags) -> "_Antennas":
        return _Antennas(self.carriers[which], self.ends[which], self.receives[which])


def _co_sited_in_band(net: Network, chosen: Indices, others: Indices) -> Iterator[tuple[_Antennas, _Antennas]]:
    """In batches and pair by pair, antennas of the chosen carriers and of others in their band that stand together."""
    ours = _Antennas.at_both_ends(net, chosen)
    theirs = _Antennas.at_both_ends(net, others)
    for here, there in near_pairs(net.ends.xyz[ours.ends], net.ends.xyz[theirs.ends]):
        is_in_band = is_in_one_band(net.mhz[ours.carriers[here]], net.mhz[theirs.carriers[there]])
        yield ours.at(here[is_in_band]), theirs.at(there[is_in_band])


def _bare(net: Network, interferer: int, pickup: int, grade: Grade, *, is_caused: bool) -> MutualCase:
    """A case without its figures. `pickup` is the carrier whose antenna is on the site, which may be a repeater's."""
    tx_end = int(net.tx[interferer])
    rx_end = int(net.rx[pickup])
    km = float(distance_km(net.ends.xyz[tx_end], net.ends.xyz[rx_end]))
    return MutualCase(interferer, int(net.receiver_of[pickup]), tx_end, rx_end, is_caused, "co-site", grade, km)


def _with_terms(case: MutualCase, pairs: Isolations, at: int, allowed_dbm: float) -> MutualCase:
    """Fills in a case's figures. The isolation stands for the gains and the path loss together."""
    isolation_db = float(pairs.assumed_db[at])
    nfd_db = float(pairs.nfd_db[at])
    level_dbm = allowed_dbm + float(pairs.needed_db[at]) - isolation_db
    return case._replace(
        sent_dbm=level_dbm + isolation_db + nfd_db,
        gains_db=0,
        loss_db=isolation_db,
        nfd_db=nfd_db,
        credit_db=0,
        level_dbm=level_dbm,
        total_dbm=level_dbm,
        allowed_dbm=allowed_dbm,
    )


def _weighed(net: Network, tx: Indices, rx: Indices, *, is_caused: bool) -> Iterator[MutualCase]:
    """The cases of these pairs by the rule `co-site`, which has no figures for a passive repeater.

    A pair whose carriers overlap is not checked at best, as the judge has it, whatever isolation is assumed.
    """
    counts = net.transmits[tx] & can_interfere_on_site(net, tx, net, rx, net.hop[tx] == net.hop[rx])
    tx = tx[counts]
    rx = rx[counts]
    if not len(tx):
        return
    overlaps = passed_shares(net.library, net.shapes(tx), net.shapes(rx)) >= CLASH_SHARE
    overlapping = set(zip(tx[overlaps].tolist(), rx[overlaps].tolist(), strict=True))
    has_rule = ~net.ends.is_repeater[net.tx[tx]] & net.is_receiver[rx]
    pairs = isolations(TunedCarriers.of(net, tx[has_rule]), TunedCarriers.of(net, rx[has_rule]))
    for at, level in enumerate(map(Level, pairs.levels.tolist())):
        interferer = int(pairs.interferers[at])
        victim = int(pairs.victims[at])
        if (interferer, victim) in overlapping:
            overlapping.remove((interferer, victim))
            level = max(level, Level.NOT_CHECKED)
        case = _bare(net, interferer, victim, grade_of(level), is_caused=is_caused)
        if math.isfinite(pairs.needed_db[at]):
            case = _with_terms(case, pairs, at, dbm_or_nan(net.limit_mw[victim]))
        yield case
    for interferer, pickup in sorted(overlapping):
        yield _bare(net, interferer, pickup, Grade.NOT_CHECKED, is_caused=is_caused)


def co_sited_cases(net: Network, chosen: Indices, owners_of: OwnersOf) -> Iterator[tuple[int, MutualCase]]:
    """Each case after its owner. Two links that share a site, and that the rule has nothing to say of, get one note."""
    is_other = ~net.is_copy
    is_other[chosen] = False
    weighed_links: set[frozenset[int]] = set()
    notes: dict[frozenset[int], tuple[int, MutualCase]] = {}
    for ours, theirs in _co_sited_in_band(net, chosen, np.flatnonzero(is_other)):
        owners = owners_of(theirs.carriers)
        owner_of = dict(zip(theirs.carriers.tolist(), owners.tolist(), strict=True))
        ours = ours.at(owners != NO_OWNER)
        theirs = theirs.at(owners != NO_OWNER)
        we_send = ~ours.receives & theirs.receives
        they_send = ours.receives & ~theirs.receives
        for case in (
            *_weighed(net, ours.carriers[we_send], theirs.carriers[we_send], is_caused=True),
            *_weighed(net, theirs.carriers[they_send], ours.carriers[they_send], is_caused=False),
        ):
            weighed_links.add(frozenset(net.link[[case.interferer, case.victim]].tolist()))
            other = case.victim if case.is_caused else case.interferer
            if other not in owner_of:  # it is the receiver behind a passive repeater
                owner_of[other] = owners_of(np.array([other])).item()
            yield owner_of[other], case
        columns = ours.carriers, theirs.carriers, ours.ends, theirs.ends
        for one, other, here, there in zip(*(column.tolist() for column in columns), strict=True):
            links = frozenset(net.link[[one, other]].tolist())
            if links not in notes:
                km = float(distance_km(net.ends.xyz[here], net.ends.xyz[there]))
                notes[links] = owner_of[other], MutualCase(one, other, here, there, True, "co-site", Grade.NOTE, km)
    yield from (note for links, note in notes.items() if links not in weighed_links)

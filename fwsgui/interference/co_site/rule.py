"""The findings of the rule `co-site`."""

import math
from collections.abc import Iterator

from fwsgui.interference.arrays import Indices
from fwsgui.interference.co_site.isolation import Beside
from fwsgui.interference.co_site.worst_pairs import co_sited
from fwsgui.interference.network import Network
from fwsgui.interference.performance.rules import (
    Owned,
)
from fwsgui.language import tr
from fwsgui.radio.noise import db
from fwsgui.rules.finding import GOOD_PRACTICE, Finding, Level, stated_excess_db


def _co_site_message(net: Network, beside: Beside, at: int) -> str:
    interferer, victim = int(beside.interferers[at]), int(beside.victims[at])
    sender, receiver = net.receiver(interferer).far, net.receiver(victim)
    what = tr(
        "{sender} sends {tx:.10g} MHz, {metres:.0f} m from where {receiver} receives {rx:.10g} MHz.",
        sender=sender.label,
        tx=net.mhz[interferer],
        metres=beside.km[at] * 1000,
        receiver=receiver.label,
        rx=net.mhz[victim],
    )
    if beside.is_in_beam[at]:
        what += " " + tr("One stands in the other's beam, so the isolation is free space less both gains.")
    if math.isnan(beside.needed_db[at]):
        return what + " " + tr("The isolation is not known, for want of a power, a gain or a width.")
    power_dbm, limit_dbm = float(net.ends.power_dbm[net.tx[interferer]]), db(net.limit_mw[victim])
    return (
        what
        + " "
        + tr(
            "It needs {needed:.0f} dB of isolation: {power:.1f} dBm, less {feeders:.1f} dB of feeders and "
            "{nfd:.1f} dB of NFD, down to {limit:.1f} dBm. The site is assumed to give {assumed:.0f} dB.",
            needed=beside.needed_db[at],
            power=power_dbm,
            feeders=abs(power_dbm - beside.nfd_db[at] - limit_dbm - beside.needed_db[at]),
            nfd=beside.nfd_db[at],
            limit=limit_dbm,
            assumed=beside.assumed_db[at],
        )
    )


def co_site(net: Network, receivers: Indices) -> Iterator[Owned]:
    """At each end, the transmitter of the user's and the other that need the most isolation, and a few more errors."""
    beside = co_sited(net, receivers[~net.is_copy[receivers]], by_end=True)
    for at, level in enumerate(map(Level, beside.levels.tolist())):
        interferer, victim = int(beside.interferers[at]), int(beside.victims[at])
        ours, other = (victim, interferer) if net.own[victim] else (interferer, victim)
        receiver = net.receiver(victim)
        finding = Finding(
            level,
            "co-site",
            GOOD_PRACTICE,
            _co_site_message(net, beside, at),
            int(net.link[ours]),
            (int(net.row[ours]), int(net.row[other])),
            int(net.link[other]),
            excess_db=stated_excess_db(beside.needed_db[at] - beside.assumed_db[at]),
            missing="equipment" if level is Level.NOT_CHECKED else "",
            shared_site=receiver.link.site(receiver.end),
        )
        yield int(net.row[victim]), finding

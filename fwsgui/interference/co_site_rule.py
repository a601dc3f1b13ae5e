"""The findings of the rule `co-site`."""

import math
from collections.abc import Iterator

from fwsgui.arrays import Indices
from fwsgui.interference.analysis import Analysis
from fwsgui.interference.co_site.isolation import Isolations
from fwsgui.interference.network import Network
from fwsgui.language import tr
from fwsgui.radio.noise import db
from fwsgui.rules.finding import GOOD_PRACTICE, Finding, Level, stated_excess_db


def _arithmetic(net: Network, pairs: Isolations, at: int) -> str:
    """The sentence that gives each term of the isolation needed."""
    if math.isnan(pairs.needed_db[at]):
        return tr("The isolation is not known, for want of a power, a gain or a width.")
    power_dbm = float(net.ends.power_dbm[net.tx[pairs.interferers[at]]])
    permissible_dbm = db(net.limit_mw[pairs.victims[at]])
    return tr(
        "It needs {needed:.0f} dB of isolation: {power:.1f} dBm, less {feeders:.1f} dB of feeders and "
        "{nfd:.1f} dB of NFD, down to {limit:.1f} dBm. The site is assumed to give {assumed:.0f} dB.",
        needed=pairs.needed_db[at],
        power=power_dbm,
        feeders=abs(power_dbm - pairs.nfd_db[at] - permissible_dbm - pairs.needed_db[at]),  # abs, so as not to say -0.0
        nfd=pairs.nfd_db[at],
        limit=permissible_dbm,
        assumed=pairs.assumed_db[at],
    )


def _message(net: Network, pairs: Isolations, at: int) -> str:
    interferer = int(pairs.interferers[at])
    victim = int(pairs.victims[at])
    sentences = [
        tr(
            "{sender} sends {tx:.10g} MHz, {metres:.0f} m from where {receiver} receives {rx:.10g} MHz.",
            sender=net.receiver(interferer).far.label,
            tx=net.mhz[interferer],
            metres=pairs.km[at] * 1000,
            receiver=net.receiver(victim).label,
            rx=net.mhz[victim],
        )
    ]
    if pairs.is_in_beam[at]:
        sentences.append(tr("One stands in the other's beam, so the isolation is free space less both gains."))
    sentences.append(_arithmetic(net, pairs, at))
    return " ".join(sentences)


def co_site(analysis: Analysis, receivers: Indices) -> Iterator[tuple[int, Finding]]:
    """A finding for each of the worst pairs at these receivers' ends, after the id of the victim's assignment.

    The finding belongs to the user's link: the victim's if that is the user's, and otherwise the interferer's.
    """
    net = analysis.net
    pairs = analysis.co_site_pairs.at_ends(receivers[~net.is_copy[receivers]])
    shortfalls_db = pairs.shortfall_db
    for at, level in enumerate(map(Level, pairs.levels.tolist())):
        interferer = int(pairs.interferers[at])
        victim = int(pairs.victims[at])
        ours, other = (victim, interferer) if net.own[victim] else (interferer, victim)
        receiver = net.receiver(victim)
        finding = Finding(
            level,
            "co-site",
            GOOD_PRACTICE,
            _message(net, pairs, at),
            link=int(net.link[ours]),
            assignments=(int(net.row[ours]), int(net.row[other])),
            other=int(net.link[other]),
            excess_db=stated_excess_db(shortfalls_db[at]),
            missing="equipment" if level is Level.NOT_CHECKED else "",
            shared_site=receiver.link.site(receiver.end),
        )
        yield int(net.row[victim]), finding

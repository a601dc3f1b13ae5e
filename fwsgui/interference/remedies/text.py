"""What a remedy says to the user."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from fwsgui.bands.fitting import ENDS
from fwsgui.equipment.antenna_classes import class_title
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.remedies.facts import Fact, Remedy
from fwsgui.interference.stations.ends import UNBOUNDED, Assumed
from fwsgui.language import tr
from fwsgui.network.records import Link
from fwsgui.network.stations import Station


def station_lacking_values(net: Network, remedy: Remedy) -> Station:
    """For `Fact.VALUES`: the interferer, the victim or the wanted transmitter, whichever has one assumed."""
    ends = net.ends
    if ends.assumed[net.tx[remedy.interferer]] & int(UNBOUNDED):
        return net.receiver(remedy.interferer).far
    victim = net.receiver(remedy.victim)
    return victim if ends.assumed[net.rx[remedy.victim]] & int(Assumed.GAIN | Assumed.WIDTH) else victim.far


class _Wording:
    """A national network has tens of thousands of remedies, so what they share is looked up once."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._sites = net.project.sites
        self._title = cache(class_title)

    def _place(self, link: Link, end: int) -> str:
        """Such as "Ridge (Ridge-Harbour, end A)"."""
        site = self._sites.get((link.site_b if end else link.site_a) or 0)
        label = tr("{name}, end {end}", name=link.name, end="AB"[end])
        return f"{site.name} ({label})" if site and site.name else label

    def _subject(self, remedy: Remedy, victim: Link, rx_end: int, interferer: Link, tx_end: int) -> str:
        """For the facts whose worth is known."""
        fact, value = remedy.fact, remedy.value
        if fact is Fact.VICTIM_ANTENNA and self._net.is_diversity[remedy.victim]:
            place = self._place(victim, rx_end)
            return tr("a diversity dish of {title} at {place}", title=self._title(value), place=place)
        if fact is Fact.VICTIM_ANTENNA or fact is Fact.INTERFERER_ANTENNA:
            place = self._place(victim, rx_end) if fact is Fact.VICTIM_ANTENNA else self._place(interferer, tx_end)
            return tr("a dish of {title} at {place}", title=self._title(value), place=place)
        if fact is Fact.MODULATION:
            return tr("a modulation no higher than {name} on {victim}", name=value, victim=victim.name)
        names = {"victim": victim.name, "interferer": interferer.name}
        if fact is Fact.POLARISATION:
            return tr("opposite polarisation on {victim} and {interferer}", **names)
        if fact is Fact.MASKS:
            return tr("mask class {name} on {victim} and {interferer}", name=value, **names)
        range_db = self._net.ends.best_atpc_db[self._net.tx[remedy.interferer]]
        return tr("ATPC with a range of {range:g} dB at {place}", range=range_db, place=self._place(interferer, tx_end))

    def text(self, remedy: Remedy, victim: Link, rx_end: int, interferer: Link, tx_end: int, km: float) -> str:
        needed_db = math.ceil(remedy.needed_db * 10) / 10
        if remedy.fact is Fact.SEVERAL:
            return tr("no one fact: {needed:.1f} dB is needed, from several antennas, masks or paths", needed=needed_db)
        if remedy.fact is Fact.TERRAIN:
            text = tr(
                "terrain: {interferer} is {km:.0f} km away, beyond the radio horizon; {needed:.1f} dB is needed",
                interferer=interferer.name,
                km=km,
                needed=needed_db,
            )
        elif remedy.fact is Fact.REJECTION:
            text = tr(
                "the T/I curve of {victim}'s radio, since {interferer} is beyond the masks' ends; "
                "{needed:.1f} dB is needed",
                victim=victim.name,
                interferer=interferer.name,
                needed=needed_db,
            )
        elif remedy.fact is Fact.HEIGHTS:
            text = tr(
                "the ground and antenna heights of {victim} and {interferer}; {needed:.1f} dB is needed",
                victim=victim.name,
                interferer=interferer.name,
                needed=needed_db,
            )
        elif remedy.fact is Fact.VALUES:
            station = station_lacking_values(self._net, remedy)
            place = self._place(station.link, ENDS.index(station.end))
            text = tr(
                "the real power, gain and width at {place}; {needed:.1f} dB is needed", place=place, needed=needed_db
            )
        else:
            gives_db = math.floor(remedy.gives_db * 10) / 10
            return tr(
                "{subject} gives {gives:.1f} of the {needed:.1f} dB needed",
                subject=self._subject(remedy, victim, rx_end, interferer, tx_end),
                gives=max(gives_db, needed_db) if remedy.clears else gives_db,
                needed=needed_db,
            )
        if remedy.clears:
            return text
        return tr("{text}, of which this gives {gives:.1f} at most", text=text, gives=remedy.gives_db)


def remedy_texts(net: Network, remedies: Sequence[Remedy]) -> list[str]:
    rx = net.rx[np.array([remedy.victim for remedy in remedies], dtype=np.intp)]
    tx = net.tx[np.array([remedy.interferer for remedy in remedies], dtype=np.intp)]
    victims, interferers = (map(net.project.links.__getitem__, net.ends.link[at].tolist()) for at in (rx, tx))
    km = distance_km(net.ends.xyz[tx], net.ends.xyz[rx]).tolist()
    return list(map(_Wording(net).text, remedies, victims, (rx % 2).tolist(), interferers, (tx % 2).tolist(), km))


def remedy_text(net: Network, remedy: Remedy) -> str:
    return remedy_texts(net, [remedy])[0]

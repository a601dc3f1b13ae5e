"""What a remedy says to the user."""

import math
from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from fwsgui.arrays import Indices
from fwsgui.bands.fitting import ENDS
from fwsgui.equipment.antenna_classes import class_title
from fwsgui.interference.equations import distance_km
from fwsgui.interference.network import Network
from fwsgui.interference.remedies.facts import FACTS_OF_UNKNOWN_WORTH, Fact, Remedy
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


class _End(NamedTuple):
    link: Link
    end: int
    """0 for A, and 1 for B."""


class _Wording:
    """A national network has tens of thousands of remedies, so what they share is looked up once."""

    def __init__(self, net: Network) -> None:
        self._net = net
        self._sites = net.project.sites
        self._title = cache(class_title)

    def _place(self, at: _End) -> str:
        """The name of a link's end, such as "Ridge (Ridge-Harbour, end A)"."""
        site = self._sites.get(at.link.site(ENDS[at.end]) or 0)
        label = tr("{name}, end {end}", name=at.link.name, end="AB"[at.end])
        return f"{site.name} ({label})" if site and site.name else label

    def _what_was_tried(self, remedy: Remedy, victim: _End, interferer: _End) -> str:
        """The words for a fact whose worth is known."""
        fact = remedy.fact
        if fact is Fact.VICTIM_ANTENNA and self._net.is_diversity[remedy.victim]:
            place = self._place(victim)
            return tr("a diversity dish of {title} at {place}", title=self._title(remedy.value), place=place)
        if fact is Fact.VICTIM_ANTENNA or fact is Fact.INTERFERER_ANTENNA:
            place = self._place(victim if fact is Fact.VICTIM_ANTENNA else interferer)
            return tr("a dish of {title} at {place}", title=self._title(remedy.value), place=place)
        if fact is Fact.MODULATION:
            return tr("a modulation no higher than {name} on {victim}", name=remedy.value, victim=victim.link.name)
        names = {"victim": victim.link.name, "interferer": interferer.link.name}
        if fact is Fact.POLARISATION:
            return tr("opposite polarisation on {victim} and {interferer}", **names)
        if fact is Fact.MASKS:
            return tr("mask class {name} on {victim} and {interferer}", name=remedy.value, **names)
        range_db = self._net.ends.best_atpc_db[self._net.tx[remedy.interferer]]
        return tr("ATPC with a range of {range:g} dB at {place}", range=range_db, place=self._place(interferer))

    def _what_is_missing(self, remedy: Remedy, victim: Link, interferer: Link, km: float, needed_db: float) -> str:
        """The words for a fact whose worth is unknown."""
        if remedy.fact is Fact.TERRAIN:
            return tr(
                "terrain: {interferer} is {km:.0f} km away, beyond the radio horizon; {needed:.1f} dB is needed",
                interferer=interferer.name,
                km=km,
                needed=needed_db,
            )
        if remedy.fact is Fact.REJECTION:
            return tr(
                "the T/I curve of {victim}'s radio, since {interferer} is beyond the masks' ends; "
                "{needed:.1f} dB is needed",
                victim=victim.name,
                interferer=interferer.name,
                needed=needed_db,
            )
        if remedy.fact is Fact.HEIGHTS:
            return tr(
                "the ground and antenna heights of {victim} and {interferer}; {needed:.1f} dB is needed",
                victim=victim.name,
                interferer=interferer.name,
                needed=needed_db,
            )
        station = station_lacking_values(self._net, remedy)
        place = self._place(_End(station.link, ENDS.index(station.end)))
        return tr("the real power, gain and width at {place}; {needed:.1f} dB is needed", place=place, needed=needed_db)

    def text(self, remedy: Remedy, victim: _End, interferer: _End, km: float) -> str:
        """What is needed is rounded up and what is given down, but a fact that clears never shows as falling short."""
        needed_db = math.ceil(remedy.needed_db * 10) / 10
        if remedy.fact is Fact.SEVERAL:
            return tr("no one fact: {needed:.1f} dB is needed, from several antennas, masks or paths", needed=needed_db)
        if remedy.fact in FACTS_OF_UNKNOWN_WORTH:
            text = self._what_is_missing(remedy, victim.link, interferer.link, km, needed_db)
            if remedy.clears:
                return text
            return tr("{text}, of which this gives {gives:.1f} at most", text=text, gives=remedy.gives_db)
        gives_db = math.floor(remedy.gives_db * 10) / 10
        return tr(
            "{subject} gives {gives:.1f} of the {needed:.1f} dB needed",
            subject=self._what_was_tried(remedy, victim, interferer),
            gives=max(gives_db, needed_db) if remedy.clears else gives_db,
            needed=needed_db,
        )


def _ends(net: Network, at: Indices) -> Iterator[_End]:
    links = map(net.project.links.__getitem__, net.ends.link[at].tolist())
    return map(_End, links, (at % 2).tolist())


def remedy_texts(net: Network, remedies: Sequence[Remedy]) -> list[str]:
    """The words for each remedy, as the column `clears_with` shows them."""
    rx = net.rx[np.array([remedy.victim for remedy in remedies], dtype=np.intp)]
    tx = net.tx[np.array([remedy.interferer for remedy in remedies], dtype=np.intp)]
    km = distance_km(net.ends.xyz[tx], net.ends.xyz[rx]).tolist()
    return list(map(_Wording(net).text, remedies, _ends(net, rx), _ends(net, tx), km))


def remedy_text(net: Network, remedy: Remedy) -> str:
    return remedy_texts(net, [remedy])[0]

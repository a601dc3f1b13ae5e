"""What the user asks of an automatic assignment."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from fwsgui.bands.arrangement import Channel
from fwsgui.bands.catalogue import Catalogue
from fwsgui.bands.fitting import Fitter
from fwsgui.bands.frequency import Span, parse_frequency
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.project import Project

SEARCHING = tr("Searching")
"""The stage that can be stopped with a plan."""
GOALS = {
    "margin": tr("Fewest failing receivers, then most margin"),
    "channels": tr("Fewest channels"),
    "repair": tr("Repair, with the fewest retunes"),
}


class Excluded(NamedTuple):
    """The channels, by name, and the ranges of frequency that a plan must keep out of."""

    names: frozenset[str] = frozenset()
    spans: tuple[Span, ...] = ()

    def bars(self, channel: Channel | None, span: Span) -> bool:
        named = channel is not None and channel.name.rstrip("'") in self.names
        return named or any(one.overlap_hz(span) > 0 for one in self.spans)


class Request(NamedTuple):
    """The assignments to plan, by their ids, and one of the `GOALS`."""

    rows: tuple[int, ...]
    goal: str = "margin"
    excluded: Excluded = Excluded()
    heed_scans: bool = True
    """Whether to avoid the channels that a scan shows occupied."""


def parse_excluded(text: str, project: Project, catalogue: Catalogue, rows: Iterable[int]) -> Excluded:
    """Reads a list of channels, each with its partner, and of ranges in MHz: "1, 8, 6100-6130"."""
    if not text.strip():
        return Excluded()
    fitter = Fitter(catalogue)
    chosen = map(project.assignments.__getitem__, rows)
    arrangements = {fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz).arrangement for row in chosen}
    known = {channel.name.rstrip("'") for one in arrangements if one for channel in one.channels}
    names = set()
    spans = []
    for word in filter(None, re.split(r"[,;\s]+", re.sub(r"\s*[-–]\s*", "-", text))):
        low, dash, high = word.partition("-")
        if word.rstrip("'") in known:
            names.add(word.rstrip("'"))
        elif low and dash and high and not (low in known and high in known):
            spans.append(Span(*sorted((parse_frequency(low), parse_frequency(high)))))
        else:
            raise InputError(tr("{word} is neither one channel of these links nor a range in MHz", word=quoted(word)))
    return Excluded(frozenset(names), tuple(spans))


def own_rows(project: Project) -> tuple[int, ...]:
    """The user's own assignments that are not withdrawn."""
    return tuple(key for key in project.assignments_in({None}) if not project.assignments[key].is_withdrawn)


def waiting_rows(project: Project) -> tuple[int, ...]:
    """The user's own assignments that have no frequency, and are not withdrawn."""
    rows = map(project.assignments.__getitem__, own_rows(project))
    return tuple(row.id for row in rows if not row.has_frequency)

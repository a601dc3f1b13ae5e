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
    names: frozenset[str] = frozenset()
    spans: tuple[Span, ...] = ()

    def bars(self, channel: Channel | None, span: Span) -> bool:
        named = channel is not None and channel.name.rstrip("'") in self.names
        return named or any(one.overlap_hz(span) > 0 for one in self.spans)


class Request(NamedTuple):
    rows: tuple[int, ...]
    goal: str = "margin"
    excluded: Excluded = Excluded()
    heed_scans: bool = True


def parse_excluded(text: str, project: Project, catalogue: Catalogue, rows: Iterable[int]) -> Excluded:
    """Channels, each with its partner, and ranges in MHz: "1, 8, 6100-6130"."""
    fitter, chosen = Fitter(catalogue), map(project.assignments.__getitem__, rows if text.strip() else ())
    arrangements = {fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz).arrangement for row in chosen}
    known = {channel.name.rstrip("'") for one in arrangements if one for channel in one.channels}
    names, spans = set(), []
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
    """Those of them that have no frequency."""
    rows = map(project.assignments.__getitem__, own_rows(project))
    return tuple(row.id for row in rows if not (row.tx_a_hz or row.tx_b_hz))

"""What the map shows, and which colour each link has."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from fwsgui.language import tr
from fwsgui.network.records import Status
from fwsgui.rules.finding import GRADE_WORDS, Grade
from fwsgui.ui.bench.selection import CaseStation, Selection
from fwsgui.ui.map.colours import CHANNEL_COLOURS, colours_for
from fwsgui.ui.map.content import ColourBy, Content, Slots
from fwsgui.ui.map.projection import Bounds, View, bounds_of, northing, wrapped
from fwsgui.ui.widgets.icons import LEGEND_WORDS
from fwsgui.ui.widgets.statuses import CONFLICT, STATUS_LOOKS, legend_word
from fwsgui.ui.widgets.theme import Theme

_SOLID = Qt.PenStyle.SolidLine
_DOTTED = Qt.PenStyle.DotLine
_DASHED = Qt.PenStyle.DashLine


_OWN_LINK_WEIGHT = 1e6
"""In the claim to a colour, one link of the user's outweighs any number in the reference layers."""


class Ink(NamedTuple):
    """How one class of links is drawn."""

    colour: QColor
    style: Qt.PenStyle = _SOLID
    is_plain: bool = False
    """It is fainter than the rest in a reference layer."""


class Entry(NamedTuple):
    """One item of the legend."""

    text: str
    colour: QColor
    level: Grade | None = None
    quiet: bool = False
    dashed: bool = False
    is_repeater: bool = False
    status: Status = ""


@dataclass
class Scene:
    """The map's content, with what is selected and what the colours stand for."""

    content: Content
    by: ColourBy = "verdict"
    links: Slots = field(default_factory=lambda: np.empty(0, np.intp))
    sites: Slots = field(default_factory=lambda: np.empty(0, np.intp))
    """`links` and `sites` are the slots of what is selected."""
    case: tuple[CaseStation, ...] = ()
    coloured: dict[int, int] = field(default_factory=dict)
    """The colour's number for each channel that has one."""

    def select(self, selection: Selection) -> None:
        content = self.content
        rows = self.content.project.assignments
        self.links = content.links.slots_of({rows[key].link for key in selection.assignments})
        self.sites = content.sites.slots_of(selection.sites)
        self.case = selection.case_stations

    def selected_bounds(self) -> Bounds | None:
        content = self.content
        if self.case:
            lat, lon = np.array([at for line in self.case for at in (line.position, line.aimed_at) if at]).T
            return bounds_of(lon, northing(lat))
        links = map(content.project.links.__getitem__, content.links.facts.key[self.links].tolist())
        slots = np.append(self.sites, content.sites.slots_of(site for link in links for site in link.sites))
        x, y = content.sites.points[:, slots[content.shown(content.sites)[slots]]]
        bends = content.legs[:2, np.isin(content.leg_slots, self.links)]
        return bounds_of(np.append(x, wrapped(bends[0])), np.append(y, bends[1]))

    def deal_colours(self, view: View) -> None:
        """Give colours to the channels most used in view, the user's own first.

        One that stays in view keeps its own.
        """
        if self.by != "channel":
            return
        facts = self.content.links.facts.at(self.content.links_in(view)[1])
        use = np.bincount(facts.channel, np.where(facts.layer == 0, _OWN_LINK_WEIGHT, 1), 1)
        use[0] = 0
        wanted = [int(number) for number in np.argsort(-use, kind="stable")[:CHANNEL_COLOURS] if use[number]]
        kept = {number: colour for number, colour in self.coloured.items() if number in wanted}
        free = [colour for colour in range(CHANNEL_COLOURS) if colour not in kept.values()]
        self.coloured = kept | dict(zip((number for number in wanted if number not in kept), free, strict=False))

    def inks(self, slots: Slots, theme: Theme) -> tuple[NDArray[np.int64], list[Ink]]:
        """Return each link's place in a list of inks, and that list.

        Later inks go on top; the first is for the withdrawn.
        """
        facts = self.content.links.facts.at(slots)
        grades = facts.grade
        is_reference = facts.layer != 0
        verdicts = [
            Ink(theme.colour_of(grade), _DOTTED if grade == Grade.ASSUMED else _SOLID)
            for grade in range(max(Grade) + 1)
        ]
        if self.by == "channel":
            place = np.zeros(len(self.content.channels), np.int64)
            place[list(self.coloured)] = [colour + 1 for colour in self.coloured.values()]
            places = place[facts.channel]
            inks = [Ink(theme.unchecked, is_plain=True), *map(Ink, colours_for(theme).channels)]
        elif self.by == "stage":
            stages = np.where(is_reference & (facts.stage == 0), 0, facts.stage + 1)
            places = np.where(grades >= CONFLICT, 1 + len(STATUS_LOOKS) + grades, stages)
            colours = map(theme.colour_of, STATUS_LOOKS.values())
            inks = [Ink(theme.reference, is_plain=True), *map(Ink, colours), *verdicts]
        else:
            # A reference link has a verdict only where it is at odds with one of the user's, or fails by interference.
            places = np.where(is_reference & (grades < Grade.WARNING), 0, grades + 1)
            inks = [Ink(theme.reference, is_plain=True), *verdicts]
        return np.where(grades == Grade.WITHDRAWN, 0, places + 1), [Ink(theme.withdrawn, _DASHED, True), *inks]

    def legend(self, theme: Theme) -> list[Entry]:
        """Return an entry for each colour, and for each other kind of line that the project has."""
        content = self.content
        by_channel = self.by == "channel"
        entries = self._channel_entries(theme) if by_channel else self._verdict_entries(theme)
        if content.grades is not None and not by_channel:
            if len(content.grades) < len(content.project.assignments):
                entries.append(Entry(tr("other links"), theme.reference, quiet=True))
        elif content.project.layers.keys() - set(content.hidden):
            entries.append(Entry(tr("reference layer"), theme.unchecked if by_channel else theme.reference, quiet=True))
        if (content.links.facts.grade == Grade.WITHDRAWN).any():
            entries.append(Entry(GRADE_WORDS[Grade.WITHDRAWN], theme.withdrawn, quiet=True, status="withdrawn"))
        if len(content.leg_slots):
            entries.append(Entry(tr("passive repeater"), theme.ink, is_repeater=True))
        return entries

    def _verdict_entries(self, theme: Theme) -> list[Entry]:
        """Coloured by status, only the verdicts of a conflict still show."""
        words = {Grade.PASS: GRADE_WORDS[Grade.PASS], **LEGEND_WORDS}
        verdicts = [Entry(words[one], theme.colour_of(one), one, dashed=one is Grade.ASSUMED) for one in words]
        if self.by != "stage":
            return verdicts
        stages = [Entry(legend_word(one), theme.colour_of(look), status=one) for one, look in STATUS_LOOKS.items()]
        return stages + [entry for entry in verdicts if entry.level and entry.level >= CONFLICT]

    def _channel_entries(self, theme: Theme) -> list[Entry]:
        entries = []
        for key, colour in sorted((self.content.channels[number], at) for number, at in self.coloured.items()):
            text = key.name
            if key.arrangement:
                text = tr("{arrangement} ch {name}", arrangement=key.arrangement, name=key.name)
            entries.append(Entry(text, colours_for(theme).channels[colour]))
        return [*entries, Entry(tr("other, or none"), theme.unchecked)]

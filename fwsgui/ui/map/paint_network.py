"""Links, sites and their labels. The more of them are in view, the finer they are drawn."""

import numpy as np
from numpy.typing import NDArray
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from fwsgui.rules.finding import Grade
from fwsgui.ui.map.base import paint_base
from fwsgui.ui.map.colours import colours_for
from fwsgui.ui.map.content import Slots
from fwsgui.ui.map.graticule import paint_graticule
from fwsgui.ui.map.projection import Floats, View
from fwsgui.ui.map.relief import paint_relief
from fwsgui.ui.map.scene import Ink, Scene
from fwsgui.ui.map.strokes import Labels, Steps, diamond, draw_dots, draw_lines, lengths, ring, stroke
from fwsgui.ui.map.towns import paint_towns
from fwsgui.ui.widgets.pen import NORMAL, SMALL, STRONG, Pen, Style, faded, fitted
from fwsgui.ui.widgets.statuses import CONFLICT
from fwsgui.ui.widgets.theme import Theme

FEW_SELECTED = 300
_FEW_NAMED = 24
_NAME_WIDTH = 150
_REFERENCE_NAMES_M_PER_PIXEL = 200
# The square pixels of map that each must have, on average.
_AREA_FOR_BOLD = 500
_AREA_FOR_DOT = 60
_AREA_FOR_LABEL = 1500
_AREA_FOR_NAME = 4000
_AREA_FOR_REFERENCE_LABEL = 7000


def paint_ground(painter: QPainter, view: View, scene: Scene, theme: Theme) -> Steps:
    """Paint everything that moves with the map: the land, the reference layers, the user's links, and labels."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    colours = colours_for(theme)
    content = scene.content
    yield from paint_base(painter, view, colours)
    yield from paint_relief(painter, view, scene.content.project.settings)
    paint_graticule(painter, view, colours.graticule)
    lines, links = content.links_in(view)
    yield
    dots, sites = content.sites_in(view)
    own_links = content.links.facts.layer[links] == 0
    own_sites = content.sites.facts.layer[sites] == 0
    painter.setOpacity(0.3 if scene.case else 1)
    yield from _links(painter, view, scene, theme, lines[:, ~own_links], links[~own_links], own=False)
    yield from _sites(painter, view, theme, dots[:, ~own_sites], own=False)
    yield from _links(painter, view, scene, theme, lines[:, own_links], links[own_links], own=True)
    if not scene.case:
        yield from paint_selection(painter, view, scene, theme)
    yield from _sites(painter, view, theme, dots[:, own_sites], own=True)
    if len(sites) * _AREA_FOR_LABEL < view.width * view.height:
        for x, y in content.repeaters_in(view)[:, :FEW_SELECTED].T.tolist():
            diamond(painter, x, y, theme.ink, theme.paper)
    if scene.by != "channel":
        # Other links would bury a firm failure of a reference layer; and where sites crowd, a short link in error.
        is_crowded = own_sites.sum() * _AREA_FOR_NAME > view.width * view.height
        grades = content.links.facts.grade[links]
        failing = np.where(own_links, is_crowded & (grades >= Grade.ERROR), grades == Grade.FIRM)
        yield from _links(painter, view, scene, theme, lines[:, failing], links[failing], own=True)
    painter.setOpacity(1)
    if not scene.case:
        yield from _annotate(Pen(painter, theme), view, scene, lines, links, dots, sites)


def _annotate(pen: Pen, view: View, scene: Scene, lines: Floats, links: Slots, dots: Floats, sites: Slots) -> Steps:
    """Place the labels, in order of precedence: the selection's, the user's own, the reference layers', and towns'."""
    content = scene.content
    theme = pen.theme
    area = view.width * view.height
    labels = Labels(pen, view.width, view.height, colours_for(theme).land)
    own_links = content.links.facts.layer[links] == 0
    if len(links) * _AREA_FOR_LABEL < area:
        labels.avoid(lines)
    elif own_links.sum() * _AREA_FOR_LABEL < area:
        labels.avoid(lines[:, own_links])
    keys = content.sites.facts.key[sites]
    own = content.sites.facts.layer[sites] == 0
    chosen = np.zeros(len(sites), bool)
    if len(scene.links) + len(scene.sites) <= _FEW_NAMED:
        selected = map(content.project.links.get, content.links.facts.key[scene.links].tolist())
        chosen = np.isin(keys, [site for link in selected if link for site in link.sites]) | np.isin(sites, scene.sites)

    named: set[tuple[str, int, int]] = set()

    def names(group: NDArray[np.bool_], colour: QColor, style: Style) -> Steps:
        for x, y in dots[:, group].T.tolist():
            labels.claim(QRectF(x - 2, y - 2, 4, 4), force=True)
        for key, x, y in zip(keys[group].tolist(), *dots[:, group].tolist(), strict=True):
            # A register lists a mast once for each licence.
            if (site := content.project.sites.get(key)) and site.name and (site.name, x // 8, y // 8) not in named:
                named.add((site.name, x // 8, y // 8))
                labels.beside(x, y, fitted(site.name, _NAME_WIDTH, style), colour, style, over_lines=style is not SMALL)
                yield

    yield from names(chosen, theme.ink, STRONG)
    yield from _badges(pen, labels, view, scene, lines, links)
    if own.sum() * _AREA_FOR_NAME < area:
        yield from names(own & ~chosen, theme.ink, NORMAL)
    if len(sites) * _AREA_FOR_REFERENCE_LABEL < area and view.metres_per_pixel < _REFERENCE_NAMES_M_PER_PIXEL:
        yield from names(~own & ~chosen, theme.faint, SMALL)
    yield from paint_towns(pen, labels, view)


def _reference_alpha(ink: Ink, *, bold: bool) -> int:
    """A reference link is fainter than the user's own, and fainter still if it is plain and one of many."""
    if not ink.is_plain:
        return 200
    return 150 if bold else 90


def _links(painter: QPainter, view: View, scene: Scene, theme: Theme, lines: Floats, slots: Slots, own: bool) -> Steps:
    """Draw links with one pen for each ink, and as hairlines where they are many."""
    area = view.width * view.height
    length = lengths(lines)
    bold = len(slots) * _AREA_FOR_BOLD < area and length.sum() * 15 < area
    places, inks = scene.inks(slots, theme)
    # A link shorter than a pixel still marks one.
    _, _, x_b, _ = lines
    x_b[length < 1] += 1
    for place in np.flatnonzero(np.bincount(places)).tolist():
        ink = inks[place]
        alpha = 255 if own else _reference_alpha(ink, bold=bold)
        thick = 0.0
        if bold:
            thick = 2 if own and place else 1.2
        pen = stroke(faded(ink.colour, alpha), thick, ink.style)
        yield from draw_lines(painter, lines[:, places == place], pen)


def _sites(painter: QPainter, view: View, theme: Theme, dots: Floats, own: bool) -> Steps:
    area_each = view.width * view.height / max(dots.shape[1], 1)
    if own and area_each > _AREA_FOR_NAME:
        yield from draw_dots(painter, dots, theme.paper, 8)
        yield from draw_dots(painter, dots, theme.ink, 5.5)
    elif area_each > _AREA_FOR_DOT * (4 if own else 1):
        size = 3.5 if area_each > _AREA_FOR_BOLD else 2
        yield from draw_dots(painter, dots, theme.ink if own else faded(theme.reference, 190), size)


def paint_selection(painter: QPainter, view: View, scene: Scene, theme: Theme) -> Steps:
    lines, slots = scene.content.links_in(view, scene.links)
    if len(slots) > FEW_SELECTED:
        yield from draw_lines(painter, lines, stroke(theme.accent, 0))
    else:
        places, inks = scene.inks(slots, theme)
        yield from draw_lines(painter, lines, stroke(faded(theme.accent, 105), 11))
        for place in set(places.tolist()):
            yield from draw_lines(painter, lines[:, places == place], stroke(inks[place].colour, 3, inks[place].style))
    if len(scene.sites):
        dots, sites = scene.content.sites_in(view)
        for x, y in dots[:, np.isin(sites, scene.sites)][:, :FEW_SELECTED].T.tolist():
            ring(painter, x, y, 7, theme.accent, theme.paper)


def _badge(pen: Pen, x: float, y: float, grade: Grade, colour: QColor) -> None:
    """Draw a verdict's shape in a disc. An assumed failure's is hollow, so that the firm ones stand out."""
    if grade is Grade.ASSUMED:
        ring(pen.painter, x, y, 5.5, pen.theme.paper, pen.theme.paper)
        pen.verdict(x, y, grade, colour)
    else:
        ring(pen.painter, x, y, 6.5, colour, colour)
        pen.verdict(x, y - (grade is Grade.WARNING), grade, pen.theme.on_status)


def _badges(pen: Pen, labels: Labels, view: View, scene: Scene, lines: Floats, slots: Slots) -> Steps:
    """Mark the middle of a link with its verdict, its status or its channels, so that colour is not needed."""
    content = scene.content
    theme = pen.theme
    facts = content.links.facts.at(slots)
    area = view.width * view.height
    own = facts.layer == 0
    if scene.by != "channel":
        wanted = facts.grade >= np.where(own, Grade.NOT_CHECKED, Grade.WARNING)
        if scene.by == "stage":
            wanted = (facts.grade >= CONFLICT) | (facts.stage > 0)
        for level in (Grade.WARNING, Grade.ASSUMED, Grade.ERROR, Grade.FIRM):
            if wanted.sum() * _AREA_FOR_NAME > area:
                wanted &= facts.grade >= level
    else:
        wanted = own | (len(slots) * _AREA_FOR_REFERENCE_LABEL < area)
    if wanted.sum() * _AREA_FOR_LABEL > area:
        return
    short = lengths(lines) < 30
    order = np.flatnonzero(wanted & (~short | ((facts.grade >= Grade.WARNING) & (scene.by != "channel"))))
    order = order[np.lexsort((~own[order], -facts.grade[order] * (scene.by != "channel")))]
    places, inks = scene.inks(slots[order], theme)
    middles = (lines[:2, order] + lines[2:, order]) / 2
    # A short link's goes beside it, and not over it.
    middles[0] -= 13 * short[order]
    for slot, place, x, y in zip(slots[order].tolist(), places.tolist(), *middles.tolist(), strict=True):
        if scene.by == "channel":
            fits = map(
                content.checker.survey.fit, content.project.live_assignments_of(int(content.links.facts.key[slot]))
            )
            if names := ", ".join(dict.fromkeys(fit.channel_name for fit in fits if fit.channel_name)):
                labels.at(x, y, fitted(names, 70, STRONG), inks[place].colour, STRONG)
        elif labels.claim(QRectF(x - 5, y - 5, 10, 10)):
            if scene.by == "stage" and content.level(slot) < CONFLICT:
                ring(pen.painter, x, y, 5.5, theme.paper, theme.paper)
                pen.stage(x, y, content.status(slot), inks[place].colour)
            else:
                _badge(pen, x, y, content.level(slot), inks[place].colour)
        yield

"""The fields that say where one end stands: a site, or typed coordinates."""

import math
from contextlib import suppress

import numpy as np
from PySide6.QtCore import QObject, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtWidgets import QCompleter, QLineEdit

from fwsgui.errors import InputError, located, quoted
from fwsgui.interference.method import Method
from fwsgui.language import tr
from fwsgui.network.coordinates import parse_position
from fwsgui.network.link_draft import Place
from fwsgui.network.records import Site, new_id
from fwsgui.network.values import number_text, parse_quantity, parse_text
from fwsgui.radio.geometry import Position
from fwsgui.ui.bench import pickers
from fwsgui.ui.bench.workbench import Workbench
from fwsgui.ui.equipment.fields import open_picker

PLACE_LABELS = {"site": tr("Site"), "position": tr("Position"), "ground": tr("Ground")}


def _position_text(position: Position | None) -> str:
    return f"{number_text(position[0])}, {number_text(position[1])}" if position else ""


def _ground_text(ground_m: float | None) -> str:
    return "" if ground_m is None else f"{number_text(ground_m)} m"


def _as_position(text: str) -> Position | None:
    """A name such as "12 3" is no position: one typed in its place has a fraction or a hemisphere."""
    with suppress(InputError):
        if any(mark in text for mark in ".,°NS"):
            return parse_position(text)
    return None


class PlaceFields(QObject):
    """The site, position and ground of one end. Naming a known site fills in the other two."""

    changed = Signal()

    def __init__(self, bench: Workbench, sites: list[pickers.Choice], end_name: str, *, is_new: bool) -> None:
        super().__init__()
        self._is_new = is_new
        self._project = bench.project
        self._sites_at = bench.survey.places.sites_at
        self._end_name = end_name
        self._new_site = new_id()
        self._may_rename = False
        self._held: Place | None = None
        """The site that is meant, where several have its name."""
        self._typed: tuple[str, str] | None = None
        """The position and ground that were there before a site's own took their place."""
        self.site = open_picker(sites, tr("Name, or coordinates"))
        if completer := self.site.completer():  # or a new name would complete to an old one
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
        self.position = QLineEdit(placeholderText=tr("Latitude, longitude"))
        self.ground = QLineEdit()
        self.site.currentTextChanged.connect(self._follow_site)
        self.position.textChanged.connect(self.changed)
        self.ground.textChanged.connect(self.changed)
        self.ground.editingFinished.connect(self._tidy_ground)
        if line := self.site.lineEdit():
            line.editingFinished.connect(self._move_coordinates)

    def show_place(self, place: Place, *, may_rename: bool) -> None:
        """Its site may be one that the user does not have. With `may_rename`, a new name is for that site."""
        self._may_rename = may_rename
        self._held = place if self._own(place.site) else None
        with QSignalBlocker(self.site):
            self.site.setEditText(place.name)
        self._fill(place.position, place.ground_m)
        self._skip_what_is_known(is_known=self._held is not None)

    def _own(self, key: int) -> Site | None:
        site = self._project.sites.get(key)
        return site if site and site.layer is None else None

    def _fill(self, position: Position | None, ground_m: float | None) -> None:
        self.position.setText(_position_text(position))
        self.position.setCursorPosition(0)
        self.ground.setText(_ground_text(ground_m))

    def _tidy_ground(self) -> None:
        with suppress(InputError):  # the form says what is wrong
            if (text := _ground_text(parse_quantity("ground_a_m", self.ground.text()))) != self.ground.text():
                self.ground.setText(text)

    def _named(self) -> list[Site]:
        """Return the user's sites that the name means."""
        name = self.site.currentText().strip()
        if self._held and name == self._held.name:
            return [self._project.sites[self._held.site]]
        return self._project.sites_labelled(name)

    def _follow_site(self) -> None:
        """A reference layer's site lends its position to a new one of the user's, which outlives the layer."""
        name = self.site.currentText().strip()
        project = self._project
        sites = self._named() or [site for layer in project.layers for site in project.sites_labelled(name, layer)]
        if len(sites) == 1:
            self._typed = self._typed or (self.position.text(), self.ground.text())
            held = self._held if self._held and self._held.site == sites[0].id else None
            known = held or sites[0]
            self._fill(known.position, known.ground_m)
        elif self._typed:
            position, ground = self._typed
            self.position.setText(position)
            self.ground.setText(ground)
            self._typed = None
        self._skip_what_is_known(is_known=len(sites) == 1)
        if len(sites) == 1:
            QTimer.singleShot(0, self, self._end_completion)
        self.changed.emit()

    def _skip_what_is_known(self, *, is_known: bool) -> None:
        """In a new link, Tab passes over a site's own figures, so that the next ones typed do not move it."""
        for field in (self.position, self.ground):
            is_skipped = self._is_new and is_known and field.text()
            field.setFocusPolicy(Qt.FocusPolicy.ClickFocus if is_skipped else Qt.FocusPolicy.StrongFocus)

    def _end_completion(self) -> None:
        """The list of names would take the next click for itself."""
        if (completer := self.site.completer()) and (popup := completer.popup()):
            popup.hide()

    def _move_coordinates(self) -> None:
        text = self.site.currentText().strip()
        if not self._named() and _as_position(text):
            self.site.setEditText("")
            self.position.setText(text)

    def place(self) -> Place:
        """Raises InputError for what cannot be read."""
        with located(place=self._label("site")):
            name = parse_text(self.site.currentText())
            sites = self._named()
            if len(sites) > 1:
                text = tr("{count} sites are called {label}; rename one in the Sites table first")
                raise InputError(text.format(count=len(sites), label=quoted(name)))
        with located(place=self._label("ground")):
            ground_m = parse_quantity("ground_a_m", self.ground.text())
        if not sites and (position := _as_position(name)):
            name = ""
        else:
            with located(place=self._label("position")):
                position = parse_position(self.position.text()) if self.position.text().strip() else None
        if not name and position:
            there = map(self._own, self._sites_at.get(position, ()))
            sites = [site for site in there if site]
            ground_m = sites[0].ground_m if sites and ground_m is None else ground_m
        if name and not sites and self._held and self._may_rename:
            return Place(self._held.site, name, position, ground_m)
        return Place(sites[0].id if sites else self._new_site, name, position, ground_m)

    def show_terrain(self, position: Position | None) -> None:
        """Its height stands in for a ground that is left blank."""
        ground_m = math.nan
        if position:
            lat, lon, blank = (np.array([value]) for value in (*position, math.nan))
            ground_m = Method.of(self._project.settings).ground_m(lat, lon, blank)[0]
        hint = tr("({ground:.0f} m, by the terrain)", ground=ground_m)
        self.ground.setPlaceholderText(hint if math.isfinite(ground_m) else tr("AMSL, m or ft"))

    def _label(self, field: str) -> str:
        return f"{self._end_name}, {PLACE_LABELS[field]}"

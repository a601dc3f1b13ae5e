"""Finding a place from what the user types: a position, a site or a town."""

import re
import unicodedata
from contextlib import suppress
from typing import NamedTuple

from fwsgui.errors import InputError, quoted
from fwsgui.language import tr
from fwsgui.network.coordinates import parse_position
from fwsgui.network.project import Project
from fwsgui.radio.geometry import Position
from fwsgui.ui.map.towns import towns

_LONGEST = 200


class _SiteMatch(NamedTuple):
    """A site whose name starts with what was typed. The best sorts first."""

    is_partial: bool
    is_reference: bool
    name: str
    position: Position


def _plain(text: str) -> str:
    """Return the text without accents, case or punctuation."""
    letters = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return " ".join(re.findall(r"\w+", letters.casefold()))


def find_place(project: Project, hidden: frozenset[int], text: str) -> tuple[str, Position]:
    """Return what the place is called, and where it is.

    A whole name beats the start of one, and a site beats a town.
    """
    text = text.strip()[:_LONGEST]
    with suppress(InputError):
        return "", parse_position(text)
    typed = text.casefold()
    sites = [
        _SiteMatch(len(site.name) > len(text), site.layer is not None, site.name, site.position)
        for site in project.sites.values()
        if site.name.casefold().startswith(typed) and site.position and site.layer not in hidden
    ]
    best = min(sites, default=None)
    if best and not best.is_partial:
        return best.name, best.position
    name, _, region = map(_plain, text.partition(","))
    found = [
        (called != name, town)
        for town in towns()
        for called in map(_plain, (town.name, *town.other_names))
        if called.startswith(name) and f" {region}" in f" {_plain(town.region)}"
    ]
    if name and found:
        partly, town = min(found, key=lambda match: match[0])
        if not (partly and sites):
            return f"{town.name}, {town.region}", town.position
    if best:
        return best.name, best.position
    raise InputError(tr("no site or town is called {text}. For a position, type it as 39.1, -84.5", text=quoted(text)))

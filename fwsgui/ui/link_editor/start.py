"""What the link editor opens on."""

from typing import NamedTuple

from fwsgui.bands.arrangement import Arrangement, Channel
from fwsgui.network.records import Assignment, Site


class Start(NamedTuple):
    """The link to change, or what is known already of a new one."""

    row: Assignment | None = None
    """The assignment to change. With none, the editor adds a link."""
    like: Assignment | None = None
    """The one whose equipment, operator, arrangement and end A a new link starts with."""
    sites: tuple[Site, Site] | None = None
    """The ends clicked on the map: the user's sites, a reference layer's, or new ones."""
    arrangement: Arrangement | None = None
    channel: Channel | None = None

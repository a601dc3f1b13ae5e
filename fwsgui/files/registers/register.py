"""What the readers of registers have in common."""

from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache
from sys import intern

from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import Read, Values
from fwsgui.network.library import Entry
from fwsgui.network.stations import OMNI
from fwsgui.network.values import BLANKS, parse_quantity

_OMNI_BEAMWIDTH_DEG = 180
"""A wider beam than this is no sector's."""
_HIGHEST_OMNI_DBI = 20
"""Our bound. With more gain than this, a beamwidth of 360° is a slip in the register."""


@dataclass
class Register:
    """What a reader makes of a regulator's file: rows of the link table, and an account of the rest."""

    kind: str
    reading: str
    """What the user should know of how it was read."""
    family: str = ""
    """The family of its regulator's own plans wins over any other that fits as well."""
    rows: list[Read] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)
    live_skipped: Counter[tuple[str, str, str]] = field(default_factory=Counter)
    """This counts the skipped carriers that may be on the air, by filing, licensee and reason."""
    entries: list[Entry] = field(default_factory=list)
    """The radios and antennas that its rows name."""
    remarks: list[InputError] = field(default_factory=list)
    """These concern what was read, but is doubtful."""
    may_be_own: bool = False
    """Its links may be the user's, and can be added as such."""

    def skip_live(self, reason: str) -> None:
        """Count a carrier that is left out although it may be on the air."""
        self.skipped[reason] += 1
        self.live_skipped["", "", reason] += 1


@lru_cache(maxsize=65536)
def quantity_in(column: str, text: str) -> float | None:
    """Read a field as a column of the link table would be read.

    An unreadable value is an unknown one, since a register's user cannot mend it.
    """
    try:
        return parse_quantity(column, text, decimal=".") if text else None
    except InputError:
        return None


def stated(values: Values) -> Values:
    """Return a row without its unknown values. A large register's rows then share their columns' names."""
    return {intern(column): value for column, value in values.items() if value is not None and value != ""}


def name_in(text: str) -> str:
    """Return a field's text, or nothing if it is a placeholder such as N/A."""
    name = text.strip()
    return "" if name.lower() in BLANKS else name


def loss_db_in(text: str) -> float | None:
    """Read a loss. One that is entered with a minus sign is still a loss."""
    loss_db = quantity_in("loss", text)
    return None if loss_db is None else abs(loss_db)


@lru_cache(maxsize=16384)
def antenna_and_gain(model: str, gain: str, beamwidth: str) -> tuple[str, float | None]:
    """The antenna is the maker's model, unless the beamwidth shows an omnidirectional one.

    Registers have 0 where a gain was not given, so only an omnidirectional antenna is believed to have 0 dBi.
    """
    gain_dbi = quantity_in("gain", gain)
    beamwidth_deg = quantity_in("azimuth", beamwidth) or 0
    if beamwidth_deg > _OMNI_BEAMWIDTH_DEG and (gain_dbi or 0) <= _HIGHEST_OMNI_DBI:
        return OMNI, gain_dbi
    return name_in(model), gain_dbi or None

"""Which pattern each antenna is taken to have, and the best that its data leaves open."""

from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple, cast

import numpy as np

from fwsgui.arrays import Floats, Indices
from fwsgui.equipment.antenna_classes import ClassDish, Yagi, antenna_class, best_envelope, class_envelope
from fwsgui.equipment.licensed_antennas import CATEGORY_A_DBI, US_6_GHZ_MHZ, required_standard
from fwsgui.equipment.tables import equipment_table
from fwsgui.interference.stations.equipment_library import Library, Pattern
from fwsgui.network.project import Project
from fwsgui.network.stations import antenna_named, names_an_antenna
from fwsgui.radio.antennas import LEAST_DISH_DBI, Antenna, Dish, Measured, Omni
from fwsgui.radio.reflectors import Billboard

_LEAST_YAGI_DBI = 7
_YAGIS_BELOW_MHZ = 1000
"""The FCC's links below this frequency, from that gain, are taken to have Yagis. It is our assumption."""
_OMNI_FORMS_MHZ = 3000
"""F.1336 has one form below this, and another above."""


class AntennaData(NamedTuple):
    """What a project says of one antenna."""

    name: str
    gain_dbi: float
    mhz: float
    regulator: str = ""
    operators_own: str = ""
    """The antenna that is assumed for its operator."""
    default: str = ""
    """The one that is assumed for its band, or the project."""
    is_diversity: bool = False


class Patterns(NamedTuple):
    """What is settled of one antenna. The patterns are numbers in the library."""

    taken: int
    """The stated pattern, or else the cautious one."""
    best: int
    is_stated: bool
    is_omni: bool


@cache
def _table_edges() -> tuple[Floats, Floats]:
    """The frequencies and the gains at which some class, standard or envelope changes."""
    rows = [*equipment_table("etsi-envelopes.csv"), *equipment_table("suppression-steps.csv")]
    edges_mhz = {float(row[edge]) for row in rows for edge in ("from_mhz", "to_mhz")}
    edges_dbi = {float(row.get("least_gain_dbi") or 0) for row in rows}
    edges_mhz |= {_YAGIS_BELOW_MHZ, _OMNI_FORMS_MHZ, *US_6_GHZ_MHZ}
    edges_dbi |= {_LEAST_YAGI_DBI, LEAST_DISH_DBI, CATEGORY_A_DBI}
    return np.array(sorted(edges_mhz)), np.array(sorted(edges_dbi))


def table_band(mhz: Floats) -> Indices:
    """The same number for frequencies at which every table says the same. An edge is a band of its own."""
    edges_mhz, _ = _table_edges()
    return edges_mhz.searchsorted(mhz, "left") + edges_mhz.searchsorted(mhz, "right")


def gain_step(gain_dbi: Floats) -> Indices:
    """The same number for gains that qualify for the same classes."""
    _, edges_dbi = _table_edges()
    return edges_dbi.searchsorted(gain_dbi, "right")


def with_peak(antenna: Antenna, gain_dbi: float) -> Antenna:
    """The same antenna with this peak gain. A billboard keeps its own, which follows from its size."""
    return antenna if isinstance(antenna, Billboard) else cast(Antenna, replace(cast(Any, antenna), peak_dbi=gain_dbi))


def pattern_named(project: Project, name: str, gain_dbi: float, mhz: float) -> Pattern:
    """The pattern of a named antenna, with no peak gain, so that one number in the library serves every gain."""
    antenna = antenna_named(project, name, gain_dbi, mhz * 1e6)
    if isinstance(antenna, ClassDish):
        return antenna.envelope
    if isinstance(antenna, Omni):
        return Omni(0, 2e9 if mhz <= _OMNI_FORMS_MHZ else 6e9)
    return None if isinstance(antenna, Dish) else with_peak(antenna, 0)


def pattern_number(library: Library, pattern: Pattern) -> int:
    """A pattern's number in the library. An imported one is known by its name."""
    return library.patterns.number(pattern, pattern.name if isinstance(pattern, Measured) else None)


def may_be_category_a(gain_dbi: float, mhz: float) -> bool:
    """Whether the FCC's Category A has a standard for this band, which this gain is high enough for."""
    category_a = class_envelope("FCC/A", mhz)
    return category_a is not None and gain_dbi >= category_a.least_gain_dbi


def _best_pattern(data: AntennaData, taken: Pattern) -> Pattern:
    """The best pattern that an antenna of this gain could have, if none is stated."""
    if data.gain_dbi < _LEAST_YAGI_DBI:
        return taken
    if data.gain_dbi < LEAST_DISH_DBI or isinstance(taken, Yagi):
        return Yagi(0, "FCC/A")
    return best_envelope(data.mhz, may_be_category_a=may_be_category_a(data.gain_dbi, data.mhz)) or taken


def _unstated(project: Project, data: AntennaData) -> tuple[Pattern, Pattern]:
    """The pattern that is taken where none is stated, and the best.

    An assumption for the operator comes first, then the regulator's standard, and then the project's assumption.
    """
    best = None
    taken = pattern_named(project, data.operators_own or data.default, data.gain_dbi, data.mhz)
    if data.regulator and not data.operators_own:
        if data.regulator == "FCC" and data.mhz < _YAGIS_BELOW_MHZ and data.gain_dbi >= _LEAST_YAGI_DBI:
            taken = Yagi(0)
        elif data.gain_dbi >= LEAST_DISH_DBI:
            standard = required_standard(
                data.regulator, data.name, data.gain_dbi, data.mhz, diversity=data.is_diversity
            )
            taken = standard.envelope or taken
            best = standard.best
    return taken, best or _best_pattern(data, taken)


def patterns_of(project: Project, library: Library, data: AntennaData) -> Patterns:
    """Settle one antenna's patterns. Where nothing is stated or assumed, a dish has F.699's envelope."""
    is_stated = bool(data.name) and names_an_antenna(project, data.name)
    if is_stated:
        taken = best = pattern_named(project, data.name, data.gain_dbi, data.mhz)
        if antenna_class(data.name) and (taken is None or isinstance(taken, Omni)):
            is_stated = False  # the class has no table for this band or this gain
    if not is_stated:
        taken, best = _unstated(project, data)
    return Patterns(pattern_number(library, taken), pattern_number(library, best), is_stated, isinstance(taken, Omni))

"""Which assignments some equipment would reach, and what those lack. The forms ask at every key stroke."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from typing import NamedTuple

from fwsgui.bands.fitting import ENDS
from fwsgui.equipment.antenna_classes import antenna_class, class_envelope
from fwsgui.equipment.mask_classes import mask_class
from fwsgui.equipment.modulations import modulation_bits
from fwsgui.network.assumptions import applies, assumed_for
from fwsgui.network.equipping import working_hz
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Assumption
from fwsgui.network.stand_ins import has_standard
from fwsgui.network.stations import (
    Equipment,
    equipment,
    equipment_of_system,
    names_an_antenna,
    pattern_named,
    radio_named,
    system_named,
)
from fwsgui.rules.survey import Survey


class Kind(NamedTuple):
    """What assignments have in common if an assumption treats them alike."""

    operator: str
    hz: int
    regulator: str
    lacking: tuple[str, ...]
    """Names of `EQUIPMENT_LABELS` that neither the row nor its antenna or radio gives."""


def _kind_of(survey: Survey, row: Assignment, is_known_antenna: Callable[[str], bool]) -> Kind:
    project = survey.project
    fit = survey.fit(row)
    end_a, end_b = (equipment(project, row, end) for end in ENDS)
    radio = radio_named(project, row.system) if row.system else None
    lacks_power_a = end_a.power_dbm is None and (row.tx_a_hz or not row.tx_b_hz)
    lacks_power_b = end_b.power_dbm is None and (row.tx_b_hz or not row.tx_a_hz)
    lacks = {
        "antenna": not (is_known_antenna(row.antenna_a) and is_known_antenna(row.antenna_b)),
        "gain_dbi": end_a.gain_dbi is None or end_b.gain_dbi is None,
        "height_m": row.height_a_m is None or row.height_b_m is None,
        "system": not row.system,
        "mask": not (row.mask and mask_class(row.mask)) and not (radio and radio.mask),
        "modulation": not modulation_bits(row.modulation) and not (radio and radio.modes),
        "power_dbm": lacks_power_a or lacks_power_b,
        "width_mhz": fit.width_hz is None or fit.width_assumed,
    }
    lacking = tuple(name for name, is_lacking in lacks.items() if is_lacking)
    return Kind(project.links[row.link].operator, working_hz(fit), row.regulator, lacking)


def kinds_of(survey: Survey, rows: Iterable[Assignment]) -> Counter[Kind]:
    is_known_antenna = cache(partial(names_an_antenna, survey.project))
    return Counter(_kind_of(survey, row, is_known_antenna) for row in rows)


def reached_by(assumption: Assumption, kinds: Counter[Kind]) -> Counter[Kind]:
    return Counter({kind: count for kind, count in kinds.items() if applies(assumption, kind.operator, kind.hz)})


def count_lacking(kinds: Counter[Kind]) -> Counter[str]:
    lacking: Counter[str] = Counter()
    for kind, count in kinds.items():
        for name in kind.lacking:
            lacking[name] += count
    return lacking


def count_outside_class(project: Project, antenna: str, kinds: Counter[Kind]) -> int:
    """Return how many assignments are in a band of which the antenna's class says nothing."""
    own = pattern_named(project, antenna)
    name = antenna_class(own.antenna_class if own else antenna)
    if not name or (own and own.cuts):
        return 0
    return sum(count for kind, count in kinds.items() if kind.hz and not class_envelope(name, kind.hz / 1e6))


def count_held_to_standard(kinds: Counter[Kind]) -> int:
    """Return how many assignments lack a known antenna, and so have their regulator's standard."""
    lacking = (kind for kind in kinds if "antenna" in kind.lacking)
    return sum(kinds[kind] for kind in lacking if has_standard(kind.regulator, kind.hz))


def count_unusable(project: Project, assumptions: Sequence[Assumption], kinds: Counter[Kind]) -> int:
    """Return how many assignments have no gain, or no power, even on these assumptions."""
    unusable = 0
    for kind, count in kinds.items():
        if "gain_dbi" not in kind.lacking and "power_dbm" not in kind.lacking:
            continue
        assumed = assumed_for(assumptions, kind.operator, kind.hz)
        system = system_named(project, assumed.system) if "system" in kind.lacking else None
        supplied = equipment_of_system(system) if system else Equipment(None, None, None, None)
        pattern = pattern_named(project, assumed.antenna)
        has_gain = assumed.gain_dbi is not None or supplied.gain_dbi is not None or pattern is not None
        has_power = assumed.power_dbm is not None or supplied.power_dbm is not None
        if ("gain_dbi" in kind.lacking and not has_gain) or ("power_dbm" in kind.lacking and not has_power):
            unusable += count
    return unusable

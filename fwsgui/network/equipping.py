"""Giving equipment in one step: written into some rows, or assumed for an operator, a band or the project.

What is given travels as an `Assumption` in both cases. The window and the commands read it from the same text.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from msgspec.structs import replace

from fwsgui.bands.fitting import ENDS, End, Fit, Fitter
from fwsgui.bands.frequency import Span, mhz, parse_frequency, parse_width
from fwsgui.equipment.antenna_classes import ANTENNA_CLASSES, antenna_class
from fwsgui.equipment.mask_classes import MASK_CLASSES, mask_class
from fwsgui.equipment.modulations import modulation_bits
from fwsgui.errors import InputError, keyed, located, quoted
from fwsgui.language import tr
from fwsgui.network.assumptions import NOTHING_ASSUMED, dish_gain_dbi, given_values
from fwsgui.network.hops import operator_identity
from fwsgui.network.operations import equip
from fwsgui.network.parameters import Parameter, read_option
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Assumption, new_id
from fwsgui.network.stations import OMNI, YAGI, names_an_antenna, pattern_named, system_named
from fwsgui.network.values import number_text, parse_text

EQUIPMENT_LABELS = {
    "antenna": tr("Antenna"),
    "diameter_m": tr("Dish diameter, m"),
    "gain_dbi": tr("Gain, dBi"),
    "height_m": tr("Height, m"),
    "system": tr("Radio"),
    "mask": tr("Mask class"),
    "modulation": tr("Modulation"),
    "power_dbm": tr("Power, dBm"),
    "width_mhz": tr("Width, MHz"),
}
"""What can be given, by the name that `--assume` takes."""

_DIAMETER = Parameter("diameter_m", tr("Dish diameter"), "m", 0.05, 10)

_HEIGHT = Parameter("height_m", tr("Height"), "m", 0, 1000)
_POWER = Parameter("power_dbm", tr("Power"), "dBm", -70, 90)
ANTENNA_GAIN = Parameter("gain_dbi", tr("Gain"), "dBi", -20, 80)
_EXAMPLE_SECTOR_DEG = 90
_RANGE = re.compile(r"([^-–]+)[-–]([^-–]+?)\s*([kMG]Hz)?", re.IGNORECASE)


def parse_antenna(project: Project, text: str) -> str:
    if pattern_named(project, text):
        return text
    if names_an_antenna(project, text):
        return antenna_class(text) or text.lower()
    known = ", ".join((*ANTENNA_CLASSES, YAGI, OMNI, f"sector {_EXAMPLE_SECTOR_DEG}"))
    raise InputError(tr("{text} is none of your antennas, nor one of {known}", text=quoted(text), known=known))


def parse_radio(project: Project, text: str) -> str:
    if system := system_named(project, text):
        return system.id
    raise InputError(tr("{text} is none of your radios, nor a system such as F.758/T15/3", text=quoted(text)))


def parse_mask_class(text: str) -> str:
    if name := mask_class(text):
        return name
    known = ", ".join(MASK_CLASSES)
    raise InputError(tr("{text} is not a mask class; the classes are {known}", text=quoted(text), known=known))


def parse_modulation(text: str) -> str:
    if modulation_bits(text):
        return text
    raise InputError(tr("{text} is not a modulation, such as 256QAM", text=quoted(text)))


def parse_band(text: str) -> Span:
    """Reads `17700-19700` or `17.7-19.7 GHz`."""
    found = _RANGE.fullmatch(parse_text(text))
    if not found:
        raise InputError(tr("{text} is not a range of MHz, such as 17700-19700", text=quoted(text)))
    unit = found[3] or ""
    low = found[1].strip()
    low_hz = parse_frequency(low + unit if low[-1:].isdigit() else low)
    high_hz = parse_frequency(found[2] + unit)
    if low_hz >= high_hz:
        raise InputError(tr("{text} does not rise; write the lower frequency first", text=quoted(text)))
    return Span(low_hz, high_hz)


def parse_equipment(project: Project, texts: Mapping[str, str]) -> Assumption:
    """Reads `operator`, `band` and any of `EQUIPMENT_LABELS`. A refusal has the name as its place."""
    parsers: dict[str, Callable[[str], object]] = {
        "operator": parse_text,
        "band": parse_band,
        "antenna": partial(parse_antenna, project),
        "diameter_m": partial(read_option, _DIAMETER),
        "gain_dbi": partial(read_option, ANTENNA_GAIN),
        "height_m": partial(read_option, _HEIGHT),
        "system": partial(parse_radio, project),
        "mask": parse_mask_class,
        "modulation": parse_modulation,
        "power_dbm": partial(read_option, _POWER),
        "width_mhz": parse_width,
    }
    values: dict[str, object] = {}
    for name, text in texts.items():
        if name not in parsers:
            known = ", ".join(parsers)
            raise InputError(
                tr("there is no input {unknown}; the inputs are {known}", unknown=quoted(name), known=known)
            )
        with located(place=keyed(name, EQUIPMENT_LABELS.get(name, ""))):
            if parse_text(text):
                field = "width_hz" if name == "width_mhz" else name
                values[field] = parsers[name](text.strip())
    if "diameter_m" in values and "gain_dbi" in values:
        raise InputError(tr("give a dish's diameter or its gain, and not both"))
    if isinstance(band := values.pop("band", None), Span):
        values["low_hz"] = band.low_hz
        values["high_hz"] = band.high_hz
    return replace(NOTHING_ASSUMED, **values)


def equipment_texts(given: Assumption) -> dict[str, str]:
    """Return the text that `parse_equipment` reads back as `given`."""
    return {
        "operator": given.operator,
        "band": f"{mhz(given.low_hz)}-{mhz(given.high_hz)}" if given.low_hz or given.high_hz else "",
        "antenna": given.antenna,
        "diameter_m": number_text(given.diameter_m),
        "gain_dbi": number_text(given.gain_dbi),
        "height_m": number_text(given.height_m),
        "system": given.system,
        "mask": given.mask,
        "modulation": given.modulation,
        "power_dbm": number_text(given.power_dbm),
        "width_mhz": mhz(given.width_hz),
    }


def _scope(assumption: Assumption) -> tuple[str, int | None, int | None]:
    return operator_identity(assumption.operator), assumption.low_hz, assumption.high_hz


def assume(project: Project, given: Assumption, replacing: Assumption | None = None) -> None:
    """A project has one assumption for each operator and band, so this adds to any that is there already."""
    if replacing:
        project.remove(replacing)
    earlier = next((one for one in project.assumptions.values() if _scope(one) == _scope(given)), None)
    if earlier is None:
        project.put(replace(given, id=replacing.id if replacing else new_id()))
        return
    if given.diameter_m is not None or given.gain_dbi is not None:
        earlier = replace(earlier, diameter_m=None, gain_dbi=None)
    project.put(replace(earlier, **given_values(given)))


def working_hz(fit: Fit) -> int:
    """Return a row's first frequency, or else the middle of its arrangement's band, or else 0."""
    if fit.carriers:
        return fit.carriers[0].centre_hz
    return fit.arrangement.band.span.centre_hz if fit.arrangement else 0


def _dish_gain_dbi(project: Project, fitter: Fitter, row: Assignment, diameter_m: float) -> float:
    hz = working_hz(fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, row.width_hz))
    if not hz:
        name = quoted(project.links[row.link].name)
        raise InputError(tr("{name} has no frequency, so a diameter gives it no gain", name=name))
    return round(dish_gain_dbi(diameter_m, hz), 1)


def give_to_rows(
    project: Project, fitter: Fitter, keys: Sequence[int], given: Assumption, ends: Sequence[End] = ENDS
) -> None:
    """Write equipment over what the rows state. A named antenna or radio then supplies its own values."""
    if system := system_named(project, given.system):
        equip(project, keys, system)
    stated = given_values(given)
    of_row = {field: stated[field] for field in ("mask", "modulation", "width_hz") if field in stated}
    columns = {
        "antenna": "antenna_{}",
        "gain_dbi": "gain_{}_dbi",
        "height_m": "height_{}_m",
        "power_dbm": "power_{}_dbm",
    }
    if pattern_named(project, given.antenna):
        stated.setdefault("gain_dbi", None)
    for key in keys:
        row = project.assignments[key]
        if given.diameter_m:
            stated["gain_dbi"] = _dish_gain_dbi(project, fitter, row, given.diameter_m)
        of_ends = {
            column.format(end): stated[name] for name, column in columns.items() if name in stated for end in ends
        }
        project.update(row, **of_row, **of_ends)

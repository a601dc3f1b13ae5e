"""A user's radio to and from text, for its form and for equipment files.

Users read and write dBm. The stored cells are in F.758's columns, and so in dBW.
"""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from fwsgui.equipment.f758 import System
from fwsgui.equipment.modulations import (
    TABLE_RANGE_MHZ,
    etsi_capacity_mbps,
    etsi_threshold_dbm,
    modulation_bits,
    modulation_name,
    tabulated_bits,
)
from fwsgui.errors import InputError, keyed, located, quoted
from fwsgui.language import tr
from fwsgui.network.equipping import parse_mask_class
from fwsgui.network.parameters import Parameter, read_option, settled
from fwsgui.network.records import Mode, Radio, YesOrNo, new_id
from fwsgui.network.units import DBM_OVER_DBW
from fwsgui.network.values import number_text, parse_text
from fwsgui.radio.masks import parse_mask

_DBW_CELLS = {"power_dbm": "power_dbw", "threshold_dbm": "threshold_dbw"}
_DERIVED_CELLS = ("power_dbw", "noise_figure_db", "i_over_n_db")
_CELL_NUMBERS = (
    Parameter("band_low_ghz", tr("Lowest frequency"), "GHz", 0.03, 3000, optional=True),
    Parameter("band_high_ghz", tr("Highest frequency"), "GHz", 0.03, 3000, optional=True),
    Parameter("power_dbm", tr("Power"), "dBm", -70, 90, optional=True),
    Parameter("noise_figure_db", tr("Noise figure"), "dB", 0, 60, optional=True),
    Parameter("loss_db", tr("Feeder loss"), "dB", 0, 60, optional=True),
    Parameter("gain_dbi", tr("Antenna gain"), "dBi", -20, 80, optional=True),
    Parameter("bandwidth_mhz", tr("Receiver bandwidth"), "MHz", 0.0001, 20_000, optional=True),
    Parameter("threshold_dbm", tr("Threshold for BER 1e-3"), "dBm", -190, 30, optional=True),
    Parameter("i_over_n_db", tr("Long-term I/N"), "dB", -60, 30, -10),
)
_ATPC_RANGE = Parameter("atpc_range_db", tr("ATPC range"), "dB", 0, 60, optional=True)
_MODES_WIDTH = Parameter("modulations_width_mhz", tr("Channel width"), "MHz", 0.001, 20_000, optional=True)
_MODE_THRESHOLD = Parameter("threshold_dbm", tr("Threshold"), "dBm", -190, 0)
_MODE_CAPACITY = Parameter("capacity_mbps", tr("Capacity"), "Mbit/s", 0.001, 1_000_000)

RADIO_NUMBERS = {parameter.name: parameter for parameter in (*_CELL_NUMBERS, _ATPC_RANGE, _MODES_WIDTH)}
CURVE_LABELS = {"tx_mask": tr("Transmit mask"), "rx_mask": tr("Receive selectivity"), "t_i": tr("T/I curve")}
_CELL_TEXTS = ("modulation", "capacity", *CURVE_LABELS)
RADIO_KEYS = (*RADIO_NUMBERS, "mask", "xpic", *_CELL_TEXTS)
"""All that describes a radio, besides its name and its table of modulations."""


def _shifted(text: str, by_db: int) -> str:
    """Add decibels in decimal arithmetic, so that a value comes back as it was typed."""
    return number_text(float(Decimal(text) + by_db)) if text else ""


def _parse_xpic(text: str) -> YesOrNo:
    answers: dict[str, YesOrNo] = {"": "", "yes": "yes", "true": "yes", "no": "no", "false": "no"}
    if text.lower() not in answers:
        raise InputError(tr("{text} is not yes or no", text=quoted(text)))
    return answers[text.lower()]


def parse_mode(modulation: str, threshold_dbm: str, capacity_mbps: str, earlier: Sequence[Mode]) -> Mode:
    """Read a row of the table of modulations. `earlier` are the rows above it."""
    name = parse_text(modulation)
    if len(modulation_bits(name)) != 1:
        raise InputError(tr("{text} is not a modulation, such as 256QAM", text=quoted(name)))
    if any(mode.modulation.casefold() == name.casefold() for mode in earlier):
        raise InputError(tr("{text} is listed twice", text=quoted(name)))
    if not threshold_dbm.strip():
        raise InputError(tr("{text} needs a threshold", text=quoted(name)))
    capacity = read_option(_MODE_CAPACITY, capacity_mbps) if capacity_mbps.strip() else None
    return Mode(name, read_option(_MODE_THRESHOLD, threshold_dbm), capacity)


def etsi_modes(mhz: float, width_mhz: float) -> list[Mode]:
    """Return the worst thresholds and capacities that ETSI allows a radio of this band and width."""
    modes = []
    for bits in tabulated_bits():
        capacity_mbps = etsi_capacity_mbps(bits, width_mhz)
        threshold_dbm = round(etsi_threshold_dbm(bits, mhz, width_mhz), 1)
        modes.append(Mode(modulation_name(bits), threshold_dbm, capacity_mbps and float(f"{capacity_mbps:.3g}")))
    return modes


def has_etsi_modes(radio: Radio) -> bool:
    """Whether most of its table is ETSI's for some band, and so not the maker's."""
    if not (radio.modes and radio.modes_width_mhz):
        return False
    tables = (etsi_modes(mhz, radio.modes_width_mhz) for mhz in range(*TABLE_RANGE_MHZ, 2000))
    return any(2 * len(set(radio.modes).intersection(table)) > len(radio.modes) for table in tables)


def parse_numbers(texts: Mapping[str, str]) -> dict[str, float]:
    """Read those of `RADIO_NUMBERS` that are given, or have a default."""
    given = {name: RADIO_NUMBERS[name].read(texts[name]) for name in RADIO_NUMBERS if texts.get(name, "").strip()}
    numbers = settled(list(RADIO_NUMBERS.values()), given)
    if numbers.get("band_low_ghz", 0) > numbers.get("band_high_ghz", RADIO_NUMBERS["band_high_ghz"].high):
        raise InputError(tr("it is below the lowest frequency"), place=keyed("band_high_ghz", tr("Highest frequency")))
    return numbers


def _cells(numbers: Mapping[str, float], texts: Mapping[str, str]) -> dict[str, str]:
    cells = {}
    for name in (parameter.name for parameter in _CELL_NUMBERS if parameter.name in numbers):
        text = number_text(float(numbers[name]))
        cells[_DBW_CELLS.get(name, name)] = _shifted(text, -DBM_OVER_DBW) if name in _DBW_CELLS else text
    cells["band"] = "-".join(cells[name] for name in ("band_low_ghz", "band_high_ghz") if name in cells)
    for name in _CELL_TEXTS:
        with located(place=keyed(name, CURVE_LABELS.get(name, ""))):
            cells[name] = parse_text(texts.get(name, ""))
            if name in CURVE_LABELS:
                parse_mask(cells[name])
    return cells


def radio_from_texts(name: str, texts: Mapping[str, str], modes: Sequence[Mode]) -> Radio:
    """Make a radio of texts that are keyed by `RADIO_KEYS`. A refusal has the key as its place."""
    numbers = parse_numbers(texts)
    mask = texts.get("mask", "").strip()
    with located(place=keyed("mask")):
        mask = parse_mask_class(mask) if mask else ""
    with located(place=keyed("xpic", "XPIC")):
        xpic = _parse_xpic(texts.get("xpic", "").strip())
    return Radio(
        new_id(),
        name,
        tuple(_cells(numbers, texts).items()),
        mask=mask,
        modes=tuple(modes),
        modes_width_mhz=numbers.get(_MODES_WIDTH.name),
        atpc_range_db=numbers.get(_ATPC_RANGE.name),
        xpic=xpic,
    )


def system_texts(system: System) -> dict[str, str]:
    """What one of F.758's systems has of `RADIO_KEYS`, as printed or as it follows from what is printed."""
    cells = dict(system.cells)
    for column in _DERIVED_CELLS:
        value = getattr(system, column)
        if value is not None and value != system.number(column):
            cells[column] = number_text(round(value, 2))
    texts = {key: cells.get(key, "") for key in RADIO_KEYS}
    for key, column in _DBW_CELLS.items():
        texts[key] = _shifted(cells.get(column, ""), DBM_OVER_DBW)
    return {key: text for key, text in texts.items() if text}


def radio_texts(radio: Radio) -> dict[str, str]:
    """Return the texts that `radio_from_texts` reads back as `radio`."""
    texts = system_texts(radio.system) | {
        "mask": radio.mask,
        "xpic": radio.xpic,
        _ATPC_RANGE.name: number_text(radio.atpc_range_db),
        _MODES_WIDTH.name: number_text(radio.modes_width_mhz),
    }
    return {key: text for key, text in texts.items() if text}

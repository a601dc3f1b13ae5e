"""What each assignment's radios are taken to be: their masks, their thresholds and their power control."""

import math
from enum import Enum, auto
from operator import attrgetter
from typing import NamedTuple

from fwsgui.equipment.f758 import System
from fwsgui.equipment.mask_classes import mask_class
from fwsgui.equipment.modulations import etsi_capacity_mbps, etsi_threshold_dbm, modulation_bits, modulation_name
from fwsgui.interference.stations.filters import MASK_COLUMNS, Curves, Filters, filters_of, tightest_filters
from fwsgui.network.project import Project
from fwsgui.network.records import Assumption, Radio
from fwsgui.network.stations import equipment_of_system, radio_named, system_named
from fwsgui.radio.masks import parse_mask

_DBM_OVER_DBW = 30


class Supplied(NamedTuple):
    """The values that a named radio supplies, for a row that lacks them. NaN is none."""

    gain_dbi: float = math.nan
    tx_loss_db: float = math.nan
    power_dbm: float = math.nan
    noise_figure_db: float = math.nan
    rx_loss_db: float = math.nan
    atpc_range_db: float = math.nan


class Source(Enum):
    """Where a threshold comes from."""

    RADIO = auto()
    ETSI = auto()
    NOISE = auto()
    """No radio or modulation gives one, so it is the noise and the project's assumed C/N."""


class ModeInUse(NamedTuple):
    """One modulation of a link, at the link's own channel width."""

    modulation: str
    capacity_mbps: float | None
    threshold_dbm: float
    source: Source


class RadioData:
    """What rows with one system, mask, modulation and assumption say of their radios."""

    def __init__(self, project: Project, system: str, mask: str, modulation: str, assumption: Assumption) -> None:
        named = system_named(project, system) if system else None
        self.is_assumed = named is None and bool(assumption.system)
        """The radio is the assumption's, and so is all that it supplies."""
        name = assumption.system if self.is_assumed else system
        self._system: System | None = system_named(project, name) if self.is_assumed else named
        self._radio: Radio | None = radio_named(project, name) if name else None
        self._mask = mask_class(mask)
        self._bits = modulation_bits(modulation)
        self._assumption = assumption

    @property
    def supplied(self) -> Supplied:
        if self._system is None:
            return Supplied()
        gain_dbi, loss_db, power_dbm, figure_db = equipment_of_system(self._system)
        rx_loss_db = self._system.number("receive_loss_db")  # F.758's Table 10 gives some systems one
        range_db = self._radio.atpc_range_db if self._radio else None
        values = {
            "gain_dbi": gain_dbi,
            "tx_loss_db": loss_db,
            "power_dbm": power_dbm,
            "noise_figure_db": figure_db,
            "rx_loss_db": loss_db if rx_loss_db is None else rx_loss_db,
            "atpc_range_db": range_db,
        }
        return Supplied(**{name: value for name, value in values.items() if value is not None})

    def filters(self, mhz: float, width_mhz: float) -> tuple[Filters, Filters]:
        """The masks that are taken, and the best. A class in the row comes before the radio's own curves."""
        curves = Curves()
        class_name = self._mask
        if self._system and not class_name:
            curves = Curves(*(parse_mask(self._system.text(column)) for column in MASK_COLUMNS))
            class_name = mask_class(self._radio.mask) if self._radio else ""
        is_stated = bool(self._mask) or not self.is_assumed
        known = filters_of(curves, class_name, mhz, width_mhz).known if is_stated else Curves()
        assumed_class = mask_class(self._assumption.mask)
        if assumed_class and not (is_stated and class_name):
            class_name = assumed_class
        return filters_of(curves, class_name, mhz, width_mhz), tightest_filters(known, mhz, width_mhz)

    @property
    def states_threshold(self) -> bool:
        """Whether the row gives a threshold, by its modulation or by a radio that it names."""
        return bool(self._bits) or (not self.is_assumed and self._radio_has_threshold)

    @property
    def _radio_has_threshold(self) -> bool:
        return bool(self._radio and self._radio.modes) or self._system_threshold_dbm is not None

    @property
    def _system_threshold_dbm(self) -> float | None:
        threshold_dbw = self._system.number("threshold_dbw") if self._system else None
        return None if threshold_dbw is None else threshold_dbw + _DBM_OVER_DBW

    def _table(self, width_mhz: float) -> list[ModeInUse]:
        """The radio's own table. A threshold rises with the noise, as 10 log of the width; a capacity as the width."""
        if self._radio is None:
            return []
        wider = width_mhz / (self._radio.modes_width_mhz or width_mhz)
        return [
            ModeInUse(
                mode.modulation,
                mode.capacity_mbps and mode.capacity_mbps * wider,
                mode.threshold_dbm + 10 * math.log10(wider),
                Source.RADIO,
            )
            for mode in self._radio.modes
        ]

    def modes(self, mhz: float, width_mhz: float) -> list[ModeInUse]:
        """The modulations in use, from the lowest threshold up. ETSI's worst stands in for the radio's own."""
        table = self._table(width_mhz)
        in_use = self._bits if self.states_threshold else modulation_bits(self._assumption.modulation)
        modes = [] if in_use else table
        for bits in in_use:
            own = [mode for mode in table if bits in modulation_bits(mode.modulation)]
            capacity_mbps = etsi_capacity_mbps(bits, width_mhz)
            threshold_dbm = etsi_threshold_dbm(bits, mhz, width_mhz)
            modes += own or [ModeInUse(modulation_name(bits), capacity_mbps, threshold_dbm, Source.ETSI)]
        if not table and (system_dbm := self._system_threshold_dbm) is not None:
            lowest = modes[0] if modes else ModeInUse("", None, system_dbm, Source.RADIO)
            modes = [lowest._replace(threshold_dbm=system_dbm, source=Source.RADIO), *modes[1:]]
        return sorted(modes, key=attrgetter("threshold_dbm"))

    def thresholds_dbm(self, mhz: float, width_mhz: float) -> tuple[float, float]:
        """The thresholds of the lowest modulation in use and of the highest. They are NaN if there is none."""
        modes = self.modes(mhz, width_mhz)
        return (modes[0].threshold_dbm, modes[-1].threshold_dbm) if modes else (math.nan, math.nan)

"""The equipment at each end, as columns.

A value is the row's; or else that of the antenna or radio which the row names; or else the project's assumption.
Networks repeat few kinds of equipment, so each kind is worked out once.
"""

from collections.abc import Sequence
from functools import cache
from operator import attrgetter

import numpy as np

from fwsgui.arrays import Flags, Floats, Indices, distinct_rows, or_else
from fwsgui.bands.fitting import Fitter
from fwsgui.interference.method import Method
from fwsgui.interference.stations.end_antennas import AntennaData, gain_step, patterns_of, table_band
from fwsgui.interference.stations.end_radios import RadioData, Supplied
from fwsgui.interference.stations.ends import Assumed, Ends
from fwsgui.interference.stations.equipment_library import Library
from fwsgui.interference.stations.filters import band_mhz, ideal_filters
from fwsgui.interference.stations.record_columns import at_both_ends, column, numbered, numbered_at_both_ends, twice
from fwsgui.network.assumptions import NOTHING_ASSUMED, assumed_for
from fwsgui.network.jurisdictions import Jurisdictions
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment, Assumption, Link
from fwsgui.network.stations import pattern_named
from fwsgui.radio.antennas import LEAST_DISH_DBI

UNKNOWN_WIDTH_MHZ = 112.0
"""It serves only to find whom a carrier of no known width may concern."""
_RADIO = np.dtype(
    [
        ("filters", np.int32),
        ("best_filters", np.int32),
        ("may_be_tighter", bool),
        ("threshold_dbm", float),
        ("top_threshold_dbm", float),
    ]
)
"""What is worked out once for each kind of radio, band and width."""


class Equipper:
    """Fills in the columns of `ends` that describe equipment. `ends` has one leg for each of `rows`."""

    def __init__(
        self, project: Project, method: Method, library: Library, rows: Sequence[Assignment], ends: Ends
    ) -> None:
        self._project = project
        self._method = method
        self._library = library
        self._rows = rows
        self._ends = ends
        self._mhz: Floats = np.nan_to_num(np.fmax(ends.mhz, ends.mhz[ends.far]))

    def equip(self, fitter: Fitter, links: Sequence[Link], is_second_antenna: Flags) -> None:
        """Fill in every such column. `is_second_antenna` marks the ends that are diversity antennas."""
        self._ends.assumed = np.zeros(len(self._ends), dtype=np.int16)
        self._find_assumptions(links)
        self._add_widths(fitter)
        radios, radio_numbers = self._radios()
        self._add_levels(radios, radio_numbers)
        self._add_masks_and_thresholds(radios, radio_numbers)
        self._add_patterns(is_second_antenna)

    def _mark(self, what: Assumed, where: Flags) -> None:
        self._ends.assumed[where] |= int(what)

    def _find_assumptions(self, links: Sequence[Link]) -> None:
        """Find the project's assumption that applies to each row, by its operator and its frequency."""
        every = list(self._project.assumptions.values())
        operators_own = [one for one in every if one.operator]

        @cache
        def applying(operator: str, mhz: float) -> tuple[Assumption, str]:
            return assumed_for(every, operator, mhz * 1e6), assumed_for(operators_own, operator, mhz * 1e6).antenna

        found = [(NOTHING_ASSUMED, "")] * len(links)
        if every:
            operators = [link.operator if operators_own else "" for link in links]
            found = list(map(applying, operators, self._mhz[::2].tolist()))
        distinct, numbers = numbered(found) if every else (found[:1], np.zeros(len(links), dtype=np.intp))
        self._assumptions = [assumption for assumption, _ in distinct]
        self._operators_antennas = [antenna for _, antenna in distinct]
        self._assumption_numbers: Indices = np.repeat(numbers, 2)

    def _assumed(self, field: str) -> Floats:
        """One field of the assumption that applies at each end, or NaN."""
        return column(self._assumptions, field)[self._assumption_numbers]

    def _add_widths(self, fitter: Fitter) -> None:
        """Fill in the widths. An assumed one comes before that of an arrangement which the row does not name."""
        rows = self._rows
        where = Jurisdictions(self._project, fitter.catalogue).of
        widths_hz = [
            row.width_hz or fitter.fit(row.arrangement, row.tx_a_hz, row.tx_b_hz, None, where(row)).width_hz
            for row in rows
        ]
        known_hz = twice(widths_hz, float)
        assumed_hz = self._assumed("width_hz")
        is_assumed = np.isfinite(assumed_hz)
        if is_assumed.any():
            is_assumed &= np.isnan(known_hz) | twice([not (row.width_hz or row.arrangement) for row in rows], bool)
        self._ends.width_mhz = np.where(is_assumed, assumed_hz, known_hz) / 1e6
        self._mark(Assumed.WIDTH, is_assumed)

    def _radios(self) -> tuple[list[RadioData], Indices]:
        """The distinct radios, and the number of each end's."""
        texts, text_numbers = numbered(map(attrgetter("system", "mask", "modulation"), self._rows))
        assumption_numbers = self._assumption_numbers[::2]
        first, numbers = distinct_rows(text_numbers, assumption_numbers)
        radios = []
        for at in first.tolist():
            system, mask, modulation = texts[text_numbers[at]]
            radios.append(RadioData(self._project, system, mask, modulation, self._assumptions[assumption_numbers[at]]))
        return radios, np.repeat(numbers, 2)

    def _gains_of(self, names: Sequence[str]) -> Floats:
        """The peak gain of each of these imported antennas, or NaN."""
        patterns = (pattern_named(self._project, name) if name else None for name in names)
        return np.array([pattern.gain_dbi if pattern else np.nan for pattern in patterns])

    def _add_levels(self, radios: list[RadioData], radio_numbers: Indices) -> None:
        """Fill in the gains, powers, feeder losses, noise figures, heights and ATPC."""
        ends = self._ends
        rows = self._rows
        table = np.array([radio.supplied for radio in radios]).reshape(-1, len(Supplied._fields))
        supplied = dict(zip(Supplied._fields, table[radio_numbers].T, strict=True))
        radio_is_assumed = np.array([radio.is_assumed for radio in radios], dtype=bool)[radio_numbers]

        def settle(stated: Floats, field: str, assumed: Floats, what: Assumed) -> Floats:
            """The stated value; or else a named radio's, the assumed one, or an assumed radio's, in that order."""
            known = or_else(stated, np.where(radio_is_assumed, np.nan, supplied[field]))
            value = or_else(known, or_else(assumed, supplied[field]))
            self._mark(what, np.isnan(known) & np.isfinite(value))
            return value

        self._names, self._name_numbers = numbered_at_both_ends(rows, "antenna_{}")
        stated_dbi = or_else(at_both_ends(rows, "gain_{}_dbi"), self._gains_of(self._names)[self._name_numbers])
        assumed_antenna_dbi = self._gains_of([one.antenna for one in self._assumptions])[self._assumption_numbers]
        assumed_dbi = or_else(self._assumed("gain_dbi"), assumed_antenna_dbi)
        ends.gain_dbi = settle(stated_dbi, "gain_dbi", assumed_dbi, Assumed.GAIN)
        stated_dbm = at_both_ends(rows, "power_{}_dbm")
        ends.power_dbm = settle(stated_dbm, "power_dbm", self._assumed("power_dbm"), Assumed.POWER)

        loss_db = at_both_ends(rows, "loss_{}_db")
        ends.tx_loss_db = or_else(loss_db, supplied["tx_loss_db"])
        ends.rx_loss_db = or_else(loss_db, supplied["rx_loss_db"])
        ends.noise_figure_db = or_else(twice(column(rows, "noise_figure_db"), float), supplied["noise_figure_db"])
        stated_m = at_both_ends(rows, "height_{}_m")
        ends.height_m = or_else(stated_m, self._assumed("height_m"))
        self._mark(Assumed.HEIGHT, np.isnan(stated_m) & np.isfinite(ends.height_m))
        self._add_atpc(supplied["atpc_range_db"], radio_is_assumed)

    def _add_atpc(self, radio_range_db: Floats, radio_is_assumed: Flags) -> None:
        """Fill in the credit for ATPC: its known range up to the setting, and at best all that is not ruled out."""
        ends = self._ends
        answers, answer_numbers = numbered_at_both_ends(self._rows, "atpc_{}")
        says_yes = np.array([answer == "yes" for answer in answers], bool)[answer_numbers]
        says_no = np.array([answer == "no" for answer in answers], bool)[answer_numbers]
        most_db = np.where(says_no | self._method.is_reference, 0, self._method.settings.atpc_credit_db)
        row_range_db = twice(column(self._rows, "atpc_range_db"), float)
        stated_range_db = or_else(row_range_db, np.where(radio_is_assumed, np.nan, radio_range_db))
        # A range is for both ends, unless the row says which of them has ATPC.
        is_claimed = says_yes | ~says_yes[ends.far]
        range_db = np.nan_to_num(or_else(row_range_db, radio_range_db))
        ends.atpc_db = np.clip(range_db, 0, most_db) * is_claimed
        ends.best_atpc_db = np.clip(or_else(stated_range_db, np.inf), 0, most_db)
        self._mark(Assumed.ATPC, ~says_no & (np.isnan(stated_range_db) | ~is_claimed))

    def _add_masks_and_thresholds(self, radios: list[RadioData], radio_numbers: Indices) -> None:
        """Fill in the masks and the thresholds, which are the same at both ends of a row."""
        ends = self._ends
        bands_mhz = band_mhz(self._mhz[::2])
        widths_mhz = or_else(ends.width_mhz[::2], UNKNOWN_WIDTH_MHZ)
        first, kinds = distinct_rows(radio_numbers[::2], bands_mhz, widths_mhz)
        found = np.zeros(len(first), _RADIO)
        for kind, at in zip(found, first.tolist(), strict=True):
            radio = radios[radio_numbers[2 * at]]
            mhz = float(bands_mhz[at])
            width_mhz = float(widths_mhz[at])
            if self._method.ideal_masks:
                taken = best = ideal_filters(width_mhz)
            else:
                taken, best = radio.filters(mhz, width_mhz)
            kind["filters"] = self._library.filters.number(taken)
            kind["best_filters"] = self._library.filters.number(best)
            kind["may_be_tighter"] = taken.tx != best.tx or taken.rx != best.rx
            kind["threshold_dbm"], kind["top_threshold_dbm"] = radio.thresholds_dbm(mhz, width_mhz)
        kinds = np.repeat(kinds, 2)
        ends.filters = found["filters"][kinds]
        ends.best_filters = found["best_filters"][kinds]
        ends.threshold_dbm = found["threshold_dbm"][kinds]
        ends.top_threshold_dbm = found["top_threshold_dbm"][kinds]
        self._mark(Assumed.MASK, found["may_be_tighter"][kinds])
        self._mark(Assumed.MODULATION, ~np.array([one.states_threshold for one in radios], dtype=bool)[radio_numbers])

    def _add_patterns(self, is_second_antenna: Flags) -> None:
        """Fill in the patterns, once for each kind of antenna that any table tells apart."""
        ends = self._ends
        regulators, regulator_numbers = numbered(map(attrgetter("regulator"), self._rows))
        regulator_numbers = np.repeat(regulator_numbers, 2)
        gains_dbi = or_else(ends.gain_dbi, LEAST_DISH_DBI)
        first, kinds = distinct_rows(
            self._name_numbers,
            gain_step(gains_dbi),
            table_band(self._mhz),
            regulator_numbers,
            self._assumption_numbers,
            is_second_antenna,
        )
        found = []
        for at in first.tolist():
            assumption = self._assumption_numbers[at]
            data = AntennaData(
                self._names[self._name_numbers[at]],
                float(gains_dbi[at]),
                float(self._mhz[at]),
                "" if self._method.is_reference else regulators[regulator_numbers[at]],
                self._operators_antennas[assumption],
                self._assumptions[assumption].antenna,
                bool(is_second_antenna[at]),
            )
            found.append(patterns_of(self._project, self._library, data))
        ends.pattern = np.array([one.taken for one in found], np.int32)[kinds]
        ends.best_pattern = np.array([one.best for one in found], np.int32)[kinds]
        ends.is_omni = np.array([one.is_omni for one in found], bool)[kinds]
        self._mark(Assumed.PATTERN, ~np.array([one.is_stated for one in found], bool)[kinds])

"""Modulations: their names as people write them, and the worst threshold that ETSI allows each."""

import math
import re
from functools import cache, lru_cache

from fwsgui.equipment.tables import equipment_table

TABLE_WIDTH_MHZ = 28
"""The channel that the table of thresholds is for."""
TABLE_RANGE_MHZ = (3400, 43_500)
"""The bands from 3.5 to 42 GHz, which it covers."""
LEAST_BITS = 2
MOST_BITS = 14
_DB_PER_FURTHER_BIT = 3.5
"""The table's own last step, continued above 2048QAM. This is our extension."""

_CODE_RATE = re.compile(r"\b(?!(?:4|8|16|32)/(?:16|32|64)\b)\d{1,2}/\d{1,2}\b")
"""Such as 7/8; but 16/64 is two modulations."""
_FAMILY = r"(?:Q|AM|TCM|TC|A?PSK|VSB)"
_STATES = re.compile(
    rf"(?<![\d.?])(\d{{1,5}})(?=[\s/.*-]*{_FAMILY})|(?:QAM|QA|TCM|PSK|QPRS?|VSB)[\s/.*-]*(\d{{1,5}})\b"
)
_THOUSANDS = re.compile(r"(?<![\d.])(1|2|4|8|16)K(?=[\s-]*QAM|\b)")
_BARE_NUMBER = re.compile(r"(?<![\d.?])(\d{1,5})(?![\d.]|\s*(?:[KMG]?HZ|[KMG]B|DB|X|T1|DS|E1))")
_NOT_POWERS_OF_TWO = {9: 4, 25: 5, 49: 6, 225: 8, 102: 10, 204: 11, 409: 12}
"""Bits for the states of partial-response radios, and for names that the FCC's field cut short, such as QAM/102."""


def _bits_of(states: int) -> int:
    """Returns the bits a symbol of so many states, or 0 if that is no modulation."""
    is_a_power_of_two = states.bit_count() == 1
    return states.bit_length() - 1 if is_a_power_of_two else _NOT_POWERS_OF_TWO.get(states, 0)


@lru_cache(maxsize=4096)
def modulation_bits(text: str) -> tuple[int, ...]:
    """Returns the bits a symbol of each modulation that `text` names, rising. Empty if it names none."""
    text = _CODE_RATE.sub(" ", text.upper()).strip()
    text = _THOUSANDS.sub(lambda found: f"{int(found[1]) * 1024}", text).replace("..", " ")
    states = [int(before or after) for before, after in _STATES.findall(text)]
    if states or "QPSK" in text:  # the other end of a range, as in QAM 4-1024
        states += [count for count in map(int, _BARE_NUMBER.findall(text)) if count.bit_count() == 1]
    if text.isascii() and text.isdecimal() and len(text) < 6 and int(text).bit_count() == 1:
        states.append(int(text))
    if "QPSK" in text or "BPSK" in text:
        states.append(4)  # ETSI's table has nothing lower
    return tuple(sorted(bits for bits in set(map(_bits_of, states)) if LEAST_BITS <= bits <= MOST_BITS))


def modulation_name(bits: int) -> str:
    return "8PSK" if bits == 3 else f"{2**bits}QAM"


@cache
def _rows_by_bits() -> dict[int, dict[str, str]]:
    return {int(row["bits"]): row for row in equipment_table("etsi-thresholds.csv")}


def tabulated_bits() -> list[int]:
    return sorted(_rows_by_bits())


def etsi_threshold_dbm(bits: int, mhz: float, width_mhz: float) -> float:
    """Returns the worst threshold for a BER of 1e-6 that EN 302 217-2 V3.4.1 allows, at second hand.

    A band that the table lacks takes the nearest, and the threshold rises with the width as the noise does.
    """
    tabulated = min(bits, max(_rows_by_bits()))
    row = _rows_by_bits()[tabulated]
    bands = [column for column in row if column.startswith("dbm_below_")]
    band = next((column for column in bands if mhz < float(column.split("_")[2])), bands[-1])
    extension_db = _DB_PER_FURTHER_BIT * (bits - tabulated)
    return float(row[band]) + extension_db + 10 * math.log10(width_mhz / TABLE_WIDTH_MHZ)


def etsi_capacity_mbps(bits: int, width_mhz: float) -> float | None:
    """Returns ETSI's capacity scaled to this width, or None for a modulation that the table lacks."""
    row = _rows_by_bits().get(bits)
    return float(row["capacity_mbps"]) * width_mhz / TABLE_WIDTH_MHZ if row else None

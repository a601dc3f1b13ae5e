"""A cell's text to its value, and back. The table readers and the editor accept the same."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from fwsgui.bands.frequency import GHZ, HIGHEST_HZ, LOWEST_HZ, MHZ, WIDEST_HZ, parse_number
from fwsgui.errors import InputError, quoted
from fwsgui.language import marked, tr
from fwsgui.network.coordinates import parse_coordinate
from fwsgui.network.records import Polarisation, Regulator, Role, YesOrNo
from fwsgui.network.units import WATTS_DBM

MAX_TEXT = 10_000
BLANKS = frozenset({"", "-", "--", "–", "—", "?", "n/a", "#n/a", "na", "n/d", "null", "none", "unknown", "\\n"})
"""What people and programs write where they have no value."""
MHZ_OR_GHZ = marked("GHz below 100")
"""A unit for a column that mixes the two."""
EITHER_MARK = "?"
"""This stands for the decimal mark of a table that shows none, where a comma is likely."""


class AmbiguousError(InputError):
    """A value that can be read in several ways. Each answer is a unit for its column, a decimal mark or a direction."""

    def __init__(self, cause: str, answers: dict[str, str]) -> None:
        super().__init__(cause)
        self.answers = answers
        self.column = -1
        self.sheet = 0


@dataclass(frozen=True)
class Quantity:
    """The units and limits of one kind of column.

    The limits are wide enough for any real value, however doubtful; beyond them a number is in another unit.
    """

    units: tuple[str, ...]
    """The product's own unit comes first."""
    low: float
    high: float
    limits: str = ""


QUANTITIES = {
    "tx": Quantity(("MHz", "GHz", "kHz", "Hz", MHZ_OR_GHZ), LOWEST_HZ, HIGHEST_HZ, tr("100 MHz to 3000 GHz")),
    "width": Quantity(("MHz", "kHz", "GHz", "Hz"), 1, WIDEST_HZ, tr("1 Hz to 20 GHz")),
    "lat": Quantity(("deg",), -90, 90),
    "lon": Quantity(("deg",), -180, 180),
    "azimuth": Quantity(("deg",), -360, 360),
    **dict.fromkeys(("ground", "height"), Quantity(("m", "ft"), -1000, 10_000)),
    "gain": Quantity(("dBi", "dBd", "dB"), -200, 500),
    **dict.fromkeys(("loss", "noise"), Quantity(("dB",), -200, 200)),
    **dict.fromkeys(("power", "eirp"), Quantity(("dBm", "dBW", "W", "mW", "kW"), -200, 200)),
    "range": Quantity(("dB",), 0, 100),
    "reflector": Quantity(("m", "ft"), 0.01, 100),
}
"""The key is the first word of a column's name, after any that says what it belongs to."""
_OWNER = re.compile(r"^(diversity|atpc|repeater_\d+)_")

_HERTZ = {"Hz": 1, "kHz": 1000, "MHz": MHZ, "GHz": GHZ}
_SHORT_UNITS = {"k": "kHz", "m": "MHz", "g": "GHz", "°": "deg", "º": "deg", "'": "ft"}
_OFFSETS = {"dBW": Decimal(30), "dBd": Decimal("2.15")}

_WITH_UNIT = re.compile(r"(.*\d\.?) ?([^\d\s.,]{1,3})")
_TWO_READINGS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_DESIGNATOR = re.compile(
    r"(?=[\dHKMG]{4}(?:[A-Z]|$))(\d{0,3})([HKMG])(\d{0,3})(?:[A-Z][\dX][A-Z][A-Z-]{0,2})?", re.ASCII
)
_HIGHEST_LIKELY_HZ = 450 * GHZ

_POLARISATIONS: dict[str, Polarisation] = {
    **dict.fromkeys(("h", "hor", "horiz", "horizontal"), "H"),
    **dict.fromkeys(("v", "ver", "vert", "vertical"), "V"),
    **dict.fromkeys(("hv", "vh", "both", "bothvh", "bothhv", "dual", "doble", "ambas", "xpic", "ccdp"), "HV"),
}
_ANSWERS: dict[str, YesOrNo] = {
    **dict.fromkeys(("yes", "y", "true", "1", "on", "enabled", "si", "sí"), "yes"),
    **dict.fromkeys(("no", "n", "false", "0", "off", "disabled"), "no"),
}
_HUBS: dict[str, Literal["", "a", "b"]] = {"a": "a", "b": "b"}
_ROLES: dict[str, Role] = {"diversity": "diversity", "protection": "protection", "xpic": "xpic"}
_REGULATORS: dict[str, Regulator] = {"fcc": "FCC", "ised": "ISED"}


@lru_cache(maxsize=1024)
def _kind_of(column: str) -> str:
    """The key in `QUANTITIES`: "gain" for `gain_b_dbi`, `diversity_gain_a_dbi` and `repeater_1_gain_a_dbi`."""
    return _OWNER.sub("", column).partition("_")[0]


def quantity_of(column: str) -> Quantity | None:
    return QUANTITIES.get(_kind_of(column))


def parse_polarisation(text: str) -> Polarisation:
    if text.strip().lower() in BLANKS:
        return ""
    try:
        return _POLARISATIONS[re.sub(r"[\s/+&.,-]", "", text.lower())]
    except KeyError:
        raise InputError(tr("{text} is not a polarisation; write H, V or HV", text=quoted(text))) from None


def parse_hub(text: str) -> Literal["", "a", "b"]:
    end = text.strip().lower()
    if end not in ("a", "b") and end not in BLANKS:
        raise InputError(tr("{text} is not an end; write a or b, or leave it empty", text=quoted(text)))
    return _HUBS.get(end, "")


def parse_locked(text: str) -> bool | None:
    word = text.strip().lower()
    if word in ("yes", "y", "true", "1", "x", "locked", "si", "sí"):
        return True
    if word not in ("no", "n", "false", "0") and word not in BLANKS:
        raise InputError(tr("{text} is not yes or no", text=quoted(text)))
    return None


def parse_yes_or_no(text: str) -> YesOrNo:
    word = text.strip().lower()
    if word not in _ANSWERS and word not in BLANKS:
        raise InputError(tr("{text} is not yes or no", text=quoted(text)))
    return _ANSWERS.get(word, "")


def parse_role(text: str) -> Role:
    word = text.strip().lower()
    if word not in _ROLES and word not in BLANKS:
        raise InputError(tr("{text} is not a role; write diversity, protection or xpic", text=quoted(text)))
    return _ROLES.get(word, "")


def parse_regulator(text: str) -> Regulator:
    word = text.strip().lower()
    if word not in _REGULATORS and word not in BLANKS:
        raise InputError(tr("{text} is not FCC or ISED, whose antenna standards are known", text=quoted(text)))
    return _REGULATORS.get(word, "")


def parse_name(text: str) -> str:
    """A call sign or a model, where a placeholder such as N/A must not be taken for a name."""
    name = parse_text(text)
    return "" if name.lower() in BLANKS else name


def designator_hz(text: str) -> int | None:
    """Return the necessary bandwidth in an emission designator, such as 30 MHz for 30M0D7W."""
    found = _DESIGNATOR.fullmatch(text.strip().upper())
    scale = {"H": 1, "K": 1000, "M": MHZ, "G": GHZ}
    return round(Decimal(f"0{found[1]}.{found[3]}") * scale[found[2]]) if found else None


def parse_quantity(column: str, text: str, unit: str | None = None, decimal: str = "") -> float | None:
    """The value of a cell in a column such as `gain_b_dbi`, in the product's unit, or in hertz. None if it is blank.

    `unit` is the column's: None for the product's own, and empty if it is not known. A cell may name another.
    `decimal` is the table's decimal mark, if that is known.
    """
    kind = _kind_of(column)
    quantity = QUANTITIES[kind]
    text = " ".join(text.split())
    if text.lower() in BLANKS:
        return None
    value: float | None = designator_hz(text) if kind == "width" else None
    if value is None and kind in ("lat", "lon"):
        try:
            value = float(parse_number(text, "decimal"))
        except InputError:
            value = parse_coordinate(kind, text)
    elif value is None:
        value = _measured(kind, text, quantity.units[0] if unit is None else unit, decimal)
    if not quantity.low <= value <= quantity.high:
        raise InputError(
            tr(
                "{text} is outside {limits}",
                text=quoted(text),
                limits=quantity.limits
                or tr("{low} to {high} {units}", low=quantity.low, high=quantity.high, units=quantity.units[0]),
            )
        )
    return value


def _measured(kind: str, text: str, unit: str, decimal: str) -> float:
    quantity, number, own_unit = QUANTITIES[kind], text, False
    if len(text) < 80 and (found := _WITH_UNIT.fullmatch(text)):
        names = (found[2].lower(), _SHORT_UNITS.get(found[2].lower(), "").lower())
        number, own_unit = found[1], True
        unit = next((known for known in quantity.units if known.lower() in names), "")
        if not unit:
            raise InputError(
                tr("{text} is not a number in {units}", text=quoted(text), units=tr(" or ").join(quantity.units[:4]))
            )
    if _TWO_READINGS.fullmatch(number):
        amount = _likelier(kind, number, unit or quantity.units[0], decimal)
    else:
        amount = parse_number(number)
    if unit == MHZ_OR_GHZ:
        unit = "GHz" if amount < 100 else "MHz"
    elif not own_unit:
        _ask_if_unclear(kind, text, amount, unit)
    return _converted(amount, unit or quantity.units[0])


def _ask_if_unclear(kind: str, text: str, amount: Decimal, unit: str) -> None:
    if kind == "tx" and unit in ("", "MHz") and Decimal("0.1") <= amount < 100:
        raise AmbiguousError(tr("{text} could be MHz or GHz", text=quoted(text)), {"GHz": MHZ_OR_GHZ})
    if not unit and (
        kind in ("power", "eirp") or (kind == "width" and amount >= 2500) or (kind == "tx" and amount > 300_000)
    ):
        units = ("dBm", "dBW", "W") if kind in ("power", "eirp") else ("MHz", "kHz", "Hz")
        raise AmbiguousError(
            tr("{text} has no unit, and could be {units}", text=quoted(text), units=tr(" or ").join(units)),
            {one: one for one in units},
        )


def _likelier(kind: str, number: str, unit: str, decimal: str) -> Decimal:
    """Read a number such as 6,175 or 1.240, whose mark may be a decimal mark or a thousands mark."""
    mark = "," if "," in number else "."
    small, large = Decimal(number.replace(",", ".")), Decimal(number.replace(mark, ""))
    if mark == decimal or (mark == "." and not decimal) or unit == MHZ_OR_GHZ:
        return small
    quantity = QUANTITIES[kind]
    highest = min(quantity.high, _HIGHEST_LIKELY_HZ)
    likely = [
        one
        for one in (small, large)
        if (one > 0 or unit not in WATTS_DBM) and quantity.low <= _converted(one, unit) <= highest
    ]
    if len(likely) == 2 and decimal in ("", EITHER_MARK):
        shown = f"{small.normalize():f}"
        answers = {shown: mark, str(large): "." if mark == "," else ","}
        raise AmbiguousError(
            tr("{number} could be {small} or {large}", number=quoted(number), small=shown, large=large), answers
        )
    return likely[-1] if likely else small


def _converted(amount: Decimal, unit: str) -> float:
    if unit in _HERTZ:
        return round(amount * _HERTZ[unit])
    if unit in WATTS_DBM:
        if amount <= 0:
            raise InputError(tr("a power of {amount} {unit} is not above zero", amount=amount, unit=unit))
        return round(10 * math.log10(amount) + WATTS_DBM[unit], 4)
    return float(amount * Decimal("0.3048") if unit == "ft" else amount + _OFFSETS.get(unit, 0))


def parse_text(text: str) -> str:
    if len(text) > MAX_TEXT:
        raise InputError(tr("longer than the limit of {limit:,} characters", limit=MAX_TEXT))
    if "\0" in text:
        raise InputError(tr("holds a null character, so it is not text"))
    return text.strip()


def number_text(value: float | None) -> str:
    """Return the shortest text that reads back as the same number."""
    return "" if value is None else repr(value).removesuffix(".0")

"""What a table's column can be read as: a column of the link table, or a part from which one is worked out."""

from msgspec import Struct

from fwsgui.errors import InputError, quoted
from fwsgui.files.link_table.link_columns import READ_COLUMNS
from fwsgui.language import marked, tr
from fwsgui.network.values import quantity_of

IGNORED = "-"
SOUTH = marked("south")
WEST = marked("west")
PACKED = "DDMMSS"
PACKED_AFTER_POINT = "DD.MMSS"
NEGATIVE_DB = "-dB"
"""This unit is for losses that are written with a minus sign."""
LAT_FIRST = "lat,lon"
LON_FIRST = "lon,lat"
H_IS_HIGH = marked("H is high")
H_IS_HORIZONTAL = marked("H is horizontal")
E_RECEIVES = "S/E"
"""This unit is for directions as German writes them. Elsewhere E is the end that emits."""
FREQUENCY_PAIR = "tx_pair_mhz"
"""What A sends and then what B sends, in one cell."""
FREQUENCY_COLUMNS = ("tx_a_mhz", "tx_b_mhz", FREQUENCY_PAIR)
TUNING_COLUMNS = frozenset((*FREQUENCY_COLUMNS, "channel", "arrangement"))
"""With none of these, a table has nothing to be judged."""

COORDINATE_PARTS = ("min", "sec", "hemisphere")
KINDS_WITH_UNIT_COLUMN = ("tx", "power", "eirp", "erp", "height", "ground", "gain")
_OF_AN_END = (
    *(f"{axis}_{{}}_{part}" for axis in ("lat", "lon") for part in COORDINATE_PARTS),
    *("position_{}", "easting_{}", "northing_{}", "zone_{}", "amsl_{}_m", "erp_{}_dbm"),
)
UNIT_COLUMNS = (
    *(f"{kind}{end}_unit" for kind in KINDS_WITH_UNIT_COLUMN for end in ("", "_a", "_b")),
    "width_unit",
)
PART_COLUMNS = (
    *(column.format(end) for end in "ab" for column in _OF_AN_END),
    *("zone", FREQUENCY_PAIR, "direction", "licence", "length_km", *UNIT_COLUMNS),
    *("half_a", "half_b", "high_end", "sending_end", "xpic"),
)
USABLE_COLUMNS = (*READ_COLUMNS, *PART_COLUMNS)
_PARTS = frozenset(PART_COLUMNS)
_MEASURED_AS = {"amsl": "ground", "erp": "eirp"}


class Use(Struct, frozen=True):
    """What one column of a table is read as."""

    column: str = ""
    """One of `USABLE_COLUMNS`. Empty keeps the cells as text, and `IGNORED` drops them."""
    unit: str = ""
    slot: int = 0
    """Where a row lists several channels, which of them this column belongs to."""

    @property
    def is_read(self) -> bool:
        return self.column not in ("", IGNORED)

    def __str__(self) -> str:
        """Write it as `parse_use` reads it."""
        return self.column + (f"#{self.slot}" if self.slot else "") + (f":{self.unit}" if self.unit else "")


def kind_of(column: str) -> str:
    """Return a column's first word, such as "gain" for `gain_b_dbi` and "lat" for `lat_a_min`."""
    return column.partition("_")[0]


def end_of(column: str) -> str:
    return next((word for word in column.split("_")[1:2] if word in ("a", "b")), "")


def measured_as(column: str) -> str:
    """The name under which `parse_quantity` reads the column's cells; or nothing, if they are no such quantity."""
    if column not in _PARTS:
        return column if quantity_of(column) else ""
    if column == FREQUENCY_PAIR:
        return "tx"
    return "" if column.endswith("_unit") else _MEASURED_AS.get(kind_of(column), "")


def units_of(column: str) -> tuple[str, ...]:
    """Return the units that a column may be in, the product's own first."""
    kind = kind_of(column)
    if quantity := quantity_of(measured_as(column)):
        more = {
            "lat": (SOUTH, PACKED, PACKED_AFTER_POINT),
            "lon": (WEST, PACKED, PACKED_AFTER_POINT),
            "loss": (NEGATIVE_DB,),
        }
        return (*quantity.units, *more.get(kind, ()))
    others = {
        "position": (LAT_FIRST, LON_FIRST),
        "channel": (H_IS_HIGH, H_IS_HORIZONTAL),
        "direction": (E_RECEIVES,),
        "length": ("km", "m", "mi"),
    }
    return others.get(kind, ())


def is_usable(use: Use) -> bool:
    return use.column in ("", IGNORED, *USABLE_COLUMNS) and use.unit in ("", *units_of(use.column))


def parse_use(text: str) -> Use:
    """Read COLUMN, COLUMN:UNIT or COLUMN#CHANNEL:UNIT."""
    name, _, unit = text.partition(":")
    column, _, slot = name.strip().partition("#")
    if column not in ("", IGNORED, *USABLE_COLUMNS) or not (slot == "" or (slot.isdecimal() and len(slot) < 4)):
        raise InputError(tr("{text} is not a column of the link table", text=quoted(name)))
    units = {known.lower(): known for known in units_of(column)}
    if unit and unit.strip().lower() not in units:
        raise InputError(
            tr(
                "{unit} is not a unit of {column}, which takes {values}",
                unit=quoted(unit),
                column=column,
                values=", ".join(units.values()) or tr("none"),
            )
        )
    return Use(column, units.get(unit.strip().lower(), ""), int(slot or 0))

"""Made-up HCM records. WEST and EAST are on the equator, 6′ apart."""

from tests.helpers import real_file

WEST, EAST = "010E000000N0000", "010E060000N0000"
FIELDS = {
    "mhz": 1, "unit": 2, "name": 8, "country": 9, "position": 10, "ground": 11, "designator": 12, "maker": 13,
    "mask": 16, "kind_class": 28, "spacing": 30, "power": 31, "atpc": 32, "azimuth": 33, "elevation": 34, "pol": 35,
    "noise": 36, "loss": 37, "height": 38, "remarks": 39, "status": 40, "reference": 43, "gain": 48, "pattern": 49,
}  # fmt: skip


def record(kind, position, **given):
    """`mask` and `pattern` are text with semicolons."""
    is_west = position == WEST
    values = {"mhz": 7000, "unit": "M", "name": "West" if is_west else "East", "country": "GAB", "position": position}
    values |= {"ground": 500, "spacing": 28, "azimuth": 90 if is_west else 270, "elevation": 0, "pol": "V"}
    values |= {"height": 30, "gain": 40} | {"TX": {"power": 0}, "RX": {"noise": -120}}.get(kind, {}) | given
    cells = [kind, "", "", "2", *[""] * 46]
    for name, value in values.items():
        parts = str(value).split(";")
        cells[FIELDS[name] : FIELDS[name] + len(parts)] = parts
    return ";".join(cells)


def hop(start=WEST, end=EAST, tx=None, rx=None, **both):
    return [record("TX", start, **both | (tx or {})), record("RX", end, **both | (rx or {}))]


def saved(path, lines):
    path.write_bytes("".join(f"{line}\r\n" for line in lines).encode("cp437"))
    return path


def samples():
    return sorted(path for path in real_file("hcm/samples").rglob("*") if path.is_file())
